//! Which of many reads hold a sequence or a k-mer. They are searched together, as one text.

use std::ops::{ControlFlow, Range};

use fca_core::table::prefetch;
use foldhash::HashSet;

use super::SequenceSearcher;
use super::kmers::{matching_starts, may_match};

/// What is asked about reads.
#[derive(Clone, Copy)]
pub struct Screening {
    /// Whether each two reads are a pair, whose hits count together.
    pub is_paired: bool,
    /// At how many places, at the least, a match must start.
    pub min_hits: usize,
    /// Whether to note the sequences that each read holds, which rules out stopping early.
    pub notes_sequences: bool,
}

/// Some reads, and then what was found in them. The memory serves again after [`clear`](Self::clear).
#[derive(Default)]
pub struct Reads {
    bases: Vec<u8>,
    ends: Vec<usize>,
    /// For each read or pair, how many more hits it needs.
    lacking: Vec<usize>,
    /// A bit for each place where a match starts, if they are counted.
    starts: Vec<u64>,
    /// A read, and a listed sequence that it holds.
    held: HashSet<(usize, usize)>,
    mates: usize,
}

impl Reads {
    pub fn clear(&mut self) {
        self.bases.clear();
        self.ends.clear();
    }

    /// Adds the read that `append` writes, and gives its length.
    #[inline]
    pub fn push<E>(
        &mut self,
        append: impl FnOnce(&mut Vec<u8>) -> Result<(), E>,
    ) -> Result<usize, E> {
        let start = self.bases.len();
        append(&mut self.bases)?;
        self.ends.push(self.bases.len());
        Ok(self.bases.len() - start)
    }

    /// For each read or pair, whether it matched.
    pub fn verdicts(&self) -> impl Iterator<Item = bool> {
        self.lacking.iter().map(|&lacking| lacking == 0)
    }

    /// The position of each listed sequence, once for each read that matched and holds it.
    pub fn sequences(&self) -> impl Iterator<Item = usize> {
        let held = self.held.iter();
        held.filter_map(|&(read, it)| (self.lacking[read / self.mates] == 0).then_some(it))
    }
}

impl SequenceSearcher {
    /// Searches the reads, and leaves the result in them.
    pub fn screen(&self, reads: &mut Reads, asked: Screening) {
        reads.mates = 1 + usize::from(asked.is_paired);
        let Reads {
            bases,
            ends,
            lacking,
            starts,
            held,
            ..
        } = reads;
        self.options.alphabet.spell_text(bases);
        lacking.clear();
        lacking.resize(ends.len().div_ceil(reads.mates), asked.min_hits);
        starts.clear();
        starts.resize(
            if asked.min_hits > 1 {
                bases.len().div_ceil(64)
            } else {
                0
            },
            0,
        );
        held.clear();
        let (mut read, mut span) = (0, 0..0);
        let _ = self.pieces.searcher.scan(bases, |piece| {
            if !span.contains(&piece.start()) {
                read = ends.partition_point(|&end| end <= piece.start());
                span = read.checked_sub(1).map_or(0, |it| ends[it])..ends[read];
            }
            let lacking = &mut lacking[read >> usize::from(asked.is_paired)];
            if piece.end() > span.end || *lacking == 0 && !asked.notes_sequences {
                return ControlFlow::<()>::Continue(());
            }
            let (text, at) = (&bases[span.clone()], piece.start() - span.start);
            let places = self.pieces.places(piece.keyword());
            let target = |target: u32| self.targets.get(target as usize).unwrap_or_default();
            for (number, place) in places.iter().enumerate() {
                if let Some(later) = places.get(number + 4) {
                    prefetch(target(later.target), later.offset as usize);
                }
                let mut is_held = false;
                let mut count = |found: Range<usize>| {
                    let found = span.start + found.start..span.start + found.end;
                    let new = if starts.is_empty() {
                        1
                    } else {
                        mark(starts, found)
                    };
                    (*lacking, is_held) = (lacking.saturating_sub(new), true);
                };
                match self.options.k {
                    Some(k) => {
                        let there = (target(place.target), place.offset as usize);
                        let wanted = (k, self.options.mismatches);
                        if !may_match((text, at), there, piece.range().len(), wanted) {
                            continue;
                        }
                        matching_starts((text, at), there, piece.range().len(), wanted)
                            .for_each(count);
                    }
                    None => {
                        if let Some((found, _)) = self.whole_match(text, at, *place) {
                            count(found.start..found.start + 1);
                        }
                    }
                }
                if is_held && asked.notes_sequences {
                    held.insert((read, self.origins.of(place.target as usize).0));
                } else if *lacking == 0 && !asked.notes_sequences {
                    break;
                }
            }
            ControlFlow::Continue(())
        });
    }
}

/// Sets a range of bits, and says how many of them were clear.
fn mark(bits: &mut [u64], range: Range<usize>) -> usize {
    let mut new = 0;
    let words = range.start / 64..range.end.div_ceil(64);
    for (word, bits) in words.clone().zip(&mut bits[words]) {
        let (from, to) = (
            range.start.saturating_sub(64 * word),
            64.min(range.end - 64 * word),
        );
        let mask = u64::MAX >> (64 - (to - from)) << from;
        new += (mask & !*bits).count_ones() as usize;
        *bits |= mask;
    }
    new
}
