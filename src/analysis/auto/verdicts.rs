//! What a person would see in an answer that its score does not: that the cuts only trace a slope,
//! a curve or a walk, or that a plainer answer says the same.

use super::entry::Scored;
use crate::analysis::finding::Outline;
use crate::analysis::optimal::Optimal;
use crate::search::Segmentation;
use crate::select::misfit::{self, Fitted, Form};
use crate::select::telling::{PLAIN, WHITE};
use crate::select::walk::Surprises;
use crate::settings::Model;

/// What a cut must gain over a parabola or a random walk, in parameters' worth.
const CORNER: f64 = 3.0;
/// What a polynomial must gain over the cuts, in parameters' worth. It can mimic faint steps.
const MARGIN: f64 = 2.0;
/// Levels slope inside if a line gains this much in each. In a flat one it gains 1 on average.
const SLOPING: f64 = 3.0;

impl Scored {
    fn uncut(&self) -> Segmentation {
        Segmentation {
            starts: vec![0],
            ..self.choice.segmentation.clone()
        }
    }

    fn form(&self) -> Form {
        Form::of(self.entry.model() == Model::Trend)
    }

    /// The variance of what `form` leaves between `cuts`.
    fn left(&self, form: Form, cuts: &Segmentation) -> f64 {
        self.entry.total(|column| column.variance(form, cuts))
    }

    fn left_by_levels(&self) -> f64 {
        self.left(Form::Level, &self.choice.segmentation)
    }

    /// Whether the fit leaves too little to see on a plot.
    pub fn leaves_little(&self) -> bool {
        self.left(self.form(), &self.choice.segmentation) < PLAIN * PLAIN * self.entry.plotted()
    }

    /// Whether these flat levels, with their cycles, show in a few cuts what many `lines` only
    /// trace more closely.
    pub fn is_plainer_than(&self, lines: &Self) -> bool {
        (self.entry.model(), lines.entry.model()) == (Model::Mean, Model::Trend)
            && self.entry.recipe.log == lines.entry.recipe.log
            && lines.cuts() >= 2 * self.cuts().max(3)
            && self.left_by_levels() < 2.0 * PLAIN * lines.left(Form::Line, &lines.uncut())
    }

    /// Whether these flat levels slope inside, and so are stairs along what a few `lines` show.
    pub fn are_stairs_along(&self, lines: &Self) -> bool {
        let (entry, cuts) = (&self.entry, &self.choice.segmentation);
        let gain = |column: &Fitted| {
            column.independent(Form::Level, cuts) - column.independent(Form::Line, cuts)
        };
        let memory = self.choice.autocorrelation.max(0.0);
        let slopes = (cuts.starts.len() * entry.optimal.points.columns.len()) as f64;
        (entry.model(), lines.entry.model()) == (Model::Mean, Model::Trend)
            && self.cuts() > 2 * lines.cuts().max(1)
            && entry.total(gain) * (1.0 - memory) > SLOPING * slopes * (1.0 + memory)
    }

    /// Whether these flat levels, with about two cuts in each of `turns`, fit as well as `cyclic`.
    /// The series then switches on and off, and when it did is the answer.
    pub fn switches_like(&self, cyclic: &Self, turns: f64) -> bool {
        (turns..3.0 * turns).contains(&(self.cuts() as f64))
            && self.left_by_levels() <= cyclic.left_by_levels()
    }

    /// Whether the cuts only trace one curve. `winner` is the model that won the heats.
    pub fn is_curve(&self, winner: Model) -> bool {
        self.entry.model() != Model::Variance
            && self.score.is_finite()
            && (winner == Model::Trend && self.is_parabola() || self.is_smooth())
    }

    /// Whether a polynomial leaves only noise, and does better than several cuts for its
    /// parameters. Each cut has two.
    fn is_smooth(&self) -> bool {
        let (entry, cuts) = (&self.entry, &self.choice.segmentation);
        let sloped = entry.model() == Model::Trend;
        let gain = |column: &Fitted| {
            let outline = Outline::of(column.values, Some(column.times));
            let Some(curve) = outline.smooth_curve() else {
                return f64::INFINITY;
            };
            let left = outline.residuals(curve, column.times, column.values);
            let (squares, count) = misfit::squares(&left);
            let parameters = (2 * self.cuts() + usize::from(sloped)) as f64 - curve.degree as f64;
            // A polynomial also follows wandering, which is worth less than its points suggest.
            misfit::worth(&left) * (squares / count / column.variance(self.form(), cuts)).ln()
                - (parameters - MARGIN) * entry.log_points()
        };
        self.cuts() >= 2 && entry.total(gain) < 0.0
    }

    /// Whether one parabola follows the series closely, and the cuts do little better.
    fn is_parabola(&self) -> bool {
        if self.cuts() == 0 {
            return false;
        }
        let (entry, cuts, uncut) = (&self.entry, &self.choice.segmentation, self.uncut());
        let gain = |column: &Fitted| {
            column.wandering(Form::Parabola, &uncut) - column.wandering(self.form(), cuts)
        };
        entry.total(|column| column.variance(Form::Parabola, &uncut)) < PLAIN * entry.plotted()
            && entry.total(gain) / entry.log_points() + 1.0 < CORNER * self.cuts() as f64
    }

    /// The model for the uncut series, if it is a random walk and the cuts do little better.
    pub fn as_walk(&self) -> Option<Model> {
        let (entry, cuts) = (&self.entry, &self.choice.segmentation);
        if self.cuts() == 0
            || entry.model() == Model::Variance
            || self.choice.autocorrelation < WHITE
        {
            return None;
        }
        let (columns, price) = (&entry.optimal.points.columns, CORNER * entry.log_points());
        let (mut model, mut misfit) = (Model::Mean, 0.0);
        for surprises in columns.iter().map(|values| Surprises::new(values)) {
            if !surprises.are_independent() || surprises.largest_at(cuts) > price {
                return None;
            }
            misfit += surprises.misfit();
            if surprises.drifts() {
                model = Model::Trend;
            }
        }
        let wandering = |cuts| entry.total(|column| column.wandering(self.form(), cuts));
        // Any walk seems to be drawn back a little, and that gain is not the cuts'.
        let gain = misfit.min(wandering(&self.uncut())) - wandering(cuts);
        (gain < price * (self.cuts() * columns.len()) as f64).then_some(model)
    }

    /// Whether this is one line, with a slope that wandering alone could give.
    pub fn is_idle_line(&self) -> bool {
        let Optimal {
            problem, points, ..
        } = &self.entry.optimal;
        if self.entry.model() != Model::Trend || self.cuts() > 0 {
            return false;
        }
        let flat = |column: &Fitted| misfit::squares(&Form::Level.residuals(&[], column.values)).0;
        let gain = self.entry.total(flat) / problem.unit() - self.choice.segmentation.cost;
        let noise = points.sample(problem).noise(&self.choice.segmentation);
        gain < (1 + points.columns.len()) as f64 * self.entry.log_points() * noise.dispersion
    }
}
