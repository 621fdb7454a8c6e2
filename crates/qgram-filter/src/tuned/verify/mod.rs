//! The last stage: a hash table from windows to keywords, and the comparison with the text.

mod build;

use std::ops::ControlFlow;

use bytemuck::{Pod, Zeroable};
use fca_core::keyword::{KeywordId, KeywordSet, Match};
use fca_core::table::{Table, TableReader, TableWriter};

use super::bloom::Log2;
use super::hash::{self, Seed, Shape, word_at};
use super::kernel::{Block, Room, prefetch};
use super::meter::{self, Meter, Stop, Work};

/// Candidates are verified this many at a time, so that their cache misses overlap.
const BATCH: usize = 128;

/// The longest keyword that a [glance](super::glance) compares.
const GLANCED: usize = 128;

/// What a scan works on.
pub(super) struct Search<'a> {
    /// The keywords' bytes.
    pub(super) keywords: &'a [u8],
    pub(super) haystack: &'a [u8],
    /// A bit for each tier whose last block had too many marks for the direct way.
    pub(super) busy: u64,
    pub(super) meter: &'a mut Meter,
    pub(super) on_match: &'a mut dyn FnMut(Match) -> ControlFlow<()>,
}

/// A keyword, with all that a comparison needs in one cache line.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Entry {
    keyword: u32,
    /// Where the keyword lies among all the keywords' bytes.
    start: u32,
    len: u32,
    /// Where the window lies in the keyword.
    offset: u16,
    /// See [`tag`].
    tag: u16,
}

impl Entry {
    /// Whether the tag agrees with the text from `start` on, if the keyword fits there.
    #[inline(always)]
    fn is_likely(&self, hash_bits: u16, haystack: &[u8], start: usize) -> Option<bool> {
        let last = start.wrapping_add(self.len as usize).wrapping_sub(1);
        Some(self.tag == tag(hash_bits, *haystack.get(start)?, *haystack.get(last)?))
    }

    /// Reports the keyword if it occurs at `start`, where it fits.
    #[inline(always)]
    fn compare(&self, start: usize, search: &mut Search<'_>) -> ControlFlow<()> {
        search.meter.charge(meter::comparison(self.len as usize));
        let span = start..start + self.len as usize;
        if search.haystack[span.clone()] == search.keywords[self.start as usize..][..span.len()] {
            (search.on_match)(Match::new(self.keyword as usize, span))?;
        }
        ControlFlow::Continue(())
    }
}

/// Rejects both other windows in the bucket and other words round the same window, before the
/// keyword's bytes are fetched.
#[inline(always)]
fn tag(hash_bits: u16, first: u8, last: u8) -> u16 {
    hash_bits ^ u16::from_le_bytes([first, last])
}

/// Bits that neither the bucket nor the window filter uses.
#[inline(always)]
fn spare_bits(hash: u64) -> u16 {
    (hash >> 16) as u16
}

/// A window in the text, and the entries still to try there.
#[derive(Clone, Copy)]
struct Candidate {
    next: u32,
    end: u32,
    at: u16,
    hash_bits: u16,
}

#[derive(Clone)]
pub(super) struct Verifier {
    size: Log2,
    /// Bucket `b` is `entries[bounds[b]..bounds[b + 1]]`.
    bounds: Table<u32>,
    entries: Table<Entry>,
}

impl Verifier {
    pub(super) fn write_tables<'a>(&'a self, tables: &mut TableWriter<'a>) {
        tables.table(&self.bounds);
        tables.table(&self.entries);
    }

    /// `None` if any bucket or entry points outside its table.
    pub(super) fn read_tables(
        keywords: &KeywordSet,
        window: Shape,
        tables: &mut TableReader,
    ) -> Option<Self> {
        let (bounds, entries) = (tables.table::<u32>()?, tables.table::<Entry>()?);
        let size = Log2::exactly(bounds.len().checked_sub(1)?)?;
        let (count, longest, bytes) = (
            keywords.len(),
            keywords.max_len(),
            keywords.as_bytes().len(),
        );
        let sound = |entry: &Entry| {
            let (start, len) = (entry.start as usize, entry.len as usize);
            ((entry.keyword as usize) < count)
                & (usize::from(entry.offset) + window.len() <= len)
                & (len <= longest)
                & (start.saturating_add(len) <= bytes)
        };
        let within = bounds.iter().copied().max()? as usize <= entries.len();
        (within && entries.iter().all(sound)).then_some(Self {
            size,
            bounds,
            entries,
        })
    }

    /// Each keyword with its window's offset in it.
    pub(super) fn window_offsets(&self) -> impl Iterator<Item = (KeywordId, u16)> {
        self.entries
            .iter()
            .map(|entry| (KeywordId::new(entry.keyword), entry.offset))
    }

    /// Where the windows lie among all the keywords' bytes.
    pub(super) fn window_starts(&self) -> impl Iterator<Item = usize> + Clone {
        self.entries
            .iter()
            .map(|entry| entry.start as usize + usize::from(entry.offset))
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn memory_usage(&self) -> usize {
        self.bounds.memory_usage() + self.entries.memory_usage()
    }

    /// Whether a keyword occurs with its window, which has this hash, at `at`. Each one tried uses
    /// up a try, and long ones are passed over.
    #[inline(always)]
    pub(super) fn matches_at(
        &self,
        hash: u64,
        keywords: &[u8],
        (haystack, at): (&[u8], usize),
        tries: &mut usize,
    ) -> bool {
        self.bucket(hash).iter().take(*tries).any(
            #[inline(always)]
            |entry| {
                *tries -= 1;
                let (start, len) = (at.wrapping_sub(entry.offset.into()), entry.len as usize);
                let text = haystack.get(start..).and_then(|rest| rest.get(..len));
                text.is_some_and(|text| match len {
                    // A call would take longer than the comparison.
                    1..=8 => {
                        (word_at(haystack, start) ^ word_at(keywords, entry.start as usize))
                            << (64 - 8 * len)
                            == 0
                    }
                    ..=GLANCED => *text == keywords[entry.start as usize..][..len],
                    _ => false,
                })
            },
        )
    }

    #[inline(always)]
    fn bucket(&self, hash: u64) -> &[Entry] {
        let slot = self.size.slot(hash);
        let bounds = self.bounds[slot] as usize..self.bounds[slot + 1] as usize;
        self.entries.get(bounds).unwrap_or_default()
    }

    /// Reports the keywords whose window, which has this hash, lies at `at` in the haystack.
    #[inline(always)]
    pub(super) fn verify_at(
        &self,
        hash: u64,
        at: usize,
        search: &mut Search<'_>,
    ) -> ControlFlow<Stop> {
        let bucket = self.bucket(hash);
        if !search
            .meter
            .affords(meter::LOOK_UP * (1 + bucket.len() as Work))
        {
            return ControlFlow::Break(Stop::Over(at));
        }
        for entry in bucket {
            let start = at.wrapping_sub(entry.offset.into());
            if entry.is_likely(spare_bits(hash), search.haystack, start) == Some(true) {
                entry.compare(start, search).map_break(|()| Stop::Asked)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// Reports the keywords whose windows lie at these offsets of the block, which starts at `base`
    /// in the haystack.
    pub(super) fn verify<const WORDS: usize>(
        &self,
        window: Shape,
        (base, block): (usize, Block<'_>),
        starts: &[u16],
        search: &mut Search<'_>,
    ) -> ControlFlow<Stop> {
        let mut room = Room::<Candidate, BATCH>::new();
        for batch in starts.chunks(BATCH) {
            let mut list = room.list();
            for &at in batch {
                let words = window.read_at::<WORDS>(block.bytes(), at.into());
                let hash = hash::wide(words, Seed::WINDOW);
                let bucket = self.size.slot(hash);
                let (next, end) = (self.bounds[bucket], self.bounds[bucket + 1]);
                prefetch(&self.entries, next as usize);
                let candidate = Candidate {
                    next,
                    end,
                    at,
                    hash_bits: spare_bits(hash),
                };
                list.push_if(candidate, (next < end) & (usize::from(at) < block.starts()));
            }
            let mut candidates = list.finish();
            // A batch is never interrupted, so it is paid for, and perhaps declined, beforehand.
            let tries: Work = candidates
                .iter()
                .map(|it| Work::from(it.end - it.next))
                .sum();
            if !search
                .meter
                .affords(meter::LOOK_UP * (batch.len() as Work + tries))
            {
                return ControlFlow::Break(Stop::Over(base + usize::from(batch[0])));
            }
            while !candidates.is_empty() {
                let left = self
                    .try_next_entries(base, candidates, search)
                    .map_break(|()| Stop::Asked)?;
                candidates = &mut candidates[..left];
            }
        }
        ControlFlow::Continue(())
    }

    /// Tries one entry for each candidate. Those with more to try move to the front, and are counted.
    ///
    /// Going round by round, not bucket by bucket, saves a mispredicted branch for each bucket.
    #[inline(always)]
    fn try_next_entries(
        &self,
        base: usize,
        candidates: &mut [Candidate],
        search: &mut Search<'_>,
    ) -> ControlFlow<(), usize> {
        let (haystack, entries) = (search.haystack, &*self.entries);
        let mut room = Room::<(&Entry, usize), BATCH>::new();
        let mut likely = room.list();
        let mut left = 0;
        for index in 0..candidates.len() {
            let mut candidate = candidates[index];
            let entry = &entries[candidate.next as usize];
            let start = (base + usize::from(candidate.at)).wrapping_sub(entry.offset.into());
            if let Some(is_likely) = entry.is_likely(candidate.hash_bits, haystack, start) {
                likely.push_if((entry, start), is_likely);
            }
            candidate.next += 1;
            candidates[left] = candidate;
            left += usize::from(candidate.next < candidate.end);
        }
        let likely = likely.finish();
        for (entry, _) in &*likely {
            prefetch(search.keywords, entry.start as usize);
        }
        for &(entry, start) in &*likely {
            entry.compare(start, search)?;
        }
        ControlFlow::Continue(left)
    }
}
