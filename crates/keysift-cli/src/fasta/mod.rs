//! `search --fasta`, where the records of FASTA and FASTQ take the place of lines.

mod doubt;
pub(crate) mod fault;
mod finder;
mod report;

pub(crate) use doubt::ambiguous_keyword;
pub(crate) use finder::{Finder, Method};
pub(crate) use report::search;

/// The flags about sequences, as far as they are given.
#[derive(Clone, Copy, Default)]
pub(crate) struct SequenceFlags {
    pub(crate) k: Option<usize>,
    pub(crate) mismatches: Option<usize>,
    pub(crate) iupac: bool,
    pub(crate) both_strands: Option<bool>,
}
