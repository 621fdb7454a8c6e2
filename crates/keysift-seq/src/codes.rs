//! The IUPAC codes for nucleotides, and how sequences and texts are spelt for comparing.

const BASES: [u8; 4] = *b"ACGT";

/// At each position stands the code for the bases whose bits that position has.
const CODES: &[u8; 16] = b"?ACMGRSVTWYHKDBN";

/// For each byte, a bit for each base that it stands for. `X` masks a base, as `N` does.
const BASE_SETS: [u8; 256] = {
    let (mut table, mut set) = ([0; 256], 1);
    while set < CODES.len() {
        table[CODES[set] as usize] = set as u8;
        table[CODES[set].to_ascii_lowercase() as usize] = set as u8;
        set += 1;
    }
    (table[b'U' as usize], table[b'u' as usize]) = (8, 8);
    (table[b'X' as usize], table[b'x' as usize]) = (15, 15);
    table
};

/// What a text has in place of anything but a base. No code matches it.
const NO_BASE: u8 = b'.';

/// Which letters match each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Alphabet {
    /// A code in a sequence matches its bases in the text. Case is ignored, and U is T.
    Bases,
    /// Each matches only itself.
    Letters,
}

impl Alphabet {
    /// Respells a listed sequence.
    pub(crate) fn spell_sequence(self, sequence: &mut [u8]) {
        match self {
            Self::Bases => {
                (sequence.iter_mut()).for_each(|it| *it = CODES[usize::from(bases(*it))])
            }
            Self::Letters => {}
        }
    }

    /// Respells a text, so that it matches a sequence wherever their bytes are equal.
    pub(crate) fn spell_text(self, text: &mut [u8]) {
        match self {
            // Comparisons are vectorised, and a table is not.
            Self::Bases => text.iter_mut().for_each(|byte| {
                let upper = *byte & !0x20;
                let letter = upper.wrapping_sub(u8::from(upper == b'U'));
                *byte = if is_base(letter) { letter } else { NO_BASE };
            }),
            Self::Letters => {}
        }
    }

    /// Whether bytes that differ match all the same.
    pub(crate) fn covers(self, in_sequence: u8, in_text: u8) -> bool {
        self == Self::Bases && bases(in_sequence) & bases(in_text) != 0
    }

    /// The bytes of a text that one of a sequence matches.
    pub(crate) fn choices(self, byte: u8) -> impl Iterator<Item = u8> {
        let covered = BASES.into_iter().filter(move |&it| self.covers(byte, it));
        covered.chain((self != Self::Bases).then_some(byte))
    }
}

fn bases(code: u8) -> u8 {
    BASE_SETS[usize::from(code)]
}

/// For a byte that has been respelt.
#[inline]
pub(crate) fn is_base(byte: u8) -> bool {
    // Bit 1 tells A from C, and masking it keeps the compiler from testing a word of bits.
    (byte & !2 == b'A') | (byte == b'G') | (byte == b'T')
}

/// Whether a byte is an IUPAC code for nucleotides, in either case. `U` and `X` count.
pub fn is_code(byte: u8) -> bool {
    bases(byte) != 0
}

/// Whether a byte can stand in a sequence of any kind: a letter, `*`, `-` or `.`.
#[inline]
pub fn is_residue(byte: u8) -> bool {
    byte.is_ascii_alphabetic() | matches!(byte, b'*' | b'-' | b'.')
}

/// Whether these are all codes, and two in three of them plain bases or `N`, as no word or peptide is likely to be.
pub fn is_mostly_bases(letters: &[u8]) -> bool {
    let plain = letters
        .iter()
        .filter(|&&it| matches!(bases(it).count_ones(), 1 | 4));
    !letters.is_empty()
        && letters.iter().all(|&it| is_code(it))
        && 3 * plain.count() >= 2 * letters.len()
}

/// Whether a sequence that holds more than codes is meant as bases all the same: it has at least six
/// plain ones, and they are two in three of its letters, while all but one in ten are codes or inosine.
pub(crate) fn is_misspelt_bases(sequence: &[u8]) -> bool {
    let count = |is_wanted: fn(u8) -> bool| sequence.iter().filter(|&&it| is_wanted(it)).count();
    let letters = count(|it| it.is_ascii_alphabetic());
    let plain = count(|it| bases(it).count_ones() == 1);
    let codes = count(|it| is_code(it) || it.eq_ignore_ascii_case(&b'I'));
    plain >= 6 && 3 * plain >= 2 * letters && 10 * codes >= 9 * letters
}

/// The complement in the same case. A gap or a stop is its own.
pub(crate) fn complement(code: u8) -> Option<u8> {
    match bases(code) {
        _ if matches!(code, b'-' | b'.' | b'*' | b'X' | b'x') => Some(code),
        0 => None,
        set => Some(CODES[usize::from(set.reverse_bits() >> 4)] | code & 0x20),
    }
}

/// How many bytes the two have in common from their starts.
#[inline]
pub(crate) fn common_prefix(ours: &[u8], theirs: &[u8]) -> usize {
    let mut len = 0;
    for (&a, &b) in ours.as_chunks().0.iter().zip(theirs.as_chunks().0) {
        match u64::from_le_bytes(a) ^ u64::from_le_bytes(b) {
            0 => len += 8,
            differing => return len + differing.trailing_zeros() as usize / 8,
        }
    }
    let rest = ours[len..].iter().zip(&theirs[len..]);
    len + rest.take_while(|(a, b)| a == b).count()
}

/// The same from their ends.
#[inline]
pub(crate) fn common_suffix(ours: &[u8], theirs: &[u8]) -> usize {
    let mut len = 0;
    let words = ours.as_rchunks().1.iter().rev();
    for (&a, &b) in words.zip(theirs.as_rchunks().1.iter().rev()) {
        match u64::from_le_bytes(a) ^ u64::from_le_bytes(b) {
            0 => len += 8,
            differing => return len + differing.leading_zeros() as usize / 8,
        }
    }
    let rest = ours.iter().rev().zip(theirs.iter().rev()).skip(len);
    len + rest.take_while(|(a, b)| a == b).count()
}
