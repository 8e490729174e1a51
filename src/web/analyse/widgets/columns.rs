//! Choosing columns: a menu for one, and a searchable list of ticks for several.

use super::{add_option, index_at, input, select, set_disabled, set_index};
use crate::app::analyse::{messages::Action, request::Edit};
use crate::format;
use crate::import::reading::SeriesChoice;
use crate::web::analyse::intent::{Intent, Send};
use crate::web::dom;
use std::{cell::RefCell, rc::Rc};
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlInputElement};

/// A longer list needs a search to narrow it.
const MAX_LISTED: usize = 100;
/// A shorter list needs no search box.
const MIN_SEARCHED: usize = 10;

pub(crate) struct Columns(Rc<RefCell<Vec<SeriesChoice>>>);

impl Columns {
    pub fn new(send: Send) -> Self {
        let choices = Rc::<RefCell<Vec<SeriesChoice>>>::default();
        let on = |id: &str,
                  kind: &str,
                  choose: fn(&Event, &mut [SeriesChoice]) -> Option<Vec<String>>| {
            let choices = choices.clone();
            dom::on(&dom::by_id(id), kind, move |event: Event| {
                let chosen = choose(&event, &mut choices.borrow_mut());
                if let Some(names) = chosen {
                    send(Intent::Act(Action::Edit(Edit::Columns(names))));
                }
            });
        };
        on("column", "change", |_, _| {
            Some(vec![select("column").value()])
        });
        on("column-list", "click", |event, choices| {
            dom::closest(event, "button")?;
            Some(vec![choices[index_at(event)?].name.clone()])
        });
        on("column-list", "change", |event, choices| {
            choices[index_at(event)?].selected ^= true;
            let ticked = choices.iter().filter(|choice| choice.selected);
            let names = ticked.map(|choice| choice.name.clone()).collect();
            mark(choices);
            Some(names)
        });
        on("column-search", "input", |_, choices| {
            list(choices);
            None
        });
        Self(choices)
    }

    pub fn show(&self, choices: &[SeriesChoice]) {
        let before = self.0.replace(choices.to_vec());
        dom::by_id("column-field")
            .set_hidden(choices.len() < 2 && choices.iter().all(|choice| choice.selected));
        // Rebuilding an unchanged list would lose its focus and its scroll position.
        if !before
            .iter()
            .map(|choice| &choice.name)
            .eq(choices.iter().map(|choice| &choice.name))
        {
            let menu = select("column");
            dom::clear(&menu);
            let summary = add_option(&menu, "", "");
            summary.set_hidden(true);
            set_disabled(&summary, true);
            for choice in choices {
                add_option(&menu, &choice.name, &label(choice));
            }
            input("column-search").set_value("");
            input("column-search").set_hidden(choices.len() < MIN_SEARCHED);
            list(choices);
        }
        mark(choices);
    }
}

fn label(choice: &SeriesChoice) -> String {
    format!(
        "{}{}",
        choice.name,
        if choice.text { " (text)" } else { "" }
    )
}

/// Lists the columns that match the search, the ticked ones first.
fn list(choices: &[SeriesChoice]) {
    let search = js_lowercase(input("column-search").value().trim());
    let (mut matches, unticked): (Vec<usize>, Vec<usize>) = (0..choices.len())
        .filter(|&index| search.is_empty() || js_lowercase(&choices[index].name).contains(&search))
        .partition(|&index| choices[index].selected && choices.len() > MAX_LISTED);
    matches.extend(unticked);
    let list = dom::by_id("column-list");
    dom::clear(&list);
    for &index in matches.iter().take(MAX_LISTED) {
        let item = dom::add(&list, "li", "", "");
        set_index(&item, index);
        let tick = dom::add(&item, "label", "tick", "");
        dom::set(&dom::add(&tick, "input", "", ""), "type", "checkbox");
        dom::add(&tick, "span", "", &label(&choices[index]));
        let only = dom::add(&item, "button", "", "only");
        dom::set(
            &only,
            "aria-label",
            &format!("only {}", choices[index].name),
        );
    }
    let rest = match matches.len() {
        0 => "No column matches.".into(),
        1..=MAX_LISTED => String::new(),
        all => format!(
            "Search to reach the other {}.",
            format::count((all - MAX_LISTED) as u64)
        ),
    };
    dom::set_text(&dom::by_id("column-more"), &rest);
    mark(choices);
}

/// The browser's case tables save carrying Rust's.
fn js_lowercase(text: &str) -> String {
    js_sys::JsString::from(text).to_lower_case().into()
}

/// Shows which columns are chosen. The last tick cannot be taken away.
fn mark(choices: &[SeriesChoice]) {
    let ticked: Vec<&SeriesChoice> = choices.iter().filter(|choice| choice.selected).collect();
    let menu = select("column");
    if let Some(summary) = menu.first_element_child() {
        let several = format::plural(ticked.len(), "column");
        dom::set_text(
            &summary,
            if ticked.is_empty() {
                "Choose one"
            } else {
                &several
            },
        );
    }
    menu.set_value(if let [only] = ticked[..] {
        &only.name
    } else {
        ""
    });
    for item in dom::find_all(&dom::by_id("column-list"), "li") {
        let index = item
            .get_attribute("data-index")
            .and_then(|index| index.parse::<usize>().ok());
        let selected = index.is_some_and(|index| choices[index].selected);
        let tick: HtmlInputElement = dom::find(&item, "input").unchecked_into();
        tick.set_checked(selected);
        tick.set_disabled(selected && ticked.len() == 1);
    }
}
