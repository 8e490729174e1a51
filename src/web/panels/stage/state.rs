//! Everything that the stage shows, and how each action changes it. Nothing here touches the DOM.

use super::action::{Action, Chart};
use super::playback::{Playback, Question, Rival, SPEEDS};
use crate::chart::bands::{Bands, Piece};
use crate::chart::fit::{cut_near, rows_of, segment_at};
use crate::chart::lifetimes::{self, Panels, Style};
use crate::chart::pen::Point;
use crate::chart::scale::{Rect, Scale};
use crate::chart::series::Layout;
use crate::chart::viewport::Viewport;
use crate::settings::Method;
use crate::web::panels::event::{Event, Selection};
use crate::{Report, Series};
use std::rc::Rc;
use std::sync::Arc;

/// A click this near to a cut selects the cut rather than the segment.
const CUT_REACH: f64 = 8.0;

/// How much must be drawn again; each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stale {
    Nothing,
    Cursor,
    Overlays,
    Everything,
}

#[derive(Clone, Copy)]
pub(super) struct Cursor {
    pub chart: Chart,
    pub row: usize,
    pub y: f64,
    /// Keys moved it, so its values should be spoken too.
    pub is_keyed: bool,
}

pub(super) struct State {
    pub series: Arc<Series>,
    pub report: Option<Rc<Report>>,
    pub view: Viewport,
    pub selection: Option<Selection>,
    /// The piece of UNDERTOW's hierarchy whose cut is selected.
    pub band_cut: Option<Piece>,
    pub cursor: Option<Cursor>,
    pub brush: Option<[f64; 2]>,
    pub playback: Option<Playback>,
    /// What stands in place of the animation while there is none.
    pub message: String,
    pub style: Style,
    /// The main chart's size and layout when it was last drawn.
    pub area: Rect,
    pub layout: Option<Layout>,
    pub stale: Stale,
}

impl State {
    pub fn new() -> Self {
        Self {
            series: Arc::default(),
            report: None,
            view: Viewport::whole(0),
            selection: None,
            band_cut: None,
            cursor: None,
            brush: None,
            playback: None,
            message: String::new(),
            style: Style::Binned,
            area: Rect::default(),
            layout: None,
            stale: Stale::Nothing,
        }
    }

    pub fn x(&self) -> Scale {
        self.view.scale(self.area)
    }

    /// The report, unless it is UNDERTOW's, which fits nothing.
    pub fn fitted(&self) -> Option<&Report> {
        self.report
            .as_deref()
            .filter(|report| report.method != Method::Undertow)
    }

    pub fn bands(&self) -> Option<Bands<'_>> {
        let levels = &self.report.as_ref()?.levels;
        let bands = Bands::new(
            levels,
            self.series.rows(),
            self.x(),
            self.layout.as_ref()?.bands_top,
        );
        (!levels.is_empty()).then_some(bands)
    }

    pub fn hovered_piece(&self) -> Option<Piece> {
        let cursor = self.cursor?;
        self.bands()?
            .piece_at((self.x().middle(cursor.row), cursor.y))
    }

    pub fn lifetimes_area(&self) -> Option<Rect> {
        Some(Rect::sized(
            self.area.width(),
            lifetimes::height(&self.playback.as_ref()?.replay),
        ))
    }

    pub fn panels(&self) -> Option<Panels<'_>> {
        let playback = self.playback.as_ref()?;
        Some(Panels::new(
            &playback.replay,
            self.lifetimes_area()?,
            self.x(),
            self.style,
            playback.k,
        ))
    }

    /// The level of the lifetimes that the cursor is on.
    pub fn cursor_level(&self, cursor: Cursor) -> Option<usize> {
        Some(if cursor.is_keyed {
            self.playback.as_ref()?.k
        } else {
            self.panels()?.level_at(cursor.y)
        })
    }

    /// The candidate that a click on the main chart would ask about.
    pub fn candidate_at(&self, (x, y): Point) -> Option<usize> {
        let (playback, layout) = (self.playback.as_ref()?, self.layout.as_ref()?);
        let reach = if layout.x.unit() > 4.0 { 0.0 } else { 4.0 };
        let near = playback
            .replay
            .points_in(layout.x.row_at(x - reach)..layout.x.row_at(x + reach) + 1);
        let moment = playback.moment();
        let is_marked = |&candidate: &usize| {
            let row = playback.replay.row(candidate);
            playback.replay.pruned_at(moment.k, candidate) + moment.recent > moment.point
                && layout.is_on_value(&self.series, row, (x, y))
        };
        if layout.is_on_rail(y) {
            return playback.replay.longest_lived(moment.k, near, moment.point);
        }
        let proposed = playback.replay.candidates(moment.k, moment.point);
        near.filter(|candidate| proposed.contains(candidate))
            .find(is_marked)
    }

    pub fn mark(&mut self, stale: Stale) {
        self.stale = self.stale.max(stale);
    }

    pub fn set_view(&mut self, view: Viewport) {
        if view != self.view {
            self.view = view;
            self.mark(Stale::Everything);
        }
    }

    pub fn select(&mut self, selection: Option<Selection>) {
        (self.selection, self.band_cut) = (selection, None);
        self.mark(Stale::Overlays);
        let Some(Selection::Segment(index) | Selection::Cut(index)) = selection else {
            return;
        };
        let Some(segment) = self
            .report
            .as_ref()
            .and_then(|report| report.segments.get(index))
        else {
            self.selection = None;
            return;
        };
        let mut rows = rows_of(segment);
        if selection == Some(Selection::Cut(index)) {
            rows = rows.start.saturating_sub(1)..rows.start + 1;
        }
        self.set_view(self.view.revealing(rows));
    }

    /// Moves the sweep on. A zoomed view that the sweep crosses slowly turns its page to follow.
    pub fn advance(&mut self, seconds: f64) {
        let in_view = self.x().rows();
        let Some(playback) = self
            .playback
            .as_mut()
            .filter(|playback| playback.is_playing)
        else {
            return;
        };
        let was_in_view = in_view.contains(&playback.row());
        playback.advance(seconds);
        let is_slow = self.view.span() > playback.points_a_second();
        if was_in_view && is_slow && playback.row() >= in_view.end {
            self.set_view(self.view.panned(self.view.span() * 0.7));
        }
        self.mark(Stale::Overlays);
    }

    pub fn apply(&mut self, action: Action) -> Option<Event> {
        self.layout.as_ref()?;
        let (x, view) = (self.x(), self.view);
        let only_moves_cursor = matches!(
            action,
            Action::Hover(..) | Action::Leave | Action::Brush(..)
        );
        self.mark(if only_moves_cursor && self.bands().is_none() {
            Stale::Cursor
        } else {
            Stale::Overlays
        });
        match action {
            Action::Hover(chart, at) => {
                self.cursor = Some(Cursor {
                    chart,
                    row: x.row_at(at.0),
                    y: at.1,
                    is_keyed: false,
                });
            }
            Action::Leave => (self.cursor, self.brush) = (None, None),
            Action::Click(chart, at) => return self.click(chart, at),
            Action::Brush(a, b) => {
                self.brush = Some([a.min(b), a.max(b)].map(|end| x.clamped(x.invert(end))))
            }
            Action::ZoomTo(a, b) => {
                // Escape, or dragging back to the start, calls the zoom off.
                if let Some([left, right]) = self.brush.take().filter(|_| (a - b).abs() > 4.0) {
                    self.cursor = None;
                    self.set_view(view.between(x.invert(left), x.invert(right)));
                }
            }
            Action::Zoom(anchor, factor) => {
                let cursor = self.cursor.map(|cursor| cursor.row as f64 + 0.5);
                let anchor = anchor.map(|pixel| x.invert(pixel)).or(cursor);
                self.set_view(view.zoomed(anchor.unwrap_or(view.centre()), factor));
            }
            Action::Pan(pixels) => {
                self.cursor = None;
                self.set_view(view.panned(pixels / x.unit()));
            }
            Action::ResetZoom => {
                self.set_view(Viewport::whole(self.series.rows()));
                return self.dismiss();
            }
            Action::MoveCursor(chart, steps) => self.move_cursor(chart, steps),
            Action::MoveLevel(chart, step) => self.move_level(chart, step),
            Action::ClickCursor => {
                let cursor = self.cursor?;
                return match cursor.chart {
                    Chart::Series => self.select_at((x.middle(cursor.row), cursor.y), 0.0),
                    Chart::Lifetimes => self.ask_bar(self.cursor_level(cursor)?, cursor.row),
                };
            }
            Action::MoveCut(step) => return self.move_cut(step),
            Action::Dismiss => return self.dismiss(),
            Action::SetStyle(style) => {
                self.style = style;
                self.mark(Stale::Everything);
            }
            Action::AnimateView => return Some(Event::Animate(x.rows())),
            _ => return self.apply_to_playback(action),
        }
        None
    }

    fn apply_to_playback(&mut self, action: Action) -> Option<Event> {
        let playback = self.playback.as_mut()?;
        let asked = playback.moment().asked;
        match action {
            Action::TogglePlay => playback.toggle(),
            Action::Step(points) => playback.seek(playback.point().saturating_add_signed(points)),
            Action::Seek(point) => playback.seek(point),
            Action::SeekPruning => playback.seek(playback.replay.pruned_at(playback.k, asked?)),
            Action::SetSpeed(speed) => playback.speed = speed.min(SPEEDS.len() - 1),
            Action::SetLevel(k) => {
                playback.set_level(k);
                self.stale = Stale::Everything;
            }
            Action::CloseAnswer => playback.question = None,
            Action::AskNeighbour(step) => {
                let k = playback.k;
                return self.ask(k, asked?.checked_add_signed(step)?);
            }
            Action::CountFunctional => {
                playback.rival = Rival::Pending;
                let (rows, k) = (playback.replay.rows(), playback.replay.top_level());
                return Some(Event::CountFunctional { rows, k });
            }
            _ => {}
        }
        if matches!(
            action,
            Action::Step(_) | Action::Seek(_) | Action::SeekPruning
        ) {
            let row = playback.row();
            self.set_view(self.view.revealing(row..row + 1));
        }
        None
    }

    fn click(&mut self, chart: Chart, at: Point) -> Option<Event> {
        if chart == Chart::Series {
            return match self.candidate_at(at) {
                Some(candidate) => self.ask(self.playback.as_ref()?.k, candidate),
                None => self.select_at(at, CUT_REACH),
            };
        }
        let (k, x) = (self.panels()?.level_at(at.1), self.x());
        self.playback.as_mut()?.set_level(k);
        (at.0 >= x.pixels[0]).then(|| self.ask_bar(k, x.row_at(at.0)))?
    }

    /// Selects what is at a point, or clears the selection if that is already selected.
    fn select_at(&mut self, at: Point, reach: f64) -> Option<Event> {
        if let Some(bands) = self.bands() {
            let cut = bands.cut_near(at).filter(|&cut| Some(cut) != self.band_cut);
            return self.select_band_cut(cut);
        }
        let (report, x) = (self.fitted()?, self.x());
        let segment = segment_at(report, x.row_at(at.0));
        // A narrow segment keeps its middle for itself.
        let reach = reach.min(rows_of(report.segments.get(segment)?).len() as f64 * x.unit() / 3.0);
        let hit =
            cut_near(report, x, at.0, reach).map_or(Selection::Segment(segment), Selection::Cut);
        self.select(Some(hit).filter(|&hit| Some(hit) != self.selection));
        Some(Event::Selected(self.selection))
    }

    fn select_band_cut(&mut self, cut: Option<Piece>) -> Option<Event> {
        self.band_cut = cut;
        self.selection.take().map(|_| Event::Selected(None))
    }

    fn move_cut(&mut self, step: isize) -> Option<Event> {
        let report = self.report.clone()?;
        let neighbour = |current: Option<usize>, count: usize| {
            let index = current.map_or(1, |index| index.saturating_add_signed(step));
            (count > 1).then(|| index.clamp(1, count - 1))
        };
        if let Some(bands) = self.bands() {
            let level = self
                .band_cut
                .or(self.hovered_piece())
                .map_or(0, |piece| piece.level);
            let index = neighbour(
                self.band_cut.map(|cut| cut.index),
                report.levels[level].starts.len(),
            )?;
            let row = bands.rows_of(Piece { level, index }).start;
            self.set_view(self.view.revealing(row..row + 1));
            return self.select_band_cut(Some(Piece { level, index }));
        }
        let current = self.selection.map(|selection| match selection {
            Selection::Cut(index) => index,
            Selection::Segment(index) => index + usize::from(step < 0),
        });
        self.select(Some(Selection::Cut(neighbour(
            current,
            report.segments.len(),
        )?)));
        Some(Event::Selected(self.selection))
    }

    fn dismiss(&mut self) -> Option<Event> {
        self.brush = None;
        if let Some(playback) = &mut self.playback {
            playback.question = None;
        }
        self.select_band_cut(None)
    }

    fn move_cursor(&mut self, chart: Chart, steps: isize) {
        let stride = match self.panels() {
            Some(panels) if chart == Chart::Lifetimes => panels.bar_size,
            _ => (self.view.span() / 200.0).ceil() as usize,
        };
        let (row, y) = self.cursor.map_or((self.x().rows().start, 0.0), |cursor| {
            (cursor.row, cursor.y)
        });
        let row = row.saturating_add_signed(steps.saturating_mul(stride as isize));
        let row = row.min(self.series.rows().saturating_sub(1));
        self.cursor = Some(Cursor {
            chart,
            row,
            y,
            is_keyed: true,
        });
        self.set_view(self.view.revealing(row..row + 1));
    }

    fn move_level(&mut self, chart: Chart, step: isize) {
        self.move_cursor(chart, 0);
        let band = self
            .hovered_piece()
            .map(|piece| piece.level.saturating_add_signed(step));
        let height = self
            .bands()
            .zip(band)
            .map(|(bands, level)| bands.middle_of(level));
        if let (Some(cursor), Some(y)) = (&mut self.cursor, height) {
            cursor.y = y;
        } else if let Some(playback) = &self.playback {
            self.apply_to_playback(Action::SetLevel(playback.k.saturating_add_signed(step)));
        }
    }

    /// Asks about the longest-lived candidate behind the bar on a row.
    fn ask_bar(&mut self, k: usize, row: usize) -> Option<Event> {
        let playback = self.playback.as_ref()?;
        let candidate =
            playback
                .replay
                .longest_lived(k, self.panels()?.bar_at(row), playback.point())?;
        self.ask(k, candidate)
    }

    fn ask(&mut self, k: usize, candidate: usize) -> Option<Event> {
        let playback = self.playback.as_mut()?;
        let replay = &playback.replay;
        if !replay
            .candidates(k, replay.last_point())
            .contains(&candidate)
        {
            return None;
        }
        // Only the paper's method has intervals to show.
        let (rows, is_pending) = (replay.rows(), replay.trace.method == Method::Interval);
        playback.set_level(k);
        playback.is_playing = false;
        playback.question = Some(Question {
            candidate,
            is_pending,
            intervals: None,
        });
        is_pending.then_some(Event::Explain { rows, k, candidate })
    }
}
