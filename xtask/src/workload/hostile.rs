//! Workloads made to defeat a filter. Pieces of the keywords are everywhere in each text, and no
//! keyword is.

use super::Job;
use crate::generator::Generator;

fn repeated(piece: &[u8], len: usize) -> Vec<u8> {
    piece.iter().copied().cycle().take(len).collect()
}

/// The text has a `y` at every 48th byte and `x` elsewhere. Each keyword has two `y`s a little too
/// close together.
pub(super) fn near_miss(random: &mut Generator, count: usize, len: usize) -> Job {
    let haystack = (0..len).map(|i| if i % 48 == 0 { b'y' } else { b'x' });
    let keywords = random.distinct(count, |random, _| {
        let runs = [0..=8, 22..=46, 0..=8].map(|lengths| vec![b'x'; random.within(lengths)]);
        runs.join(&b'y')
    });
    Job::exact(keywords, haystack.collect())
}

/// Keywords with one long prefix and suffix, and between them a 12-bit number spelt in two blocks
/// that are longer than a window. The text is the same with one bit wrong.
pub(super) fn shared_ends(random: &mut Generator, count: usize, len: usize) -> Job {
    let blocks = [(); 2].map(|()| random.text(b"abcdefghijklmnopqrstuvwxyz/.", 40));
    let spell = |bits: usize| {
        // The last bit makes the number of ones even in keywords, and odd in the text.
        let middle = (0..12).flat_map(|bit| blocks[bits >> bit & 1].clone());
        [
            blocks[0].repeat(3),
            middle.collect(),
            blocks[1].repeat(3),
            b"$".to_vec(),
        ]
        .concat()
    };
    let with_parity = |n: usize, parity: usize| n << 1 | ((n.count_ones() as usize + parity) % 2);
    let keywords = (0..count).map(|n| spell(with_parity(n, 0))).collect();
    let lines = std::iter::repeat_with(|| spell(with_parity(random.below(count), 1)));
    Job::exact(keywords, lines.flatten().take(len).collect())
}

/// A text of one letter, and keywords of all lengths that have that letter everywhere but in one
/// place. At full size, some have it too far in for any window to reach.
pub(super) fn one_letter(random: &mut Generator, count: usize, len: usize) -> Job {
    // The peer's DFA takes time quadratic in this to build, which a quick run cannot wait for.
    let far = (len / 400).min(66_000);
    let keywords = random.distinct(count, |random, made| {
        let before = if made < 4 {
            far + made
        } else {
            random.below(60)
        };
        [
            vec![b'a'; before],
            vec![b'b'],
            vec![b'a'; 1 + random.below(60)],
        ]
        .concat()
    });
    Job::exact(keywords, vec![b'a'; len])
}

/// Keywords whose windows all have one hash, and a text with that hash at every eighth byte. The
/// hash multiplies a window's first word, less a constant, by its second, so a first word equal to
/// the constant makes the rest count for nothing.
pub(super) fn same_hash(random: &mut Generator, count: usize, len: usize) -> Job {
    let constant = qgram_filter::internal::WINDOW_SEED.to_le_bytes();
    let keywords = random.distinct(count, |random, _| {
        [constant.to_vec(), random.text(b"ab", 1), random.bytes(7)].concat()
    });
    // Near misses get the text past the sieve.
    let mut piece = constant.repeat(8);
    for keyword in keywords.iter().take(8) {
        piece.extend(&keyword[..15]);
        piece.push(!keyword[15]);
    }
    Job::exact(keywords, repeated(&piece, len))
}
