//! The drawings, on any plotters backend: the page's canvases and the SVG file share this code.

pub(crate) mod axes;
pub(crate) mod bands;
pub(crate) mod curve;
mod data;
mod decimate;
pub(crate) mod entropy;
pub(crate) mod figure;
pub(crate) mod fit;
pub(crate) mod intervals;
pub(crate) mod lifetimes;
mod outliers;
pub(crate) mod overlay;
pub(crate) mod pen;
pub(crate) mod picture;
pub(crate) mod profile;
pub(crate) mod replay;
pub(crate) mod scale;
pub(crate) mod series;
pub(crate) mod spark;
pub(crate) mod symbols;
#[cfg(test)]
mod tests;
pub(crate) mod theme;
pub(crate) mod viewport;

pub use figure::svg;
