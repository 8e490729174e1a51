//! The cost of one segment under each model. Knows nothing of searching, files or the page.

pub mod batch;
mod bernoulli;
pub mod family;
mod gamma;
pub mod lanes;
pub mod line;
mod log_linear;
mod mean;
mod mean_variance;
mod poisson;
mod problem;
pub mod scale;
mod trend;

pub(crate) use problem::with_family;
pub use problem::{Likelihood, OneParameter, Problem};
