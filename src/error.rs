//! Why an analysis was refused.

use crate::report::Remedy;

/// Why an analysis was refused. Its `Display` form names the cause, the place and a way out.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    /// A change of settings that gets round the error, where one is known.
    pub(crate) remedy: Option<Remedy>,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            remedy: None,
        }
    }

    pub(crate) fn with_remedy(self, remedy: Remedy) -> Self {
        Self {
            remedy: Some(remedy),
            ..self
        }
    }
}
