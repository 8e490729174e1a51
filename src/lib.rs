//! Exact segmentation of a series.

// Traces, examples and the lesson's helpers serve only the page; the wasm build checks for dead code.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]

mod analysis;
mod chart;
mod examples;
mod export;
mod format;
mod import;
mod model;
mod report;
mod search;
mod series;
mod settings;
#[cfg(all(target_arch = "wasm32", feature = "web"))]
mod web;

pub use chart::svg;
pub use import::{ImportError, ReadOptions};
pub use report::Report;
pub use series::Series;
pub use settings::Settings;
