//! The flags of `keysift replace`.

use std::ffi::OsString;

use super::KeywordArgs;
use super::files::TextEncoding;

#[derive(clap::Args)]
#[command(
    args_override_self = true,
    override_usage = "keysift replace [OPTIONS] <-e KEYWORD | -f FILE>... --with TEXT [PATH]\n       \
                      keysift replace [OPTIONS] --index FILE --with TEXT [PATH]\n       \
                      keysift replace [OPTIONS] --map FILE [PATH]\n       \
                      keysift replace [OPTIONS] --in-place PATH..."
)]
pub(crate) struct ReplaceArgs {
    /// The text; none, or `-`, is standard input. With --in-place, files and folders
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<OsString>,

    /// Rewrite each file that has a match, and those below each folder
    #[arg(long, conflicts_with = "output")]
    pub(crate) in_place: bool,

    /// Give each replacement the case of its match: lower, Title or UPPER
    #[arg(long, conflicts_with = "hex_replacements")]
    pub(crate) keep_case: bool,

    /// Replace every match by TEXT
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) with: Option<OsString>,

    /// Read a keyword and its replacement from each row of FILE
    #[arg(long, value_name = "FILE", conflicts_with_all = ["with", "regexp", "file", "index"])]
    pub(crate) map: Vec<OsString>,

    /// Remove a spreadsheet's quotes from a map of two columns between tabs, which is otherwise literal
    #[arg(long, conflicts_with_all = ["with", "raw"])]
    pub(crate) unquote: bool,

    /// Replacements are bytes in hex
    #[arg(long)]
    pub(crate) hex_replacements: bool,

    /// Replace whole words only
    #[arg(short, long)]
    pub(crate) word_regexp: bool,

    /// The encoding of a text that has no byte-order mark; the result keeps it. `none` takes bytes
    #[arg(long, value_name = "NAME", conflicts_with = "hex")]
    pub(crate) encoding: Option<TextEncoding>,

    /// Replace in texts that hold a NUL too, though that may break a binary file
    #[arg(long)]
    pub(crate) binary: bool,

    /// Write to FILE, which may be the text itself; compressed as its name says
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<OsString>,

    #[command(flatten)]
    pub(crate) keywords: KeywordArgs,

    #[command(flatten)]
    pub(crate) boundary: super::boundary::BoundaryArgs,
}
