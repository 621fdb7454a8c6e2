//! What is wrong with a file of regular expressions.

use std::fmt;

use crate::LimitError;

/// Why regular expressions give no DFA. Lines are counted from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RegexError {
    /// These lines, of which there is at least one, cannot be used.
    #[error("{}", first_of(.0))]
    Unsupported(Vec<UnsupportedRegex>),
    /// The text has only comments and blank lines.
    #[error("there is no expression")]
    Empty,
    /// The text has too many expressions.
    #[error("line {line}: more than the limit of {limit} expressions")]
    #[non_exhaustive]
    TooMany {
        /// The first one past the limit.
        line: u64,
        /// The limit.
        limit: usize,
    },
    /// With their repeats written out, the expressions are too long together.
    #[error("line {line}, with those before it: more than the limit of {limit} parts")]
    #[non_exhaustive]
    TooLarge {
        /// The last one's line.
        line: u64,
        /// The limit.
        limit: usize,
    },
    /// One expression's DFA is past the limits.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Alone {
        /// Its line.
        line: u64,
        /// The limit.
        cause: LimitError,
    },
    /// The DFA of several expressions is past the limits.
    #[error("line {line}, with those before it: {cause}")]
    #[non_exhaustive]
    Together {
        /// The last one's line.
        line: u64,
        /// The limit.
        cause: LimitError,
    },
}

fn first_of(lines: &[UnsupportedRegex]) -> String {
    let first = lines
        .iter()
        .take(3)
        .map(|it| format!("line {}: {it}", it.line));
    let more = (lines.len() > 3).then(|| format!("and {} more", lines.len() - 3));
    Vec::from_iter(first.chain(more)).join("; ")
}

/// A line that is malformed, is not regular, or has two readings. It is displayed without its number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnsupportedRegex {
    line: u64,
    cause: String,
    setting: Option<RegexSetting>,
}

/// The choice of [`RegexOptions`](super::RegexOptions) that makes a line usable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RegexSetting {
    /// `format`, with [`RegexFormat::Bare`](super::RegexFormat::Bare).
    BareFormat,
    /// `ignore_buffer_flags`.
    IgnoreBufferFlags,
}

impl UnsupportedRegex {
    pub(super) fn new(line: u64, cause: String, setting: Option<RegexSetting>) -> Self {
        Self {
            line,
            cause,
            setting,
        }
    }

    /// Its line, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// What would make it usable, if anything would.
    pub fn setting(&self) -> Option<RegexSetting> {
        self.setting
    }
}

impl fmt::Display for UnsupportedRegex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.cause)
    }
}
