//! Bytes to a table to a series.
//!
//! The reader looks at a sample from all over the file to find the delimiter, the header and what
//! each column holds. It then walks the text once for the times and once for the values, and
//! keeps only what was asked for. Every guess goes into a [`Reading`] and has an override in
//! [`ReadOptions`]; whatever was skipped, changed or left in doubt gets a note.

// From bytes to cells.
mod align;
mod delimiter;
mod encoding;
mod foreign;
mod records;

// From one cell to a value.
mod cell;
mod missing;
mod number;
mod stamp;
mod words;

// From records to a table.
mod decimal;
mod header;
mod preamble;
mod profile;
mod rows;
mod shape;
mod table;

// From a table to a series.
mod across;
mod down;
mod grid;
mod groups;
mod names;
mod order;
mod selection;
mod time_choice;
mod time_source;
mod times;
mod values;

// What goes in and what comes out.
mod error;
mod limits;
mod log;
mod options;
pub(crate) mod reading;

#[cfg(test)]
mod tests;

use crate::series::{Origin, Series};
pub use error::ImportError;
pub(crate) use limits::check_size;
use log::{Log, quoted};
pub use options::ReadOptions;
pub(crate) use options::Switch;
pub(crate) use reading::Reading;
use records::{NO_DELIMITER, Records};

impl Series {
    /// Reads a table of text, such as a CSV file, guessing whatever `options` leave open.
    ///
    /// ```
    /// use stepfit::{ReadOptions, Series};
    ///
    /// let series = Series::read(b"Jahr;Menge\n2023;1,5\n2024;2,5\n", &ReadOptions::default())?;
    /// assert_eq!(series.rows(), 2);
    /// # Ok::<(), stepfit::ImportError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the file is not a table, is too large, has no such column, or has a cell that would
    /// be misread.
    pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Self, ImportError> {
        read(bytes, options, &mut |_| {}).map(|(series, _)| series)
    }
}

/// Reads a file. `progress` hears the fraction done.
pub(crate) fn read(
    bytes: &[u8],
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<(Series, Reading), ImportError> {
    let mut log = Log::default();
    // A second attempt at the dates must not send the bar backwards.
    let mut furthest = 0.0;
    let mut advance = |done: f64| {
        furthest = done.max(furthest);
        progress(furthest);
    };
    match read_logged(bytes, options, &mut advance, &mut log) {
        Ok(series) => {
            advance(1.0);
            Ok((
                Series {
                    notes: log.notes,
                    ..series
                },
                log.reading,
            ))
        }
        Err(mut error) => {
            *error.reading = Reading {
                offers: std::mem::take(&mut error.reading.offers),
                ..log.reading
            };
            Err(error)
        }
    }
}

fn read_logged(
    bytes: &[u8],
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
    log: &mut Log,
) -> Result<Series, ImportError> {
    check_size(bytes.len() as u64)?;
    foreign::check_signature(bytes)?;
    let decoded = encoding::decode(bytes, options.encoding.as_deref(), log)?;
    foreign::check_text(&decoded)?;
    // DOS ends a file with Ctrl-Z, and a logger that lost power with zeros.
    let text = decoded
        .trim_start_matches('\u{FEFF}')
        .trim_end_matches(['\u{1A}', '\0']);
    if text.trim_start().is_empty() {
        return Err(ImportError::new("The file is empty."));
    }
    let mut records = delimiter::split(text, options.delimiter, log)?;
    let column = records.long_line_as_column();
    if let Some(column) = &column {
        records = Records::new(column, NO_DELIMITER);
    }
    let table = table::Table::find(records, options, log)?;
    let decimals = decimal::Decimals::decide(&table, options.decimal)?;

    let across = options.across.unwrap_or_else(|| across::is_likely(&table));
    if across || table.width() > 1 {
        let choices = [("false", "down a column"), ("true", "along a row")];
        log.guess(
            Switch::Across,
            "A series runs",
            &across.to_string(),
            &choices,
        );
    }
    let mut draft = if across {
        across::read(&table, &decimals, options, log)?
    } else {
        down::read(&table, &decimals, options, progress, log)?
    };

    for column in &mut draft.columns {
        missing::drop_sentinels(column, options.keep_sentinels, log);
        if column.values.iter().all(|value| value.is_nan()) {
            let name = quoted(&column.name);
            return Err(ImportError::new(format!(
                "{name} has no numbers: every value is missing."
            )));
        }
    }
    Ok(Series {
        columns: draft.columns,
        time: draft.time,
        origin: Origin::from_lines(draft.lines),
        notes: Vec::new(),
    })
}
