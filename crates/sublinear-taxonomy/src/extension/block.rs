//! Blocks (q-grams) of up to eight bytes, as numbers and as slots of a table.

/// A block is taken from the text with one load of this many bytes.
pub(super) const LONGEST: usize = 8;

/// The last eight bytes, the very last in the top place. Zeros stand for missing ones.
#[inline]
pub(super) fn last_word(bytes: &[u8]) -> u64 {
    match bytes.last_chunk() {
        Some(&word) => u64::from_le_bytes(word),
        None => short_word(bytes),
    }
}

#[cold]
fn short_word(bytes: &[u8]) -> u64 {
    bytes
        .iter()
        .fold(0, |word, &byte| word >> 8 | u64::from(byte) << 56)
}

/// Maps blocks of one length to the slots of a table.
#[derive(Clone, Copy)]
pub(super) struct BlockHash {
    len: usize,
    multiplier: u64,
    bits: u32,
}

impl BlockHash {
    /// A hash onto at least `slots` slots, or onto one for each block if that is fewer.
    pub(super) fn new(len: usize, slots: usize) -> Self {
        let block_bits = 8 * len as u32;
        let bits = slots.max(256).next_power_of_two().ilog2().min(block_bits);
        let multiplier = if bits == block_bits {
            1 << (u64::BITS - bits)
        } else {
            0x9e37_79b9_7f4a_7c15
        };
        Self {
            len,
            multiplier,
            bits,
        }
    }

    #[inline]
    pub(super) fn block_len(self) -> usize {
        self.len
    }

    pub(super) fn slots(self) -> usize {
        1 << self.bits
    }

    /// The slot of the block that `bytes` ends with.
    #[inline]
    pub(super) fn slot(self, bytes: &[u8]) -> usize {
        (last(self.len, bytes).wrapping_mul(self.multiplier) >> (u64::BITS - self.bits)) as usize
    }
}

/// The block of `len` bytes that `bytes` ends with.
#[inline]
pub(super) fn last(len: usize, bytes: &[u8]) -> u64 {
    last_word(bytes) >> (8 * (LONGEST - len))
}
