//! The flags of `keysift determinize`, `accepts` and `equivalent`, and those that `compress` shares.

use std::ffi::OsString;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use fca_core::automaton::{AttLabels, AutomatonFormat, AutomatonLimits};
use keysift_io::Encoding;

#[derive(clap::Args)]
pub(crate) struct DeterminizeArgs {
    /// An automaton: AT&T text, .mata, .ba or .fdfa, perhaps compressed; `-` is standard input
    pub(crate) automaton: Option<OsString>,

    #[command(flatten)]
    pub(crate) regex: RegexArgs,

    /// How to find the DFA's states
    #[arg(
        long,
        value_name = "METHOD",
        ignore_case = true,
        default_value = "subsets"
    )]
    pub(crate) method: DeterminizeMethod,

    /// Stop with an error if a lattice method's context has more than N objects [default: 200000]
    #[arg(long, value_name = "N")]
    pub(crate) max_objects: Option<usize>,

    /// Make the DFA minimal
    #[arg(long)]
    pub(crate) minimize: bool,

    #[command(flatten)]
    pub(crate) source: SourceArgs,

    #[command(flatten)]
    pub(crate) result: ResultArgs,

    #[command(flatten)]
    pub(crate) limits: LimitArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum DeterminizeMethod {
    /// The sets of states that words lead to
    Subsets,
    /// The same DFA, from the concept lattice of a small NFA
    Lattice,
    /// Every concept of that lattice that some step leads to, reachable or not
    FullLattice,
}

#[derive(clap::Args)]
pub(crate) struct AcceptsArgs {
    /// An automaton: AT&T text, .mata, .ba or .fdfa, perhaps compressed
    pub(crate) automaton: OsString,

    /// A word a line: labels between spaces or, where every label is one character, just those
    #[arg(default_value = "-")]
    pub(crate) file: OsString,

    /// Take each byte of a line for the label of its number, such as 97 for `a`
    #[arg(long)]
    pub(crate) bytes: bool,

    #[command(flatten)]
    pub(crate) source: SourceArgs,
}

#[derive(clap::Args)]
pub(crate) struct EquivalentArgs {
    /// An automaton: AT&T text, .mata, .ba or .fdfa, perhaps compressed; `-` is standard input
    pub(crate) a: OsString,

    /// Another, in any of those formats
    pub(crate) b: OsString,

    /// Check only that every word of A is one of B
    #[arg(long)]
    pub(crate) subset: bool,

    #[command(flatten)]
    pub(crate) source: SourceArgs,

    #[command(flatten)]
    pub(crate) limits: LimitArgs,
}

// For a command that has the operand `automaton` and the `SourceArgs`.
#[derive(clap::Args)]
pub(crate) struct RegexArgs {
    /// In place of an automaton, a regular expression a line, bare or as /PATTERN/FLAGS; the words
    /// that hold a match are accepted
    #[arg(long, value_name = "FILE", conflicts_with_all = ["automaton", "input_format"])]
    pub(crate) regex: Vec<OsString>,
}

#[derive(Clone, Copy, Default, clap::Args)]
pub(crate) struct SourceArgs {
    /// The format to read [default: by the extension, or else by the first lines]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = readable_format())]
    pub(crate) input_format: Option<AutomatonFormat>,

    /// The column of FILE.syms that AT&T text has for labels [default: the numbers, if they fit]
    #[arg(long, value_name = "COLUMN", ignore_case = true, value_parser = att_labels())]
    pub(crate) att_labels: Option<AttLabels>,

    /// The encoding of automata, symbol tables, expressions and words with no byte-order mark [default: utf-8]
    #[arg(long, value_name = "NAME")]
    pub(crate) encoding: Option<Encoding>,
}

#[derive(clap::Args)]
pub(crate) struct ResultArgs {
    /// Write the automaton here; `-` is standard output
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<OsString>,

    /// The format to write; without -o, to standard output [default: by the extension of -o]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = format_among(&["att", "mata", "ba", "fdfa", "dot"]))]
    pub(crate) format: Option<AutomatonFormat>,
}

#[derive(Clone, Copy, clap::Args)]
pub(crate) struct LimitArgs {
    /// Stop with an error if a DFA has more than N states
    #[arg(long, value_name = "N", default_value_t = AutomatonLimits::DEFAULT_MAX_STATES)]
    max_states: usize,

    /// Stop with an error if a DFA has more than N transitions
    #[arg(long, value_name = "N", default_value_t = AutomatonLimits::DEFAULT_MAX_TRANSITIONS)]
    max_transitions: usize,
}

impl From<LimitArgs> for AutomatonLimits {
    fn from(args: LimitArgs) -> Self {
        (Self::default().max_states(args.max_states)).max_transitions(args.max_transitions)
    }
}

fn att_labels() -> impl TypedValueParser<Value = AttLabels> {
    let column = |name: String| match name.eq_ignore_ascii_case("names") {
        true => AttLabels::Names,
        false => AttLabels::Numbers,
    };
    PossibleValuesParser::new(["numbers", "names"]).map(column)
}

fn readable_format() -> impl TypedValueParser<Value = AutomatonFormat> {
    format_among(&["att", "mata", "ba", "fdfa"])
}

/// A format's name is its extension.
fn format_among(names: &[&'static str]) -> impl TypedValueParser<Value = AutomatonFormat> + use<> {
    PossibleValuesParser::new(names)
        .try_map(|name| AutomatonFormat::from_path(format!("_.{name}")).ok_or("no such format"))
}
