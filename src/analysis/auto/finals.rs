//! The winner of the heats on the whole series, against flat levels, since a sample cannot show
//! changes that come thick and fast.

use super::entry::Scored;
use super::recipe::Recipe;
use super::{Contest, in_full};
use crate::error::Error;
use crate::select::cycle::Cycle;
use crate::select::telling::WANDERING;
use crate::settings::Model;

/// The most points on which the price of a line is settled. A search for lines is the slowest.
const LINES: usize = 32_768;

impl Contest<'_, '_> {
    pub fn finals(&self, heat: &Scored) -> Result<Scored, Error> {
        let (recipe, model) = (self.refitted(heat), heat.entry.model());
        let mut best = self.finalist(&recipe, model)?;
        if model != Model::Mean
            && let Some(levels) = self.levels_against(&best)?
        {
            let is_flat = levels.cuts() == 0 && best.is_idle_line();
            best = if is_flat {
                levels
            } else if levels.are_stairs_along(&best) {
                best
            } else {
                levels.or_better(best)
            };
        }
        if self.has_lines() && best.is_curve(model) {
            best = self.priced(&recipe, Model::Trend, None)?;
        }
        if let Some(model) = best.as_walk() {
            let model = if self.has_lines() { model } else { Model::Mean };
            return self.priced(&recipe, model, None);
        }
        Ok(self.switching(&best)?.unwrap_or(best))
    }

    fn finalist(&self, recipe: &Recipe, model: Model) -> Result<Scored, Error> {
        if model != Model::Trend || self.whole.points <= LINES {
            return self
                .entry(self.whole, recipe, model)?
                .solve(self.passes, in_full);
        }
        let trial = self
            .entry(&self.whole.sample(LINES), recipe, model)?
            .solve(self.passes, in_full)?;
        let share = trial.choice.penalty / trial.entry.variation();
        self.priced(recipe, model, (!trial.is_curve(model)).then_some(share))
    }

    /// The whole series uncut, or else with `share` of its variation as the price of a cut.
    fn priced(&self, recipe: &Recipe, model: Model, share: Option<f64>) -> Result<Scored, Error> {
        let entry = self.entry(self.whole, recipe, model)?;
        let problem = &entry.optimal.problem;
        // No cut can gain more than all the cost.
        let all = || 1.01 * problem.cost(0..problem.len());
        let price = share.map_or_else(all, |share| share * entry.variation());
        entry.solve(self.passes, |prices| prices.given(price))
    }

    /// Flat levels on the whole series, unless that is long and they have no chance against `best`.
    /// High prices on a slope make for the slowest passes.
    fn levels_against(&self, best: &Scored) -> Result<Option<Scored>, Error> {
        let is_open = self.sample.stride == 1.0
            || best.cuts() == 0 && (best.entry.model() == Model::Variance || best.is_idle_line());
        if !is_open && best.leaves_little() {
            return Ok(None);
        }
        let mut entry = self.entry(self.whole, &best.entry.recipe, Model::Mean)?;
        if !is_open {
            let trial = entry.solve(self.passes, |prices| prices.by_noise())?;
            if trial.score > best.score || trial.choice.autocorrelation >= WANDERING {
                return Ok(None);
            }
            entry = trial.entry;
        }
        entry.solve(self.passes, in_full).map(Some)
    }

    /// Flat levels, if the one cycle of `best` is only a regular switching between them.
    fn switching(&self, best: &Scored) -> Result<Option<Scored>, Error> {
        let (Recipe { log, cycles }, calendar) = (&best.entry.recipe, &self.timeline.calendar);
        let is_expected = |period: f64| {
            !self.asked.cycles.is_empty() || calendar.iter().any(|known| known.0 == period)
        };
        let turns = match cycles[..] {
            [Cycle { period, .. }] if best.entry.model() == Model::Mean && !is_expected(period) => {
                self.whole.points as f64 / period
            }
            _ => return Ok(None),
        };
        let plain = Recipe {
            log: *log,
            cycles: Vec::new(),
        };
        let levels = self.entry(self.whole, &plain, Model::Mean)?;
        let levels = levels.solve(self.passes, |prices| prices.by_noise())?;
        Ok(levels.switches_like(best, turns).then_some(levels))
    }
}
