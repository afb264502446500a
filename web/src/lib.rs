//! The explorer as WebAssembly. `page/worker.js` calls it, and has the functions that it calls.

#![cfg(target_family = "wasm")]

use leash::page::{Page, Surroundings};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// As `Surroundings` in `page/types.d.ts`.
    pub type Scripts;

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

/// [`Page`], for the scripts.
#[wasm_bindgen]
pub struct Explorer(Page);

#[wasm_bindgen]
impl Explorer {
    #[wasm_bindgen(constructor)]
    pub fn new(scripts: Scripts) -> Self {
        std::panic::set_hook(Box::new(|panic| error(&panic.to_string())));
        Self(Page::new(Box::new(scripts)))
    }

    #[wasm_bindgen(js_name = mostBytes)]
    pub fn most_bytes(&self) -> f64 {
        Page::MOST_BYTES as f64
    }

    pub fn keep(&self, name: &str, bytes: &[u8]) {
        self.0.keep(name, bytes);
    }

    pub fn take(&self, event: &str) -> Result<(), JsError> {
        Ok(self.0.take(event)?)
    }

    /// In milliseconds.
    pub fn turn(&self) -> Option<f64> {
        self.0.turn().map(|wait| 1000.0 * wait.as_secs_f64())
    }
}
