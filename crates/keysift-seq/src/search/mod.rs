//! The searcher for sequences and their k-mers, with ambiguity codes and mismatches.
//!
//! Nothing here scans a text. A sequence is cut into exact *pieces*, of which every match holds one
//! whole; a [`Searcher`] finds the pieces, and each is verified where it lies in its sequence.

mod error;
mod kmers;
mod pieces;
mod sites;
mod split;
mod stored;
pub(crate) mod strands;

use std::ops::Range;

use fca_core::table::{MemoryBudget, NoMemory};
use keysift::{Engine, KeywordError, PieceTable, Place, Searcher};

use crate::List;
use crate::codes::{Alphabet, is_code, is_residue};
pub use error::SequenceError;
pub use sites::Site;
use strands::Origins;
pub use strands::Strand;

/// The most substitutions that a match may have.
pub const MAX_MISMATCHES: usize = 3;

/// What counts as a match. The default is a whole sequence, exactly and on the forward strand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The length of the k-mers to find in place of whole sequences. None has an ambiguous base.
    pub k: Option<usize>,
    /// How many bases may differ, up to [`MAX_MISMATCHES`].
    pub mismatches: usize,
    /// Whether reverse complements are found too.
    pub both_strands: bool,
}

/// Finds a list's nucleotide sequences, or their k-mers, with mismatches and on either strand.
///
/// Case is ignored, U is T, and an IUPAC code in a sequence matches its bases. Anything in a text
/// but a base is a mismatch.
///
/// ```
/// use keysift::{Engine, KeywordSet};
/// use keysift_seq::{Options, SequenceSearcher, Strand};
///
/// let list = KeywordSet::new(["GATTRCA"])?.into();
/// let options = Options { k: None, mismatches: 1, both_strands: true };
/// let searcher = SequenceSearcher::new(list, options, Engine::default(), usize::MAX)?;
/// let sites = searcher.sites(b"ccugcaaacc", 0..10);
/// assert_eq!((sites[0].start, sites[0].mismatches, sites[0].strand), (2, 1, Strand::Reverse));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct SequenceSearcher {
    list: List,
    options: Options,
    alphabet: Alphabet,
    origins: Origins,
    /// Its targets are the sequences in the alphabet's spelling, and their reverse complements.
    pub(crate) pieces: PieceTable,
    max_memory: usize,
}

impl SequenceSearcher {
    /// Builds one within a budget of so many bytes of memory. The engine searches for the pieces.
    pub fn new(
        list: List,
        options: Options,
        engine: Engine,
        max_memory: usize,
    ) -> Result<Self, SequenceError> {
        Self::in_alphabet(Alphabet::Bases, list, options, engine, max_memory)
    }

    /// K-mers need [`Alphabet::Bases`].
    pub(crate) fn in_alphabet(
        alphabet: Alphabet,
        list: List,
        options: Options,
        engine: Engine,
        max_memory: usize,
    ) -> Result<Self, SequenceError> {
        check(&list, alphabet, options)?;
        let (targets, origins) = strands::targets(&list, alphabet, options.both_strands)?;
        let no_memory =
            |cause| KeywordError::of_tables(cause, list.sequences.as_bytes().len(), max_memory);
        let mut budget = MemoryBudget::new(max_memory);
        (budget.take(list.sequences.memory_usage() + targets.memory_usage())).map_err(no_memory)?;
        let groups = match options.k {
            Some(k) if k < targets.max_len() => kmers::sample(&targets, k, options, budget),
            _ => split::split(&targets, alphabet, options, budget),
        };
        let pieces = (groups.map_err(no_memory)?).into_table(targets, engine, budget);
        let pieces = pieces.map_err(|error| match error {
            keysift::Error::Keywords(KeywordError::OverBudget { .. }) => {
                no_memory(NoMemory::OverBudget).into()
            }
            other => other,
        })?;
        match options.k {
            Some(k) if pieces.searcher().keywords().is_empty() => Err(SequenceError::NoKmers { k }),
            _ => Ok(Self {
                list,
                options,
                alphabet,
                origins,
                pieces,
                max_memory,
            }),
        }
    }

    /// The sequences as they were listed.
    pub fn list(&self) -> &List {
        &self.list
    }

    /// What counts as a match.
    pub fn options(&self) -> Options {
        self.options
    }

    /// The searcher for the pieces.
    pub(crate) fn piece_searcher(&self) -> &Searcher {
        self.pieces.searcher()
    }

    /// About how many places are verified for each base of a random text. Above some tens, a
    /// million reads take minutes.
    pub fn checks_per_base(&self) -> f64 {
        let pieces = self.piece_searcher().keywords().iter().enumerate();
        let chance = |piece: &[u8]| 1.0 / (1_u64 << (2 * piece.len().min(31))) as f64;
        (pieces.map(|(at, piece)| self.pieces.places(at).len() as f64 * chance(piece))).sum()
    }

    /// The listed sequences that have no k-mer, and so are never found.
    pub fn without_kmers(&self) -> impl Iterator<Item = usize> {
        let forward = self.pieces.targets().iter().take(self.list.sequences.len());
        let lacks =
            |it: &[u8]| (self.options.k).is_some_and(|k| kmers::runs(it, k).next().is_none());
        (forward.enumerate()).filter_map(move |(at, sequence)| lacks(sequence).then_some(at))
    }

    /// Builds further tables with the memory that the searcher has left.
    pub(crate) fn with_spare_memory<T>(
        &self,
        build: impl FnOnce(&mut MemoryBudget) -> Result<T, NoMemory>,
    ) -> Result<T, SequenceError> {
        let (listed, limit) = (&self.list.sequences, self.max_memory);
        let left = limit.saturating_sub(listed.memory_usage() + self.pieces.memory_usage());
        build(&mut MemoryBudget::new(left))
            .map_err(|cause| KeywordError::of_tables(cause, listed.as_bytes().len(), limit).into())
    }

    /// The sequence, in the alphabet's spelling and on one strand, in which a place lies.
    #[inline]
    pub(crate) fn target(&self, place: Place) -> &[u8] {
        (self.pieces.targets().get(place.target as usize)).unwrap_or_default()
    }

    /// The position of that sequence in the list.
    #[inline]
    pub(crate) fn listed(&self, place: Place) -> usize {
        self.origins.of(place.target as usize).0
    }

    /// Gives the starts of the matches that hold a piece of a respelt text, where the piece is taken
    /// to lie at `place`. The ranges of starts may overlap.
    #[inline]
    pub(crate) fn verify(
        &self,
        text: &[u8],
        piece: Range<usize>,
        place: Place,
        mut on_starts: impl FnMut(Range<usize>),
    ) {
        if let Some(k) = self.options.k {
            let (here, there) = (
                (text, piece.start),
                (self.target(place), place.offset as usize),
            );
            let wanted = (k, self.options.mismatches);
            if kmers::may_match(here, there, piece.len(), wanted) {
                kmers::matching_starts(here, there, piece.len(), wanted).for_each(on_starts);
            }
        } else if let Some((found, _)) = self.whole_match(text, piece.start, place) {
            on_starts(found.start..found.start + 1);
        }
    }

    /// All that [`verify`](Self::verify) can see of a sequence round a piece of `len` bases: what
    /// lies before the piece, and what starts with it.
    pub(crate) fn surroundings(&self, place: Place, len: usize) -> (&[u8], &[u8]) {
        let (target, offset) = (self.target(place), place.offset as usize);
        match self.options.k {
            Some(k) => kmers::surroundings(target, offset, len, k),
            None => target.split_at_checked(offset).unwrap_or_default(),
        }
    }
}

fn check_options(options: Options) -> Result<(), SequenceError> {
    match (options.k, options.mismatches) {
        (_, mismatches) if mismatches > MAX_MISMATCHES => Err(SequenceError::TooManyMismatches),
        (Some(k), mismatches) if k <= mismatches => {
            Err(SequenceError::ShortKmers { k, mismatches })
        }
        _ => Ok(()),
    }
}

/// Refuses a list with a sequence that would match nowhere or anywhere.
pub(crate) fn check(
    list: &List,
    alphabet: Alphabet,
    options: Options,
) -> Result<(), SequenceError> {
    check_options(options)?;
    let Options { k, mismatches, .. } = options;
    for (at, sequence) in list.sequences.iter().enumerate() {
        let name = || list.shown(at);
        if alphabet == Alphabet::Bases
            && let Some(&byte) = sequence.iter().find(|&&byte| !is_code(byte))
        {
            return Err(SequenceError::NoCode { name: name(), byte });
        }
        if alphabet == Alphabet::Letters
            && let Some(&byte) = sequence.iter().find(|&&byte| !is_residue(byte))
        {
            return Err(SequenceError::NoResidue { name: name(), byte });
        }
        if k.is_none() && sequence.len() <= mismatches {
            let name = name();
            return Err(SequenceError::TooShort { name, mismatches });
        }
    }
    Ok(())
}
