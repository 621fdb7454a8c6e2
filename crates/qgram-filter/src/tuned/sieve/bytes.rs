//! The sieve for a handful of keywords: it compares three bytes of each with the text, in loops that
//! the compiler turns into whatever vectors the target has. A single window has a vector kernel too.

use super::rarest_offsets;
use crate::tuned::hash::Shape;
use crate::tuned::kernel::{Block, Marks};

/// The width of NEON's and SSE2's vectors.
const LANES: usize = 16;
const COMPARED: usize = 3;

#[derive(Clone)]
pub(in crate::tuned) struct ByteSieve {
    offsets: [u8; COMPARED],
    /// Each window's bytes at the offsets, each repeated to fill a vector.
    wanted: Box<[[[u8; LANES]; COMPARED]]>,
}

/// One window's bytes, and where they lie in it.
pub(in crate::tuned) struct Comparison<'a> {
    pub(in crate::tuned) offsets: &'a [u8; COMPARED],
    pub(in crate::tuned) wanted: &'a [[u8; LANES]; COMPARED],
}

impl ByteSieve {
    pub(super) fn build(window: Shape, windows: &[&[u8]]) -> Self {
        let offsets = rarest_offsets(window, windows, COMPARED);
        let offsets = std::array::from_fn(|index| offsets[index]);
        let wanted = |window: &&[u8]| offsets.map(|at| [window[usize::from(at)]; LANES]);
        Self {
            offsets,
            wanted: windows.iter().map(wanted).collect(),
        }
    }

    pub(super) fn memory_usage(&self) -> usize {
        size_of_val(&*self.wanted)
    }

    /// The only window, if there is just one.
    #[inline(always)]
    pub(in crate::tuned) fn single(&self) -> Option<Comparison<'_>> {
        let offsets = &self.offsets;
        match &*self.wanted {
            [wanted] => Some(Comparison { offsets, wanted }),
            _ => None,
        }
    }

    pub(in crate::tuned) fn mark(&self, block: Block<'_>, marks: &mut Marks) {
        let [a, b, c] = self
            .offsets
            .map(|at| block.bytes()[at.into()..].as_chunks::<64>().0);
        let words = marks.words_mut(block.starts());
        for (((word, a), b), c) in words.iter_mut().zip(a).zip(b).zip(c) {
            let mut hits = [[0; LANES]; 64 / LANES];
            let [a, b, c] = [a, b, c].map(|bytes| bytes.as_chunks::<LANES>().0);
            for [x, y, z] in &self.wanted {
                for (part, hits) in hits.iter_mut().enumerate() {
                    let all = lanes(equal(a[part], *x), equal(b[part], *y), |a, b| a & b);
                    let all = lanes(all, equal(c[part], *z), |a, b| a & b);
                    *hits = lanes(*hits, all, |a, b| a | b);
                }
            }
            let hits = hits.as_flattened();
            *word = if hits.iter().fold(0, |any, hit| any | hit) == 0 {
                0
            } else {
                to_bits(hits)
            };
        }
    }
}

#[inline(always)]
fn lanes(mut a: [u8; LANES], b: [u8; LANES], combine: impl Fn(u8, u8) -> u8) -> [u8; LANES] {
    for lane in 0..LANES {
        a[lane] = combine(a[lane], b[lane]);
    }
    a
}

#[inline(always)]
fn equal(a: [u8; LANES], b: [u8; LANES]) -> [u8; LANES] {
    lanes(a, b, |a, b| if a == b { 0xff } else { 0 })
}

/// One bit for each byte, which is 0 or 255.
#[inline(never)]
fn to_bits(hits: &[u8]) -> u64 {
    hits.as_chunks().0.iter().rev().fold(0, |bits, eight| {
        // Byte i keeps bit i, and the product sums all eight bytes in the top one.
        let spread = u64::from_le_bytes(*eight) & 0x8040_2010_0804_0201;
        bits << 8 | spread.wrapping_mul(0x0101_0101_0101_0101) >> 56
    })
}
