//! From a request to a result on the screen.
//!
//! Requests take turns at one worker. While one runs, only the newest of those after it waits, so
//! answers arrive in order and a drag never builds a queue.

use super::jobs::{Ask, Input};
use super::state::{App, Outcome};
use super::widgets::{headline, menus};
use super::{address, animation, evidence, letters, ranking};
use crate::app::analyse::messages::{self, Action, Headline, Message, Tone};
use crate::app::analyse::questions::{Prepare, Solve, Solved};
use crate::app::analyse::request::Source;
use crate::app::analyse::session::Refusal;
use crate::settings::{Model, Settings};
use crate::web::dom;
use crate::web::worker::Failure;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// How long an outdated job may run on. Stopping it costs the worker's cache.
const GRACE_MS: i32 = 400;
/// A drag is followed up only where it rests.
const DRAG_REST_MS: i32 = 250;
/// The last replay stops playing while a file larger than this is read, to spare the processor.
const LARGE_FILE_BYTES: f64 = 1e6;

/// Where a request came from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cause {
    Edit,
    Drag,
    Address,
}

thread_local! {
    /// The request that has the worker.
    static ACTIVE: Cell<Option<u32>> = const { Cell::new(None) };
    static CAUSE: Cell<Cause> = const { Cell::new(Cause::Address) };
    /// Whether the result on show still awaits its [`follow_up`].
    static FRESH: Cell<bool> = const { Cell::new(false) };
    /// The refused file for which "How it was read" opened by itself.
    static DRAWER_FOR: RefCell<Option<Source>> = const { RefCell::new(None) };
}

/// Why a request ended without a result.
enum Stop {
    Refused(Refusal),
    Failed(Failure),
    Outdated,
}

pub(super) fn request(app: &'static App, input: Input, cause: Cause) {
    let same_problem = shows_problem_of(app, &input);
    let is_large = input
        .file
        .as_ref()
        .is_some_and(|file| file.size() > LARGE_FILE_BYTES);
    if is_large && app.wanted.borrow().request.source != input.request.source {
        animation::reset(app);
    }
    let is_other = |source: &mut Source| *source != input.request.source;
    if DRAWER_FOR.with_borrow_mut(|source| source.take_if(is_other).is_some()) {
        menus::set_drawer("reading", false);
    }
    app.wanted.replace(input);
    app.requests.advance();
    CAUSE.set(cause);
    app.alert(None);
    app.show_controls();
    set_state("busy");
    if !same_problem {
        // The answer comes first, and there may be only one core to spare.
        animation::interrupt(app);
    }
    if let Some(outdated) = ACTIVE.get() {
        dom::after(GRACE_MS, move || {
            if ACTIVE.get() == Some(outdated) && app.solving.is_running() {
                app.solving.cancel();
            }
        });
    } else {
        ACTIVE.set(Some(app.requests.latest()));
        dom::spawn(take_turns(app));
    }
    // A curve on its way will answer any number of segments, so it is worth a short wait.
    if app.curving.is_running() && !same_problem {
        app.curving.cancel();
    }
}

async fn take_turns(app: &'static App) {
    loop {
        let serial = app.requests.latest();
        ACTIVE.set(Some(serial));
        let ending = answer(app, serial, CAUSE.get()).await;
        if serial == app.requests.latest() {
            ACTIVE.set(None);
            match ending {
                Ok(()) => set_state("ready"),
                Err(stop) => explain(app, stop),
            }
            return follow_up(app, serial);
        }
    }
}

async fn answer(app: &'static App, serial: u32, cause: Cause) -> Result<(), Stop> {
    let (input, shown, started) = (app.wanted(), app.shown(), dom::now());
    if let Some(shown) = shown
        .as_ref()
        .filter(|shown| shown.input.request == input.request)
    {
        app.show_reading(&shown.reading);
        headline::show(&Headline::of(&shown.input.request, &shown.report));
        return Ok(());
    }
    // A drag shows each step that it passes; any other outdated answer is dropped.
    let still_wanted = || match serial == app.requests.latest() || CAUSE.get() == Cause::Drag {
        true => Ok(()),
        false => Err(Stop::Outdated),
    };

    let kept = shown.filter(|shown| shown.input.request.same_series(&input.request));
    let kept = kept.map(|shown| shown.series.clone());
    let label = match (kept.is_some(), input.request.settings.model) {
        (true, Model::Auto) => "Choosing the model…",
        (true, _) => "Preparing…",
        (false, Model::Auto) => "Reading, and choosing the model…",
        (false, _) => "Reading…",
    };
    let job = Ask(
        input.clone(),
        Prepare {
            with_series: kept.is_none(),
        },
    );
    let preparation = app.solving.run(label, job).await.map_err(Stop::Failed)?;
    still_wanted()?;
    let (prepared, series) = preparation.map_err(Stop::Refused)?;
    let series = series.or(kept).expect("the series was kept or sent");
    app.show_reading(&prepared.reading);

    let report = match prepared.report {
        Some(report) => Rc::new(report),
        None => {
            let solved = app
                .solving
                .run("Searching…", Ask(input.clone(), Solve))
                .await
                .map(|Solved(report)| report);
            Rc::new(solved.map_err(Stop::Failed)?)
        }
    };
    still_wanted()?;
    match cause {
        Cause::Address => address::remember(&input.request),
        _ => address::record(&input.request, cause == Cause::Drag),
    }
    let settled = Settings {
        segments: (!input.request.is_undertow()).then_some(report.segments.len()),
        undertow: prepared.undertow,
        ..Settings::default()
    };
    let outcome = Outcome {
        settled,
        seconds: (dom::now() - started) / 1e3,
        has_curve: prepared.has_curve,
        input,
        reading: prepared.reading,
        series,
        tamed: prepared.tamed,
        report,
    };
    present(app, Rc::new(outcome), prepared.suggestion);
    Ok(())
}

fn present(app: &'static App, outcome: Rc<Outcome>, suggestion: Option<Model>) {
    let report = &outcome.report;
    let same_problem = shows_problem_of(app, &outcome.input);
    app.set_shown(outcome.clone());
    FRESH.set(true);
    headline::show(&Headline::of(&outcome.input.request, report));
    ranking::refresh(app);
    let advice = messages::advice(report, &outcome.reading, suggestion);
    let (notes, advice) = advice
        .into_iter()
        .partition(|message| message.tone == Tone::Note);
    app.notes.show(notes);
    app.advice.show(advice);
    app.show_controls();
    app.table.show(outcome.series.clone(), report.clone());
    let is_example = outcome.input.request.source.example().is_some();
    app.stage
        .show(&outcome.series, &outcome.tamed, report.clone(), is_example);
    animation::reset(app);
    evidence::refresh(app, &outcome, same_problem);
    letters::fetch(app, outcome);
}

/// Starts the work that follows a result, once no newer request is about to replace it.
fn follow_up(app: &'static App, serial: u32) {
    let rest = if CAUSE.get() == Cause::Drag {
        DRAG_REST_MS
    } else {
        0
    };
    dom::after(rest, move || {
        if serial == app.requests.latest() {
            if FRESH.take() {
                evidence::select_cut(app, None);
                evidence::offer_curve(app);
                ranking::start(app);
            }
            animation::resume(app);
        }
    });
}

fn shows_problem_of(app: &App, input: &Input) -> bool {
    app.shown()
        .is_some_and(|shown| shown.input.request.same_problem(&input.request))
}

/// Says why there is no new result. The last one stays on the screen, marked as earlier.
fn explain(app: &'static App, stop: Stop) {
    set_state("stopped");
    let (wanted, shown) = (app.wanted().request, app.shown());
    let earlier = (shown.as_ref()).map(|shown| (&shown.input.request, &*shown.report));
    headline::show(&Headline::lacking(&wanted, earlier));
    let message = match stop {
        Stop::Refused(refusal) => {
            let mut message = messages::refusal(&wanted, &refusal);
            if app.held.borrow().is_some() {
                message.text +=
                    " The restored settings will still apply to the next file you drop.";
            }
            let new_source = shown
                .as_ref()
                .filter(|shown| shown.input.request.source != wanted.source);
            if new_source.is_some() {
                message.text = format!("{}: {}", wanted.source.title(), message.text);
            }
            let understood =
                !(refusal.reading.guesses.is_empty() && refusal.reading.series.is_empty());
            if understood {
                app.show_reading(&refusal.reading);
                let is_lost = !refusal.reading.series.iter().any(|choice| choice.selected);
                if is_lost && !refusal.reading.preview.rows.is_empty() {
                    menus::set_drawer("reading", true);
                    DRAWER_FOR.set(Some(wanted.source.clone()));
                }
            } else if let Some(shown) = new_source {
                // No control could put this file right, so they all go back to the last result.
                app.wanted.replace(shown.input.clone());
                app.show_controls();
                app.show_reading(&shown.reading);
            }
            message
        }
        Stop::Failed(Failure::Refused(text)) => Message::new(Tone::Error, text),
        Stop::Failed(died @ Failure::Died) => {
            Message::new(Tone::Error, died.to_string()).with("Try again", Action::Run)
        }
        Stop::Failed(Failure::Cancelled) | Stop::Outdated => {
            Message::new(Tone::Notice, "Cancelled.").with("Run again", Action::Run)
        }
    };
    app.alert(Some(match shown {
        Some(_) => message.with("Go back to the earlier result", Action::GoBack),
        None => message,
    }));
}

/// `busy`, `ready` or `stopped`, for the style sheet.
fn set_state(state: &str) {
    dom::set(&dom::by_id("analyse"), "data-state", state);
}
