//! The flags of `keysift lattice`.

use std::ffi::OsString;

use clap::{ValueEnum, value_parser};
use fca_core::concept::Concepts;

use super::context::{ContextArgs, ReduceArgs};
use super::keywords::ListFormatArgs;
use super::lattice_output::LatticeOutput;
use super::needs::Need;
use super::support::MinSupport;

/// The flags that only a keyword list has a use for. The command refuses `--column`, with advice.
pub(super) const KEYWORD_LIST: Need = Need {
    flags: &[
        "--hex",
        "--list-format",
        "--raw",
        "--comments",
        "--inline-comments",
        "--refang",
        "--trim",
        "--keyword-encoding",
        "--skip-unsupported",
        "--max-keywords",
        "--max-keyword-bytes",
    ],
    one_of: &["-f"],
    unless: &[],
};

/// Only counting is shared among threads.
pub(super) const COUNTING: Need = Need {
    flags: &["--threads"],
    one_of: &["--count"],
    unless: &[],
};

#[derive(clap::Args)]
pub(crate) struct LatticeArgs {
    /// A context: a table, .cxt, .cex, JSON, FIMI or an automaton, perhaps compressed; `-` is standard input
    #[arg(required_unless_present = "keywords")]
    pub(crate) file: Option<OsString>,

    /// In place of FILE, take the context of the keywords listed in this file; may be repeated
    #[arg(short = 'f', long = "file", value_name = "KEYWORDS", conflicts_with_all = ["file", "input_format", "encoding", "TableArgs"])]
    pub(crate) keywords: Vec<OsString>,

    /// Which context of the keywords [default: forward]
    #[arg(
        long,
        value_name = "KIND",
        requires = "keywords",
        conflicts_with = "file"
    )]
    pub(crate) kind: Option<KeywordLattice>,

    /// Count the concepts and skip the edges, in little memory
    #[arg(short, long)]
    pub(crate) count: bool,

    /// Take only concepts with at least N objects, or a share of them such as 5% or 0.05, rounded up
    #[arg(long, value_name = "N[%]", allow_negative_numbers = true)]
    pub(crate) min_support: Option<MinSupport>,

    /// Stop with an error past N concepts
    #[arg(long, value_name = "N", default_value_t = Concepts::DEFAULT_MAX_CONCEPTS)]
    pub(crate) max_concepts: usize,

    /// With --count, work on N threads; 0 is one for each core
    #[arg(short = 'j', long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = value_parser!(u16).range(..=1024))]
    pub(crate) threads: u16,

    /// Write the lattice, its diagram or the context here; `-` is standard output
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<OsString>,

    /// What to write; without -o, to standard output [default: by the extension of -o]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub(crate) format: Option<LatticeOutput>,

    #[command(flatten)]
    pub(crate) reduce: ReduceArgs,

    #[command(flatten, next_help_heading = "Reading FILE")]
    pub(crate) context: ContextArgs,

    #[command(flatten, next_help_heading = "With -f")]
    pub(crate) list: ListFormatArgs,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum KeywordLattice {
    /// Each keyword has its bytes, with their positions from the start
    #[default]
    Forward,
    /// The same with positions from the end
    Reversed,
    /// Forward, with a word for each keyword inside another
    Augmented,
    /// Each prefix of a keyword has its own prefixes
    Prefix,
}
