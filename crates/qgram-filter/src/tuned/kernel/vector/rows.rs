//! The kernels for windows at scattered places: loading their bytes, and probing their hashes.

use std::ops::Range;

use super::Vectors;
use super::probes::probe_all;
use crate::tuned::bloom::Bloom;
use crate::tuned::kernel::rows::{Columns, PLACES};

/// Fills the columns for whole vectors of rows that lie inside the text, and says which those are.
#[inline(always)]
pub(in crate::tuned::kernel) fn load_rows<V: Vectors>(
    v: V,
    text: &[u8],
    origin: isize,
    offsets: &[u16],
    columns: &mut Columns,
) -> Range<usize> {
    if offsets.len() < V::LANES {
        return 0..0;
    }
    let is_outside =
        |offset: &&u16| !(0..=text.len() as isize - 16).contains(&(origin + **offset as isize));
    let first = offsets.iter().take_while(is_outside).count();
    let end = offsets.len() - offsets[first..].iter().rev().take_while(is_outside).count();
    if end - first < V::LANES {
        return 0..0;
    }
    v.run(
        #[inline(always)]
        || {
            let (least, most) = (offsets[first..end].iter())
                .fold((u16::MAX, 0), |(least, most), &it| {
                    (it.min(least), it.max(most))
                });
            assert!(!is_outside(&&least) && !is_outside(&&most) && end <= PLACES);
            // The last vector overlaps the one before it.
            for index in (first..end)
                .step_by(V::LANES)
                .map(|index| index.min(end - V::LANES))
            {
                // SAFETY: by the assertion, each row lies in the text, and the lanes in the columns.
                unsafe {
                    let rows = v.load_rows(
                        text.as_ptr().wrapping_offset(origin),
                        offsets.as_ptr().add(index),
                    );
                    for (column, words) in columns.iter_mut().zip(rows) {
                        column
                            .as_mut_ptr()
                            .add(index)
                            .cast::<V::Vector>()
                            .write_unaligned(words);
                    }
                }
            }
        },
    );
    first..end
}

/// Writes a bit for each hash: whether the filter may hold it. They fill whole vectors.
#[inline(always)]
pub(in crate::tuned::kernel) fn sift<V: Vectors>(
    v: V,
    bloom: &Bloom,
    hashes: &[u32],
    passed: &mut [u64],
) {
    let passed = &mut bytemuck::cast_slice_mut(passed)[..hashes.len() / V::LANES * (V::LANES / 8)];
    v.run(
        #[inline(always)]
        move || {
            probe_all(
                v,
                bloom,
                false,
                passed,
                #[inline(always)]
                move |index| {
                    // SAFETY: there are as many vectors of hashes as of bits.
                    unsafe { v.load(hashes.as_ptr().add(index * V::LANES).cast()) }
                },
            )
        },
    );
}
