//! Wide files, long files and calendar grids.

use super::*;

const WIDE: &str = "Source,us\n\nName,Code,2001,2002,2003,\nNowhere,NOW,,,,\n\"Up, Land\",UPL,4,,3,\nTotal,TOT,9,8,1,\n";
const LONG: &str = "date,site,unit,value\n2024-01-01,north,kg,4\n2024-01-01,south,kg,50\n\
    2024-01-02,south,kg,70\n2024-01-03,north,kg,1\n2024-01-03,south,kg,60\n";

#[test]
fn a_row_of_a_wide_file_is_a_series() {
    let default = series(WIDE);
    assert_eq!(default.columns[0].name, "Up, Land");
    assert_values(&default, &[4.0, GAP, 3.0]);
    assert_eq!(labels(&default), ["2001", "2002", "2003"]);
    for name in ["Total", "TOT", "3"] {
        assert_values(&read_with(WIDE, &choosing(&[name])).0, &[9.0, 8.0, 1.0]);
    }
    assert_all_read(&[
        ("2001,2002,2003\n4,1,3\n", "row 1", &[4.0, 1.0, 3.0]),
        (
            "k\tMar 2024\tFeb 2024\tJan 2024\nsales\t4\t1\t3\n",
            "sales",
            &[3.0, 1.0, 4.0],
        ),
        (
            "Part,Land,Lat,2001,2002,2003\n,a,3.5,4,1,3\nx,b,1.5,2,2,7\ny,b,2.5,1,2,9\n",
            "a",
            &[4.0, 1.0, 3.0],
        ),
        (
            "k,X2001,X2002,X2003\na,4,1,3\nb,2,2,7\n",
            "a",
            &[4.0, 1.0, 3.0],
        ),
        (
            "1900,1950,2000\n1910,1930,2020\n1905,1960,2010\n",
            "column 1",
            &[1900.0, 1910.0, 1905.0],
        ),
    ]);
}

#[test]
fn one_line_can_hold_a_long_series() {
    let line: Vec<String> = (0..30_000).map(|n| (n % 7).to_string()).collect();
    assert_eq!(series(line.join(",")).rows(), 30_000);
}

#[test]
fn stacked_series_are_told_apart() {
    assert_values(&series(LONG), &[4.0, 1.0]);
    assert_note(&series(LONG), "stacks 2 series");
    assert_values(&taking_the_offer(LONG), &[4.0, 50.0, 70.0, 1.0, 60.0]);
    for names in [&["south"][..], &["south: value"], &["value", "south"]] {
        assert_values(&read_with(LONG, &choosing(names)).0, &[50.0, 70.0, 60.0]);
    }
    assert_all_read(&[
        (
            "k,year,v\na,2001,4\na,2002,1\na,2003,3\nb,2001,7\nb,2002,8\nb,2003,5\n",
            "a",
            &[4.0, 1.0, 3.0],
        ),
        (
            "k,t,v\na,1,4\na,2,1\na,3,3\nb,1,7\nb,2,8\nb,3,5\n",
            "a",
            &[4.0, 1.0, 3.0],
        ),
        ("k,v\na,4\nb,7\na,1\nb,8\na,3\nb,5\n", "a", &[4.0, 1.0, 3.0]),
        (
            "year,store,v\n2001,1,4\n2001,2,7\n2002,1,1\n2002,2,8\n",
            "1: v",
            &[4.0, 1.0],
        ),
        (
            "year,k,sex,v\n2001,a,f,4\n2001,a,m,5\n2001,b,f,6\n2001,b,m,7\n2002,a,f,1\n2002,a,m,2\n2002,b,f,3\n2002,b,m,9\n",
            "a / f",
            &[4.0, 1.0],
        ),
    ]);
}

#[test]
fn a_label_beside_one_series_does_not_split_it() {
    assert_all_read(&[
        (
            "year,phase,v\n2001,a,4\n2002,b,1\n2003,a,3\n2004,b,7\n2005,a,8\n2006,b,5\n",
            "v",
            &[4.0, 1.0, 3.0, 7.0, 8.0, 5.0],
        ),
        (
            "phase,v\nbefore,4\nbefore,1\nbefore,3\nafter,7\nafter,8\nafter,5\n",
            "v",
            &[4.0, 1.0, 3.0, 7.0, 8.0, 5.0],
        ),
    ]);
}

#[test]
fn several_groups_line_up_by_time() {
    let series = read_with(LONG, &choosing(&["north", "south"])).0;
    assert_values(&series, &[4.0, GAP, 1.0]);
    assert_eq!(series.columns[1].values, [50.0, 70.0, 60.0]);
    assert_eq!(labels(&series), ["2024-01-01", "2024-01-02", "2024-01-03"]);
}

#[test]
fn every_listed_series_can_be_read_by_its_name() {
    for file in [
        WIDE.replace(",,,,", ",1,,,"),
        LONG.into(),
        LONG.replace("kg", "2.5"),
    ] {
        for choice in read_with(&file, &ReadOptions::default()).1.series {
            assert_eq!(
                read_with(&file, &choosing(&[&choice.name])).0.columns[0].name,
                choice.name
            );
        }
    }
}

#[test]
fn a_grid_gives_its_summary_or_unrolls() {
    let bare = series("Year,Q1,Q2,Q3,Q4\n2002,5,6,7,9\n2001,1,2,3,4\n");
    assert_values(&bare, &[1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 9.0]);
    assert_eq!(labels(&bare)[5], "2002-Q2");
    let summed = "Year,Q1,Q2,Q3,Q4,Other,All\n2001,1,2,3,4,0,10\n2002,5,6,7,9,3,27\n";
    assert_values(&series(summed), &[10.0, 27.0]);
    assert_eq!(
        read_with(summed, &choosing(&["Q1..Q4 unrolled"])).0.rows(),
        8
    );
}
