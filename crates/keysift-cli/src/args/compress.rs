//! The flags of `keysift compress`.

use std::ffi::OsString;

use clap::ValueEnum;
use fca_core::concept::Concepts;

use super::ListArgs;
use super::automata::{
    EXPRESSIONS, FILE_FLAGS, LimitArgs, LineArgs, RegexArgs, ResultArgs, SourceArgs,
};
use super::keywords::LIST_FILE;
use super::memory::MemoryArgs;
use super::needs::Need;

/// The flags that say what the keywords are, and so mean nothing beside an automaton or `--regex`.
const LIST_FLAGS: [&str; 22] = [
    "regexp",
    "file",
    "all_bytes",
    "keyword_bytes",
    "list_format",
    "ignore_case",
    "normalize",
    "ignore_accents",
    "ignore_spacing",
    "ignore_variants",
    "unescape",
    "no_unescape",
    "hex",
    "raw",
    "comments",
    "inline_comments",
    "column",
    "refang",
    "trim",
    "keyword_encoding",
    "max_keywords",
    "max_keyword_bytes",
];

pub(super) const COMPRESS: &[Need] = &[
    LIST_FILE,
    EXPRESSIONS,
    Need {
        flags: &["--raw"],
        ..LIST_FILE
    },
    Need {
        flags: &["--skip-unsupported"],
        one_of: &["-f", "--regex"],
        unless: &[],
    },
    Need {
        flags: &["--max-line-bytes"],
        one_of: &["--train"],
        unless: &[],
    },
    Need {
        flags: &["--max-concepts"],
        one_of: &["--method mar", "--method mi", "--method me", "--method lha"],
        unless: &[],
    },
];

const MAX_MEMORY: &str = "Keep the trained table within SIZE bytes, such as 64K or 2M [default: a fifth of a dense table]";

#[derive(clap::Args)]
// A keyword DFA matches exact bytes. These stay, so that their refusal can say so.
#[command(
    mut_arg("ignore_case", |it| it.hide(true)),
    mut_arg("normalize", |it| it.hide(true)),
    mut_arg("ignore_accents", |it| it.hide(true)),
    mut_arg("ignore_spacing", |it| it.hide(true)),
    mut_arg("ignore_variants", |it| it.hide(true)),
    mut_arg("unescape", |it| it.hide(true)),
    mut_arg("no_unescape", |it| it.hide(true))
)]
#[command(mut_arg("hex", |it| it.help("Keywords are bytes in hex, such as 4d5a90")))]
#[command(mut_args(apart_from_keywords))]
#[command(mut_arg("regex", |it| it.conflicts_with_all(LIST_FLAGS)))]
#[command(mut_arg("max_memory", |it| it.help(MAX_MEMORY).help_heading(None).requires("train")))]
pub(crate) struct CompressArgs {
    /// An automaton: AT&T text, .mata, .ba or .fdfa, perhaps compressed; `-` is standard input
    #[arg(conflicts_with_all = LIST_FLAGS)]
    pub(crate) automaton: Option<OsString>,

    #[command(flatten)]
    pub(crate) regex: RegexArgs,

    /// How to choose the failure arcs
    #[arg(
        long,
        value_name = "METHOD",
        ignore_case = true,
        default_value = "auto"
    )]
    pub(crate) method: MethodName,

    /// With mar, mi or me: keep arc redundancy up to date, and prefer a target that already fails
    #[arg(long)]
    pub(crate) refine: bool,

    /// Follow at most N failure arcs for one symbol
    #[arg(long, value_name = "N")]
    pub(crate) max_chain: Option<usize>,

    /// Make the DFA minimal first
    #[arg(long)]
    pub(crate) minimize: bool,

    /// The automaton's labels are the numbers of bytes, and the result is to say so
    #[arg(long)]
    pub(crate) bytes: bool,

    /// Give the keywords' automaton all 256 bytes, so that it reads any text; this is the default
    #[arg(long)]
    all_bytes: bool,

    /// Give the keywords' automaton only the bytes that they hold, as the papers do
    #[arg(long, conflicts_with = "all_bytes")]
    pub(crate) keyword_bytes: bool,

    /// Keep full rows, which are fast, for the states that the lines of TEXT visit most
    #[arg(long, value_name = "TEXT")]
    pub(crate) train: Option<OsString>,

    #[command(flatten)]
    pub(crate) source: SourceArgs,

    #[command(flatten)]
    pub(crate) result: ResultArgs,

    #[command(flatten)]
    pub(crate) limits: LimitArgs,

    #[command(flatten)]
    pub(crate) line: LineArgs,

    /// Stop a long search of a lattice with an error if it has more than N concepts
    #[arg(long, value_name = "N", default_value_t = Concepts::DEFAULT_MAX_CONCEPTS)]
    pub(crate) max_concepts: usize,

    #[command(flatten)]
    pub(crate) memory: MemoryArgs,

    #[command(flatten)]
    pub(crate) keywords: ListArgs,
}

/// Keeps the flags about an automaton's file apart from keywords.
fn apart_from_keywords(flag: clap::Arg) -> clap::Arg {
    match FILE_FLAGS.contains(&flag.get_id().as_str()) {
        true => flag.conflicts_with_all(["regexp", "file"]),
        false => flag,
    }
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
