//! Pseudo-English: words made of English syllables, used with the frequencies of Zipf's law.

use crate::generator::Generator;

const VOCABULARY: usize = 300_000;

// Each list has the commonest first. A leading space gives the empty string.
const ONSETS: &str = " t s r c m d p l n b h f g v w th st pr tr ch k sh gr br pl cl sp j qu z ph";
const VOWELS: &str = "e a i o u ea y ou io ee oo ai";
const CODAS: &str = " n r s l t m d c nt ng st p ss g nd ck x";
const ENDINGS: &str = " s ed ing er es ly al tion ness ic ous ment able ist";

pub(super) struct Language {
    words: Vec<Vec<u8>>,
}

impl Language {
    pub(super) fn new(random: &mut Generator) -> Self {
        let [onsets, vowels, codas, endings] =
            [ONSETS, VOWELS, CODAS, ENDINGS].map(|list| Vec::from_iter(list.split(' ')));
        let words = random.distinct(VOCABULARY, |random, rank| {
            // Common words are short.
            let syllables = random.within(1..=1 + (rank + 1).ilog(100) as usize);
            let mut word = String::new();
            for _ in 0..syllables {
                word.extend([&onsets, &vowels, &codas].map(|parts| *zipf(random, parts)));
            }
            if rank > 1000 {
                word.push_str(zipf::<&str>(random, &endings));
            }
            word.into()
        });
        Self { words }
    }

    /// All the words, commonest first.
    pub(super) fn words(&self) -> &[Vec<u8>] {
        &self.words
    }

    /// The next word of a text.
    pub(super) fn word(&self, random: &mut Generator) -> &[u8] {
        zipf::<Vec<u8>>(random, &self.words)
    }

    /// `len` bytes of sentences, one a line.
    pub(super) fn prose(&self, random: &mut Generator, len: usize) -> Vec<u8> {
        let mut text = Vec::<u8>::new();
        while text.len() < len {
            let start = text.len();
            for words_left in (0..random.within(4..=20)).rev() {
                text.extend(self.word(random));
                text.extend(match words_left {
                    0 => &b".\n"[..],
                    _ if random.below(12) == 0 => b", ",
                    _ => b" ",
                });
            }
            text[start].make_ascii_uppercase();
        }
        text.truncate(len);
        text
    }
}

/// The item of rank r with a probability of about 1/r: an octave of ranks is picked evenly, then a
/// rank in it by rejection. Whole numbers keep the choice the same on every machine.
fn zipf<'a, T>(random: &mut Generator, items: &'a [T]) -> &'a T {
    loop {
        let octave = 1 << random.within(0..=items.len().ilog2() as usize);
        let rank = octave + random.below(octave);
        if rank <= items.len() && random.below(rank) < octave {
            return &items[rank - 1];
        }
    }
}
