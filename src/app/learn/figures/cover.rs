//! Chapter 8 (the paper's Fig. 2): vectors in the plane, and whether they form a cover.

use crate::app::learn::handle::Grip;
use crate::app::learn::scene::{Frame, Point, Scene};
use crate::app::learn::{Figure, cover};
use std::f64::consts::FRAC_PI_2;

const REACH: f64 = 8.0;
const RADIUS: f64 = 150.0;

pub(super) struct Cover {
    vectors: [[f64; 2]; 4],
    shown: usize,
}

impl Cover {
    pub fn new() -> Self {
        Self {
            vectors: [[5.0, 2.0], [-2.0, 5.0], [-3.0, -5.0], [4.0, -3.0]],
            shown: 2,
        }
    }
}

fn on_rim(centre: Point, angle: f64, share: f64) -> Point {
    let (sin, cos) = angle.sin_cos();
    [
        centre[0] + RADIUS * share * cos,
        centre[1] - RADIUS * share * sin,
    ]
}

fn sector(scene: &mut Scene, class: &str, centre: Point, [from, to]: [f64; 2]) {
    let rim = (0..=32).map(|step| on_rim(centre, from + (to - from) * f64::from(step) / 32.0, 1.0));
    scene.path(class, &rim.chain([centre]).collect::<Vec<_>>());
}

impl Figure for Cover {
    fn set(&mut self, name: &str, value: &str) {
        if let ("vectors", Ok(count @ 1..=4)) = (name, value.parse()) {
            self.shown = count;
        }
    }

    fn drag(&mut self, grip: Grip, value: [f64; 2]) {
        if let Grip::Vector(index) = grip {
            self.vectors[index] = value;
        }
    }

    fn draw(&self, scene: &mut Scene) {
        let limits = [-REACH, REACH];
        let full = scene.frame([14.0, 14.0 + 2.0 * RADIUS], limits, limits);
        let frame = Frame {
            left: scene.width / 2.0 - RADIUS,
            right: scene.width / 2.0 + RADIUS,
            ..full
        };
        let centre = frame.at(0.0, 0.0);
        let vectors = &self.vectors[..self.shown];
        scene.dot("grid ring", centre, RADIUS);
        for [x, y] in vectors.iter().filter(|&&vector| vector != [0.0; 2]) {
            let half_plane = [y.atan2(*x) - FRAC_PI_2, y.atan2(*x) + FRAC_PI_2];
            sector(scene, "pruned wash", centre, half_plane);
            scene.path(
                "pruned thin",
                &half_plane.map(|angle| on_rim(centre, angle, 1.0)),
            );
        }
        if let Some(gap) = cover::uncovered(vectors) {
            sector(scene, "live wash", centre, gap);
            let direction = gap[0].midpoint(gap[1]);
            scene.arrow("live", centre, on_rim(centre, direction, 0.7));
            scene.text("live", on_rim(centre, direction, 0.85), "uncovered");
            scene.count("degrees", (gap[1] - gap[0]).to_degrees().round() as usize);
            scene.flag("open");
        } else {
            scene.flag("cover");
        }
        for (index, &[x, y]) in vectors.iter().enumerate() {
            scene.arrow("ink", centre, frame.at(x, y));
            scene.vector_handle(&frame, index, [x, y]);
        }
    }
}
