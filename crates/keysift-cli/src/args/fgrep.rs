//! The flags of `keysift fgrep`: those that `keysift search` has from grep, and grep's others.

use std::ffi::OsString;

use clap::FromArgMatches;

use super::files::FileArgs;
use super::search::{FormatArgs, OutputArgs, SearchArgs, SelectionArgs};

#[derive(clap::Args)]
#[command(
    infer_long_args = true,
    disable_help_flag = true,
    version,
    override_usage = "keysift fgrep [OPTIONS] KEYWORDS [PATH]..."
)]
pub(crate) struct FgrepArgs {
    /// Files to search; none, or `-`, is standard input. Without -e or -f, the keywords come first
    #[arg(value_name = "PATH")]
    operands: Vec<OsString>,

    /// Print help
    #[arg(long, action = clap::ArgAction::Help)]
    help: (),

    /// Take each line of KEYWORDS as a keyword; may be repeated
    #[arg(short = 'e', long, value_name = "KEYWORDS", allow_hyphen_values = true)]
    regexp: Vec<OsString>,

    /// Take each line of FILE as a keyword; may be repeated
    #[arg(short, long, value_name = "FILE", allow_hyphen_values = true)]
    file: Vec<OsString>,

    /// Ignore case
    #[arg(short, short_alias = 'y', long, overrides_with = "no_ignore_case")]
    ignore_case: bool,

    /// Undo an earlier -i
    #[arg(long)]
    no_ignore_case: bool,

    /// Lines end with a NUL, in the input and the output
    #[arg(short = 'z', long)]
    null_data: bool,

    /// Has no effect: a CR is never stripped
    #[arg(short = 'U', short_alias = 'u', long, alias = "unix-byte-offsets")]
    binary: bool,

    #[arg(
        short = 'E',
        short_aliases = ['G', 'P'],
        long = "extended-regexp",
        aliases = ["basic-regexp", "perl-regexp"],
        hide = true
    )]
    pub(crate) other_matcher: bool,

    #[command(flatten)]
    selection: SelectionArgs,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    format: FormatArgs,

    #[command(flatten)]
    files: FileArgs,
}

/// The search that takes keywords and texts as they are.
impl TryFrom<FgrepArgs> for SearchArgs {
    type Error = clap::Error;

    fn try_from(args: FgrepArgs) -> Result<Self, clap::Error> {
        let search = <Self as clap::Args>::augment_args(clap::Command::new("search"));
        let plain = search.try_get_matches_from([
            "search",
            "--raw",
            "--encoding=none",
            "--no-search-zip",
        ])?;
        let mut plain = Self::from_arg_matches(&plain)?;
        let lists = &mut plain.keywords.lists;
        (lists.regexp, lists.file, lists.view.ignore_case) =
            (args.regexp, args.file, args.ignore_case);
        plain.reading.null_data = args.null_data;
        plain.reading.max_buffer = usize::MAX;
        Ok(Self {
            operands: args.operands,
            selection: args.selection,
            output: args.output,
            format: args.format,
            files: args.files,
            ..plain
        })
    }
}
