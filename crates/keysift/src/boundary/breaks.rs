//! Places where a word ends in the original text, though a text view shows none.
//!
//! A view that ignores variants shows `Acme™` as `AcmeTM`. It lists the offsets on either side of
//! such a sign, and a boundary then sees no text beyond them.

use std::ops::Range;

/// Rising offsets of a text, at which any word ends.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct WordBreaks<'a> {
    offsets: &'a [usize],
    /// The offsets count from so many bytes before the text.
    base: usize,
}

impl<'a> WordBreaks<'a> {
    #[inline(always)]
    pub(crate) fn new(offsets: &'a [usize]) -> Self {
        Self { offsets, base: 0 }
    }

    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.offsets.is_empty()
    }

    /// The same breaks for the text without so many first bytes.
    pub(crate) fn after(self, len: usize) -> Self {
        let base = self.base + len;
        let offsets = &self.offsets[self.offsets.partition_point(|&at| at < base)..];
        Self { offsets, base }
    }

    /// The part of a text of `len` bytes that reaches from a span to the nearest break on either side.
    #[inline(never)]
    pub(crate) fn round(self, span: Range<usize>, len: usize) -> Range<usize> {
        let count_before = |end: usize| self.offsets.partition_point(|&at| at < self.base + end);
        let before = self.offsets[..count_before(span.start + 1)].last();
        let after = self.offsets.get(count_before(span.end));
        before.map_or(0, |at| at - self.base)..after.map_or(len, |at| len.min(at - self.base))
    }

    /// The parts that the breaks cut a text of `len` bytes into.
    pub(crate) fn parts(self, len: usize) -> impl Iterator<Item = Range<usize>> {
        let inside = self.offsets.iter().map(move |at| at - self.base);
        let ends = inside.take_while(move |&at| at < len).chain([len]);
        ends.scan(0, |start, end| Some(std::mem::replace(start, end)..end))
    }
}
