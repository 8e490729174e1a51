//! Headers under an instrument's settings or over two lines, stacked periods, and lines with `#`.

use super::*;

const V: &[f64] = &[1.5, 7.0, 2.25];
const ROWS: &str = "2024-01-01,1.5,3\n2024-01-02,7,8\n2024-01-03,2.25,5\n";

#[test]
fn names_are_told_from_settings_and_units() {
    let cases = [
        (
            "TOA5,Hill,CR6,7,CR6.Std,CPU:a.CR6,2,Day\nTIMESTAMP,Rain_Tot,BattV\nTS,mm,Volts\n,Tot,Min\n",
            "Rain_Tot",
        ),
        (
            "TIMESTAMP,Wind,Sun\nTS,meters/second,W/m^2\n,Avg,Avg\n",
            "Wind",
        ),
        ("Date,Flow,Level\ndd.mm.yyyy,cfs,ft\n", "Flow"),
        ("Date,Flow,Level\n,m3/s,m\n", "Flow"),
        ("Date,Air,Wind\n,temperature,speed\n", "Air temperature"),
        ("Date,North,\n,inflow,outflow\n", "North inflow"),
        (",North,South\nday,flow,flow\n", "North flow"),
        (",a,b\ndate,,\n", "a"),
        (
            "Samples,3,\nTime,10:00:00,\nX0,0,0\nEnd,,\nX,Force,Supply\n",
            "Force",
        ),
        ("#day,wind,wave\n#yr,m/s,cm\n", "wind"),
        ("Source,us\n,a,b\n", "a"),
        (
            "Logger,X1\nChannels,2\nGain,10,20\nUnit,N,V\nOffset,0.5,0.1\nDate,Force,Supply\n",
            "Force",
        ),
    ];
    for (header, name) in cases {
        assert_all_read(&[(&format!("{header}{ROWS}"), name, V)]);
    }
    let file = format!(",North,South\nday,flow,flow\n{ROWS}");
    assert_values(&read_with(file, &choosing(&["flow"])).0, V);
    let settings = "LabVIEW Measurement\t\nWriter_Version\t2\nReader_Version\t2\nDate\t2024/01/15\nTime\t13:05:00.5\n***End_of_Header***\t\n\t\n\
        Channels\t1\t\nSamples\t3\t\nY_Unit_Label\tVolts\t\nX0\t0.0E+0\t\nDelta_X\t0.1\t\n***End_of_Header***\t\t\nX_Value\tVoltage\tComment\n";
    for rows in [
        "\t1.5\n\t7\n\t2.25\n\t3\n",
        "0.0\t1.5\n0.1\t7\n0.2\t2.25\n0.3\t3\n",
    ] {
        assert_all_read(&[(
            &format!("{settings}{rows}"),
            "Voltage",
            &[1.5, 7.0, 2.25, 3.0],
        )]);
    }
}

#[test]
fn stacked_periods_give_the_finest_under_their_title() {
    let facts = "Title,Output\nCDID,AB12\nPreUnit,\nUnit,m\nRelease date,14-02-2024\nNext release,13 March 2024\nImportant notes,Revised\n";
    let cases = [
        (
            format!("{facts}2022,9\n2023,8\n2023 Q1,1.5\n2023 Q2,7\n2023 Q3,2.25\n"),
            "Output",
            "2023-Q3",
        ),
        (
            "period,v\n2023M01,1.5\n2023M02,7\n2023M03,2.25\n2023Q1,9\n2023,8\n".into(),
            "v",
            "2023-03",
        ),
        (
            "freq,period,v\nA,2023,8\nQ,2023-Q1,9\nM,2023-03,2.25\nM,2023-02,7\nM,2023-01,1.5\n"
                .into(),
            "v",
            "2023-03",
        ),
    ];
    for (file, name, last) in cases {
        assert_all_read(&[(&file, name, V)]);
        assert_eq!(labels(&series(&file))[2], last);
        assert_note(&series(&file), "leaves out 2 rows");
    }
    assert_all_read(&[(
        &format!("{facts}2021,1.5\n2022,7\n2023,2.25\n"),
        "Output",
        V,
    )]);
}

#[test]
fn a_line_with_a_hash_and_the_shape_of_a_row_is_a_row() {
    assert_all_read(&[
        ("#1001,1.5\n#1002,7\n#1003,2.25\n", "column 2", V),
        (
            "# our shop\norder;v\n#1001;1,5\n#1002;7\n#1003;2,25\n# end\n",
            "v",
            V,
        ),
        (
            "colour\tv\n#ff0000\t1.5\n#00ff00\t7\n#0000ff\t2.25\n",
            "v",
            V,
        ),
        ("tag,v\n#promo,1.5\nplain,7\nplain,2.25\n", "v", V),
        (
            "tag,v\nplain,1.5\nplain,7\n#promo,2.25\n#total,10.75\n",
            "v",
            V,
        ),
        ("id,v\n1,1.5\n#2,7\n3,2.25\n", "v", V),
        (
            "#rate,100\ntag,v\na,1.5\n# moved, 2024\nb,7\nc,2.25\n",
            "v",
            V,
        ),
        ("#rate=100\n1,1.5\n# 2,99\n2,7\n3,2.25\n", "column 2", V),
        ("order,v\n# 50,1.5\n# 51,7\n# 52,2.25\n", "v", V),
        ("#t,v\n1,1.5\n2,7\n3,2.25\n", "v", V),
        ("# 1 2\n1 1.5\n2 7\n3 2.25\n", "2", V),
    ]);
    assert_note(
        &series("tag,v\na,1.5\n#b,7\nc,2.25\n"),
        "read as data: 1 row, \"#b,7\" on line 3",
    );
}

#[test]
fn nothing_leaves_the_inside_of_a_table_without_a_note() {
    for line in ["# pause", "// pause", "t,v", "---,---"] {
        let series = series(format!("t,v\n1,1.5\n{line}\n2,7\n3,2.25\n"));
        assert_values(&series, V);
        assert_note(&series, "1 line inside the table");
    }
}

#[test]
fn a_series_is_named_by_its_title_rather_than_its_facts_or_units() {
    let data = "2024-01,4.5\n2024-02,1.5\n2024-03,2.5\n";
    for (top, name) in [
        (
            ",Jobless\nUnit,Persons\nFrequency,Monthly\nSeries ID,A84B\n",
            "Jobless",
        ),
        ("date,flow\n,тыс. руб.\n", "flow"),
        ("Probe,flow\nEinheit,Stück\n", "flow"),
    ] {
        assert_all_read(&[(&format!("{top}{data}"), name, &[4.5, 1.5, 2.5])]);
    }
    let coded = format!(",Jobless\nUnit,Persons\nFrequency,Monthly\nSeries ID,A84B\n{data}");
    assert_eq!(
        read_with(coded, &choosing(&["A84B"])).0.columns[0].name,
        "Jobless"
    );
}

#[test]
fn aligned_headers_run_over_two_lines_or_have_units() {
    assert_all_read(&[
        (
            "      Date    Water\n              Level\n2024-01-01      4.5\n2024-01-02      1.5\n",
            "Water Level",
            &[4.5, 1.5],
        ),
        (
            "#YY  MM DD WSPD\n#yr  mo dy m/s\n2024 03 02  1.5\n2024 03 01  4.5\n",
            "WSPD",
            &[4.5, 1.5],
        ),
    ]);
}

#[test]
fn a_year_among_its_months_is_left_out() {
    for whole in ["M13", "Annual"] {
        let file = format!(
            "year,period,value\n2023,M01,4.5\n2023,M02,1.5\n2023,{whole},3\n2024,M01,2.5\n"
        );
        assert_values(&series(&file), &[4.5, 1.5, 2.5]);
        assert_eq!(labels(&series(&file))[2], "2024-01");
        assert_note(&series(&file), "Only the finest");
    }
    let titled = "Retail sales\n\n2023,3\n2023 Q1,3\n2023 JAN,4.5\n2023 FEB,1.5\n";
    assert_all_read(&[(titled, "Retail sales", &[4.5, 1.5])]);
    let wide =
        series("series,2023,2023-01,2023-02,2023-03,2023-Q1\nCPI,3,4.5,1.5,2.5,3\nPPI,1,2,4,3,1\n");
    assert_values(&wide, &[4.5, 1.5, 2.5]);
    assert_note(&wide, "leaves out 2 columns");
}

#[test]
fn tagged_rows_can_hold_any_text() {
    let file = "order,note,v\n#1000,Re: a=b,4.5\n#1001,Re: c,1.5\n#1002,Re: d,2.5\n";
    assert_all_read(&[(file, "v", &[4.5, 1.5, 2.5])]);
}

#[test]
fn a_tagged_row_may_be_short_or_have_a_word_for_a_number() {
    let file = "tag,v,w,note\na1,4.5,1,x\n#b2,1.5,2\nc3,2.5,7,y\n#d4,7.5,none yet,z\n#,3.5,4,x\nf6,6.5,1,x\n";
    assert_all_read(&[(file, "v", &[4.5, 1.5, 2.5, 7.5, 3.5, 6.5])]);
    assert_eq!(series(file).warnings, [""; 0]);
}

#[test]
fn a_web_server_names_its_fields_in_a_comment() {
    let file = "#Version: 1.0\n#Fields: date time sc-status time-taken\n2024-01-01 10:00:00 200 41\n2024-01-01 10:00:05 404 17\n";
    assert_all_read(&[(file, "time-taken", &[41.0, 17.0])]);
}
