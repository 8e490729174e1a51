//! The animation under the main chart: the player, the counts, the lifetimes and their captions.

use super::counts::Counts;
use super::player::Player;
use super::plot::Plot;
use super::why::Why;
use super::{Dispatch, on_click};
use crate::app::analyse::stage::action::{Action, Chart};
use crate::app::analyse::stage::playback::Playback;
use crate::app::analyse::stage::state::{Stale, State};
use crate::app::analyse::stage::words;
use crate::chart::overlay;
use crate::web::analyse::panels::surface::{Look, Surface, css_length};
use crate::web::analyse::panels::widgets;
use crate::web::dom;
use std::cell::Cell;
use web_sys::{Element, HtmlElement};

const KEYS: &str =
    "← → move, ↑ ↓ change level, Enter asks why, Space plays, comma and full stop step";

pub(super) struct Pruning {
    root: HtmlElement,
    message: HtmlElement,
    body: HtmlElement,
    stretch: HtmlElement,
    stretch_note: HtmlElement,
    animate: HtmlElement,
    pub player: Player,
    counts: Counts,
    pub plot: Plot,
    surface: Surface,
    caption: HtmlElement,
    pub why: Why,
    /// The lifetime at the top of a panel, which changes only with the view.
    ceiling: Cell<f64>,
}

impl Pruning {
    pub fn new(parent: &Element, dispatch: &Dispatch) -> Self {
        let root = dom::add(parent, "section", "pruning", "");
        root.set_hidden(true);
        dom::set(&root, "aria-label", "The search, replayed");
        let message = dom::add(&root, "p", "chart-note pruning-message", "");
        let body = dom::add(&root, "div", "pruning-body", "");
        body.set_hidden(true);
        let track = dom::add(&body, "div", "pruning-track", "");
        let head = dom::add(&body, "div", "pruning-head", "");
        let controls = dom::add(&head, "div", "pruning-controls", "");
        let legend = dom::add(&controls, "div", "chart-legend", "");
        dom::add(&legend, "h2", "", "Watch the search");
        for (mark, label) in [
            ("sweep", "sweep"),
            ("live", "live candidate"),
            ("pruned", "pruned"),
            ("winner", "winner"),
        ] {
            widgets::key(&legend, mark, label);
        }
        let player = Player::new(&dom::add(&controls, "div", "player", ""), &track, dispatch);
        let counts = Counts::new(&head, dispatch);
        let stretch = dom::add(&body, "p", "chart-note pruning-stretch", "");
        let stretch_note = dom::add(&stretch, "span", "", "");
        let animate = dom::add(&stretch, "button", "animate", "Animate the rows in view");
        on_click(&animate, dispatch, Action::AnimateView);
        let plot = Plot::new(&body, Chart::Lifetimes, "lifetimes", KEYS, dispatch);
        dom::set(
            &plot.root,
            "aria-label",
            "The lifetimes of the candidates, one panel a level",
        );
        Self {
            surface: Surface::new(&plot.root, ""),
            caption: dom::add(&body, "p", "chart-note chart-caption", ""),
            why: Why::new(&body, dispatch),
            ceiling: Cell::new(1.0),
            root,
            message,
            body,
            stretch,
            stretch_note,
            animate,
            player,
            counts,
            plot,
        }
    }

    pub fn show(&self, look: Look, state: &State, stale: Stale) {
        self.root
            .set_hidden(state.playback.is_none() && state.message.is_empty());
        self.message.set_hidden(state.playback.is_some());
        widgets::update(&self.message, &state.message);
        if !state.is_recording {
            self.body.set_hidden(state.playback.is_none());
        }
        dom::set_class(
            &self.root,
            "is-recording",
            state.is_recording && !self.body.hidden(),
        );
        let (Some(playback), Some(panels), Some(area)) =
            (&state.playback, state.panels(), state.lifetimes_area())
        else {
            return;
        };
        if stale == Stale::Everything {
            self.ceiling.set(panels.ceiling());
            dom::set_style(&self.plot.root, "height", &css_length(area.height()));
            widgets::update(
                &self.caption,
                &words::caption(playback, &panels, state.style, self.ceiling.get()),
            );
            self.show_stretch(state, playback);
        }
        // Closing the answer hides its buttons, which would drop the keyboard's focus.
        if playback.question.is_none() && self.why.root.matches(":focus-within") == Ok(true) {
            let _ = self.plot.root.focus();
        }
        self.why.show(look, &state.series, playback);
        self.surface.paint(look, area, &mut |pen| {
            panels.draw(pen, playback.moment(), self.ceiling.get())
        });
        self.player.show(&state.series, playback);
        self.counts.show(playback);
    }

    fn show_stretch(&self, state: &State, playback: &Playback) {
        let note = words::stretch(state, playback);
        let is_stretch = overlay::is_stretch(&state.series, &playback.replay);
        let rows = playback.replay.rows();
        self.stretch.set_hidden(note.is_empty());
        widgets::update(&self.stretch_note, &note);
        self.animate
            .set_hidden(!is_stretch || state.x().rows() == rows || state.view.is_whole());
    }
}
