//! Reads series that run down columns: plain tables, long files and calendar grids.

use super::decimal::Decimals;
use super::error::ImportError;
use super::grid::Grid;
use super::groups::{self, Groups, UNUSED};
use super::log::{Log, listed, quoted};
use super::options::{NONE, ReadOptions, Switch};
use super::order::Draft;
use super::profile::{Merit, Profile};
use super::reading::{Role, SeriesChoice};
use super::selection::{Menu, Pick, Request};
use super::table::Table;
use super::time_source::{Form, TimeSource};
use super::values::ValueReader;
use super::{limits, time_choice, times};
use crate::series::TimeAxis;

pub(super) fn read<'a>(
    table: &Table<'a>,
    decimals: &Decimals,
    options: &'a ReadOptions,
    progress: &mut dyn FnMut(f64),
    log: &mut Log,
) -> Result<Draft, ImportError> {
    let profiles = Profile::all(table, decimals);
    let mut requests: Vec<Request> = options
        .columns
        .iter()
        .map(|name| Request::parse(name, table))
        .collect();
    let named: Vec<usize> = requests
        .iter()
        .filter_map(|request| request.column)
        .collect();
    let choice = time_choice::choose(
        table,
        &profiles,
        decimals,
        options.time.as_deref(),
        &named,
        log,
    )?;
    let merit = |column: usize| profiles[column].merit(table, column, choice.tells_time[column]);
    let merits: Vec<Merit> = (0..table.width()).map(merit).collect();
    let mut default = default_column(table, &merits, choice.source.as_ref(), !named.is_empty())?;

    if named.is_empty() && merits[default] == Merit::Bookkeeping && table.width() > 1 {
        let name = quoted(&table.names[default]);
        log.note(format!("{name} looks like an index, an identifier or a time, but no other column is a measurement."));
    }

    let yearly = |source: &TimeSource| {
        source.form == Form::Year && profiles[source.columns[0]].is_whole_within(0.0, 9999.0)
    };
    let grid = Grid::find(table).filter(|_| choice.source.as_ref().is_some_and(yearly));
    let mut unrolled = false;
    if let Some(grid) = &grid {
        let summary = grid.summary(&profiles);
        default = summary.unwrap_or(default);
        let asked = requests
            .iter()
            .position(|request| request.label == Some(&grid.name));
        unrolled =
            asked.is_some() || summary.is_none() && requests.iter().all(|r| r.column.is_none());
        asked.map(|index| requests.remove(index));
        if unrolled && requests.iter().any(|request| request.column.is_some()) {
            let name = quoted(&grid.name);
            return Err(ImportError::new(format!(
                "{name} has its own time axis, so choose it alone."
            )));
        }
        if unrolled {
            requests.extend(grid.columns.clone().map(|column| Request {
                column: Some(column),
                label: None,
            }));
        }
    }

    // Listed now, so that the user can choose another series if this one fails.
    let mut menu = Menu {
        table,
        merits: &merits,
        groups: None,
        default,
    };
    log.reading.series = menu.choices(&[]);
    let time = match &choice.source {
        Some(source) => read_time(
            table,
            source,
            options,
            &mut |done| progress(done / 2.0),
            log,
        )?,
        None => None,
    };
    let mut taken = choice.tells_time;
    for &column in if named.is_empty() {
        std::slice::from_ref(&default)
    } else {
        &named
    } {
        taken[column] = true;
    }
    let search = groups::Search {
        table,
        profiles: &profiles,
        taken: &taken,
        times: time.as_ref().map(|time| &*time.values),
    };
    let mentioned = requests.iter().find_map(|request| request.label);
    let groups = search.run(options.group.as_deref(), mentioned, log)?;
    menu.groups = groups.as_ref();
    let picks = menu.picks(&requests)?;
    if unrolled && picks.iter().any(|pick| pick.group != picks[0].group) {
        return Err(ImportError::new(
            "Only one series at a time can be unrolled.",
        ));
    }

    log.reading.series = menu.choices(if unrolled { &[] } else { &picks });
    if let Some(grid) = &grid {
        log.reading.series.push(SeriesChoice {
            name: grid.name.clone(),
            text: false,
            selected: unrolled,
        });
    }
    log.reading.preview.mark(
        &picks.iter().map(|pick| pick.column).collect::<Vec<_>>(),
        Role::Value,
    );
    if let Some(source) = choice.source.filter(|_| time.is_some()) {
        log.reading.preview.mark(&source.columns, Role::Time);
    }
    if let Some(groups) = &groups {
        log.reading.preview.mark(&groups.columns, Role::Group);
        if mentioned.is_none() {
            note_groups(table, groups, log);
        }
    }

    let from = if time.is_some() { 0.5 } else { 0.0 };
    let progress = &mut |done| progress(from + done * (1.0 - from));
    let mut draft = read_values(table, &menu, &picks, time, decimals, options, progress, log)?;
    draft.put_in_order(options.sort, log);
    if let Some(grid) = grid.filter(|_| unrolled) {
        grid.unroll(&mut draft);
    }
    Ok(draft)
}

/// The first of the best columns.
fn default_column(
    table: &Table,
    merits: &[Merit],
    time: Option<&TimeSource>,
    named: bool,
) -> Result<usize, ImportError> {
    let free = |column: &usize| time.is_none_or(|time| !time.columns.contains(column));
    // Of two counting columns, the first is the index.
    let place = |column: usize| {
        if merits[column] == Merit::Bookkeeping {
            merits.len() - column
        } else {
            column
        }
    };
    match (0..merits.len())
        .filter(free)
        .min_by_key(|&column| (merits[column], place(column)))
    {
        Some(column) if merits[column] < Merit::Useless => Ok(column),
        _ if named => Ok(0),
        _ if table.header.is_empty() && table.sample.len() == 1 => Err(ImportError::new(format!(
            "The file has no rows of data, only the line {}, which holds no numbers.",
            quoted(table.sample[0].raw)
        ))),
        _ => Err(ImportError::new(format!(
            "The file has no column of numbers. Its data begin on line {} with {}.",
            table.body.line(),
            quoted(table.body.clone().next().unwrap_or_default().raw)
        ))),
    }
}

/// A column that was only guessed to be the time is dropped, with a note, if it turns out not to be.
fn read_time(
    table: &Table,
    source: &TimeSource,
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
    log: &mut Log,
) -> Result<Option<TimeAxis>, ImportError> {
    let unnamed = source
        .columns
        .iter()
        .all(|&column| table.given_name(column).is_empty());
    let name = if unnamed {
        "time".into()
    } else {
        source.name(&table.names)
    };
    match times::read(
        &mut |visit| table.walk(progress, visit).map(drop),
        source,
        &name,
        options.day_first,
        log,
    )? {
        Ok(time) => Ok(Some(time)),
        Err(error) if options.time.is_some() || options.day_first.is_some() => Err(error),
        Err(error) => {
            log.note(format!(
                "{error} The rows are numbered instead, in the file's order."
            ));
            for guess in log
                .reading
                .guesses
                .iter_mut()
                .filter(|guess| guess.switch == Switch::Time)
            {
                guess.value = NONE.into();
            }
            Ok(None)
        }
    }
}

fn note_groups(table: &Table, groups: &Groups, log: &mut Log) {
    let by: Vec<String> = groups
        .columns
        .iter()
        .map(|&column| table.names[column].clone())
        .collect();
    let note = format!(
        "The file stacks {} series, told apart by {}: {}. The first is read; choose another by its name.",
        groups.names.len(),
        listed(&by),
        listed(&groups.names),
    );
    log.offer(note, "Read all rows as one series", Switch::Group, NONE);
}

#[expect(
    clippy::too_many_arguments,
    reason = "the last step needs what every earlier one found"
)]
fn read_values<'a>(
    table: &Table<'a>,
    menu: &Menu,
    picks: &[Pick],
    mut time: Option<TimeAxis>,
    decimals: &Decimals,
    options: &'a ReadOptions,
    progress: &mut dyn FnMut(f64),
    log: &mut Log,
) -> Result<Draft, ImportError> {
    let chosen: Vec<u32> = picks.iter().filter_map(|pick| pick.group).collect();
    let slots = menu.groups.map(|groups| {
        (
            groups,
            groups.slots(&chosen, time.as_ref().map(|time| &*time.values)),
        )
    });
    let rows = slots.as_ref().map_or(0, |(_, (_, rows))| *rows);
    limits::check_values(rows.saturating_mul(picks.len()))?;
    let mut lines = vec![0; rows];
    let mut readers = Vec::new();
    for &pick in picks {
        let (kind, mark) = (table.shape.kinds[pick.column], decimals.mark(pick.column));
        decimals.log(pick.column, log);
        let sample: Vec<&str> = table.sampled(pick.column).collect();
        let reader = ValueReader::new(&menu.name(pick), kind, mark, &sample, &options.missing);
        readers.push((pick, reader, vec![f64::NAN; rows]));
    }

    let mut row = 0;
    let skipped = table.walk(progress, &mut |record| {
        match &slots {
            None => {
                limits::check_values((row + 1) * readers.len())?;
                lines.push(record.line as u32);
                for (pick, reader, values) in &mut readers {
                    values.push(reader.read(record.cell(pick.column), record.line)?);
                }
            }
            Some((_, (slots, _))) if slots[row] == UNUSED => {}
            Some((groups, (slots, _))) => {
                let slot = slots[row] as usize;
                lines[slot] = record.line as u32;
                for (pick, reader, values) in &mut readers {
                    if pick.group == Some(groups.of_row[row]) {
                        values[slot] = reader.read(record.cell(pick.column), record.line)?;
                    }
                }
            }
        }
        row += 1;
        Ok(())
    })?;
    skipped.log(options.skip_empty_rows, log);

    if let (Some(time), Some((_, (slots, _)))) = (&mut time, &slots) {
        let of_file = std::mem::replace(&mut time.values, vec![0.0; rows]);
        for (&slot, value) in slots
            .iter()
            .zip(of_file)
            .filter(|(slot, _)| **slot != UNUSED)
        {
            time.values[slot as usize] = value;
        }
    }
    let columns = readers
        .into_iter()
        .map(|(_, reader, values)| reader.finish(values, log));
    Ok(Draft {
        columns: columns.collect(),
        time,
        lines,
    })
}
