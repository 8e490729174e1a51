//! Reads series that run down columns: plain tables, long files and calendar grids.

use super::selection::{Menu, Pick, Request};
use super::{gather, grid::Grid, groups, order::Draft};
use crate::import::reading::{Role, SeriesChoice};
use crate::import::table::{ColumnSample, Merit, TextTable, Visit, names};
use crate::import::time::{Form, TimeChoice, TimeSource};
use crate::import::{ImportError, Log, NONE, Switch, quoted, time};
use crate::series::TimeAxis;

/// What the sample says that each column is for, before any walk over the rows.
struct Plan<'r> {
    samples: Vec<ColumnSample>,
    requests: Vec<Request<'r>>,
    time: TimeChoice,
    merits: Vec<Merit>,
    default: usize,
    /// For each column, whether it tells the time or is read, and so labels no groups.
    taken: Vec<bool>,
    grid: Option<Grid>,
    unrolled: bool,
}

pub fn read(
    table: &TextTable,
    progress: &mut dyn FnMut(f64),
    log: &mut Log,
) -> Result<Draft, ImportError> {
    let plan = Plan::make(table, log)?;
    let mut menu = Menu {
        table,
        merits: &plan.merits,
        groups: None,
        default: plan.default,
    };
    // Listed now, so that the user can choose another series if this one fails.
    log.reading.series = menu.choices(&[]);
    let time = match &plan.time.source {
        Some(source) => read_time(table, source, &mut |done| progress(done / 2.0), log)?,
        None => None,
    };
    let search = groups::Search {
        table,
        samples: &plan.samples,
        taken: &plan.taken,
        times: time.as_ref().map(|time| &*time.values),
    };
    let mentioned = plan.requests.iter().find_map(|request| request.label);
    let groups = search.run(table.options.group.as_deref(), mentioned, log)?;
    menu.groups = groups.as_ref();
    let picks = menu.picks(&plan.requests)?;
    if plan.unrolled && picks.iter().any(|pick| pick.group != picks[0].group) {
        return Err(ImportError::new(
            "Only one series at a time can be unrolled.",
        ));
    }
    plan.show(&menu, &picks, time.is_some(), log);
    if let Some(groups) = groups.as_ref().filter(|_| mentioned.is_none()) {
        groups.note(table, log);
    }

    let from = if time.is_some() { 0.5 } else { 0.0 };
    let progress = &mut |done| progress(from + done * (1.0 - from));
    let mut draft = gather::read(&menu, &picks, time, progress, log)?;
    draft.put_in_order(table.options.sort, log);
    if let Some(grid) = plan.grid.filter(|_| plan.unrolled) {
        grid.unroll(&mut draft);
    }
    Ok(draft)
}

impl<'r> Plan<'r> {
    fn make(table: &TextTable<'r>, log: &mut Log) -> Result<Self, ImportError> {
        let samples = ColumnSample::all(table);
        let names = table.options.columns.iter();
        let mut requests: Vec<_> = names.map(|name| Request::parse(name, table)).collect();
        let named: Vec<usize> = requests.iter().filter_map(|r| r.column).collect();
        let time = time::choose(table, &samples, &named, log)?;
        let merit = |column: usize| samples[column].merit(table, column, time.tells_time[column]);
        let merits: Vec<Merit> = (0..table.width()).map(merit).collect();
        let default = default_column(table, &merits, time.source.as_ref(), !named.is_empty())?;
        if named.is_empty() && merits[default] == Merit::Bookkeeping && table.width() > 1 {
            let name = quoted(&table.names[default]);
            log.note(format!("{name} looks like an index, an identifier or a time, but no other column is a measurement."));
        }

        let yearly = |source: &TimeSource| {
            source.form == Form::Year && samples[source.columns[0]].is_whole_within(0.0, 9999.0)
        };
        let grid = Grid::find(table).filter(|_| time.source.as_ref().is_some_and(yearly));
        let summary = grid.as_ref().and_then(|grid| grid.summary(&samples));
        let default = summary.unwrap_or(default);
        let unrolled = match &grid {
            Some(grid) => grid.answers(&mut requests, summary.is_some())?,
            None => false,
        };
        let mut taken = time.tells_time.clone();
        taken[default] |= named.is_empty();
        named.iter().for_each(|&column| taken[column] = true);
        Ok(Self {
            samples,
            requests,
            time,
            merits,
            default,
            taken,
            grid,
            unrolled,
        })
    }

    /// Lists the series on offer, and marks the columns in use.
    fn show(&self, menu: &Menu, picks: &[Pick], timed: bool, log: &mut Log) {
        log.reading.series = menu.choices(if self.unrolled { &[] } else { picks });
        if let Some(grid) = &self.grid {
            log.reading.series.push(SeriesChoice {
                name: grid.name.clone(),
                text: false,
                selected: self.unrolled,
            });
        }
        let preview = &mut log.reading.preview;
        preview.mark(picks.iter().map(|pick| pick.column), Role::Value);
        if let Some(source) = self.time.source.as_ref().filter(|_| timed) {
            preview.mark(source.columns.clone(), Role::Time);
        }
        if let Some(groups) = menu.groups {
            preview.mark(groups.columns.clone(), Role::Group);
        }
    }
}

/// The first of the best columns.
fn default_column(
    table: &TextTable,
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
fn read_time<'a>(
    table: &TextTable<'a>,
    source: &TimeSource,
    progress: &mut dyn FnMut(f64),
    log: &mut Log,
) -> Result<Option<TimeAxis>, ImportError> {
    let options = table.options;
    let unnamed = |&column: &usize| table.given_name(column).is_empty();
    let name = if source.columns.iter().all(unnamed) {
        "time".into()
    } else {
        names::joined(&table.names, &source.columns)
    };
    let rows = &mut |visit: Visit<'_, 'a>| table.walk(progress, visit).map(drop);
    match time::read_axis(rows, source, &name, options.day_first, log)? {
        Ok(time) => Ok(Some(time)),
        Err(error) if options.time.is_some() || options.day_first.is_some() => Err(error),
        Err(error) => {
            log.note(format!(
                "{error} The rows are numbered instead, in the file's order."
            ));
            let mut guesses = log.reading.guesses.iter_mut();
            if let Some(guess) = guesses.find(|guess| guess.switch == Switch::Time) {
                guess.value = NONE.into();
            }
            Ok(None)
        }
    }
}
