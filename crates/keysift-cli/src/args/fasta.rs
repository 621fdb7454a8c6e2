//! The flags about sequences.

use clap::value_parser;
use keysift_seq::MAX_MISMATCHES;

use super::ListFormatArgs;
use super::needs::Need;
use crate::fasta::SequenceFlags;

const MISMATCHES: std::ops::RangeInclusive<i64> = 0..=MAX_MISMATCHES as i64;

pub(super) const SEQUENCE_FILES: Need = Need {
    flags: &[
        "--both-strands",
        "--iupac",
        "--literal",
        "--mismatches",
        "--max-record-bytes",
    ],
    one_of: &["--fasta"],
    unless: &[],
};

#[derive(clap::Args)]
#[command(next_help_heading = "Sequences")]
pub(crate) struct FastaArgs {
    /// Search FASTA or FASTQ records across line wraps; print every site as BED
    #[arg(long, conflicts_with_all = [
        "word_regexp", "line_regexp", "line_number", "byte_offset", "null_data", "hex",
        "after_context", "before_context", "context", "boundary", "word_chars", "unmatched",
        "excerpt", "normalize", "ignore_accents", "ignore_spacing", "ignore_variants", "unescape",
        "except", "refang", "initial_tab", "group_separator", "no_group_separator", "text",
    ])]
    fasta: bool,

    /// With --fasta, also find each keyword's reverse complement, and print the strand
    #[arg(long)]
    both_strands: bool,

    /// With --fasta, take every file and keyword for nucleotides, whatever its letters suggest
    #[arg(long)]
    iupac: bool,

    /// With --fasta, match letters as they are: case counts, U is not T, and R is only R
    #[arg(long, conflicts_with = "iupac")]
    literal: bool,

    /// With --fasta, let up to N letters differ, and print how many do
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(MISMATCHES))]
    mismatches: Option<u8>,

    #[command(flatten)]
    records: RecordArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Sequences")]
pub(crate) struct RecordArgs {
    /// Refuse a record of FASTA or FASTQ that takes more than SIZE bytes, such as 500M or 2G
    #[arg(long, value_name = "SIZE", default_value = "1G", value_parser = super::memory::size)]
    pub(crate) max_record_bytes: usize,
}

impl FastaArgs {
    /// The flags, if the texts are sequence files.
    pub(crate) fn flags(&self) -> Option<SequenceFlags> {
        self.fasta.then_some(SequenceFlags {
            k: None,
            mismatches: self.mismatches.map(usize::from),
            iupac: self.iupac,
            literal: self.literal,
            both_strands: self.both_strands.then_some(true),
            skips_unsupported: false,
            max_record_bytes: Some(self.records.max_record_bytes),
        })
    }
}

/// What makes a read match.
#[derive(clap::Args)]
#[command(next_help_heading = "Sequences")]
pub(crate) struct BaitArgs {
    /// Take every K bases in a row of the list's sequences, but none with an ambiguous base
    #[arg(short, value_name = "K", value_parser = value_parser!(u32).range(1..))]
    k: Option<u32>,

    /// Let up to N bases differ
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(MISMATCHES))]
    mismatches: Option<u8>,

    /// Do not look for reverse complements
    #[arg(long)]
    forward_only: bool,
}

impl BaitArgs {
    pub(crate) fn are_given(&self) -> bool {
        self.k.is_some() || self.mismatches.is_some() || self.forward_only
    }

    pub(crate) fn flags(&self, format: &ListFormatArgs) -> SequenceFlags {
        SequenceFlags {
            k: self.k.map(|k| k as usize),
            mismatches: self.mismatches.map(usize::from),
            iupac: true,
            literal: false,
            skips_unsupported: format.skip_unsupported,
            both_strands: self.forward_only.then_some(false),
            max_record_bytes: None,
        }
    }
}
