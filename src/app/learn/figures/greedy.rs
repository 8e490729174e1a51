//! Chapter 1: greedy splitting and greedy merging, above the optimum that both miss.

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
            step: usize::MAX,
            values,
        }
    }
}

impl Figure for Greedy {
    fn go_to(&mut self, step: usize) {
        self.step = step;
    }

    fn draw(&self, scene: &mut Scene) {
        // The splits come first, then the merges.
        let splits = self.splits.len() - 1;
        let last = splits + self.merges.len() - 1;
        let step = scene.scrubber(self.step, last);
        let rows = [
            ("top-down", "Splitting", &self.splits[step.min(splits)]),
            (
                "bottom-up",
                "Merging",
                &self.merges[step.saturating_sub(splits)],
            ),
            ("least", "The optimum", &self.best.cuts),
        ];
        let length = self.values.len();
        for (row, (name, title, cuts)) in rows.into_iter().enumerate() {
            let top = 26.0 + 122.0 * row as f64;
            let frame = scene.plot([top, top + 88.0], length, SMALL_SCALE);
            let error = runs::total_cost(&self.values, cuts);
            scene.title(&frame, &format!("{title}: error {}", fixed(error, 2)));
            if name == "least" {
                scene.point_numbers(&frame);
                for &cut in cuts {
                    scene.upright("winner wide", &frame, cut);
                }
            }
            scene.segmentation(&frame, &self.values, cuts);
            scene.points("data", &frame, &self.values, 0..length);
            scene.number(name, error);
        }
        scene.flag(match step {
            0 => "start",
            _ if step == last => "done",
            _ if step <= splits => "split",
            _ => "merge",
        });
    }
}
