//! Chapter 5 (the paper's Examples 2 and 3): borders as the lower hull of the running totals.

use super::typed::Typed;
use crate::app::learn::Figure;
use crate::app::learn::marks::padded;
use crate::app::learn::scene::{Point, Scene, point_list, short};
use crate::search::tatti::borders::{Averages, Extreme, borders};

#[derive(Default)]
pub(super) struct Hull {
    sequence: Typed,
    first: usize,
    last: usize,
}

impl Figure for Hull {
    fn set(&mut self, name: &str, value: &str) {
        let point = value.parse().unwrap_or(1).max(1) - 1;
        match name {
            "sequence" => {
                self.sequence.read(value, 2);
                self.last = usize::MAX;
            }
            "first" => self.first = point,
            "last" => self.last = point,
            _ => {}
        }
    }

    fn go_to(&mut self, step: usize) {
        self.last = step;
    }

    fn draw(&self, scene: &mut Scene) {
        self.sequence.report(scene);
        let (values, length) = (&self.sequence.values, self.sequence.values.len());
        if length == 0 {
            return;
        }
        let last = scene.scrubber(self.last, length - 1);
        let first = self.first.min(last);
        let averages = Averages::new(values);
        let found = borders(&averages, Extreme::Highest, first, last);
        let steepest = found[found.len() - 1];
        let highest = averages.of(steepest, last);

        let frame = scene.plot([24.0, 94.0], length, padded(values));
        scene.title(&frame, "The sequence");
        scene.point_numbers(&frame);
        scene.level("before thick", &frame, steepest..last + 1, highest);
        scene.points("data ghost", &frame, values, 0..length);
        scene.points("data", &frame, values, first..last + 1);

        let mut totals = vec![0.0];
        for value in values {
            totals.push(totals[totals.len() - 1] + value);
        }
        let frame = scene.plot([144.0, 360.0], length, padded(&totals));
        scene.title(&frame, "Its running total");
        let corners: Vec<Point> = (0..=length)
            .map(|x| frame.at(x as f64, totals[x]))
            .collect();
        let end = corners[last + 1];
        for &corner in &corners[first..=last] {
            scene.line("before thin faded", corner, end);
        }
        scene.path("data dashed", &corners);
        scene.path("data", &corners[first..last + 2]);
        let string: Vec<Point> = found.iter().map(|&border| corners[border]).collect();
        scene.path("ink thick", &string);
        scene.line("before thick", corners[steepest], end);
        for &corner in &corners[first..last + 2] {
            scene.dot("data", corner, 3.5);
        }
        for &border in &found {
            scene.chip("ink", corners[border], border);
        }
        scene.point("first", first);
        scene.point("last", last);
        scene.point("steepest", steepest);
        scene.say("borders", point_list(&found));
        scene.say("highest", short(highest));
    }
}
