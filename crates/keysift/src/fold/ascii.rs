//! ASCII case folding, which leaves every offset as it is.

use std::ops::ControlFlow;

use fca_core::keyword::Matcher;

use super::{Sink, no_limits};
use crate::{KeywordError, KeywordSet, Match};

/// Text is folded in pieces of this size, which are still in the first-level cache when searched.
const PIECE: usize = 8 << 10;

/// A text up to this long is folded on the stack.
const SHORT: usize = 256;

/// The keywords in lower case, or `None` if they are so already.
pub(super) fn fold_keywords(keywords: &KeywordSet) -> Result<Option<KeywordSet>, KeywordError> {
    let lower = keywords.as_bytes().to_ascii_lowercase();
    if lower == keywords.as_bytes() {
        return Ok(None);
    }
    let folded = keywords.ids().map(|id| &lower[keywords.span(id)]);
    KeywordSet::with_limits(folded, no_limits()).map(Some)
}

pub(super) fn scan(matcher: &dyn Matcher, text: &[u8], sink: &mut Sink<'_>) -> ControlFlow<()> {
    if text.len() <= SHORT {
        return matcher.scan(fold(text, &mut [0; SHORT]), sink);
    }
    let reach = matcher.keywords().max_len();
    let piece = PIECE.max(reach.saturating_mul(4));
    let mut buffer = vec![0; text.len().min(piece.saturating_add(reach))];
    for base in (0..text.len()).step_by(piece) {
        matcher.scan(fold(&text[base..], &mut buffer), &mut |m| {
            // A match that starts in the overlap belongs to the next piece.
            if m.start() >= piece {
                return ControlFlow::Continue(());
            }
            sink(Match::new(m.keyword(), base + m.start()..base + m.end()))
        })?;
    }
    ControlFlow::Continue(())
}

/// Folds as much of `text` as fits in `buffer`.
fn fold<'a>(text: &[u8], buffer: &'a mut [u8]) -> &'a [u8] {
    for (folded, byte) in buffer.iter_mut().zip(text) {
        *folded = byte.to_ascii_lowercase();
    }
    &buffer[..text.len().min(buffer.len())]
}
