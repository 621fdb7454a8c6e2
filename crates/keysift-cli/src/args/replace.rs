//! The flags of `keysift replace` and `keysift redact`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::value_parser;

use super::KeywordArgs;
use super::files::{RuleArgs, TextEncoding};
use super::needs::Need;

/// One text is rewritten on one thread.
pub(super) const SEVERAL_FILES: Need = Need {
    flags: &["--threads"],
    one_of: &["--in-place", "--out-dir", "--dry-run"],
    unless: &["--threads 0", "--threads 1"],
};

#[derive(clap::Args)]
#[command(
    override_usage = "keysift replace [OPTIONS] <-e KEYWORD | -f FILE>... --with TEXT [PATH]\n       \
                      keysift replace [OPTIONS] --index FILE --with TEXT [PATH]\n       \
                      keysift replace [OPTIONS] --map FILE [PATH]\n       \
                      keysift replace [OPTIONS] <--in-place | --out-dir DIR | --dry-run> PATH..."
)]
pub(crate) struct ReplaceArgs {
    /// Give each replacement the case of its match: lower, Title or UPPER, or else that of its first letter
    #[arg(long, conflicts_with = "hex_replacements")]
    pub(crate) keep_case: bool,

    /// Replace every match by TEXT; different keywords that overlap are replaced as one
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) with: Option<OsString>,

    /// Read a keyword and its replacement from each row of FILE
    #[arg(long, value_name = "FILE", conflicts_with_all = ["with", "regexp", "file", "index"])]
    pub(crate) map: Option<OsString>,

    /// Remove a spreadsheet's quotes from a map of two columns between tabs, which is otherwise literal
    #[arg(long, conflicts_with_all = ["with", "raw"])]
    pub(crate) unquote: bool,

    /// Replacements are bytes in hex
    #[arg(long)]
    pub(crate) hex_replacements: bool,

    #[command(flatten)]
    pub(crate) rewrite: RewriteArgs,
}

#[derive(clap::Args)]
#[command(
    override_usage = "keysift redact [OPTIONS] <-e KEYWORD | -f FILE | --index FILE>... [PATH]\n       \
                      keysift redact [OPTIONS] <--in-place | --out-dir DIR | --dry-run> PATH...",
    // Entries in hex are mere bytes, which have no case.
    mut_arg("ignore_case", |it| it.conflicts_with("hex"))
)]
pub(crate) struct RedactArgs {
    /// Replace each match by TEXT [default: [REDACTED]]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) with: Option<String>,

    /// Give each entry a token of its own, which is the same wherever the secret in KEYFILE is
    #[arg(long, value_name = "KEYFILE", conflicts_with = "with")]
    pub(crate) pseudonyms: Option<PathBuf>,

    /// The structure to keep whole [default: by a file's name, or JSON by its content]
    #[arg(
        long,
        value_name = "FORMAT",
        ignore_case = true,
        conflicts_with = "hex"
    )]
    pub(crate) text_format: Option<TextFormatName>,

    #[command(flatten)]
    pub(crate) rewrite: RewriteArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum TextFormatName {
    Plain,
    Json,
    Csv,
}

/// What both commands have.
#[derive(clap::Args)]
pub(crate) struct RewriteArgs {
    /// Take whole words only
    #[arg(short, long)]
    pub(crate) word_regexp: bool,

    #[command(flatten)]
    pub(crate) files: RewriteFileArgs,

    #[command(flatten)]
    pub(crate) keywords: KeywordArgs,

    #[command(flatten)]
    pub(crate) boundary: super::boundary::BoundaryArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Files")]
pub(crate) struct RewriteFileArgs {
    /// The text; none, or `-`, is standard input. With --in-place, --out-dir or --dry-run, files and folders
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<OsString>,

    /// Write to FILE, which may be the text itself; compressed as its name says
    #[arg(short, long, value_name = "FILE", conflicts_with_all = ["in_place", "out_dir", "dry_run"])]
    pub(crate) output: Option<OsString>,

    /// Rewrite each file that has a match, and those below each folder
    #[arg(long, conflicts_with = "out_dir")]
    pub(crate) in_place: bool,

    /// Write copies into DIR: of a lone folder's contents, or else of each PATH
    #[arg(long, value_name = "DIR")]
    pub(crate) out_dir: Option<PathBuf>,

    /// Write no file, and print each changed line as it would become
    #[arg(long)]
    pub(crate) dry_run: bool,

    #[command(flatten)]
    pub(crate) rules: RuleArgs,

    /// Skip the folders whose names match GLOB
    #[arg(long, value_name = "GLOB", allow_hyphen_values = true)]
    pub(crate) exclude_dir: Vec<OsString>,

    /// The encoding of a text that has no byte-order mark; the result keeps it. `none` takes bytes
    #[arg(long, value_name = "NAME", conflicts_with = "hex")]
    pub(crate) encoding: Option<TextEncoding>,

    /// Rewrite binary files too, though that may break them; only UTF-8 is found in them
    #[arg(long)]
    pub(crate) binary: bool,

    /// Work on N files at once [default: one for each core]
    #[arg(short = 'j', long, value_name = "N", value_parser = value_parser!(u16).range(..=1024))]
    pub(crate) threads: Option<u16>,
}
