//! Tatti's interval pruning: the paper's Algorithm 1.
//!
//! A candidate cut has a *right interval*, the range of the averages that end just before it, and
//! a *left interval*, the range of the averages that start at it. If they overlap, moving the cut
//! is at least as good, and since the left interval only grows, the candidate can go for good.
//!
//! One change from the printed algorithm: a level's first candidate is never pruned. Its cut has
//! no room to move left, and without it the algorithm can delete every candidate, as on (0, 0).

use super::border_tree::BorderTree;
use super::borders::{Averages, Extreme, Interval};
use crate::model::Problem;
use crate::model::kernel::{EXTRA, START};
use crate::model::lanes::WIDTH;
use crate::search::batch::Batch;
use crate::search::observer::Observer;
use crate::search::set_bits;
use crate::search::sweep::{Best, Feed, Sweep};
use fearless_simd::{Level, Simd, dispatch, f64x8, prelude::*};

const SUM: usize = EXTRA;
const LEFT_LOW: usize = EXTRA + 1;
const LEFT_HIGH: usize = EXTRA + 2;
const RIGHT_LOW: usize = EXTRA + 3;
const RIGHT_HIGH: usize = EXTRA + 4;

pub struct IntervalPruning<'a, O> {
    /// The paper's C.
    candidates: Batch<'a>,
    statistics: &'a [f64],
    averages: Averages,
    /// The trees for the low and the high end of a right interval.
    trees: [BorderTree; 2],
    dead: Vec<usize>,
    observer: O,
}

impl<'a, O: Observer> IntervalPruning<'a, O> {
    pub fn new(problem: &'a Problem, statistics: &'a [f64], observer: O) -> Self {
        Self {
            candidates: Batch::new(problem, &[SUM, LEFT_LOW, LEFT_HIGH, RIGHT_LOW, RIGHT_HIGH]),
            statistics,
            averages: Averages::new(statistics),
            trees: [Extreme::Lowest, Extreme::Highest]
                .map(|extreme| BorderTree::new(problem.len(), extreme)),
            dead: Vec::new(),
            observer,
        }
    }

    /// Algorithm 1, SEGMENT, lines 3 to 10. `entry` is s(i − 1) and r(i − 1); the answer is u(i)
    /// and v(i). The paper maximises a score, which is a negated cost.
    fn step(&mut self, point: usize, entry: &Best) -> Best {
        if entry.exists() {
            self.add_candidate(point, entry); // line 3
        } else if self.candidates.len() == 0 {
            return Best::NONE;
        }
        for tree in &mut self.trees {
            tree.update(point, &self.averages, |_, _| {});
            if !entry.exists() {
                tree.remove(point);
            }
        }
        dispatch!(Level::new(), simd => self.find_overlaps(simd, point)); // lines 4 to 6
        self.report_intervals(point);
        self.delete_dead(point); // line 7
        let (cost, start) = self.candidates.extend(point); // lines 8 and 9
        self.observer.compared(point, start as usize, cost);
        let [low, high] = self
            .trees
            .each_ref()
            .map(|tree| self.averages.of(tree.last_border(start as usize), point));
        Best {
            cost,
            start,
            right: Interval { low, high },
        } // line 10
    }

    fn add_candidate(&mut self, point: usize, entry: &Best) {
        let right = if self.candidates.len() == 0 {
            Interval::EMPTY
        } else {
            entry.right
        };
        let left = Interval::EMPTY;
        self.candidates.push(
            point,
            entry.cost,
            &[
                (LEFT_LOW, left.low),
                (LEFT_HIGH, left.high),
                (RIGHT_LOW, right.low),
                (RIGHT_HIGH, right.high),
            ],
        );
        self.observer.born(point);
    }

    #[inline(always)]
    fn find_overlaps<S: Simd>(&mut self, simd: S, point: usize) {
        let live = self.candidates.len();
        let (statistic, end) = (
            self.statistics[point],
            f64x8::splat(simd, (point + 1) as f64),
        );
        self.dead.clear();
        for (block, first) in self.candidates.blocks().zip((0..).step_by(WIDTH)) {
            let block = &mut block[..=RIGHT_HIGH];
            let sum = block[SUM].load(simd) + statistic;
            let average = sum / (end - block[START].load(simd));
            let low = block[LEFT_LOW].load(simd).min(average);
            let high = block[LEFT_HIGH].load(simd).max(average);
            block[SUM].store(sum);
            block[LEFT_LOW].store(low);
            block[LEFT_HIGH].store(high);
            let overlap = low.simd_le(block[RIGHT_HIGH].load(simd))
                & high.simd_ge(block[RIGHT_LOW].load(simd));
            for index in set_bits(overlap.to_bitmask()).map(|lane| first + lane) {
                if index < live {
                    self.dead.push(index);
                }
            }
        }
    }

    fn report_intervals(&mut self, point: usize) {
        if self.observer.wants_intervals() {
            for index in 0..self.candidates.len() {
                let field = |field: usize| self.candidates.get(index, field);
                let right = Interval {
                    low: field(RIGHT_LOW),
                    high: field(RIGHT_HIGH),
                };
                let left = Interval {
                    low: field(LEFT_LOW),
                    high: field(LEFT_HIGH),
                };
                self.observer
                    .intervals(field(START) as usize, point, right, left);
            }
        }
    }

    fn delete_dead(&mut self, point: usize) {
        for &index in &self.dead {
            let candidate = self.candidates.get(index, START) as usize;
            for tree in &mut self.trees {
                tree.remove(candidate);
            }
            self.observer.pruned(candidate, point);
        }
        self.candidates.remove(&self.dead, 0);
    }
}

impl<O: Observer> Sweep for IntervalPruning<'_, O> {
    fn advance(&mut self, feed: &mut Feed) -> u64 {
        let mut comparisons = 0;
        feed.each(|point, entry| {
            let best = self.step(point, entry);
            comparisons += self.candidates.len() as u64;
            best
        });
        comparisons
    }
}
