//! Bad values and settings get a message that names the cause and the place.

use crate::support::*;
use rand::RngExt;
use serde_json::json;

#[track_caller]
fn assert_refused(values: &[f64], settings: serde_json::Value, words: &[&str]) {
    let message = try_analyse(values, settings).unwrap_err().to_string();
    assert!(words.iter().all(|word| message.contains(word)), "{message}");
}

const VALUES: [f64; 4] = [1.0, 0.0, 3.0, 2.0];

#[test]
fn segments_must_be_from_one_to_the_number_of_values() {
    assert_refused(&VALUES, json!({"segments": 0}), &["at least 1"]);
    assert_refused(
        &VALUES,
        json!({"segments": 5}),
        &["5 segments", "4 values", "at most 4"],
    );
    assert_refused(
        &VALUES,
        json!({"segments": 3, "min_length": 2}),
        &["at least 2 values each", "at most 2"],
    );
    assert_refused(
        &vec![0.0; 20_000],
        json!({"segments": 10_001, "method": "functional"}),
        &["limit", "at most 10,000", "the method auto"],
    );
    let by_passes = analyse(&vec![0.0; 20_000], json!({"segments": 10_001}));
    assert_eq!(by_passes.segments.len(), 10_001);
}

#[test]
fn values_must_be_finite_and_squarable() {
    assert_refused(&[], json!({}), &["empty"]);
    assert_refused(&[f64::NAN], json!({}), &["missing"]);
    assert_refused(&[1.0, f64::INFINITY], json!({}), &["row 2", "infinite"]);
    assert_refused(&[1.0, 2.0, -1e200], json!({}), &["row 3", "overflow"]);
    assert_refused(
        &VALUES,
        json!({"transforms": ["log"]}),
        &["row 2", "logarithm"],
    );
}

#[test]
fn a_value_outside_the_range_names_its_row_and_a_model_that_fits() {
    assert_refused(
        &VALUES,
        json!({"model": "bernoulli"}),
        &["row 3", "has 3", "poisson model would fit"],
    );
    assert_refused(
        &VALUES,
        json!({"model": "binomial", "trials": 2}),
        &["row 3", "2 trials"],
    );
    assert_refused(
        &[1.0, 2.5],
        json!({"model": "poisson"}),
        &["row 2", "mean model would fit"],
    );
    assert_refused(
        &[1.0, -2.0],
        json!({"model": "exponential"}),
        &["row 2", "0 or more"],
    );
}

#[test]
fn settings_must_make_sense_together() {
    assert_refused(&VALUES, json!({"model": "binomial"}), &["trials"]);
    assert_refused(&VALUES, json!({"model": "gamma", "shape": 0.0}), &["shape"]);
    assert_refused(&VALUES, json!({"penalty": -1.0}), &["penalty"]);
    assert_refused(
        &VALUES,
        json!({"penalty": 1.0, "segments": 2}),
        &["not both"],
    );
    assert_refused(&VALUES, json!({"min_length": 5}), &["only 4 values"]);
    assert_refused(
        &VALUES,
        json!({"method": "interval", "min_length": 2}),
        &["moves a cut freely"],
    );
    assert_refused(
        &VALUES,
        json!({"method": "functional", "model": "trend"}),
        &["one parameter"],
    );
}

#[test]
fn any_request_ends_in_a_sound_report_or_a_message() {
    let pool = [
        0.0,
        0.0,
        1.0,
        1.0,
        2.0,
        7.0,
        0.1,
        -3.5,
        1e-300,
        5e-324,
        1e12,
        1e139,
        -1e139,
        f64::NAN,
    ];
    let mut answered = 0;
    for seed in 0..20_000 {
        let random = &mut random(seed);
        let mut pick = |count: usize| random.random_range(0..count);
        let alphabet: Vec<f64> = (0..=pick(4)).map(|_| pool[pick(pool.len())]).collect();
        let values: Vec<f64> = (0..=pick(30))
            .map(|_| alphabet[pick(alphabet.len())])
            .collect();
        let transforms: Vec<&str> = ["log", "tame-outliers", "detrend", "difference"]
            .into_iter()
            .filter(|_| pick(8) == 0)
            .collect();
        let (criterion, method) = (
            ["auto", "bic", "mml"][pick(3)],
            ["auto", "auto", "interval", "inequality"][pick(4)],
        );
        let mut settings = json!({"model": MODELS[pick(MODELS.len())], "trials": 7, "shape": 0.3, "criterion": criterion, "method": method, "transforms": transforms});
        match pick(6) {
            0 => settings["segments"] = json!(pick(6)),
            1 => settings["penalty"] = json!([0.0, 1e-300, 1.0, 1e300][pick(4)]),
            2 => settings["min_length"] = json!(pick(6)),
            _ => {}
        }
        let context = format!("{settings}, {values:?}");
        let outcome = std::panic::catch_unwind(|| try_analyse(&values, settings)).expect(&context);
        let Ok(report) = outcome else { continue };
        answered += 1;
        assert_eq!(
            report.segments.last().unwrap().end,
            values.len(),
            "{context}"
        );
        // JSON has no way to write NaN or infinity, so this fails if the report holds one.
        let read_back = serde_json::from_value(serde_json::to_value(&report).unwrap()).ok();
        assert_eq!(read_back, Some(report), "{context}");
    }
    assert!(answered > 5000);
}
