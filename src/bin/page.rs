//! The page's WebAssembly module. Linking the library exports its entry points to the loader.

use stepfit as _;

fn main() {}
