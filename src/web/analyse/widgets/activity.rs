//! A worker's job in progress: a label, a bar and Cancel.

use crate::web::dom;
use crate::web::worker::{Failure, Job, Worker};
use std::cell::Cell;
use web_sys::HtmlElement;

pub(crate) struct Activity {
    worker: Worker,
    host: HtmlElement,
    label: HtmlElement,
    bar: HtmlElement,
    running: Cell<usize>,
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
        }
    }

    /// Shows the job for as long as it runs.
    pub async fn run<J: Job>(&self, label: &str, job: J) -> Result<J::Output, Failure> {
        let progress = self.begin(label);
        let output = self.worker.run(job, progress).await;
        self.running.set(self.running.get() - 1);
        self.host.set_hidden(self.running.get() == 0);
        output
    }

    fn begin(&self, label: &str) -> impl Fn(f64) + use<> {
        self.running.set(self.running.get() + 1);
        dom::set_text(&self.label, label);
        dom::set(&self.bar, "value", "0");
        self.host.set_hidden(false);
        let bar = self.bar.clone();
        move |fraction| dom::set(&bar, "value", &fraction.to_string())
    }

    pub fn is_running(&self) -> bool {
        self.running.get() > 0
    }

    pub fn cancel(&self) {
        self.worker.cancel();
    }
}
