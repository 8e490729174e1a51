//! The default criterion: a price for each cut that is measured against the noise it leaves.
//!
//! Too few segments leave steps in the residuals, which then look correlated and seem to justify
//! a high price. So the search starts from a low price and many segments, and works down.

use super::{Choice, Sample, SharedNoise};
use crate::search::Segmentation;

/// The price nearly always settles in two to five passes.
const MOST_PASSES: usize = 24;

pub fn choose(sample: &Sample, solve: &mut dyn FnMut(f64) -> Segmentation) -> Choice {
    let problem = sample.problem;
    // Two for the position of the cut, and one for each parameter after it.
    // The best of all positions is where the columns' shared noise happens to be largest.
    let parameters = (problem.facts().parameters * sample.columns.len()) as f64;
    let price = |shared: f64| (2.0 * shared + parameters) * (problem.len() as f64).ln();
    let mut penalty = price(1.0) * sample.first_dispersion();
    let mut segmentation = solve(penalty);
    let mut autocorrelation = 0.0;
    let mut seen = Vec::new();
    for _ in 0..MOST_PASSES {
        let noise = sample.noise(&segmentation);
        let next = price(SharedNoise::new(sample, &segmentation).at_worst()) * noise.dispersion;
        let segments = segmentation.starts.len();
        // In a cycle, stop at the side with fewer segments.
        if seen.contains(&segments) && next < penalty {
            break;
        }
        let rises = next >= penalty;
        (penalty, autocorrelation) = (next, noise.autocorrelation);
        if segments == 1 && rises {
            break;
        }
        seen.push(segments);
        segmentation = solve(penalty);
        if segmentation.starts.len() == segments {
            break;
        }
    }
    Choice {
        segmentation,
        penalty,
        autocorrelation,
    }
}
