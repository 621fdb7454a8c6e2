//! The reader of each format, with the test of whether a list is in it.

pub(crate) mod adblock;
pub(crate) mod fasta;
pub(crate) mod hosts;
pub(crate) mod json;
pub(crate) mod lines;
pub(crate) mod table;
