//! Opens what comes from outside: data files, saved reports and links.

use super::jobs::{Ask, Input};
use super::solving::{self, Cause};
use super::state::App;
use crate::app::analyse::link::{self, Link};
use crate::app::analyse::messages::{Action, Message, Tone};
use crate::app::analyse::questions::ReadSaved;
use crate::export::SavedReport;
use crate::web::dom;
use crate::web::worker::{Failure, Worker};
use js_sys::{Uint8Array, futures::JsFuture};
use web_sys::Blob;

/// Shows what the address asks for.
pub(super) fn follow_address(app: &'static App) {
    let (hash, started) = (dom::hash(), app.requests.latest() > 0);
    if started && hash == link::write(&app.wanted().request) {
        return;
    }
    let own_file = app.own_file.borrow().clone();
    let message = match (link::read(&hash), own_file) {
        (Ok(Link::Example(request)), _) => {
            return solving::request(
                app,
                Input {
                    request,
                    file: None,
                },
                Cause::Address,
            );
        }
        (Ok(Link::OwnFile(saved)), Some(mut input)) => {
            input.request.settings = saved.settings;
            link::carry_options(&saved.read_options, &mut input.request.options);
            return solving::request(app, input, Cause::Address);
        }
        (Ok(Link::OwnFile(saved)), None) => {
            app.held.replace(Some(saved));
            let text = "This address holds the settings for a file, but never the file itself. Drop it again and they will apply.";
            Message::new(Tone::Notice, text)
        }
        (Err(cause), _) => Message::new(
            Tone::Error,
            format!("This link cannot be followed. {cause}"),
        ),
    };
    if !started {
        solving::request(app, Input::default(), Cause::Address);
    }
    app.alert(Some(message.with("Dismiss", Action::Dismiss)));
}

/// Opens the first data file among `files`, with the settings of any saved report among them.
pub(super) async fn open(app: &'static App, files: Vec<(String, Blob)>) {
    let serial = app.drops.advance();
    let (mut data, mut saved) = (Vec::new(), None);
    for (name, file) in files {
        match saved_report(&file).await {
            Ok(None) => data.push((name, file)),
            Ok(Some(report)) => saved = Some((name, report)),
            Err(failure) => {
                let message = Message::new(Tone::Error, format!("{name}: {failure}"));
                return app.alert(Some(message.with("Dismiss", Action::Dismiss)));
            }
        }
    }
    if serial != app.drops.latest() {
        return;
    }
    dom::window().scroll_to_with_x_and_y(0.0, 0.0);
    let several = data.len() > 1;
    let notice = match (data.into_iter().next(), saved) {
        (Some((name, file)), saved) => {
            let notice =
                several.then(|| format!("stepfit reads one file at a time, and took {name}."));
            let mut request = app.wanted().request.for_new_file(name, serial);
            if let Some(saved) = saved.map(|(_, report)| report).or(app.held.take()) {
                (request.settings, request.options) = (saved.settings, saved.read_options);
            }
            solving::request(
                app,
                Input {
                    request,
                    file: Some(file),
                },
                Cause::Edit,
            );
            notice
        }
        (None, Some((name, saved))) => Some(restore(app, &name, saved)),
        (None, None) => None,
    };
    app.alert(notice.map(|text| Message::new(Tone::Notice, text).with("Dismiss", Action::Dismiss)));
}

async fn saved_report(file: &Blob) -> Result<Option<SavedReport>, Failure> {
    // A look at the first bytes spares an ordinary file a trip to a worker.
    let Ok(start) = file.slice_with_i32_and_i32(0, 16) else {
        return Ok(None);
    };
    let start = JsFuture::from(start.array_buffer()).await;
    if !start.is_ok_and(|bytes| Uint8Array::new(&bytes).to_vec().contains(&b'{')) {
        return Ok(None);
    }
    let input = Input {
        file: Some(file.clone()),
        ..Input::default()
    };
    Worker::default().run(Ask(input, ReadSaved), |_| {}).await
}

/// Applies a report's settings to the data on show. Where that may not be the report's own file,
/// they are also held for the next one.
fn restore(app: &'static App, name: &str, saved: SavedReport) -> String {
    let mut input = app.wanted();
    let shown = app.shown();
    let offered = shown
        .as_ref()
        .map_or(&[][..], |shown| &shown.reading.series);
    let fits = input.request.restore(&saved, offered);
    app.held.replace((!fits).then_some(saved));
    solving::request(app, input, Cause::Edit);
    let rest = if fits {
        ""
    } else {
        " A report holds no data: they will also apply to the next file you drop."
    };
    format!("Restored the settings of {name}.{rest}")
}
