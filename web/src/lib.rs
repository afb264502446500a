//! The explorer as WebAssembly. `page/worker.js` calls it, and has the functions that it calls.

#![cfg(target_family = "wasm")]

use leash::page::{Page, Surroundings};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// As `Surroundings` in `page/types.d.ts`.
    #[derive(Clone)]
    type Scripts;

    #[wasm_bindgen(thread_local_v2, js_name = surroundings)]
    static SCRIPTS: Scripts;

    #[wasm_bindgen(method)]
    fn paint(this: &Scripts, index: usize, width: usize, pixels: &[u8]);
    #[wasm_bindgen(method)]
    fn show(this: &Scripts, frame: &str);
    #[wasm_bindgen(method)]
    fn download(this: &Scripts, name: &str, held_as: Option<&str>, bytes: &[u8]);
    #[wasm_bindgen(method, js_name = chooseFiles)]
    fn choose_files(this: &Scripts);
    #[wasm_bindgen(method, js_name = isInputWaiting)]
    fn is_input_waiting(this: &Scripts) -> bool;

    #[wasm_bindgen(js_namespace = console)]
    fn error(message: &str);
}

impl Surroundings for Scripts {
    fn paint(&self, index: usize, width: usize, pixels: &[u8]) {
        Self::paint(self, index, width, pixels);
    }

    fn show(&self, frame: &str) {
        Self::show(self, frame);
    }

    fn download(&self, name: &str, held_as: Option<&str>, bytes: &[u8]) {
        Self::download(self, name, held_as, bytes);
    }

    fn choose_files(&self) {
        Self::choose_files(self);
    }

    fn is_input_waiting(&self) -> bool {
        Self::is_input_waiting(self)
    }
}

thread_local! {
    static PAGE: Page = Page::new(Box::new(SCRIPTS.with(Clone::clone)));
}

#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| error(&panic.to_string())));
}

#[wasm_bindgen(js_name = mostBytes)]
pub fn most_bytes() -> f64 {
    Page::MOST_BYTES as f64
}

#[wasm_bindgen]
pub fn keep(name: &str, bytes: &[u8]) {
    PAGE.with(|page| page.keep(name, bytes));
}

#[wasm_bindgen]
pub fn take(event: &str) -> Result<(), JsError> {
    Ok(PAGE.with(|page| page.take(event))?)
}

/// In how many milliseconds the next turn is due; infinity, if only an event can bring one.
#[wasm_bindgen]
pub fn turn() -> f64 {
    PAGE.with(Page::turn).map_or(f64::INFINITY, |wait| 1000.0 * wait.as_secs_f64())
}
