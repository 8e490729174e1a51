//! Time columns and the order of rows.

use super::*;

#[test]
fn times_are_read_in_every_common_form() {
    let cases = [
        ("2024-02-28", "2024-02-29", "2024-02-29"),
        ("2024/2/28", "2024/2/29", "2024-02-29"),
        ("28.02.2024", "29.02.2024", "2024-02-29"),
        ("2/28/24", "2/29/24", "2024-02-29"),
        ("28-Feb-24", "29-Feb-24", "2024-02-29"),
        ("February 28th, 2024", "February 29th, 2024", "2024-02-29"),
        ("1. März 2024", "2. März 2024", "2024-03-02"),
        ("20240228", "20240229", "2024-02-29"),
        ("45350", "45351", "2024-02-29"),
        ("2024-02-28 00:00:00", "2024-02-29 00:00:00", "2024-02-29"),
        (
            "2024-02-29T13:00",
            "2024-02-29T13:05:01.25",
            "2024-02-29T13:05:01.25",
        ),
        (
            "2024-02-29T13:00Z",
            "2024-02-29T13:05Z",
            "2024-02-29T13:05:00Z",
        ),
        (
            "2024-02-29 13:00-0330",
            "2024-02-29 23:05-0330",
            "2024-02-29T23:05:00-03:30",
        ),
        (
            "2024-03-31T01:00+01:00",
            "2024-03-31T03:00+02:00",
            "2024-03-31T01:00:00Z",
        ),
        (
            "2/29/2024 12:00 AM",
            "2/29/2024 1:05 PM",
            "2024-02-29T13:05:00",
        ),
        (
            "Thu, 29 Feb 2024 13:00:00 GMT",
            "Thu, 29 Feb 2024 13:05:00 GMT",
            "2024-02-29T13:05:00Z",
        ),
        (
            "Thu Feb 29 13:00:00 2024",
            "Thu Feb 29 13:05:00 2024",
            "2024-02-29T13:05:00",
        ),
        ("20240229T130000", "20240229T130500", "2024-02-29T13:05:00"),
        ("1709211600", "1709211900", "2024-02-29T13:05:00Z"),
        ("1709211600000", "1709211900123", "2024-02-29T13:05:00.123Z"),
        ("2024-01", "2024-02", "2024-02"),
        ("01/2024", "02/2024", "2024-02"),
        ("2024M01", "2024M02", "2024-02"),
        ("Jan-24", "Feb-24", "2024-02"),
        ("202401", "202402", "2024-02"),
        ("2024Q1", "2024Q2", "2024-Q2"),
        ("Q3 2024", "Q4 2024", "2024-Q4"),
        ("2020-W53", "2021-W01", "2021-01-04"),
        ("1871", "1872", "1872"),
        ("1958.208", "1958.292", "1958.292"),
        ("23:59", "00:01", "24:01:00"),
    ];
    for (first, second, label) in cases {
        let series = series(format!("date\tv\n{first}\t4.5\n{second}\t1.5\n"));
        assert_values(&series, &[4.5, 1.5]);
        assert_eq!(
            labels(&series).last().map(String::as_str),
            Some(label),
            "{second}"
        );
    }
}

#[test]
fn a_time_can_span_columns() {
    let cases = [
        ("year,month,v\n2023,12,4\n2024,1,1\n2024,2,3\n", "2024-02"),
        (
            "Month,Year,v\nDec,2023,4\nJan,2024,1\nFeb,2024,3\n",
            "2024-02",
        ),
        (
            "2023;Dezember;4\n2024;Januar;1\n2024;Februar;3\n",
            "2024-02",
        ),
        ("year,month,v\n2024,Jan,4\n,Feb,1\n,Mar,3\n", "2024-03"),
        ("year,quarter,v\n2023,4,4\n2024,1,1\n2024,2,3\n", "2024-Q2"),
        (
            "year,month,day,v\n2024,2,27,4\n2024,2,28,1\n2024,2,29,3\n",
            "2024-02-29",
        ),
        (
            "2024-02-29 13:00 4\n2024-02-29 13:05 1\n2024-02-29 13:10 3\n",
            "2024-02-29T13:10:00",
        ),
    ];
    for (file, label) in cases {
        let series = series(file);
        assert_values(&series, &[4.0, 1.0, 3.0]);
        assert_eq!(
            labels(&series).last().map(String::as_str),
            Some(label),
            "{file}"
        );
    }
    let options = ReadOptions {
        time: Some("a+2".into()),
        ..ReadOptions::default()
    };
    assert_eq!(
        labels(&read_with("a,b,v\n2024,5,4\n2024,9,1\n", &options).0),
        ["2024-05", "2024-09"]
    );
}

#[test]
fn day_first_is_settled_by_any_row() {
    for (last, first_label) in [("13/02/2024", "2024-02-01"), ("02/13/2024", "2024-01-02")] {
        let series = series(format!("date,v\n01/02/2024,4\n02/02/2024,1\n{last},3\n"));
        assert_eq!(labels(&series)[0], first_label);
        assert_eq!(series.notes, [""; 0]);
    }
}

#[test]
fn dates_that_fit_both_ways_get_a_switch() {
    let file = "date,v\n01/11/2023,4\n01/12/2023,1\n01/01/2024,3\n";
    assert_eq!(
        labels(&series(file)),
        ["2023-11-01", "2023-12-01", "2024-01-01"]
    );
    assert_note(&series(file), "fit both");
    assert_eq!(
        labels(&taking_the_offer(file)),
        ["2023-01-11", "2023-01-12", "2024-01-01"]
    );
}

#[test]
fn newest_first_is_turned_round() {
    let file = "date,v\n2024-03-01,4\n2024-02-01,1\n2024-01-01,3\n";
    assert_values(&series(file), &[3.0, 1.0, 4.0]);
    assert_note(&series(file), "newest first");
    assert_values(&taking_the_offer(file), &[4.0, 1.0, 3.0]);
}

#[test]
fn disorder_is_kept_with_an_offer_to_sort() {
    let file = "date,v\n2024-02-01,4\n2024-01-01,1\n2024-03-01,3\n2024-01-01,9\n";
    assert_values(&series(file), &[4.0, 1.0, 3.0, 9.0]);
    assert_note(&series(file), "line 3 (2024-01-01)");
    assert_values(&taking_the_offer(file), &[1.0, 9.0, 4.0, 3.0]);
    assert_note(
        &series("date,v\n2024-01-01,4\n2024-01-01,1\n2024-03-01,3\n"),
        "repeats",
    );
}

#[test]
fn a_guessed_time_column_with_a_bad_date_costs_no_row() {
    let file = "date,v\n2023-02-27,4\n2023-02-28,1\n2023-02-29,3\n2023-03-01,9\n";
    let series = series(file);
    assert_values(&series, &[4.0, 1.0, 3.0, 9.0]);
    assert_eq!(series.time, None);
    assert_note(&series, "Line 4: \"2023-02-29\"");
}

#[test]
fn a_measurement_called_time_is_not_the_axis() {
    let series = series("run,time\n1,12.5\n2,11.9\n3,12.7\n4,12.1\n");
    assert_eq!((&*series.columns[0].name, &series.time), ("time", &None));
}
