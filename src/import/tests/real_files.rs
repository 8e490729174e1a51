//! Published exports against their model-labelled readings, where `STEPFIT_SHARED_DATA` has them.

use super::*;
use serde_json::Value;
use std::path::PathBuf;

fn folder(name: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("STEPFIT_SHARED_DATA").unwrap()).join(name)
}

#[track_caller]
fn assert_reading(series: &Series, expected: &Value, what: &str) {
    let values = &series.columns[0].values;
    let present: Vec<f64> = values
        .iter()
        .copied()
        .filter(|value| !value.is_nan())
        .collect();
    let found = [
        ("rows", values.len() as f64),
        ("missing", (values.len() - present.len()) as f64),
        ("first", present[0]),
        ("last", present[present.len() - 1]),
        ("sum", present.iter().sum()),
    ];
    for (key, found) in found {
        let expected = expected[key].as_f64().unwrap();
        assert!(
            (found - expected).abs() <= 1e-6 * expected.abs(),
            "{what}: {key} is {found}, not {expected}"
        );
    }
}

#[test]
#[ignore = "needs STEPFIT_SHARED_DATA"]
fn wild_files_read_as_labelled() {
    let folder = folder("wild");
    let expected: Value =
        serde_json::from_slice(&std::fs::read(folder.join("expected.json")).unwrap()).unwrap();
    let first_times = [
        ("nasa_gistemp.csv", "1880"),
        ("noaa_co2_mm_mlo.txt", "1958.208"),
        ("fred_dgs10.csv", "2017-09-18"),
        ("google_trends_bitcoin.csv", "2004-01"),
        ("destatis_cpi.csv", "1991-01"),
        ("usgs_peaks_rdb.txt", "2000-03-22"),
        ("tektronix_scope.csv", "-0.00048"),
        ("grafana_sep_line.csv", "2019-01-15T14:10:00+02:00"),
        ("worldbank_wide_gdp.csv", "1960"),
        ("one_row_gdp_japan.csv", "1960"),
        ("pandas_unnamed_index.csv", "2012-07-05T14:30:00Z"),
        ("eurostat_long.csv", "1995-01"),
    ];
    for (name, first_time) in first_times {
        let (file, expected) = (
            std::fs::read(folder.join(name)).unwrap(),
            &expected["files"][name],
        );
        let column = expected["value_column"].as_str().unwrap_or("column 5");
        let column = expected["filter"]["CURRENCY"].as_str().unwrap_or(column);
        let column = column.trim_start_matches("row ").trim_matches('"');
        // Nothing marks one country out among hundreds.
        let options = choosing(if expected["series_in_file"].is_null() {
            &[]
        } else {
            std::slice::from_ref(&column)
        });
        let series = read_with(&file, &options).0;
        assert_eq!(series.columns[0].name, column);
        assert_eq!(labels(&series)[0], first_time);
        assert_reading(&series, expected, name);
        for (column, expected) in expected["alternatives"].as_object().into_iter().flatten() {
            let options = match &**column {
                "unfiltered (wrong)" => ReadOptions {
                    group: Some("none".into()),
                    ..ReadOptions::default()
                },
                column => choosing(&[column]),
            };
            assert_reading(&read_with(&file, &options).0, expected, column);
        }
    }
}

#[test]
#[ignore = "needs STEPFIT_SHARED_DATA"]
fn the_papers_series_read_without_a_note() {
    let folder = folder("paper");
    for name in [
        "TEK17.txt",
        "dutch_power_demand.txt",
        "ann_gun_CentroidA.txt",
    ] {
        let file = std::fs::read_to_string(folder.join(name)).unwrap();
        let first_numbers = file
            .lines()
            .filter_map(|line| line.split_whitespace().next());
        let series = series(&file);
        assert_values(
            &series,
            &first_numbers
                .map(|cell| cell.parse().unwrap())
                .collect::<Vec<_>>(),
        );
        assert_eq!((series.time, series.notes), (None, Vec::new()));
    }
}
