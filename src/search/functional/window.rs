//! The summary of a sliding window, by merging alone: subtracting a wild value would lose digits.

use crate::model::family::{Family, Summary};

pub struct Window {
    len: usize,
    /// The summaries of the last 1, 2, 3, ... points before the `recent` ones, longest on top.
    older: Vec<Summary>,
    recent: Summary,
}

impl Window {
    pub fn new(len: usize) -> Self {
        Self {
            len,
            older: Vec::new(),
            recent: Summary::default(),
        }
    }

    /// The summary of the window that ends at `last`, which must rise by one with each call.
    #[inline(always)]
    pub fn slide<F: Family>(&mut self, family: &F, last: usize) -> Summary {
        if self.older.is_empty() {
            let mut suffix = Summary::default();
            for point in (last + 1 - self.len..=last).rev() {
                suffix = F::merge(suffix, family.summary(point));
                self.older.push(suffix);
            }
            self.recent = Summary::default();
        } else {
            self.recent = F::merge(self.recent, family.summary(last));
        }
        self.older
            .pop()
            .map_or(self.recent, |older| F::merge(self.recent, older))
    }
}
