use super::*;
use crate::settings::UndertowSettings;

/// Each letter of "abcabdabeabfab" as two rows at a height of its own.
fn values() -> Vec<f64> {
    let height = |letter: u8| [-0.5, 0.2, -2.0, 2.0, -1.0, 0.8][usize::from(letter - b'a')];
    b"abcabdabeabfab"
        .iter()
        .flat_map(|&letter| [height(letter); 2])
        .collect()
}

fn undertow(values: Vec<f64>) -> Undertow {
    let undertow = UndertowSettings {
        frame: Some(2),
        alphabet: Some(20),
        window: Some(3),
        threshold: Some(1.0),
    };
    let settings = Settings {
        undertow,
        ..Settings::default()
    };
    Undertow::new(Series::from_values(values).into(), &settings).unwrap()
}

#[test]
fn a_cut_is_explained_by_its_window() {
    let mut undertow = undertow(values());
    assert_eq!(undertow.report().levels[0].starts, [1, 5, 11, 17, 23]);
    let hierarchy = undertow.hierarchy();
    assert_eq!(hierarchy.cause(0, 0), None);
    let cause = hierarchy.cause(0, 2).unwrap();
    let step = &cause.steps[cause.cut_after];
    assert_eq!(
        (step.rows.clone(), step.entropy, step.rise),
        (8..10, 2.0, 2.0)
    );
    assert_eq!((step.occurrences, step.followers), (4, 4));
    assert!(hierarchy.spell(0, 1).ends_with(&step.symbol));
    assert_eq!(hierarchy.spell(0, 4).len(), 3);
}

#[test]
fn missing_rows_shift_no_position() {
    let mut values = values();
    values.insert(10, f64::NAN);
    values.insert(0, f64::NAN);
    let mut undertow = undertow(values);
    let report = undertow.report();
    assert_eq!(report.levels[0].starts, [1, 6, 13, 19, 25]);
    assert_eq!((report.input.missing, report.segments[1].count), (2, 6));
    let edges = &undertow.hierarchy().edges;
    assert_eq!(
        (edges.len(), &edges[..2], &edges[13..]),
        (15, &[0, 3][..], &[28, 30][..])
    );
}
