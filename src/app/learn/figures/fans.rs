//! Chapter 3, second idea (the paper's Fig. 1): all the runs at once, as two bars.

use crate::app::learn::handle::Grip;
use crate::app::learn::marks::{FEW, SMALL_SCALE, padded};
use crate::app::learn::runs::{self, Fans, Handover};
use crate::app::learn::scene::{Frame, Scene};
use crate::app::learn::{Figure, engine};
use crate::examples::Example;
use crate::settings::Model;

/// Also serves chapter 8, where the reader changes the model under the same bars.
pub(super) struct TwoBars {
    small: Vec<f64>,
    small_cut: usize,
    values: Vec<f64>,
    cut: usize,
    model: Option<Model>,
}

impl TwoBars {
    pub fn new(values: Vec<f64>) -> Self {
        Self {
            small: values.clone(),
            small_cut: 1,
            values,
            cut: 1,
            model: None,
        }
    }

    /// The cost of every position of the cut, each marked by whether its bars overlap.
    fn draw_profile(&self, scene: &mut Scene, rival: Option<usize>) {
        let length = self.values.len();
        let Some(costs) = engine::cut_costs(&self.values, self.model.unwrap_or_default()) else {
            return;
        };
        let frame = scene.plot([322.0, 400.0], length, padded(&costs));
        let title = if self.model.is_some() {
            "Cost of each cut"
        } else {
            "Error of each cut"
        };
        scene.title(&frame, title);
        let key = [frame.right, frame.bottom + 14.0];
        scene.text("live end", key, "● bars apart");
        scene.text("pruned end", [key[0] - 104.0, key[1]], "× bars overlap");
        let at = |cut: usize| frame.at(cut as f64, costs[cut - 1]);
        scene.path("muted thin", &(1..length).map(at).collect::<Vec<_>>());
        let radius = if length > FEW { 2.2 } else { 4.5 };
        let (pruned, live): (Vec<usize>, Vec<usize>) =
            (1..length).partition(|&cut| Fans::new(&self.values, cut).overlap().is_some());
        for &cut in &pruned {
            scene.cross("pruned", at(cut), radius * 0.8);
        }
        for &cut in &live {
            scene.dot("live", at(cut), radius.max(3.5));
        }
        scene.dot("ink ring", at(self.cut), 9.0);
        if let Some(rival) = rival {
            scene.dot("winner ring", at(rival), 9.0);
            scene.number("rival-error", costs[rival - 1]);
        }
        let best = (1..length).min_by(|a, b| costs[a - 1].total_cmp(&costs[b - 1]));
        scene.point("best", best.unwrap_or(1));
        scene.number("least", runs::extent(&costs)[0]);
        scene.number("error", costs[self.cut - 1]);
        scene.count("ruled-out", pruned.len());
        scene.count("cuts", length - 1);
    }
}

/// Points from a cut whose bars overlap to the neighbour that is at least as good.
pub(super) fn draw_rival(scene: &mut Scene, frame: &Frame, cut: usize, rival: &Handover) {
    scene.tint("winner wash", frame, rival.run.clone());
    scene.upright("winner", frame, rival.to);
    let y = frame.bottom - 10.0;
    let [from, to] = [cut, rival.to].map(|x| [frame.across(x as f64), y]);
    scene.arrow("winner", from, to);
    scene.point("rival", rival.to);
}

impl Figure for TwoBars {
    fn set(&mut self, name: &str, value: &str) {
        match (name, value) {
            ("cut", _) => {
                self.cut = super::cut_before(value, self.values.len());
                self.small_cut = self.cut;
            }
            ("data", "paper") => (self.values, self.cut) = (Example::Toy.values(1), 100),
            ("data", _) => (self.values, self.cut) = (self.small.clone(), self.small_cut),
            ("model", _) => self.model = Model::from_name(value),
            _ => {}
        }
    }

    fn drag(&mut self, grip: Grip, [x, y]: [f64; 2]) {
        match grip {
            // A wait is never zero.
            Grip::Point(index) if self.model.is_some() => self.values[index] = y.max(1.0),
            Grip::Point(index) => self.values[index] = y,
            _ => self.cut = x as usize,
        }
    }

    fn draw(&self, scene: &mut Scene) {
        let (values, cut, length) = (&self.values, self.cut, self.values.len());
        let scale = if length > FEW {
            padded(values)
        } else {
            SMALL_SCALE
        };
        let frame = scene.plot([30.0, 274.0], length, scale);
        scene.point_numbers(&frame);
        let fans = Fans::new(values, cut);
        let overlap = fans.overlap().is_some();
        let rival = Handover::best(values, cut).filter(|_| overlap && self.model.is_none());
        if let Some(rival) = &rival {
            draw_rival(scene, &frame, cut, rival);
        }
        let levels = [runs::mean(&values[..cut]), runs::mean(&values[cut..])];
        let divide = dividing_line(self.model.unwrap_or_default(), levels);
        scene.divide(
            &frame,
            divide,
            if self.model.is_some() {
                "dividing line"
            } else {
                "halfway"
            },
        );
        scene.number("divide", divide);
        scene.upright("ink thin", &frame, cut);
        scene.fans(&frame, cut, &fans);
        if let Some(rival) = &rival {
            let class = if rival.to < cut {
                "before thick"
            } else {
                "after thick"
            };
            scene.level(class, &frame, rival.run.clone(), rival.average);
        }
        scene.points("data", &frame, values, 0..length);
        scene.cut_handle(&frame, 0, cut, [1, length - 1]);
        // Counts are whole.
        let step = if self.model.is_some() { 1.0 } else { 0.25 };
        for (index, &value) in values.iter().enumerate().filter(|_| length <= FEW) {
            scene.point_handle(&frame, index, value, step);
        }
        self.draw_profile(scene, rival.map(|rival| rival.to));
        scene.point("cut", cut);
        scene.flag(if overlap { "overlap" } else { "apart" });
    }
}

/// The average at which a run is equally likely under two segment means.
fn dividing_line(model: Model, [a, b]: [f64; 2]) -> f64 {
    match model {
        _ if (a - b).abs() < 1e-9 => a,
        Model::Poisson => (a - b) / (a / b).ln(),
        Model::Exponential => a * b * (a / b).ln() / (a - b),
        _ => a.midpoint(b),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_levels_are_equally_likely_on_the_dividing_line() {
        let x = dividing_line(Model::Poisson, [2.0, 7.0]);
        assert!((x * 2f64.ln() - 2.0 - (x * 7f64.ln() - 7.0)).abs() < 1e-12);
        let x = dividing_line(Model::Exponential, [2.0, 7.0]);
        assert!((2f64.ln() + x / 2.0 - (7f64.ln() + x / 7.0)).abs() < 1e-12);
    }
}
