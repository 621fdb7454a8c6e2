//! Which lines are selected, and which matches they hold.

mod block;
mod long_line;

use std::ops::{ControlFlow, Range};

use keysift::{Match, MatchKind, Searcher};
use memchr::{memchr, memrchr};

pub(crate) use block::{Density, Findings};
pub(crate) use long_line::{LongLine, StreamedMatch};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// The most bytes in a character, and so how far away a word boundary is decided.
const CHARACTER_BYTES: usize = 4;

/// What a keyword must fill to be a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    Anything,
    Word,
    Line,
}

#[derive(Clone, Copy)]
pub(crate) struct Criteria {
    pub(crate) extent: Extent,
    /// Whether the lines without a match are the selected ones.
    pub(crate) invert: bool,
    /// Whether every stretch of text that is a keyword is a match, not just the leftmost-longest.
    pub(crate) overlapping: bool,
    pub(crate) line_end: u8,
}

pub(crate) struct Selector {
    pub(crate) searcher: Searcher,
    /// The same for leftmost-longest matches, whatever kind is printed.
    leftmost: Searcher,
    pub(crate) criteria: Criteria,
    /// The empty keyword selects lines, but is never a match to print or count.
    has_empty: bool,
}

impl Selector {
    pub(crate) fn new(searcher: &Searcher, has_empty: bool, criteria: Criteria) -> Self {
        let kind = if criteria.overlapping {
            MatchKind::Overlapping
        } else {
            MatchKind::LeftmostLongest
        };
        let searcher = searcher.with_whole_words(criteria.extent == Extent::Word);
        Self {
            searcher: searcher.with_match_kind(kind),
            leftmost: searcher.with_match_kind(MatchKind::LeftmostLongest),
            criteria,
            has_empty,
        }
    }

    /// Calls `on_match` for each match in a line, by end and then start, until it fails.
    pub(crate) fn matches<E>(
        &self,
        line: &[u8],
        mut on_match: impl FnMut(Match) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.criteria.extent == Extent::Line {
            return self.whole_line_match(line).map_or(Ok(()), on_match);
        }
        // A keyword that is listed twice counts once.
        let mut last = 0..0;
        for found in self.searcher.find_iter(line) {
            if found.range() != last {
                last = found.range();
                on_match(found)?;
            }
        }
        Ok(())
    }

    /// Whether a part of a long line holds a match that the rest of the line cannot undo.
    pub(crate) fn part_has_match(&self, part: &[u8], starts_line: bool, ends_line: bool) -> bool {
        match self.criteria.extent {
            Extent::Anything => self.line_has_match(part),
            Extent::Line => false,
            Extent::Word => {
                let margin = |at_edge| if at_edge { 0 } else { CHARACTER_BYTES };
                let sure = margin(starts_line)..(part.len() + 1).saturating_sub(margin(ends_line));
                let is_sure = |found: Match| {
                    if sure.contains(&found.start()) && sure.contains(&found.end()) {
                        ControlFlow::Break(())
                    } else {
                        ControlFlow::Continue(())
                    }
                };
                // Nested keywords make a scan slow, but a leftmost match at the edge may hide a sure one.
                (self.has_empty && has_empty_word(part, sure.clone()))
                    || self
                        .leftmost
                        .find_iter(part)
                        .any(|found| is_sure(found).is_break())
                    || (self.searcher.is_match(part)
                        && self.searcher.scan(part, is_sure).is_break())
            }
        }
    }

    #[inline]
    fn line_has_match(&self, line: &[u8]) -> bool {
        match self.criteria.extent {
            Extent::Anything => self.has_empty || self.searcher.is_match(line),
            Extent::Word => {
                (self.has_empty && has_empty_word(line, 0..line.len() + 1))
                    || self.searcher.is_match(line)
            }
            Extent::Line => {
                (self.has_empty && self.content(line).is_empty())
                    || self.whole_line_match(line).is_some()
            }
        }
    }

    /// The longest keyword that is the line, with or without its byte-order mark and its CR.
    fn whole_line_match(&self, line: &[u8]) -> Option<Match> {
        let content = self.content(line);
        if content.len() > self.searcher.max_match_len() {
            return None;
        }
        // The longest match from each place where a keyword may start, if it goes far enough.
        let from = |start: usize| {
            let found = self.leftmost.find_iter(&line[start..]).next()?;
            let end = start + found.end();
            (found.start() == 0 && end >= content.end)
                .then(|| Match::new(found.keyword(), start..end))
        };
        let rank = |found: &Match| (line.len() - found.range().len(), found.keyword());
        let unmarked = Some(content.start)
            .filter(|&start| start > 0)
            .and_then(from);
        from(0).into_iter().chain(unmarked).min_by_key(rank)
    }

    /// A line without what an editor adds to it.
    fn content(&self, line: &[u8]) -> Range<usize> {
        let unmarked = line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line);
        let ends_crlf = self.criteria.line_end == b'\n' && line.ends_with(b"\r");
        line.len() - unmarked.len()..line.len() - usize::from(ends_crlf)
    }

    /// Where the line that holds this offset starts.
    pub(crate) fn line_start(&self, block: &[u8], offset: usize) -> usize {
        memrchr(self.criteria.line_end, &block[..offset]).map_or(0, |at| at + 1)
    }

    /// Where the line that holds this offset ends, before its line end.
    pub(crate) fn line_end(&self, block: &[u8], offset: usize) -> usize {
        memchr(self.criteria.line_end, &block[offset..]).map_or(block.len(), |at| offset + at)
    }
}

/// Whether no letter, digit or underscore touches one of these offsets.
fn has_empty_word(text: &[u8], offsets: Range<usize>) -> bool {
    let characters = text.utf8_chunks().flat_map(|chunk| {
        let valid = chunk.valid().chars();
        let valid = valid.map(|c| (c.len_utf8(), c.is_alphanumeric() || c == '_'));
        valid.chain(chunk.invalid().iter().map(|_| (1, false)))
    });
    let (mut offset, mut after_word) = (0, false);
    characters.chain([(0, false)]).any(|(len, in_word)| {
        let is_free = !after_word && !in_word && offsets.contains(&offset);
        (offset, after_word) = (offset + len, in_word);
        is_free
    })
}
