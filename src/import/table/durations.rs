//! Tells `0:25:10` the length of a run from `0:25:10` the time of night.

use super::{ColumnSample, TextTable, names};
use crate::import::cell::{Kind, duration, timestamp};
use crate::import::words;
use crate::series::TimeKind;
use crate::series::calendar::HOUR;

const NAMES: &str = "duration dur length lap laptime pace split runtime uptime downtime elapsed \
    moving wait waiting handle handling talk avg average mean total sleep asleep spent taken \
    dauer laufzeit durée duree duración duracion durata duração duur длительность 时长 所要時間";

pub fn is_named(name: &str) -> bool {
    words::mentions(&words::spaced(name), NAMES)
}

impl TextTable<'_> {
    /// Gives the kind `Duration` to the columns that only look like times of day.
    pub(super) fn find_durations(&mut self) {
        for column in 0..self.width().min(256) {
            if self.columns.kinds[column] == Kind::Time && self.holds_durations(column) {
                self.columns.kinds[column] = Kind::Duration;
            }
        }
    }

    fn holds_durations(&self, column: usize) -> bool {
        // A word such as "DNF" is a gap.
        let filled = self
            .sampled(column)
            .filter(|cell| cell.contains(char::is_numeric));
        let lengths = filled.map(|cell| duration::parse(cell, true));
        let Some(lengths) = lengths.collect::<Option<Vec<f64>>>() else {
            return false;
        };
        let is_this = |wanted: &String| names::find(&self.names, wanted) == Some(column);
        if self.options.columns.iter().any(is_this) {
            return true;
        }
        let (name, kinds) = (self.given_name(column), &self.columns.kinds);
        let is_dated = |&other: &usize| {
            let first = self.sampled(other).next().and_then(timestamp::either_order);
            kinds[other] == Kind::Time && first.is_some_and(|first| first.kind != TimeKind::Clock)
        };
        let years = (0..self.width()).find(|&other| {
            kinds[other] == Kind::Number && words::among(self.given_name(other), words::YEAR)
        });
        let dated = (0..self.width()).find(is_dated);
        let dates = dated.or(years);
        let dates: Vec<&str> = dates
            .iter()
            .flat_map(|&dates| self.sampled(dates))
            .collect();
        // A clock runs one way, and starts again with each date.
        let steps = lengths
            .windows(2)
            .enumerate()
            .filter(|&(row, _)| dates.get(row) == dates.get(row + 1));
        let steps: Vec<f64> = steps.map(|(_, pair)| pair[1] - pair[0]).collect();
        let most =
            |test: fn(&&f64) -> bool| steps.iter().filter(test).count() * 10 >= steps.len() * 8;
        let parts: Vec<usize> = self
            .sampled(column)
            .map(|cell| cell.matches(':').count())
            .filter(|&colons| colons > 0)
            .collect();
        let uniform = parts.windows(2).all(|pair| pair[0] == pair[1]);
        let runs = uniform
            && steps.len() >= 2
            && (most(|step| **step >= 0.0) || most(|step| **step <= 0.0));
        let measured = (0..self.width()).any(|other| self.is_measurement(other));
        if is_named(name) {
            return !(runs && measured && self.columns.keys.first() == Some(&column));
        }
        let longest = lengths.iter().copied().fold(0.0, f64::max);
        let could_be_a_clock = (6.0 * HOUR..=24.0 * HOUR).contains(&longest);
        // With one row a day and nothing else in it, this is what was written down.
        let is_diary =
            (self.width() == 2 || dated.is_none()) && !dates.is_empty() && steps.is_empty();
        let is_clock = if name.is_empty() || words::hints_at_time(name) {
            runs || could_be_a_clock
        } else {
            runs && could_be_a_clock
        };
        !measured && (is_diary || !is_clock)
    }

    /// Roughly: the columns are not yet sampled in full.
    fn is_measurement(&self, column: usize) -> bool {
        let kind = self.columns.kinds[column];
        if !kind.is_numeric() || kind == Kind::Duration {
            return false;
        }
        let sample = ColumnSample::of(self, column);
        let is_year =
            sample.is_whole_within(1800.0, 2200.0) && words::names_time(self.given_name(column));
        !is_year && !sample.is_index() && !super::is_identifier(self, column, &sample)
    }
}
