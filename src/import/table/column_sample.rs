//! What the sample shows about each column, and which column is the natural one to analyse.

use super::TextTable;
use crate::import::cell::{Kind, missing, number};
use crate::import::words;
use std::collections::HashSet;

const IDENTIFIERS: &str = "id no nr code cd key index idx zip postcode fips serial unnamed row rownames \
    lat latitude lon lng longitude flag";

pub struct ColumnSample {
    pub kind: Kind,
    /// One for each row of the sample; NaN where there is no number.
    pub numbers: Vec<f64>,
    /// The number of cells that hold anything, and of different ones among them.
    pub filled: usize,
    pub distinct: usize,
}

/// How well a column serves as the default, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Merit {
    /// It is called "value".
    Named,
    Measurement,
    /// Yes or no, nearly empty, or with letters that vary.
    Doubtful,
    Constant,
    Labels,
    /// It has a name, but no values in the sample.
    Empty,
    /// An index, an identifier or a time: only if there is nothing else.
    Bookkeeping,
    Useless,
}

impl ColumnSample {
    pub fn all(table: &TextTable) -> Vec<Self> {
        let sample = |column| {
            let (kind, mark) = (table.columns.kinds[column], table.decimals.mark(column));
            let number = |cell| match kind {
                Kind::Number | Kind::Quantity => {
                    number::parse(cell, mark).map_or(f64::NAN, |n| n.value)
                }
                _ => f64::NAN,
            };
            let numbers: Vec<f64> = table.sampled(column).map(number).collect();
            let present = |&(cell, number): &(&str, &f64)| {
                !number.is_nan()
                    || !missing::is_word(cell) && !cell.is_empty() && kind != Kind::Number
            };
            let cells: Vec<&str> = table
                .sampled(column)
                .zip(&numbers)
                .filter(present)
                .map(|pair| pair.0)
                .collect();
            Self {
                kind,
                filled: cells.len(),
                distinct: cells.iter().collect::<HashSet<_>>().len(),
                numbers,
            }
        };
        (0..table.width()).map(sample).collect()
    }

    /// Whether it has numbers and every one passes the test.
    pub fn all_are(&self, test: &dyn Fn(f64) -> bool) -> bool {
        self.kind == Kind::Number
            && self.filled > 0
            && self.numbers.iter().all(|&n| n.is_nan() || test(n))
    }

    pub fn is_whole_within(&self, low: f64, high: f64) -> bool {
        self.all_are(&|number| number.fract() == 0.0 && (low..=high).contains(&number))
    }

    /// Whether it counts the rows.
    pub fn is_index(&self) -> bool {
        self.is_whole_within(0.0, f64::MAX) && mostly(&self.numbers, &|step| step == 1.0)
    }

    /// Whether it has a few labels that come again and again.
    pub fn repeats(&self) -> bool {
        self.distinct > 1 && self.distinct * 2 <= self.filled
    }

    pub fn is_identifier(&self, table: &TextTable, column: usize) -> bool {
        let name = table.given_name(column);
        let last_word = name
            .rsplit(|c: char| !c.is_alphabetic())
            .find(|word| !word.is_empty());
        let named = last_word.is_some_and(|word| words::among(word, IDENTIFIERS))
            || name.ends_with("ID")
            || name.ends_with("Id");
        let whole = self.is_whole_within(0.0, f64::MAX);
        // A price index is a measurement, and so is NO in the air.
        let position = words::among(name, "lat latitude lon lng longitude");
        let padded = table
            .sampled(column)
            .any(|cell| cell.len() > 3 && cell.starts_with('0'));
        let unnamed_first = column == 0 && name.is_empty() && !table.header.is_empty();
        let label = words::among(name, words::GROUP) && self.repeats();
        position || whole && (named || label || padded || unnamed_first)
    }

    /// `tells_time` is for a column that is, or repeats, part of a time.
    pub fn merit(&self, table: &TextTable, column: usize, tells_time: bool) -> Merit {
        let name = table.given_name(column);
        let sparse = self.filled * 10 < table.sample.len();
        let units = || {
            let units = table
                .sampled(column)
                .filter_map(|cell| number::parse(cell, b'.'));
            units
                .map(|number| number.unit)
                .collect::<HashSet<_>>()
                .len()
        };
        match self.kind {
            Kind::Time => Merit::Useless,
            Kind::Missing if name.is_empty() => Merit::Useless,
            Kind::Missing => Merit::Empty,
            Kind::Text if self.repeats() && !sparse && !tells_time => Merit::Labels,
            Kind::Text => Merit::Useless,
            _ if tells_time => Merit::Bookkeeping,
            _ if self.distinct > 1
                && words::among(name, "value values obs_value wert valeur valor") =>
            {
                Merit::Named
            }
            _ if self.is_index() || self.is_identifier(table, column) => Merit::Bookkeeping,
            _ if self.distinct == 1 && table.sample.len() > 1 => Merit::Constant,
            Kind::Number if !sparse => Merit::Measurement,
            Kind::Quantity if !sparse && units() <= 2 => Merit::Measurement,
            _ => Merit::Doubtful,
        }
    }
}

/// Whether nine in ten steps from one number to the next pass the test. The sample jumps now and
/// then, and stacked series start again.
pub fn mostly(numbers: &[f64], test: &dyn Fn(f64) -> bool) -> bool {
    let steps = || {
        numbers
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .filter(|step| !step.is_nan())
    };
    let count = steps().count();
    count >= 2 && steps().filter(|&step| test(step)).count() * 10 >= count * 9
}
