//! The answer to "why was this pruned?".

use super::action::{Action, Dispatch, on_click};
use super::playback::{Playback, Question};
use super::state::State;
use crate::analysis::views::Explanation;
use crate::chart::axes::row_label;
use crate::chart::intervals::{self, Averages};
use crate::chart::replay::Replay;
use crate::settings::Method;
use crate::web::dom;
use crate::web::panels::surface::{Look, Surface};
use crate::web::panels::widgets;
use crate::{Series, format};
use web_sys::{Element, HtmlElement};

pub(super) struct Why {
    pub root: HtmlElement,
    pub plot: HtmlElement,
    surface: Surface,
    heading: HtmlElement,
    fate: HtmlElement,
    reason: HtmlElement,
    seek: HtmlElement,
}

impl Why {
    pub fn new(parent: &Element, dispatch: &Dispatch) -> Self {
        let root = dom::add(parent, "div", "chart-answer why", "");
        root.set_hidden(true);
        let words = dom::add(&root, "div", "", "");
        let spoken = dom::add(&words, "div", "", "");
        dom::set(&spoken, "aria-live", "polite");
        let heading = dom::add(&spoken, "h3", "", "");
        let (fate, reason) = (
            dom::add(&spoken, "p", "", ""),
            dom::add(&spoken, "p", "", ""),
        );
        let tools = dom::add(&words, "div", "chart-tools", "");
        for (icon, label, step) in [
            ("previous", "The candidate before", -1),
            ("next", "The candidate after", 1),
        ] {
            on_click(
                &widgets::icon_button(&tools, icon, label),
                dispatch,
                Action::AskNeighbour(step),
            );
        }
        let seek = dom::add(&tools, "button", "seek-pruning", "Go to that moment");
        on_click(&seek, dispatch, Action::SeekPruning);
        on_click(
            &dom::add(&tools, "button", "close", "Close"),
            dispatch,
            Action::CloseAnswer,
        );
        let plot = dom::add(&root, "div", "chart-plot", "");
        dom::set(&plot, "role", "img");
        dom::set(
            &plot,
            "aria-label",
            "The averages on each side of the candidate, and their ranges as two bars",
        );
        Self {
            surface: Surface::new(&plot, ""),
            root,
            plot,
            heading,
            fate,
            reason,
            seek,
        }
    }

    pub fn show(&self, look: Look, series: &Series, playback: &Playback) {
        // The last answer stays until the next arrives, so that stepping does not flicker.
        if playback
            .question
            .as_ref()
            .is_some_and(|question| question.is_pending)
        {
            return;
        }
        let was_hidden = self.root.hidden();
        self.root.set_hidden(playback.question.is_none());
        let Some(question) = &playback.question else {
            return;
        };
        let (replay, k) = (&playback.replay, playback.k);
        let pruned_at = replay.pruned_at(k, question.candidate);
        let is_pruned = pruned_at <= replay.last_point();
        let place = |point| row_label(series, replay.row(point));
        let lifetime = format::plural(pruned_at - question.candidate, "point");
        let (heading, fate) = match pruned_at - question.candidate {
            _ if !is_pruned => (
                "Why was this never pruned?",
                format!("is still live at the end, after {lifetime}"),
            ),
            0 => (
                "Why was this pruned?",
                "was pruned as soon as it was proposed".into(),
            ),
            _ => (
                "Why was this pruned?",
                format!("was pruned at {}, after {lifetime}", place(pruned_at)),
            ),
        };
        widgets::update(&self.heading, heading);
        let candidate = place(question.candidate);
        widgets::update(
            &self.fate,
            &format!("The candidate to start segment {k} at {candidate} {fate}."),
        );
        widgets::update(&self.reason, &reason(playback, question, is_pruned));
        self.seek.set_hidden(!is_pruned);

        self.plot.set_hidden(question.intervals.is_none());
        if let (Some((explanation, averages)), Some(area)) =
            (&question.intervals, look.area(&self.plot))
        {
            self.surface.paint(look, area, &mut |pen| {
                intervals::draw(pen, area, explanation, averages)
            });
        }
        if was_hidden {
            widgets::reveal(&self.root);
        }
    }
}

fn reason(playback: &Playback, question: &Question, is_pruned: bool) -> String {
    let is_first = question.candidate == playback.replay.candidates(playback.k, 0).start;
    let text = match (playback.replay.trace.method, &question.intervals, is_pruned) {
        (Method::Interval, _, false) if is_first => {
            "A level always keeps its first candidate, so that it never runs out of them."
        }
        (Method::Interval, Some((Explanation { right, left, .. }, _)), _) => {
            let spread = (right[1].max(left[1]) - right[0].min(left[0])) / 10.0;
            let [a, b, c, d] =
                [right[0], right[1], left[0], left[1]].map(|end| format::resolved(end, spread));
            let verdict = if is_pruned {
                "The ranges overlap, so some other cut is at least as good. Later points can only widen the second range, so the candidate is out for good."
            } else {
                "The ranges stay apart, so the test cannot rule this cut out."
            };
            return format!(
                "The averages that end just before it range from {a} to {b}, and those that start at it from {c} to {d}. {verdict}"
            );
        }
        (Method::Functional, _, true) => {
            "Whatever the parameter of its segment, another candidate had become at least as good. Later points add the same cost to both, so it is out for good."
        }
        (Method::Functional, _, false) => {
            "For some value of its segment’s parameter, no other candidate is better."
        }
        (Method::Inequality, _, true) => {
            "It had come to cost more than cutting afresh at a later point. Joining two segments never lowers their cost, so it could not catch up."
        }
        (Method::Inequality, _, false) => {
            "It never came to cost more than cutting afresh at a later point."
        }
        _ => "",
    };
    text.into()
}

/// The running averages behind an explanation, of the quantity that the model averages.
pub(super) fn averages(
    state: &State,
    replay: &Replay,
    candidate: usize,
    explanation: &Explanation,
) -> Averages {
    let about = state
        .report
        .as_ref()
        .and_then(|report| report.segments.first()?.fit.about);
    let statistic = |point| {
        let value = state.series.columns[0].values[replay.row(point)];
        about.map_or(value, |mean| (value - mean).powi(2))
    };
    let last = explanation.pruned_at.unwrap_or(replay.last_point());
    let before: Vec<f64> = (explanation.previous_start..candidate)
        .map(statistic)
        .collect();
    let after: Vec<f64> = (candidate..last + 1).map(statistic).collect();
    Averages::new(&before, &after)
}
