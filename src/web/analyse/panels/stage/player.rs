//! The animation's controls: play, step, scrub, speed, level and the style of the lifetimes.

use super::{Dispatch, on_click};
use crate::app::analyse::stage::action::Action;
use crate::app::analyse::stage::playback::{Playback, SPEEDS};
use crate::chart::axes::row_label;
use crate::chart::lifetimes::Style;
use crate::web::analyse::panels::widgets;
use crate::web::dom;
use crate::{Series, format};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, HtmlInputElement, HtmlSelectElement};

pub(super) struct Player {
    play: HtmlElement,
    scrubber: HtmlInputElement,
    speed: HtmlSelectElement,
    level: HtmlSelectElement,
}

impl Player {
    /// The buttons and menus go in `tools`, and the scrubber in `track`.
    pub fn new(tools: &Element, track: &Element, dispatch: &Dispatch) -> Self {
        let buttons = dom::add(tools, "div", "chart-tools", "");
        let [_, play, _] = [
            ("step-back", "One point back", Action::Step(-1)),
            ("play primary", "Play", Action::TogglePlay),
            ("step", "One point on", Action::Step(1)),
        ]
        .map(|(icon, label, action)| {
            let button = widgets::icon_button(&buttons, icon, label);
            on_click(&button, dispatch, action);
            button
        });

        let menu = |class, label, action: fn(usize) -> Action| {
            let select = widgets::select(tools, class, label);
            let (source, dispatch) = (select.clone(), dispatch.clone());
            dom::on(&select, "change", move |_: Event| {
                dispatch(action(source.selected_index().max(0) as usize))
            });
            select
        };
        let speed = menu("speed", "Speed", Action::SetSpeed);
        dom::set(&speed, "title", "Points a second");
        for points in SPEEDS {
            dom::add(
                &speed,
                "option",
                "",
                &format!("{}/s", format::count(points)),
            );
        }
        let level = menu("level", "Level", |index| Action::SetLevel(index + 2));
        let style = menu("style", "Lifetimes", |index| {
            Action::SetStyle([Style::Binned, Style::Raw][index])
        });
        for name in ["in bins", "raw"] {
            dom::add(&style, "option", "", name);
        }

        let scrubber: HtmlInputElement = dom::add(track, "input", "scrubber", "").unchecked_into();
        scrubber.set_type("range");
        dom::set(&scrubber, "aria-label", "Position of the sweep");
        let (source, dispatch) = (scrubber.clone(), dispatch.clone());
        dom::on(&scrubber, "input", move |_: Event| {
            dispatch(Action::Seek(source.value_as_number() as usize))
        });
        Self {
            play,
            scrubber,
            speed,
            level,
        }
    }

    /// Fits the controls to a new replay.
    pub fn prepare(&self, playback: &Playback) {
        self.scrubber
            .set_max(&playback.replay.last_point().to_string());
        self.speed.set_selected_index(playback.speed as i32);
        dom::clear(&self.level);
        for k in 2..=playback.replay.top_level() {
            dom::add(&self.level, "option", "", &format!("k = {k}"));
        }
    }

    pub fn show(&self, series: &Series, playback: &Playback) {
        dom::set_class(&self.play, "is-playing", playback.is_playing);
        let label = match (playback.is_playing, playback.is_over()) {
            (true, _) => "Pause",
            (false, true) => "Play again",
            (false, false) => "Play",
        };
        widgets::name(&self.play, label);
        self.scrubber.set_value_as_number(playback.point() as f64);
        dom::set(
            &self.scrubber,
            "aria-valuetext",
            &row_label(series, playback.row()),
        );
        if self.level.selected_index() != playback.k as i32 - 2 {
            self.level.set_selected_index(playback.k as i32 - 2);
        }
    }
}
