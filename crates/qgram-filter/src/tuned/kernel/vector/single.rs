//! The kernel for a [`SingleKeyword`] keyword.

use std::ops::Range;

use super::Vectors;
use super::columns::{FindFirst, Pass};
use crate::tuned::kernel::Marked;
use crate::tuned::single::SingleKeyword;

/// The first of these starts that pass the columns.
#[inline(always)]
pub(in crate::tuned::kernel) fn single<V: Vectors>(
    v: V,
    single: &SingleKeyword,
    text: &[u8],
    starts: Range<usize>,
) -> Marked {
    match (single.keyword_len(), !single.is_exact()) {
        (1, false) => with_columns::<V, 1, false>(v, single, text, starts),
        (2, false) => with_columns::<V, 2, false>(v, single, text, starts),
        (_, false) => with_columns::<V, 3, false>(v, single, text, starts),
        (_, true) => with_columns::<V, 3, true>(v, single, text, starts),
    }
}

#[inline(always)]
fn with_columns<V: Vectors, const COLUMNS: usize, const FOLDS: bool>(
    v: V,
    single: &SingleKeyword,
    text: &[u8],
    starts: Range<usize>,
) -> Marked {
    v.run(
        #[inline(always)]
        move || {
            let (mut offsets, mut wanted, mut ignored) =
                ([0; COLUMNS], [v.splat(0); COLUMNS], [v.splat(0); COLUMNS]);
            for (index, column) in single.columns[..COLUMNS].iter().enumerate() {
                offsets[index] = usize::from(column.offset);
                wanted[index] = v.splat(u32::from_le_bytes([column.wanted; 4]));
                ignored[index] = v.splat(u32::from_le_bytes([column.ignored; 4]));
            }
            FindFirst { text, starts }.run(
                v,
                offsets,
                #[inline(always)]
                |text| {
                    let mut equal = v.splat(u32::MAX);
                    for column in 0..COLUMNS {
                        let bytes = if FOLDS {
                            v.or(text[column], ignored[column])
                        } else {
                            text[column]
                        };
                        equal = v.and(equal, v.equal_bytes(bytes, wanted[column]));
                    }
                    equal
                },
            )
        },
    )
}
