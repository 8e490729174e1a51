//! The `auto` model, and cycles given by hand. `docs/auto.md` explains the rule.
//!
//! Each treatment of the values is tried with each model, and every such entry is an exact optimum.
//! The heats run on a sample, so that their time is bounded. The winner then meets flat levels in a
//! final on the whole series, since a sample cannot show changes that come thick and fast.

mod entry;
mod recipe;

use super::optimal::Optimal;
use super::timeline::Timeline;
use super::treated::Treated;
use super::{check, range};
use crate::error::Error;
use crate::format;
use crate::model::scale;
use crate::search::Search;
use crate::select::Choice;
use crate::select::cycle::{Cycle, Remainder};
use crate::select::telling::{Prices, WANDERING};
use crate::series::{Column, Series};
use crate::settings::{Criterion, Method, Model, Part, Settings};
use entry::{Entry, Scored};
use recipe::{Recipe, Rows};
use std::sync::Arc;

/// The most points in the heats.
const HEATS: usize = 2048;
/// The most points on which the price of a line is settled. A search for lines is the slowest.
const LINES: usize = 32_768;
/// Logarithms are tried on positive values that span this ratio.
const RATIO: f64 = 3.0;

struct Contest<'a> {
    asked: &'a Settings,
    whole: &'a Rows<'a>,
    sample: Rows<'a>,
    timeline: &'a Timeline,
    grains: Vec<f64>,
}

/// The search that `asked` stands for, on the values that it calls for.
pub fn prepare(series: Arc<Series>, asked: &Settings) -> Result<Optimal, Error> {
    let by_hand = !asked.cycles.is_empty() && !asked.without.contains(&Part::Cycle);
    if asked.model != Model::Auto && !by_hand {
        return Optimal::new(series, asked);
    }
    check::penalty(asked)?;
    range::check_numbers(&series)?;
    let timeline = if by_hand {
        check_cycles(&series, asked)?;
        Timeline::by_row(&series)
    } else {
        Timeline::by_time(&series)
    };
    let whole = Rows::all(&series, &timeline.positions);
    check::min_length(asked, whole.points)?;
    let sample = whole.sample(HEATS);
    let grain = |column: &Column| entry::grain(&column.values);
    let contest = Contest {
        asked,
        whole: &whole,
        grains: sample.series.columns.iter().map(grain).collect(),
        sample,
        timeline: &timeline,
    };
    let (mut optimal, recipe, outliers) = match asked.model {
        Model::Auto => contest.choose()?,
        _ => contest.with_given_model()?,
    };
    let Recipe { log, cycles } = recipe;
    optimal.treated = Some(Treated::new(
        &series, asked, &timeline, log, cycles, outliers,
    ));
    Ok(optimal)
}

fn check_cycles(series: &Series, asked: &Settings) -> Result<(), Error> {
    use Model::*;
    if !matches!(asked.model, Auto | Mean | Trend | Variance | MeanVariance) {
        return Err(Error::new(format!(
            "A cycle is subtracted from the values, which the {} model cannot take. Use the model auto, mean, trend, variance or mean-variance.",
            asked.model.name()
        )));
    }
    for &period in &asked.cycles {
        if !(2.0..f64::INFINITY).contains(&period) {
            return Err(Error::new(format!(
                "A cycle must be at least 2 rows long, not {period}."
            )));
        }
        if (2.0 * period).floor() > series.rows() as f64 {
            return Err(Error::new(format!(
                "A cycle of {} rows must come round twice to be told from a change, but the series has only {}.",
                format::significant(period, 6),
                format::plural(series.rows(), "row")
            )));
        }
    }
    Ok(())
}

fn slices(columns: &[Vec<f64>]) -> Vec<&[f64]> {
    columns.iter().map(Vec::as_slice).collect()
}

fn in_full(prices: &mut Prices) -> Option<Choice> {
    let noise = prices.by_noise();
    Some(prices.telling(noise))
}

/// On a tie, the first.
fn better(first: Option<Scored>, second: Option<Scored>) -> Option<Scored> {
    let both = first.into_iter().chain(second);
    both.min_by(|a, b| a.score.total_cmp(&b.score))
}

type Prepared = (Optimal, Recipe, Vec<Vec<usize>>);

impl Contest<'_> {
    fn allows(&self, part: Part) -> bool {
        !self.asked.without.contains(&part)
    }

    fn entry(&self, rows: &Rows, recipe: &Recipe, model: Model) -> Result<Entry, Error> {
        Entry::new(rows, recipe, model, &self.grains, self.asked)
    }

    fn cycles(&self, log: bool) -> Vec<Cycle> {
        if !self.allows(Part::Cycle) {
            return Vec::new();
        }
        let cycles = Vec::new();
        let columns = Recipe { log, cycles }.columns(self.whole);
        let mut remainder = Remainder::new(&self.whole.positions, &slices(&columns));
        if self.asked.cycles.is_empty() {
            let calendar = self.timeline.calendar.iter().map(|&(period, _)| period);
            return remainder.find(&Vec::from_iter(calendar));
        }
        let mut periods = self.asked.cycles.clone();
        periods.sort_by(f64::total_cmp);
        periods.dedup();
        periods
            .iter()
            .map(|&period| remainder.take(period, 1))
            .collect()
    }

    fn recipes(&self) -> Vec<Recipe> {
        let ends = |column: &Column| {
            let values = scale::present(&column.values);
            values.fold((f64::MAX, f64::MIN), |(low, high), value| {
                (low.min(value), high.max(value))
            })
        };
        let ends: Vec<(f64, f64)> = self.whole.series.columns.iter().map(ends).collect();
        let has_logs = self.allows(Part::Log)
            && self.asked.transforms.is_empty()
            && ends.iter().all(|&(low, _)| low > 0.0)
            && ends.iter().any(|&(low, high)| high > RATIO * low);
        let mut recipes = Vec::new();
        for log in [false].into_iter().chain(has_logs.then_some(true)) {
            let found = self.cycles(log);
            let fewest = if self.asked.cycles.is_empty() {
                0
            } else {
                found.len()
            };
            recipes.extend((fewest..=found.len()).map(|count| Recipe {
                log,
                cycles: found[..count].to_vec(),
            }));
        }
        recipes
    }

    /// Lines run against time, which means nothing if the rows jump back and forth in it.
    fn has_lines(&self) -> bool {
        let times = self
            .whole
            .series
            .time
            .as_ref()
            .map_or(&[][..], |time| &time.values);
        self.allows(Part::Trend)
            && self.whole.points >= 5
            && (times.is_sorted() || times.is_sorted_by(|a, b| a >= b))
    }

    fn heats(&self) -> Result<Scored, Error> {
        let (mut best, has_lines) = (None, self.has_lines());
        for recipe in self.recipes() {
            let has_spread = self.allows(Part::Spread) && !recipe.log;
            for (model, runs) in [
                (Model::Mean, true),
                (Model::Trend, has_lines),
                (Model::Variance, has_spread),
            ] {
                if runs {
                    best = better(
                        best,
                        self.entry(&self.sample, &recipe, model)?.solve(in_full),
                    );
                }
            }
        }
        Ok(best.expect("flat levels always run"))
    }

    /// The recipe of an entry on the sample, with its cycles fitted about the segments it found.
    fn refitted(&self, scored: &Scored) -> Recipe {
        let (entry, mut recipe) = (&scored.entry, scored.entry.recipe.clone());
        if !recipe.cycles.is_empty() {
            let starts = scored.choice.segmentation.starts[1..].iter();
            let row = |&point: &usize| self.sample.row_in_whole(entry.optimal.points.row(point));
            let cuts: Vec<usize> = starts.map(row).collect();
            let (columns, sloped) = (recipe.columns(self.whole), entry.model() == Model::Trend);
            Remainder::about(&self.whole.positions, &slices(&columns), &cuts, sloped)
                .refit(&mut recipe.cycles);
        }
        recipe
    }

    /// One line through the whole series, or else `share` of its variation as the price of a cut.
    fn lines(&self, recipe: &Recipe, share: Option<f64>) -> Result<Option<Scored>, Error> {
        let entry = self.entry(self.whole, recipe, Model::Trend)?;
        let problem = &entry.optimal.problem;
        // No cut can gain more than all the cost.
        let all = || 1.01 * problem.cost(0..problem.len());
        let price = share.map_or_else(all, |share| share * entry.variation());
        Ok(entry.solve(|prices| Some(prices.given(price))))
    }

    fn finalist(&self, recipe: &Recipe, model: Model) -> Result<Option<Scored>, Error> {
        if model != Model::Trend || self.whole.points <= LINES {
            return Ok(self.entry(self.whole, recipe, model)?.solve(in_full));
        }
        let trial = self
            .entry(&self.whole.sample(LINES), recipe, model)?
            .solve(in_full);
        let trial = trial.filter(|trial| !trial.is_curve());
        self.lines(
            recipe,
            trial.map(|trial| trial.choice.penalty / trial.entry.variation()),
        )
    }

    fn choose(&self) -> Result<Prepared, Error> {
        let heat = self.heats()?;
        let (recipe, model) = (self.refitted(&heat), heat.entry.model());
        let mut best = self.finalist(&recipe, model)?.unwrap_or(heat);
        if model != Model::Mean {
            // On a long series, levels that leave it wandering are not worth more passes.
            let is_cheap = self.sample.stride == 1.0 || best.cuts() == 0 && best.is_idle_line();
            let levels = self
                .entry(self.whole, &recipe, Model::Mean)?
                .solve(|prices| {
                    let noise = prices.by_noise();
                    (is_cheap || noise.autocorrelation < WANDERING).then(|| prices.telling(noise))
                });
            best = match levels {
                Some(levels) if levels.cuts() == 0 && best.is_idle_line() => levels,
                levels => better(levels, Some(best)).expect("one is given"),
            };
        }
        if self.has_lines() && best.is_curve() {
            best = self.lines(&recipe, None)?.unwrap_or(best);
        }
        let Scored { entry, choice, .. } = best;
        Ok((
            self.as_asked(entry.optimal, choice)?,
            recipe,
            entry.outliers,
        ))
    }

    /// The winner's search under the user's number of segments, penalty, criterion and method.
    /// None of those had a say in the contest, so a report gives the same answer when reopened.
    fn as_asked(&self, winner: Optimal, mut choice: Choice) -> Result<Optimal, Error> {
        let (asked, shortest) = (self.asked, winner.problem.min_length());
        let room = winner.points.len() / asked.segments.unwrap_or(1).max(1);
        let suits = check::pruning(asked.method, &winner.problem).check(&winner.problem);
        let settings = Settings {
            model: winner.settings.model,
            min_length: asked.min_length.or(Some(shortest.min(room).max(1))),
            method: suits.map_or(Method::Auto, |()| asked.method),
            ..asked.clone()
        };
        let (series, pruning) = (winner.series.clone(), winner.pruning);
        drop(winner);
        let mut optimal = Optimal::new(series, &settings)?;
        if asked.criterion == Criterion::Auto {
            if (optimal.pruning, optimal.problem.min_length()) != (pruning, shortest) {
                let search = Search::new(&optimal.problem, optimal.pruning)?;
                choice.segmentation = search.penalised(choice.penalty, &mut |_| {});
            }
            optimal.choice = Some(choice);
        }
        Ok(optimal)
    }

    fn with_given_model(&self) -> Result<Prepared, Error> {
        let (log, cycles) = (false, self.cycles(false));
        let mut recipe = Recipe { log, cycles };
        let baseline = match self.asked.model {
            Model::Trend => Model::Trend,
            _ => Model::Mean,
        };
        if let Some(scored) = self.entry(&self.sample, &recipe, baseline)?.solve(in_full) {
            recipe = self.refitted(&scored);
        }
        let mut series = self.whole.series.clone().into_owned();
        for (column, values) in series.columns.iter_mut().zip(recipe.columns(self.whole)) {
            column.values = values;
        }
        let outliers = vec![Vec::new(); series.columns.len()];
        Ok((
            Optimal::new(Arc::new(series), self.asked)?,
            recipe,
            outliers,
        ))
    }
}
