//! Which keywords start at a position: Rabin-Karp with two-level hashing (Salmela, 2007).
//!
//! The published form has keywords of one length. Here they are grouped by length, so that a short
//! keyword does not shorten what is hashed of the long ones, and keywords with one hash are sorted,
//! so that a prefix shared by many costs a binary search and not a comparison with each.

use std::ops::ControlFlow;

use fca_core::keyword::{KeywordId, KeywordSet, Match};
use fca_core::table::Table;

use super::grams::{GOLDEN, padded};

/// The most bytes hashed.
const MAX_KEY: usize = 16;
/// Lengths 1, 2 to 3, 4 to 7, 8 to 15, and the rest.
const GROUPS: usize = MAX_KEY.ilog2() as usize + 1;
/// With this many bits for each keyword, the bitmap stops 15 in 16 absent hashes or more.
const BITS_PER_KEYWORD: u64 = 16;

/// How far a position got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    NoEqualHash,
    EqualHashOnly,
    Match,
}

#[derive(Clone, Debug)]
pub(super) struct Verifier {
    keywords: KeywordSet,
    groups: Vec<Group>,
}

impl Verifier {
    pub(super) fn new(keywords: KeywordSet) -> Self {
        let mut members: [Vec<KeywordId>; GROUPS] = Default::default();
        for id in keywords.ids() {
            members[keywords[id].len().min(MAX_KEY).ilog2() as usize].push(id);
        }
        let groups = members
            .iter()
            .filter_map(|ids| Group::new(&keywords, ids))
            .collect();
        Self { keywords, groups }
    }

    pub(super) fn keywords(&self) -> &KeywordSet {
        &self.keywords
    }

    pub(super) fn memory_usage(&self) -> usize {
        self.keywords.memory_usage() + self.groups.iter().map(Group::memory_usage).sum::<usize>()
    }

    /// Reports every keyword that starts at `start`.
    #[inline(always)]
    pub(super) fn report(
        &self,
        haystack: &[u8],
        start: usize,
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let head = head(haystack, start);
        for group in &self.groups {
            let ids = group.with_hash_of(head, haystack.len() - start);
            if !ids.is_empty() {
                self.compare(ids, haystack, start, on_match)?;
            }
        }
        ControlFlow::Continue(())
    }

    pub(super) fn verdict(&self, haystack: &[u8], start: usize) -> Verdict {
        let (head, left) = (head(haystack, start), haystack.len() - start);
        let lacks_hash = |group: &Group| group.with_hash_of(head, left).is_empty();
        if self.groups.iter().all(lacks_hash) {
            return Verdict::NoEqualHash;
        }
        match self.report(haystack, start, &mut |_| ControlFlow::Break(())) {
            ControlFlow::Break(()) => Verdict::Match,
            ControlFlow::Continue(()) => Verdict::EqualHashOnly,
        }
    }

    /// Reports those of some keywords, sorted by their bytes, that start at `start`.
    #[inline(never)]
    fn compare(
        &self,
        mut ids: &[u32],
        haystack: &[u8],
        start: usize,
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let bytes = |id| &self.keywords[KeywordId::new(id)];
        let mut text = &haystack[start..];
        // Every prefix of the text is also a prefix of the last keyword that is not above it. So
        // each round reports a match or shortens the text.
        loop {
            let not_above = ids.partition_point(|&id| bytes(id) <= text);
            let Some((&id, earlier)) = ids[..not_above].split_last() else {
                return ControlFlow::Continue(());
            };
            let keyword = bytes(id);
            if text.starts_with(keyword) {
                on_match(Match::new(id as usize, start..start + keyword.len()))?;
            } else if !earlier.is_empty() {
                text = &text[..keyword.iter().zip(text).take_while(|(a, b)| a == b).count()];
            }
            ids = earlier;
        }
    }
}

/// Keywords of similar length, hashed by as many leading bytes as the shortest of them has.
#[derive(Clone, Debug)]
struct Group {
    key_len: usize,
    /// The `key_len` low bytes of a head.
    key_mask: u128,
    /// A bit for each value of `hash >> bitmap_shift`, set if a keyword has it.
    bitmap: Table<u64>,
    bitmap_shift: u32,
    /// Ascending.
    hashes: Table<u32>,
    /// The keyword of each hash. Those of equal hashes are in the order of their bytes.
    ids: Table<u32>,
}

impl Group {
    fn new(keywords: &KeywordSet, members: &[KeywordId]) -> Option<Self> {
        let shortest = members.iter().map(|&id| keywords[id].len()).min()?;
        let key_len = shortest.min(MAX_KEY);
        let key_mask = u128::MAX >> (8 * (MAX_KEY - key_len));
        let hash_of = |id| hash(head(keywords.as_bytes(), keywords.span(id).start) & key_mask);
        let mut entries: Vec<_> = members.iter().map(|&id| (hash_of(id), id)).collect();
        entries.sort_unstable_by(|a, b| {
            (a.0.cmp(&b.0)).then_with(|| keywords[a.1].cmp(&keywords[b.1]))
        });
        let (hashes, ids): (Vec<u32>, Vec<u32>) = entries
            .into_iter()
            .map(|(hash, id)| (hash, u32::from(id)))
            .unzip();

        let bits = (hashes.len() as u64 * BITS_PER_KEYWORD)
            .clamp(1 << 16, 1 << u32::BITS)
            .next_power_of_two();
        let bitmap_shift = u32::BITS - bits.ilog2();
        let mut bitmap = vec![0_u64; (bits / 64) as usize];
        for bit in hashes.iter().map(|hash| hash >> bitmap_shift) {
            bitmap[bit as usize / 64] |= 1 << (bit % 64);
        }
        Some(Self {
            key_len,
            key_mask,
            bitmap: bitmap.into(),
            bitmap_shift,
            hashes: hashes.into(),
            ids: ids.into(),
        })
    }

    fn memory_usage(&self) -> usize {
        self.bitmap.memory_usage() + self.hashes.memory_usage() + self.ids.memory_usage()
    }

    /// The keywords with the hash of a text that has this head and is `len` bytes long.
    #[inline(always)]
    fn with_hash_of(&self, head: u128, len: usize) -> &[u32] {
        let hash = hash(head & self.key_mask);
        let bit = hash >> self.bitmap_shift;
        if self.bitmap[bit as usize / 64] >> (bit % 64) & 1 == 0 || len < self.key_len {
            return &[];
        }
        self.search(hash)
    }

    #[inline(never)]
    fn search(&self, hash: u32) -> &[u32] {
        let first = self.hashes.partition_point(|&other| other < hash);
        // Most runs are empty or of one keyword, and need no second search.
        let run = match &self.hashes[first..] {
            run @ [_, second, ..] if *second == hash => run.partition_point(|&other| other == hash),
            rest => usize::from(rest.first() == Some(&hash)),
        };
        &self.ids[first..first + run]
    }
}

/// The `MAX_KEY` bytes from `start`, the first in the low bits.
#[inline(always)]
fn head(bytes: &[u8], start: usize) -> u128 {
    u128::from_le_bytes(padded(bytes, start))
}

/// Two multiplications cost no more than rolling a hash, and need no previous position.
#[inline(always)]
fn hash(key: u128) -> u32 {
    let high = ((key >> 64) as u64).wrapping_mul(GOLDEN).rotate_left(32);
    ((key as u64 ^ high).wrapping_mul(GOLDEN) >> 32) as u32
}
