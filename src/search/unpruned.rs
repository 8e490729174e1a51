//! Bellman's dynamic program: every candidate is compared at every point.

use super::batch::Batch;
use super::observer::Observer;
use super::sweep::{Best, Feed, Sweep};
use crate::model::Problem;
use crate::model::kernel::BASE;
use std::collections::VecDeque;

/// Candidates that wait until their segment has the minimum length, then compete.
pub struct Candidates<'a> {
    pub batch: Batch<'a>,
    /// The start and base of the last few in the batch, whose base stays infinite while they wait.
    waiting: VecDeque<(usize, f64)>,
    min_length: usize,
}

impl<'a> Candidates<'a> {
    pub fn new(problem: &'a Problem, own_fields: &[usize]) -> Self {
        Self {
            batch: Batch::new(problem, own_fields),
            waiting: VecDeque::new(),
            min_length: problem.min_length(),
        }
    }

    /// How many compete: the first so many of the batch.
    pub fn competing(&self) -> usize {
        self.batch.len() - self.waiting.len()
    }

    /// Adds the candidate that starts at `point`, and finds the best of all that compete.
    pub fn step(
        &mut self,
        point: usize,
        entry: &Best,
        own: &[(usize, f64)],
        observer: &mut impl Observer,
    ) -> Best {
        if entry.exists() {
            self.batch.push(point, f64::INFINITY, own);
            self.waiting.push_back((point, entry.cost));
            observer.born(point);
        }
        let next = self.competing();
        if let Some((_, base)) = self
            .waiting
            .pop_front_if(|(start, _)| *start + self.min_length == point + 1)
        {
            self.batch.set(next, BASE, base);
        }
        let (cost, start) = self.batch.extend(point);
        let best = Best::new(cost, start);
        if best.exists() {
            observer.compared(point, start as usize, cost);
        }
        best
    }
}

pub struct Unpruned<'a, O> {
    candidates: Candidates<'a>,
    observer: O,
}

impl<'a, O> Unpruned<'a, O> {
    pub fn new(problem: &'a Problem, observer: O) -> Self {
        Self {
            candidates: Candidates::new(problem, &[]),
            observer,
        }
    }
}

impl<O: Observer> Sweep for Unpruned<'_, O> {
    fn advance(&mut self, feed: &mut Feed) -> u64 {
        let mut comparisons = 0;
        feed.each(|point, entry| {
            let best = self.candidates.step(point, entry, &[], &mut self.observer);
            comparisons += self.candidates.competing() as u64;
            best
        });
        comparisons
    }
}
