//! The columns that tell a row's time, and how to read them.

use crate::import::cell::{Timestamp, number, timestamp};
use crate::import::text::Record;
use crate::import::words;
use crate::series::TimeKind;
use crate::series::calendar::{DAY, HOUR, midnight};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// A date, a time of day or both, as text.
    Text,
    Number,
    /// A year or a decimal year.
    Year,
    /// Since 1970, in this many units a second.
    Unix(f64),
    /// Days since 30 December 1899, as spreadsheets count.
    Serial,
    /// `202402`, `20240229`, `2024022913` and so on, down to seconds.
    Packed,
    /// A date, then a time of day or an hour.
    DateAndClock,
    /// A year, then a quarter.
    YearAndQuarter,
    /// A year, a month, and as many as there are of day, hour, minute and second.
    Parts,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TimeSource {
    pub columns: Vec<usize>,
    pub form: Form,
    pub decimal: u8,
}

impl TimeSource {
    /// `lead` is the cell of the first column, which the caller may have taken from a row above.
    #[inline]
    pub fn read(&self, lead: &str, row: &Record, day_first: bool) -> Option<Timestamp> {
        match self.form {
            Form::Text => timestamp::parse(lead, day_first),
            _ => self.read_numeric(lead, row, day_first),
        }
    }

    fn read_numeric(&self, lead: &str, row: &Record, day_first: bool) -> Option<Timestamp> {
        let number = |cell| {
            number::parse(cell, self.decimal)
                .map(|n| n.value)
                .filter(|v| v.is_finite())
        };
        let whole = |cell| number(cell).filter(|n| n.fract() == 0.0).map(|n| n as i32);
        let part = |index: usize| self.columns.get(index).map(|&column| row.cell(column));
        let local = TimeKind::DateTime { offset: None };
        let (seconds, kind) = match self.form {
            Form::Text => return None,
            Form::Number => return Some(Timestamp::new(number(lead)?, TimeKind::Number)),
            Form::Year => return Some(Timestamp::new(number(lead)?, TimeKind::Year)),
            Form::Unix(rate) => (number(lead)? / rate, TimeKind::DateTime { offset: Some(0) }),
            Form::Serial => (((number(lead)? - 25_569.0) * DAY).round(), local),
            Form::Packed => return packed(lead),
            Form::DateAndClock => {
                let date = timestamp::parse(lead, day_first).or_else(|| packed(lead))?;
                let clock =
                    timestamp::parse(part(1)?, day_first).filter(|s| s.kind == TimeKind::Clock);
                let clock = clock
                    .map(|s| s.seconds)
                    .or_else(|| Some(number(part(1)?)? * HOUR));
                let clock = clock.filter(|clock| (0.0..=DAY).contains(clock))?;
                return Some(Timestamp {
                    seconds: date.seconds + clock,
                    kind: local,
                    ..date
                });
            }
            Form::YearAndQuarter => (
                midnight(whole(lead)?, 3 * quarter(part(1)?)? - 2, 1)?,
                TimeKind::Quarter,
            ),
            Form::Parts => {
                let or = |index, absent| part(index).map_or(Some(absent), whole);
                let day = midnight(whole(lead)?, month(part(1)?)?, or(2, 1)?)?;
                let kind = match self.columns.len() {
                    2 => TimeKind::Month,
                    3 => TimeKind::Date,
                    _ => local,
                };
                (
                    day + timestamp::time_of_day(or(3, 0)?, or(4, 0)?, or(5, 0)?)?,
                    kind,
                )
            }
        };
        // The calendar ends with the year 9999.
        (seconds.abs() < 2.5e11).then_some(Timestamp::new(seconds, kind))
    }
}

/// `March`, `3` or `M03`.
pub fn month(cell: &str) -> Option<i32> {
    let number = cell.strip_prefix('M').unwrap_or(cell).parse().ok();
    number
        .filter(|month| (1..=12).contains(month))
        .or_else(|| words::month(cell))
}

/// `Q1`, `Q01`, `Qtr1` or `1`.
pub fn quarter(cell: &str) -> Option<i32> {
    let digits = ["Quarter", "Qtr", "Q", "q"]
        .iter()
        .find_map(|word| cell.strip_prefix(word));
    digits
        .unwrap_or(cell)
        .trim()
        .parse()
        .ok()
        .filter(|quarter| (1..=4).contains(quarter))
}

pub fn packed(cell: &str) -> Option<Timestamp> {
    if !cell.bytes().all(|byte| byte.is_ascii_digit())
        || !matches!(cell.get(..2), Some("18" | "19" | "20" | "21"))
    {
        return None;
    }
    let kind = match cell.len() {
        6 => TimeKind::Month,
        8 => TimeKind::Date,
        10 | 12 | 14 => TimeKind::DateTime { offset: None },
        _ => return None,
    };
    let pair = |at: usize, absent| {
        cell.get(at..at + 2)
            .map_or(Some(absent), |pair| pair.parse().ok())
    };
    let day = midnight(cell[..4].parse().ok()?, pair(4, 1)?, pair(6, 1)?)?;
    let clock = timestamp::time_of_day(pair(8, 0)?, pair(10, 0)?, pair(12, 0)?)?;
    (clock <= DAY).then_some(Timestamp::new(day + clock, kind))
}
