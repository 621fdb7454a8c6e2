//! How far to go in a text for so much of its view.
//!
//! An [elastic](TextView::is_elastic) view rewrites *segments*: a character with its combining marks,
//! a run of white space, or an invalid byte. One may have any length, and gives at least a byte.
//! A character that the view [drops](TextView::drops) is part of the segment before it, if there is one.
//!
//! So a match has no longest length in bytes, and:
//!
//! - Stretches, their overlap and a stream's horizon are counted in segments. No stretch ends inside
//!   one, so a long run is read only a few times.
//! - Where a segment becomes several characters, the offsets between them are *barred*: no
//!   occurrence may end there.
//! - A stream's window drops the middle of a long segment and keeps its length. Whoever needs those
//!   bytes keeps them in a spool.

use std::ops::Range;

use wide::u8x16;

use super::chars::{MOST_CHARS, takes_marks};
use super::{TextView, ascii};
use crate::utf8;

/// What follows so many bytes of a segment changes nothing in the view.
const TELLING: usize = MOST_CHARS * utf8::CONTEXT;

/// Edges in ASCII are counted this many offsets at a time.
const LANES: usize = 16;

impl TextView {
    /// Whether a character is part of the same segment as the last one before it that is not dropped.
    #[inline]
    pub(super) fn continues(self, last: char, next: char) -> bool {
        (self.ignores_spacing && next.is_whitespace() && last.is_whitespace())
            || (self.joins(next) && takes_marks(last))
    }

    #[inline(always)]
    fn is_edge(self, text: &[u8], at: usize) -> bool {
        match text.get(at.wrapping_sub(1)..at + 1) {
            None => true,
            Some(&[last @ ..0x80, next @ ..0x80]) => {
                let is_space = |byte: u8| char::from(byte).is_whitespace();
                !(self.ignores_spacing & is_space(last) & is_space(next))
            }
            _ => self.is_wide_edge(text, at),
        }
    }

    #[inline(never)]
    fn is_wide_edge(self, text: &[u8], at: usize) -> bool {
        match utf8::char_covering(text, at) {
            Some((start, _)) if start < at => false,
            Some((_, next)) if self.drops(next) => false,
            Some((_, next)) => {
                !(self.last_kept(text, at)).is_some_and(|last| self.continues(last, next))
            }
            None => true,
        }
    }

    /// The last character before an offset that is not dropped, unless an invalid byte comes after it.
    #[inline]
    fn last_kept(self, text: &[u8], mut at: usize) -> Option<char> {
        loop {
            match utf8::char_covering(text, at.checked_sub(1)?)? {
                (start, last) if self.drops(last) => at = start,
                (_, last) => return Some(last),
            }
        }
    }

    /// An offset so many bytes on or, in an elastic view, the edge of a segment that is so many on.
    #[inline(always)]
    pub(crate) fn ahead(self, text: &[u8], from: usize, count: usize) -> usize {
        match text.len().min(from.saturating_add(count)) {
            end if end < text.len() && self.is_elastic() => self.nth_edge_ahead(text, from, count),
            end => end,
        }
    }

    /// The same, going back.
    #[inline(always)]
    pub(crate) fn behind(self, text: &[u8], from: usize, count: usize) -> usize {
        match from.saturating_sub(count) {
            1.. if self.is_elastic() => self.nth_edge_behind(text, from, count),
            start => start,
        }
    }

    /// The edge at or after an offset that has `n` others before it, or the text's end.
    #[inline(never)]
    fn nth_edge_ahead(self, text: &[u8], mut at: usize, mut n: usize) -> usize {
        while at < text.len() {
            let (mut edges, len) = match self.ascii_edges(text, at) {
                // In most text every byte is a segment, and no bits need counting.
                Some(u16::MAX) if n < LANES => return at + n,
                Some(u16::MAX) => {
                    (at, n) = (at + LANES, n - LANES);
                    continue;
                }
                Some(edges) => (edges, LANES),
                None => (self.is_edge(text, at).into(), 1),
            };
            if n < edges.count_ones() as usize {
                (0..n).for_each(|_| edges &= edges - 1);
                return at + edges.trailing_zeros() as usize;
            }
            (at, n) = (at + len, n - edges.count_ones() as usize);
        }
        text.len()
    }

    /// The same at or before an offset, or the text's start.
    #[inline(never)]
    fn nth_edge_behind(self, text: &[u8], mut at: usize, mut n: usize) -> usize {
        while at > 0 {
            let block = (at.checked_sub(LANES - 1)).and_then(|first| self.ascii_edges(text, first));
            let (mut edges, len) = match block {
                Some(u16::MAX) if n < LANES => return at - n,
                Some(u16::MAX) => {
                    (at, n) = (at - LANES, n - LANES);
                    continue;
                }
                Some(edges) => (edges.reverse_bits(), LANES),
                None => (self.is_edge(text, at).into(), 1),
            };
            if n < edges.count_ones() as usize {
                (0..n).for_each(|_| edges &= edges - 1);
                return at - edges.trailing_zeros() as usize;
            }
            (at, n) = (at - len, n - edges.count_ones() as usize);
        }
        0
    }

    /// A bit for each edge among [`LANES`] offsets from this one on, if only ASCII touches them.
    #[inline(always)]
    fn ascii_edges(self, text: &[u8], at: usize) -> Option<u16> {
        let load = |at: usize| Some(u8x16::from(*text.get(at..)?.first_chunk::<LANES>()?));
        let (last, next) = (load(at.checked_sub(1)?)?, load(at)?);
        let joined = match self.ignores_spacing {
            true => (ascii::white_space(last) & ascii::white_space(next)).to_bitmask(),
            false => 0,
        };
        ((last | next).to_bitmask() == 0).then_some(!joined as u16)
    }

    /// Whole characters of a long segment near the end of an unfinished text, which can be dropped
    /// without changing the view, whatever follows.
    pub(crate) fn surplus(self, text: &[u8]) -> Option<Range<usize>> {
        // The last character may be unfinished.
        let mut last_bytes = (text.len().checked_sub(2 * TELLING)?..text.len()).rev();
        let end = last_bytes.find(|&at| !utf8::is_continuation(text[at]))?;
        let kept = self.behind(text, end.checked_sub(1)?, 0) + TELLING;
        let start = (kept..end).find(|&at| !utf8::is_continuation(text[at]))?;
        Some(start..end)
    }
}
