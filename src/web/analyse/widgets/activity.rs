//! A worker's job in progress: a label with the time left, a progress bar and Cancel.

use crate::app::analyse::messages;
use crate::time_left::TimeLeft;
use crate::web::dom;
use crate::web::worker::{Failure, Job, Worker};
use std::cell::{Cell, RefCell};
use web_sys::HtmlElement;

const UPDATE_MS: i32 = 500;

pub(crate) struct Activity {
    worker: Worker,
    host: HtmlElement,
    label: HtmlElement,
    bar: HtmlElement,
    running: Cell<usize>,
    /// Counts the jobs begun, so that only the latest writes the label.
    begun: Cell<u32>,
    time_left: RefCell<TimeLeft>,
}

impl Activity {
    pub fn new(id: &str, worker: &Worker) -> Self {
        let host = dom::by_id(id);
        let label = dom::add(&host, "span", "", "");
        label.set_id(&format!("{id}-label"));
        let bar = dom::add(&host, "progress", "", "");
        dom::set(&bar, "aria-labelledby", &label.id());
        let cancelled = worker.clone();
        let cancel = dom::add(&host, "button", "", "Cancel");
        dom::on(&cancel, "click", move |_: web_sys::Event| {
            cancelled.cancel()
        });
        Self {
            worker: worker.clone(),
            host,
            label,
            bar,
            running: Cell::new(0),
            begun: Cell::new(0),
            time_left: RefCell::default(),
        }
    }

    /// Shows the job for as long as it runs.
    pub async fn run<J: Job>(
        &'static self,
        label: &'static str,
        job: J,
    ) -> Result<J::Output, Failure> {
        self.begin(label);
        let output = self.worker.run(job, |done| self.advance(done)).await;
        self.running.set(self.running.get() - 1);
        self.host.set_hidden(self.running.get() == 0);
        output
    }

    fn begin(&'static self, label: &'static str) {
        self.running.set(self.running.get() + 1);
        self.begun.set(self.begun.get() + 1);
        self.wait();
        self.host.set_hidden(false);
        let job = self.begun.get();
        // By the clock, so that a job which stops reporting does not keep its last promise.
        dom::spawn(async move {
            while self.is_running() && self.begun.get() == job {
                dom::set_text(&self.label, &messages::busy(label, self.seconds_left()));
                dom::sleep(UPDATE_MS).await;
            }
        });
    }

    /// Shows work whose length is not known.
    fn wait(&self) {
        self.time_left.take();
        (self.bar.remove_attribute("value")).expect("a valid attribute");
    }

    fn advance(&self, done: f64) {
        // A job that goes on after this, as choosing a model does after reading, reports no more.
        if done >= 1.0 {
            return self.wait();
        }
        dom::set(&self.bar, "value", &done.to_string());
        self.time_left.borrow_mut().record(dom::now() / 1e3, done);
    }

    pub fn seconds_left(&self) -> Option<f64> {
        self.time_left.borrow().seconds(dom::now() / 1e3)
    }

    pub fn is_running(&self) -> bool {
        self.running.get() > 0
    }

    pub fn cancel(&self) {
        self.worker.cancel();
    }
}
