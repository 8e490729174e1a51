//! Bits of DOM that the panels share.

use crate::web::dom;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlSelectElement};

/// A button that shows an icon, which `www/panels.css` draws from its class.
pub(super) fn icon_button(parent: &Element, icon: &str, label: &str) -> HtmlElement {
    let button = dom::add(parent, "button", &format!("chart-icon {icon}"), "");
    name(&button, label);
    button
}

pub(super) fn name(element: &Element, label: &str) {
    dom::set(element, "aria-label", label);
    dom::set(element, "title", label);
}

pub(super) fn select(parent: &Element, class: &str, label: &str) -> HtmlSelectElement {
    let label = dom::add(parent, "label", "chart-field", label);
    dom::add(&label, "select", class, "").unchecked_into()
}

/// An entry of a legend; `mark` is the class of its swatch.
pub(super) fn key(legend: &Element, mark: &str, label: &str) -> HtmlElement {
    dom::add(legend, "span", &format!("chart-key {mark}"), label)
}

/// Sets the text only if it differs, which spares a layout and a screen reader's patience.
pub(super) fn update(element: &Element, text: &str) {
    if element.text_content().as_deref() != Some(text) {
        dom::set_text(element, text);
    }
}

/// Marks a button as unavailable without taking the keyboard's focus from it.
pub(super) fn set_available(button: &Element, available: bool) {
    dom::set(
        button,
        "aria-disabled",
        if available { "false" } else { "true" },
    );
}

/// Scrolls no further than it takes to bring an element on screen.
pub(super) fn reveal(element: &Element) {
    let options = web_sys::ScrollIntoViewOptions::new();
    options.set_block(web_sys::ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

/// Points a link at an address, or hides it for want of one.
pub(super) fn link(anchor: &HtmlElement, address: Option<String>) {
    anchor.set_hidden(address.is_none());
    dom::set(anchor, "href", &address.unwrap_or_default());
}
