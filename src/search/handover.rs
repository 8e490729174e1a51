//! Functional pruning is the fastest for one parameter, except on a smooth monotone stretch, where
//! nearly every candidate is best for some mean. There it hands over to the block search.

use super::Search;
use super::blocks::BlockSearch;
use super::sweep::{Feed, Sweep};
use std::sync::atomic::Ordering;

/// At their slowest, blocks take as long for a point as functional pruning with this many pieces.
const BREAK_EVEN: u64 = 300;

pub struct Handover<'a> {
    search: &'a Search<'a>,
    sweep: Box<dyn Sweep + 'a>,
    /// The entries so far, until the blocks take them.
    entries: Option<Vec<f64>>,
    comparisons: u64,
}

impl<'a> Handover<'a> {
    pub fn new(search: &'a Search<'a>, functional: Box<dyn Sweep + 'a>) -> Self {
        let entries = Some(Vec::with_capacity(search.problem.len()));
        Self {
            search,
            sweep: functional,
            entries,
            comparisons: 0,
        }
    }
}

impl Sweep for Handover<'_> {
    fn advance(&mut self, feed: &mut Feed) -> u64 {
        let Some(entries) = &mut self.entries else {
            return self.sweep.advance(feed);
        };
        let comparisons = feed.noting_entries(entries, |feed| self.sweep.advance(feed));
        self.comparisons += comparisons;
        // There is no way back, so wait until the time spent would have paid for all the rest.
        let (problem, points) = (self.search.problem, feed.cells.len() as u64);
        let left = (problem.len() - entries.len()) as u64;
        let is_due = left > points
            && comparisons > BREAK_EVEN * points
            && self.comparisons > BREAK_EVEN * left;
        if let Some(entries) = self.entries.take_if(|_| is_due) {
            self.sweep = Box::new(BlockSearch::after(problem, &self.search.summaries, entries));
            self.search.handed_over.store(true, Ordering::Relaxed);
        }
        comparisons
    }
}
