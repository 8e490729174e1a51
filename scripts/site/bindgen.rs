//! wasm-bindgen, called as a library.

use anyhow::Result;
use pico_args::Arguments;
use wasm_bindgen_cli_support::Bindgen;

/// Writes `NAME.js` and `NAME_bg.wasm` to the folder.
pub fn run(mut arguments: Arguments) -> Result<()> {
    let debug = arguments.contains("--debug");
    let mut bindgen = Bindgen::new();
    if arguments.contains("--es-module") {
        bindgen.web(true)?;
    } else {
        bindgen.no_modules(true)?;
    }
    let [wasm, folder, name] = crate::paths(arguments)?;
    bindgen
        .input_path(wasm)
        .out_name(&name.to_string_lossy())
        .omit_default_module_path(false)
        // Function names make a panic's stack readable, and the module much larger.
        .demangle(debug)
        .remove_name_section(!debug)
        .remove_producers_section(true)
        .generate(folder)
}
