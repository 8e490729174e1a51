//! Whether a column moves like a random walk: by independent steps, none of which stands out.
//!
//! The eye finds levels and bends in any such walk, and so does a search.

use super::misfit::squares;
use super::telling::WHITE;
use crate::model::scale;
use crate::search::Segmentation;

/// The moves from each value to the next, less their average.
pub struct Moves {
    moves: Vec<f64>,
    average: f64,
    variance: f64,
    count: f64,
}

impl Moves {
    pub fn new(values: &[f64]) -> Self {
        let mut moves = Vec::from_iter(values.windows(2).map(|pair| pair[1] - pair[0]));
        let average = scale::average(&moves).unwrap_or(0.0);
        moves.iter_mut().for_each(|moved| *moved -= average);
        let (sum, count) = squares(&moves);
        Self {
            moves,
            average,
            variance: sum / count,
            count,
        }
    }

    /// Whether they are shown to be uncorrelated, which takes a hundred or more.
    pub fn are_independent(&self) -> bool {
        let products = self.moves.windows(2).map(|pair| pair[0] * pair[1]);
        let sum: f64 = products.filter(|product| !product.is_nan()).sum();
        (sum / self.count / self.variance).abs() + 2.0 / self.count.sqrt() < WHITE
    }

    /// The largest move across a cut, squared, in variances.
    pub fn largest_at(&self, cuts: &Segmentation) -> f64 {
        let at = |&start: &usize| self.moves[start - 1].powi(2) / self.variance;
        cuts.starts[1..].iter().map(at).fold(0.0, f64::max)
    }

    /// Whether the average move earns its place by the Bayesian information criterion.
    pub fn drifts(&self) -> bool {
        self.count * self.average.powi(2) > self.variance * self.count.ln()
    }
}
