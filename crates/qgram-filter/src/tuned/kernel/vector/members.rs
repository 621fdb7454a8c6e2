//! Which bytes of a text are in a [`ByteSet`].

use super::Vectors;
use crate::tuned::byte_set::ByteSet;
use crate::tuned::kernel::{BLOCK, prefetch};

/// Writes a bit for each byte, and zeros after the last. It reads nothing outside the text.
#[inline(always)]
pub(in crate::tuned::kernel) fn members<V: Vectors>(
    v: V,
    set: &ByteSet,
    text: &[u8],
    words: &mut [u64],
) {
    v.run(
        #[inline(always)]
        || {
            let rows = [v.broadcast(&set.rows[0]), v.broadcast(&set.rows[1])];
            let (chunks, rest) = text.as_chunks::<64>();
            for (word, chunk) in words.iter_mut().zip(chunks) {
                prefetch(chunk, BLOCK);
                *word = 0;
                for part in (0..64).step_by(V::BYTES) {
                    // SAFETY: the vector lies within the chunk.
                    *word |= test(v, rows, unsafe { v.load(chunk.as_ptr().add(part)) }) << part;
                }
            }
            if !rest.is_empty() {
                let mut word = 0;
                for (index, part) in rest.chunks(V::BYTES).enumerate() {
                    // SAFETY: the part has from 1 to `BYTES` bytes.
                    let [bytes] = unsafe { v.load_parts(part.as_ptr(), [0], part.len()) };
                    word |= v.part_bits(test(v, rows, bytes), part.len()) << (index * V::BYTES);
                }
                words[chunks.len()] = word;
            }
        },
    );
}

/// A shuffle gives zero for a byte from 128 up, so each byte finds its own row alone.
#[inline(always)]
fn test<V: Vectors>(v: V, [low, high]: [V::Vector; 2], bytes: V::Vector) -> u64 {
    let flipped = v.xor(bytes, v.splat(0x8080_8080));
    let row = v.or(v.shuffle(low, bytes), v.shuffle(high, flipped));
    v.nonzero_bytes(v.and(row, v.bit_in_each_byte(v.shift_right(bytes, v.splat(4)))))
}
