//! Gathers keywords from the command line and from lists into one set.

mod decode;
mod list;

use std::{io, iter};

use keysift::{KeywordError, KeywordLimits, KeywordSet};

use crate::input::Input;
use list::{Keyword, ListReader};

/// Where the keywords are, and how many to accept.
pub(crate) struct Sources {
    /// Arguments, in which a line feed separates keywords and every other byte is itself.
    pub(crate) typed: Vec<Vec<u8>>,
    pub(crate) lists: Vec<Input>,
    pub(crate) max_keywords: usize,
    pub(crate) max_bytes: usize,
}

pub(crate) struct Keywords {
    pub(crate) set: KeywordSet,
    /// Whether the empty keyword was typed. No set can hold it.
    pub(crate) has_empty: bool,
}

#[derive(Debug, thiserror::Error)]
#[error("{place}: {cause}")]
pub(crate) struct LoadError {
    place: String,
    cause: Cause,
}

#[derive(Debug, thiserror::Error)]
enum Cause {
    #[error(transparent)]
    Read(#[from] io::Error),
    #[error("not valid UTF-16, though the file starts with its byte-order mark")]
    BadUtf16,
    #[error("the file is in UTF-32; save it as UTF-8 or UTF-16")]
    Utf32,
    #[error("more than {0} keywords; raise --max-keywords")]
    TooMany(usize),
    #[error("more than {0} bytes of keywords; raise --max-keyword-bytes")]
    TooLarge(usize),
    #[error(transparent)]
    Refused(KeywordError),
}

impl From<KeywordError> for Cause {
    fn from(error: KeywordError) -> Self {
        match error {
            KeywordError::TooMany { limit, .. } => Self::TooMany(limit),
            KeywordError::TooLarge { limit, .. } => Self::TooLarge(limit),
            other => Self::Refused(other),
        }
    }
}

/// Streams the keywords into a set, so that reading stops at the first one past a limit.
pub(crate) fn load(sources: &Sources) -> Result<Keywords, LoadError> {
    let typed = (sources.typed.iter()).flat_map(|text| text.split(|&byte| byte == b'\n'));
    let has_empty = typed.clone().any(<[u8]>::is_empty);
    let typed = typed.filter(|bytes| !bytes.is_empty()).map(Keyword::from);

    let mut lists = Lists {
        waiting: &sources.lists,
        current: None,
        reader: None,
        max_bytes: sources.max_bytes,
    };
    let mut failure = None;
    let listed = iter::from_fn(|| {
        lists.next_keyword().unwrap_or_else(|cause| {
            failure = Some(cause);
            None
        })
    });
    let limits = KeywordLimits::default()
        .max_keywords(sources.max_keywords)
        .max_bytes(sources.max_bytes);
    let set = KeywordSet::with_limits(typed.chain(listed), limits);
    match (failure, set) {
        (None, Ok(set)) => Ok(Keywords { set, has_empty }),
        (None, Err(refusal)) => Err(lists.locate(refusal.into())),
        (Some(cause), _) => Err(lists.locate(cause)),
    }
}

/// The lists, read one after another.
struct Lists<'a> {
    waiting: &'a [Input],
    current: Option<&'a Input>,
    reader: Option<ListReader<std::fs::File>>,
    max_bytes: usize,
}

impl Lists<'_> {
    fn next_keyword(&mut self) -> Result<Option<Keyword>, Cause> {
        loop {
            if let Some(reader) = &mut self.reader
                && let Some(keyword) = reader.next_keyword()?
            {
                return Ok(Some(keyword));
            }
            self.current = self.waiting.split_off_first();
            let Some(input) = self.current else {
                return Ok(None);
            };
            self.reader = Some(ListReader::new(input.open()?, self.max_bytes));
        }
    }

    /// Adds the place where reading stopped.
    fn locate(&self, cause: Cause) -> LoadError {
        let place = match (self.current, &self.reader, &cause) {
            (None, ..) => "(command line)".into(),
            (Some(input), None, _) | (Some(input), _, Cause::Read(_)) => input.to_string(),
            (Some(input), Some(reader), _) => format!("{input}:{}", reader.line_number()),
        };
        LoadError { place, cause }
    }
}
