//! The places of a piece that many sequences share, as the variants of one gene do.
//!
//! Places with the same bases round them match the same reads. They form one *group*, which is
//! verified at one of its places and has its sequences as a set of bits.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use fca_core::table::{MemoryBudget, NoMemory};
use foldhash::fast::FixedState;
use keysift::Place;

use crate::SequenceSearcher;

/// A piece is grouped if that saves at least so many verifications.
const LEAST_SAVING: usize = 8;

/// Part of a set of listed sequences: a bit for each of the 64 from position `64 * index` on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Word {
    pub(super) index: usize,
    pub(super) bits: u64,
}

impl Word {
    #[inline]
    pub(super) fn of(sequence: usize) -> Self {
        Self {
            index: sequence / 64,
            bits: 1 << (sequence % 64),
        }
    }
}

/// The groups of one piece, with the largest first.
pub(super) struct Groups {
    /// One place of each group.
    places: Vec<Place>,
    /// Set `i` is `words[bounds[i]..bounds[i + 1]]`. Each group has one, and the last is their union.
    bounds: Vec<usize>,
    words: Vec<Word>,
}

impl Groups {
    /// Leaves the `keyed` places in any order. Each has the hash of its surroundings.
    fn new(
        searcher: &SequenceSearcher,
        len: usize,
        keyed: &mut [(u64, Place)],
        budget: &mut MemoryBudget,
    ) -> Result<Option<Self>, NoMemory> {
        keyed.sort_unstable_by_key(|&(hash, place)| (hash, searcher.listed(place)));
        // Equal hashes only bring equal surroundings together. The bases decide.
        let are_alike = |a: &(u64, Place), b: &(u64, Place)| {
            a.0 == b.0 && searcher.surroundings(a.1, len) == searcher.surroundings(b.1, len)
        };
        let (mut groups, mut spare) = (Vec::new(), *budget);
        (keyed.chunk_by(are_alike)).try_for_each(|it| spare.push(&mut groups, it))?;
        if groups.len() + LEAST_SAVING > keyed.len() {
            return Ok(None);
        }
        groups.sort_by_key(|it| Reverse(it.len()));
        let mut built = Self {
            places: budget.with_capacity(groups.len())?,
            bounds: budget.with_capacity(groups.len() + 2)?,
            words: Vec::new(),
        };
        built.bounds.push(0);
        for group in groups {
            built.places.push(group[0].1);
            built.push_set(group.iter().map(|it| searcher.listed(it.1)), budget)?;
        }
        keyed.sort_unstable_by_key(|it| searcher.listed(it.1));
        built.push_set(keyed.iter().map(|it| searcher.listed(it.1)), budget)?;
        Ok(Some(built))
    }

    /// Adds a set from its sequences, in rising order.
    fn push_set(
        &mut self,
        sequences: impl Iterator<Item = usize>,
        budget: &mut MemoryBudget,
    ) -> Result<(), NoMemory> {
        let start = self.words.len();
        for word in sequences.map(Word::of) {
            match self.words[start..].last_mut() {
                Some(last) if last.index == word.index => last.bits |= word.bits,
                _ => budget.push(&mut self.words, word)?,
            }
        }
        self.bounds.push(self.words.len());
        Ok(())
    }

    /// One place of each group.
    #[inline]
    pub(super) fn places(&self) -> &[Place] {
        &self.places
    }

    /// The sequences of a group.
    #[inline]
    pub(super) fn sequences(&self, group: usize) -> &[Word] {
        &self.words[self.bounds[group]..self.bounds[group + 1]]
    }

    /// The sequences of all groups.
    #[inline]
    pub(super) fn all_sequences(&self) -> &[Word] {
        self.sequences(self.places.len())
    }
}

/// The pieces that are worth grouping. The default has none.
#[derive(Default)]
pub(super) struct Sharing {
    /// Their numbers, rising.
    pieces: Vec<usize>,
    groups: Vec<Groups>,
}

impl Sharing {
    pub(super) fn new(
        searcher: &SequenceSearcher,
        budget: &mut MemoryBudget,
    ) -> Result<Self, NoMemory> {
        let (mut sharing, mut keyed) = (Self::default(), Vec::new());
        for (piece, bases) in searcher.piece_searcher().keywords().iter().enumerate() {
            let places = searcher.pieces.places(piece);
            // Within one sequence, the searcher has dropped the places that are alike.
            if places.chunk_by(|a, b| a.target == b.target).count() <= LEAST_SAVING {
                continue;
            }
            let hash =
                |place| FixedState::default().hash_one(searcher.surroundings(place, bases.len()));
            keyed.clear();
            budget.reserve(&mut keyed, places.len())?;
            keyed.extend(places.iter().map(|&place| (hash(place), place)));
            if let Some(groups) = Groups::new(searcher, bases.len(), &mut keyed, budget)? {
                budget.push(&mut sharing.pieces, piece)?;
                budget.push(&mut sharing.groups, groups)?;
            }
        }
        Ok(sharing)
    }

    /// The groups of a piece that has these places, if it was grouped.
    #[inline]
    pub(super) fn get(&self, piece: usize, places: &[Place]) -> Option<&Groups> {
        if places.len() <= LEAST_SAVING {
            return None;
        }
        Some(&self.groups[self.pieces.binary_search(&piece).ok()?])
    }
}
