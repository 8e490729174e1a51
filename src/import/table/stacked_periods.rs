//! A column that gives years, then the same years by quarter, then by month.

use super::ColumnKinds;
use crate::import::Sightings;
use crate::import::cell::{timestamp, year_span};
use crate::import::text::Record;
use crate::series::TimeKind;
use crate::series::calendar;

/// The column, and the finest period in it. Only the rows of that period are data.
#[derive(Clone, Copy)]
pub struct StackedPeriods {
    pub column: usize,
    finest: TimeKind,
}

const COARSEST_FIRST: [(TimeKind, &str); 3] = [
    (TimeKind::Year, "year"),
    (TimeKind::Quarter, "quarter"),
    (TimeKind::Month, "month"),
];

/// The kind of a period, and its year.
fn period(cell: &str) -> Option<(TimeKind, i32)> {
    if cell.len() == 4
        && let Ok(year @ 1500..2200) = cell.parse()
    {
        return Some((TimeKind::Year, year));
    }
    let stamp = timestamp::parse(cell, true)?;
    match stamp.kind {
        TimeKind::Year => Some((stamp.kind, stamp.seconds as i32)),
        TimeKind::Quarter | TimeKind::Month => {
            Some((stamp.kind, calendar::date(stamp.seconds).year().into()))
        }
        _ => None,
    }
}

impl StackedPeriods {
    pub fn find(sample: &[Record], columns: &ColumnKinds) -> Option<Self> {
        columns.keys.iter().take(8).find_map(|&column| {
            let cells = || sample.iter().map(|row| row.cell(column));
            // Fiscal years pass for months from 2000-01 to 2011-12.
            if cells().all(|cell| year_span(cell).is_some()) {
                return None;
            }
            let periods: Vec<(TimeKind, i32)> = cells().map(period).collect::<Option<_>>()?;
            let years = |kind: TimeKind| {
                periods
                    .iter()
                    .filter(move |period| period.0 == kind)
                    .map(|period| period.1)
            };
            let (finest, _) = COARSEST_FIRST
                .into_iter()
                .rfind(|(kind, _)| years(*kind).nth(1).is_some())?;
            let covered = years(finest).min()?..=years(finest).max()?;
            let says_again =
                |&(kind, year): &(TimeKind, i32)| kind != finest && covered.contains(&year);
            periods
                .iter()
                .any(says_again)
                .then_some(Self { column, finest })
        })
    }

    pub fn leaves_out(&self, row: &Record) -> bool {
        period(row.cell(self.column)).is_some_and(|(kind, _)| kind != self.finest)
    }

    pub fn note(&self, left_out: &Sightings) -> String {
        let finest = COARSEST_FIRST.iter().find(|entry| entry.0 == self.finest);
        format!(
            "The file stacks periods of several lengths. Only the finest, {}s, are read, which leaves out {}, {}.",
            finest.map_or("", |entry| entry.1),
            crate::format::plural(left_out.count, "row"),
            left_out.example()
        )
    }
}
