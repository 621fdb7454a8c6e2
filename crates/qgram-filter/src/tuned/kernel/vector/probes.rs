//! Probing a Bloom filter with a vector of hashes at a time.

use super::Vectors;
use crate::tuned::bloom::{Bloom, STIR_FACTOR, STIR_SHIFT};
use crate::tuned::kernel::{Room, prefetch};

/// A vector is hashed this many turns before it is probed. No load then waits for its address, and
/// one vector's arithmetic fills the time of another's loads.
const AHEAD: usize = 8;

/// Fills `passed` with a bit for each lane of each vector that `hashes` gives, in turn: whether the
/// filter may hold that [`narrow`](crate::tuned::hash::narrow) hash.
#[inline(always)]
pub(super) fn probe_all<V: Vectors>(
    v: V,
    bloom: &Bloom,
    fetches_ahead: bool,
    passed: &mut [u8],
    mut hashes: impl FnMut(usize) -> V::Vector,
) {
    let (filter, to_slot) = (bloom.words(), v.splat(bloom.size().narrow_shift()));
    let (vectors, mut room) = (
        passed.len() / (V::LANES / 8),
        Room::<[V::Vector; 2], AHEAD>::new(),
    );
    let mut first = room.list();
    for index in 0..vectors.min(AHEAD) {
        first.push_if(slots_and_bits(v, hashes(index), to_slot), true);
    }
    let waiting = first.finish();
    for (index, passed) in passed.chunks_exact_mut(V::LANES / 8).enumerate() {
        // SAFETY: there is one for each index below both `vectors` and `AHEAD`.
        let probe = unsafe { waiting.get_unchecked_mut(index % AHEAD) };
        // SAFETY: the slots were shifted to fit the filter's size.
        let words = unsafe { v.gather(filter, &probe[0]) };
        passed.copy_from_slice(&v.contain(words, probe[1]).to_le_bytes()[..V::LANES / 8]);
        if index + AHEAD < vectors {
            *probe = slots_and_bits(v, hashes(index + AHEAD), to_slot);
            if fetches_ahead {
                // SAFETY: the queue is full. Of its vectors, this one has had time to be hashed.
                let slots =
                    unsafe { &raw const waiting.get_unchecked((index + AHEAD - 2) % AHEAD)[0] };
                for lane in 0..V::LANES {
                    // SAFETY: a vector is its lanes. The read is volatile so that it is no shuffle.
                    prefetch(
                        filter,
                        unsafe { slots.cast::<u32>().add(lane).read_volatile() } as usize,
                    );
                }
            }
        }
    }
}

/// Each hash's word of a filter, and its bits in that word.
#[inline(always)]
fn slots_and_bits<V: Vectors>(v: V, hash: V::Vector, to_slot: V::Vector) -> [V::Vector; 2] {
    let stirred = v.xor(hash, v.shift_right(hash, v.splat(STIR_SHIFT)));
    let bits = v.bit_in_each_byte(v.multiply(stirred, v.splat(STIR_FACTOR)));
    [v.shift_right(hash, to_slot), bits]
}
