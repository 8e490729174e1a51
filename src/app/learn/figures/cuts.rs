//! Place the cuts yourself, against the optimum.

use crate::app::learn::handle::Grip;
use crate::app::learn::marks::SMALL_SCALE;
use crate::app::learn::scene::{Scene, point_list};
use crate::app::learn::{Figure, engine, numbers, runs};
use crate::format::fixed;

const SEGMENTS: usize = 4;

pub(super) struct Cuts {
    values: Vec<f64>,
    cuts: Vec<usize>,
    best: engine::Outcome,
    revealed: bool,
}

impl Cuts {
    pub fn new(values: Vec<f64>) -> Self {
        Self {
            cuts: (1..SEGMENTS).map(|k| k * values.len() / SEGMENTS).collect(),
            best: engine::optimum(&values, SEGMENTS),
            revealed: false,
            values,
        }
    }
}

impl Figure for Cuts {
    fn set(&mut self, name: &str, value: &str) {
        match name {
            "reveal" => self.revealed = !value.is_empty(),
            "cuts" => {
                let cuts: Vec<usize> = numbers::words(value)
                    .map(|point| super::cut_before(&point, self.values.len()))
                    .collect();
                if cuts.len() == self.cuts.len() && cuts.is_sorted_by(|a, b| a < b) {
                    self.cuts = cuts;
                }
            }
            _ => {}
        }
    }

    fn controls(&self) -> Vec<(&'static str, String)> {
        vec![("cuts", point_list(&self.cuts))]
    }

    fn drag(&mut self, grip: Grip, [x, _]: [f64; 2]) {
        if let Grip::Cut(index) = grip {
            self.cuts[index] = x as usize;
        }
    }

    fn draw(&self, scene: &mut Scene) {
        let length = self.values.len();
        let frame = scene.plot([30.0, 240.0], length, SMALL_SCALE);
        scene.point_numbers(&frame);
        if self.revealed {
            for &cut in &self.best.cuts {
                scene.upright("winner wide", &frame, cut);
            }
        }
        scene.segmentation(&frame, &self.values, &self.cuts);
        scene.series(&frame, &self.values, length);
        let segments = runs::segments(&self.cuts, length);
        for (index, pair) in segments.windows(2).enumerate() {
            let limits = [pair[0].start + 1, pair[1].end - 1];
            scene.cut_handle(&frame, index, pair[0].end, limits);
        }

        let cost = runs::total_cost(&self.values, &self.cuts);
        let meter = scene.frame([288.0, 300.0], [0.0, runs::cost(&self.values)], [0.0, 1.0]);
        let least = meter.across(self.best.cost);
        scene.rect(
            "muted wash",
            [meter.left, meter.top],
            [meter.right, meter.bottom],
        );
        scene.rect("fit solid", [meter.left, meter.top], meter.at(cost, 0.0));
        scene.line(
            "winner thick",
            [least, meter.top - 3.0],
            [least, meter.bottom + 5.0],
        );
        scene.title(&meter, &format!("your cost: {}", fixed(cost, 2)));
        let label = format!("least possible: {}", fixed(self.best.cost, 2));
        scene.text("winner start", [least - 2.0, meter.bottom + 14.0], &label);

        scene.number("cost", cost);
        scene.number("least", self.best.cost);
        scene.number("excess", cost - self.best.cost);
        scene.say("best-cuts", point_list(&self.best.cuts));
        scene.flag(if cost > self.best.cost + 1e-6 {
            "above"
        } else {
            "matched"
        });
    }
}
