//! The page's state and logic. Nothing here touches the DOM, so all of it is tested natively.

pub(crate) mod analyse;
pub(crate) mod learn;
