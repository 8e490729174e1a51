//! The lower envelope of the candidates' costs, as functions of the last segment's mean.
//!
//! The envelope is a row of *pieces*, each a range of means and the candidate that is best there.
//! A new point adds the same function to every candidate, so the ranges stay where they are. A new
//! candidate is a flat line: it takes over wherever the envelope stands above it, which is nearly
//! always just the two ends.

use super::pieces::{Piece, Pieces, Survey};
use crate::model::family::{Family, Side, Summary, Theta};
use crate::model::lanes::splat3;
use crate::search::Interval;
use fearless_simd::{Simd, f64x2};
use std::ops::Range;

pub struct Envelope<'a, S: Simd, F> {
    simd: S,
    family: &'a F,
    pieces: Pieces<S>,
    /// The cost that `extend` was told to expect of the next candidate, and the survey for it.
    survey: Option<(f64, Survey)>,
    /// The slot of the last winner, which usually wins again.
    winner: usize,
}

impl<'a, S: Simd, F: Family> Envelope<'a, S, F> {
    pub fn new(simd: S, family: &'a F) -> Self {
        Self {
            simd,
            family,
            pieces: Pieces::new(simd),
            survey: None,
            winner: 0,
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.pieces.slots.end - self.pieces.slots.start
    }

    pub fn pieces(&self) -> impl Iterator<Item = Piece> {
        self.pieces.slots.clone().map(|slot| self.pieces.get(slot))
    }

    /// Adds a point to every segment, and returns the least total with its candidate. Knowing the
    /// cost of the next candidate saves a pass.
    #[inline(always)]
    pub fn extend(&mut self, point: usize, next_cost: Option<f64>) -> (f64, usize) {
        let added = self.family.summary(point);
        let least;
        (least, self.survey) = match next_cost {
            Some(line) => {
                let (least, survey) = self.pieces.pass::<F, true, true>(self.family, added, line);
                (least, Some((line, survey)))
            }
            None => (
                self.pieces
                    .pass::<F, true, false>(self.family, added, 0.0)
                    .0,
                None,
            ),
        };
        if !self.pieces.slots.contains(&self.winner) || self.pieces.get(self.winner).total != least
        {
            self.winner = self.pieces.find(least);
        }
        (least, self.pieces.get(self.winner).start)
    }

    /// The last winner's total if its segment takes in `point`.
    #[inline(always)]
    pub fn winner_with(&self, point: usize) -> Option<f64> {
        if !self.pieces.slots.contains(&self.winner) {
            return None;
        }
        let winner = self.pieces.get(self.winner);
        let summary = F::merge(winner.summary, self.family.summary(point));
        Some(
            winner.base
                + self
                    .family
                    .least_cost::<S, f64x2<S>>(splat3(self.simd, summary))[0],
        )
    }

    #[inline(always)]
    pub fn best_with(&self, added: Summary) -> (f64, usize) {
        self.pieces.best_with(self.family, added)
    }

    /// Lays a flat line at `cost` across the envelope, for the candidate that begins at `start`.
    /// At an end where the next candidate, at `next_cost` or less, will beat it at once, it is not
    /// laid at all.
    #[inline(always)]
    pub fn insert(&mut self, start: usize, cost: f64, next_cost: Option<f64>) {
        if !self.pieces.has_room() {
            self.pieces.recentre();
            self.survey = None;
        }
        let Survey {
            mut first,
            mut last,
            edges_below,
        } = match self.survey {
            Some((line, survey)) if line == cost => survey,
            _ => {
                self.pieces
                    .pass::<F, false, true>(self.family, [0.0; 3], cost)
                    .1
            }
        };
        if first > last {
            let slot = self.pieces.slots.start;
            self.pieces.begin(slot, start, cost);
            return self.keep(slot..slot + 1);
        }
        let mut ends = next_cost.map_or(BOTH_ENDS, |next_cost| {
            self.ends_worth_taking(first, last, start, next_cost - cost)
        });
        if edges_below != last - first {
            last = self.fill_gaps(first, last, start, cost);
        }
        // Usually just one end is left, so the side is a value here rather than a branch to guess.
        while ends != 0 {
            let high = usize::from(ends & LOW_END == 0);
            ends &= ends - 1;
            let side = if high == 1 { Side::High } else { Side::Low };
            let outermost = std::hint::select_unpredictable(high == 1, last, first);
            let edge = self.reach(outermost, cost, side);
            if edge.mean != self.family.domain()[high].mean {
                self.pieces.begin(outermost + 2 * high - 1, start, cost);
                self.set_edge(outermost + high - 1, edge);
                (first, last) = (first + high - 1, last + high);
            }
        }
        self.keep(first..last + 1);
    }

    /// The new candidate's ends lie beyond the inner edges of the outermost survivors. If its first
    /// point lies on the other side of such an edge, and costs more than `rise` there, it costs
    /// still more further out, where the next candidate is therefore better for good.
    #[inline(always)]
    fn ends_worth_taking(&self, first: usize, last: usize, start: usize, rise: f64) -> usize {
        let (point, statistic) = (self.family.summary(start), self.family.statistics()[start]);
        let (low_edge, high_edge) = (self.pieces.get(first).high, self.pieces.get(last - 1).high);
        let low_lost = (statistic >= low_edge.mean)
            & (F::cost_at(point, low_edge) >= rise)
            & (first + 1 < self.pieces.slots.end);
        let high_lost = (statistic <= high_edge.mean)
            & (F::cost_at(point, high_edge) >= rise)
            & (last > self.pieces.slots.start);
        usize::from(!low_lost) * LOW_END + usize::from(!high_lost) * HIGH_END
    }

    /// Gives the new candidate the stretches between survivors, from the highest down, so that the
    /// slots still to be visited do not move. Returns the last survivor's new slot.
    #[inline(always)]
    fn fill_gaps(&mut self, first: usize, mut last: usize, start: usize, cost: f64) -> usize {
        let mut visited = last;
        while let Some(edge) = self.pieces.last_edge_above(first..visited) {
            let (below, above) = (
                self.pieces.last_alive(first..edge + 1).unwrap_or(first),
                edge + 1,
            );
            let edges = [
                self.reach(below, cost, Side::High),
                self.reach(above, cost, Side::Low),
            ];
            self.pieces.shift(above..last + 1, below + 2);
            last = last - above + below + 2;
            self.pieces.begin(below + 1, start, cost);
            self.set_edge(below, edges[0]);
            self.set_edge(below + 1, edges[1]);
            visited = below;
        }
        last
    }

    /// Drops the pieces at the ends that cannot win while the statistics stay within `future`.
    /// A winner's mean lies in its own range, and its mean only moves towards the points added.
    #[inline(always)]
    pub fn trim(&mut self, future: Interval) {
        let Range { mut start, mut end } = self.pieces.slots;
        while start + 1 < end && self.pieces.get(start).high.mean < future.low.min(self.mean(start))
        {
            start += 1;
        }
        while start + 1 < end && self.pieces.get(end - 1).low > future.high.max(self.mean(end - 1))
        {
            end -= 1;
        }
        if (start..end) != self.pieces.slots {
            self.keep(start..end);
        }
    }

    #[inline(always)]
    fn mean(&self, slot: usize) -> f64 {
        self.family
            .mean::<S, S::f64s>(splat3(self.simd, self.pieces.get(slot).summary))[0]
    }

    /// Where a piece's cost climbs to `cost`.
    #[inline(always)]
    fn reach(&self, slot: usize, cost: f64, side: Side) -> Theta {
        let piece = self.pieces.get(slot);
        let slack = if cost > piece.total {
            cost - piece.total
        } else {
            0.0
        };
        self.family
            .reach(piece.summary, cost - piece.base, slack, side)
    }

    /// Sets the edge between a slot and the next.
    #[inline(always)]
    fn set_edge(&mut self, slot: usize, edge: Theta) {
        self.pieces.set_high::<F>(slot, edge);
        self.pieces.set_low(slot + 1, edge.mean);
    }

    /// Keeps only `slots`, and stretches the outer two to the ends of the domain.
    #[inline(always)]
    fn keep(&mut self, slots: Range<usize>) {
        let [lowest, highest] = self.family.domain();
        self.pieces.set_low(slots.start, lowest.mean);
        // No piece lies beyond the last edge, so it is given a cost that is never below a line.
        self.pieces
            .set_high::<F>(slots.end - 1, Theta::new(highest.mean, 0.0, f64::INFINITY));
        self.pieces.occupy(slots);
        self.survey = None;
    }
}

const LOW_END: usize = 1;
const HIGH_END: usize = 2;
const BOTH_ENDS: usize = LOW_END | HIGH_END;
