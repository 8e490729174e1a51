//! A column that gives years, then the same years by quarter, then by month.

use super::ColumnKinds;
use crate::import::cell::{timestamp, year_span};
use crate::import::text::Record;
use crate::import::{Sightings, words};
use crate::series::TimeKind;
use crate::series::calendar;

/// The column, and the finest period in it. Only the rows of that period are data.
#[derive(Clone, Copy)]
pub struct StackedPeriods {
    pub column: usize,
    /// Otherwise the years stand in the column before, and this one holds `M01`, `Q1` or `Annual`.
    pub has_years: bool,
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

/// As [`period`], for a part of the year that follows its year. A thirteenth month or a fifth
/// quarter stands for the whole year.
fn period_after_year(year: &str, part: &str) -> Option<(TimeKind, i32)> {
    let (TimeKind::Year, number) = period(year)? else {
        return None;
    };
    if words::among(part, "m13 q05 annual year total jahr") {
        return Some((TimeKind::Year, number));
    }
    period(&format!("{number} {part}"))
}

fn period_in(row: &Record, column: usize, has_years: bool) -> Option<(TimeKind, i32)> {
    match has_years {
        true => period(row.cell(column)),
        false => period_after_year(row.cell(column - 1), row.cell(column)),
    }
}

impl StackedPeriods {
    pub fn find(sample: &[Record], columns: &ColumnKinds) -> Option<Self> {
        let keys = columns.keys.iter().take(8);
        let mut places = keys.flat_map(|&key| [(key, true), (key + 1, false)]);
        places.find_map(|(column, has_years)| {
            let cells = || sample.iter().map(|row| row.cell(column));
            // Fiscal years pass for months from 2000-01 to 2011-12.
            if cells().all(|cell| year_span(cell).is_some()) {
                return None;
            }
            let periods: Vec<(TimeKind, i32)> = sample
                .iter()
                .map(|row| period_in(row, column, has_years))
                .collect::<Option<_>>()?;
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
            periods.iter().any(says_again).then_some(Self {
                column,
                has_years,
                finest,
            })
        })
    }

    pub fn leaves_out(&self, row: &Record) -> bool {
        period_in(row, self.column, self.has_years).is_some_and(|(kind, _)| kind != self.finest)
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
