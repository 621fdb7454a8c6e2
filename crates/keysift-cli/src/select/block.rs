//! Selects from a block of whole lines.
//!
//! No match holds a line end here, so the block is searched in one call and lines are looked for
//! only round the matches.

use std::ops::{ControlFlow, Range};

use keysift::{Match, StrategyKind};

use super::{Extent, Selector};

/// With more than one occurrence in this many bytes, lines hold several each, and it is cheaper to
/// leave every line at its first.
const DENSE_SPACING: usize = 16;

/// The most matches to keep for one block.
const MOST_MATCHES: usize = 1 << 18;

/// Whether nearly every line of the last block had a match, and many occurrences.
#[derive(Clone, Copy, Default)]
pub(crate) struct Density(bool);

pub(crate) struct Findings {
    /// The selected lines in order, without their line ends.
    pub(crate) lines: Vec<Range<usize>>,
    /// The matches in them. If these were not kept, [`Selector::matches`] has them.
    pub(crate) matches: Option<Vec<Match>>,
}

impl Selector {
    /// Every line of the block must have its line end.
    pub(crate) fn select(&self, block: &[u8], keep_matches: bool, last: &mut Density) -> Findings {
        if let Some(quicker) = self.for_ascii.as_ref().filter(|_| block.is_ascii()) {
            return quicker.select(block, keep_matches, last);
        }
        let matches_give_lines =
            !self.criteria.invert && !self.has_empty && self.criteria.extent != Extent::Line;
        if keep_matches
            && matches_give_lines
            && let Some(matches) = self.few_matches(block)
        {
            return Findings {
                lines: self.lines_round(block, matches.iter().map(Match::start)),
                matches: Some(matches),
            };
        }
        let mut lines = self.matching_lines(block, last);
        if self.criteria.invert {
            lines = self.other_lines(block, &lines);
        }
        Findings {
            lines,
            matches: None,
        }
    }

    fn few_matches(&self, block: &[u8]) -> Option<Vec<Match>> {
        let mut matches = Vec::new();
        let outcome = self.matches(block, |found| {
            matches.push(found);
            (matches.len() < MOST_MATCHES).then_some(()).ok_or(())
        });
        outcome.ok().map(|()| matches)
    }

    fn matching_lines(&self, block: &[u8], last: &mut Density) -> Vec<Range<usize>> {
        let can_overrun = self.criteria.extent == Extent::Line && self.searcher.ignores_spacing();
        if !(self.has_empty || last.0 || can_overrun)
            && let Some(starts) = self.sparse_starts(block)
        {
            let mut lines = self.lines_round(block, starts.into_iter());
            if self.criteria.extent == Extent::Line {
                lines.retain(|line| self.line_has_match(&block[line.clone()]));
            }
            return lines;
        }
        let (mut lines, mut passed_over) = (Vec::new(), 0);
        for line in self.lines(block, 0..block.len()) {
            if self.line_has_match(&block[line.clone()]) {
                lines.push(line);
            } else {
                passed_over += line.len();
            }
        }
        *last = Density(passed_over < block.len() / 4);
        lines
    }

    /// Where matches start, in order and at least one in each line that has any, unless they are dense.
    fn sparse_starts(&self, block: &[u8]) -> Option<Vec<usize>> {
        let most = match self.searcher.strategy() {
            // Tokens take a whole block sooner than the start of each of its lines.
            StrategyKind::Tokens => 1 << 16,
            _ => (block.len() / DENSE_SPACING).clamp(64, 1 << 16),
        };
        let mut starts = Vec::new();
        // A scan would go through every occurrence inside a word or an exception, and never count as dense.
        if self.criteria.extent == Extent::Bounded || self.searcher.exceptions().is_some() {
            starts.extend(
                self.leftmost
                    .find_iter(block)
                    .map(|found| found.start())
                    .take(most),
            );
            return (starts.len() < most).then_some(starts);
        }
        let outcome = self.searcher.scan(block, |found| {
            if starts.len() == most {
                return ControlFlow::Break(());
            }
            starts.push(found.start());
            ControlFlow::Continue(())
        });
        outcome.is_continue().then(|| {
            starts.sort_unstable();
            starts
        })
    }

    fn lines_round(&self, block: &[u8], offsets: impl Iterator<Item = usize>) -> Vec<Range<usize>> {
        let (mut lines, mut next_line) = (Vec::new(), 0);
        for offset in offsets {
            if offset >= next_line {
                let end = self.line_end(block, offset);
                lines.push(self.line_start(block, offset)..end);
                next_line = end + 1;
            }
        }
        lines
    }

    fn other_lines(&self, block: &[u8], lines: &[Range<usize>]) -> Vec<Range<usize>> {
        let (mut others, mut next_line) = (Vec::new(), 0);
        for line in lines {
            others.extend(self.lines(block, next_line..line.start));
            next_line = line.end + 1;
        }
        others.extend(self.lines(block, next_line..block.len()));
        others
    }

    /// The lines that end in `span`, which starts a line.
    pub(crate) fn lines<'a>(
        &self,
        block: &'a [u8],
        span: Range<usize>,
    ) -> impl Iterator<Item = Range<usize>> + use<'a> {
        let (base, mut next_line) = (span.start, span.start);
        memchr::memchr_iter(self.criteria.line_end, &block[span]).map(move |at| {
            let start = std::mem::replace(&mut next_line, base + at + 1);
            start..base + at
        })
    }
}
