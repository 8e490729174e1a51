//! Gives the result on show back as files, or on the clipboard.

use super::intent::Export;
use super::jobs::Ask;
use super::state::App;
use crate::app::analyse::messages::{Action, Message, Tone};
use crate::app::analyse::questions::WriteFitted;
use crate::app::analyse::segment_table;
use crate::export;
use crate::web::dom;
use js_sys::futures::JsFuture;

const CONFIRMATION_MS: i32 = 2000;

pub(super) fn save(app: &'static App, kind: Export) {
    let Some(shown) = app.shown() else { return };
    let (request, report) = (&shown.input.request, &shown.report);
    let name = |ending: &str| format!("{}-{ending}", request.source.stem());
    let save_text = |ending: &str, media_type: &str, text: String| {
        dom::download(&name(ending), &dom::blob(text.as_bytes(), media_type));
    };
    match kind {
        Export::Segments => save_text("segments.csv", "text/csv", export::segments_csv(report)),
        Export::Report => save_text(
            "report.json",
            "application/json",
            export::report_json(report, &request.options),
        ),
        Export::Svg => save_text("chart.svg", "image/svg+xml", app.stage.svg()),
        Export::Png => {
            let name = name("chart.png");
            app.stage.png(move |picture| dom::download(&name, &picture));
        }
        Export::Fitted => {
            let (name, job) = (
                name("fitted.csv"),
                Ask(shown.input.clone(), WriteFitted(report.clone())),
            );
            dom::spawn(async move {
                match app.solver.run(job, |_| {}).await {
                    Ok(text) => dom::download(&name, &dom::blob(text.as_bytes(), "text/csv")),
                    Err(failure) => fail(app, &format!("The file was not written. {failure}")),
                }
            });
        }
    }
}

pub(super) fn copy_table(app: &'static App) {
    let Some(shown) = app.shown() else { return };
    // A page served without TLS has no clipboard at all.
    let clipboard =
        Some(dom::window().navigator().clipboard()).filter(|clipboard| !clipboard.is_undefined());
    let writing =
        clipboard.map(|clipboard| clipboard.write_text(&segment_table::copied(&shown.report)));
    dom::spawn(async move {
        let copied = match writing {
            Some(writing) => JsFuture::from(writing).await.is_ok(),
            None => false,
        };
        if !copied {
            return fail(
                app,
                "The browser did not allow copying. Export the segments as CSV instead.",
            );
        }
        dom::set_text(&dom::by_id("copy"), "Copied");
        dom::sleep(CONFIRMATION_MS).await;
        dom::set_text(&dom::by_id("copy"), "Copy table");
    });
}

fn fail(app: &App, text: &str) {
    app.alert(Some(
        Message::new(Tone::Error, text).with("Dismiss", Action::Dismiss),
    ));
}
