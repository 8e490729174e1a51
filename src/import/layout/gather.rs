//! Walks the rows once and gathers the values of the chosen series.

use super::selection::{Menu, Pick};
use super::{groups::UNUSED, order::Draft, values::ValueReader};
use crate::import::cell::Kind;
use crate::import::{ImportError, Log, limits};
use crate::series::TimeAxis;

pub fn read(
    menu: &Menu,
    picks: &[Pick],
    mut time: Option<TimeAxis>,
    progress: &mut dyn FnMut(f64),
    log: &mut Log,
) -> Result<Draft, ImportError> {
    let table = menu.table;
    let chosen: Vec<u32> = picks.iter().filter_map(|pick| pick.group).collect();
    let times = time.as_ref().map(|time| &*time.values);
    let slots = menu.groups.map(|all| (all, all.slots(&chosen, times)));
    let rows = slots.as_ref().map_or(0, |(_, (_, rows))| *rows);
    limits::check_values(rows.saturating_mul(picks.len()))?;
    let mut lines = vec![0; rows];
    let mut readers = Vec::new();
    for &pick in picks {
        readers.push((pick, reader(menu, pick, log), vec![f64::NAN; rows]));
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
    skipped.log(table, log);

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

pub fn reader<'m>(menu: &Menu<'m>, pick: Pick, log: &mut Log) -> ValueReader<'m> {
    let table = menu.table;
    if !menu.counted && table.columns.kinds[pick.column] != Kind::Duration {
        table.decimals.log(pick.column, log);
    }
    let sample: Vec<&str> = table.sampled(pick.column).collect();
    let mut reader = ValueReader::new(&menu.name(pick), table, pick.column, &sample);
    reader.counts = menu.counted;
    reader
}
