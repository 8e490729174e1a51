//! Any bytes, under any options, give a series or a message, and never a panic.

#![no_main]

use libfuzzer_sys::fuzz_target;
use stepfit::{Aggregate, Method, Model, Period, ReadOptions, Series, Settings};

/// Most values of a byte leave its option to be guessed.
fn pick<T: Copy>(byte: u8, choices: &[T]) -> Option<T> {
    choices.get(usize::from(byte % 32)).copied()
}

fuzz_target!(|data: &[u8]| {
    // The options come last, so that any table is a seed.
    let Some((file, bytes)) = data.split_last_chunk::<14>() else {
        return;
    };
    let mut options = ReadOptions::default();
    let columns: [&[&str]; 7] = [&["events"], &["1"], &["2"], &["2", "3"], &["a"], &["a", "b"], &["Q1..Q4 unrolled"]];
    options.columns = pick(bytes[0], &columns).unwrap_or_default().iter().map(|&name| name.into()).collect();
    options.time = pick(bytes[1], &["none", "1", "2", "1+2", "1+2+3"]).map(String::from);
    options.group = pick(bytes[2], &["none", "1", "2", "2+3"]).map(String::from);
    options.delimiter = pick(bytes[3], &[',', ';', ' ', '\t', '\n']);
    options.header = pick(bytes[4], &[0, 1, 2]);
    options.first_line = pick(bytes[5], &[0, 1, 3]);
    options.across = pick(bytes[6], &[false, true]);
    options.sort = pick(bytes[7], &[false, true]);
    options.reverse = bytes[8] % 32 == 0;
    options.per = pick(bytes[9], &[Period::Hour, Period::Day, Period::Week, Period::Month, Period::Quarter, Period::Year]);
    options.aggregate = pick(bytes[10], &[Aggregate::Mean, Aggregate::Sum, Aggregate::Count]);
    options.encoding = pick(bytes[11], &["utf-8", "utf-16", "gbk", "big5", "shift_jis", "euc-kr", "windows-1251"]).map(String::from);

    // Each series by itself, perhaps out of a column of denominators. A long file takes too long.
    if bytes[12] % 32 == 0 && file.len() < 512 && options.per.is_none_or(|per| per == Period::Year) {
        let mut settings = Settings::default();
        settings.segments = Some(1);
        settings.exposure = pick(bytes[13] % 4, &["2", "3"]).map(String::from);
        if settings.exposure.is_some() {
            settings.model = Model::Poisson;
        }
        if let Err(error) = stepfit::analyse_each(file, &options, &settings) {
            assert!(!error.to_string().is_empty());
        }
    }

    match Series::read(file, &options) {
        Err(error) => assert!(!error.to_string().is_empty()),
        Ok(series) => {
            // UNDERTOW takes labels as well as numbers, and its report writes out the times.
            let rows = series.rows();
            let mut settings = Settings::default();
            settings.method = Method::Undertow;
            assert!(rows > 0);
            // Two dates can span a million periods, which would take all the fuzzer's time.
            if rows < 100
                && let Ok(report) = stepfit::analyse(series, &settings)
            {
                // Of a list of events it reads the labels, which are not as many as the periods.
                assert_eq!(report.segments.last().map(|segment| segment.end), Some(report.input.rows));
            }
        }
    }
});
