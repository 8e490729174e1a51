//! Errors, warnings and notes, with their buttons.

use super::{focus, index_at, set_index};
use crate::app::analyse::messages::{Message, Tone};
use crate::web::analyse::intent::{Intent, Send};
use crate::web::dom;
use std::{cell::RefCell, rc::Rc};
use web_sys::{Event, HtmlElement};

pub(crate) struct MessageList {
    host: HtmlElement,
    messages: Rc<RefCell<Vec<Message>>>,
}

impl MessageList {
    pub fn new(id: &str, send: Send) -> Self {
        let list = Self {
            host: dom::by_id(id),
            messages: Rc::default(),
        };
        let messages = list.messages.clone();
        dom::on(&list.host, "click", move |event: Event| {
            let pressed = index_at(&event).and_then(|index| {
                let messages = messages.borrow();
                messages
                    .iter()
                    .flat_map(|message| &message.buttons)
                    .nth(index)
                    .cloned()
            });
            if let Some((_, action)) = pressed {
                // The button is about to go, and the keyboard needs somewhere to be.
                focus(&dom::by_id("finding"));
                send(Intent::Act(action));
            }
        });
        list
    }

    pub fn show(&self, messages: Vec<Message>) {
        // A screen reader would announce the same messages again.
        if *self.messages.borrow() == messages {
            return;
        }
        dom::clear(&self.host);
        let mut buttons = 0;
        for message in &messages {
            let class = match message.tone {
                Tone::Error => "banner error",
                Tone::Warning => "banner warning",
                Tone::Notice => "banner notice",
                Tone::Note => "note",
                Tone::Applied => "chip applied",
                Tone::Reason => "chip reason",
                Tone::Offer => "offer",
            };
            let item = dom::add(&self.host, "div", class, "");
            dom::add(&item, "p", "", &message.text);
            for (label, _) in &message.buttons {
                let button = dom::add(&item, "button", "", label);
                if matches!(message.tone, Tone::Applied | Tone::Reason) {
                    dom::set_text(&button, "×");
                    dom::set(&button, "aria-label", label);
                }
                set_index(&button, buttons);
                buttons += 1;
            }
        }
        self.messages.replace(messages);
    }
}
