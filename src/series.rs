//! The data under analysis: one or more columns of equal length, in time order.

/// One or more columns of measurements on a shared, optional time axis.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Series {
    pub(crate) columns: Vec<Column>,
    pub(crate) time: Option<TimeAxis>,
    /// What the reader guessed or skipped, in words for the user.
    pub(crate) notes: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Column {
    pub name: String,
    /// One value a row; NaN marks a missing one.
    pub values: Vec<f64>,
    /// For a column of text, the distinct labels, which `values` index. Otherwise empty.
    pub labels: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TimeAxis {
    pub name: String,
    /// One finite value a row: seconds since 1970 for calendar times, or else the number itself.
    pub values: Vec<f64>,
    pub kind: TimeKind,
}

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) enum TimeKind {
    /// Plain numbers, which covers years and decimal years.
    Number,
}

impl Series {
    /// A single column without times. NaN marks a missing value.
    pub fn from_values(values: impl Into<Vec<f64>>) -> Self {
        let column = Column {
            name: "value".into(),
            values: values.into(),
            labels: Vec::new(),
        };
        Self {
            columns: vec![column],
            ..Self::default()
        }
    }

    /// The number of rows, missing ones included.
    pub fn rows(&self) -> usize {
        self.columns.first().map_or(0, |column| column.values.len())
    }

    /// Where a row (from 0) stands in the user's file, for messages.
    pub(crate) fn place(&self, row: usize) -> String {
        format!("row {}", row + 1)
    }
}

impl TimeAxis {
    /// The time of a row (from 0): ISO 8601 for calendar times.
    pub fn label(&self, row: usize) -> String {
        self.values[row].to_string()
    }

    /// The unit that slopes are reported per, and its size in the units of `values`.
    pub fn slope_unit(&self) -> (String, f64) {
        (self.name.clone(), 1.0)
    }
}
