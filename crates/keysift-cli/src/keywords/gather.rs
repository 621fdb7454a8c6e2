//! Gathers keywords from the command line and from lists into one set.

use std::iter;

use keysift::KeywordSet;

use super::error::{Cause, LoadError};
use super::lines::Keyword;
use super::list::ListReader;
use super::{Limits, Sources, hex};
use crate::progress::Progress;

const COMMAND_LINE: &str = "(command line)";

/// What to do with the empty keyword, which no set can hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum EmptyKeyword {
    Note,
    Refuse,
}

/// The keywords, and whether an empty one was among them.
pub(super) fn gather(
    sources: &Sources,
    empty: EmptyKeyword,
    progress: &Progress,
) -> Result<(KeywordSet, bool), LoadError> {
    let mut typed = (sources.typed.iter()).flat_map(|text| text.split(|&byte| byte == b'\n'));
    let mut waiting = sources.lists.iter();
    let mut reader: Option<ListReader> = None;
    let locate = |reader: &Option<ListReader>, cause: Cause| match reader {
        Some(reader) => reader.locate(cause),
        None => cause.at(COMMAND_LINE),
    };
    let mut has_empty = false;
    let set = collect(sources.limits, progress, || {
        loop {
            let next = match &mut reader {
                Some(reader) => reader.next_keyword(),
                None => (typed.next().map(|text| typed_keyword(text, sources))).transpose(),
            };
            match next.map_err(|cause| locate(&reader, cause))? {
                Some(keyword) if !keyword.as_ref().is_empty() => return Ok(Some(keyword)),
                Some(_) if empty == EmptyKeyword::Note => has_empty = true,
                Some(_) => return Err(locate(&reader, Cause::Empty)),
                None => {
                    let warnings = reader.iter().flat_map(ListReader::warnings);
                    warnings.for_each(|warning| progress.report(&warning));
                    let Some(input) = waiting.next() else {
                        return Ok(None);
                    };
                    reader = Some(ListReader::open(input, sources.format, sources.limits)?);
                }
            }
        }
    })?;
    Ok((set.map_err(|cause| locate(&reader, cause))?, has_empty))
}

fn typed_keyword(text: &[u8], sources: &Sources) -> Result<Keyword, Cause> {
    Ok(match sources.format.hex {
        true => hex::decode(text.to_vec())?.into(),
        false => text.to_vec().into(),
    })
}

/// Streams keywords into a set, so that reading stops at the first one past a limit. That is the
/// inner error, whose place only the caller knows.
pub(super) fn collect<E>(
    limits: Limits,
    progress: &Progress,
    mut next: impl FnMut() -> Result<Option<Keyword>, E>,
) -> Result<Result<KeywordSet, Cause>, E> {
    let (mut failure, mut count) = (None, 0u64);
    let keywords = iter::from_fn(|| {
        if count % (1 << 16) == 0 {
            progress.say(format!("reading keywords: {count}"));
        }
        count += 1;
        next().unwrap_or_else(|error| {
            failure = Some(error);
            None
        })
    });
    let set = KeywordSet::with_limits(keywords, limits.into());
    failure.map_or(Ok(set.map_err(Cause::from)), Err)
}
