//! What a cell seems to hold, before the file's conventions are known.

pub mod missing;
pub mod number;
pub mod timestamp;

pub use timestamp::Timestamp;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Empty, or a marker such as `NA`.
    Missing,
    Text,
    Number,
    Time,
    // The rest are data only among their own kind, since headers look the same: `10m`, `No`, `T`.
    /// A number with letters after it.
    Quantity,
    /// `yes`, `false` and the like.
    Truth,
    /// `Y`, `N`, `T` or `F`.
    TruthLetter,
}

impl Kind {
    pub const DATA: [Self; 5] = [
        Self::Number,
        Self::Time,
        Self::Quantity,
        Self::Truth,
        Self::TruthLetter,
    ];

    pub fn of(cell: &str) -> Self {
        if number::plain(cell, b'.').is_some() {
            return Self::Number;
        }
        if missing::is_marker(cell) {
            return Self::Missing;
        }
        let number = number::parse(cell, b'.').or_else(|| number::parse(cell, b','));
        match number {
            Some(number) if !number.unit.starts_with(char::is_alphabetic) => Self::Number,
            _ if timestamp::either_order(cell).is_some() => Self::Time,
            Some(_) => Self::Quantity,
            None if number::truth(cell).is_none() => Self::Text,
            None if cell.len() == 1 => Self::TruthLetter,
            None => Self::Truth,
        }
    }

    pub fn is_data(self) -> bool {
        !matches!(self, Self::Missing | Self::Text)
    }

    /// Whether a column of this kind can be read as numbers.
    pub fn is_numeric(self) -> bool {
        self.is_data() && self != Self::Time
    }

    /// Whether a cell of this kind is a datum in a column of that kind.
    pub fn fits(self, column: Self) -> bool {
        matches!(self, Self::Number | Self::Time) || self == column && self.is_data()
    }
}
