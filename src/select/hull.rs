//! Finds the least score of `bic` or `mml` without solving for every number of segments.
//!
//! A penalised pass finds a corner of the lower convex hull of cost against the number of
//! segments. Both scores are concave in that plane, so their least value is at such a corner.
//! Between two known corners, any other lies in the triangle that their tangents cut off, so the
//! score at the triangle's tip says whether to look there.

use super::{Choice, Sample, Scorer};
use crate::model::Cost;
use crate::search::Segmentation;

#[derive(Clone, Copy)]
struct Corner {
    segments: f64,
    cost: f64,
    penalty: f64,
}

pub fn choose(
    scorer: &Scorer,
    sample: &Sample,
    solve: &mut dyn FnMut(f64) -> Segmentation,
) -> Choice {
    let most = scorer.most_segments() as f64;
    let whole = sample.problem.cost(0..sample.problem.len());
    let mut best: Option<(f64, Choice)> = None;
    let mut visit = |penalty: f64| {
        let segmentation = solve(penalty);
        let corner = Corner {
            segments: segmentation.starts.len() as f64,
            cost: segmentation.cost,
            penalty,
        };
        let score = if corner.segments <= most {
            scorer.score(corner.segments, corner.cost)
        } else {
            f64::INFINITY
        };
        if best.as_ref().is_none_or(|(least, _)| score < *least) {
            best = Some((
                score,
                Choice {
                    segmentation,
                    penalty,
                    autocorrelation: 0.0,
                },
            ));
        }
        (corner, best.as_ref().map_or(score, |(least, _)| *least))
    };
    // Neither criterion ever prices a segment as low as this.
    let lowest =
        sample
            .first_dispersion()
            .min(if sample.problem.facts().cost == Cost::SquaredError {
                f64::INFINITY
            } else {
                1.0 / sample.problem.unit()
            })
            / 2.0;
    let (many, _) = visit(lowest);
    let (one, mut least) =
        visit(2.0 * (whole - many.cost).abs() + 4.0 * lowest * sample.problem.len() as f64);
    let mut gaps = vec![(one, many)];
    while let Some((fewer, more)) = gaps.pop() {
        let width = more.segments - fewer.segments;
        if width < 2.0 || fewer.segments >= most {
            continue;
        }
        let drop = fewer.cost - more.cost;
        let tip =
            ((drop - more.penalty * width) / (fewer.penalty - more.penalty)).clamp(0.0, width);
        // A new corner has at least one segment more than `fewer`.
        let along = tip.max(1.0).min(width - 1.0);
        let bound = scorer.score(
            fewer.segments + along,
            more.cost + more.penalty * (width - tip.max(1.0)).max(0.0),
        );
        if bound >= least {
            continue;
        }
        let between;
        (between, least) = visit(drop / width);
        if fewer.segments < between.segments && between.segments < more.segments {
            gaps.extend([(between, more), (fewer, between)]);
        }
    }
    best.expect("two corners were visited").1
}
