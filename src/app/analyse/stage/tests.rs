//! The stage, worked through its actions on a real result and a real trace.

use super::action::{Action, Chart};
use super::contacts::Contacts;
use super::event::{Event, Selection};
use super::state::State;
use super::{paint, readout, words};
use crate::analysis::Analysis;
use crate::chart::pen::Plotter;
use crate::chart::scale::Rect;
use crate::chart::theme::Theme;
use crate::examples::Example;
use crate::{Method, Series};
use plotters::prelude::SVGBackend;
use std::rc::Rc;

/// The paper's 200 points in four segments, with the replay at its end.
fn toy() -> (State, Analysis) {
    let series = Series::from_values(Example::Toy.values(1));
    let mut analysis = Analysis::new(series, &Example::Toy.settings()).unwrap();
    let report = analysis.report(&mut |_| {}).unwrap();
    let trace = analysis.trace(0..200, 4, Method::Interval, &mut |_| {});
    let mut state = State::new();
    state.area = Rect::sized(868.0, 300.0);
    state.show(analysis.series(), Some(Rc::new(report)));
    state.show_trace(Rc::new(trace.unwrap()), false);
    let mut drawing = String::new();
    let backend = SVGBackend::with_string(&mut drawing, (1, 1));
    paint::base(&mut Plotter::new(backend, Theme::LIGHT, 1.0), &mut state);
    (state, analysis)
}

#[test]
fn a_click_selects_a_cut_or_a_segment_and_a_second_clears_it() {
    let (mut state, _) = toy();
    let mut click = |position| {
        let at = (state.x().at(position), 25.0);
        state.apply(Action::Click(Chart::Series, at))
    };
    assert_eq!(click(100.2), Some(Event::Selected(Some(Selection::Cut(2)))));
    assert_eq!(
        click(170.0),
        Some(Event::Selected(Some(Selection::Segment(3))))
    );
    assert_eq!(click(170.0), Some(Event::Selected(None)));
}

#[test]
fn a_drag_zooms_to_its_rows_unless_escape_calls_it_off() {
    for (escapes, rows) in [(false, 50..100), (true, 0..200)] {
        let (mut state, _) = toy();
        let [from, to] = [50.0, 100.0].map(|row| (state.x().at(row), 80.0));
        let mut contacts = Contacts::default();
        contacts.press(1, from.0, false);
        let mut actions = contacts.moved(1, Chart::Series, to);
        actions.extend(escapes.then_some(Action::Dismiss));
        actions.extend(contacts.release(1, Chart::Series, to));
        for action in actions {
            state.apply(action);
        }
        assert_eq!(state.x().rows(), rows);
    }
}

#[test]
fn the_replay_plays_to_its_end_and_stops() {
    let (mut state, _) = toy();
    state.apply(Action::TogglePlay);
    state.advance(1.0);
    assert_eq!(state.playback.as_ref().unwrap().point(), 10);
    state.advance(100.0);
    let playback = state.playback.as_ref().unwrap();
    assert!(playback.is_over() && !playback.is_playing);
}

#[test]
fn the_keys_read_out_the_last_point() {
    let (mut state, _) = toy();
    state.apply(Action::MoveCursor(Chart::Series, isize::MAX));
    let lines = readout::lines(&state, state.cursor.unwrap());
    assert_eq!([&lines[0], &lines[2]], ["row 200", "segment 4 of 4"]);
}

#[test]
fn a_lifetime_says_why_it_ended() {
    let (mut state, analysis) = toy();
    let at = (state.x().middle(100), 10.0);
    let Some(Event::Explain { rows, k, candidate }) =
        state.apply(Action::Click(Chart::Lifetimes, at))
    else {
        panic!("nothing was asked");
    };
    assert_eq!((k, candidate), (2, 100));
    state.show_explanation(k, candidate, analysis.explain(rows, k, candidate));
    let playback = state.playback.as_ref().unwrap();
    let answer = words::answer(&state.series, playback, playback.question.as_ref().unwrap());
    assert!(answer.is_pruned && answer.reason.contains("overlap"));
}
