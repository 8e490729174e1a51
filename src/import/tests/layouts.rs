//! Encodings, delimiters, and what surrounds the table.

use super::*;

const V: &[f64] = &[1.5, 7.0, 2.25];

#[test]
fn every_encoding_gives_the_same_text() {
    let text = "Größe €\n1.5\n7\n2.25\n";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{FEFF}{text}");
    let files: [Vec<u8>; 7] = [
        text.into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        b"Gr\xF6\xDFe \x80\n1.5\n7\n2.25\n\x1A".into(),
    ];
    for file in files {
        let series = series(file);
        assert_eq!(series.columns[0].name, "Größe €");
        assert_values(&series, V);
    }
}

#[test]
fn delimiters_and_line_ends_are_found() {
    assert_all_read(&[
        ("1.5\n7\n2.25", "column 1", V),
        ("v\r1.5\r7\r2.25\r", "v", V),
        ("v\r\r\n1.5\r\r\n7\r\r\n2.25\r\r\n", "v", V),
        ("k;v\r\na;1,5\r\nb;7\r\nc;2,25\r\n", "v", V),
        ("k\tv\na, b\t1,5\nb\t7\nc\t2,25\n", "v", V),
        (
            "| k | v |\n|---|---|\n| a | 1.5 |\n| b | 7 |\n| c | 2.25 |\n",
            "v",
            V,
        ),
        ("k, v\n\"a, b\", 1.5\n \"c\nd\" , \"7\"\ne, 2.25\n", "v", V),
        ("sep=:\nk:v\na:1.5\nb:7\nc:2.25\n", "v", V),
        ("v;\n1,5;\n7;\n2,25;\n", "v", V),
        ("k,v\na,1.5,\nb,7,\nc,2.25,\n", "v", V),
        ("k v\na 1,5\nb 7\nc 2,25\n", "v", V),
        (
            "city       v\nNew York 1.5\nOslo       7\nRome    2.25\n",
            "v",
            V,
        ),
        (
            "i    a    b\n1  1.5  3.5\n2       4.5\n3  2.5  1.5\n4  0.5  2.5\n",
            "a",
            &[1.5, GAP, 2.5, 0.5],
        ),
        ("1.5,7,2.25\n", "row 1", V),
        ("1.5 7 2.25", "row 1", V),
    ]);
}

#[test]
fn commas_inside_one_column_of_numbers_do_not_split_it() {
    assert_all_read(&[
        ("v\n1,5\n7,0\n2,25\n", "v", V),
        ("1,5\n7\n2,25\n", "column 1", V),
        ("3,05\n1,25\n2,50\n", "column 1", &[3.05, 1.25, 2.5]),
        ("v\n1,234.5\n987\n12,000\n", "v", &[1234.5, 987.0, 12000.0]),
        ("v\n1 234\n987\n12 000\n", "v", &[1234.0, 987.0, 12000.0]),
        ("a,b\n4,5\n7,0\n2,25\n", "a", &[4.0, 7.0, 2.0]),
        ("1,5\n2,3\n3,9\n", "column 2", &[5.0, 3.0, 9.0]),
    ]);
    assert_values(
        &taking_the_offer("Heat, C\n4,5\n7,1\n2,25\n"),
        &[4.5, 7.1, 2.25],
    );
    assert_values(&taking_the_offer("4,5\n7,1\n2,25\n"), &[4.5, 7.1, 2.25]);
}

#[test]
fn titles_units_and_footers_are_not_data() {
    assert_all_read(&[
        ("Sales, 2020\n\nday,v\n1,1.5\n2,7\n3,2.25\n", "v", V),
        ("My \"title\nv\n1.5\n7\n2.25\n\nSource: us\n", "v", V),
        ("\"Unclosed title\nk,v\na,1.5\nb,7\nc,2.25\n", "v", V),
        ("time,v\ns,kg\n0,1.5\n1,7\n2,2.25\n", "v", V),
        ("year,v\n,-\n2001,1.5\n2002,7\n2003,2.25\n", "v", V),
        ("v\n(kg)\n1.5\n7\n2.25\n", "v", V),
        (
            "Station,Oslo\nHeight,94\ndate,v\n2020-01-01,1.5\n2020-01-02,7\n2020-01-03,2.25\n",
            "v",
            V,
        ),
        ("Samples,3\n\nk,v\na,1.5\nb,7\nc,2.25\n", "v", V),
        ("# made by us\n# t,v\n1,1.5\n# pause\n2,7\n3,2.25\n", "v", V),
        ("# a remark on the data\n1.5\n7\n2.25\n", "column 1", V),
        ("k,v\na,1.5\nb,7\nc,2.25\nTotal,10.75\n", "v", V),
        (
            "year,v\n2001,1.5\n2002,7\nSubtotal,8.5\n2003,2.25\n,10.75\n1) provisional\n",
            "v",
            V,
        ),
        (
            "year,v\n2001,1.5\n\n,\nyear,v\n2002,7\n2003,2.25\n,\n,\n",
            "v",
            V,
        ),
        ("v\n1.5\nv\n7\n2.25\n", "v", V),
        (
            "v\n\n1.5\n\n7\n\n2.25\n\n3\n\n",
            "v",
            &[1.5, 7.0, 2.25, 3.0],
        ),
        (
            "Price,Close,High\nTicker,ACME,ACME\nDate,,\n2020-01-01,1.5,9\n2020-01-02,7,8\n2020-01-03,2.25,5\n",
            "Close",
            V,
        ),
        (
            "Title;;\n;;\nk;v;w\na;1,5;1\nb;7;1\nc;2,25;2\n;;\nSource: us;;\n",
            "v",
            V,
        ),
    ]);
}

#[test]
fn skipped_lines_get_a_note() {
    assert_note(
        &series("k,v\na,1\nb,7\nc,2\nTotal,10\n"),
        "\"Total,10\" on line 5",
    );
}

#[test]
fn a_second_table_is_left_for_a_switch() {
    let file = "year,v\n2001,1\n2002,7\n2003,2\n\nyear,w\n2001,5\n2002,4\n2003,9\n";
    assert_values(&series(file), &[1.0, 7.0, 2.0]);
    assert_values(&taking_the_offer(file), &[5.0, 4.0, 9.0]);
}

#[test]
fn the_default_column_is_a_measurement() {
    assert_all_read(&[
        (",v\n0,1.5\n1,7\n2,2.25\n", "v", V),
        (",0\n0,1.5\n1,7\n2,2.25\n", "0", V),
        ("\"v\"\n\"1\" 1.5\n\"2\" 7\n\"3\" 2.25\n", "v", V),
        ("v,w\n1,1.5,3\n2,7,3\n3,2.25,4\n", "v", V),
        (
            "No,user_id,site,v\n1,907,5,1.5\n2,13,5,7\n3,402,5,2.25\n",
            "v",
            V,
        ),
        (
            "ts,v\n1600000000,1.5\n1600000060,7\n1600000200,2.25\n",
            "v",
            V,
        ),
        (
            "date,month,v\n2020-01-01,1,1.5\n2020-03-01,3,7\n2020-04-01,4,2.25\n",
            "v",
            V,
        ),
        (
            "date,10m\n2020-01-01,1.5\n2020-01-02,7\n2020-01-03,2.25\n",
            "10m",
            V,
        ),
        ("i,v\n1,5\n2,5\n3,5\n", "v", &[5.0; 3]),
        ("1\n2\n3\n4\n", "column 1", &[1.0, 2.0, 3.0, 4.0]),
        ("i,v\n1,1\n2,2\n3,3\n", "v", &[1.0, 2.0, 3.0]),
        (
            "date,v\n2020-01-01,1990\n2020-01-02,1991\n2020-01-03,1992\n",
            "v",
            &[1990.0, 1991.0, 1992.0],
        ),
        ("k,2019,2020\na,1.5,3\nb,7,1\nc,2.25,8\n", "2019", V),
        ("42", "column 1", &[42.0]),
        ("v\n42\n", "v", &[42.0]),
        ("date,v\n2020-01-01,42\n", "v", &[42.0]),
    ]);
}

#[test]
fn columns_are_chosen_by_name_or_number() {
    let (series, reading) = read_with("a,a,B\n4,2,3\n1,5,9\n", &choosing(&["b", "2"]));
    let names: Vec<_> = series.columns.iter().map(|column| &*column.name).collect();
    assert_eq!(names, ["B", "a (column 2)"]);
    assert_eq!(series.columns[1].values, [2.0, 5.0]);
    let selected: Vec<_> = reading
        .series
        .iter()
        .map(|choice| choice.selected)
        .collect();
    assert_eq!(selected, [false, true, true]);
}

#[test]
fn labels_can_be_a_series() {
    for file in [
        "state\nup\ndown\nup\nNA\nup\ndown\n",
        "i,state\n1,up\n2,down\n3,up\n4,\n5,up\n6,down\n",
    ] {
        let series = series(file);
        assert_eq!(series.columns[0].labels, ["up", "down"], "{file}");
        assert_values(&series, &[0.0, 1.0, 0.0, GAP, 0.0, 1.0]);
    }
    assert_eq!(series("T\nA\nG\nT\nA\nG\nT\nC\n").rows(), 8);
}

#[test]
fn a_place_is_a_line_of_the_file() {
    let series = series("Title\nyear,v\n2003,1\n\n2002,7\n2001,2\n");
    let places = [0, 1, 2].map(|row| series.place(row));
    assert_eq!(places, ["line 6 (2001)", "line 5 (2002)", "line 3 (2003)"]);
}

#[test]
fn choosing_the_guess_in_effect_changes_nothing() {
    let file =
        "Title\nday;site;v\n02.01.2020;a;1,5\n02.01.2020;b;3\n01.01.2020;a;-999\n01.01.2020;b;4\n";
    let (guessed, reading) = read_with(file, &ReadOptions::default());
    assert_eq!(reading.guesses.len(), 11);
    for guess in &reading.guesses {
        assert!(
            guess
                .choices
                .iter()
                .any(|choice| choice.value == guess.value)
        );
        let mut options = ReadOptions::default();
        options.set(guess.switch, &guess.value);
        let chosen = read_with(file, &options).0;
        assert_values(&chosen, &guessed.columns[0].values);
        assert_eq!(labels(&chosen), labels(&guessed), "{guess:?}");
    }
    assert_eq!(reading.preview.rows[0].line, 3);
    assert_eq!(reading.preview.rows[0].cells, ["02.01.2020", "a", "1,5"]);
}

#[test]
fn header_and_first_line_can_be_set() {
    let options = |header, first_line| ReadOptions {
        header,
        first_line,
        ..ReadOptions::default()
    };
    let series = read_with("10\n4\n7\n1\n", &options(Some(1), None)).0;
    assert_eq!(series.columns[0].name, "10");
    assert_values(&series, &[4.0, 7.0, 1.0]);
    let series = read_with("v\n10\n4\n7\n", &options(Some(1), Some(3))).0;
    assert_values(&series, &[4.0, 7.0]);
    assert_eq!(
        read_with("v\n4\n7\n", &options(Some(0), None)).0.columns[0].name,
        "column 1"
    );
}

#[test]
fn a_label_that_comes_once_is_not_the_default_series() {
    let label = |row: usize| {
        if row == 0 {
            "nroth"
        } else {
            ["north", "south"][row % 2]
        }
    };
    let file = rows("date,site,v\n", 8, |row| {
        format!("2024-01-0{},{},{}", 1 + row / 2, label(row), noise(row))
    });
    assert_eq!(series(&file).rows(), 4);
    assert_note(&series(&file), "\"south\" is read");
}
