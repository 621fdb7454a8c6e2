//! What is wrong with a file of regular expressions, or in doubt.

use std::fmt;

use crate::LimitError;

/// Why regular expressions give no DFA. Lines are counted from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RegexError {
    /// An expression breaks the syntax, or uses what is not supported.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Malformed {
        /// Its line.
        line: u64,
        /// What is wrong there, in words.
        cause: String,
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

impl RegexError {
    pub(super) fn malformed(line: u64, cause: String) -> Self {
        Self::Malformed { line, cause }
    }
}

/// Something in a file of regular expressions that its DFA does not express. It is displayed
/// without its line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RegexWarning {
    line: u64,
    text: String,
}

impl RegexWarning {
    pub(super) fn buffer_flags(line: u64, flags: &[char]) -> Self {
        let flags = Vec::from_iter(flags.iter().map(char::to_string)).join(", ");
        let text = format!(
            "flags that tell Snort or Suricata where to search have no effect ({flags}); \
             give the automaton only that part of the traffic"
        );
        Self { line, text }
    }

    pub(super) fn comment(line: u64) -> Self {
        let text = r"a line that starts with # is skipped as a comment; to match a #, write \#";
        let text = text.into();
        Self { line, text }
    }

    pub(super) fn empty() -> Self {
        let text = "there is no expression, so no word is accepted".into();
        Self { line: 1, text }
    }

    /// The first line that it is about, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }
}

impl fmt::Display for RegexWarning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
