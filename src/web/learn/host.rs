//! One live figure: passes the reader's input to its [`Figure`], and draws it while it is in view.

use super::view::FigureView;
use crate::app::learn::Figure;
use crate::app::learn::figures;
use crate::app::learn::handle::{Handle, KeyEffect};
use crate::app::learn::scene::{Point, Scene};
use crate::web::dom;
use crate::web::worker::{Failure, Worker};
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::{
    Event, HtmlElement, HtmlFormElement, HtmlInputElement, IntersectionObserver,
    IntersectionObserverEntry, KeyboardEvent, PointerEvent, ResizeObserver,
};

const PLAY_MS: i32 = 700;
/// Play is still offered to a reader who asks for less motion, but as a slow series of stills.
const CALM_PLAY_MS: i32 = 2000;

/// A stage that has just been hidden has no width, and may be drawn once before its observer says so.
const NARROWEST: f64 = 160.0;

type Listener = fn(&Rc<Host>, &Event);

struct Host {
    root: HtmlElement,
    stage: FigureView,
    /// Made when the figure first comes into view.
    figure: RefCell<Option<Box<dyn Figure>>>,
    scene: RefCell<Scene>,
    in_view: Cell<bool>,
    /// The handle being dragged, and the offset from the pointer to its position.
    held: Cell<Option<(usize, Point)>>,
    /// Counts presses of Play and Pause; it is odd while playing.
    play_count: Cell<u32>,
    worker: Worker,
    busy: Cell<bool>,
}

pub(super) fn attach(root: HtmlElement) {
    for slot in dom::find_all(&root, "[data-insert]") {
        let name = slot.get_attribute("data-insert").unwrap_or_default();
        slot.set_inner_html(&dom::by_id(&format!("learn-{name}")).inner_html());
    }
    let host = Rc::new(Host {
        stage: FigureView::new(&root),
        root,
        figure: RefCell::default(),
        scene: RefCell::default(),
        in_view: Cell::default(),
        held: Cell::default(),
        play_count: Cell::default(),
        worker: Worker::default(),
        busy: Cell::default(),
    });
    let listeners: [(&str, Listener); 8] = [
        ("input", Host::on_input),
        ("click", Host::on_click),
        ("keydown", Host::on_key),
        ("pointerdown", Host::on_press),
        ("pointermove", Host::on_move),
        ("pointerup", |host, _| host.held.set(None)),
        ("pointercancel", |host, _| host.held.set(None)),
        ("submit", |_, event| event.prevent_default()),
    ];
    for (kind, listener) in listeners {
        let listening = host.clone();
        dom::on(&host.root, kind, move |event: Event| {
            listener(&listening, &event)
        });
    }

    let observed = host.clone();
    let callback = Closure::<dyn Fn(JsValue)>::new(move |entries: JsValue| {
        let latest = entries.unchecked_into::<js_sys::Array>().pop();
        if let Some(entry) = latest.dyn_ref::<IntersectionObserverEntry>() {
            observed.in_view.set(entry.is_intersecting());
        }
        // Drawing resizes the stage, which must not happen inside a resize callback.
        let host = observed.clone();
        dom::after(0, move || host.refresh());
    });
    let callback = callback.into_js_value().unchecked_into();
    IntersectionObserver::new(&callback)
        .expect("an observer")
        .observe(&host.root);
    ResizeObserver::new(&callback)
        .expect("an observer")
        .observe(&host.stage.element);
}

/// The name and value of a control; `None` for a radio button that is not chosen.
fn setting(input: &HtmlInputElement) -> Option<(String, String)> {
    let value = match (input.type_().as_str(), input.checked()) {
        ("radio", false) => return None,
        ("checkbox", false) => String::new(),
        _ => input.value(),
    };
    Some((input.name(), value))
}

impl Host {
    fn complain(&self, message: &str) {
        dom::set_text(&dom::find(&self.root, ".trouble"), message);
    }

    /// Makes the figure anew, with its controls as they stand.
    fn build(&self) {
        let attribute = |name| self.root.get_attribute(name).unwrap_or_default();
        match figures::build(&attribute("data-figure"), &attribute("data-series")) {
            Ok(figure) => *self.figure.borrow_mut() = Some(figure),
            Err(message) => return self.complain(&message),
        }
        for input in dom::find_all(&self.root, "input[name]") {
            self.read(input.unchecked_ref());
        }
    }

    fn change(&self, change: &mut dyn FnMut(&mut dyn Figure)) {
        if let Some(figure) = self.figure.borrow_mut().as_deref_mut() {
            change(figure);
        }
    }

    fn read(&self, input: &HtmlInputElement) {
        if let Some((name, value)) = setting(input) {
            self.change(&mut |figure| figure.set(&name, &value));
        }
    }

    /// Builds the figure if this is the first that the reader has seen or touched of it.
    fn wake(&self) {
        if self.figure.borrow().is_none() {
            self.build();
        }
    }

    fn refresh(self: &Rc<Self>) {
        if self.in_view.get() {
            self.draw();
        } else {
            self.set_playing(false);
        }
    }

    fn draw(self: &Rc<Self>) {
        self.wake();
        let mut scene = Scene::new(self.stage.width().max(NARROWEST));
        self.change(&mut |figure| figure.draw(&mut scene));
        self.stage.show(&scene);
        *self.scene.borrow_mut() = scene;
        self.start_work();
    }

    /// Runs the figure's next task, unless one is running. Each asks for the next as it ends.
    fn start_work(self: &Rc<Self>) {
        if self.busy.get() {
            return;
        }
        let task = self
            .figure
            .borrow()
            .as_ref()
            .and_then(|figure| figure.task());
        dom::set(
            &self.root,
            "aria-busy",
            if task.is_some() { "true" } else { "false" },
        );
        let Some(task) = task else {
            return;
        };
        self.busy.set(true);
        self.complain("");
        self.show_progress(0.0);
        let (host, reporter) = (self.clone(), self.clone());
        dom::spawn(async move {
            let report = move |fraction| reporter.show_progress(fraction);
            let result = host.worker.run(task.clone(), report).await;
            host.busy.set(false);
            match result {
                Ok(outcome) => {
                    if let Some(figure) = host.figure.borrow_mut().as_mut() {
                        figure.receive(task, outcome);
                    }
                }
                Err(Failure::Cancelled) => {}
                Err(failure) => {
                    host.change(&mut |figure| figure.set("cancel", ""));
                    host.complain(&failure.to_string());
                }
            }
            // An experiment that the reader started goes on out of view.
            if host.in_view.get() {
                host.draw()
            } else {
                host.start_work()
            }
        });
    }

    fn show_progress(&self, of_task: f64) {
        for bar in dom::find_all(&self.root, "progress") {
            self.change(&mut |figure| {
                dom::set(&bar, "value", &figure.progress(of_task).to_string())
            });
        }
    }

    fn on_input(self: &Rc<Self>, event: &Event) {
        let Some(input) = dom::closest(event, "input") else {
            return;
        };
        let input: HtmlInputElement = input.unchecked_into();
        self.wake();
        if input.has_attribute("data-scrub") {
            self.set_playing(false);
            self.change(&mut |figure| figure.go_to(input.value_as_number() as usize));
        } else {
            self.read(&input);
        }
        self.draw();
    }

    fn on_click(self: &Rc<Self>, event: &Event) {
        let Some(button) = dom::closest(event, "button:not([aria-disabled=true])") else {
            return;
        };
        let attribute = |name| button.get_attribute(name).unwrap_or_default();
        let (name, value) = (attribute("name"), attribute("value"));
        let was_playing = self.is_playing();
        self.wake();
        self.set_playing(false);
        match name.as_str() {
            "start-over" => {
                self.worker.cancel();
                dom::find(&self.root, "form")
                    .unchecked_into::<HtmlFormElement>()
                    .reset();
                self.build();
            }
            "back" => drop(self.step_by(-1)),
            "forward" => drop(self.step_by(1)),
            "play" if !was_playing => self.play(),
            "preset" => self.apply_preset(&value),
            "" | "play" => {}
            _ => {
                if name == "cancel" {
                    self.worker.cancel();
                }
                self.change(&mut |figure| figure.set(&name, &value));
            }
        }
        self.draw();
    }

    /// Sets several controls from words such as `noise=1`. A box is ticked by any value.
    fn apply_preset(&self, preset: &str) {
        for (name, value) in preset.split(' ').filter_map(|word| word.split_once('=')) {
            for input in dom::find_all(&self.root, &format!("input[name={name}]")) {
                let input: HtmlInputElement = input.unchecked_into();
                if input.type_() == "checkbox" {
                    input.set_checked(!value.is_empty());
                } else {
                    input.set_value(value);
                }
                self.read(&input);
            }
        }
    }

    /// Returns whether there are steps left after this one.
    fn step_by(&self, steps: isize) -> bool {
        let [step, last] = self.scene.borrow().step.unwrap_or_default();
        let step = step.saturating_add_signed(steps).min(last);
        self.change(&mut |figure| figure.go_to(step));
        step < last
    }

    fn is_playing(&self) -> bool {
        self.play_count.get() % 2 == 1
    }

    fn set_playing(&self, playing: bool) {
        if playing != self.is_playing() {
            self.play_count.update(|count| count + 1);
            dom::set_class(&self.root, "playing", playing);
        }
    }

    fn play(self: &Rc<Self>) {
        let [step, last] = self.scene.borrow().step.unwrap_or_default();
        self.step_by(if step == last { isize::MIN } else { 1 });
        self.set_playing(true);
        let (host, this_play) = (self.clone(), self.play_count.get());
        let calm = dom::window().match_media("(prefers-reduced-motion: reduce)");
        let calm = calm.ok().flatten().is_some_and(|query| query.matches());
        dom::spawn(async move {
            loop {
                dom::sleep(if calm { CALM_PLAY_MS } else { PLAY_MS }).await;
                if host.play_count.get() != this_play {
                    break;
                }
                host.set_playing(host.step_by(1));
                host.draw();
            }
        });
    }

    /// The handle that an event is aimed at, with its index.
    fn target(&self, event: &Event) -> Option<(usize, Handle)> {
        let element = dom::closest(event, ".handle")?;
        let index = self
            .stage
            .handle_elements()
            .iter()
            .position(|other| *other == element)?;
        Some((index, self.scene.borrow().handles.get(index)?.clone()))
    }

    fn move_handle(self: &Rc<Self>, handle: &Handle, towards: [f64; 2]) {
        let value = handle.snap(towards);
        if value != handle.value {
            self.change(&mut |figure| figure.drag(handle.grip, value));
            self.draw();
        }
    }

    fn on_press(self: &Rc<Self>, event: &Event) {
        let event: &PointerEvent = event.unchecked_ref();
        if let Some((index, handle)) = self.target(event).filter(|_| event.button() == 0) {
            // A press off the handle's centre must not make it jump.
            let [x, y] = self.stage.locate(event);
            self.held
                .set(Some((index, [handle.centre[0] - x, handle.centre[1] - y])));
            // Capture fails only for a pointer that is already gone.
            let _ = self.stage.handle_elements()[index].set_pointer_capture(event.pointer_id());
        }
    }

    fn on_move(self: &Rc<Self>, event: &Event) {
        let Some((index, offset)) = self.held.get() else {
            return;
        };
        let handle = self.scene.borrow().handles.get(index).cloned();
        if let Some(handle) = handle {
            let [x, y] = self.stage.locate(event.unchecked_ref());
            self.move_handle(
                &handle,
                handle.frame.value_at([x + offset[0], y + offset[1]]),
            );
        }
    }

    fn on_key(self: &Rc<Self>, event: &Event) {
        let Some((index, handle)) = self.target(event) else {
            return;
        };
        match handle.on_key(&event.unchecked_ref::<KeyboardEvent>().key()) {
            Some(KeyEffect::MoveTowards(value)) => self.move_handle(&handle, value),
            Some(KeyEffect::Focus(along)) => {
                let elements = self.stage.handle_elements();
                if let Some(element) = elements.get(index.wrapping_add_signed(along)) {
                    let _ = element.focus();
                }
            }
            None => return,
        }
        event.prevent_default();
    }
}
