//! Finds the columns that could tell the time, and picks the best.

use super::source;
use super::{Form, TimeSource};
use crate::import::cell::{Kind, timestamp};
use crate::import::reading::Choice;
use crate::import::table::{ColumnSample, TextTable, mostly, names};
use crate::import::text::Record;
use crate::import::{ImportError, Log, NONE, Switch, quoted, words};
use crate::series::TimeKind;
use crate::series::calendar::DAY;
use std::collections::HashSet;

pub struct TimeChoice {
    pub source: Option<TimeSource>,
    /// For each column, whether it holds a time or a part of one, and so is no measurement.
    pub tells_time: Vec<bool>,
}

struct Survey<'s> {
    table: &'s TextTable<'s>,
    samples: &'s [ColumnSample],
}

pub fn choose(
    table: &TextTable,
    samples: &[ColumnSample],

    analysed: &[usize],
    log: &mut Log,
) -> Result<TimeChoice, ImportError> {
    let survey = Survey { table, samples };
    let candidates = survey.candidates();
    let mut tells_time = vec![false; table.width()];
    for &column in candidates.iter().flat_map(|source| &source.columns) {
        tells_time[column] = true;
    }
    let source = match table.options.time.as_deref() {
        Some(NONE) if !table.names.iter().any(|name| name == NONE) => Ok(None),
        Some(name) => survey.named(name).map(Some),
        None => {
            let free = |source: &&TimeSource| !source.columns.iter().any(|c| analysed.contains(c));
            let ranked = candidates
                .iter()
                .rev()
                .filter(free)
                .filter_map(|s| Some((survey.rank(s)?, s)));
            Ok(ranked
                .max_by_key(|entry| entry.0)
                .map(|entry| entry.1.clone()))
        }
    };

    let mut names: Vec<String> = candidates
        .iter()
        .map(|source| names::joined(&table.names, &source.columns))
        .collect();
    let numbers = (0..table.width()).filter(|&c| samples[c].kind == Kind::Number && !tells_time[c]);
    names.extend(numbers.take(40).map(|column| table.names[column].clone()));
    let mut choices = vec![Choice::new(NONE, "none: number the rows")];
    choices.extend(names.iter().map(|name| Choice::plain(name)));
    let chosen = source.as_ref().ok().and_then(Option::as_ref);
    let value = chosen.map_or(NONE.into(), |source| {
        names::joined(&table.names, &source.columns)
    });
    log.guess_among(Switch::Time, "Time", &value, choices);

    let source = source?;
    if let Some(source) = &source {
        let times = survey.times(source);
        for (column, tells_time) in tells_time.iter_mut().enumerate() {
            *tells_time |=
                source.columns.contains(&column) || survey.restates(column, source, &times);
        }
    }
    Ok(TimeChoice { source, tells_time })
}

impl Survey<'_> {
    fn source(&self, columns: Vec<usize>, form: Form) -> TimeSource {
        TimeSource {
            decimal: self.table.decimals.mark(columns[0]),
            columns,
            form,
        }
    }

    fn candidates(&self) -> Vec<TimeSource> {
        let width = self.table.width();
        let mut candidates = Vec::new();
        // The last column of numbers is the measurement, whatever it looks like.
        let mut spare = self
            .samples
            .iter()
            .filter(|sample| sample.kind.is_numeric())
            .count();
        let labelled = self
            .samples
            .iter()
            .any(|sample| sample.kind == Kind::Text && sample.repeats());
        for column in 0..width.min(64) {
            let form = match self.samples[column].kind {
                Kind::Time => Some(Form::Text),
                Kind::Number
                    if spare > 1
                        || labelled && words::names_time(self.table.given_name(column)) =>
                {
                    self.numeric_form(column)
                }
                _ => None,
            };
            let Some(form) = form else { continue };
            spare -= usize::from(form != Form::Text);
            candidates.push(self.source(vec![column], form));
            candidates.extend(match form {
                Form::Year => self.with_parts(column),
                Form::Text | Form::Packed => self.with_clock(column),
                _ => None,
            });
        }
        candidates
    }

    /// How a column of numbers tells the time, if its name or its regularity says that it does.
    fn numeric_form(&self, column: usize) -> Option<Form> {
        let (sample, name) = (&self.samples[column], self.table.given_name(column));
        let numbers = &sample.numbers;
        let named = words::names_time(name);
        let rising = mostly(numbers, &|step| step >= 0.0) && sample.distinct > 1;
        let ordered = rising || mostly(numbers, &|step| step <= 0.0) && sample.distinct > 1;
        let first_step = numbers
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .find(|&step| step != 0.0);
        let even = first_step.is_some_and(|first| {
            mostly(numbers, &|step| {
                step == 0.0 || (step / first - 1.0).abs() < 0.02
            })
        });
        let leads = self.table.columns.keys.first() == Some(&column);
        let form = self.form_by_size(column);
        let is_time = match form {
            Form::Year
                if words::mentions(name, words::YEAR) || words::mentions(name, words::DATE) =>
            {
                true
            }
            Form::Packed | Form::Unix(_) | Form::Serial if named => true,
            Form::Year => {
                let yearly = even
                    && first_step.is_some_and(|step| step.abs() <= 10.0)
                    && sample.distinct > 2;
                ordered && (named || yearly && (leads || name.is_empty()))
            }
            Form::Packed => ordered,
            Form::Unix(_) => ordered && (even || leads && name.is_empty()),
            _ if named => {
                ordered && (leads || even)
                    || leads && sample.repeats() && sample.is_whole_within(0.0, f64::MAX)
            }
            _ => {
                let strictly = mostly(numbers, &|step| step > 0.0);
                leads
                    && strictly
                    && !sample.is_index()
                    && !sample.is_identifier(self.table, column)
                    && (even && numbers.len() > 3 || name.is_empty() && numbers.len() > 8)
            }
        };
        (is_time || form == Form::Year && name.is_empty() && self.with_parts(column).is_some())
            .then_some(form)
    }

    fn form_by_size(&self, column: usize) -> Form {
        let (sample, name) = (&self.samples[column], self.table.given_name(column));
        let within = |low: f64, high: f64| sample.all_are(&|number| (low..high).contains(&number));
        let is_packed = |cell: &str| cell.is_empty() || source::packed(cell).is_some();
        if within(1500.0, 2200.0) || words::among(name, words::YEAR) && within(100.0, 3000.0) {
            Form::Year
        } else if sample.filled > 0 && self.table.sampled(column).all(is_packed) {
            Form::Packed
        } else if let Some(rate) = [1.0, 1e3, 1e6, 1e9]
            .into_iter()
            .find(|rate| within(3e8 * rate, 4.2e9 * rate))
        {
            Form::Unix(rate)
        } else if words::mentions(name, words::DATE) && within(10_000.0, 70_000.0) {
            Form::Serial
        } else {
            Form::Number
        }
    }

    /// Whether nearly all the cells of a column pass the test.
    fn holds(&self, column: usize, test: &dyn Fn(&str) -> bool) -> bool {
        let passing = self.table.sampled(column).filter(|cell| test(cell)).count();
        passing > 0 && passing * 10 >= self.table.sample.len() * 9
    }

    fn holds_quarters(&self, column: usize) -> bool {
        let named = words::mentions(self.table.given_name(column), words::QUARTER);
        self.holds(column, &|cell| {
            source::quarter(cell).is_some() && (named || cell.starts_with(['Q', 'q']))
        })
    }

    fn find_named(&self, list: &str, taken: &[usize]) -> Option<usize> {
        (0..self.table.width())
            .find(|c| !taken.contains(c) && words::among(self.table.given_name(*c), list))
    }

    /// A year with the columns that refine it.
    fn with_parts(&self, year: usize) -> Option<TimeSource> {
        if !self.samples[year].is_whole_within(100.0, 3000.0) {
            return None;
        }
        let others = || (0..self.table.width().min(64)).filter(|&column| column != year);
        let cycles = |column: usize, length: f64| {
            let sample = &self.samples[column];
            self.table.given_name(column).is_empty()
                && sample.is_whole_within(1.0, length)
                && mostly(&sample.numbers, &|step| {
                    step == 0.0 || step == 1.0 || step <= -11.0
                })
        };
        let is_month = |&column: &usize| {
            let spelled = self.samples[column].kind == Kind::Text;
            let named = words::among(self.table.given_name(column), words::MONTH);
            (spelled || named || column == year + 1 && cycles(column, 12.0))
                && self.holds(column, &|cell| source::month(cell).is_some())
        };
        let Some(month) = others().find(is_month) else {
            let quarter = others().find(|&column| self.holds_quarters(column))?;
            return Some(self.source(vec![year, quarter], Form::YearAndQuarter));
        };
        let mut columns = vec![year, month];
        let unnamed_day =
            Some(month + 1).filter(|&day| day < self.table.width() && cycles(day, 31.0));
        for list in [words::DAY, words::HOUR, words::MINUTE, words::SECOND] {
            let part = self
                .find_named(list, &columns)
                .or(unnamed_day.filter(|_| list == words::DAY));
            match part.filter(|&part| self.samples[part].is_whole_within(0.0, 60.0)) {
                Some(part) => columns.push(part),
                None => break,
            }
        }
        Some(self.source(columns, Form::Parts))
    }

    /// A date with a column that gives every row its time of day.
    fn with_clock(&self, date: usize) -> Option<TimeSource> {
        let kind = |cell| timestamp::either_order(cell).or_else(|| source::packed(cell));
        let all = |column, wanted| {
            self.table
                .sampled(column)
                .all(|cell| kind(cell).is_some_and(|s| s.kind == wanted))
        };
        if !all(date, TimeKind::Date) {
            return None;
        }
        let clock = (0..self.table.width()).find(|&column| {
            self.samples[column].kind == Kind::Time && all(column, TimeKind::Clock)
        });
        let hour = || {
            self.find_named(words::HOUR, &[])
                .filter(|&hour| self.samples[hour].is_whole_within(0.0, 24.0))
        };
        Some(self.source(vec![date, clock.or_else(hour)?], Form::DateAndClock))
    }

    /// The source that the user named.
    fn named(&self, name: &str) -> Result<TimeSource, ImportError> {
        let columns = names::columns(&self.table.names, name)?;
        let first = columns[0];
        let form = match (self.samples[first].kind, &columns[1..]) {
            (Kind::Time, []) => Form::Text,
            (Kind::Number | Kind::Quantity, []) => self.form_by_size(first),
            (_, []) => {
                let example = quoted(self.table.sampled(first).next().unwrap_or_default());
                let message = format!(
                    "{} holds no times or numbers: it begins with {example}.",
                    quoted(name)
                );
                return Err(ImportError::new(message).offer(
                    "Read without times",
                    Switch::Time,
                    NONE,
                ));
            }
            (kind, [_]) if kind == Kind::Time || self.form_by_size(first) == Form::Packed => {
                Form::DateAndClock
            }
            (_, &[second]) if self.holds_quarters(second) => Form::YearAndQuarter,
            _ => Form::Parts,
        };
        Ok(self.source(columns, form))
    }

    /// The times of the sample; NaN where there is none.
    fn times(&self, source: &TimeSource) -> Vec<f64> {
        let read = |day_first| -> Vec<f64> {
            let mut lead = "";
            let time = |row| {
                lead = Some(Record::cell(row, source.columns[0]))
                    .filter(|cell| !cell.is_empty())
                    .unwrap_or(lead);
                source
                    .read(lead, row, day_first)
                    .map_or(f64::NAN, |stamp| stamp.seconds)
            };
            self.table.sample.iter().map(time).collect()
        };
        let times = read(true);
        if times.iter().any(|time| time.is_nan()) {
            read(false)
        } else {
            times
        }
    }

    /// Calendar times beat plain numbers, ordered ones the unordered, and fine ones the coarse.
    /// `None` if the source is mostly empty or never changes.
    fn rank(&self, source: &TimeSource) -> Option<(bool, bool, usize, bool)> {
        let times = self.times(source);
        let last = &self.samples[source.columns[source.columns.len() - 1]];
        let distinct = times
            .iter()
            .map(|time| time.to_bits())
            .collect::<HashSet<_>>()
            .len();
        let ordered = mostly(&times, &|step| step >= 0.0) || mostly(&times, &|step| step <= 0.0);
        let filled = last.filled * 2 > times.len()
            || self.table.columns.keys.first() >= source.columns.first();
        let clock_only = self
            .table
            .sampled(source.columns[0])
            .next()
            .and_then(|cell| timestamp::parse(cell, true))
            .is_some_and(|s| s.kind == TimeKind::Clock);
        let calendar = source.form != Form::Number && !clock_only;
        (filled && (distinct > 1 || times.len() == 1)).then_some((
            calendar,
            ordered,
            distinct,
            source.columns.len() == 1,
        ))
    }

    /// Whether a column only says again what the time says: its month, say, or its fraction of a day.
    fn restates(&self, column: usize, source: &TimeSource, times: &[f64]) -> bool {
        let (sample, name) = (&self.samples[column], self.table.given_name(column));
        let parts = [
            words::MONTH,
            words::QUARTER,
            words::DAY,
            words::HOUR,
            "week weekday dow doy minute",
        ];
        let part = parts.iter().any(|list| words::among(name, list))
            && name != "mm"
            && !name.eq_ignore_ascii_case("hr");
        let same =
            |(time, number): (&f64, &f64)| (time.rem_euclid(DAY) / DAY - number).abs() < 1e-5;
        let dated = !matches!(source.form, Form::Number | Form::Year);
        part && (sample.kind == Kind::Text || sample.is_whole_within(0.0, 366.0))
            || dated && sample.distinct > 2 && times.iter().zip(&sample.numbers).all(same)
    }
}
