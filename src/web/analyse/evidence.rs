//! The panels under the table: the cost curve, and the profile of the selected cut.

use super::jobs::Ask;
use super::state::{App, Outcome};
use super::widgets::controls;
use crate::app::analyse::evidence::curve_end;
use crate::app::analyse::questions::{ComputeCurve, ProfileCut};
use crate::app::analyse::session::CurveAnswer;
use crate::format;
use crate::web::dom;
use crate::web::worker::Failure;
use std::rc::Rc;

/// A curve expected to take longer waits until the user asks for it.
const PATIENCE_SECONDS: f64 = 2.0;

/// Follows a new result. The curve on show stays if it is of the `same_problem`, but is computed
/// again unless the worker still `has_curve`, since that is what makes the slider instant.
pub(super) fn refresh(app: &'static App, outcome: &Outcome, same_problem: bool, has_curve: bool) {
    app.selections.advance();
    app.profile_panel.clear();
    let undertow = outcome.input.request.is_undertow();
    dom::by_id("evidence").set_hidden(undertow);
    let segments = outcome.report.segments.len();
    if !same_problem {
        controls::set_slider_end(curve_end(segments));
    }
    let curve = app
        .curve
        .take()
        .filter(|curve| same_problem && segments <= curve.points.len());
    app.curve.replace(curve.clone());
    app.curve_panel.show(curve.clone(), segments);
    if !undertow && (curve.is_none() || !has_curve) {
        compute_curve(app, Some(PATIENCE_SECONDS));
    }
}

/// With no `patience`, however long it takes.
pub(super) fn compute_curve(app: &'static App, patience: Option<f64>) {
    dom::by_id("curve-offer").set_hidden(true);
    let Some(shown) = app.shown() else { return };
    let on_show = app.curve.borrow().as_ref().map(|curve| curve.points.len());
    let segments = on_show.unwrap_or(curve_end(shown.report.segments.len()));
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

/// Shows the profile of the cut that starts `segment`, or else of the cut that gains most.
pub(super) fn select_cut(app: &'static App, segment: Option<usize>) {
    let serial = app.selections.advance();
    let Some(shown) = app.shown() else { return };
    let gain = |index: usize| Some((index, shown.report.segments[index].change?.gain));
    let gains = (1..shown.report.segments.len()).filter_map(gain);
    let largest = || Some(gains.max_by(|a, b| a.1.total_cmp(&b.1))?.0);
    let Some(segment) = segment
        .map(|index| index.max(1))
        .or_else(largest)
        .filter(|&index| index < shown.report.segments.len() && !shown.input.request.is_undertow())
    else {
        return app.profile_panel.clear();
    };
    dom::spawn(async move {
        let job = Ask(
            shown.input.clone(),
            ProfileCut(shown.report.clone(), segment),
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
