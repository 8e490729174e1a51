//! Everything drawn in the Analyse view. The styles are in `www/panels.css`.
//!
//! Panels are passive. Each builds its own DOM inside a host element, shows the data it is given,
//! and reports through a [`Listener`] what the user did or what it needs computed. A panel never
//! calls its listener from inside one of its own methods, and holds no borrow while it does call
//! it, so a listener may call straight back. Panels follow their host's size and the colour scheme.

mod curve;
mod profile;
mod stage;
mod surface;
mod widgets;

pub(crate) use curve::CurvePanel;
pub(crate) use profile::ProfilePanel;
pub(crate) use stage::SeriesStage;

pub(crate) type Listener = std::rc::Rc<dyn Fn(crate::app::analyse::stage::event::Event)>;
