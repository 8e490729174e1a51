//! From a table to a series, whichever way the series run.

mod across;
mod down;
mod gather;
mod grid;
mod groups;
mod order;
mod selection;
mod values;

use crate::import::cell::missing;
use crate::import::table::TextTable;
use crate::import::{ImportError, Log, Switch, quoted};
use crate::series::{Origin, Series};

pub fn read(
    table: &TextTable,
    progress: &mut dyn FnMut(f64),
    log: &mut Log,
) -> Result<Series, ImportError> {
    let options = table.options;
    let across = options.across.unwrap_or_else(|| across::is_likely(table));
    if across || table.width() > 1 {
        let choices = [("false", "down a column"), ("true", "along a row")];
        let value = across.to_string();
        log.guess(Switch::Across, "A series runs", &value, &choices);
    }
    let mut draft = if across {
        across::read(table, log)?
    } else {
        down::read(table, progress, log)?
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
