//! The first answer on small invented files, and what the exports say about it.

use crate::support::*;
use serde_json::Value;

pub fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!(
        "{}/tests/samples/answers/{name}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

#[test]
fn every_sample_is_cut_where_it_changes() {
    let expected: Value = serde_json::from_slice(&sample("expected.json")).unwrap();
    let cases = expected
        .as_object()
        .unwrap()
        .iter()
        .filter(|(name, _)| name.ends_with(".csv"));
    assert_eq!(cases.clone().count(), 11);
    for (name, case) in cases {
        let options: Vec<String> = serde_json::from_value(case["options"].clone()).unwrap();
        let starts: Vec<usize> = serde_json::from_value(case["starts"].clone()).unwrap();
        let report = run_for_report(sample(name), &options.join(" "));
        assert_eq!(
            report.segments.len() - 1,
            starts.len(),
            "{name}: {}",
            report.finding
        );
        for (segment, start) in report.segments[1..].iter().zip(starts) {
            let slack = case["slack"].as_u64().unwrap() as usize;
            assert!(
                segment.start.abs_diff(start) <= slack,
                "{name}: {}",
                segment.start
            );
        }
        assert_eq!(report.warnings, [], "{name}");
    }
}
