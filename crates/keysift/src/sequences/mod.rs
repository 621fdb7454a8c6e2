//! Nucleotide and protein sequences: k-mers, ambiguity codes and mismatches. This is for the command
//! line, and no part of the stable API.
//!
//! Nothing here scans a text. A sequence is cut into exact *pieces*, of which every match holds one
//! whole; a [`Searcher`] finds the pieces, and each is verified where it lies in its sequence.

mod codes;
mod kmers;
mod locator;
mod part;
mod pieces;
mod screen;
mod sites;
mod spelling;
mod split;
mod stored;
mod strands;

use std::sync::Arc;

use fca_core::table::MemoryBudget;
use keysift_io::escape;

pub use crate::index::Saved;
use crate::tags::Tags;
use crate::{Engine, KeywordError, KeywordLimits, KeywordSet, Searcher};
pub use codes::{Alphabet, is_code, is_mostly_bases, is_residue};
pub use locator::{Locating, Locator};
use pieces::Pieces;
pub use screen::{Reads, Screening};
pub use sites::Site;
pub use spelling::{Sample, Spelling};
use strands::Origins;
pub use strands::Strand;

/// The most substitutions that a match may have.
pub const MAX_MISMATCHES: usize = 3;

/// What counts as a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    pub alphabet: Alphabet,
    /// The length of the k-mers to find in place of whole sequences. They need [`Alphabet::Bases`].
    pub k: Option<usize>,
    pub mismatches: usize,
    pub both_strands: bool,
}

/// Why sequences cannot be searched for.
#[derive(Debug, thiserror::Error)]
pub enum SequenceError {
    #[error("'{}' in the keyword '{name}' is not a nucleotide code", byte.escape_ascii())]
    NoCode { name: String, byte: u8 },
    #[error(
        "the keyword '{name}' is too short for {mismatches} mismatches: it would match anywhere"
    )]
    TooShort { name: String, mismatches: usize },
    #[error("-k {k} is too short for {mismatches} mismatches: it would match anywhere")]
    ShortKmers { k: usize, mismatches: usize },
    #[error("at most {MAX_MISMATCHES} mismatches can be allowed")]
    TooManyMismatches,
    #[error("no sequence has {k} unambiguous bases in a row; lower -k")]
    NoKmers { k: usize },
    #[error("both strands take at most 2 GiB of keywords, since that doubles them")]
    TooLarge,
    #[error(transparent)]
    Searcher(#[from] crate::Error),
}

impl From<KeywordError> for SequenceError {
    fn from(error: KeywordError) -> Self {
        Self::Searcher(error.into())
    }
}

/// Sequences as they were listed.
#[derive(Clone)]
pub struct List {
    pub sequences: KeywordSet,
    pub tags: Option<Arc<Tags>>,
}

impl List {
    /// The tag that holds a sequence's name.
    pub const NAME: &str = "name";

    pub fn name(&self, sequence: usize) -> Option<&[u8]> {
        self.tags.as_ref()?.first(sequence).tag(Self::NAME)
    }

    /// A sequence's name, or else the sequence.
    pub fn label(&self, sequence: usize) -> &[u8] {
        let name = self.name(sequence).filter(|it| !it.is_empty());
        name.or(self.sequences.get(sequence)).unwrap_or_default()
    }

    /// The start of that, for a message.
    pub fn shown(&self, sequence: usize) -> String {
        match self.label(sequence).split_at_checked(80) {
            Some((start, [_, ..])) => escape(start) + "…",
            _ => escape(self.label(sequence)),
        }
    }
}

/// Finds a list's sequences, or their k-mers, with mismatches and on either strand.
///
/// ```
/// use keysift::sequences::{Alphabet, List, Options, SequenceSearcher};
/// use keysift::{Engine, KeywordSet};
///
/// let list = List { sequences: KeywordSet::new(["GATTRCA"])?, tags: None };
/// let options = Options { alphabet: Alphabet::Bases, k: None, mismatches: 1, both_strands: true };
/// let searcher = SequenceSearcher::new(list, options, Engine::default(), usize::MAX)?;
/// let sites = searcher.sites(b"ccugcaaacc", 0..10);
/// assert_eq!((sites[0].start, sites[0].mismatches, sites[0].strand.sign()), (2, 1, &b"-"[..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct SequenceSearcher {
    list: List,
    options: Options,
    /// The sequences in the alphabet's spelling, and their reverse complements.
    targets: KeywordSet,
    origins: Origins,
    pieces: Pieces,
}

impl SequenceSearcher {
    /// Builds one within a memory budget.
    pub fn new(
        list: List,
        options: Options,
        engine: Engine,
        max_memory: usize,
    ) -> Result<Self, SequenceError> {
        check(&list, options)?;
        let (targets, origins) = strands::targets(&list, options.alphabet, options.both_strands)?;
        let no_memory =
            |cause| KeywordError::of_tables(cause, list.sequences.as_bytes().len(), max_memory);
        let mut budget = MemoryBudget::new(max_memory);
        (budget.take(list.sequences.memory_usage() + targets.memory_usage())).map_err(no_memory)?;
        let groups = match options.k {
            Some(k) if k < targets.max_len() => kmers::sample(&targets, k, options, budget),
            _ => split::split(&targets, options, budget),
        };
        let limits = KeywordLimits::default().max_keywords(usize::MAX);
        let limits = limits.max_bytes(usize::MAX).max_memory(budget.left());
        let pieces = Pieces::new(groups.map_err(no_memory)?, engine, limits);
        let pieces = pieces.map_err(|error| match error {
            crate::Error::Keywords(KeywordError::OverBudget { .. }) => {
                no_memory(fca_core::table::NoMemory::OverBudget).into()
            }
            other => other,
        })?;
        match options.k {
            Some(k) if pieces.searcher.keywords().is_empty() => Err(SequenceError::NoKmers { k }),
            _ => Ok(Self {
                list,
                options,
                targets,
                origins,
                pieces,
            }),
        }
    }

    pub fn list(&self) -> &List {
        &self.list
    }

    pub fn options(&self) -> Options {
        self.options
    }

    /// The searcher for the pieces.
    pub fn piece_searcher(&self) -> &Searcher {
        &self.pieces.searcher
    }

    /// The same searcher within another memory budget.
    pub fn with_max_memory(mut self, bytes: usize) -> Result<Self, crate::Error> {
        let own = self.list.sequences.memory_usage() + self.targets.memory_usage();
        let over = || KeywordError::of_tables(fca_core::table::NoMemory::OverBudget, 0, bytes);
        let pieces = bytes.checked_sub(own).and_then(|it| self.pieces.within(it));
        self.pieces = pieces.ok_or_else(over)?;
        Ok(self)
    }

    /// About how many places are verified for each base of a random text.
    pub fn checks_per_base(&self) -> f64 {
        self.pieces.checks_per_base()
    }

    /// The listed sequences that have no k-mer, and so are never found.
    pub fn without_kmers(&self) -> impl Iterator<Item = usize> {
        let forward = self.targets.iter().take(self.list.sequences.len());
        let lacks =
            |it: &[u8]| (self.options.k).is_some_and(|k| kmers::runs(it, k).next().is_none());
        (forward.enumerate()).filter_map(move |(at, sequence)| lacks(sequence).then_some(at))
    }
}

fn check(list: &List, options: Options) -> Result<(), SequenceError> {
    let Options { k, mismatches, .. } = options;
    if mismatches > MAX_MISMATCHES {
        return Err(SequenceError::TooManyMismatches);
    }
    if let Some(k) = k.filter(|&k| k <= mismatches) {
        return Err(SequenceError::ShortKmers { k, mismatches });
    }
    for (at, sequence) in list.sequences.iter().enumerate() {
        let name = || list.shown(at);
        if options.alphabet == Alphabet::Bases
            && let Some(&byte) = sequence.iter().find(|&&byte| !is_code(byte))
        {
            return Err(SequenceError::NoCode { name: name(), byte });
        }
        if k.is_none() && sequence.len() <= mismatches {
            let name = name();
            return Err(SequenceError::TooShort { name, mismatches });
        }
    }
    Ok(())
}
