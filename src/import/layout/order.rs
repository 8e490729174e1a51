//! Puts the rows in time order, or says why they are not.

use crate::format::plural;
use crate::import::{Log, Switch};
use crate::series::{Column, TimeAxis};

/// The series as read, with the line of each row.
pub struct Draft {
    pub columns: Vec<Column>,
    pub time: Option<TimeAxis>,
    pub lines: Vec<u32>,
}

/// The indices of `times` from earliest to latest. Equal times keep their order.
pub fn by_time(times: &[f64]) -> Vec<u32> {
    let mut order: Vec<u32> = (0..times.len() as u32).collect();
    order.sort_unstable_by(|&a, &b| {
        times[a as usize]
            .total_cmp(&times[b as usize])
            .then(a.cmp(&b))
    });
    order
}

impl Draft {
    pub fn put_in_order(&mut self, sort: Option<bool>, log: &mut Log) {
        let Some(time) = &self.time else { return };
        let times = &time.values;
        let count =
            |test: fn(&f64, &f64) -> bool| times.windows(2).filter(|p| test(&p[0], &p[1])).count();
        if times.is_sorted_by(|a, b| a < b) {
            return;
        }
        let (rises, falls, repeats) = (count(f64::lt), count(f64::gt), count(f64::eq));
        let place = |test: fn(&f64, &f64) -> bool| {
            let row = 1 + times
                .windows(2)
                .position(|p| test(&p[0], &p[1]))
                .unwrap_or(0);
            format!("line {} ({})", self.lines[row], time.label(row))
        };
        if repeats > 0 {
            let note = format!(
                "The time repeats in {}, first on {}. Each stays a row of its own.",
                plural(repeats, "row"),
                place(f64::eq)
            );
            match (falls, sort) {
                (0, None) => log.offer(note, "Sort by time", Switch::Sort, "true"),
                _ => log.note(note),
            }
        }
        let sorted = sort.unwrap_or(rises == 0);
        let choices = [("true", "by time"), ("false", "as in the file")];
        log.guess(Switch::Sort, "Row order", &sorted.to_string(), &choices);
        if falls == 0 {
            return;
        }
        if !sorted {
            let note = format!(
                "The times are out of order, first on {}. The rows keep the file's order, unsorted.",
                place(f64::gt)
            );
            return log.offer(note, "Sort by time", Switch::Sort, "true");
        }
        let order = if rises == 0 {
            let note = "The file is newest first, so its rows are reversed: row 1 is the earliest.";
            log.offer(note.into(), "Keep the file's order", Switch::Sort, "false");
            (0..times.len() as u32).rev().collect()
        } else {
            log.note("The rows are sorted by time: row 1 is the earliest.".into());
            by_time(times)
        };
        let columns = self.columns.iter_mut().map(|column| &mut column.values);
        for values in columns.chain(self.time.as_mut().map(|time| &mut time.values)) {
            *values = order.iter().map(|&row| values[row as usize]).collect();
        }
        self.lines = order.iter().map(|&row| self.lines[row as usize]).collect();
    }
}
