//! The flags of `keysift reads`.

use std::ffi::OsString;

use clap::{Arg, ArgGroup, value_parser};

use super::ListFormatArgs;
use super::fasta::{BaitArgs, RecordArgs};
use super::memory::MemoryArgs;

#[derive(clap::Args)]
#[command(
    override_usage = "keysift reads [OPTIONS] <-e SEQ | -f LIST | --index FILE> READS [READS2]",
    group = ArgGroup::new("pairs").args(["mates", "interleaved"]),
    mut_arg("hex", not_for_sequences),
    mut_arg("refang", not_for_sequences),
    mut_arg("raw", not_for_sequences)
)]
pub(crate) struct ReadsArgs {
    /// FASTA or FASTQ, in any compression; none, or `-`, is standard input
    #[arg(value_name = "READS")]
    pub(crate) reads: Option<OsString>,

    /// Their mates, in the same order
    #[arg(value_name = "READS2")]
    pub(crate) mates: Option<OsString>,

    /// Each two records of READS are a pair [default: if their names say so]
    #[arg(long)]
    pub(crate) interleaved: bool,

    /// Each record of READS stands alone, whatever its name
    #[arg(long, conflicts_with_all = ["pairs", "ignore_names", "output2", "rest2"])]
    pub(crate) unpaired: bool,

    /// Take any two records for a pair, even if their names differ
    #[arg(long, requires = "pairs")]
    pub(crate) ignore_names: bool,

    /// Write the records that do not match
    #[arg(short = 'v', long)]
    pub(crate) invert_match: bool,

    /// Print only the number of records that would be written
    #[arg(short, long, conflicts_with_all = ["output", "output2"])]
    pub(crate) count: bool,

    /// Write the records here, compressed as the name says
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<OsString>,

    /// Write the second read of each pair here; without this, pairs are interleaved
    #[arg(short = 'O', long, value_name = "FILE", requires = "pairs")]
    pub(crate) output2: Option<OsString>,

    /// Also write the records that were not selected, here
    #[arg(long, value_name = "FILE")]
    pub(crate) rest: Option<OsString>,

    /// Write the second read of each such pair here; without this, they are interleaved
    #[arg(long, value_name = "FILE", requires = "rest", requires = "pairs")]
    pub(crate) rest2: Option<OsString>,

    /// Write the numbers of reads and bases that came in and went out, as JSON
    #[arg(long, value_name = "FILE")]
    pub(crate) summary: Option<OsString>,

    /// Write a table of the list's sequences, with the matching reads that hold each
    #[arg(long, value_name = "FILE")]
    pub(crate) report: Option<OsString>,

    /// Work on N threads; 0 is one for each core
    #[arg(short = 'j', long, value_name = "N", default_value_t = 0)]
    #[arg(value_parser = value_parser!(u16).range(..=1024))]
    pub(crate) threads: u16,

    /// Take SEQ as a sequence to find; may be repeated
    #[arg(short = 'e', value_name = "SEQ", help_heading = "Sequences")]
    pub(crate) typed: Vec<OsString>,

    /// Take the sequences of LIST, which is FASTA or has one a line; may be repeated
    #[arg(short, long, value_name = "LIST", help_heading = "Sequences")]
    pub(crate) file: Vec<OsString>,

    /// Take the sequences and their options from an index that `keysift compile` saved
    #[arg(long, value_name = "FILE", help_heading = "Sequences")]
    pub(crate) index: Option<OsString>,

    /// Ask for matches at N places of a read, or of a pair
    #[arg(
        long,
        value_name = "N",
        default_value_t = 1,
        help_heading = "Sequences"
    )]
    #[arg(value_parser = value_parser!(u32).range(1..))]
    pub(crate) min_hits: u32,

    #[command(flatten)]
    pub(crate) bait: BaitArgs,

    #[command(flatten)]
    pub(crate) records: RecordArgs,

    #[command(flatten)]
    pub(crate) memory: MemoryArgs,

    #[command(flatten)]
    pub(crate) format: ListFormatArgs,
}

/// Hides and refuses a flag that lists of other keywords have.
fn not_for_sequences(flag: Arg) -> Arg {
    flag.hide(true)
        .conflicts_with_all(["typed", "file", "index"])
}
