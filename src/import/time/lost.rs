//! Times that cannot be read. Without them, nothing shows whether the file runs backwards.

use crate::import::cell::{Kind, date_words, timestamp};
use crate::import::table::{ColumnSample, TextTable};
use crate::import::{quoted, words};
use std::collections::HashSet;

/// Which way the rows run through time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    OldestFirst,
    NewestFirst,
    Unknown,
}

impl Direction {
    /// NaN stands for a time that is not known.
    pub fn of(times: &[f64]) -> Self {
        let known: Vec<f64> = times
            .iter()
            .copied()
            .filter(|time| !time.is_nan())
            .collect();
        let count = |test: fn(&f64, &f64) -> bool| {
            known
                .windows(2)
                .filter(|pair| test(&pair[0], &pair[1]))
                .count()
        };
        match (count(f64::lt), count(f64::gt)) {
            _ if known.len() * 2 <= times.len() => Self::Unknown,
            (rises, falls) if rises > 2 * falls => Self::OldestFirst,
            (rises, falls) if falls > 2 * rises => Self::NewestFirst,
            _ => Self::Unknown,
        }
    }
}

#[derive(Clone)]
pub struct LostTime {
    pub column: usize,
    /// A sentence that names the column and shows a cell.
    pub cause: String,
    /// As far as the cells show it.
    pub direction: Direction,
    /// Every cell was understood, and only the year is lacking.
    pub yearless: bool,
}

impl LostTime {
    /// The first column, of those not in use, that looks like times by its cells or else its name.
    pub fn find(
        table: &TextTable,
        samples: &[ColumnSample],
        tells_time: &[bool],
        analysed: &[usize],
    ) -> Option<Self> {
        let free = |column: &usize| {
            !tells_time[*column] && !analysed.contains(column) && samples[*column].distinct > 1
        };
        let columns = || (0..table.width().min(64)).filter(free);
        let most = |column: usize, test: &dyn Fn(&str) -> bool| {
            table.sampled(column).filter(|cell| test(cell)).count() * 10 >= table.sample.len() * 8
        };

        let by_cells = |&column: &usize| {
            let some_are_read = || {
                table
                    .sampled(column)
                    .filter(|cell| Kind::of(cell) == Kind::Time)
                    .count()
                    * 4
                    >= table.sample.len()
            };
            let has_month = |cell: &str| {
                cell.split(|c: char| !c.is_alphabetic())
                    .any(|word| date_words::month(word).is_some())
                    || cell.contains(['月', '월', '/'])
            };
            // `2023 Spring` passes for a quantity, but one whose unit keeps changing.
            let units: HashSet<_> = table
                .sampled(column)
                .map(|cell| cell.trim_start_matches(|c: char| !c.is_alphabetic()))
                .collect();
            (samples[column].kind == Kind::Text
                || samples[column].kind == Kind::Quantity && units.len() > 2)
                && (most(column, &looks_like_time)
                    || some_are_read()
                    || most(column, &has_month) && Self::without_year(table, column).is_some())
        };
        let by_name = |&column: &usize| {
            let name = words::spaced(table.given_name(column));
            let varied =
                !samples[column].repeats() || most(column, &|cell| cell.contains(char::is_numeric));
            let others = samples
                .iter()
                .filter(|sample| sample.kind.is_numeric())
                .count()
                > 1;
            match samples[column].kind {
                Kind::Text => {
                    varied
                        && (words::names_time(&name)
                            || words::among(&name, words::MOMENT)
                            || name.to_lowercase().ends_with("_at")
                            || words::among(&name, words::MONTH)
                            || words::among(&name, words::DAY) && !words::among(&name, "tag"))
                }
                Kind::Quantity | Kind::Number => others && words::mentions(&name, words::DATE),
                _ => false,
            }
        };
        let column = columns()
            .find(by_cells)
            .or_else(|| columns().find(by_name))?;
        let cause = format!(
            "{} looks like times, but cells such as {} cannot be read.",
            quoted(&table.names[column]),
            example(table, column)
        );
        let unread = Self {
            column,
            cause,
            direction: Direction::Unknown,
            yearless: false,
        };
        Some(Self::without_year(table, column).unwrap_or(unread))
    }

    /// A column of dates without a year, if it shows which way the file runs.
    pub fn without_year(table: &TextTable, column: usize) -> Option<Self> {
        let direction = |day_first| {
            let times = table
                .sampled(column)
                .map(|cell| place_in_year(cell, day_first));
            Some(Direction::of(&times.collect::<Option<Vec<f64>>>()?))
        };
        // `01/05`, `02/05` rise whichever comes first.
        let direction = [true, false]
            .into_iter()
            .filter_map(direction)
            .find(|&found| found != Direction::Unknown)?;
        let cause = format!(
            "The times in {}, such as {}, have no year.",
            quoted(&table.names[column]),
            example(table, column)
        );
        Some(Self {
            column,
            cause,
            direction,
            yearless: true,
        })
    }
}

fn example(table: &TextTable, column: usize) -> String {
    quoted(
        table
            .sampled(column)
            .find(|cell| !cell.is_empty())
            .unwrap_or_default(),
    )
}

/// The place in a leap year of `March`, `Mar 15 13:05:00`, `15/03` or `3月15日`.
fn place_in_year(cell: &str, day_first: bool) -> Option<f64> {
    let dated = if cell.contains(['月', '월']) {
        format!("2000年{cell}")
    } else {
        format!("{cell} 2000")
    };
    let stamp = timestamp::parse(&dated, day_first).filter(|_| !cell.is_empty())?;
    (stamp.kind != crate::series::TimeKind::Year).then_some(stamp.seconds)
}

/// Whether it has a time of day, a year among short numbers and words, or says "ago" or "Date".
fn looks_like_time(cell: &str) -> bool {
    let numbers = || {
        cell.split(|c: char| !c.is_ascii_digit())
            .filter(|digits| !digits.is_empty())
    };
    // Thailand counts its years from 543 BC.
    let is_year = |digits: &str| {
        digits.len() == 4 && matches!(digits.parse(), Ok(1800..2100u32 | 2540..2590))
    };
    let clock = cell
        .as_bytes()
        .windows(4)
        .any(|run| matches!(run, [b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9']));
    let slashed = cell.matches('/').count() == 2
        && numbers().count() == 3
        && !cell.contains(char::is_alphabetic);
    let longest = 2 + usize::from(!cell.contains(char::is_alphabetic));
    // `#2001` and `A2001` are identifiers.
    let worded = cell.contains([' ', '-', '/', '.', '_']) || !cell.is_ascii();
    let dated = numbers().any(is_year)
        && numbers().all(|digits| digits.len() <= longest || is_year(digits))
        && worded;
    cell.chars().count() <= 60
        && (clock || slashed || dated || cell.ends_with(" ago") || cell.contains("Date("))
}
