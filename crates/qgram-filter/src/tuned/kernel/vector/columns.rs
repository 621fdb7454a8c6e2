//! The sieves that decide each start from the text's bytes at a few offsets, and the two loops
//! that run them: one marks a whole block, and the other stops at the first marks.

use std::ops::Range;

use super::Vectors;
use crate::tuned::hash::LONGEST;
use crate::tuned::kernel::{BLOCK, Block, Marked, Marks, prefetch};
use crate::tuned::sieve::{Comparison, PairSieve, Reading};

/// A loop over the text.
pub(in crate::tuned::kernel) trait Pass {
    type Outcome;

    /// `test` takes the text at each offset, and gives a byte other than zero for a start that
    /// passes. The offsets are below [`LONGEST`].
    fn run<V: Vectors, const N: usize>(
        self,
        v: V,
        offsets: [usize; N],
        test: impl Fn([V::Vector; N]) -> V::Vector,
    ) -> Self::Outcome;
}

#[inline(always)]
pub(in crate::tuned::kernel) fn pairs<V: Vectors, P: Pass>(
    v: V,
    sieve: &PairSieve,
    pass: P,
) -> P::Outcome {
    match sieve.reading {
        Reading::Pairs => by_columns::<V, P, true>(v, sieve, pass),
        Reading::Bytes => by_columns::<V, P, false>(v, sieve, pass),
    }
}

#[inline(always)]
fn by_columns<V: Vectors, P: Pass, const PAIRS: bool>(
    v: V,
    sieve: &PairSieve,
    pass: P,
) -> P::Outcome {
    match sieve.columns.len() {
        2 => pairs_with::<V, P, PAIRS, 2>(v, sieve, pass),
        3 => pairs_with::<V, P, PAIRS, 3>(v, sieve, pass),
        4 => pairs_with::<V, P, PAIRS, 4>(v, sieve, pass),
        5 => pairs_with::<V, P, PAIRS, 5>(v, sieve, pass),
        6 => pairs_with::<V, P, PAIRS, 6>(v, sieve, pass),
        _ => pairs_with::<V, P, PAIRS, 8>(v, sieve, pass),
    }
}

#[inline(always)]
fn pairs_with<V: Vectors, P: Pass, const PAIRS: bool, const COLUMNS: usize>(
    v: V,
    sieve: &PairSieve,
    pass: P,
) -> P::Outcome {
    v.run(
        #[inline(always)]
        move || {
            let mut tables = [v.table(&sieve.columns[0].table); COLUMNS];
            let mut offsets = [0; COLUMNS];
            for (index, column) in sieve.columns[..COLUMNS].iter().enumerate() {
                tables[index] = v.table(&column.table);
                offsets[index] = usize::from(column.offset) % LONGEST;
            }
            pass.run(
                v,
                offsets,
                #[inline(always)]
                |text| {
                    let mut buckets = v.splat(u32::MAX);
                    for column in 0..COLUMNS {
                        let found = match PAIRS {
                            true => v.look_up(
                                tables[column],
                                column,
                                text[column],
                                text[(column + 1) % COLUMNS],
                            ),
                            false => v.look_up_ascii(tables[column], text[column]),
                        };
                        buckets = v.and(buckets, found);
                    }
                    buckets
                },
            )
        },
    )
}

/// The byte sieve of a single window.
#[inline(always)]
pub(in crate::tuned::kernel) fn bytes<V: Vectors, P: Pass>(
    v: V,
    Comparison { offsets, wanted }: Comparison<'_>,
    pass: P,
) -> P::Outcome {
    v.run(
        #[inline(always)]
        move || {
            let word = |index: usize| bytemuck::cast::<_, [u32; 4]>(wanted[index])[0];
            let [x, y, z] = [v.splat(word(0)), v.splat(word(1)), v.splat(word(2))];
            pass.run(
                v,
                offsets.map(|offset| usize::from(offset) % LONGEST),
                #[inline(always)]
                |[a, b, c]| {
                    let front = v.and(v.equal_bytes(a, x), v.equal_bytes(b, y));
                    v.and(front, v.equal_bytes(c, z))
                },
            )
        },
    )
}

/// # Safety
///
/// A vector's bytes can be read at each offset from `address`.
#[inline(always)]
unsafe fn load<V: Vectors, const N: usize>(
    v: V,
    address: *const u8,
    offsets: [usize; N],
) -> [V::Vector; N] {
    let mut text = [v.splat(0); N];
    for (text, offset) in text.iter_mut().zip(offsets) {
        // SAFETY: the caller vouches for the bytes.
        *text = unsafe { v.load(address.add(offset)) };
    }
    text
}

/// Marks every start of a block that passes.
pub(in crate::tuned::kernel) struct MarkAll<'a> {
    pub(in crate::tuned::kernel) block: Block<'a>,
    pub(in crate::tuned::kernel) marks: &'a mut Marks,
}

impl Pass for MarkAll<'_> {
    type Outcome = ();

    #[inline(always)]
    fn run<V: Vectors, const N: usize>(
        self,
        v: V,
        offsets: [usize; N],
        test: impl Fn([V::Vector; N]) -> V::Vector,
    ) {
        let Self { block, marks } = self;
        for (index, word) in marks.words_mut(block.starts()).iter_mut().enumerate() {
            prefetch(block.bytes(), 64 * index + BLOCK);
            let mut passed = 0;
            for part in (0..64).step_by(V::BYTES) {
                let address = block.address(64 * index + part, LONGEST + V::BYTES);
                // SAFETY: the word's first start is in the block, and this ends within 96 bytes.
                passed |= v.nonzero_bytes(test(unsafe { load(v, address, offsets) })) << part;
            }
            *word = passed;
        }
    }
}

/// Finds the first starts that pass. It reads nothing outside their windows.
pub(in crate::tuned::kernel) struct FindFirst<'a> {
    pub(in crate::tuned::kernel) text: &'a [u8],
    pub(in crate::tuned::kernel) starts: Range<usize>,
}

impl Pass for FindFirst<'_> {
    type Outcome = Marked;

    #[inline(always)]
    fn run<V: Vectors, const N: usize>(
        self,
        v: V,
        offsets: [usize; N],
        test: impl Fn([V::Vector; N]) -> V::Vector,
    ) -> Marked {
        let (text, mut first, end) = (self.text, self.starts.start, self.starts.end);
        let farthest = offsets.into_iter().fold(0, usize::max);
        assert!(first <= end && end <= text.len() && farthest <= text.len() - end);
        // Stepping back once keeps the first offset's loads from straddling cache lines.
        let mut back = (text.as_ptr().addr() + first + offsets[0]) % V::BYTES;
        while end - first >= 64 {
            prefetch(text, first + BLOCK);
            let mut parts = [v.splat(0); 2];
            for (index, part) in parts.iter_mut().enumerate().take(64 / V::BYTES) {
                // SAFETY: these starts lie before `end`, so by the assertion they have their bytes.
                *part = test(unsafe { load(v, text.as_ptr().add(first + 32 * index), offsets) });
            }
            if v.nonzero_bytes(v.or(parts[0], parts[1])) != 0 {
                let bits = v.nonzero_bytes(parts[0]) | v.nonzero_bytes(parts[1]) << 32;
                return Marked { first, bits };
            }
            first += 64 - std::mem::take(&mut back);
        }
        while first < end {
            let len = (end - first).min(V::BYTES);
            // SAFETY: as above.
            let part = unsafe { v.load_parts(text.as_ptr().add(first), offsets, len) };
            let bits = v.part_bits(v.nonzero_bytes(test(part)), len);
            if bits != 0 {
                return Marked { first, bits };
            }
            first += len;
        }
        Marked::NONE
    }
}
