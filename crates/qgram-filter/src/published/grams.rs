//! How a filter cuts text into q-grams, and which slot of its table each one has.

use fca_core::keyword::KeywordSet;

use super::GramLengthError;

/// A q-gram is read as one 64-bit word.
const MAX_Q: usize = 8;
/// A window's positions are the bits of one 32-bit word.
const MAX_POSITIONS: usize = 32;
/// How many times the possible q-grams, and the slots, should outnumber the keywords' q-grams.
const SPARSENESS: usize = 4;
/// Past this many slots, cache misses cost more than collisions, unless the keywords fill them.
const CACHED_SLOTS: usize = 1 << 21;
const MIN_SLOTS: usize = 1 << 16;
const MAX_SLOTS: usize = 1 << 26;

/// 2⁶⁴ over the golden ratio: a product's top bits depend on every bit of the other factor.
pub(super) const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

/// The `N` bytes from `at`, with zeros for those past the end.
#[inline(always)]
pub(super) fn padded<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    #[cold]
    fn pad<const N: usize>(rest: &[u8]) -> [u8; N] {
        let mut chunk = [0; N];
        chunk[..rest.len()].copy_from_slice(rest);
        chunk
    }
    let rest = &bytes[at..];
    rest.first_chunk().copied().unwrap_or_else(|| pad(rest))
}

/// A filter's view of its keywords: each starts with a window of overlapping q-grams.
#[derive(Clone, Copy, Debug)]
pub(super) struct Grams {
    q: usize,
    positions: usize,
    /// The q low bytes of a word.
    mask: u64,
    multiplier: u64,
    shift: u32,
    slots: usize,
}

impl Grams {
    /// Takes the least q at which most q-grams over the keywords' alphabet are in no window. A
    /// greater q would filter little better, and leave fewer positions to skip over.
    pub(super) fn choose(keywords: &KeywordSet) -> Self {
        let alphabet = effective_alphabet(keywords);
        let longest = keywords.min_len().clamp(1, MAX_Q);
        let is_sparse = |&q: &usize| {
            let taken = keywords.len() as f64 * positions(keywords, q) as f64;
            alphabet.powi(q as i32) >= taken * SPARSENESS as f64
        };
        Self::new(keywords, (1..longest).find(is_sparse).unwrap_or(longest))
    }

    pub(super) fn with_q(keywords: &KeywordSet, q: usize) -> Result<Self, GramLengthError> {
        let shortest = keywords.min_len();
        if !(1..=MAX_Q).contains(&q) {
            Err(GramLengthError::OutOfRange { q, max: MAX_Q })
        } else if q > shortest && !keywords.is_empty() {
            Err(GramLengthError::LongerThanKeyword { q, shortest })
        } else {
            Ok(Self::new(keywords, q))
        }
    }

    fn new(keywords: &KeywordSet, q: usize) -> Self {
        let positions = positions(keywords, q);
        let per_position = keywords.len().saturating_mul(SPARSENESS);
        let wanted = per_position.saturating_mul(positions).min(CACHED_SLOTS);
        let slots = wanted.max(per_position).clamp(MIN_SLOTS, MAX_SLOTS);
        let gram_bits = 8 * q as u32;
        let slot_bits = slots.next_power_of_two().ilog2().min(gram_bits);
        // Where the table has room for every q-gram, each is its own slot.
        let (multiplier, shift) = if slot_bits == gram_bits {
            (1, 0)
        } else {
            (GOLDEN, 64 - slot_bits)
        };
        Self {
            q,
            positions,
            mask: u64::MAX >> (64 - gram_bits),
            multiplier,
            shift,
            slots: 1 << slot_bits,
        }
    }

    pub(super) fn q(&self) -> usize {
        self.q
    }

    /// The number of q-grams in a window: at least 1.
    pub(super) fn positions(&self) -> usize {
        self.positions
    }

    /// The length of a table.
    pub(super) fn slots(&self) -> usize {
        self.slots
    }

    /// The number of offsets at which a whole window lies in the haystack.
    pub(super) fn windows_in(&self, haystack: &[u8]) -> usize {
        (haystack.len() + 1).saturating_sub(self.positions + self.q - 1)
    }

    /// The slot of the q-gram that starts at `at`.
    #[inline(always)]
    pub(super) fn slot(&self, bytes: &[u8], at: usize) -> usize {
        let gram = u64::from_le_bytes(padded(bytes, at)) & self.mask;
        (gram.wrapping_mul(self.multiplier) >> self.shift) as usize
    }

    /// Calls `visit` with the slot and position of each q-gram in each keyword's window.
    pub(super) fn for_each(&self, keywords: &KeywordSet, mut visit: impl FnMut(usize, usize)) {
        // Reading from the whole buffer spares the padding at each keyword's end.
        let bytes = keywords.as_bytes();
        for start in keywords.ids().map(|id| keywords.span(id).start) {
            for position in 0..self.positions {
                visit(self.slot(bytes, start + position), position);
            }
        }
    }
}

fn positions(keywords: &KeywordSet, q: usize) -> usize {
    (keywords.min_len().saturating_sub(q) + 1).min(MAX_POSITIONS)
}

/// The size of the uniform alphabet in which two bytes are as often equal as in the keywords'
/// windows. Unlike a count of distinct bytes, it is not inflated by a few rare ones.
fn effective_alphabet(keywords: &KeywordSet) -> f64 {
    let window = keywords.min_len().min(MAX_POSITIONS);
    let mut counts = [0_u32; 256];
    for &byte in keywords.iter().flat_map(|keyword| &keyword[..window]) {
        counts[usize::from(byte)] += 1;
    }
    let total = (keywords.len() * window) as f64;
    let equal_pairs: f64 = counts.iter().map(|&count| f64::from(count).powi(2)).sum();
    total * total / equal_pairs.max(1.0)
}
