//! Presentation mode: one figure fills the window, and the arrow keys move between figures.
//! A clicker has only Page Up and Page Down, so those go through a figure's steps first.

use crate::web::dom;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, HtmlInputElement, KeyboardEvent};

const SLIDES: &str = "figure, .moral";
/// These use the arrow keys themselves.
const KEEPS_ARROWS: &str = "input:not([type=checkbox]), .handle";

pub(super) fn attach(lesson: &HtmlElement) {
    dom::on(lesson, "click", |event: Event| on_click(&event));
    dom::on(&dom::window(), "keydown", |event: KeyboardEvent| {
        on_key(&event)
    });
    dom::on(&dom::window(), "hashchange", |_: Event| show(None));
    // After a drag, a lecturer expects the arrow keys to change the figure again.
    dom::on(lesson, "pointerup", |event: Event| {
        if dom::closest(&event, "input[type=text], input[type=number]").is_none() {
            dom::after(0, || {
                drop(presented().map(|index| figures()[index].focus()))
            });
        }
    });
}

fn figures() -> Vec<HtmlElement> {
    dom::find_all(&dom::by_id("learn"), SLIDES)
}

fn presented() -> Option<usize> {
    figures()
        .iter()
        .position(|figure| figure.class_list().contains("presented"))
}

/// Presents the figure with this index, or returns to the text beside the one last presented.
fn show(index: Option<usize>) {
    let (figures, before) = (figures(), presented());
    for (other, figure) in figures.iter().enumerate() {
        dom::set_class(figure, "presented", Some(other) == index);
    }
    let body = dom::document().body().expect("the page has a body");
    dom::set_class(&body, "presenting", index.is_some());
    if let Some(index) = index.or(before) {
        let figure = &figures[index];
        let chapter = figure.closest("section, .opening").ok().flatten();
        let chapter = chapter.and_then(|chapter| dom::find(&chapter, "h2").text_content());
        dom::set_text(
            &dom::by_id("learn-slide-chapter"),
            &chapter.unwrap_or_default(),
        );
        dom::set_text(
            &dom::by_id("learn-slide"),
            &format!("{} / {}", index + 1, figures.len()),
        );
        dom::set(figure, "tabindex", "-1");
        let _ = figure.focus();
        if presented().is_none() {
            figure.scroll_into_view();
        }
    }
}

fn turn(by: isize) {
    if let Some(index) = presented() {
        show(Some(
            index.saturating_add_signed(by).min(figures().len() - 1),
        ));
    }
}

fn on_click(event: &Event) {
    let button = dom::closest(event, "[data-present]");
    match button
        .and_then(|button| button.get_attribute("data-present"))
        .as_deref()
    {
        Some("start") => {
            let own = dom::closest(event, SLIDES);
            show(
                figures()
                    .iter()
                    .position(|figure| Some(figure) == own.as_ref())
                    .or(Some(0)),
            );
        }
        Some("previous") => turn(-1),
        Some("next") => turn(1),
        Some("stop") => show(None),
        _ => {}
    }
}

fn on_key(event: &KeyboardEvent) {
    let Some(index) = presented().filter(|_| !event.alt_key() && !event.meta_key()) else {
        return;
    };
    let press = |name: &str| {
        let buttons = dom::find_all(&figures()[index], &format!("button[name={name}]"));
        buttons.iter().take(1).for_each(HtmlElement::click);
    };
    let scrubber = dom::find_all(&figures()[index], "[data-scrub]").pop();
    let scrubber = scrubber.map(JsCast::unchecked_into::<HtmlInputElement>);
    let is_at = |end: fn(&HtmlInputElement) -> String| {
        scrubber
            .as_ref()
            .is_none_or(|input| input.value() == end(input))
    };
    match event.key().as_str() {
        "Escape" => show(None),
        "PageUp" if is_at(HtmlInputElement::min) => turn(-1),
        "PageDown" if is_at(HtmlInputElement::max) => turn(1),
        "PageUp" => press("back"),
        "PageDown" => press("forward"),
        _ if dom::closest(event, KEEPS_ARROWS).is_some() => return,
        "ArrowLeft" => turn(-1),
        "ArrowRight" => turn(1),
        "ArrowUp" => press("back"),
        "ArrowDown" => press("forward"),
        _ => return,
    }
    event.prevent_default();
}
