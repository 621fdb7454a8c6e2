//! The flags of `keysift search`.

use std::ffi::OsString;
use std::num::IntErrorKind;

use super::KeywordArgs;
use super::fasta::FastaArgs;
use super::files::{FileArgs, ReadingArgs};
use super::needs::Need;

/// Whether matches may overlap does not change which lines are selected.
pub(super) const SINGLE_MATCHES: Need = Need {
    flags: &["--overlapping"],
    one_of: &["-o", "--count-matches", "--tally", "--json", "--excerpt"],
    unless: &["--unmatched", "--fasta"],
};

#[derive(clap::Args)]
#[command(
    // To grep, `-h` is not help.
    disable_help_flag = true,
    override_usage = "keysift search [OPTIONS] KEYWORD [PATH]...\n       \
                      keysift search [OPTIONS] <-e KEYWORD | -f FILE>... [PATH]..."
)]
pub(crate) struct SearchArgs {
    /// Files to search; none, or `-`, is standard input. Without -e or -f, the keyword comes first
    #[arg(value_name = "PATH")]
    pub(crate) operands: Vec<OsString>,

    /// Print help
    #[arg(long, action = clap::ArgAction::Help)]
    pub(super) help: (),

    #[command(flatten)]
    pub(crate) keywords: KeywordArgs,

    #[command(flatten)]
    pub(crate) selection: SelectionArgs,

    #[command(flatten)]
    pub(crate) boundary: super::boundary::BoundaryArgs,

    #[command(flatten)]
    pub(crate) output: OutputArgs,

    #[command(flatten)]
    pub(crate) reports: ReportArgs,

    #[command(flatten)]
    pub(crate) format: FormatArgs,

    #[command(flatten)]
    pub(crate) files: FileArgs,

    #[command(flatten)]
    pub(crate) reading: ReadingArgs,

    #[command(flatten)]
    pub(crate) sequences: FastaArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Selection")]
pub(crate) struct SelectionArgs {
    /// Has no effect: keywords are never regular expressions
    #[arg(short = 'F', long)]
    fixed_strings: bool,

    /// Match only whole words
    #[arg(short, long)]
    pub(crate) word_regexp: bool,

    /// Match only whole lines
    #[arg(short = 'x', long)]
    pub(crate) line_regexp: bool,

    /// Select the lines that have no match
    #[arg(short = 'v', long)]
    pub(crate) invert_match: bool,

    /// Leave each file after NUM selected lines
    #[arg(short, long, value_name = "NUM", allow_hyphen_values = true, value_parser = limit)]
    pub(crate) max_count: Option<u64>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputArgs {
    /// Print each match on a line of its own
    #[arg(short, long)]
    pub(crate) only_matching: bool,

    /// Print the number of selected lines in each file
    #[arg(short, long)]
    pub(crate) count: bool,

    /// Print the names of the files that have a selected line
    #[arg(short = 'l', long, overrides_with = "files_without_match")]
    pub(crate) files_with_matches: bool,

    /// Print the names of the files that have none
    #[arg(short = 'L', long)]
    pub(crate) files_without_match: bool,

    /// Print nothing, and exit 0 at the first selected line
    #[arg(short, long, visible_alias = "silent")]
    pub(crate) quiet: bool,

    /// Say nothing of files that cannot be read
    #[arg(short = 's', long)]
    pub(crate) no_messages: bool,

    /// Write each result at once, also when reading a regular file
    #[arg(long)]
    pub(crate) line_buffered: bool,
}

/// The output that grep does not have.
#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct ReportArgs {
    /// Print the number of matches in each file
    #[arg(long, overrides_with_all = ["count", "tally", "json"])]
    pub(crate) count_matches: bool,

    /// Print how often each keyword was found in all the files, most frequent first; with --json, also its tags and files
    #[arg(long, overrides_with = "count")]
    pub(crate) tally: bool,

    /// Print each match as a line of JSON: path, line, start, end, keyword
    #[arg(long, overrides_with = "count")]
    pub(crate) json: bool,

    /// Print the keywords that occur in none of the files
    #[arg(long, conflicts_with_all = [
        "only_matching", "count", "count_matches", "tally", "json", "excerpt", "quiet",
        "files_with_matches", "files_without_match", "invert_match", "max_count",
    ])]
    pub(crate) unmatched: bool,

    /// Print each match with up to NUM characters of its line on either side
    #[arg(long, value_name = "NUM", conflicts_with_all = [
        "count", "count_matches", "tally", "quiet", "files_with_matches", "files_without_match",
        "invert_match",
    ])]
    pub(crate) excerpt: Option<usize>,

    /// Make -o, --count-matches, --tally and --json cover matches that overlap
    #[arg(long, conflicts_with_all = [
        "count", "quiet", "files_with_matches", "files_without_match",
    ])]
    pub(crate) overlapping: bool,

    /// End with the engine, times and memory, on standard error
    #[arg(long)]
    pub(crate) stats: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Format")]
pub(crate) struct FormatArgs {
    /// Print line numbers, from 1
    #[arg(short = 'n', long)]
    pub(crate) line_number: bool,

    /// Print the byte offset of each line, or with -o of each match, from 0
    #[arg(short, long)]
    pub(crate) byte_offset: bool,

    /// Print file names, even for one file
    #[arg(short = 'H', long, overrides_with = "no_filename")]
    pub(crate) with_filename: bool,

    /// Print no file names, even for several files
    #[arg(short = 'h', long)]
    pub(crate) no_filename: bool,

    /// Call standard input NAME
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    pub(crate) label: Option<OsString>,

    /// Line up the numbers, and put a tab before each line that has a prefix
    #[arg(short = 'T', long)]
    pub(crate) initial_tab: bool,

    /// Put a NUL after each file name
    #[arg(short = 'Z', long)]
    pub(crate) null: bool,

    /// Print NUM lines after each selected line
    #[arg(short = 'A', long, value_name = "NUM", value_parser = count)]
    pub(crate) after_context: Option<u64>,

    /// Print NUM lines before each selected line
    #[arg(short = 'B', long, value_name = "NUM", value_parser = count)]
    pub(crate) before_context: Option<u64>,

    /// Print NUM lines before and after; -NUM does the same
    #[arg(short = 'C', long, value_name = "NUM", value_parser = count)]
    pub(crate) context: Option<u64>,

    /// Print TEXT between groups of lines, in place of --
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) group_separator: Option<OsString>,

    /// Print nothing between groups of lines
    #[arg(long, overrides_with = "group_separator")]
    pub(crate) no_group_separator: bool,

    /// Colour the output as GREP_COLORS says
    #[arg(
        long,
        alias = "colour",
        value_name = "WHEN",
        num_args = 0..=1,
        require_equals = true,
        ignore_case = true,
        default_missing_value = "auto"
    )]
    pub(crate) color: Option<When>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum When {
    #[value(aliases = ["no", "none"])]
    Never,
    #[value(aliases = ["yes", "force"])]
    Always,
    #[value(aliases = ["tty", "if-tty"])]
    Auto,
}

/// A number too large to hold is as good as infinite.
fn count(text: &str) -> Result<u64, &'static str> {
    match text.parse::<u64>() {
        Ok(count) => Ok(count),
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Ok(u64::MAX),
        Err(_) => Err("expected a number of lines"),
    }
}

/// To grep, a negative limit is none.
fn limit(text: &str) -> Result<u64, &'static str> {
    match text.strip_prefix('-') {
        Some(digits) => count(digits).map(|count| if count == 0 { 0 } else { u64::MAX }),
        None => count(text),
    }
}
