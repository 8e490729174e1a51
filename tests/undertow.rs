//! UNDERTOW through the library: what it finds in streams with known structure.

#[path = "../benches/undertow/streams.rs"]
mod streams;

use stepfit::{Method, Report, Series, Settings, UndertowSettings, analyse};
use streams::{Stream, boundary_f1};

fn with(change: impl FnOnce(&mut UndertowSettings)) -> Settings {
    let mut settings = Settings::default();
    settings.method = Method::Undertow;
    change(&mut settings.undertow);
    settings
}

fn run(series: Series) -> Report {
    analyse(series, &with(|_| {})).unwrap()
}

#[test]
fn the_first_level_finds_words() {
    let score = |seed| {
        let stream = Stream::of_words(seed, 3000);
        boundary_f1(&run(stream.labels()).levels[0].starts, &stream.words, 0)
    };
    let mean = (1000..1020).map(score).sum::<f64>() / 20.0;
    assert!(mean >= 0.9, "{mean}");
}

#[test]
fn a_higher_level_finds_phrases() {
    let scores = |seed| {
        let stream = Stream::of_phrases(seed, 3000);
        let levels = run(stream.labels()).levels;
        let mut scores = levels
            .iter()
            .map(|level| boundary_f1(&level.starts, &stream.phrases, 0));
        (scores.next().unwrap(), scores.fold(0.0, f64::max))
    };
    let (first, higher): (Vec<f64>, Vec<f64>) = (1000..1010).map(scores).unzip();
    let [first, higher] = [first, higher].map(|scores| scores.iter().sum::<f64>() / 10.0);
    assert!(
        higher >= 0.8 && higher > first + 0.1,
        "{first} on the first level, {higher} above"
    );
}

#[test]
fn each_level_keeps_only_some_cuts_of_the_one_below() {
    for (seed, window, threshold) in [(1, 7, 1.0), (2, 2, 0.0), (3, 3, 0.0), (4, 12, 0.2)] {
        let settings = with(|undertow| {
            (undertow.window, undertow.threshold) = (Some(window), Some(threshold))
        });
        let levels = analyse(Stream::of_phrases(seed, 500).labels(), &settings)
            .unwrap()
            .levels;
        assert!(window == 2 || levels.len() > 1);
        for pair in levels.windows(2) {
            assert!(pair[1].starts.len() < pair[0].starts.len());
            assert!(
                pair[1]
                    .starts
                    .iter()
                    .all(|start| pair[0].starts.binary_search(start).is_ok())
            );
        }
    }
}

#[test]
fn equal_segments_and_no_others_share_a_pattern() {
    let stream = Stream::of_words(5, 300);
    let report = run(stream.labels());
    let letters = |index: usize| {
        &stream.letters[report.segments[index].start - 1..report.segments[index].end]
    };
    let patterns = &report.levels[0].patterns;
    for a in 0..patterns.len() {
        for b in 0..a {
            assert_eq!(patterns[a] == patterns[b], letters(a) == letters(b));
        }
    }
}

#[test]
fn a_series_without_patterns_says_why() {
    let cycle: Vec<f64> = (0..90).map(|row| f64::from(row % 3)).collect();
    let cases = [
        (vec![0.1; 50], "constant"),
        (vec![4.0], "constant"),
        (vec![1.0, 5.0, 2.0], "only 3 symbols, fewer than the window"),
        (cycle, "No boundaries"),
    ];
    for (values, words) in cases {
        let report = run(Series::from_values(values.clone()));
        assert!(report.finding.contains(words), "{}", report.finding);
        assert_eq!(report.levels.len(), 1);
        assert_eq!(
            (report.segments[0].start, report.segments[0].end),
            (1, values.len())
        );
    }
}

#[test]
fn bad_settings_and_values_are_refused() {
    let cases = [
        (
            with(|undertow| undertow.frame = Some(0)),
            vec![1.0],
            "frame",
        ),
        (
            with(|undertow| undertow.alphabet = Some(1)),
            vec![1.0],
            "2 to 20",
        ),
        (
            with(|undertow| undertow.alphabet = Some(21)),
            vec![1.0],
            "2 to 20",
        ),
        (
            with(|undertow| undertow.window = Some(1)),
            vec![1.0],
            "window",
        ),
        (
            with(|undertow| undertow.threshold = Some(f64::NAN)),
            vec![1.0],
            "threshold",
        ),
        (with(|_| {}), vec![], "empty"),
        (with(|_| {}), vec![f64::NAN], "missing"),
        (with(|_| {}), vec![1.0, f64::INFINITY], "infinite"),
    ];
    for (settings, values, words) in cases {
        let error = analyse(Series::from_values(values), &settings)
            .unwrap_err()
            .to_string();
        assert!(error.contains(words), "{error}");
    }
}
