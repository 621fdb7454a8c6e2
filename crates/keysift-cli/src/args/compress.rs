//! The flags of `keysift compress`.

use std::ffi::OsString;

use clap::ValueEnum;
use fca_core::concept::Concepts;

use super::ListArgs;
use super::automata::{LimitArgs, ResultArgs, SourceArgs};

#[derive(clap::Args)]
#[command(args_override_self = true)]
#[command(mut_arg("ignore_case", |it| it.hide(true)))]
#[command(mut_arg("hex", |it| it.help("Keywords are bytes in hex, such as 4d5a90")))]
pub(crate) struct CompressArgs {
    /// An automaton: AT&T text, .mata, .ba or .fdfa, perhaps compressed; `-` is standard input
    #[arg(conflicts_with_all = ["regexp", "file"])]
    pub(crate) automaton: Option<OsString>,

    /// How to choose the failure arcs
    #[arg(
        long,
        value_name = "METHOD",
        ignore_case = true,
        default_value = "auto"
    )]
    pub(crate) method: MethodName,

    /// Follow at most N failure arcs for one symbol
    #[arg(long, value_name = "N")]
    pub(crate) max_chain: Option<usize>,

    /// Make the DFA minimal first
    #[arg(long)]
    pub(crate) minimize: bool,

    #[command(flatten)]
    pub(crate) source: SourceArgs,

    #[command(flatten)]
    pub(crate) result: ResultArgs,

    #[command(flatten)]
    pub(crate) limits: LimitArgs,

    /// Stop with an error if a method's lattice has more than N concepts
    #[arg(long, value_name = "N", default_value_t = Concepts::DEFAULT_MAX_CONCEPTS)]
    pub(crate) max_concepts: usize,

    #[command(flatten)]
    pub(crate) keywords: ListArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum MethodName {
    /// The forest, improved by cycles of failure arcs
    Auto,
    /// A maximum spanning forest of the states' shared transitions
    Forest,
    /// By the concept lattice, the most redundant arcs first
    Mar,
    /// By the concept lattice, the largest intent first
    Mi,
    /// By the concept lattice, the smallest extent first
    Me,
    /// By the lattice's own shape, which may add states
    Lha,
}
