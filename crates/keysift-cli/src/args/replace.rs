//! The flags of `keysift replace`.

use std::ffi::OsString;

use encoding_rs::Encoding;

use super::KeywordArgs;
use crate::charset;

#[derive(clap::Args)]
#[command(
    args_override_self = true,
    override_usage = "keysift replace [OPTIONS] <-e KEYWORD | -f FILE>... --with TEXT [PATH]\n       \
                      keysift replace [OPTIONS] --index FILE --with TEXT [PATH]\n       \
                      keysift replace [OPTIONS] --map FILE [PATH]"
)]
pub(crate) struct ReplaceArgs {
    /// The text; `-` is standard input
    #[arg(default_value = "-")]
    pub(crate) path: OsString,

    /// Replace every match by TEXT
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) with: Option<OsString>,

    /// Read a keyword, a tab and its replacement from each line of FILE
    #[arg(long, value_name = "FILE", conflicts_with_all = ["with", "regexp", "file", "index"])]
    pub(crate) map: Vec<OsString>,

    /// Remove the quotes that a spreadsheet puts round a map's columns
    #[arg(long, conflicts_with_all = ["with", "raw"])]
    pub(crate) unquote: bool,

    /// Replacements are bytes in hex
    #[arg(long)]
    pub(crate) hex_replacements: bool,

    /// Replace whole words only
    #[arg(short, long)]
    pub(crate) word_regexp: bool,

    /// The encoding of a text that has no byte-order mark; the result keeps it
    #[arg(long, value_name = "NAME", value_parser = charset::by_name, conflicts_with = "hex")]
    pub(crate) encoding: Option<&'static Encoding>,

    /// Write to FILE, which may be the text itself; packed if its name ends in .gz
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    pub(crate) output: OsString,

    #[command(flatten)]
    pub(crate) keywords: KeywordArgs,
}
