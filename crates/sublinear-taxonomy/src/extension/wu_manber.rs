//! Wu and Manber (1994): Set Horspool on blocks.
//!
//! In the taxonomy's terms this is the suffix guard with the bmh shift, over an alphabet of blocks.
//! It departs from the report in three ways. Keywords are aligned at their ends, as everywhere in
//! the taxonomy. The block length is chosen from the set. And a verified window moves on by the
//! block's next occurrence, as Horspool's does, where the report moves by one.

use std::ops::ControlFlow;

use super::block::BlockHash;
use super::block_length::{self, OnHit};
use super::verifier::Verifier;
use crate::{BuildError, KeywordSet, Match, Observable, Observer, TableLimits};

/// An entry's low seven bits are its shift. This one says that the block ends a keyword.
const ENDS_KEYWORD: u8 = 0x80;
const LONGEST_WINDOW: usize = ENDS_KEYWORD as usize - 1;
/// So many slots for each block keep the shifts that collisions shorten to a few in a hundred.
const SLOTS_A_BLOCK: usize = 32;
const MOST_SLOTS: usize = 1 << 22;

/// Wu-Manber: shifts by where the window's last block of bytes occurs in the keywords.
///
/// Blocks stay rare in sets so large that every single byte is common, so it goes on skipping where
/// Set Horspool has stopped. The window is the shortest keyword's length, and at most 127 bytes.
///
/// ```
/// use sublinear_taxonomy::{KeywordSet, Matcher, WuManber};
///
/// let matcher = WuManber::new(KeywordSet::new(["announce", "annual", "annually"])?)?;
/// let found = matcher.find_all(b"an annual conference");
/// assert_eq!((found[0].keyword(), found[0].range()), (1, 3..9));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct WuManber {
    hash: BlockHash,
    /// The shift for a block that is in no keyword.
    longest: u8,
    shifts: Vec<u8>,
    verifier: Verifier,
}

matcher!(WuManber);

impl WuManber {
    /// Builds the tables.
    ///
    /// # Errors
    ///
    /// The tables would pass the memory limit.
    pub fn with_limits(keywords: KeywordSet, limits: TableLimits) -> Result<Self, BuildError> {
        let window = keywords.min_len().clamp(1, LONGEST_WINDOW);
        let block_len = block_length::choose(&keywords, window, OnHit::Shift);
        let places = window - block_len + 1;
        let slots = keywords.len().saturating_mul(places * SLOTS_A_BLOCK);
        let hash = BlockHash::new(block_len, slots.min(MOST_SLOTS));
        let verifier = Verifier::new(keywords, limits, hash.slots())?;
        let longest = places as u8;
        let mut shifts = vec![longest; hash.slots()];
        for keyword in verifier.keywords().iter() {
            shifts[hash.slot(keyword)] |= ENDS_KEYWORD;
            for shift in 1..longest {
                let entry = &mut shifts[hash.slot(&keyword[..keyword.len() - usize::from(shift)])];
                *entry = (*entry).min(*entry & ENDS_KEYWORD | shift);
            }
        }
        Ok(Self {
            hash,
            longest,
            shifts,
            verifier,
        })
    }

    /// The bytes in a block, from 1 to 8. How it is chosen may change.
    pub fn block_len(&self) -> usize {
        self.hash.block_len()
    }

    fn table_bytes(&self) -> usize {
        self.shifts.len()
    }
}

impl Observable for WuManber {
    fn scan_observed<O: Observer>(
        &self,
        haystack: &[u8],
        observer: &mut O,
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (hash, longest, shifts) = (self.hash, self.longest, &*self.shifts);
        let mut end = self.verifier.keywords().min_len().max(1);
        while let Some(text) = haystack.get(..end) {
            observer.window(end);
            observer.read(hash.block_len());
            let entry = shifts[hash.slot(text)];
            // A branch of its own lets the processor start on the next window before this load ends.
            if entry == longest {
                end += usize::from(longest);
                continue;
            }
            if entry & ENDS_KEYWORD != 0 {
                self.verifier.report(text, observer, on_match)?;
            }
            end += usize::from(entry & !ENDS_KEYWORD);
        }
        ControlFlow::Continue(())
    }
}
