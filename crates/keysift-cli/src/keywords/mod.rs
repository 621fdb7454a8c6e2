//! From keywords, lists, maps and saved indexes to a searcher.

mod config;
pub(crate) mod index;
mod lists;
mod repeats;
mod sequences;

use keysift::Searcher;
use memchr::{memchr, memchr2};

pub(crate) use config::SearcherConfig;
pub(crate) use lists::EmptyKeyword;
pub(crate) use repeats::RepeatFilter;

/// A searcher, and what its keywords imply for the texts.
pub(crate) struct Keywords {
    /// Leftmost-longest.
    pub(crate) searcher: Searcher,
    /// Whether the empty keyword was given. No searcher can hold it.
    pub(crate) has_empty: bool,
    pub(crate) has_nul: bool,
    /// One that only a line feed matches.
    pub(crate) has_line_feed: bool,
    /// Whether `--hex` is on.
    pub(crate) hex: bool,
}

impl Keywords {
    fn new(searcher: Searcher, has_empty: bool, hex: bool) -> Self {
        let bytes = searcher.keywords().as_bytes();
        let rest = &bytes[memchr2(0, b'\n', bytes).unwrap_or(bytes.len())..];
        Self {
            has_empty,
            has_nul: memchr(0, rest).is_some(),
            has_line_feed: memchr(b'\n', rest).is_some() && !searcher.ignores_spacing(),
            hex,
            searcher,
        }
    }
}
