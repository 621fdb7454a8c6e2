//! Counts, for each listed sequence, the reads that hold it.
//!
//! A read may hold a thousand variants of one gene, so its sequences are a set of bits. The largest
//! group of each shared piece fills most of the set, and other groups are verified only if they can add to it.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use foldhash::HashMap;
use keysift::Place;

use super::screen::Reads;
use super::sharing::{Groups, Sharing, Word};
use crate::SequenceSearcher;

/// So many pieces of a read may wait for their smaller groups, and so many words to be counted.
const MOST_WAITING: usize = 4096;

/// A set of listed sequences that is quick to empty.
#[derive(Default)]
struct Held {
    words: Vec<u64>,
    /// The indexes of the words that are not zero.
    used: Vec<usize>,
}

impl Held {
    #[inline]
    fn has_all(&self, set: &[Word]) -> bool {
        set.iter().all(|it| it.bits & !self.words[it.index] == 0)
    }

    /// Adds a set of sequences if they match round a piece, as their place tells.
    #[inline]
    fn add_if_matching(
        &mut self,
        searcher: &SequenceSearcher,
        (read, piece): (&[u8], Range<usize>),
        (place, set): (Place, &[Word]),
    ) {
        if self.has_all(set) {
            return;
        }
        let mut matches = false;
        searcher.verify(read, piece, place, |_| matches = true);
        if matches {
            for word in set {
                if self.words[word.index] == 0 {
                    self.used.push(word.index);
                }
                self.words[word.index] |= word.bits;
            }
        }
    }
}

/// What one thread has counted, and not yet added to the totals.
#[derive(Default)]
pub(super) struct Census {
    held: Held,
    /// How many reads had each word in their sets. Most reads of one gene have the same few.
    reads_by_word: HashMap<Word, u64>,
}

impl Census {
    /// Counts one of the reads that have been screened.
    pub(super) fn add(
        &mut self,
        searcher: &SequenceSearcher,
        sharing: &Sharing,
        (reads, number): (&Reads, usize),
        totals: &Mutex<Vec<u64>>,
    ) {
        let (held, read) = (&mut self.held, reads.bases(number));
        held.words
            .resize(searcher.list().sequences.len().div_ceil(64), 0);
        let finish = |held: &mut Held, waiting: &mut Vec<(Range<usize>, &Groups)>| {
            for (piece, groups) in waiting.drain(..) {
                if !held.has_all(groups.all_sequences()) {
                    for (group, &place) in groups.places().iter().enumerate().skip(1) {
                        let set = groups.sequences(group);
                        held.add_if_matching(searcher, (read, piece.clone()), (place, set));
                    }
                }
            }
        };
        let mut waiting = Vec::new();
        reads.for_each_piece(searcher, number, |piece, span| {
            let places = searcher.pieces.places(piece);
            if let Some(groups) = sharing.get(piece, places) {
                let largest = (groups.places()[0], groups.sequences(0));
                held.add_if_matching(searcher, (read, span.clone()), largest);
                waiting.push((span, groups));
                if waiting.len() == MOST_WAITING {
                    finish(held, &mut waiting);
                }
            } else {
                for &place in places {
                    let set = [Word::of(searcher.listed(place))];
                    held.add_if_matching(searcher, (read, span.clone()), (place, &set));
                }
            }
        });
        finish(held, &mut waiting);
        for index in held.used.drain(..) {
            let bits = std::mem::take(&mut held.words[index]);
            *self.reads_by_word.entry(Word { index, bits }).or_default() += 1;
        }
        if self.reads_by_word.len() >= MOST_WAITING {
            self.hand_in(totals);
        }
    }

    /// Adds what has been counted to the totals.
    pub(super) fn hand_in(&mut self, totals: &Mutex<Vec<u64>>) {
        let mut totals = totals.lock().unwrap_or_else(PoisonError::into_inner);
        for (Word { index, mut bits }, reads) in self.reads_by_word.drain() {
            while bits != 0 {
                totals[64 * index + bits.trailing_zeros() as usize] += reads;
                bits &= bits - 1;
            }
        }
    }
}
