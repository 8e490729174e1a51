//! The Analyse view. Widgets send intents here, and each goes to the module that acts on it.

mod address;
mod animation;
mod clipboard;
mod evidence;
mod exports;
mod intent;
mod jobs;
mod letters;
mod opening;
mod panels;
mod ranking;
mod solving;
mod state;
mod widgets;

pub(super) use jobs::handlers;

use super::dom;
use crate::app::analyse::messages::{Action, Message, Tone};
use crate::app::analyse::request::{Edit, FIRST_SEED, Request};
use crate::app::analyse::stage::event::{Event, Selection};
use crate::app::analyse::stretch::Stretch;
use intent::Intent;
use jobs::Input;
use solving::Cause;
use state::App;

thread_local! {
    /// Built when the view is first shown, and kept for the life of the page.
    static APP: &'static App = {
        widgets::source::listen(handle);
        widgets::controls::listen(handle);
        widgets::menus::listen(handle);
        widgets::series_list::listen(handle);
        Box::leak(Box::new(App::new(handle)))
    };
}

/// Takes dropped files from now on, whichever view is on show. `reveal` brings this one forward.
pub(super) fn accept_files(reveal: fn()) {
    widgets::intake::listen(move |files| {
        reveal();
        handle(Intent::Open(files));
    });
}

/// Shows what the address asks for.
pub(super) fn show() {
    opening::follow_address(APP.with(|app| *app));
}

fn handle(intent: Intent) {
    let app = APP.with(|app| *app);
    match intent {
        Intent::Act(action) => act(app, action),
        Intent::Drag(change) => edit(app, app.wanted(), &change, Cause::Drag),
        Intent::FixSegments => fix_segments(
            app,
            app.shown().map_or(2, |shown| shown.report.segments.len()),
        ),
        Intent::OpenExample(example) => {
            app.held.take();
            let request = Request::example(example, FIRST_SEED);
            solving::request(
                app,
                Input {
                    request,
                    file: None,
                },
                Cause::Edit,
            );
        }
        Intent::DrawAgain => {
            let mut input = app.wanted();
            input.request.source.draw_again();
            solving::request(app, input, Cause::Edit);
        }
        Intent::ReopenFile => {
            let own_file = app.own_file.borrow().clone();
            return_to(app, own_file);
        }
        Intent::Open(files) => dom::spawn(opening::open(app, files)),
        Intent::Panel(event) => answer_panel(app, event),
        Intent::SelectRow(index) => {
            app.stage.select(Some(Selection::Segment(index)));
            select(app, Some(index));
        }
        Intent::ComputeCurve => evidence::compute_curve(app),
        Intent::AnimateLess => animation::animate_less(app),
        Intent::Race => animation::race(app),
        Intent::Export(kind) => exports::save(app, kind),
        Intent::Copy(kind) => clipboard::copy(app, kind),
    }
}

fn act(app: &'static App, action: Action) {
    let shown = app.shown().map(|shown| shown.input.clone());
    match action {
        Action::Edit(change) => edit(app, app.wanted(), &change, Cause::Edit),
        Action::Fix(label, change) => {
            edit(app, shown.clone().unwrap_or_default(), &change, Cause::Edit);
            app.before_fix.replace(shown);
            let notice = Message::new(Tone::Notice, format!("Applied: {label}."));
            app.alert(Some(
                notice
                    .with("Undo", Action::Undo)
                    .with("Dismiss", Action::Dismiss),
            ));
        }
        Action::Undo => return_to(app, app.before_fix.take()),
        Action::Run => solving::request(app, app.wanted(), Cause::Edit),
        Action::GoBack => return_to(app, shown),
        Action::OpenSeries(name) => ranking::open(app, name),
        Action::Dismiss => app.alert(None),
    }
}

fn answer_panel(app: &'static App, event: Event) {
    match event {
        Event::Selected(selection) => {
            select(
                app,
                selection.map(|(Selection::Segment(index) | Selection::Cut(index))| index),
            );
        }
        Event::PickedSegments(segments) => fix_segments(app, segments),
        Event::Explain { rows, k, candidate } => {
            animation::explain(app, Stretch { rows, segments: k }, candidate)
        }
        Event::Animate(rows) => animation::animate(app, rows),
        Event::CountFunctional { rows, k } => {
            animation::count_functional(app, Stretch { rows, segments: k })
        }
    }
}

fn edit(app: &'static App, mut input: Input, change: &Edit, cause: Cause) {
    app.held.take();
    match input.request.apply(change) {
        // A control reports one change twice: as it is made, and when it is let go.
        Ok(()) if input.request == app.wanted().request => app.show_controls(),
        Ok(()) => solving::request(app, input, cause),
        Err(text) => app.alert(Some(
            Message::new(Tone::Error, text).with("Dismiss", Action::Dismiss),
        )),
    }
}

fn fix_segments(app: &'static App, segments: usize) {
    edit(
        app,
        app.wanted(),
        &Edit::field("segments", &segments.to_string()),
        Cause::Edit,
    );
}

fn return_to(app: &'static App, input: Option<Input>) {
    if let Some(input) = input {
        solving::request(app, input, Cause::Edit);
    }
}

fn select(app: &'static App, segment: Option<usize>) {
    app.table.select(segment);
    evidence::select_cut(app, segment);
}
