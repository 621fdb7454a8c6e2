//! The pattern of q-gram classes that SOG and BG both search for.

use std::ops::BitOrAssign;

use fca_core::keyword::KeywordSet;
use fca_core::table::Table;

use super::grams::Grams;

/// For each slot, a word whose bit `i` is set if some keyword has such a q-gram at position `i`.
#[derive(Clone, Debug)]
pub(super) enum Classes {
    /// For up to 8 positions: a quarter of the size, so more of it stays in cache.
    Narrow(Table<u8>),
    Wide(Table<u32>),
}

impl Classes {
    pub(super) fn new(keywords: &KeywordSet, grams: &Grams) -> Self {
        if grams.positions() <= u8::BITS as usize {
            Self::Narrow(words(keywords, grams, |position| 1_u8 << position).into())
        } else {
            Self::Wide(words(keywords, grams, |position| 1_u32 << position).into())
        }
    }

    pub(super) fn memory_usage(&self) -> usize {
        match self {
            Self::Narrow(words) => words.memory_usage(),
            Self::Wide(words) => words.memory_usage(),
        }
    }
}

fn words<W: Copy + Default + BitOrAssign>(
    keywords: &KeywordSet,
    grams: &Grams,
    bit: impl Fn(usize) -> W,
) -> Vec<W> {
    let mut words = vec![W::default(); grams.slots()];
    grams.for_each(keywords, |slot, position| words[slot] |= bit(position));
    words
}
