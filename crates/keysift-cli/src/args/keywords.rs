//! The flags that say what to search for, and with which engine.

use std::ffi::OsString;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use keysift::{Engine, KeywordLimits};
use keysift_lists::{Column, Encoding, Format};

use super::memory::MemoryArgs;
use super::needs::Need;

const MAX_KEYWORDS: usize = KeywordLimits::DEFAULT_MAX_KEYWORDS;
const MAX_KEYWORD_BYTES: usize = KeywordLimits::DEFAULT_MAX_BYTES;

/// The flags that say how to read a file of keywords. An index refuses them with advice of its own.
pub(super) const LIST_FILE: Need = Need {
    flags: &[
        "--list-format",
        "--column",
        "--comments",
        "--inline-comments",
        "--trim",
        "--keyword-encoding",
    ],
    one_of: &["-f", "--except", "--map"],
    unless: &["--index"],
};

/// A typed keyword can only be unsupported as a range of addresses or as a sequence.
pub(super) const UNSUPPORTED_ENTRIES: Need = Need {
    flags: &["--skip-unsupported"],
    one_of: LIST_FILE.one_of,
    unless: &["--boundary host"],
};

#[derive(clap::Args)]
#[command(next_help_heading = "Keywords")]
pub(crate) struct KeywordArgs {
    #[command(flatten)]
    pub(crate) lists: ListArgs,

    #[command(flatten)]
    pub(crate) except: ExceptArgs,

    /// Take the keywords and their options from an index that `keysift compile` saved
    #[arg(long, value_name = "FILE", conflicts_with = "skip_unsupported")]
    pub(crate) index: Option<OsString>,

    /// Use this engine; `keysift engines` lists them
    #[arg(long, value_name = "NAME")]
    pub(crate) engine: Option<Engine>,

    #[command(flatten)]
    pub(crate) memory: MemoryArgs,
}

impl KeywordArgs {
    /// Whether a flag says where the keywords are.
    pub(crate) fn are_given(&self) -> bool {
        self.lists.are_given() || self.index.is_some()
    }

    /// Whether a list or the index is to come from standard input.
    pub(crate) fn use_stdin(&self) -> bool {
        (self
            .lists
            .file
            .iter()
            .chain(&self.except.except)
            .chain(&self.index))
        .any(|it| it == "-")
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Keywords")]
pub(crate) struct ListArgs {
    /// Take KEYWORD as a keyword; may be repeated
    #[arg(short = 'e', long, value_name = "KEYWORD", allow_hyphen_values = true)]
    pub(crate) regexp: Vec<OsString>,

    /// Take the keywords of the list FILE, or of each list below a folder; may be repeated
    #[arg(short, long, value_name = "FILE", allow_hyphen_values = true)]
    pub(crate) file: Vec<OsString>,

    #[command(flatten)]
    pub(crate) view: ViewArgs,

    #[command(flatten)]
    pub(crate) format: ListFormatArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Keywords")]
pub(crate) struct ExceptArgs {
    /// Drop each match that lies within an occurrence of one of LIST's entries; may be repeated
    #[arg(long, value_name = "LIST")]
    pub(crate) except: Vec<OsString>,
}

/// The differences between a keyword and a text that do not count.
#[derive(Clone, Copy, Default, clap::Args)]
pub(crate) struct ViewArgs {
    /// Ignore case, by Unicode's simple folding
    #[arg(short, long)]
    pub(crate) ignore_case: bool,

    /// Match é in one character or two, and other equivalent text; with -i, ß matches ss
    #[arg(long, conflicts_with = "hex")]
    pub(crate) normalize: bool,

    /// As --normalize, and ignore the accents of Latin, Greek and Cyrillic letters
    #[arg(long, conflicts_with = "hex")]
    pub(crate) ignore_accents: bool,

    /// Let any run of white space match any other, across line ends too
    #[arg(long, conflicts_with = "hex")]
    pub(crate) ignore_spacing: bool,

    /// As --normalize, and match full-width letters, ligatures and typographic quotes and hyphens;
    /// ignore zero-width characters
    #[arg(long, conflicts_with = "hex")]
    pub(crate) ignore_variants: bool,

    /// Also match through one layer of escapes, such as \n, \u00ed, %40, #012 and &amp;
    #[arg(long, conflicts_with = "hex")]
    unescape: bool,

    /// Take escapes as they are written, under --boundary host too
    #[arg(long, conflicts_with = "unescape")]
    no_unescape: bool,
}

impl ViewArgs {
    /// Whether more than letter case is ignored.
    pub(crate) fn goes_beyond_case(self) -> bool {
        self.normalize
            || self.ignore_accents
            || self.ignore_spacing
            || self.ignore_variants
            || self.unescape
    }

    /// Whether to see through escapes, if a flag says.
    pub(crate) fn unescape(self) -> Option<bool> {
        (self.unescape || self.no_unescape).then_some(self.unescape)
    }
}

/// How to read keyword lists, and how much of them.
#[derive(Clone, clap::Args)]
pub(crate) struct ListFormatArgs {
    /// Keywords are bytes in hex, such as 4d5a90 or "4D 5A 90", and texts are binary
    #[arg(long)]
    pub(crate) hex: bool,

    /// The format of the keyword files [default: by each one's name and content]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = format())]
    pub(crate) list_format: Option<Format>,

    /// Read keyword files as grep does: every byte counts, and so does an empty line
    #[arg(long, conflicts_with_all = ["comments", "inline_comments", "column", "trim", "keyword_encoding", "list_format"])]
    pub(crate) raw: bool,

    /// Skip every line of a keyword file that starts with #, even one such as #tag
    #[arg(long)]
    pub(crate) comments: bool,

    /// As --comments, and also drop white space, # and the rest of a line
    #[arg(long)]
    pub(crate) inline_comments: bool,

    /// Take a table's column, or JSON's member, of this name, or with no header this number; may be repeated
    #[arg(long, value_name = "NAME", value_parser = str::parse::<Column>)]
    pub(crate) column: Vec<Column>,

    /// Undo hxxp, [.], (.), [dot], [:], [@] and the like in every keyword, not just in listed indicators
    #[arg(long, conflicts_with = "hex")]
    pub(crate) refang: bool,

    /// Remove the spaces round keywords under --list-format lines too, and round both sides of a map
    #[arg(long)]
    pub(crate) trim: bool,

    /// The encoding of keyword files that have no byte-order mark, such as latin1 or utf-16le
    #[arg(long, value_name = "NAME")]
    pub(crate) keyword_encoding: Option<Encoding>,

    /// Go on without the entries that cannot be searched for, and list them on standard error
    #[arg(long)]
    pub(crate) skip_unsupported: bool,

    /// Refuse more than N keywords
    #[arg(long, value_name = "N", default_value_t = MAX_KEYWORDS, value_parser = limit)]
    pub(crate) max_keywords: usize,

    /// Refuse more than N bytes of keywords, tags and replacements
    #[arg(long, value_name = "N", default_value_t = MAX_KEYWORD_BYTES, value_parser = limit)]
    pub(crate) max_keyword_bytes: usize,
}

impl ListArgs {
    pub(crate) fn are_given(&self) -> bool {
        !self.regexp.is_empty() || !self.file.is_empty()
    }
}

fn format() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::NAMES.map(|(name, _)| name)).try_map(|name| name.parse())
}

/// The library numbers keywords and their bytes in 32 bits.
fn limit(text: &str) -> Result<usize, String> {
    match text.parse::<u32>() {
        Ok(limit) => Ok(limit as usize),
        Err(_) => Err(format!("expected a number from 0 to {}", u32::MAX)),
    }
}

#[cfg(test)]
mod tests {
    use keysift::KeywordLimits;

    use super::*;

    #[test]
    fn the_default_limits_are_the_librarys() {
        let library = KeywordLimits::default();
        let ours = library
            .max_keywords(MAX_KEYWORDS)
            .max_bytes(MAX_KEYWORD_BYTES);
        assert_eq!(ours, library);
    }
}
