//! Turns the names that the user gave into columns and groups, and lists what can be chosen.

use super::groups::Groups;
use crate::import::cell::Kind;
use crate::import::reading::SeriesChoice;
use crate::import::table::{Merit, TextTable, names};
use crate::import::{ImportError, limits, quoted};

/// One name that the user gave: a column, a label, or `label: column`.
#[derive(Clone, Copy)]
pub struct Request<'r> {
    pub column: Option<usize>,
    pub label: Option<&'r str>,
}

/// One series to read.
#[derive(Clone, Copy, PartialEq)]
pub struct Pick {
    pub column: usize,
    pub group: Option<u32>,
}

impl<'r> Request<'r> {
    pub fn column(column: usize) -> Self {
        let (column, label) = (Some(column), None);
        Self { column, label }
    }

    pub fn parse(name: &'r str, table: &TextTable) -> Self {
        let short = || names::by_name(&table.short_names, name);
        if let Some(column) = names::find(&table.names, name).or_else(short) {
            return Self::column(column);
        }
        let events = super::events::name(table);
        if name == events {
            return Self {
                column: None,
                label: None,
            };
        }
        if let Some(label) = name
            .strip_suffix(events)
            .and_then(|name| name.strip_suffix(": "))
        {
            return Self {
                column: None,
                label: Some(label),
            };
        }
        let both = name.match_indices(": ").find_map(|(at, _)| {
            let column = names::by_name(&table.names, &name[at + 2..])?;
            let (column, label) = (Some(column), Some(&name[..at]));
            Some(Self { column, label })
        });
        let (column, label) = (None, Some(name));
        both.unwrap_or(Self { column, label })
    }
}

/// The series that a table offers.
pub struct Menu<'m> {
    pub table: &'m TextTable<'m>,
    pub merits: &'m [Merit],
    pub groups: Option<&'m Groups>,
    /// The column to read where none is named.
    pub default: usize,
    /// The default is the time column, which stands for the count of the rows.
    pub counted: bool,
    /// The column of trials or exposure.
    pub denominator: Option<usize>,
}

impl Menu<'_> {
    /// Columns and labels that are named separately combine, each with each.
    pub fn picks(&self, requests: &[Request]) -> Result<Vec<Pick>, ImportError> {
        let (mut picks, mut columns, mut groups) = (Vec::new(), Vec::new(), Vec::new());
        for request in requests {
            let group = request.label.map(|label| self.group(label)).transpose()?;
            match (request.column, group) {
                (Some(column), Some(_)) => picks.push(Pick { column, group }),
                (Some(column), None) => columns.push(column),
                (None, _) => groups.push(group),
            }
        }
        if picks.is_empty() || !columns.is_empty() || !groups.is_empty() {
            if columns.is_empty() {
                columns.push(self.default);
            }
            if groups.is_empty() {
                groups.push(self.groups.map(Groups::first_series));
            }
        }
        for group in groups {
            picks.extend(columns.iter().map(|&column| Pick { column, group }));
        }
        if let Some(index) = (1..picks.len()).find(|&index| picks[..index].contains(&picks[index]))
        {
            return Err(ImportError::new(format!(
                "{} is chosen twice.",
                quoted(&self.name(picks[index]))
            )));
        }
        match picks
            .iter()
            .find(|pick| self.table.columns.kinds[pick.column] == Kind::Time && !self.counted)
        {
            Some(pick) => Err(ImportError::new(format!(
                "{} holds dates or times, not numbers to analyse.",
                quoted(&self.table.names[pick.column])
            ))),
            None => Ok(picks),
        }
    }

    /// The denominator that goes with `picks`, if the options name one.
    pub fn denominator_of(&self, picks: &[Pick]) -> Result<Option<Pick>, ImportError> {
        let group = picks[0].group;
        if self.denominator.is_some() && picks.iter().any(|pick| pick.group != group) {
            return Err(ImportError::new(
                "Series of different groups each have their own denominator. Choose one at a time.",
            ));
        }
        Ok(self.denominator.map(|column| Pick { column, group }))
    }

    /// The series to read one by one, column after column: those named, or else every measurement.
    /// Where no group is named, each column stands for all its groups.
    pub fn each(&self, requests: &[Request]) -> Result<Vec<Pick>, ImportError> {
        let picks = self.picks(requests)?;
        if requests.iter().any(|request| request.label.is_some()) {
            return Ok(picks);
        }
        let measures = |&column: &usize| match self.merits[column] {
            Merit::Empty => !self.table.is_all_sampled(),
            merit => merit <= Merit::Constant || column == self.default,
        };
        let mut columns: Vec<usize> = match self.groups {
            _ if !requests.is_empty() => picks.iter().map(|pick| pick.column).collect(),
            Some(_) => self.measurements().collect(),
            None => (0..self.merits.len()).filter(measures).collect(),
        };
        columns.retain(|&column| Some(column) != self.denominator);
        let groups = self.groups.map_or(1, |groups| groups.names.len());
        limits::check_series(columns.len().saturating_mul(groups))?;
        let of_column = |column| {
            (0..groups as u32).map(move |group| Pick {
                column,
                group: self.groups.map(|_| group),
            })
        };
        Ok(columns.into_iter().flat_map(of_column).collect())
    }

    fn group(&self, label: &str) -> Result<u32, ImportError> {
        let Some(groups) = self.groups else {
            return Err(names::unknown("column", label, &self.table.names));
        };
        let all = || [&self.table.names[..], &groups.names].concat();
        groups
            .find(label)
            .ok_or_else(|| names::unknown("column or series", label, &all()))
    }

    /// A label alone names a group's default column, unless it could be taken for a column.
    pub fn name(&self, pick: Pick) -> String {
        let counts = self.counted && pick.column == self.default;
        let column = if counts {
            super::events::name(self.table)
        } else {
            &self.table.names[pick.column]
        };
        let Some((groups, group)) = self.groups.zip(pick.group) else {
            return column.into();
        };
        let label = &groups.names[group as usize];
        let numeric = label.bytes().all(|byte| byte.is_ascii_digit());
        let only = pick.column == self.default && self.measurements().nth(1).is_none();
        if only && !numeric && names::find(&self.table.names, label).is_none() {
            label.clone()
        } else {
            format!("{label}: {column}")
        }
    }

    fn measurements(&self) -> impl Iterator<Item = usize> {
        (0..self.merits.len()).filter(|&column| {
            self.merits[column] <= Merit::Doubtful && !self.counted || column == self.default
        })
    }

    pub fn choices(&self, picks: &[Pick]) -> Vec<SeriesChoice> {
        let mut offered: Vec<Pick> = match self.groups {
            None => (0..self.merits.len())
                .filter(|&column| match self.merits[column] {
                    _ if self.counted && column == self.default => true,
                    Merit::Empty => !self.table.is_all_sampled(),
                    merit => merit != Merit::Useless,
                })
                .map(|column| Pick {
                    column,
                    group: None,
                })
                .collect(),
            Some(groups) => (0..groups.names.len() as u32)
                .flat_map(|group| {
                    self.measurements().map(move |column| Pick {
                        column,
                        group: Some(group),
                    })
                })
                .take(limits::MAX_SERIES)
                .collect(),
        };
        for pick in picks {
            if !offered.contains(pick) {
                offered.push(*pick);
            }
        }
        let choice = |pick: Pick| SeriesChoice {
            name: self.name(pick),
            text: self.table.columns.kinds[pick.column] == Kind::Text,
            selected: picks.contains(&pick),
        };
        offered.into_iter().map(choice).collect()
    }
}
