//! The flags that search sequence files.

use crate::fasta::Strands;

#[derive(clap::Args)]
#[command(next_help_heading = "Sequences")]
pub(crate) struct FastaArgs {
    /// Search FASTA or FASTQ records across line wraps; print record, start, end and keyword
    #[arg(long, conflicts_with_all = [
        "word_regexp", "line_regexp", "line_number", "byte_offset", "null_data", "hex",
        "after_context", "before_context", "context",
    ])]
    fasta: bool,

    /// With --fasta, also find each keyword's reverse complement, and print the strand
    #[arg(long, requires = "fasta")]
    both_strands: bool,
}

impl FastaArgs {
    /// The strands to search, if the texts are sequence files.
    pub(crate) fn strands(&self) -> Option<Strands> {
        self.fasta.then_some(match self.both_strands {
            true => Strands::Both,
            false => Strands::Forward,
        })
    }
}
