//! The ways in for data: a drop anywhere, the file chooser, and paste.

use super::input;
use crate::web::dom;
use std::{cell::Cell, rc::Rc};
use web_sys::{Blob, ClipboardEvent, DataTransfer, DragEvent, Event, FileList};

const PASTED_NAME: &str = "Pasted cells";

pub(crate) fn listen(receive: impl Fn(Vec<(String, Blob)>) + Copy + 'static) {
    let open = move |files: Vec<(String, Blob)>| {
        if !files.is_empty() {
            receive(files);
        }
    };
    dom::on(&input("file"), "change", move |_: Event| {
        open(named(input("file").files()));
        // Otherwise choosing the same file again, once edited, would do nothing.
        input("file").set_value("");
    });

    let window = dom::window();
    dom::on(&window, "paste", move |event: ClipboardEvent| {
        let typing = dom::closest(
            &event,
            "textarea, input:not([type=file], [type=range], [type=checkbox])",
        )
        .is_some();
        if let Some(data) = event
            .clipboard_data()
            .filter(|_| !typing && !dom::by_id("analyse").hidden())
        {
            open(pasted(&data));
        }
    });

    // Entering a child comes before leaving its parent, so the depth tells when a drag has left.
    let depth = Rc::new(Cell::new(0_u32));
    for kind in ["dragenter", "dragover", "dragleave", "drop"] {
        let depth = depth.clone();
        dom::on(&window, kind, move |event: DragEvent| {
            let Some(data) = event
                .data_transfer()
                .filter(|data| data.types().includes(&"Files".into(), 0))
            else {
                return;
            };
            event.prevent_default();
            depth.set(match kind {
                "dragenter" => depth.get() + 1,
                "dragover" => depth.get().max(1),
                "dragleave" => depth.get().saturating_sub(1),
                _ => 0,
            });
            dom::by_id("drop-veil").set_hidden(depth.get() == 0);
            if kind == "drop" {
                open(named(data.files()));
            }
        });
    }
}

fn named(files: Option<FileList>) -> Vec<(String, Blob)> {
    let Some(files) = files else {
        return Vec::new();
    };
    (0..files.length())
        .filter_map(|index| files.get(index))
        .map(|file| (file.name(), file.into()))
        .collect()
}

/// A spreadsheet copies its cells both as text and as a picture. A file manager copies a file and
/// perhaps its name, which has no second line or cell.
fn pasted(data: &DataTransfer) -> Vec<(String, Blob)> {
    let (text, files) = (
        data.get_data("text/plain").unwrap_or_default(),
        named(data.files()),
    );
    let is_table = text.trim().contains(['\n', '\t']);
    if text.trim().is_empty() || !files.is_empty() && !is_table {
        return files;
    }
    vec![(PASTED_NAME.into(), dom::blob(text.as_bytes(), "text/plain"))]
}
