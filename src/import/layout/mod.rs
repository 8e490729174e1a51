//! From a table to a series, whichever way the series run.

mod across;
mod down;
mod events;
mod gather;
mod grid;
mod groups;
mod order;
mod periods;
mod selection;
mod values;

use crate::import::cell::missing;
use crate::import::table::TextTable;
use crate::import::time::LostTime;
use crate::import::{ImportError, Log, Switch, quoted};
use crate::series::{Origin, Series};
use events::Counted;
use order::Draft;

/// The rows of the chosen series, in the file's order.
#[derive(Default)]
struct Rows {
    draft: Draft,
    lost: Option<LostTime>,
    counted: Counted,
    /// The labels of the events, if they recur.
    labels: Option<Draft>,
    /// The calendar grid whose columns are to become one.
    grid: Option<grid::Grid>,
}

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
    let Rows {
        mut draft,
        lost,
        counted,
        labels,
        grid,
    } = if across {
        Rows {
            draft: across::read(table, log)?,
            ..Rows::default()
        }
    } else {
        down::read(table, progress, log)?
    };
    // Periods come in order whatever the order of their rows.
    if counted == Counted::No && !options.gathers() {
        draft.put_in_order(options, lost.as_ref(), log);
    }
    if let Some(grid) = grid {
        grid.unroll(&mut draft);
    }

    for column in &mut draft.columns {
        missing::drop_sentinels(column, options.keep_sentinels, log);
        if column.values.iter().all(|value| value.is_nan()) {
            let name = quoted(&column.name);
            return Err(ImportError::new(format!(
                "{name} has no numbers: every value is missing."
            )));
        }
    }
    let ungathered = labels.map(|mut labels| {
        let mut log = Log {
            notes: log.notes.clone(),
            ..Log::default()
        };
        labels.put_in_order(options, None, &mut log);
        Series {
            notes: log.notes,
            ..series(labels)
        }
        .into()
    });
    periods::apply(&mut draft, counted, options, log)?;
    Ok(Series {
        ungathered,
        ..series(draft)
    })
}

fn series(draft: Draft) -> Series {
    Series {
        columns: draft.columns,
        time: draft.time,
        origin: Origin::from_lines(draft.lines),
        ..Series::default()
    }
}
