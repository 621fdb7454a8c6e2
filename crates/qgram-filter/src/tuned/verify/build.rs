//! Choosing the keywords' windows, and filling the hash table.

use bytemuck::{Pod, Zeroable};
use fca_core::keyword::{KeywordId, KeywordSet};
use fca_core::table::{Table, TableMut, prefetch};

use super::{Entry, Verifier, spare_bits, tag};
use crate::tuned::bloom::{AHEAD, Log2};
use crate::tuned::hash::{self, Seed, Shape};
use crate::tuned::rarity::{OFFSETS, Rarity};

/// A keyword looks for another window when its bucket already holds this many. Chance alone fills
/// one bucket in 100,000 so far; keywords that share a window do it at once.
const CROWDED: u32 = 8;

/// The window chosen for a keyword.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(in crate::tuned) struct Placed {
    pub(in crate::tuned) hash: u64,
    keyword_start: u32,
    offset: u32,
}

impl Placed {
    /// Where the window lies among all the keywords' bytes.
    pub(in crate::tuned) fn window_start(&self) -> usize {
        (self.keyword_start + self.offset) as usize
    }
}

impl Verifier {
    /// Chooses each keyword's window, and sorts the keywords by its hash.
    pub(in crate::tuned) fn build<const WORDS: usize>(
        keywords: &KeywordSet,
        ids: &[KeywordId],
        window: Shape,
        rarity: &mut Rarity,
    ) -> (Self, Table<Placed>) {
        let bytes = keywords.as_bytes();
        let place = |start: usize, offset: usize| Placed {
            hash: hash::wide(window.read_at::<WORDS>(bytes, start + offset), Seed::WINDOW),
            keyword_start: start as u32,
            offset: offset as u32,
        };
        // Three short loops overlap their cache misses better than one long one.
        let mut table = TableMut::zeroed(ids.len());
        let placed: &mut [Placed] = &mut table;
        for (placed, &id) in placed.iter_mut().zip(ids) {
            let offset = rarity.rarest_window(&keywords[id], window.len());
            *placed = place(keywords.span(id).start, offset);
        }

        let size = Log2::at_least(ids.len());
        let mut bounds = TableMut::zeroed(size.slots() + 1);
        let counts: &mut [u32] = &mut bounds;
        let slot_at =
            |placed: &[Placed], index: usize| size.slot(placed[index.min(ids.len() - 1)].hash);
        for (index, &id) in ids.iter().enumerate() {
            prefetch(counts, slot_at(placed, index + AHEAD));
            let placed = &mut placed[index];
            if counts[size.slot(placed.hash)] >= CROWDED {
                let span = keywords.span(id);
                let offsets = 0..OFFSETS.min(span.len() - window.len() + 1);
                let others = offsets.map(|offset| place(span.start, offset));
                let emptiest = others.min_by_key(|other| counts[size.slot(other.hash)]);
                *placed = emptiest.unwrap_or(*placed);
            }
            counts[size.slot(placed.hash)] += 1;
        }
        let mut total = 0;
        for count in counts.iter_mut() {
            total += *count;
            *count = total;
        }

        // Each bucket fills from its end, which leaves its bound at its start.
        let mut entries = TableMut::zeroed(ids.len());
        let slots: &mut [Entry] = &mut entries;
        for (index, &id) in ids.iter().enumerate() {
            prefetch(counts, slot_at(placed, index + AHEAD));
            prefetch(
                slots,
                (counts[slot_at(placed, index + AHEAD / 2)] as usize).wrapping_sub(1),
            );
            let placed = &placed[index];
            let (keyword, bound) = (&keywords[id], &mut counts[size.slot(placed.hash)]);
            *bound -= 1;
            slots[*bound as usize] = Entry {
                keyword: id.into(),
                start: placed.keyword_start,
                len: keyword.len() as u32,
                offset: placed.offset as u16,
                tag: tag(
                    spare_bits(placed.hash),
                    keyword[0],
                    keyword[keyword.len() - 1],
                ),
            };
        }
        let verifier = Self {
            size,
            bounds: bounds.freeze(),
            entries: entries.freeze(),
        };
        (verifier, table.freeze())
    }
}
