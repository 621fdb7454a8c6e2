//! The table of the bit-parallel matchers: where in the keywords each block occurs, as one word.
//!
//! The word is shared among lanes. Each keyword has its own lane if there are enough. Otherwise
//! keywords are dealt to the lanes, and those of a lane are superimposed (Navarro and Raffinot,
//! 2000): it accepts at each place what any of them has there.
//!
//! Lanes are interleaved, so that one shift of the word moves them all and none spills into another.

use super::block::BlockHash;
use super::block_length::{self, OnHit};
use super::verifier::Verifier;
use crate::{BuildError, KeywordSet, TableLimits};

const WORD: usize = u64::BITS as usize;
const SLOTS_A_BLOCK: usize = 16;
const MOST_SLOTS: usize = 1 << 20;

#[derive(Clone)]
pub(super) struct Positions {
    pub(super) hash: BlockHash,
    /// The number of blocks in a window, each a byte on from the last.
    pub(super) places: usize,
    /// A power of two.
    pub(super) lanes: u32,
    /// Bit `place * lanes + lane`: the block ends `place` bytes before the end of a keyword in `lane`.
    pub(super) masks: Vec<u64>,
}

impl Positions {
    /// The table, and the verifier with which it shares the limit.
    pub(super) fn new(
        keywords: KeywordSet,
        limits: TableLimits,
    ) -> Result<(Self, Verifier), BuildError> {
        let window = keywords.min_len().clamp(1, WORD);
        let block_len = block_length::choose(&keywords, window, OnHit::ReadOn);
        let places = window - block_len + 1;
        let lanes = 1 << (WORD / places).ilog2();
        let slots = keywords.len().saturating_mul(places * SLOTS_A_BLOCK);
        let hash = BlockHash::new(block_len, slots.min(MOST_SLOTS));
        let verifier = Verifier::new(keywords, limits, hash.slots() * size_of::<u64>())?;
        let mut masks = vec![0; hash.slots()];
        for (keyword, lane) in verifier.keywords().iter().zip((0..lanes).cycle()) {
            for place in 0..places {
                masks[hash.slot(&keyword[..keyword.len() - place])] |= 1 << (place * lanes + lane);
            }
        }
        let positions = Self {
            hash,
            places,
            lanes: lanes as u32,
            masks,
        };
        Ok((positions, verifier))
    }

    /// The bits of every lane at the first `places` places, which is at least one.
    #[inline]
    pub(super) fn first(&self, places: usize) -> u64 {
        u64::MAX >> (u64::BITS - places as u32 * self.lanes)
    }

    pub(super) fn memory_usage(&self) -> usize {
        size_of_val(&*self.masks)
    }
}
