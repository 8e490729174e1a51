//! Chapter 2: one square a comparison, for one row of the table.

use crate::app::learn::Figure;
use crate::app::learn::engine::Task;
use crate::app::learn::scene::{Frame, Scene};
use crate::settings::Method;

const LONGEST: usize = 64;

#[derive(Default)]
pub(super) struct Quadratic {
    length: usize,
}

fn comparisons(length: usize) -> usize {
    let task = Task::new(vec![0.0; length], 2, Method::Unpruned);
    task.solve_now().comparisons[0] as usize
}

impl Figure for Quadratic {
    fn set(&mut self, _: &str, value: &str) {
        self.length = value.parse().unwrap_or(0);
    }

    fn draw(&self, scene: &mut Scene) {
        let length = self.length.clamp(4, LONGEST);
        let side = [0.0, LONGEST as f64];
        let full = scene.frame([8.0, 288.0], side, side);
        let left = (scene.width - 280.0) / 2.0;
        let frame = Frame {
            left,
            right: left + 280.0,
            ..full
        };
        for point in 1..LONGEST {
            let class = match point {
                _ if point < length / 2 => "ink solid",
                _ if point < length => "live solid",
                _ => "muted wash",
            };
            let x = point as f64;
            scene.rect(class, frame.at(x, 1.0), frame.at(x + 0.8, x + 1.0));
        }
        // Lines in the colour of the page divide the columns into squares.
        for candidate in 1..=LONGEST {
            scene.level("mortar", &frame, 0..LONGEST, candidate as f64);
        }
        let axis = [frame.left.midpoint(frame.right), frame.bottom + 12.0];
        scene.text("muted", axis, "one column a cell, one square a candidate");
        scene.count("length", length);
        scene.count("comparisons", comparisons(length));
        scene.count("half", length / 2);
        scene.count("half-comparisons", comparisons(length / 2));
    }
}
