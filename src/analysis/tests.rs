//! The views that only the page asks for.

use super::*;
use crate::settings::{Criterion, Model};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

fn noisy_steps(seed: u64, len: usize) -> Vec<f64> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut level = 5.0;
    let mut draw = |_| {
        if random.random_bool(0.05) {
            level = random.random_range(1.0..12.0);
        }
        (level + random.random_range(0.0..3.0f64) * random.random_range(0.0..3.0)).round()
    };
    (0..len).map(&mut draw).collect()
}

fn analysis(values: &[f64], settings: &Settings) -> Analysis {
    Analysis::new(Series::from_values(values), settings).unwrap()
}

#[test]
fn each_criterion_chooses_the_lowest_point_of_its_curve() {
    for seed in 0..60 {
        for &criterion in Criterion::ALL {
            for model in [
                Model::Mean,
                Model::Poisson,
                Model::Trend,
                Model::MeanVariance,
            ] {
                let mut analysis = analysis(
                    &noisy_steps(seed, 150),
                    &Settings {
                        criterion,
                        model,
                        ..Settings::default()
                    },
                );
                let curve = analysis.curve(30, &mut |_| {}).unwrap();
                let least = curve
                    .points
                    .iter()
                    .map(|point| point.score)
                    .fold(f64::INFINITY, f64::min);
                let chosen = curve
                    .points
                    .get(curve.chosen - 1)
                    .map_or(least, |point| point.score);
                assert!(
                    chosen - least <= 1e-9 * least.abs(),
                    "seed {seed}, {criterion:?}, {model:?}: {chosen} > {least}"
                );
                let report = analysis.report(&mut |_| {}).unwrap();
                assert_eq!(report.segments.len(), curve.chosen);
                assert!(
                    analysis
                        .report_for(curve.chosen)
                        .is_none_or(|same| (same.cost - report.cost).abs() < 1e-8)
                );
            }
        }
    }
}

#[test]
fn a_trace_adds_up_to_the_reported_work() {
    let values = noisy_steps(1, 300);
    for method in [Method::Unpruned, Method::Interval, Method::Inequality] {
        let mut analysis = analysis(
            &values,
            &Settings {
                segments: Some(4),
                method,
                ..Settings::default()
            },
        );
        let report = analysis.report(&mut |_| {}).unwrap();
        let trace = analysis.trace(0..300, 4, method, &mut |_| {}).unwrap();
        let sum = |counts: &[u32]| counts.iter().map(|&count| u64::from(count)).sum::<u64>();
        assert!(
            trace
                .levels
                .iter()
                .map(|level| sum(&level.lifetimes))
                .eq(report.work.per_level.iter().copied())
        );
        assert!(
            trace
                .levels
                .iter()
                .map(|level| sum(&level.comparisons))
                .eq(report.work.per_level)
        );
        assert_eq!(
            trace.levels[2].winners[299] as usize + 1,
            report.segments[3].start
        );
    }
}

#[test]
fn a_functional_trace_keeps_every_winner_alive() {
    for min_length in [1, 4] {
        let analysis = analysis(
            &noisy_steps(2, 300),
            &Settings {
                min_length: Some(min_length),
                ..Settings::default()
            },
        );
        for level in analysis
            .trace(0..300, 4, Method::Functional, &mut |_| {})
            .unwrap()
            .levels
        {
            for point in level.first as usize..300 {
                let winner = level.winners[point] as usize;
                assert!(
                    (winner + min_length - 1..winner + level.lifetimes[winner] as usize)
                        .contains(&point)
                );
            }
        }
    }
}

#[test]
fn an_explanation_gives_the_averages_around_the_cut() {
    let values = noisy_steps(3, 60);
    let analysis = analysis(&values, &Settings::default());
    let lifetimes = analysis
        .trace(0..60, 3, Method::Interval, &mut |_| {})
        .unwrap()
        .levels
        .remove(1)
        .lifetimes;
    let average =
        |points: Range<usize>| values[points.clone()].iter().sum::<f64>() / points.len() as f64;
    let span = |averages: Vec<f64>| {
        [f64::min, f64::max].map(|extreme| averages.iter().copied().reduce(extreme).unwrap())
    };
    assert_eq!(analysis.explain(0..60, 3, 2), None);
    for (cut, &lifetime) in lifetimes.iter().enumerate().skip(3) {
        let why = analysis.explain(0..60, 3, cut).unwrap();
        assert_eq!(why.pruned_at.unwrap_or(60), cut + lifetime as usize);
        let right = span(
            (why.previous_start..cut)
                .map(|start| average(start..cut))
                .collect(),
        );
        let left = span(
            (cut..=why.pruned_at.unwrap_or(59))
                .map(|last| average(cut..last + 1))
                .collect(),
        );
        assert!(
            [right, left]
                .concat()
                .iter()
                .zip([why.right, why.left].concat())
                .all(|(a, b)| (a - b).abs() < 1e-12)
        );
        assert_eq!(
            why.pruned_at.is_some(),
            why.left[0] <= why.right[1] && why.right[0] <= why.left[1]
        );
    }
}

#[test]
fn a_profile_is_lowest_at_its_cut() {
    let mut analysis = analysis(
        &noisy_steps(4, 200),
        &Settings {
            segments: Some(3),
            ..Settings::default()
        },
    );
    let report = analysis.report(&mut |_| {}).unwrap();
    assert_eq!(analysis.cut_profile(&report, 0), None);
    let profile = analysis.cut_profile(&report, 2).unwrap();
    let at_cut = profile
        .rows
        .iter()
        .position(|&row| row as usize + 1 == report.segments[2].start)
        .unwrap();
    assert_eq!(profile.costs[at_cut], report.cost);
    assert!(
        profile.costs.iter().all(|&cost| cost >= report.cost - 1e-9)
            && profile.threshold > report.cost
    );
}
