//! The best segmentation when each segment has a price: a shortest path, found in one sweep.

use super::back_pointers::BackPointers;
use super::sweep::{Best, Feed};
use super::{Progress, Search, Segmentation, pairs, stretches};

impl Search<'_> {
    /// `penalty` is in the search's units. The answer's cost leaves it out.
    pub fn penalised(&self, penalty: f64, progress: Progress) -> Segmentation {
        let (len, min_length) = (self.problem.len(), self.problem.min_length());
        // No cut gains this much. Keeping it finite keeps the candidates' ranges finite too.
        let mut feed = Feed::with_penalty(penalty.min(1e100));
        let mut sweep = self.sweep(());
        let (mut back_pointers, mut comparisons, mut done) = (BackPointers::default(), 0, 0);
        for points in stretches(len) {
            feed.cells.resize(points, Best::NONE);
            comparisons += sweep.advance(&mut feed);
            back_pointers.extend(feed.cells.iter().map(|best| best.start), len);
            done += points;
            progress(done as f64 / len as f64);
        }
        let earlier = |&start: &usize| (start > 0).then(|| back_pointers.start(start));
        let mut starts: Vec<usize> = std::iter::successors(earlier(&len), earlier).collect();
        starts.reverse();
        let unpruned_comparisons =
            (len + 1 - min_length) as u64 + pairs((len + 1).saturating_sub(2 * min_length));
        let mut best = Segmentation {
            starts,
            len,
            cost: 0.0,
            comparisons,
            unpruned_comparisons,
        };
        // Subtracting the penalties from the path's length would lose the digits of a good fit.
        best.cost = best
            .segments()
            .map(|points| self.problem.cost(points))
            .sum();
        best
    }
}
