//! The flags of `keysift search`.

use std::ffi::OsString;

use super::KeywordArgs;

#[derive(clap::Args)]
#[command(
    args_override_self = true,
    // To grep, `-h` is not help.
    disable_help_flag = true,
    override_usage = "keysift search [OPTIONS] KEYWORD [PATH]...\n       \
                      keysift search [OPTIONS] <-e KEYWORD | -f FILE>... [PATH]...",
    after_help = "Exits 0 if a line was selected, 1 if none was, and 2 on an error."
)]
pub(crate) struct SearchArgs {
    /// Files to search; none, or `-`, is standard input. Without -e or -f, the keyword comes first
    #[arg(value_name = "PATH")]
    pub(crate) operands: Vec<OsString>,

    /// Print help
    #[arg(long, action = clap::ArgAction::Help)]
    help: (),

    #[command(flatten)]
    pub(crate) keywords: KeywordArgs,

    #[command(flatten)]
    pub(crate) output: OutputArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputArgs {
    /// Print each match on a line of its own
    #[arg(short, long)]
    pub(crate) only_matching: bool,

    /// Print the number of selected lines in each file
    #[arg(short, long, overrides_with = "count_matches")]
    pub(crate) count: bool,

    /// Print the number of matches in each file
    #[arg(long)]
    pub(crate) count_matches: bool,

    /// Make -o and --count-matches cover matches that overlap
    #[arg(long)]
    pub(crate) overlapping: bool,

    /// Print line numbers, from 1
    #[arg(short = 'n', long)]
    pub(crate) line_number: bool,

    /// Print the byte offset of each line, or with -o of each match, from 0
    #[arg(short, long)]
    pub(crate) byte_offset: bool,

    /// Print nothing, and exit 0 at the first match
    #[arg(short, long, visible_alias = "silent")]
    pub(crate) quiet: bool,
}
