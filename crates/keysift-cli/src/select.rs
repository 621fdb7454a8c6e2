//! Which lines and matches a block of whole lines gives.
//!
//! No keyword holds a line end, so a block is searched in one call and lines are looked for only
//! round the matches.

use std::convert::Infallible;
use std::ops::{ControlFlow, Range};

use keysift::Searcher;
use memchr::{memchr, memrchr};

/// With more than one occurrence in this many bytes, lines hold several each, and it is cheaper to
/// leave every line at its first.
const DENSE_SPACING: usize = 16;

/// Which occurrences count as matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Overlap {
    LeftmostLongest,
    /// Every stretch of text that is a keyword, once however often that keyword is listed.
    Allowed,
}

pub(crate) struct Selector<'a> {
    searcher: &'a Searcher,
    selects_all: bool,
    /// Whether nearly every line of the last block was selected, by many occurrences.
    dense: bool,
    // These two only keep their memory from block to block.
    starts: Vec<usize>,
    lines: Vec<Range<usize>>,
}

impl<'a> Selector<'a> {
    /// With `selects_all`, as under an empty keyword, a line needs no match to be selected.
    pub(crate) fn new(searcher: &'a Searcher, selects_all: bool) -> Self {
        Self {
            searcher,
            selects_all,
            dense: false,
            starts: Vec::new(),
            lines: Vec::new(),
        }
    }

    pub(crate) fn selects_all(&self) -> bool {
        self.selects_all
    }

    pub(crate) fn selects_any(&self, block: &[u8]) -> bool {
        self.selects_all || self.searcher.is_match(block)
    }

    /// The selected lines in order, without their line ends.
    pub(crate) fn lines(&mut self, block: &[u8]) -> impl Iterator<Item = Range<usize>> {
        self.lines.clear();
        if self.selects_all || self.dense || self.find_starts(block).is_break() {
            self.test_each_line(block);
        } else {
            self.widen_starts_to_lines(block);
        }
        self.lines.iter().cloned()
    }

    /// Notes where the occurrences start, but gives up if they are dense.
    fn find_starts(&mut self, block: &[u8]) -> ControlFlow<()> {
        let most = (block.len() / DENSE_SPACING).clamp(64, 1 << 16);
        let starts = &mut self.starts;
        starts.clear();
        self.searcher.scan(block, |found| {
            if starts.len() == most {
                return ControlFlow::Break(());
            }
            starts.push(found.start());
            ControlFlow::Continue(())
        })
    }

    fn widen_starts_to_lines(&mut self, block: &[u8]) {
        self.starts.sort_unstable();
        let mut next_line = 0;
        for &start in &self.starts {
            if start >= next_line {
                let line_start = memrchr(b'\n', &block[..start]).map_or(0, |at| at + 1);
                let end = line_end(block, start);
                self.lines.push(line_start..end);
                next_line = end + 1;
            }
        }
    }

    fn test_each_line(&mut self, block: &[u8]) {
        let (mut start, mut passed_over) = (0, 0);
        while start < block.len() {
            let end = line_end(block, start);
            if self.selects_any(&block[start..end]) {
                self.lines.push(start..end);
            } else {
                passed_over += end + 1 - start;
            }
            start = end + 1;
        }
        self.dense = passed_over < block.len() / 4;
    }

    /// Calls `on_match` for each match, in the order of their ends, until it fails.
    pub(crate) fn matches<E>(
        &self,
        block: &[u8],
        overlap: Overlap,
        mut on_match: impl FnMut(Range<usize>) -> Result<(), E>,
    ) -> Result<(), E> {
        match overlap {
            Overlap::LeftmostLongest => {
                (self.searcher.find_iter(block)).try_for_each(|found| on_match(found.range()))
            }
            Overlap::Allowed => {
                let mut last = 0..0;
                for found in self.searcher.find_overlapping_iter(block) {
                    if found.range() != last {
                        last = found.range();
                        on_match(found.range())?;
                    }
                }
                Ok(())
            }
        }
    }

    pub(crate) fn count_matches(&self, block: &[u8], overlap: Overlap) -> u64 {
        let mut count = 0;
        let Ok(()) = self.matches::<Infallible>(block, overlap, |_| {
            count += 1;
            Ok(())
        });
        count
    }
}

fn line_end(block: &[u8], from: usize) -> usize {
    memchr(b'\n', &block[from..]).map_or(block.len(), |at| from + at)
}
