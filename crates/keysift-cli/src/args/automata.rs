//! The flags of `keysift determinize`, `accepts` and `equivalent`, and those that `compress` shares.

use std::ffi::OsString;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use fca_core::automaton::{AttLabels, AutomatonFormat, AutomatonLimits, WordForm, Words};
use keysift_io::Encoding;
use nfa_fca::{ContextLimits, RegexFormat};

use super::needs::Need;

pub(super) const DETERMINIZE: &[Need] = &[
    EXPRESSIONS,
    Need {
        flags: &["--skip-unsupported"],
        ..EXPRESSIONS
    },
    Need {
        flags: &["--max-objects"],
        one_of: &["--method lattice", "--method full-lattice"],
        unless: &[],
    },
];

/// The flags that say how to read expressions.
pub(super) const EXPRESSIONS: Need = Need {
    flags: &["--regex-format", "--ignore-buffer-flags"],
    one_of: &["--regex"],
    unless: &[],
};

/// The flags that only an automaton's file gives a meaning.
pub(super) const FILE_FLAGS: [&str; 4] =
    ["input_format", "att_labels", "drop_weights", "plain_labels"];

#[derive(clap::Args)]
pub(crate) struct DeterminizeArgs {
    /// An automaton: AT&T text, .mata, .ba or .fdfa, perhaps compressed; `-` is standard input
    pub(crate) automaton: Option<OsString>,

    #[command(flatten)]
    pub(crate) regex: RegexArgs,

    /// Go on without the expressions that cannot be used, and list them on standard error
    #[arg(long)]
    pub(crate) skip_unsupported: bool,

    /// The automaton's labels are the numbers of bytes, and the result is to say so
    #[arg(long)]
    pub(crate) bytes: bool,

    /// How to find the DFA's states
    #[arg(
        long,
        value_name = "METHOD",
        ignore_case = true,
        default_value = "subsets"
    )]
    pub(crate) method: DeterminizeMethod,

    /// Stop with an error if a lattice method's context has more than N objects
    #[arg(long, value_name = "N", default_value_t = ContextLimits::DEFAULT_MAX_OBJECTS)]
    pub(crate) max_objects: usize,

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
#[command(mut_arg("max_states", |it| it.help("Refuse a file with more than N states")))]
#[command(mut_arg("max_transitions", |it| it.help("Refuse a file with more than N transitions")))]
pub(crate) struct AcceptsArgs {
    /// An automaton: AT&T text, .mata, .ba or .fdfa, perhaps compressed
    pub(crate) automaton: OsString,

    /// A word a line: text if the automaton reads bytes, and otherwise labels
    #[arg(default_value = "-")]
    pub(crate) file: OsString,

    /// Take each byte of a line for the label of its number, such as 97 for `a` [default: if the
    /// automaton says that it reads bytes]
    #[arg(long)]
    bytes: bool,

    /// As --bytes, but decode nothing, and keep a byte-order mark and carriage returns
    #[arg(long)]
    raw: bool,

    /// Take a line for labels between spaces or, where every label is one character, just those
    #[arg(long, conflicts_with_all = ["bytes", "raw", "reject_unknown"])]
    labels: bool,

    /// Reject a line that ends in a keyword, but holds a byte that the keywords' automaton lacks
    #[arg(long)]
    pub(crate) reject_unknown: bool,

    #[command(flatten)]
    pub(crate) source: SourceArgs,

    #[command(flatten)]
    pub(crate) line: LineArgs,

    #[command(flatten)]
    pub(crate) limits: LimitArgs,
}

impl AcceptsArgs {
    /// How a line stands for a word, if a flag says.
    pub(crate) fn form(&self) -> Option<WordForm> {
        let forms = [
            (self.raw, WordForm::RawBytes),
            (self.bytes, WordForm::Bytes),
            (self.labels, WordForm::Labels),
        ];
        forms
            .into_iter()
            .find_map(|(is_given, form)| is_given.then_some(form))
    }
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

    /// Compare labels as they are written, even if only one of the automata reads bytes
    #[arg(long)]
    pub(crate) labels: bool,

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
    #[arg(long, value_name = "FILE", conflicts_with = "automaton", conflicts_with_all = FILE_FLAGS)]
    pub(crate) regex: Vec<OsString>,

    /// How every line of --regex is written [default: as each line shows]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = regex_format())]
    pub(crate) regex_format: Option<RegexFormat>,

    /// Pass over the flags, such as U and R, by which Snort and Suricata choose where to search
    #[arg(long)]
    pub(crate) ignore_buffer_flags: bool,
}

#[derive(Clone, Copy, Default, clap::Args)]
pub(crate) struct SourceArgs {
    /// The format to read [default: by the extension, or else by the first lines]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = readable_format())]
    pub(crate) input_format: Option<AutomatonFormat>,

    /// The column of FILE.syms that AT&T text has for labels [default: the one that fits]
    #[arg(long, value_name = "COLUMN", ignore_case = true, value_parser = att_labels())]
    pub(crate) att_labels: Option<AttLabels>,

    /// Drop the weights of AT&T text, and a transducer's outputs
    #[arg(long)]
    pub(crate) drop_weights: bool,

    /// Take foma's wildcards and flags, and a formula on an arc of .mata, for labels like any other
    #[arg(long)]
    pub(crate) plain_labels: bool,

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
    /// Stop with an error if a DFA has more than N states; above the default, it lets larger files in too
    #[arg(long, value_name = "N", default_value_t = AutomatonLimits::DEFAULT_MAX_STATES)]
    max_states: usize,

    /// Stop with an error if a DFA has more than N transitions; above the default, it lets larger files in too
    #[arg(long, value_name = "N", default_value_t = AutomatonLimits::DEFAULT_MAX_TRANSITIONS)]
    max_transitions: usize,
}

#[derive(Clone, Copy, clap::Args)]
pub(crate) struct LineArgs {
    /// Stop with an error at a line of words that has more than N bytes
    #[arg(long, value_name = "N", default_value_t = Words::DEFAULT_MAX_LINE_BYTES)]
    pub(crate) max_line_bytes: usize,
}

impl LimitArgs {
    /// The limits on a file that is read. A low limit is meant for the result, so it does not count.
    pub(crate) fn for_files(self) -> AutomatonLimits {
        AutomatonLimits::from(Self {
            max_states: self.max_states.max(AutomatonLimits::DEFAULT_MAX_STATES),
            max_transitions: (self.max_transitions).max(AutomatonLimits::DEFAULT_MAX_TRANSITIONS),
        })
    }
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

fn regex_format() -> impl TypedValueParser<Value = RegexFormat> {
    let format = |name: String| match name.eq_ignore_ascii_case("bare") {
        true => RegexFormat::Bare,
        false => RegexFormat::Slashes,
    };
    PossibleValuesParser::new(["bare", "slashes"]).map(format)
}

fn readable_format() -> impl TypedValueParser<Value = AutomatonFormat> {
    format_among(&["att", "mata", "ba", "fdfa"])
}

/// A format's name is its extension.
fn format_among(names: &[&'static str]) -> impl TypedValueParser<Value = AutomatonFormat> + use<> {
    PossibleValuesParser::new(names)
        .try_map(|name| AutomatonFormat::from_path(format!("_.{name}")).ok_or("no such format"))
}
