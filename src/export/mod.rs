//! A report as text for other programs.

mod json;
mod rows;
mod segments;
mod sheet;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
mod table;

pub(crate) use json::{SavedReport, report_json};
pub(crate) use rows::fitted_csv;
pub(crate) use segments::{segments_csv, segments_tsv};
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
pub(crate) use table::{printable, table};

#[cfg(test)]
mod tests;
