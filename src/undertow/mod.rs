//! UNDERTOW: finds where recurring patterns begin and end, and how they
//! group into larger ones.
//!
//! Inside a familiar pattern the next symbol is easy to foresee, and at its end it is not. So a
//! sharp rise in the entropy of what follows marks a boundary. [`sax`] turns numbers into symbols,
//! [`trie`] finds the rises, and [`hierarchy`] feeds the segments back in as symbols.

pub mod hierarchy;
pub mod sax;
pub mod trie;
