//! The bytes of the file that the command was given.

use crate::import;
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// Reads a file, or standard input for `-`, and stops as soon as it is past the size limit.
pub fn read(path: &Path) -> Result<Vec<u8>, Box<dyn std::error::Error>> {
    const STEP: u64 = 16 << 20;
    let failed = |error: std::io::Error| format!("Cannot read {}: {error}.", path.display());
    let mut bytes = Vec::new();
    let mut source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(std::io::stdin().lock())
    } else {
        let file = File::open(path).map_err(failed)?;
        let size = file.metadata().map_err(failed)?.len();
        import::check_size(size)?;
        bytes.reserve_exact(size as usize);
        Box::new(file)
    };
    while source
        .by_ref()
        .take(STEP)
        .read_to_end(&mut bytes)
        .map_err(failed)?
        > 0
    {
        import::check_size(bytes.len() as u64)?;
    }
    Ok(bytes)
}
