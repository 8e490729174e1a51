//! The time of each row: `choose` picks the columns, `source` reads one row, and `axis` all of them.

mod axis;
mod choose;
mod source;

pub use axis::read_axis;
pub use choose::{TimeChoice, choose};
pub use source::{Form, TimeSource, quarter};
