//! The panels under the table: the cost curve, and the profile of the selected cut.

use super::jobs::{Ask, ComputeCurve, Profile};
use super::state::{App, Outcome};
use super::transfer::WholeReport;
use super::widgets::controls;
use crate::format;
use crate::page::session::CurveAnswer;
use crate::web::dom;
use crate::web::worker::Failure;
use std::rc::Rc;

/// A curve expected to take longer waits until the user asks for it.
const PATIENCE_SECONDS: f64 = 2.0;
const FEWEST_SEGMENTS: usize = 20;

/// Follows a new result. `has_curve` tells whether the worker still holds the cuts of the curve.
pub(super) fn refresh(app: &'static App, outcome: &Outcome, has_curve: bool) {
    select_cut(app, None);
    let undertow = outcome.input.request.is_undertow();
    dom::by_id("evidence").set_hidden(undertow);
    let segments = outcome.report.segments.len();
    let curve = app
        .curve
        .take()
        .filter(|curve| has_curve && segments <= curve.points.len());
    app.curve.replace(curve.clone());
    app.curve_panel.show(curve.clone(), segments);
    if curve.is_none() && !undertow {
        compute_curve(app, Some(PATIENCE_SECONDS));
    }
}

/// With no `patience`, however long it takes.
pub(super) fn compute_curve(app: &'static App, patience: Option<f64>) {
    dom::by_id("curve-offer").set_hidden(true);
    let Some(shown) = app.shown() else { return };
    let found = shown.report.segments.len();
    let segments = FEWEST_SEGMENTS.max(found + found / 2);
    dom::spawn(async move {
        let job = Ask(shown.input.clone(), ComputeCurve { segments, patience });
        let answer = app
            .curving
            .run("Computing the cost of each number of segments…", job)
            .await;
        let Some(now) = app
            .shown()
            .filter(|now| now.input.request.same_problem(&shown.input.request))
        else {
            return;
        };
        let purpose = format!(
            "The curve compares the best cuts for 1 to {} segments, and makes the slider instant.",
            format::count(segments as u64)
        );
        let hint = match answer {
            Ok(CurveAnswer::Computed(curve)) => {
                let curve = Rc::new(curve);
                controls::set_slider_end(curve.points.len());
                app.curve.replace(Some(curve.clone()));
                dom::by_id("curve-offer").set_hidden(true);
                return app.curve_panel.show(Some(curve), now.report.segments.len());
            }
            Ok(CurveAnswer::TooSlow(seconds)) => {
                format!("{purpose} It takes about {}.", format::duration(seconds))
            }
            Err(Failure::Cancelled) => purpose,
            Err(failure) => failure.to_string(),
        };
        dom::set_text(&dom::by_id("curve-hint"), &hint);
        dom::by_id("curve-offer").set_hidden(app.curve.borrow().is_some());
    });
}

/// Shows the profile of the cut that starts `segment`.
pub(super) fn select_cut(app: &'static App, segment: Option<usize>) {
    let serial = app.selections.advance();
    let shown = app
        .shown()
        .filter(|shown| !shown.input.request.is_undertow());
    let (Some(shown), Some(segment @ 1..)) = (shown, segment) else {
        return app.profile_panel.clear();
    };
    dom::spawn(async move {
        let job = Ask(
            shown.input.clone(),
            Profile(WholeReport(shown.report.clone()), segment),
        );
        let profile = app.tracer.run(job, |_| {}).await;
        match profile {
            _ if serial != app.selections.latest() => {}
            Ok(profile) => {
                app.profile_panel
                    .show(shown.series.clone(), &shown.report, segment, profile)
            }
            Err(_) => app.profile_panel.clear(),
        }
    });
}
