//! Which rows to animate, and with how many segments.
//!
//! The paper's pruning is quadratic at worst and its trace takes O(nK) memory, so both are bounded.

use crate::{Report, format};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// A series of up to this many rows is animated whole.
const MAX_ROWS: usize = 50_000;
/// The rows animated of a longer series, until the user chooses others.
const FIRST_ROWS: usize = 10_000;
const SHORT_ROWS: usize = 2_000;
const MAX_SEGMENTS: usize = 30;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Stretch {
    pub rows: Range<usize>,
    pub segments: usize,
}

impl Stretch {
    /// The whole series if it is small enough, and otherwise the rows around the first cut.
    pub fn first(report: &Report) -> Self {
        match report.input.rows {
            rows @ ..=MAX_ROWS => Self::within(report, 0..rows),
            _ => Self::around_first_cut(report, FIRST_ROWS),
        }
    }

    /// A stretch that even an unpruned search gets through at once.
    pub fn short(report: &Report) -> Self {
        Self::around_first_cut(report, SHORT_ROWS.min(report.input.rows))
    }

    /// What a race on this stretch of a series of `rows` would do.
    pub fn race_hint(&self, rows: usize) -> String {
        let place = match &self.rows {
            part if part.len() < rows => {
                format!(
                    "points {} to {}",
                    format::count(part.start as u64 + 1),
                    format::count(part.end as u64)
                )
            }
            _ => "the whole series".into(),
        };
        format!(
            "Fewer comparisons need not mean less time. This searches {place} for {} segments, with and without pruning.",
            self.segments
        )
    }

    fn around_first_cut(report: &Report, length: usize) -> Self {
        let cut = report.segments.get(1).map_or(0, |segment| segment.start);
        let start = cut
            .saturating_sub(length / 2)
            .min(report.input.rows - length);
        Self::within(report, start..start + length)
    }

    /// As much of `rows` as the bounds allow, with the number of segments that the report has
    /// there. That is at least two, since a search for one segment compares nothing.
    pub fn within(report: &Report, rows: Range<usize>) -> Self {
        let segments = &report.segments;
        let first = segments.partition_point(|segment| segment.end <= rows.start);
        let last_allowed = segments
            .get(first + MAX_SEGMENTS - 1)
            .map_or(report.input.rows, |segment| segment.end);
        let end = rows.end.min(rows.start + MAX_ROWS).min(last_allowed);
        let after = segments.partition_point(|segment| segment.start <= end);
        Self {
            rows: rows.start..end,
            segments: after.saturating_sub(first).max(2),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::Analysis;
    use crate::{Series, Settings};

    fn staircase(steps: usize, length: usize) -> Report {
        let values: Vec<f64> = (0..steps * length)
            .map(|row| (row / length % 2) as f64)
            .collect();
        let settings = Settings {
            penalty: Some(0.1),
            ..Settings::default()
        };
        Analysis::new(Series::from_values(values), &settings)
            .unwrap()
            .report(&mut |_| {})
            .unwrap()
    }

    #[test]
    fn a_short_series_is_animated_whole() {
        assert_eq!(
            Stretch::first(&staircase(20, 100)),
            Stretch {
                rows: 0..2000,
                segments: 20
            }
        );
        assert_eq!(
            Stretch::first(&staircase(1, 100)),
            Stretch {
                rows: 0..100,
                segments: 2
            }
        );
    }

    #[test]
    fn a_long_series_starts_around_its_first_cut() {
        assert_eq!(
            Stretch::first(&staircase(3, 20_000)),
            Stretch {
                rows: 15_001..25_001,
                segments: 2
            }
        );
    }

    #[test]
    fn a_stretch_is_cut_short_at_either_bound() {
        assert_eq!(
            Stretch::within(&staircase(200, 10), 15..2000),
            Stretch {
                rows: 15..310,
                segments: 30
            }
        );
        assert_eq!(
            Stretch::within(&staircase(3, 20_000), 0..60_000),
            Stretch {
                rows: 0..50_000,
                segments: 3
            }
        );
    }
}
