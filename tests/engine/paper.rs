//! The paper's Table 1 and Figures 7 and 8, on its own data.

use crate::support::*;

fn paper_data(name: &str) -> Option<Vec<u8>> {
    let Some(folder) = std::env::var_os("STEPFIT_SHARED_DATA") else {
        eprintln!("skipped: set STEPFIT_SHARED_DATA to the folder that holds paper/{name}");
        return None;
    };
    Some(std::fs::read(std::path::Path::new(&folder).join("paper").join(name)).unwrap())
}

#[test]
fn table_1() {
    let rows = [
        ("TEK17.txt", 1, 0.0448, 434.831021),
        ("dutch_power_demand.txt", 1, 0.0292, 2677325980.0),
        ("ann_gun_CentroidA.txt", 1, 0.0994, 79762944.53),
        ("ann_gun_CentroidA.txt", 2, 0.1429, 98952706.63),
    ];
    for (name, column, ratio, cost) in rows {
        let Some(data) = paper_data(name) else { return };
        let pruned = run_for_report(
            &data,
            &format!("--column {column} --segments 20 --method interval"),
        );
        // Exact ties between averages fall either way with rounding, which moves the third digit.
        assert_close(
            pruned.work.comparisons as f64 / pruned.work.unpruned_comparisons as f64,
            ratio,
            0.015,
        );
        assert_close(pruned.cost, cost, 2e-9);
        assert_close(
            run_for_report(&data, &format!("--column {column} --segments 20")).cost,
            cost,
            2e-9,
        );
    }
}

#[test]
fn figures_7_and_8() {
    let figures: [(&str, &[usize]); 2] = [
        (
            "TEK17.txt",
            &[
                161, 372, 1151, 1390, 2165, 2330, 3150, 3404, 4160, 4433, 5000,
            ],
        ),
        ("dutch_power_demand.txt", &[8232, 22015, 35040]),
    ];
    for (name, expected) in figures {
        let Some(data) = paper_data(name) else { return };
        for method in ["interval", "auto"] {
            let report = run_for_report(
                &data,
                &format!("--segments {} --method {method}", expected.len()),
            );
            assert_eq!(ends(&report), expected);
        }
    }
}
