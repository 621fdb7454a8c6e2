//! Folds the text a piece at a time, and searches each piece while it is in the cache.

use std::ops::{ControlFlow, Range};

use super::unicode::FoldedText;
use super::{CaseMode, Folded, ascii, moved};
use crate::Match;
use crate::engine::IfBehind;
use crate::guarded::Guarded;
use crate::utf8::split_char;

const PIECE: usize = 16 << 10;

/// A text up to this long is folded on the stack.
const SHORT: usize = 256;

type Sink<'a> = dyn FnMut(Match) -> ControlFlow<()> + 'a;

impl Folded {
    /// What a glance shows: an offset before which nothing starts, or `None` if nothing occurs.
    #[inline]
    pub(crate) fn earliest(&self, text: &[u8]) -> Option<usize> {
        let Some(guarded @ Guarded { filter, .. }) = self.built.guarded() else {
            return Some(0);
        };
        let is_ruled_out = match (self.case, guarded.is_behind()) {
            (CaseMode::UnicodeInsensitive, true) => false,
            (_, true) => return guarded.earliest(text),
            (CaseMode::Sensitive, false) => filter.rules_out(text),
            (_, false) => {
                filter.takes_in(text.len())
                    && self.folded(text, |it| filter.rules_out(it)) == Some(true)
            }
        };
        (!is_ruled_out).then_some(0)
    }

    /// The engine's own answer, which can be quicker than a scan, if the text is simple to fold.
    #[inline(always)]
    pub(crate) fn is_match(&self, text: &[u8]) -> Option<bool> {
        match self.case {
            CaseMode::Sensitive => Some(self.built.is_match(text)),
            _ => self.folded(text, |lowered| self.built.is_match(lowered)),
        }
    }

    /// Asks about a short text in lower case.
    #[inline(never)]
    fn folded(&self, text: &[u8], ask: impl FnOnce(&[u8]) -> bool) -> Option<bool> {
        let mut buffer = [0; SHORT];
        let lowered = buffer.get_mut(..text.len())?;
        (ascii::fold(text, lowered) || self.case == CaseMode::AsciiInsensitive)
            .then(|| ask(lowered))
    }

    pub(super) fn fold_and_scan(
        &self,
        text: &[u8],
        span: Range<usize>,
        if_behind: IfBehind,
        sink: &mut Sink<'_>,
    ) -> ControlFlow<()> {
        let mut unicode = None;
        if span.len() <= SHORT {
            return self.scan_piece(text, span, if_behind, (&mut [0; SHORT], &mut unicode), sink);
        }
        let reach = self.reach;
        let step = PIECE.max(reach.saturating_mul(4));
        let mut buffer = vec![0; span.len().min(step.saturating_add(reach))];
        for base in span.clone().step_by(step) {
            let piece = base..span.end.min(base + buffer.len());
            // A match that starts in the overlap belongs to the next piece.
            let mut own = |m: Match| {
                if m.start() - base < step {
                    sink(m)
                } else {
                    ControlFlow::Continue(())
                }
            };
            self.scan_piece(
                text,
                piece,
                if_behind,
                (&mut buffer, &mut unicode),
                &mut own,
            )?;
        }
        ControlFlow::Continue(())
    }

    #[inline(always)]
    fn scan_piece(
        &self,
        text: &[u8],
        piece: Range<usize>,
        if_behind: IfBehind,
        (buffer, unicode): (&mut [u8], &mut Option<FoldedText>),
        sink: &mut Sink<'_>,
    ) -> ControlFlow<()> {
        let lowered = &mut buffer[..piece.len()];
        if ascii::fold(&text[piece.clone()], lowered) || self.case == CaseMode::AsciiInsensitive {
            return self
                .built
                .scan(lowered, if_behind, &mut |m| sink(moved(m, piece.start)));
        }
        self.scan_unicode(text, piece, lowered, unicode.get_or_insert_default(), sink)
    }

    /// `lowered` is the piece with its ASCII letters folded.
    fn scan_unicode(
        &self,
        text: &[u8],
        piece: Range<usize>,
        lowered: &[u8],
        unicode: &mut FoldedText,
        sink: &mut Sink<'_>,
    ) -> ControlFlow<()> {
        // A match either covers whole characters or cuts one. Each kind has its own search.
        if let Some(ragged) = &self.ragged {
            ragged.scan(lowered, |m| {
                let m = moved(m, piece.start);
                if cuts_a_char(text, m) {
                    sink(m)
                } else {
                    ControlFlow::Continue(())
                }
            })?;
        }
        let start = split_char(text, piece.start).map_or(piece.start, |split| split.end);
        let end = split_char(text, piece.end).map_or(piece.end, |split| split.start);
        unicode.set(text.get(start..end).unwrap_or_default());
        self.built.matcher().scan(unicode.bytes(), &mut |m| {
            if cuts_a_char(unicode.bytes(), m) {
                return ControlFlow::Continue(());
            }
            let original = unicode.original_offset(m.start())..unicode.original_offset(m.end());
            sink(moved(Match::new(m.keyword(), original), start))
        })
    }
}

fn cuts_a_char(text: &[u8], m: Match) -> bool {
    split_char(text, m.start()).is_some() || split_char(text, m.end()).is_some()
}
