//! Which of many reads hold a sequence or a k-mer. They are searched together, as one text.

use std::collections::TryReserveError;
use std::ops::{ControlFlow, Range};

use fca_core::table::prefetch;
use keysift::Match;

use super::sharing::Sharing;
use crate::codes::Alphabet;
use crate::{Error, Record, SequenceSearcher};

/// So many occurrences of pieces are kept for the census. Reads that have more are scanned again.
const MOST_KEPT: usize = 1 << 18;

/// What is asked about reads.
#[derive(Clone, Copy)]
pub(super) struct Screening {
    /// Whether each two reads are a pair, whose hits count together.
    pub(super) is_paired: bool,
    pub(super) min_hits: usize,
    /// Whether [`Reads::for_each_piece`] will be called.
    pub(super) keeps_pieces: bool,
}

/// Some reads, and then which of them match. The memory serves again after [`clear`](Self::clear).
#[derive(Default)]
pub(super) struct Reads {
    bases: Vec<u8>,
    ends: Vec<usize>,
    /// For each read or pair, how many more hits it needs.
    lacking: Vec<usize>,
    /// A bit for each place where a match starts, if they are counted.
    starts: Vec<u64>,
    /// Each occurrence of a piece, by its start, if they are wanted and not too many.
    pieces: Option<Vec<Match>>,
}

impl Reads {
    pub(super) fn clear(&mut self) {
        self.bases.clear();
        self.ends.clear();
    }

    #[inline]
    pub(super) fn push(&mut self, record: Record) -> Result<(), Error> {
        record.append_sequence(&mut self.bases)?;
        self.ends.push(self.bases.len());
        Ok(())
    }

    /// The bases of a read, which [`screen`](Self::screen) has respelt.
    #[inline]
    pub(super) fn bases(&self, read: usize) -> &[u8] {
        &self.bases[span(&self.ends, read)]
    }

    /// For each read or pair, whether it matched.
    pub(super) fn verdicts(&self) -> impl Iterator<Item = bool> {
        self.lacking.iter().map(|&lacking| lacking == 0)
    }

    /// Searches the reads, and keeps the verdicts.
    pub(super) fn screen(
        &mut self,
        searcher: &SequenceSearcher,
        sharing: &Sharing,
        asked: Screening,
    ) -> Result<(), TryReserveError> {
        let Screening {
            is_paired,
            min_hits,
            keeps_pieces,
        } = asked;
        let Self {
            bases,
            ends,
            lacking,
            starts,
            pieces,
        } = self;
        *pieces = keeps_pieces.then(Vec::new);
        Alphabet::Bases.spell_text(bases);
        lacking.clear();
        lacking.resize(ends.len() >> usize::from(is_paired), min_hits);
        starts.clear();
        if min_hits > 1 {
            starts.try_reserve(bases.len().div_ceil(64))?;
            starts.resize(bases.len().div_ceil(64), 0);
        }
        let (mut read, mut within) = (0, 0..0);
        let _ = searcher.piece_searcher().scan(bases, |piece| {
            if !within.contains(&piece.start()) {
                read = ends.partition_point(|&end| end <= piece.start());
                within = span(ends, read);
            }
            let lacking = &mut lacking[read >> usize::from(is_paired)];
            if piece.end() > within.end {
                return ControlFlow::<()>::Continue(());
            }
            match pieces {
                Some(kept) if kept.len() < MOST_KEPT => kept.push(piece),
                Some(_) => *pieces = None,
                None => {}
            }
            if *lacking == 0 {
                return ControlFlow::Continue(());
            }
            let (text, first) = (&bases[within.clone()], within.start);
            let places = searcher.pieces.places(piece.keyword());
            let places = (sharing.get(piece.keyword(), places)).map_or(places, |it| it.places());
            for (number, &place) in places.iter().enumerate() {
                if let Some(&later) = places.get(number + 4) {
                    prefetch(searcher.target(later), later.offset as usize);
                }
                searcher.verify(
                    text,
                    piece.start() - first..piece.end() - first,
                    place,
                    |found| {
                        let new = match starts.is_empty() {
                            true => 1,
                            false => mark(starts, first + found.start..first + found.end),
                        };
                        *lacking = lacking.saturating_sub(new);
                    },
                );
                if *lacking == 0 {
                    break;
                }
            }
            ControlFlow::Continue(())
        });
        pieces
            .iter_mut()
            .for_each(|it| it.sort_by_key(|it| it.start()));
        Ok(())
    }

    /// Gives each piece in a read that has been screened: its number, and where it lies in the read.
    #[inline]
    pub(super) fn for_each_piece(
        &self,
        searcher: &SequenceSearcher,
        read: usize,
        mut on_piece: impl FnMut(usize, Range<usize>),
    ) {
        let Range { start, end } = span(&self.ends, read);
        match &self.pieces {
            Some(pieces) => {
                let later = &pieces[pieces.partition_point(|it| it.start() < start)..];
                for piece in later.iter().take_while(|it| it.start() < end) {
                    on_piece(piece.keyword(), piece.start() - start..piece.end() - start);
                }
            }
            None => {
                let _ = searcher.piece_searcher().scan(self.bases(read), |piece| {
                    on_piece(piece.keyword(), piece.range());
                    ControlFlow::<()>::Continue(())
                });
            }
        }
    }
}

#[inline]
fn span(ends: &[usize], read: usize) -> Range<usize> {
    read.checked_sub(1).map_or(0, |it| ends[it])..ends[read]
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
