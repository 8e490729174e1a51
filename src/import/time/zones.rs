//! A column of times whose offset from UTC changes, as it does for summer time.

use crate::import::{Log, quoted};
use crate::series::{TimeAxis, TimeKind};

/// Each row at which the offset changes, and the new offset in seconds.
#[derive(Default)]
pub struct Zones(Vec<(usize, i32)>);

impl Zones {
    pub fn hear(&mut self, row: usize, offset: i32) {
        if self.0.last().is_none_or(|last| last.1 != offset) {
            self.0.push((row, offset));
        }
    }

    /// Times with several offsets are in UTC. Gathered `by_date`, they go back to the file's own
    /// clock, so that a day runs from its midnight to the next.
    pub fn settle(&self, time: &mut TimeAxis, by_date: bool, log: &mut Log) {
        if self.0.len() < 2 {
            return;
        }
        let outcome = if by_date {
            let ends = self.0[1..].iter().map(|next| next.0);
            for (&(start, offset), end) in self.0.iter().zip(ends.chain([time.values.len()])) {
                for time in &mut time.values[start..end] {
                    *time += f64::from(offset);
                }
            }
            time.kind = TimeKind::DateTime { offset: None };
            "and each counts under the date that it shows"
        } else {
            "so they are shown in UTC"
        };
        let name = quoted(&time.name);
        log.note(format!(
            "The times in {name} have more than one offset, {outcome}."
        ));
    }
}
