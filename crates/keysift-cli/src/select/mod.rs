//! Which lines are selected, and which matches they hold.

mod block;
mod long_line;

use std::ops::{ControlFlow, Range};

use keysift::{Match, MatchKind, Searcher};
use keysift_io::UTF_8_MARK;
use memchr::{memchr, memrchr};

pub(crate) use block::{Density, Findings};
pub(crate) use long_line::{LongLine, StreamedMatch};

use crate::grep::{Locale, WordSlips};
use crate::keywords::RepeatFilter;

/// What a keyword must fill to be a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    Anything,
    /// What the searcher's boundary passes.
    Bounded,
    Line,
}

#[derive(Clone, Copy)]
pub(crate) struct Criteria {
    pub(crate) extent: Extent,
    /// Whether `-w` stands beside `-x`.
    pub(crate) is_line_and_word: bool,
    /// Whether the lines without a match are the selected ones.
    pub(crate) invert: bool,
    /// Whether every stretch of text that is a keyword is a match, not just the leftmost-longest.
    pub(crate) overlapping: bool,
    pub(crate) line_end: u8,
    /// Under `keysift fgrep`.
    pub(crate) grep: Option<Locale>,
}

pub(crate) struct Selector {
    pub(crate) searcher: Searcher,
    /// The same for leftmost-longest matches, whatever kind is printed.
    leftmost: Searcher,
    pub(crate) criteria: Criteria,
    /// The empty keyword selects lines, but is never a match to print or count.
    pub(crate) has_empty: bool,
    pub(crate) slips: WordSlips,
    /// One that gives the same in ASCII, and sooner.
    for_ascii: Option<Box<Selector>>,
}

impl Selector {
    /// The searcher has the boundary that the criteria ask for.
    pub(crate) fn new(searcher: &Searcher, has_empty: bool, criteria: Criteria) -> Self {
        let kind = if criteria.overlapping {
            MatchKind::Overlapping
        } else {
            MatchKind::LeftmostLongest
        };
        let words = criteria.grep.filter(|_| criteria.extent == Extent::Bounded);
        let slips = WordSlips::new(criteria, searcher, has_empty);
        let with = |searcher: &Searcher| Self {
            searcher: searcher.with_match_kind(kind),
            leftmost: searcher.with_match_kind(MatchKind::LeftmostLongest),
            criteria,
            has_empty,
            slips,
            for_ascii: None,
        };
        let rule = (words.map(Locale::words))
            .or_else(|| criteria.grep?.anywhere(searcher.keywords().iter()));
        match rule {
            Some(rule) => Self {
                for_ascii: Some(Box::new(with(searcher))),
                ..with(&searcher.with_boundary(rule))
            },
            None => with(searcher),
        }
    }

    /// Calls `on_match` for each match in a line, by end and then start, until it fails.
    pub(crate) fn matches<E>(
        &self,
        line: &[u8],
        on_match: impl FnMut(Match) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.criteria.extent == Extent::Line {
            return self.whole_line_match(line).map_or(Ok(()), on_match);
        }
        if self.slips.forgets_last_match {
            return WordSlips::matches(&self.searcher, line).try_for_each(on_match);
        }
        let mut repeats = RepeatFilter::default();
        let matches = self.searcher.find_iter(line);
        matches
            .filter(|&found| repeats.admits(found, &self.searcher))
            .try_for_each(on_match)
    }

    /// The most bytes that a match and all that it depends on can have, if there is a most.
    pub(crate) fn reach(&self) -> Option<usize> {
        let context = self.searcher.max_context_len().checked_mul(2)?;
        (context.checked_add(self.searcher.max_match_len())).filter(|&len| len < usize::MAX)
    }

    /// What [`part_has_match`](Self::part_has_match) needs to see on either side of a match.
    fn margin(&self) -> usize {
        match self.reach() {
            Some(_) => self.searcher.max_context_len(),
            None => self.searcher.boundary().context_len(),
        }
    }

    /// Whether a part of a long line holds a match that the rest of the line cannot undo. With no
    /// [`reach`](Self::reach), only the empty keyword has such matches.
    pub(crate) fn part_has_match(&self, part: &[u8], starts_line: bool, ends_line: bool) -> bool {
        let margin = |at_edge| if at_edge { 0 } else { self.margin() };
        let sure = margin(starts_line)..(part.len() + 1).saturating_sub(margin(ends_line));
        let has_empty_match = match self.criteria.extent {
            Extent::Anything => self.has_empty,
            Extent::Bounded => self.has_empty && self.allows_empty_match(part, sure.clone()),
            Extent::Line => return false,
        };
        let is_sure = |found: Match| {
            if sure.contains(&found.start()) && sure.contains(&found.end()) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        // Nested keywords make a scan slow, but a leftmost match at the edge may hide a sure one.
        let has_sure = || {
            (self.leftmost.find_iter(part)).any(|found| is_sure(found).is_break())
                || self.searcher.scan(part, is_sure).is_break()
        };
        has_empty_match || (self.reach().is_some() && self.searcher.is_match(part) && has_sure())
    }

    #[inline]
    pub(crate) fn line_has_match(&self, line: &[u8]) -> bool {
        match self.criteria.extent {
            Extent::Anything => self.has_empty || self.searcher.is_match(line),
            Extent::Bounded => {
                (self.has_empty && self.allows_empty_match(line, 0..line.len() + 1))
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
        if self.criteria.grep.is_some() {
            return 0..line.len();
        }
        let unmarked = line.strip_prefix(UTF_8_MARK).unwrap_or(line);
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

    /// Whether the boundary passes the empty keyword between two characters, at one of these offsets.
    fn allows_empty_match(&self, text: &[u8], offsets: Range<usize>) -> bool {
        let lengths = text.utf8_chunks().flat_map(|chunk| {
            let invalid = chunk.invalid().iter().map(|_| 1);
            chunk.valid().chars().map(char::len_utf8).chain(invalid)
        });
        let anywhere = (self.slips.hides_empty).then(|| self.leftmost.with_whole_words(false));
        let is_hidden = |at: usize| {
            let near = &text[at..text
                .len()
                .min(at.saturating_add(self.searcher.max_match_len()))];
            (anywhere.as_ref())
                .is_some_and(|it| it.find(near).is_some_and(|found| found.start() == 0))
        };
        let passes = |at| {
            offsets.contains(&at) && self.searcher.boundary().allows(text, at..at) && !is_hidden(at)
        };
        if self.criteria.grep == Some(Locale::Bytes) {
            return (0..=text.len()).any(passes);
        }
        if self.slips.splits_chars && Locale::has_wide_sign(text) {
            return true;
        }
        let mut at = 0;
        [0].into_iter().chain(lengths).any(|len| {
            at += len;
            passes(at)
        })
    }
}
