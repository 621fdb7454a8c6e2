//! Finds the keywords that end at a given place in the text.
//!
//! This is the suffix guard's reverse trie in little memory. A hash of the last bytes picks a
//! bucket, as in Wu and Manber (1994). The bucket is sorted by reversed keyword, so a node of the
//! trie is a range of it, and keywords that share an end are never tried one by one.

use std::ops::ControlFlow;

use super::block::{self, BlockHash, LONGEST};
use crate::{BuildError, KeywordId, KeywordSet, Match, Observer, TableLimits};

/// So few keywords are compared in turn.
const FEW: usize = 4;

#[derive(Clone, Copy)]
struct Entry {
    last_word: u64,
    id: KeywordId,
    len: u32,
}

#[derive(Clone)]
pub(super) struct Verifier {
    keywords: KeywordSet,
    hash: BlockHash,
    /// Bucket `i` is `entries[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
    entries: Vec<Entry>,
}

impl Verifier {
    /// Builds nothing unless its tables and the caller's `other_bytes` are within the limit.
    pub(super) fn new(
        keywords: KeywordSet,
        limits: TableLimits,
        other_bytes: usize,
    ) -> Result<Self, BuildError> {
        let count = keywords.len();
        // Most buckets are empty, for as long as that leaves the bounds in cache.
        let slots = count.saturating_mul(32).min(1 << 16).max(count);
        let hash = BlockHash::new(keywords.min_len().clamp(1, LONGEST), slots);
        let bytes = count.saturating_mul(size_of::<Entry>());
        limits.check(bytes.saturating_add((hash.slots() + 1) * size_of::<u32>() + other_bytes))?;

        let mut entries = Vec::from_iter(keywords.ids().map(|id| Entry {
            last_word: block::last_word(&keywords[id]),
            id,
            len: keywords[id].len() as u32,
        }));
        let slot = |entry: &Entry| hash.slot(&entry.last_word.to_le_bytes());
        let reversed = |entry: &Entry| keywords[entry.id].iter().rev();
        entries.sort_unstable_by(|a, b| {
            let by_end = (slot(a), a.last_word).cmp(&(slot(b), b.last_word));
            by_end.then_with(|| reversed(a).cmp(reversed(b)))
        });
        let mut bounds = vec![0; hash.slots() + 1];
        for entry in &entries {
            bounds[slot(entry) + 1] += 1;
        }
        for slot in 0..hash.slots() {
            bounds[slot + 1] += bounds[slot];
        }
        Ok(Self {
            keywords,
            hash,
            bounds,
            entries,
        })
    }

    #[inline]
    pub(super) fn keywords(&self) -> &KeywordSet {
        &self.keywords
    }

    pub(super) fn memory_usage(&self) -> usize {
        self.keywords.memory_usage() + size_of_val(&*self.bounds) + size_of_val(&*self.entries)
    }

    /// Reports every keyword that `text` ends with.
    #[inline]
    pub(super) fn report(
        &self,
        text: &[u8],
        observer: &mut impl Observer,
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        observer.read(self.hash.block_len());
        let slot = self.hash.slot(text);
        let bucket = self.bounds[slot] as usize..self.bounds[slot + 1] as usize;
        if bucket.is_empty() {
            return ControlFlow::Continue(());
        }
        self.search(&self.entries[bucket], text, observer, on_match)
    }

    #[inline(never)]
    fn search(
        &self,
        mut left: &[Entry],
        text: &[u8],
        observer: &mut impl Observer,
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let end = text.len();
        let mut found = |e: &Entry| on_match(Match::new(e.id.index(), end - e.len as usize..end));
        // The keywords left agree with the text in their last `depth` bytes.
        let mut depth = 0;
        while left.len() > FEW {
            if left[0].len as usize == depth {
                found(&left[0])?;
                left = &left[1..];
            } else if depth < end {
                observer.read(1);
                left = self.narrow(left, depth, text[end - 1 - depth]);
                depth += 1;
            } else {
                return ControlFlow::Continue(());
            }
        }
        let last_word = block::last_word(text);
        for entry in left.iter().filter(|entry| entry.len as usize <= end) {
            let len = entry.len as usize;
            let mut common = equal_top_bytes(entry.last_word, last_word);
            if common == LONGEST && len > LONGEST {
                common = common_suffix(&self.keywords[entry.id], text, depth.max(LONGEST));
            }
            observer.read(len.min(common + 1) - depth);
            if common >= len {
                found(entry)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// The entries that have this byte before their last `depth`.
    #[inline]
    fn narrow<'a>(&self, entries: &'a [Entry], depth: usize, byte: u8) -> &'a [Entry] {
        let byte_of = |entry: &Entry| match depth {
            ..LONGEST => (entry.last_word << (8 * depth) >> 56) as u8,
            _ => self.keywords[entry.id][entry.len as usize - 1 - depth],
        };
        match (byte_of(&entries[0]), byte_of(&entries[entries.len() - 1])) {
            (low, high) if byte < low || high < byte => &[],
            (low, high) if low == high => entries,
            _ => {
                let from = &entries[entries.partition_point(|entry| byte_of(entry) < byte)..];
                &from[..from.partition_point(|entry| byte_of(entry) == byte)]
            }
        }
    }
}

#[inline]
fn equal_top_bytes(a: u64, b: u64) -> usize {
    (a ^ b).leading_zeros() as usize / 8
}

/// In how many last bytes a keyword agrees with a text no shorter, if it does in the last `known`.
/// The keyword has at least eight bytes.
#[inline]
fn common_suffix(keyword: &[u8], text: &[u8], mut known: usize) -> usize {
    while known < keyword.len() {
        // The last word overlaps the one before it, so as not to pass the keyword's start.
        let skip = known.min(keyword.len() - LONGEST);
        let word = |bytes: &[u8]| block::last_word(&bytes[..bytes.len() - skip]);
        let equal = equal_top_bytes(word(keyword), word(text));
        known = skip + equal;
        if equal < LONGEST {
            break;
        }
    }
    known
}
