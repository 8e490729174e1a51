//! Listens to the mouse, touches and keys on a chart.

use super::Dispatch;
use crate::app::analyse::stage::action::{Action, Chart};
use crate::app::analyse::stage::contacts::{self, Contacts};
use crate::web::analyse::panels::surface::Look;
use crate::web::dom;
use std::cell::RefCell;
use std::rc::Rc;
use web_sys::{Event, HtmlElement, KeyboardEvent, PointerEvent, WheelEvent};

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
            contacts.cancel();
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
    contacts::key(chart, &event.key(), event.shift_key())
}
