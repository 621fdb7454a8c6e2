//! The flags of `keysift implications`.

use std::ffi::OsString;

use clap::ValueEnum;
use fca_core::concept::{Concepts, Implications, RuleFormat};

use super::context::{ContextArgs, ReduceArgs};
use super::support::{MinSupport, confidence};

#[derive(clap::Args)]
pub(crate) struct ImplicationsArgs {
    /// A context: a table, .cxt, .cex, JSON or FIMI, perhaps compressed; `-` is standard input
    pub(crate) file: OsString,

    /// Compute only what at least N objects support, or a share of them such as 5% or 0.05, rounded up
    #[arg(long, value_name = "N[%]", allow_negative_numbers = true)]
    pub(crate) min_support: Option<MinSupport>,

    /// Add the association rules that hold for at least P% of their premise's objects
    #[arg(long, value_name = "P%", allow_negative_numbers = true, value_parser = confidence)]
    #[arg(conflicts_with_all = ["clarify", "reduce"])]
    pub(crate) min_confidence: Option<f64>,

    /// Stop with an error past N implications
    #[arg(long, value_name = "N", default_value_t = Implications::DEFAULT_MAX_IMPLICATIONS)]
    pub(crate) max_implications: usize,

    /// Stop with an error past N concepts
    #[arg(long, value_name = "N", default_value_t = Concepts::DEFAULT_MAX_CONCEPTS)]
    pub(crate) max_concepts: usize,

    /// Write the implications and rules here; `-` is standard output
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<OsString>,

    /// What to write; without -o, to standard output [default: by the extension of -o]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub(crate) format: Option<RuleOutput>,

    #[command(flatten)]
    pub(crate) reduce: ReduceArgs,

    #[command(flatten, next_help_heading = "Reading FILE")]
    pub(crate) context: ContextArgs,
}

/// The names double as extensions.
#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum RuleOutput {
    #[value(alias = "txt")]
    Text,
    Csv,
    Json,
}

impl From<RuleOutput> for RuleFormat {
    fn from(name: RuleOutput) -> Self {
        match name {
            RuleOutput::Text => Self::Text,
            RuleOutput::Csv => Self::Csv,
            RuleOutput::Json => Self::Json,
        }
    }
}
