//! Functional pruning (Rigaill's pDPA; FPOP with a penalty): a candidate lives only while it is
//! the best for some value of the last segment's mean.
//!
//! With a minimum length m, the envelope runs m − 1 points behind, so it holds only candidates
//! that may compete. Which of two is better at a given mean does not depend on later points.

mod bits;
mod envelope;
mod window;

use super::borders::Interval;
use super::observer::Observer;
use super::sweep::{Best, Feed, Sweep};
use crate::model::family::Family;
use envelope::Envelope;
use fearless_simd::{Level, Simd, dispatch};
use std::collections::VecDeque;
use window::Window;

/// How often to drop the pieces that the rest of the data rules out.
const TRIM_EVERY: usize = 64;

pub struct Functional<'a, F, O> {
    family: &'a F,
    envelope: Envelope<'a, F>,
    /// The range of the statistics from each multiple of `TRIM_EVERY` to the end.
    futures: &'a [Interval],
    lag: usize,
    /// The entry costs of the points that the envelope has yet to reach.
    waiting: VecDeque<f64>,
    window: Window,
    born: usize,
    /// The live candidates, kept only for the observer.
    live: Vec<usize>,
    observer: O,
}

/// What [`Functional::new`] needs to know of the data ahead. Every level can share it.
pub fn futures(statistics: &[f64]) -> Vec<Interval> {
    let mut range = Interval::EMPTY;
    let widen = |stretch: &[f64]| {
        for &statistic in stretch {
            range = Interval {
                low: range.low.min(statistic),
                high: range.high.max(statistic),
            };
        }
        range
    };
    let mut futures: Vec<Interval> = statistics.chunks(TRIM_EVERY).rev().map(widen).collect();
    futures.reverse();
    futures
}

impl<'a, F: Family, O: Observer> Functional<'a, F, O> {
    pub fn new(family: &'a F, futures: &'a [Interval], min_length: usize, observer: O) -> Self {
        let lag = min_length - 1;
        let (envelope, window) = (Envelope::new(family), Window::new(lag));
        Self {
            family,
            envelope,
            futures,
            lag,
            waiting: VecDeque::new(),
            window,
            born: 0,
            live: Vec::new(),
            observer,
        }
    }

    #[inline(always)]
    fn step<S: Simd>(&mut self, simd: S, point: usize, mut entry_cost: f64) -> Best {
        if entry_cost < f64::INFINITY {
            self.observer.born(point);
        }
        if self.lag > 0 {
            self.waiting.push_back(entry_cost);
            if point < self.lag {
                return Best::NONE;
            }
            entry_cost = self.waiting.pop_front().unwrap_or(f64::INFINITY);
        }
        let reached = point - self.lag;
        if reached.is_multiple_of(TRIM_EVERY) {
            self.envelope.trim(simd, self.futures[reached / TRIM_EVERY]);
        }
        if entry_cost < f64::INFINITY {
            self.envelope.insert(simd, reached, entry_cost);
            self.born += 1;
        } else if self.born == 0 {
            return Best::NONE;
        }
        let (mut cost, mut start) = self
            .envelope
            .extend::<S, true>(simd, self.family.summary(reached));
        if self.lag > 0 {
            (cost, start) = self
                .envelope
                .extend::<S, false>(simd, self.window.slide(self.family, point));
        }
        if self.observer.is_watching() {
            self.report(point, (entry_cost < f64::INFINITY).then_some(reached));
            self.observer.compared(point, start as usize, cost);
        }
        Best::new(cost, start)
    }

    fn report(&mut self, point: usize, newcomer: Option<usize>) {
        let mut live = Vec::with_capacity(self.envelope.len());
        for (candidate, means) in self.envelope.pieces() {
            self.observer.piece(candidate, point, means);
            live.push(candidate);
        }
        live.sort_unstable();
        live.dedup();
        for candidate in self.live.iter().copied().chain(newcomer) {
            if live.binary_search(&candidate).is_err() {
                self.observer.pruned(candidate, point);
            }
        }
        self.live = live;
    }

    #[inline(always)]
    fn advance_with<S: Simd>(&mut self, simd: S, feed: &mut Feed) -> u64 {
        let mut comparisons = 0;
        feed.each(
            #[inline(always)]
            |point, entry| {
                let best = self.step(simd, point, entry.cost);
                // An upper bound: telling apart the pieces of one candidate would slow every step.
                comparisons += self.envelope.len().min(self.born) as u64;
                best
            },
        );
        comparisons
    }
}

impl<F: Family, O: Observer> Sweep for Functional<'_, F, O> {
    fn advance(&mut self, feed: &mut Feed) -> u64 {
        dispatch!(Level::new(), simd => self.advance_with(simd, feed))
    }
}
