//! Each model's cost and parameters against its textbook formula, written out afresh here.

use crate::support::*;
use serde_json::json;
use stepfit::Report;

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn squared_error(values: &[f64], about: f64) -> f64 {
    values.iter().map(|value| (value - about).powi(2)).sum()
}

fn x_ln_ratio(x: f64, y: f64) -> f64 {
    if x == 0.0 { 0.0 } else { x * (x / y).ln() }
}

fn gamma_deviance(values: &[f64]) -> f64 {
    values
        .iter()
        .map(|value| -2.0 * (value / mean(values)).ln())
        .sum()
}

fn binomial_deviance(values: &[f64], trials: f64) -> f64 {
    let term = |&value: &f64| {
        x_ln_ratio(value, mean(values)) + x_ln_ratio(trials - value, trials - mean(values))
    };
    2.0 * values.iter().map(term).sum::<f64>()
}

fn line_error(values: &[f64]) -> f64 {
    let times: Vec<f64> = (0..values.len()).map(|time| time as f64).collect();
    let covariance: f64 = times
        .iter()
        .zip(values)
        .map(|(time, value)| (time - mean(&times)) * value)
        .sum();
    squared_error(values, mean(values)) - covariance.powi(2) / squared_error(&times, mean(&times))
}

/// The report for two segments has the least cost by `formula` of all the cuts.
fn assert_best_cut(
    values: &[f64],
    mut settings: serde_json::Value,
    formula: impl Fn(&[f64]) -> f64,
) -> Report {
    settings["segments"] = json!(2);
    settings["min_length"] = json!(2);
    let report = analyse(values, settings);
    let cost = |cut: usize| formula(&values[..cut]) + formula(&values[cut..]);
    assert_close(
        report.cost,
        (2..values.len() - 1)
            .map(cost)
            .fold(f64::INFINITY, f64::min),
        1e-11,
    );
    assert_close(report.cost, cost(report.segments[0].end), 1e-11);
    assert_close(
        report.segments[1].change.unwrap().gain,
        formula(values) - report.cost,
        1e-9,
    );
    report
}

const AMOUNTS: [f64; 10] = [1.5, 0.4, 2.25, 0.9, 1.1, 19.0, 7.5, 30.0, 11.0, 24.5];
const COUNTS: [f64; 10] = [0.0, 2.0, 0.0, 1.0, 1.0, 7.0, 9.0, 5.0, 8.0, 6.0];

#[test]
fn gaussian_models() {
    let report = assert_best_cut(&AMOUNTS, json!({}), |values| {
        squared_error(values, mean(values))
    });
    assert_close(
        report.segments[0].fit.mean.unwrap(),
        mean(&AMOUNTS[..report.segments[0].end]),
        1e-14,
    );

    let about_2 = |values: &[f64]| {
        gamma_deviance(
            &values
                .iter()
                .map(|value| (value - 2.0).powi(2))
                .collect::<Vec<_>>(),
        ) / 2.0
    };
    let report = assert_best_cut(
        &AMOUNTS,
        json!({"model": "variance", "known_mean": 2.0}),
        about_2,
    );
    assert_close(
        report.segments[1].fit.variance.unwrap(),
        squared_error(&AMOUNTS[5..], 2.0) / 5.0,
        1e-14,
    );

    let both = |values: &[f64]| {
        values.len() as f64
            * (1.0 + (squared_error(values, mean(values)) / values.len() as f64).ln())
    };
    let report = assert_best_cut(&AMOUNTS, json!({"model": "mean-variance"}), both);
    assert_close(
        report.segments[1].fit.sd.unwrap(),
        (squared_error(&AMOUNTS[5..], 18.4) / 5.0).sqrt(),
        1e-14,
    );

    assert_best_cut(&AMOUNTS, json!({"model": "trend"}), line_error);
}

#[test]
fn count_models() {
    let poisson = |values: &[f64]| {
        2.0 * values
            .iter()
            .map(|&value| x_ln_ratio(value, mean(values)))
            .sum::<f64>()
    };
    assert_eq!(
        assert_best_cut(&COUNTS, json!({"model": "poisson"}), poisson).segments[1]
            .fit
            .rate,
        Some(7.0)
    );

    let report = assert_best_cut(
        &COUNTS,
        json!({"model": "binomial", "trials": 10}),
        |values| binomial_deviance(values, 10.0),
    );
    assert_eq!(report.segments[1].fit.probability, Some(0.7));

    let flips = [0.0, 0.0, 1.0, 0.0, 0.0, 1.0, 1.0, 0.0, 1.0, 1.0];
    assert_best_cut(&flips, json!({"model": "bernoulli"}), |values| {
        binomial_deviance(values, 1.0)
    });
}

#[test]
fn amount_models() {
    let report = assert_best_cut(&AMOUNTS, json!({"model": "exponential"}), gamma_deviance);
    assert_close(report.segments[1].fit.rate.unwrap(), 1.0 / 18.4, 1e-14);
    let report = assert_best_cut(
        &AMOUNTS,
        json!({"model": "gamma", "shape": 4.0}),
        |values| 4.0 * gamma_deviance(values),
    );
    assert_close(report.segments[1].fit.scale.unwrap(), 4.6, 1e-14);
}

#[test]
fn a_run_of_zeros_is_one_segment_with_a_finite_cost() {
    let amounts: Vec<f64> = with_noise(&mut random(1), &[0.0; 40], 0.0)
        .iter()
        .map(|value| 0.5 + value.abs())
        .collect();
    let values = [&amounts[..20], &[0.0; 20], &amounts[20..]].concat();
    for model in ["variance", "exponential", "gamma", "mean-variance"] {
        let report = analyse(
            &values,
            json!({"model": model, "known_mean": 0.0, "shape": 3.0, "segments": 3}),
        );
        assert_eq!(ends(&report), [20, 40, 60], "{model}");
        assert!(report.cost.is_finite());
    }
}

#[test]
fn one_point_and_constants_work_under_every_model() {
    for model in MODELS {
        for values in [&[1.0][..], &[0.0], &[1.0; 2], &[1.0; 50], &[0.0; 50]] {
            for criterion in ["auto", "bic", "mml"] {
                let report = analyse(
                    values,
                    json!({"model": model, "trials": 3, "shape": 2.0, "criterion": criterion}),
                );
                assert_eq!(
                    ends(&report),
                    [values.len()],
                    "{model}, {criterion}, {values:?}"
                );
                assert!(report.cost.is_finite() && report.selection.unwrap().penalty.is_finite());
            }
        }
    }
}

#[test]
fn missing_rows_shift_no_position() {
    let nan = f64::NAN;
    let report = analyse(
        &[nan, 1.0, 1.0, nan, 1.0, nan, nan, 5.0, 5.0, nan],
        json!({"segments": 2}),
    );
    let rows: Vec<_> = report
        .segments
        .iter()
        .map(|segment| (segment.start, segment.end, segment.count))
        .collect();
    assert_eq!(rows, [(1, 7, 3), (8, 10, 2)]);
    assert_eq!(report.segments[1].start_interval, Some([6, 8]));
    assert_eq!((report.input.rows, report.input.missing), (10, 5));
    assert!(
        report
            .notes
            .iter()
            .any(|note| note.contains("5 missing values"))
    );
}

#[test]
fn columns_share_cuts_whatever_their_units() {
    let random = &mut random(2);
    let small = with_noise(random, &steps(&[0.0, 4.0, 4.0], 60), 0.0);
    let mut large: Vec<f64> = with_noise(random, &steps(&[0.0, 0.0, 4.0], 60), 0.0)
        .iter()
        .map(|value| 1e6 * value)
        .collect();
    large[50..70].fill(f64::NAN);
    let file = csv(&[("small", &small), ("large", &large)]);
    let report = run_for_report(&file, "--column small --column large");
    assert_eq!(ends(&report), [60, 120, 180]);
    assert_eq!((report.segments[0].count, report.input.missing), (60, 0));
    assert_close(
        report.segments[0].columns[1].mean.unwrap(),
        mean(&large[..50]),
        1e-12,
    );
    let raw = run_for_report(&file, "--column small --column large --raw --segments 3");
    assert!(ends(&raw).contains(&120) && !ends(&raw).contains(&60));
}

#[test]
fn a_trend_runs_against_real_time() {
    let days = [1, 2, 3, 5, 8, 9, 13, 14, 20, 21, 22, 28];
    let row = |day: &i32| {
        format!(
            "2024-02-{day:02},{}\n",
            if *day < 10 { 2 * day } else { 100 - 3 * day }
        )
    };
    let report = run_for_report(
        format!("date,sales\n{}", days.iter().map(row).collect::<String>()),
        "--model trend",
    );
    assert_eq!(ends(&report), [6, 12]);
    assert_eq!(report.input.slope_unit.as_deref(), Some("day"));
    assert_close(report.segments[0].fit.slope.unwrap(), 2.0, 1e-12);
    assert_close(report.segments[1].fit.slope.unwrap(), -3.0, 1e-12);
}
