//! Why a file cannot be read.

use super::options::Switch;
use super::reading::{Offer, Reading};

/// Why a file cannot be read. Its `Display` form names the cause and the place.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct ImportError {
    message: String,
    /// What was understood before the failure, so that the user can change a wrong guess.
    /// Its `offers` are ways round this error.
    pub(crate) reading: Box<Reading>,
}

impl ImportError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            reading: Box::default(),
        }
    }

    pub(super) fn offer(mut self, label: &str, switch: Switch, value: &str) -> Self {
        let offer = Offer::new(&self.message, label, switch, value);
        self.reading.offers.push(offer);
        self
    }
}
