//! Sizes past which a file is refused, before it can exhaust memory.

use super::error::ImportError;

pub(crate) const MAX_BYTES: u64 = 256 << 20;

/// Refuses a file by its size alone, so that a caller need not load it first.
pub(crate) fn check_size(bytes: u64) -> Result<(), ImportError> {
    if bytes <= MAX_BYTES {
        return Ok(());
    }
    Err(ImportError::new(format!(
        "The file is larger than the limit of {} MB. Keep only the columns and rows that you need.",
        MAX_BYTES >> 20
    )))
}
