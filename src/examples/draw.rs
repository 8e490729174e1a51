//! The random series behind the examples.
//!
//! The generator is one whose output is fixed across platforms, and every value is rounded, so a
//! last-digit difference between two maths libraries does not reach the data.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;

pub(super) struct Dice(Xoshiro256PlusPlus);

/// A number of rows and the parameter that they share.
type Stretch = (usize, f64);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn normal(&mut self) -> f64 {
        self.0.sample(StandardNormal)
    }

    /// An exponential wait with mean 1.
    pub fn wait(&mut self) -> f64 {
        -(1.0 - self.0.random::<f64>()).ln()
    }

    /// The events of a Poisson process in one unit of time.
    pub fn events(&mut self, rate: f64) -> f64 {
        let (mut count, mut time) = (0.0, self.wait());
        while time < rate {
            count += 1.0;
            time += self.wait();
        }
        count
    }

    pub fn successes(&mut self, trials: u32, probability: f64) -> f64 {
        let hits = (0..trials).filter(|_| self.0.random::<f64>() < probability);
        hits.count() as f64
    }

    /// One value a row, each drawn with the parameter of its stretch.
    pub fn steps(&mut self, stretches: &[Stretch], draw: fn(&mut Self, f64) -> f64) -> Vec<f64> {
        let mut values = Vec::new();
        for &(rows, parameter) in stretches {
            values.extend((0..rows).map(|_| draw(self, parameter)));
        }
        values
    }

    /// Unit noise about the level of each stretch.
    pub fn levels(&mut self, stretches: &[Stretch]) -> Vec<f64> {
        self.steps(stretches, |dice, level| level + dice.normal())
    }

    /// Noise about a path from 0 that climbs at the slope of each stretch.
    pub fn slopes(&mut self, stretches: &[Stretch], noise: f64) -> Vec<f64> {
        let path = running_sum(self.steps(stretches, |_, slope| slope));
        let noisy = path.iter().map(|level| level + noise * self.normal());
        noisy.collect()
    }

    /// Short shapes that recur in a few longer phrases, which come in random order.
    pub fn motifs(&mut self, phrases: usize) -> Vec<f64> {
        const SHAPES: [&[f64]; 4] = [
            &[0.0, 1.0, 2.0, 3.0],
            &[3.0, 0.0, 0.0, 3.0, 1.0],
            &[2.0, 2.0, 1.0, 0.0],
            &[1.0, 1.0, 3.0, 3.0, 2.0, 0.0],
        ];
        // One shape does not give away the next, but two give away the phrase.
        const PHRASES: [[usize; 4]; 4] = [[0, 1, 3, 2], [1, 2, 0, 3], [2, 3, 1, 0], [3, 0, 2, 1]];
        let mut values = Vec::new();
        for _ in 0..phrases {
            let phrase = PHRASES[self.0.random_range(0..PHRASES.len() as u32) as usize];
            for level in phrase.iter().flat_map(|&shape| SHAPES[shape]) {
                values.extend((0..MOTIF_FRAME).map(|_| level + 0.1 * self.normal()));
            }
        }
        values
    }
}

/// The rows for which a motif holds each of its levels.
pub(super) const MOTIF_FRAME: usize = 3;

pub(super) fn running_sum(mut values: Vec<f64>) -> Vec<f64> {
    let mut sum = 0.0;
    for value in &mut values {
        sum += *value;
        *value = sum;
    }
    values
}

pub(super) fn rounded(mut values: Vec<f64>) -> Vec<f64> {
    for value in &mut values {
        // Adding zero turns -0 into 0.
        *value = (*value * 1e4).round() / 1e4 + 0.0;
    }
    values
}
