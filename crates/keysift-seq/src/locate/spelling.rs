//! Tells nucleotides from other sequences, and respells both so that equal bytes are a match.

use crate::is_code;

/// How the letters of a text and of a list are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// Case is ignored, U is T, and an IUPAC code in the list also matches its bases.
    Nucleotides,
    /// Each letter matches only itself.
    Letters,
    /// Each letter matches itself in either case.
    LettersInAnyCase,
}

impl Spelling {
    /// Respells a text or a listed sequence. Ambiguity codes stay what they are.
    pub fn respell(self, letters: &mut [u8]) {
        match self {
            Self::Nucleotides => letters.iter_mut().for_each(|it| *it = as_dna(*it)),
            Self::Letters => {}
            Self::LettersInAnyCase => letters.make_ascii_uppercase(),
        }
    }

    /// Whether respelling would change any of these.
    pub(super) fn changes(self, letters: &[u8]) -> bool {
        // Without an early exit the tests are vectorised.
        let letters = letters.iter();
        match self {
            Self::Nucleotides => letters.fold(false, |any, &it| any | (as_dna(it) != it)),
            Self::Letters => false,
            Self::LettersInAnyCase => letters.fold(false, |any, it| any | it.is_ascii_lowercase()),
        }
    }
}

#[inline]
fn as_dna(byte: u8) -> u8 {
    let upper = byte.to_ascii_uppercase();
    upper - u8::from(upper == b'U')
}

/// The first letters of a file, which tell whether it holds nucleotides.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sample {
    records: usize,
    letters: usize,
    bases: usize,
    codes: usize,
}

impl Sample {
    /// So many letters are looked at, in at most so many records.
    const SIZE: usize = 10_000;

    /// Takes the next record's sequence. Gaps and stops are no letters, and do not count.
    pub fn add(&mut self, sequence: &[u8]) {
        self.records += 1;
        let letters = sequence.iter().filter(|it| it.is_ascii_alphabetic());
        for &letter in letters.take(Self::SIZE - self.letters) {
            self.letters += 1;
            self.bases += usize::from(b"ACGTN".contains(&as_dna(letter)));
            self.codes += usize::from(is_code(letter));
        }
    }

    /// Whether it needs no further record.
    pub fn is_full(&self) -> bool {
        self.letters.max(self.records) >= Self::SIZE
    }

    /// Whether nine tenths of the letters are A, C, G, T, U or N.
    pub fn is_of_nucleotides(&self) -> bool {
        10 * self.bases >= 9 * self.letters
    }

    /// Whether over a tenth of the letters are no nucleotide code at all, as in a protein.
    pub(crate) fn is_of_protein(&self) -> bool {
        10 * self.codes < 9 * self.letters
    }
}
