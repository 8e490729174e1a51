//! Chapter 3, first idea: a run of points belongs with the level that is nearer its average.

use crate::teach::Figure;
use crate::teach::marks::SMALL_SCALE;
use crate::teach::runs::{self, Handover};
use crate::teach::scene::{Grip, Scene, short};

pub(super) struct OneRun {
    values: Vec<f64>,
    cut: usize,
    /// The run lies between the cut and this position.
    far_end: usize,
}

impl OneRun {
    pub fn new(values: Vec<f64>) -> Self {
        Self {
            values,
            cut: 2,
            far_end: 1,
        }
    }
}

impl Figure for OneRun {
    fn set(&mut self, name: &str, value: &str) {
        match name {
            "cut" => {
                self.cut = super::cut_before(value, self.values.len()).max(2);
                self.far_end = self.cut - 1;
            }
            "hand-over" => self.cut = self.far_end,
            _ => {}
        }
    }

    fn drag(&mut self, _: Grip, [x, _]: [f64; 2]) {
        self.far_end = x as usize;
    }

    fn draw(&self, scene: &mut Scene) {
        let (values, cut, length) = (&self.values, self.cut, self.values.len());
        let frame = scene.plot([30.0, 290.0], length, SMALL_SCALE);
        scene.point_numbers(&frame);
        let levels = [runs::mean(&values[..cut]), runs::mean(&values[cut..])];
        let halfway = levels[0].midpoint(levels[1]);
        scene.level("ink dashed", &frame, 0..length, halfway);
        scene.level("fit thick", &frame, 0..cut, levels[0]);
        scene.level("fit thick", &frame, cut..length, levels[1]);
        scene.upright("ink", &frame, cut);
        let label = |level: f64, x: f64| [x, frame.up(level) - 10.0];
        scene.text(
            "fit start",
            label(levels[0], frame.left + 2.0),
            "left level",
        );
        scene.text("fit end", label(levels[1], frame.right), "right level");
        scene.text("ink start", label(halfway, frame.left + 2.0), "halfway");
        scene.text(
            "ink start",
            [frame.across(cut as f64) + 5.0, frame.bottom - 10.0],
            "cut",
        );
        scene.number("error", runs::total_error(values, &[cut]));

        if self.far_end == cut {
            scene.flag("empty");
        } else {
            let handover = Handover::new(values, cut, self.far_end);
            let [wash, line] = if self.far_end < cut {
                ["before wash", "before thick"]
            } else {
                ["after wash", "after thick"]
            };
            scene.tint(wash, &frame, handover.run.clone());
            scene.level(line, &frame, handover.run.clone(), handover.average);
            let middle = frame.across((cut + self.far_end) as f64 / 2.0);
            let label = format!("average {}", short(handover.average));
            scene.text(line, [middle, frame.up(handover.average) - 13.0], &label);
            scene.number("average", handover.average);
            scene.number("change", handover.gain.abs());
            scene.flag(if handover.gain >= 0.0 {
                "defects"
            } else {
                "stays"
            });
        }
        scene.points("data", &frame, values, 0..length);
        scene.cut_handle(&frame, 0, self.far_end, [1, length - 1]);
    }
}
