//! Pruning by inequality: PELT, and its form for a fixed number of segments.
//!
//! Splitting a segment never raises its cost. So once a candidate costs as much as the entry of a
//! new one, the new one is at least as good for ever. This holds for every model.
//!
//! It drops nothing within a stretch that has no change. For two columns, `cover` fills that gap.

use super::observer::Observer;
use super::sweep::{Feed, Sweep};
use super::tatti::cover::Covers;
use super::unpruned::Candidates;
use crate::model::Problem;
use crate::model::kernel::{EXTRA, START, TOTAL};
use crate::model::lanes::WIDTH;
use fearless_simd::{Level, Simd, dispatch, f64x8, prelude::*};

/// The field for the point at which a beaten candidate may go. With a minimum length, it must
/// stay until the candidate that beat it can compete.
const EXPIRY: usize = EXTRA;
/// The field for the start of the segment before the candidate.
const PREVIOUS_START: usize = EXTRA + 1;
/// The field for the point at which the candidate is next tested for a cover.
const COVER_DUE: usize = EXTRA + 2;

/// A test for a cover takes as long as a hundred comparisons, so a candidate gets its first at
/// this age, and another each time its age has grown by this factor.
const FIRST_COVER_TEST: usize = 32;
const COVER_TEST_GROWTH: usize = 3;

/// A beaten candidate is nearly always still beaten a little later, so a large batch is checked
/// only this often.
const CHECK_EVERY: usize = 16;
const SMALL_BATCH: usize = 64;

pub struct Inequality<'a, O> {
    candidates: Candidates<'a>,
    min_length: usize,
    covers: Option<&'a Covers>,
    /// The candidates that have expired or are due a test; then those that go.
    picked: Vec<usize>,
    observer: O,
}

impl<'a, O: Observer> Inequality<'a, O> {
    pub fn new(problem: &'a Problem, covers: Option<&'a Covers>, observer: O) -> Self {
        Self {
            candidates: Candidates::new(problem, &[EXPIRY, PREVIOUS_START, COVER_DUE]),
            min_length: problem.min_length(),
            covers,
            picked: Vec::new(),
            observer,
        }
    }

    #[inline(always)]
    fn pick<S: Simd>(&mut self, simd: S, point: usize, entry_cost: f64) {
        let competing = self.candidates.competing();
        let expiry_if_beaten = f64x8::splat(simd, (point + self.min_length - 1) as f64);
        for (block, first) in self
            .candidates
            .batch
            .blocks()
            .zip((0..competing).step_by(WIDTH))
        {
            let total = block[TOTAL].load(simd);
            let beaten = total.simd_ge(entry_cost) & total.simd_lt(f64::INFINITY);
            let expiry = block[EXPIRY].load(simd);
            let expiry = beaten.select(expiry.min(expiry_if_beaten), expiry);
            block[EXPIRY].store(expiry);
            let due = expiry
                .min(block[COVER_DUE].load(simd))
                .simd_le(point as f64);
            for index in super::set_bits(due.to_bitmask()).map(|lane| first + lane) {
                if index < competing {
                    self.picked.push(index);
                }
            }
        }
    }

    fn prune(&mut self, point: usize, entry_cost: f64) {
        self.picked.clear();
        dispatch!(Level::new(), simd => self.pick(simd, point, entry_cost));
        let waiting = self.candidates.batch.len() - self.candidates.competing();
        let batch = &mut self.candidates.batch;
        self.picked.retain(|&index| {
            let (previous, cut) = (
                batch.get(index, PREVIOUS_START) as usize,
                batch.get(index, START) as usize,
            );
            let goes = batch.get(index, EXPIRY) <= point as f64
                || self
                    .covers
                    .is_some_and(|covers| covers.rule_out(previous, cut, point));
            if goes {
                self.observer.pruned(cut, point);
            } else {
                batch.set(
                    index,
                    COVER_DUE,
                    (cut + (point - cut) * COVER_TEST_GROWTH) as f64,
                );
            }
            goes
        });
        batch.remove(&self.picked, waiting);
    }
}

impl<O: Observer> Sweep for Inequality<'_, O> {
    fn advance(&mut self, feed: &mut Feed) -> u64 {
        let mut comparisons = 0;
        feed.each(|point, entry| {
            if self.candidates.competing() < SMALL_BATCH || point.is_multiple_of(CHECK_EVERY) {
                self.prune(point, entry.cost);
            }
            let has_cut = self.covers.is_some() && point > 0;
            let cover_due = if has_cut {
                (point + FIRST_COVER_TEST) as f64
            } else {
                f64::INFINITY
            };
            let own = [
                (EXPIRY, f64::INFINITY),
                (PREVIOUS_START, entry.start.into()),
                (COVER_DUE, cover_due),
            ];
            let best = self.candidates.step(point, entry, &own, &mut self.observer);
            comparisons += self.candidates.competing() as u64;
            best
        });
        comparisons
    }
}
