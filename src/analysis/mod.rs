//! The one door for the page, the worker and the command.

pub(crate) mod views;
