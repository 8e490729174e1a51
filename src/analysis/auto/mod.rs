//! The `auto` model, and cycles given by hand. `docs/auto.md` explains the rule.
//!
//! Each treatment of the values is tried with each model, and every such entry is an exact optimum.

mod entry;
mod finals;
mod heats;
mod recipe;
mod verdicts;

use super::optimal::Optimal;
use super::timeline::Timeline;
use super::treated::Treated;
use super::{check, range};
use crate::error::Error;
use crate::format;
use crate::search::{Progress, Search};
use crate::select::telling::Prices;
use crate::select::{Choice, Passes};
use crate::series::{Column, Series};
use crate::settings::{Criterion, Method, Model, Part, Settings};
use entry::{Entry, Scored};
use recipe::{Recipe, Rows};
use std::sync::Arc;

/// The most points in the heats.
const HEATS: usize = 2048;

struct Contest<'a, 'p> {
    asked: &'a Settings,
    whole: &'a Rows<'a>,
    sample: Rows<'a>,
    timeline: &'a Timeline,
    grains: Vec<f64>,
    passes: &'a Passes<'p>,
}

/// The search that `asked` stands for, on the values that it calls for.
pub fn prepare(
    series: Arc<Series>,
    asked: &Settings,
    progress: Progress,
) -> Result<Optimal, Error> {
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
        passes: &Passes::new(progress, 5 * whole.points),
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

fn in_full(prices: &mut Prices) -> Choice {
    let noise = prices.by_noise();
    prices.telling(noise)
}

type Prepared = (Optimal, Recipe, Vec<Vec<usize>>);

impl Contest<'_, '_> {
    fn entry(&self, rows: &Rows, recipe: &Recipe, model: Model) -> Result<Entry, Error> {
        Entry::new(rows, recipe, model, &self.grains, self.asked)
    }

    fn choose(&self) -> Result<Prepared, Error> {
        let Scored { entry, choice, .. } = self.finals(&self.heats()?)?;
        Ok((
            self.as_asked(entry.optimal, choice)?,
            entry.recipe,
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
        let baseline = match self.asked.model {
            Model::Trend => Model::Trend,
            _ => Model::Mean,
        };
        let recipe = self.refitted(&self.heat(&Recipe { log, cycles }, baseline)?);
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
