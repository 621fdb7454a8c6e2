//! Searches a line part by part, without holding it.
//!
//! When matches can hold line ends, the whole text is searched as one such line.

use std::borrow::Cow;
use std::io;

use keysift::{Match, Searcher, Spool, Stream};
use memchr::memchr_iter;

use super::{Extent, Selector};
use crate::keywords::RepeatFilter;

pub(crate) struct LongLine<'a> {
    selector: &'a Selector,
    has_match: bool,
    /// The last bytes, in which a match or what it depends on may have begun.
    seam: Vec<u8>,
    seam_starts_line: bool,
    matches: Option<(Stream, Trail)>,
    reports: bool,
}

/// Its offsets and line ends count from the start of the long line.
pub(crate) struct StreamedMatch<'a> {
    pub(crate) found: Match,
    pub(crate) line_ends: u64,
    spool: &'a Spool,
}

impl StreamedMatch<'_> {
    pub(crate) fn bytes(&self) -> io::Result<Cow<'_, [u8]>> {
        self.spool.bytes(self.found.range())
    }
}

impl<'a> LongLine<'a> {
    pub(crate) fn new(selector: &'a Selector, wants_matches: bool) -> Self {
        let criteria = selector.criteria;
        let reports = wants_matches && !criteria.invert && criteria.extent != Extent::Line;
        let streams = reports || selector.reach().is_none();
        Self {
            selector,
            has_match: false,
            seam: Vec::new(),
            seam_starts_line: true,
            matches: streams.then(|| (selector.searcher.stream(), Trail::new(selector))),
            reports,
        }
    }

    /// Whether the rest of the line can only be passed over.
    pub(crate) fn is_settled(&self) -> bool {
        self.has_match && !self.reports
    }

    /// Whether the line is selected whatever follows.
    pub(crate) fn is_selected(&self) -> bool {
        self.has_match && !self.selector.criteria.invert
    }

    /// `has_match` is the answer of [`Selector::part_has_match`], if another thread has asked.
    pub(crate) fn push(
        &mut self,
        part: &[u8],
        has_match: Option<bool>,
        mut on_match: impl FnMut(StreamedMatch),
    ) -> io::Result<()> {
        let selector = self.selector;
        let reach = selector.reach().unwrap_or(2 * selector.margin());
        match &mut self.matches {
            Some((stream, trail)) if self.reports => {
                trail.advance(stream.settled(), part)?;
                stream.push(part, |found| trail.report(found, &mut on_match));
                self.has_match |= trail.has_reported()?;
            }
            Some((stream, _)) if !self.has_match => stream.push(part, |_| self.has_match = true),
            _ => {}
        }
        if self.has_match || (self.matches.is_some() && !selector.has_empty) {
            return Ok(());
        }
        let (near, far) = part.split_at(reach.min(part.len()));
        self.seam.extend_from_slice(near);
        self.has_match = selector.part_has_match(&self.seam, self.seam_starts_line, false)
            || has_match.unwrap_or_else(|| selector.part_has_match(part, false, false));
        (self.seam).extend_from_slice(&far[far.len().saturating_sub(reach)..]);
        let excess = self.seam.len().saturating_sub(reach);
        self.seam.drain(..excess);
        self.seam_starts_line &= excess == 0;
        Ok(())
    }

    /// Says whether the line is selected.
    pub(crate) fn finish(mut self, mut on_match: impl FnMut(StreamedMatch)) -> io::Result<bool> {
        match self.matches {
            Some((stream, mut trail)) if self.reports => {
                stream.finish(|found| trail.report(found, &mut on_match));
                self.has_match |= trail.has_reported()?;
            }
            Some((stream, _)) => stream.finish(|_| self.has_match = true),
            None => {}
        }
        let has_match = self.has_match
            || (!self.seam.is_empty()
                && (self.selector).part_has_match(&self.seam, self.seam_starts_line, true));
        Ok(has_match != self.selector.criteria.invert)
    }
}

/// The bytes that a stream may still report matches in.
struct Trail {
    spool: Spool,
    line_end: u8,
    /// So many line ends stand before the offset `counted_to` of the stream.
    line_ends: u64,
    counted_to: usize,
    searcher: Searcher,
    repeats: RepeatFilter,
    failure: Option<io::Error>,
}

impl Trail {
    fn new(selector: &Selector) -> Self {
        Self {
            spool: Spool::new(&selector.searcher),
            line_end: selector.criteria.line_end,
            line_ends: 0,
            counted_to: 0,
            searcher: selector.searcher.clone(),
            repeats: RepeatFilter::default(),
            failure: None,
        }
    }

    fn advance(&mut self, settled: usize, part: &[u8]) -> io::Result<()> {
        self.count_to(settled)?;
        self.spool.push(part, settled)
    }

    fn report(&mut self, found: Match, on_match: &mut impl FnMut(StreamedMatch)) {
        if self.repeats.admits(found, &self.searcher) {
            match self.count_to(found.start()) {
                Ok(()) => on_match(StreamedMatch {
                    found,
                    line_ends: self.line_ends,
                    spool: &self.spool,
                }),
                Err(cause) => self.failure = Some(cause),
            }
        }
    }

    fn has_reported(&mut self) -> io::Result<bool> {
        (self.failure.take()).map_or(Ok(self.repeats.has_admitted()), Err)
    }

    /// Overlapping matches come by their ends, so their starts may go back.
    fn count_to(&mut self, offset: usize) -> io::Result<()> {
        let mut count = 0;
        for piece in self
            .spool
            .pieces(offset.min(self.counted_to)..offset.max(self.counted_to))
        {
            count += memchr_iter(self.line_end, &piece?).count() as u64;
        }
        if offset < self.counted_to {
            self.line_ends -= count;
        } else {
            self.line_ends += count;
        }
        self.counted_to = offset;
        Ok(())
    }
}
