//! When only the answer for K segments is wanted, two levels need no search: the first has one
//! candidate, and the last only one point to answer for.

use crate::search::sweep::{Best, Feed, Sweep};
use crate::search::{Levels, Progress, Search};

impl Search<'_> {
    /// Like [`Search::levels`], but the last level is right only for the whole series.
    pub(super) fn last_level(&self, segments: usize, threads: usize, progress: Progress) -> Levels {
        let [heads, tails] = &self.problem.running_costs(0..self.problem.len());
        let min_length = self.problem.min_length();
        let threads = threads.min(segments.saturating_sub(2));
        self.chain(segments, threads, progress, &|level| match level {
            1 => Box::new(First { heads, min_length }),
            _ if level == segments => Box::new(Last {
                tails,
                min_length,
                best: Best::NONE,
            }),
            _ => self.sweep(self.pruning),
        })
    }
}

struct First<'a> {
    /// The costs of the first 1, 2, 3, ... points.
    heads: &'a [f64],
    min_length: usize,
}

impl Sweep for First<'_> {
    fn advance(&mut self, feed: &mut Feed) -> u64 {
        feed.each(|point, _| {
            if point + 1 < self.min_length {
                Best::NONE
            } else {
                Best::new(self.heads[point], 0)
            }
        });
        feed.cells.len() as u64
    }
}

struct Last<'a> {
    /// The costs of the last 1, 2, 3, ... points.
    tails: &'a [f64],
    min_length: usize,
    best: Best,
}

impl Sweep for Last<'_> {
    fn advance(&mut self, feed: &mut Feed) -> u64 {
        let mut comparisons = 0;
        feed.each(|point, entry| {
            let length = self.tails.len() - point;
            if entry.exists() && length >= self.min_length {
                comparisons += 1;
                let total = entry.cost + self.tails[length - 1];
                if total < self.best.cost {
                    self.best = Best::new(total, point as u32);
                }
            }
            self.best
        });
        comparisons
    }
}
