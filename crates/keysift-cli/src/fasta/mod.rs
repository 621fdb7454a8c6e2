//! `search --fasta`, where the records of FASTA and FASTQ take the place of lines.

pub(crate) mod fault;
mod finder;
mod report;

pub(crate) use finder::Finder;
pub(crate) use report::search;

/// The flags about sequences, as far as they are given.
#[derive(Clone, Copy, Default)]
pub(crate) struct SequenceFlags {
    pub(crate) k: Option<usize>,
    pub(crate) mismatches: Option<usize>,
    pub(crate) iupac: bool,
    pub(crate) literal: bool,
    pub(crate) both_strands: Option<bool>,
    /// Whether to go on without the sequences that have no k-mer.
    pub(crate) skips_unsupported: bool,
    /// For the texts of `search --fasta`.
    pub(crate) max_record_bytes: Option<usize>,
}
