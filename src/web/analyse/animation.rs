//! Feeds the pruning animation from real searches, and runs the race on the same search.

use super::jobs::Ask;
use super::state::App;
use super::widgets::race_board;
use crate::app::analyse::questions::{Explain, Record, RunLap};
use crate::app::analyse::{race, stretch::Stretch};
use crate::settings::Method;
use crate::web::dom;
use crate::web::worker::Failure;
use std::{cell::Cell, ops::Range, rc::Rc};

thread_local! {
    /// Whether the result on show still lacks the recording that it should get unasked.
    static OWED: Cell<bool> = const { Cell::new(false) };
}

/// Drops the last result's animation and race.
pub(super) fn reset(app: &App) {
    app.recordings.advance();
    app.animated.take();
    app.racing.cancel();
    race_board::hide();
    dom::by_id("animate-less").set_hidden(true);
    let animates = app
        .shown()
        .is_some_and(|shown| !shown.input.request.is_undertow() && shown.report.input.rows > 1);
    if animates {
        app.stage.expect_trace();
    } else {
        app.stage.clear_trace("");
    }
    OWED.set(animates);
}

/// Stops a recording in progress; [`resume`] starts it again if it is still needed.
pub(super) fn interrupt(app: &App) {
    if app.tracing.is_running() {
        app.recordings.advance();
        app.tracing.cancel();
        OWED.set(true);
    }
}

pub(super) fn resume(app: &'static App) {
    if let Some(shown) = app.shown().filter(|_| OWED.get()) {
        record(app, Stretch::first(&shown.report));
    }
}

pub(super) fn animate(app: &'static App, rows: Range<usize>) {
    if let Some(shown) = app.shown() {
        reset(app);
        record(app, Stretch::within(&shown.report, rows));
    }
}

pub(super) fn animate_less(app: &'static App) {
    if let Some(shown) = app.shown() {
        reset(app);
        record(app, Stretch::short(&shown.report));
    }
}

fn record(app: &'static App, stretch: Stretch) {
    let Some(shown) = app.shown() else { return };
    OWED.set(false);
    let serial = app.recordings.advance();
    if app.tracing.is_running() {
        app.tracing.cancel();
    }
    dom::spawn(async move {
        let job = Ask(shown.input.clone(), Record(stretch.clone(), None));
        match app.tracing.run("Recording…", job).await {
            _ if serial != app.recordings.latest() => {}
            Ok((trace, is_flat)) => {
                race_board::offer(&stretch, shown.report.input.rows);
                app.animated.replace(Some((stretch, trace.method)));
                app.stage.show_trace(Rc::new(trace), is_flat);
            }
            Err(failure) => {
                app.stage
                    .clear_trace(&format!("The search was not recorded. {failure}"));
                dom::by_id("animate-less").set_hidden(matches!(failure, Failure::Refused(_)));
            }
        }
    });
}

/// Counts functional pruning on the search being animated.
pub(super) fn count_functional(app: &'static App, stretch: Stretch) {
    let (Some(shown), serial) = (app.shown(), app.recordings.latest()) else {
        return;
    };
    dom::spawn(async move {
        let job = Ask(
            shown.input.clone(),
            Record(stretch, Some(Method::Functional)),
        );
        if let Ok((trace, _)) = app.tracing.run("Counting…", job).await
            && serial == app.recordings.latest()
        {
            app.stage.show_rival(&trace);
        }
    });
}

pub(super) fn explain(app: &'static App, stretch: Stretch, candidate: usize) {
    let (Some(shown), serial) = (app.shown(), app.recordings.latest()) else {
        return;
    };
    dom::spawn(async move {
        let level = stretch.segments;
        let answer = app
            .tracer
            .run(
                Ask(shown.input.clone(), Explain(stretch, candidate)),
                |_| {},
            )
            .await;
        if serial == app.recordings.latest() {
            app.stage
                .show_explanation(level, candidate, answer.ok().flatten());
        }
    });
}

/// Runs the animated search by its own method, by functional pruning, and with no pruning.
pub(super) fn race(app: &'static App) {
    let (Some(shown), Some((stretch, taught))) = (app.shown(), app.animated.borrow().clone())
    else {
        return;
    };
    if app.racing.is_running() {
        return;
    }
    let serial = app.recordings.latest();
    let mut methods = vec![taught, Method::Unpruned];
    if taught == Method::Interval {
        methods.insert(1, Method::Functional);
    }
    dom::spawn(async move {
        let mut laps = Vec::new();
        for method in methods {
            race_board::show(&laps, "");
            let job = Ask(shown.input.clone(), RunLap(stretch.clone(), method));
            match app.racing.run(race::method_name(method), job).await {
                _ if serial != app.recordings.latest() => return,
                Ok(lap) => laps.push(lap),
                Err(failure) => return race_board::show(&laps, &failure.to_string()),
            }
        }
        race_board::show(&laps, race::verdict(&laps));
    });
}
