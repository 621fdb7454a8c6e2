//! A list with the reverse complements of its sequences.

use keysift::{KeywordError, KeywordLimits, KeywordSet};

use crate::codes::{Alphabet, complement};
use crate::{List, SequenceError};

/// The strand of a text on which a sequence lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Strand {
    /// The text has the sequence as it was listed.
    Forward,
    /// The text has its reverse complement.
    Reverse,
}

impl Strand {
    /// `+` or `-`, as BED writes it.
    pub fn sign(self) -> &'static [u8] {
        match self {
            Self::Forward => b"+",
            Self::Reverse => b"-",
        }
    }
}

/// Which listed sequence each searched one is. The listed ones come first, then perhaps the reverse
/// complement of each, and then those that are spelt once more, as RNA.
#[derive(Clone)]
pub(crate) struct Origins {
    listed: usize,
    as_rna: Vec<usize>,
}

impl Origins {
    /// For so many listed sequences, with none spelt twice.
    pub(crate) fn new(listed: usize) -> Self {
        let as_rna = Vec::new();
        Self { listed, as_rna }
    }

    #[inline]
    pub(crate) fn of(&self, searched: usize) -> (usize, Strand) {
        match searched.checked_sub(self.listed) {
            None => (searched, Strand::Forward),
            Some(at) if at < self.listed => (at, Strand::Reverse),
            Some(at) => (self.as_rna[at - self.listed], Strand::Reverse),
        }
    }
}

/// The sequences to search for, in the alphabet's spelling.
///
/// Where U is not T, a sequence with a U and no T is RNA, whose A pairs with U. One with neither may
/// be DNA or RNA, and gets both complements. One with a letter that is no code has no other strand,
/// and stands for it as a palindrome does.
pub(crate) fn targets(
    list: &List,
    alphabet: Alphabet,
    both_strands: bool,
) -> Result<(KeywordSet, Origins), SequenceError> {
    let listed = &list.sequences;
    let holds =
        |sequence: &[u8], letter: u8| memchr::memchr2(letter, letter | 0x20, sequence).is_some();
    let pairs = |sequence: &[u8]| sequence.iter().all(|&it| complement(it).is_some());
    let mut origins = Origins::new(listed.len());
    if both_strands && alphabet != Alphabet::Bases {
        for (at, sequence) in listed.iter().enumerate() {
            if !holds(sequence, b'T')
                && !holds(sequence, b'U')
                && holds(sequence, b'A')
                && pairs(sequence)
            {
                origins.as_rna.push(at);
            }
        }
    }
    let count = listed.len() * (1 + usize::from(both_strands)) + origins.as_rna.len();
    let mut is_short_of_memory = false;
    let targets = (0..count).map_while(|searched| {
        let (at, strand) = origins.of(searched);
        let (sequence, mut target) = (listed.get(at)?, smallvec::SmallVec::<[u8; 64]>::new());
        is_short_of_memory = target.try_reserve_exact(sequence.len()).is_err();
        target.extend_from_slice((!is_short_of_memory).then_some(sequence)?);
        alphabet.spell_sequence(&mut target);
        if strand == Strand::Reverse && pairs(&target) {
            let is_rna =
                searched >= 2 * listed.len() || holds(&target, b'U') && !holds(&target, b'T');
            target.reverse();
            for code in &mut target {
                let paired = complement(*code).unwrap_or(*code);
                *code = paired + u8::from(is_rna && paired & !0x20 == b'T');
            }
        }
        Some(target)
    });
    // The user's limits are on the list, which has passed them.
    let limits = (KeywordLimits::default().max_keywords(usize::MAX)).max_bytes(usize::MAX);
    match KeywordSet::with_limits(targets, limits) {
        Ok(_) if is_short_of_memory => {
            let refused = fca_core::table::NoMemory::Refused;
            Err(KeywordError::of_tables(refused, listed.as_bytes().len(), 0).into())
        }
        Ok(targets) => Ok((targets, origins)),
        Err(error @ KeywordError::OutOfMemory { .. }) => Err(error.into()),
        Err(_) => Err(SequenceError::TooLarge),
    }
}
