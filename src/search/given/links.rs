//! The costs of the segments between a few chosen positions, visited from left to right.

use crate::model::kernel::{EXTRA, START, TOTAL};
use crate::model::lanes::WIDTH;
use crate::search::Search;
use crate::search::batch::Batch;
use crate::search::summaries::{Summaries, Summary};

/// The field for the caller's number for the start.
const INDEX: usize = EXTRA;
/// The field for the least total of all that comes before the start.
const BEFORE: usize = EXTRA + 1;
/// The field for the position from which a beaten start is of no more use.
const EXPIRY: usize = EXTRA + 2;

/// A segment that ends at the position in hand.
pub struct Link {
    pub index: usize,
    pub cost: f64,
    /// The cost with all that comes before.
    pub total: f64,
}

pub struct Links<'a> {
    summaries: &'a Summaries<'a>,
    min_length: usize,
    starts: Batch<'a>,
    position: usize,
    gap: Summary,
    expired: Vec<usize>,
    /// The costs worked out, and the positions visited.
    pub evaluated: u64,
    pub visited: usize,
}

impl<'a> Links<'a> {
    /// At position 0, which is start number 0.
    pub fn new(search: &'a Search, min_length: usize) -> Self {
        let mut links = Self {
            summaries: &search.summaries,
            min_length,
            starts: Batch::new(search.problem, &[INDEX, BEFORE, EXPIRY]),
            position: 0,
            gap: search.summaries.empty(),
            expired: Vec::new(),
            evaluated: 0,
            visited: 0,
        };
        links.start(0, 0.0);
        links
    }

    /// Lets segments start at the position in hand.
    pub fn start(&mut self, index: usize, before: f64) {
        let own = [
            (INDEX, index as f64),
            (BEFORE, before),
            (EXPIRY, f64::INFINITY),
        ];
        self.starts.push(self.position, 0.0, &own);
    }

    /// Moves on to a later position.
    pub fn advance(&mut self, position: usize) {
        self.gap.fill(0.0);
        self.summaries.add(&mut self.gap, self.position..position);
        self.starts
            .join(0..self.starts.len().div_ceil(WIDTH), &self.gap);
        self.evaluated += self.starts.len() as u64;
        self.visited += 1;
        self.position = position;
    }

    /// Visits the segments that end here and are long enough.
    #[inline(always)]
    pub fn each(&mut self, mut visit: impl FnMut(Link)) {
        let (len, latest) = (
            self.starts.len(),
            self.position as f64 - self.min_length as f64,
        );
        for (block, first) in self.starts.blocks().zip((0..).step_by(WIDTH)) {
            for lane in (0..WIDTH.min(len - first)).filter(|&lane| block[START].0[lane] <= latest) {
                let cost = block[TOTAL].0[lane];
                visit(Link {
                    index: block[INDEX].0[lane] as usize,
                    cost,
                    total: block[BEFORE].0[lane] + cost,
                });
            }
        }
    }

    /// Inequality pruning: drops the starts whose total is above `limit`, as soon as a segment from
    /// here is long enough to take their place.
    pub fn drop_above(&mut self, limit: f64) {
        let (len, expiry) = (
            self.starts.len(),
            (self.position + self.min_length - 1) as f64,
        );
        self.expired.clear();
        for (block, first) in self.starts.blocks().zip((0..).step_by(WIDTH)) {
            for lane in 0..WIDTH.min(len - first) {
                if block[BEFORE].0[lane] + block[TOTAL].0[lane] > limit
                    && expiry < block[EXPIRY].0[lane]
                {
                    block[EXPIRY].0[lane] = expiry;
                }
                if block[EXPIRY].0[lane] <= self.position as f64 {
                    self.expired.push(first + lane);
                }
            }
        }
        self.starts.remove(&self.expired, 0);
    }
}
