//! The best segmentation when each segment has a price: a shortest path, found in one sweep.

use super::back_pointers::BackPointers;
use super::sweep::{Best, Feed};
use super::{Progress, Search, Segmentation, pairs, stretches};
use std::sync::atomic::Ordering;

impl Search<'_> {
    /// `penalty` is in the search's units. The answer's cost leaves it out.
    pub fn penalised(&self, penalty: f64, progress: Progress) -> Segmentation {
        let (len, min_length) = (self.problem.len(), self.problem.min_length());
        let (starts, comparisons) = self.pass(penalty, progress, &mut |_| {});
        self.compared.fetch_add(comparisons, Ordering::Relaxed);
        Segmentation {
            comparisons,
            unpruned_comparisons: (len + 1 - min_length) as u64
                + pairs((len + 1).saturating_sub(2 * min_length)),
            ..self.segmentation(starts)
        }
    }

    /// The starts of the segments, and the comparisons made. `answered` is shown every answer.
    pub(super) fn pass(
        &self,
        penalty: f64,
        progress: Progress,
        answered: &mut dyn FnMut(&[Best]),
    ) -> (Vec<usize>, u64) {
        let len = self.problem.len();
        // No cut gains this much. Keeping it finite keeps the candidates' ranges finite too.
        let mut feed = Feed::with_penalty(penalty.min(1e100));
        // What one pass has learnt of the series holds for the next.
        let mut sweep = self.sweep(self.pruning_used());
        let (mut back_pointers, mut comparisons, mut done) = (BackPointers::default(), 0, 0);
        for points in stretches(len) {
            feed.cells.resize(points, Best::NONE);
            comparisons += sweep.advance(&mut feed);
            answered(&feed.cells);
            back_pointers.extend(feed.cells.iter().map(|best| best.start), len);
            done += points;
            progress(done as f64 / len as f64);
        }
        let earlier = |&start: &usize| (start > 0).then(|| back_pointers.start(start));
        let mut starts: Vec<usize> = std::iter::successors(earlier(&len), earlier).collect();
        starts.reverse();
        (starts, comparisons)
    }

    /// Subtracting the penalties from a pass's total would lose the digits of a good fit, so the
    /// cost is worked out afresh.
    pub(super) fn segmentation(&self, starts: Vec<usize>) -> Segmentation {
        let mut best = Segmentation {
            starts,
            len: self.problem.len(),
            cost: 0.0,
            comparisons: 0,
            unpruned_comparisons: 0,
            pruning: self.pruning_used(),
        };
        best.cost = best
            .segments()
            .map(|points| self.problem.cost(points))
            .sum();
        best
    }
}
