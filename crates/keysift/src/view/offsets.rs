//! Between the offsets of a rewritten text and those of the original.

use std::ops::Range;

/// A place just after something that changed its length, in both texts.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shift {
    pub(super) seen: usize,
    pub(super) original: usize,
}

/// The offsets of a part of a text, which starts at `base`.
#[derive(Clone, Copy)]
pub(crate) struct Offsets<'a> {
    pub(super) base: usize,
    pub(super) shifts: &'a [Shift],
    /// A bit for each offset of the view that stands for none, as far as the last.
    pub(crate) inside: &'a [u64],
    /// The rising offsets of the view at which a word of the original ends, though the view may not show it.
    pub(crate) breaks: &'a [usize],
}

/// For a part in which nothing changed its length.
impl From<usize> for Offsets<'_> {
    #[inline(always)]
    fn from(base: usize) -> Self {
        Self {
            base,
            shifts: &[],
            inside: &[],
            breaks: &[],
        }
    }
}

impl Offsets<'_> {
    /// The original offset of one that lies between the view's characters.
    #[inline(always)]
    fn original(self, seen: usize) -> usize {
        let passed = self.shifts.partition_point(|shift| shift.seen <= seen);
        let shift = self.shifts[..passed].last().copied().unwrap_or_default();
        self.base + shift.original + (seen - shift.seen)
    }

    /// The same for both ends of a span. Mostly nothing has changed its length between them.
    #[inline(always)]
    pub(crate) fn original_span(self, seen: Range<usize>) -> Range<usize> {
        if self.shifts.is_empty() {
            return self.base + seen.start..self.base + seen.end;
        }
        let passed = self
            .shifts
            .partition_point(|shift| shift.seen <= seen.start);
        let shift = self.shifts[..passed].last().copied().unwrap_or_default();
        let start = self.base + shift.original + (seen.start - shift.seen);
        match self.shifts.get(passed) {
            Some(next) if next.seen <= seen.end => start..self.original(seen.end),
            _ => start..start + seen.len(),
        }
    }

    /// An offset of the view, such that a place between characters lies there or later exactly if
    /// its original lies at `original` or later.
    #[inline(always)]
    pub(crate) fn seen(self, original: usize) -> usize {
        let original = original.saturating_sub(self.base);
        if self.shifts.is_empty() {
            return original;
        }
        let passed = self
            .shifts
            .partition_point(|shift| shift.original <= original);
        let shift = self.shifts[..passed].last().copied().unwrap_or_default();
        let next = self.shifts.get(passed).map_or(usize::MAX, |next| next.seen);
        next.min(shift.seen + (original - shift.original))
    }
}
