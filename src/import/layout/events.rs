//! Lists of tickets or incidents: a time in each row, and nothing that measures anything.

use crate::import::cell::Kind;
use crate::import::table::{ColumnSample, Merit, TextTable, names};
use crate::import::{Aggregate, Period};
use crate::series::{Column, TimeAxis};

/// Whether the series counts the rows, and why.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Counted {
    #[default]
    No,
    /// In place of a measurement that the file has.
    OnRequest,
    AsEvents,
}

/// The name of the series that counts the rows.
pub fn name(table: &TextTable) -> &'static str {
    match names::by_name(&table.names, "events") {
        None => "events",
        Some(_) => "events (rows)",
    }
}

/// Whether the rows are counted though nobody asked. `best` is the best column's merit, if it has any.
pub fn are_listed(
    table: &TextTable,
    best: Option<(Merit, &ColumnSample)>,
    identified: bool,
    time: &TimeAxis,
) -> bool {
    let described = table.columns.kinds.contains(&Kind::Text);
    let summed = table
        .options
        .aggregate
        .is_some_and(|how| how != Aggregate::Count);
    let asked = table.options.gathers();
    !Period::all_for(time.kind).is_empty()
        && match best {
            None => asked || time.values.len() > 2,
            Some((Merit::Labels, _)) => asked || !is_steady(&time.values, 1.2),
            Some((Merit::Empty, _)) => described && !is_steady(&time.values, 1.2),
            // A flag on rows that have a number and a description is one more label.
            Some((Merit::Doubtful, sample))
                if matches!(sample.kind, Kind::Truth | Kind::TruthLetter) =>
            {
                !summed && identified && described && !is_steady(&time.values, 5.0)
            }
            // A price index is whole now and then, and a weekend makes a step of three days.
            Some((Merit::Bookkeeping, _)) => {
                !summed
                    && (asked && described
                        || !is_steady(&time.values, if described { 1.2 } else { 5.0 }))
            }
            Some((Merit::Constant, sample)) => {
                !summed
                    && (described || sample.all_are(&|number| number == 1.0))
                    && !is_steady(&time.values, 5.0)
            }
            Some(_) => false,
        }
}

/// Whether every time has as many rows, and the longest step is at most `ratio` of the shortest.
fn is_steady(times: &[f64], ratio: f64) -> bool {
    let mut times = times.to_vec();
    times.sort_by(f64::total_cmp);
    let runs = || times.chunk_by(|a, b| a == b);
    let steps = || {
        times
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .filter(|&step| step > 0.0)
    };
    let first = runs().next().map_or(0, <[f64]>::len);
    let even = runs().all(|run| run.len() == first);
    times.len() < 4
        || even && steps().fold(0.0, f64::max) <= ratio * steps().fold(f64::MAX, f64::min)
}

/// One for each of so many rows.
pub fn ones(name: &str, rows: usize) -> Column {
    Column {
        name: name.into(),
        values: vec![1.0; rows],
        labels: Vec::new(),
    }
}
