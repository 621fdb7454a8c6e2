//! The commands on automata, and the reading and writing that they share.

pub(super) mod accepts;
pub(super) mod compress;
pub(super) mod determinize;
pub(super) mod equivalent;
mod limits;
mod output;
mod regex;
pub(super) mod source;
mod text;
mod words;

pub(super) use source::read_context;
