//! Greedy splitting and greedy merging, above the optimum that both miss.

use crate::app::learn::marks::SMALL_SCALE;
use crate::app::learn::scene::Scene;
use crate::app::learn::{Figure, engine, greedy, runs};
use crate::format::fixed;

const SEGMENTS: usize = 3;

pub(super) struct Greedy {
    values: Vec<f64>,
    splits: Vec<Vec<usize>>,
    merges: Vec<Vec<usize>>,
    best: engine::Outcome,
    step: usize,
}

impl Greedy {
    pub fn new(values: Vec<f64>) -> Self {
        Self {
            splits: greedy::top_down(&values, SEGMENTS),
            merges: greedy::bottom_up(&values, SEGMENTS),
            best: engine::optimum(&values, SEGMENTS),
            step: 0,
            values,
        }
    }
}

impl Figure for Greedy {
    fn go_to(&mut self, step: usize) {
        self.step = step;
    }

    fn draw(&self, scene: &mut Scene) {
        // The splits come first, then the merges, and last the optimum.
        let splits = self.splits.len() - 1;
        let last = splits + self.merges.len() + 1;
        let step = scene.scrubber(self.step, last);
        let rows = [
            ("top-down", "Splitting", &self.splits[step.min(splits)]),
            (
                "bottom-up",
                "Merging",
                &self.merges[step.min(last - 1).saturating_sub(splits + 1)],
            ),
            ("least", "The optimum", &self.best.cuts),
        ];
        let length = self.values.len();
        for (row, (name, title, cuts)) in rows.into_iter().enumerate() {
            let top = 26.0 + 122.0 * row as f64;
            let frame = scene.plot([top, top + 88.0], length, SMALL_SCALE);
            scene.series(&frame, &self.values, length);
            if name == "least" {
                scene.point_numbers(&frame);
            }
            if name == "least" && step < last || name == "bottom-up" && step < splits + 1 {
                scene.title(&frame, title);
                continue;
            }
            let cost = runs::total_cost(&self.values, cuts);
            scene.title(&frame, &format!("{title}: cost {}", fixed(cost, 2)));
            if name == "least" {
                for &cut in cuts {
                    scene.upright("winner wide", &frame, cut);
                }
            }
            scene.segmentation(&frame, &self.values, cuts);
            scene.number(name, cost);
        }
        scene.flag(match step {
            0 => "start",
            _ if step == last => "done",
            _ if step <= splits => "split",
            _ if step == splits + 1 => "apart",
            _ => "merge",
        });
    }
}
