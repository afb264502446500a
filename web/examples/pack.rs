//! Makes one page of the WebAssembly, the scripts, the styles and the font. `web/build` runs it.

use std::error::Error;
use std::io::Write;

use base64::Engine;
use flate2::Compression;
use flate2::write::GzEncoder;
use wasm_bindgen_cli_support::Bindgen;

const MOST_BYTES: usize = 4_000_000;

fn packed(bytes: &[u8]) -> std::io::Result<String> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::best());
    packer.write_all(bytes)?;
    Ok(base64::engine::general_purpose::STANDARD.encode(packer.finish()?))
}

fn main() -> Result<(), Box<dyn Error>> {
    let [_, input, output] = &Vec::from_iter(std::env::args())[..] else { return Err("usage: pack WASM HTML".into()) };
    let mut bound = Bindgen::new().input_path(input).no_modules(true)?.remove_name_section(true).generate_output()?;
    // The worker has a say in the imports, which wasm-bindgen keeps to itself.
    let (before, after) = bound.js().split_once("new WebAssembly.Instance(").ok_or("wasm-bindgen makes no instance")?;
    let worker = format!("{before}instantiate({after}\n{}", include_str!("../page/worker.js"));
    let scripts =
        [include_str!("../page/screen.js"), include_str!("../page/input.js"), include_str!("../page/main.js")];
    let parts = [
        ("STYLES", include_str!("../page/page.css").to_owned()),
        ("WASM", packed(&bound.wasm_mut().emit_wasm())?),
        ("FONT", packed(dejavu::sans_mono::regular())?),
        ("WORKER", packed(worker.as_bytes())?),
        ("SCRIPTS", scripts.concat()),
    ];
    let fill = |page: String, (name, text): &(&str, String)| page.replace(&format!("/*{name}*/"), text);
    let page = parts.iter().fold(include_str!("../page/page.html").to_owned(), fill);
    if page.len() > MOST_BYTES {
        return Err(format!("the page has {} bytes, over the limit of {MOST_BYTES}", page.len()).into());
    }
    std::fs::write(output, &page)?;
    println!("{output}: {} bytes", page.len());
    Ok(())
}
