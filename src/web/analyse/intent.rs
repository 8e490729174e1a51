//! What the user did, as the widgets tell it.

use crate::app::analyse::stage::event::Event;
use crate::app::analyse::{messages::Action, request::Edit};
use crate::examples::Example;
use web_sys::Blob;

pub(super) enum Intent {
    Act(Action),
    /// One of a quick run of edits from a slider.
    Drag(Edit),
    /// Keep the number of segments now on show, rather than choose it.
    FixSegments,
    OpenExample(Example),
    DrawAgain,
    /// Go back to the user's last file.
    ReopenFile,
    /// Files or pasted text, each with its name.
    Open(Vec<(String, Blob)>),
    Panel(Event),
    /// A row of the table, by its index.
    SelectRow(usize),
    ComputeCurve,
    /// Try again, on a short stretch, after a recording that did not finish.
    AnimateLess,
    Race,
    Export(Export),
    Copy(Clipping),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Clipping {
    Table,
    Picture,
    Link,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Export {
    Segments,
    Fitted,
    Report,
    Png,
    Svg,
}

/// Where a widget sends its intents.
pub(super) type Send = fn(Intent);
