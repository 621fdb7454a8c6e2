//! The kernel for a [`Lone`] keyword.

use std::ops::Range;

use super::Vectors;
use super::columns::{FindFirst, Pass};
use crate::tuned::kernel::Marked;
use crate::tuned::lone::Lone;

/// The first of these starts that pass the taps.
#[inline(always)]
pub(in crate::tuned::kernel) fn lone<V: Vectors>(
    v: V,
    lone: &Lone,
    text: &[u8],
    starts: Range<usize>,
) -> Marked {
    match (lone.keyword_len(), lone.ignores_case()) {
        (1, false) => with_taps::<V, 1, false>(v, lone, text, starts),
        (2, false) => with_taps::<V, 2, false>(v, lone, text, starts),
        (_, false) => with_taps::<V, 3, false>(v, lone, text, starts),
        (_, true) => with_taps::<V, 3, true>(v, lone, text, starts),
    }
}

#[inline(always)]
fn with_taps<V: Vectors, const TAPS: usize, const FOLDS: bool>(
    v: V,
    lone: &Lone,
    text: &[u8],
    starts: Range<usize>,
) -> Marked {
    v.run(
        #[inline(always)]
        move || {
            let (mut offsets, mut wanted, mut ignored) =
                ([0; TAPS], [v.splat(0); TAPS], [v.splat(0); TAPS]);
            for (index, tap) in lone.taps[..TAPS].iter().enumerate() {
                offsets[index] = usize::from(tap.offset);
                wanted[index] = v.splat(u32::from_le_bytes([tap.wanted; 4]));
                ignored[index] = v.splat(u32::from_le_bytes([tap.ignored; 4]));
            }
            FindFirst { text, starts }.run(
                v,
                offsets,
                #[inline(always)]
                |text| {
                    let mut equal = v.splat(u32::MAX);
                    for tap in 0..TAPS {
                        let bytes = if FOLDS {
                            v.or(text[tap], ignored[tap])
                        } else {
                            text[tap]
                        };
                        equal = v.and(equal, v.equal_bytes(bytes, wanted[tap]));
                    }
                    equal
                },
            )
        },
    )
}
