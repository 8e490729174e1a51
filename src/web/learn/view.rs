//! Puts a [`Scene`] on the page: the drawing, the handles over it, and the values in its text.

use crate::app::learn::handle::{Handle, PIXELS_IN_EM};
use crate::app::learn::scene::{Point, Scene};
use crate::web::dom;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement, PointerEvent};

pub(super) struct FigureView {
    figure: HtmlElement,
    pub element: HtmlElement,
    drawing: HtmlElement,
    /// Handles are HTML elements that outlive each drawing, so they keep focus and take touches.
    handles: HtmlElement,
}

impl FigureView {
    pub fn new(figure: &HtmlElement) -> Self {
        let element = dom::find(figure, ".stage");
        Self {
            figure: figure.clone(),
            drawing: dom::add(&element, "div", "", ""),
            handles: dom::add(&element, "div", "", ""),
            element,
        }
    }

    /// CSS pixels in one pixel of the scene.
    fn zoom(&self) -> f64 {
        let style = dom::window()
            .get_computed_style(&self.element)
            .ok()
            .flatten();
        let size = style.and_then(|style| style.get_property_value("font-size").ok());
        let size = size.and_then(|size| size.trim_end_matches("px").parse().ok());
        size.unwrap_or(PIXELS_IN_EM) / PIXELS_IN_EM
    }

    pub fn width(&self) -> f64 {
        self.element.get_bounding_client_rect().width() / self.zoom()
    }

    /// Where in the scene a pointer is.
    pub fn locate(&self, event: &PointerEvent) -> Point {
        let (bounds, zoom) = (self.element.get_bounding_client_rect(), self.zoom());
        let (x, y) = (f64::from(event.client_x()), f64::from(event.client_y()));
        [(x - bounds.left()) / zoom, (y - bounds.top()) / zoom]
    }

    pub fn handle_elements(&self) -> Vec<HtmlElement> {
        dom::find_all(&self.handles, ".handle")
    }

    pub fn show(&self, scene: &Scene) {
        // The markup is the scene's own, which escapes any text.
        self.drawing.set_inner_html(&format!(
            "<svg viewBox=\"0 0 {:.1} {:.1}\" aria-hidden=\"true\">{}</svg>",
            scene.width, scene.height, scene.svg
        ));
        self.show_handles(&scene.handles);
        self.show_text(scene);
        if let Some([step, last]) = scene.step {
            let scrubber: HtmlInputElement =
                dom::find(&self.figure, "[data-scrub]").unchecked_into();
            scrubber.set_max(&last.to_string());
            scrubber.set_value(&step.to_string());
        }
    }

    fn show_handles(&self, handles: &[Handle]) {
        let mut elements = self.handle_elements();
        for spare in elements.drain(handles.len().min(elements.len())..) {
            spare.remove();
        }
        elements.resize_with(handles.len(), || dom::add(&self.handles, "div", "", ""));
        for (index, (element, handle)) in elements.iter().zip(handles).enumerate() {
            for (attribute, value) in handle.attributes(handles[..index].last()) {
                dom::set(element, attribute, &value);
            }
        }
    }

    fn show_text(&self, scene: &Scene) {
        for (name, text) in &scene.values {
            for element in dom::find_all(&self.figure, &format!("[data-value={name}]")) {
                // Writing the same text again would make a screen reader repeat it.
                if element.text_content().as_ref() != Some(text) {
                    dom::set_text(&element, text);
                }
            }
        }
        for attribute in ["data-when", "data-lit", "data-enable"] {
            for element in dom::find_all(&self.figure, &format!("[{attribute}]")) {
                let states = element.get_attribute(attribute).unwrap_or_default();
                let holds = states.split(' ').any(|state| scene.flags.contains(&state));
                dom::set_class(&element, "on", holds);
                if attribute == "data-enable" {
                    // Unlike `disabled`, this leaves the keyboard's focus where it is.
                    dom::set(
                        &element,
                        "aria-disabled",
                        if holds { "false" } else { "true" },
                    );
                }
            }
        }
    }
}
