//! ASCII's case folding, which leaves every offset as it is, and its white space.

use fca_core::keyword::KeywordSet;
use fca_core::table::{MemoryBudget, NoMemory, prefetch};
use wide::u8x16;

/// The text is fetched this many bytes ahead. Its search comes in bursts, which the CPU's own
/// fetching is slow to follow.
const AHEAD: usize = 2048;

/// The rule, from which every other piece of ASCII folding follows.
#[inline(always)]
pub(super) fn fold_byte(byte: u8) -> u8 {
    byte.to_ascii_lowercase()
}

/// All ones in each lane that holds white space.
#[inline(always)]
pub(super) fn white_space(bytes: u8x16) -> u8x16 {
    let from_tab = bytes - u8x16::splat(b'\t');
    let is_control = from_tab.min(u8x16::splat(b'\r' - b'\t')).simd_eq(from_tab);
    is_control | bytes.simd_eq(u8x16::splat(b' '))
}

/// The keywords in lower case, or `None` if they are so already.
pub(super) fn fold_keywords(
    keywords: &KeywordSet,
    budget: &mut MemoryBudget,
) -> Result<Option<KeywordSet>, NoMemory> {
    let listed = keywords.as_bytes();
    let changes = |bytes: &[u8]| {
        bytes
            .iter()
            .fold(false, |any, &byte| any | (fold_byte(byte) != byte))
    };
    let rewrite = || keywords.rewritten(budget, |bytes| _ = fold(listed, bytes));
    listed.chunks(1024).any(changes).then(rewrite).transpose()
}

/// Writes the text in lower case to a buffer as long, and says whether it was all ASCII.
#[inline]
pub(super) fn fold(text: &[u8], buffer: &mut [u8]) -> bool {
    map(text, buffer, fold_byte)
}

/// The same with any change to each byte.
#[inline(always)]
pub(super) fn map(text: &[u8], buffer: &mut [u8], change: impl Fn(u8) -> u8) -> bool {
    match text.len() {
        16.. => map_by::<16>(text, buffer, change),
        4.. => map_by::<4>(text, buffer, change),
        _ => map_by::<1>(text, buffer, change),
    }
}

/// Goes `N` bytes at a time. The last step overlaps the one before, so that no bytes are left over.
#[inline(always)]
fn map_by<const N: usize>(text: &[u8], buffer: &mut [u8], change: impl Fn(u8) -> u8) -> bool {
    let mut all_bits = [0; N];
    let mut step = |folded: &mut [u8; N], bytes: &[u8; N]| {
        *folded = bytes.map(&change);
        all_bits = std::array::from_fn(|lane| all_bits[lane] | bytes[lane]);
    };
    for (folded, bytes) in buffer.as_chunks_mut().0.iter_mut().zip(text.as_chunks().0) {
        prefetch(bytes, AHEAD);
        step(folded, bytes);
    }
    if let (Some(folded), Some(bytes)) = (buffer.last_chunk_mut(), text.last_chunk()) {
        step(folded, bytes);
    }
    all_bits.iter().fold(0, |all, bits| all | bits).is_ascii()
}
