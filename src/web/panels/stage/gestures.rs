//! Turns the mouse, touches and keys on a chart into actions.

use super::action::{Action, Chart, Dispatch};
use crate::chart::pen::Point;
use crate::web::dom;
use crate::web::panels::surface::Look;
use std::cell::RefCell;
use std::rc::Rc;
use web_sys::{Event, HtmlElement, KeyboardEvent, PointerEvent, WheelEvent};

/// A press that moves less than this is a click.
const SLACK: f64 = 5.0;

/// The pointers that are down.
#[derive(Default)]
struct Contacts {
    /// Each pointer's id and latest position.
    down: Vec<(i32, f64)>,
    origin: f64,
    is_dragging: bool,
    /// Whether a drag pans, rather than marks a stretch to zoom to.
    pans: bool,
}

impl Contacts {
    fn press(&mut self, id: i32, x: f64, pans: bool) {
        self.down.retain(|&(other, _)| other != id);
        self.down.push((id, x));
        self.is_dragging = self.down.len() > 1;
        (self.origin, self.pans) = (x, pans);
    }

    fn moved(&mut self, id: i32, chart: Chart, (x, y): Point) -> Vec<Action> {
        let Some(index) = self.down.iter().position(|&(other, _)| other == id) else {
            return vec![Action::Hover(chart, (x, y))];
        };
        let previous = std::mem::replace(&mut self.down[index].1, x);
        self.is_dragging |= (x - self.origin).abs() > SLACK;
        match self.down[..] {
            // Zooming about the other finger keeps both fingers on their rows.
            [first, second] => {
                let anchor = if index == 0 { second.1 } else { first.1 };
                let apart = |position: f64| (position - anchor).abs().max(20.0);
                vec![Action::Zoom(Some(anchor), apart(x) / apart(previous))]
            }
            [_] if self.is_dragging && self.pans => vec![Action::Pan(previous - x)],
            [_] if self.is_dragging => {
                vec![Action::Hover(chart, (x, y)), Action::Brush(self.origin, x)]
            }
            _ => Vec::new(),
        }
    }

    fn release(&mut self, id: i32, chart: Chart, at: Point) -> Vec<Action> {
        let was_down = self.down.iter().any(|&(other, _)| other == id);
        self.down.retain(|&(other, _)| other != id);
        match (was_down, self.is_dragging, self.pans) {
            (true, false, _) => vec![Action::Hover(chart, at), Action::Click(chart, at)],
            (true, true, false) => vec![Action::ZoomTo(self.origin, at.0)],
            _ => Vec::new(),
        }
    }
}

pub(super) fn listen(plot: &HtmlElement, chart: Chart, dispatch: &Dispatch) {
    let contacts = Rc::new(RefCell::new(Contacts::default()));
    for kind in [
        "pointerdown",
        "pointermove",
        "pointerup",
        "pointercancel",
        "pointerleave",
    ] {
        let (target, contacts, dispatch) = (plot.clone(), contacts.clone(), dispatch.clone());
        dom::on(plot, kind, move |event: PointerEvent| {
            let actions = pointer(&mut contacts.borrow_mut(), &target, chart, kind, &event);
            actions.into_iter().for_each(&*dispatch);
        });
    }
    for (kind, action) in [("dblclick", Action::ResetZoom), ("blur", Action::Leave)] {
        let dispatch = dispatch.clone();
        dom::on(plot, kind, move |_: Event| dispatch(action));
    }
    let (target, send) = (plot.clone(), dispatch.clone());
    dom::on(plot, "wheel", move |event: WheelEvent| {
        if let Some(action) = wheel(&target, &event) {
            event.prevent_default();
            send(action);
        }
    });
    let send = dispatch.clone();
    dom::on(plot, "keydown", move |event: KeyboardEvent| {
        if let Some(action) = key(chart, &event) {
            event.prevent_default();
            send(action);
        }
    });
}

fn pointer(
    contacts: &mut Contacts,
    plot: &HtmlElement,
    chart: Chart,
    kind: &str,
    event: &PointerEvent,
) -> Vec<Action> {
    let (id, at) = (event.pointer_id(), Look::read().locate(plot, event));
    let is_touch = event.pointer_type() == "touch";
    match kind {
        "pointerdown" if event.button() <= 1 => {
            // This fails only for a pointer that has already gone.
            let _ = plot.set_pointer_capture(id);
            contacts.press(
                id,
                at.0,
                is_touch || event.shift_key() || event.button() == 1,
            );
            Vec::new()
        }
        "pointermove" => contacts.moved(id, chart, at),
        "pointerup" => contacts.release(id, chart, at),
        "pointercancel" => {
            contacts.down.clear();
            vec![Action::Leave]
        }
        // A finger leaves as it lifts, and its values should stay to be read.
        "pointerleave" if !is_touch => vec![Action::Leave],
        _ => Vec::new(),
    }
}

/// A plain turn of the wheel is left to scroll the page. A pinch on a touchpad arrives with Ctrl.
fn wheel(plot: &HtmlElement, event: &WheelEvent) -> Option<Action> {
    let line = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL {
        1.0
    } else {
        16.0
    };
    let (across, down) = (event.delta_x() * line, event.delta_y() * line);
    if event.ctrl_key() || event.meta_key() {
        let factor = (-down.clamp(-40.0, 40.0) / 100.0).exp();
        Some(Action::Zoom(
            Some(Look::read().locate(plot, event).0),
            factor,
        ))
    } else if across.abs() > down.abs() {
        Some(Action::Pan(across))
    } else {
        event.shift_key().then_some(Action::Pan(down))
    }
}

fn key(chart: Chart, event: &KeyboardEvent) -> Option<Action> {
    if event.ctrl_key() || event.meta_key() || event.alt_key() {
        return None;
    }
    Some(match (event.key().as_str(), event.shift_key()) {
        ("ArrowLeft", true) => Action::Pan(-120.0),
        ("ArrowRight", true) => Action::Pan(120.0),
        ("ArrowLeft", _) => Action::MoveCursor(chart, -1),
        ("ArrowRight", _) => Action::MoveCursor(chart, 1),
        ("Home", _) => Action::MoveCursor(chart, isize::MIN),
        ("End", _) => Action::MoveCursor(chart, isize::MAX),
        ("ArrowUp", _) => Action::MoveLevel(chart, -1),
        ("ArrowDown", _) => Action::MoveLevel(chart, 1),
        ("PageUp", _) => Action::MoveCut(-1),
        ("PageDown", _) => Action::MoveCut(1),
        ("+" | "=", _) => Action::Zoom(None, 2.0),
        ("-", _) => Action::Zoom(None, 0.5),
        ("0", _) => Action::ResetZoom,
        ("Enter", _) => Action::ClickCursor,
        ("Escape", _) => Action::Dismiss,
        (" ", _) => Action::TogglePlay,
        (",", _) => Action::Step(-1),
        (".", _) => Action::Step(1),
        _ => return None,
    })
}
