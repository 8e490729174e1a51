//! One file a figure. [`build`] lists them in the order of the lesson.

mod cover;
mod cuts;
mod envelope;
mod fans;
mod forever;
mod greedy;
mod handover;
mod hull;
mod lifetimes;
mod patterns;
mod quadratic;
mod race;
mod savings;
mod sweep;
mod table;
mod tree;
mod typed;

use super::marks::{FEW, SMALL_SCALE};
use super::{Figure, parse_numbers};

/// Makes the figure that a `data-figure` attribute names, on the values of its `data-series`.
pub(crate) fn build(kind: &str, series: &str) -> Result<Box<dyn Figure>, String> {
    let values = || small_series(series);
    Ok(match kind {
        "cuts" => Box::new(cuts::Cuts::new(values()?)),
        "greedy" => Box::new(greedy::Greedy::new(values()?)),
        "table" => Box::new(table::CostTable::new(values()?)?),
        "quadratic" => Box::new(quadratic::Quadratic::default()),
        "handover" => Box::new(handover::OneRun::new(values()?)),
        "fans" | "models" => Box::new(fans::TwoBars::new(values()?)),
        "forever" => Box::new(forever::Forever::new(values()?)),
        "sweep" => Box::new(sweep::Sweep::new(values()?)?),
        "hull" => Box::new(hull::Hull::default()),
        "tree" => Box::new(tree::Tree::default()),
        "lifetimes" => Box::new(lifetimes::Lifetimes::default()),
        "by-length" => Box::new(savings::Savings::new(savings::Against::Length)),
        "by-segments" => Box::new(savings::Savings::new(savings::Against::Segments)),
        "cover" => Box::new(cover::Cover::new()),
        "envelope" => Box::new(envelope::Envelope::new(values()?)?),
        "race" => Box::new(race::Race::default()),
        "patterns" => Box::new(patterns::Patterns::default()),
        _ => return Err(format!("There is no figure called “{kind}”.")),
    })
}

fn small_series(text: &str) -> Result<Vec<f64>, String> {
    let [low, high] = SMALL_SCALE;
    let fits = |values: &Vec<f64>| {
        (5..=FEW).contains(&values.len()) && values.iter().all(|value| (low..=high).contains(value))
    };
    let values = parse_numbers(text).ok().filter(fits);
    values.ok_or_else(|| format!("data-series needs 5 to {FEW} numbers from {low} to {high}."))
}

/// The cut before a point that the text names, counting from 1.
fn cut_before(point: &str, length: usize) -> usize {
    point.parse().unwrap_or(0).clamp(2, length) - 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::learn::scene::Scene;

    fn drawn(figure: &dyn Figure) -> Scene {
        let mut scene = Scene::new(160.0);
        figure.draw(&mut scene);
        assert!(
            !scene.svg.contains("NaN") && !scene.svg.contains("inf"),
            "{}",
            scene.svg
        );
        scene
    }

    #[test]
    fn every_step_and_every_extreme_drag_can_be_drawn_for_any_series() {
        let kinds = "cuts greedy table handover fans forever sweep hull tree cover envelope";
        for series in [
            "3 3 3 3 3",
            "0 10 0 10 0 10",
            "1 2 3 4 5 6 7",
            "2 0 1 2 1 1 9 2 5 0",
        ] {
            for kind in kinds.split(' ') {
                let mut figure = build(kind, series).unwrap();
                figure.set("sequence", series);
                figure.set("candidates", "1 3");
                for step in 0..=drawn(&*figure).step.map_or(0, |[_, last]| last) {
                    figure.go_to(step);
                    drawn(&*figure);
                }
                for far in [-1e3, 1e3] {
                    let mut index = 0;
                    while let Some(handle) = drawn(&*figure).handles.get(index) {
                        figure.drag(handle.grip, handle.snap([far, far]));
                        index += 1;
                    }
                }
            }
        }
    }

    #[test]
    fn a_mistake_in_the_text_gets_a_message() {
        assert!(
            build("cuts", "1 2 3")
                .err()
                .unwrap()
                .contains("5 to 32 numbers")
        );
        assert!(
            build("cuts", "1 2 3 4 11")
                .err()
                .unwrap()
                .contains("from 0 to 10")
        );
        assert!(build("kuts", "").err().unwrap().contains("kuts"));
    }
}
