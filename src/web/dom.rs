//! Small helpers over `web-sys`.
//!
//! Looking up an element that the page's own HTML lacks is a bug, so it panics with the selector.
//! Nothing here parses HTML: text from a file can only ever become a text node.

use js_sys::{Function, Promise};
use wasm_bindgen::{JsCast, prelude::*};
use web_sys::{Blob, Document, Element, Event, EventTarget, HtmlElement, Window};

pub(crate) use js_sys::futures::spawn_local as spawn;

pub(crate) fn window() -> Window {
    web_sys::window().expect("the page has a window")
}

pub(crate) fn document() -> Document {
    window().document().expect("the page has a document")
}

/// The address from `#` on.
pub(crate) fn hash() -> String {
    window().location().hash().unwrap_or_default()
}

pub(crate) fn by_id(id: &str) -> HtmlElement {
    let found = document().get_element_by_id(id);
    found.unwrap_or_else(|| panic!("no #{id}")).unchecked_into()
}

/// The first match of `selector` under `root`.
pub(crate) fn find(root: &Element, selector: &str) -> HtmlElement {
    let found = root.query_selector(selector).ok().flatten();
    found
        .unwrap_or_else(|| panic!("no {selector}"))
        .unchecked_into()
}

pub(crate) fn find_all(root: &Element, selector: &str) -> Vec<HtmlElement> {
    let nodes = root.query_selector_all(selector).expect("a valid selector");
    (0..nodes.length())
        .filter_map(|index| nodes.get(index))
        .map(JsCast::unchecked_into)
        .collect()
}

/// The event's target or its nearest ancestor that matches `selector`.
pub(crate) fn closest(event: &Event, selector: &str) -> Option<HtmlElement> {
    let target: Element = event.target()?.dyn_into().ok()?;
    Some(target.closest(selector).ok()??.unchecked_into())
}

/// Appends a new element to `parent`. `class` and `text` may be empty.
pub(crate) fn add(parent: &Element, tag: &str, class: &str, text: &str) -> HtmlElement {
    let element = document().create_element(tag).expect("a valid tag");
    if !class.is_empty() {
        element.set_class_name(class);
    }
    if !text.is_empty() {
        set_text(&element, text);
    }
    parent.append_child(&element).expect("a new element fits");
    element.unchecked_into()
}

pub(crate) fn set_text(element: &Element, text: &str) {
    element.set_text_content(Some(text));
}

/// Removes every child.
pub(crate) fn clear(element: &Element) {
    element.set_text_content(None);
}

pub(crate) fn set(element: &Element, attribute: &str, value: &str) {
    element
        .set_attribute(attribute, value)
        .expect("a valid attribute");
}

pub(crate) fn set_class(element: &Element, class: &str, present: bool) {
    let classes = element.class_list();
    classes
        .toggle_with_force(class, present)
        .expect("a valid class");
}

pub(crate) fn set_style(element: &HtmlElement, property: &str, value: &str) {
    element
        .style()
        .set_property(property, value)
        .expect("a writable style");
}

/// Listens for as long as the page lives, so use it only on elements that stay.
/// For children that come and go, listen on their parent and ask [`closest`].
pub(crate) fn on<E: JsCast>(target: &EventTarget, kind: &str, handler: impl Fn(E) + 'static) {
    listen(
        target,
        kind,
        Box::new(move |event| handler(event.unchecked_into())),
    );
}

// Apart from `on` so that the closure glue is compiled once, not once a handler.
fn listen(target: &EventTarget, kind: &str, handler: Box<dyn Fn(JsValue)>) {
    let handler: Function = Closure::wrap(handler).into_js_value().unchecked_into();
    target
        .add_event_listener_with_callback(kind, &handler)
        .expect("a listener can be added");
}

/// Calls `action` once, after `milliseconds`.
pub(crate) fn after(milliseconds: i32, action: impl FnOnce() + 'static) {
    let action = Closure::once_into_js(Box::new(action) as Box<dyn FnOnce()>);
    set_timeout(action.unchecked_ref(), milliseconds);
}

/// Waits, letting the browser handle input and paint meanwhile.
pub(crate) async fn sleep(milliseconds: i32) {
    let timer = Promise::new(&mut |resolve, _| set_timeout(&resolve, milliseconds));
    // A timer never rejects.
    let _ = js_sys::futures::JsFuture::from(timer).await;
}

fn set_timeout(action: &Function, milliseconds: i32) {
    window()
        .set_timeout_with_callback_and_timeout_and_arguments_0(action, milliseconds)
        .expect("a timer can be set");
}

#[wasm_bindgen]
extern "C" {
    /// Milliseconds on a steady clock, in the page or in a worker.
    #[wasm_bindgen(js_namespace = performance)]
    pub(crate) fn now() -> f64;
}

/// Hands the user a file to save.
pub(crate) fn download(file_name: &str, contents: &Blob) {
    let url = web_sys::Url::create_object_url_with_blob(contents).expect("a blob has a URL");
    let link = add(
        &document().body().expect("the page has a body"),
        "a",
        "",
        "",
    );
    set(&link, "href", &url);
    set(&link, "download", file_name);
    link.click();
    link.remove();
    // The browser may ask where to save before it reads the URL.
    after(60_000, move || drop(web_sys::Url::revoke_object_url(&url)));
}

pub(crate) fn blob(bytes: &[u8], media_type: &str) -> Blob {
    let options = web_sys::BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(bytes));
    Blob::new_with_u8_array_sequence_and_options(&parts, &options).expect("bytes make a blob")
}
