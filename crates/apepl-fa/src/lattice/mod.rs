//! The augmented lattice, and the matcher that it drives.

mod matcher;

use std::fmt;

use fca_core::concept::{Context, ContextError, Lattice, LatticeError};
use fca_core::keyword::{
    Direction, KeywordId, KeywordSet, LatticeLimits, NodeId, PositionedByte, Trie,
};
pub use matcher::{LatticeMatcher, Step};

/// An object of the augmented context: a keyword, alone or after the text that comes before it
/// inside another keyword. It displays as `abc` or `(a)abc`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AugmentedWord {
    bytes: Box<[u8]>,
    padding: usize,
    keyword: KeywordId,
}

impl AugmentedWord {
    /// The whole word, whose encoding gives the object's attributes.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The part before the keyword.
    pub fn padding(&self) -> &[u8] {
        &self.bytes[..self.padding]
    }

    /// The keyword that the word ends in.
    pub fn keyword(&self) -> KeywordId {
        self.keyword
    }
}

impl fmt::Display for AugmentedWord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (padding, keyword) = self.bytes.split_at(self.padding);
        if !padding.is_empty() {
            write!(f, "({})", padding.escape_ascii())?;
        }
        write!(f, "{}", keyword.escape_ascii())
    }
}

/// Why the augmented lattice cannot be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AugmentError {
    /// The lattice is past the limit.
    #[error(transparent)]
    Lattice(#[from] LatticeError),
    /// The keywords lie inside each other in so many ways that the context is too large.
    #[error(
        "the augmented words have more than {limit} bytes; raise `LatticeLimits::max_concepts`"
    )]
    #[non_exhaustive]
    WordsTooLarge {
        /// The limit in force, which grows with `max_concepts`.
        limit: usize,
    },
}

/// The augmented position-encoded pattern lattice (APEPL) of a keyword set.
///
/// Its objects are the keywords and, wherever a keyword `y` lies inside another after some text `p`,
/// the word `(p)y`. So a matcher that follows the longer keyword still passes a concept that owns `y`.
///
/// ```
/// use apepl_fa::{AugmentedLattice, KeywordSet};
///
/// let apepl = AugmentedLattice::new(&KeywordSet::new(["abc", "aabc", "abcc"])?)?;
/// let objects = Vec::from_iter(apepl.context().objects().iter().map(|word| word.to_string()));
/// assert_eq!(objects, ["abc", "aabc", "abcc", "(a)abc"]);
/// assert_eq!(apepl.lattice().len(), 6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct AugmentedLattice {
    context: Context<AugmentedWord, PositionedByte>,
    lattice: Lattice,
}

impl AugmentedLattice {
    /// Builds the lattice under the default limit.
    ///
    /// # Errors
    ///
    /// It is past that limit.
    pub fn new(keywords: &KeywordSet) -> Result<Self, AugmentError> {
        Self::with_limits(keywords, LatticeLimits::default())
    }

    /// Builds the lattice, whose size can be exponential in the keywords.
    ///
    /// # Errors
    ///
    /// It has more concepts than the limit, or its context is past the limit of
    /// [`context_of`](Self::context_of).
    pub fn with_limits(keywords: &KeywordSet, limits: LatticeLimits) -> Result<Self, AugmentError> {
        let context = Self::context_of(keywords, limits)?;
        let lattice = context
            .concepts()
            .max_concepts(limits.concepts())
            .lattice()?;
        Ok(Self { context, lattice })
    }

    /// The context alone. The keywords come first, in order, and then the added words by length.
    ///
    /// # Errors
    ///
    /// The words have more than a million bytes, and more than twice `max_concepts`.
    pub fn context_of(
        keywords: &KeywordSet,
        limits: LatticeLimits,
    ) -> Result<Context<AugmentedWord, PositionedByte>, AugmentError> {
        let limit = limits
            .concepts()
            .saturating_mul(2)
            .clamp(1_000_000, u32::MAX as usize);
        let too_large = AugmentError::WordsTooLarge { limit };
        let mut room = limit
            .checked_sub(keywords.as_bytes().len())
            .ok_or(too_large.clone())?;
        let word = |bytes: Vec<u8>, keyword| AugmentedWord {
            padding: bytes.len() - keywords[keyword].len(),
            bytes: bytes.into(),
            keyword,
        };
        let mut words = Vec::from_iter(keywords.ids().map(|id| word(keywords[id].to_vec(), id)));

        // Each prefix gives a word for every keyword that is a proper suffix of it. `nearest` links
        // a node to the longest of those, and the root stands for none.
        let trie = Trie::new(keywords);
        let mut nearest = trie.failure_function();
        for node in trie.nodes() {
            let failure = nearest[node.index()];
            if trie.keywords(failure).is_empty() {
                nearest[node.index()] = nearest[failure.index()];
            }
            let suffixes = std::iter::successors(Some(nearest[node.index()]), |suffix| {
                Some(nearest[suffix.index()])
            });
            for &keyword in suffixes
                .take_while(|&suffix| suffix != NodeId::ROOT)
                .flat_map(|suffix| trie.keywords(suffix))
            {
                room = room
                    .checked_sub(trie.depth(node))
                    .ok_or(too_large.clone())?;
                words.push(word(trie.prefix(node), keyword));
            }
        }
        let rows = words.iter().map(|word| {
            (
                word.clone(),
                PositionedByte::encode(&word.bytes, Direction::Forward),
            )
        });
        Context::from_rows(rows).map_err(|error| match error {
            ContextError::OutOfMemory => LatticeError::OutOfMemory.into(),
            _ => too_large,
        })
    }

    /// The augmented words with their encodings.
    pub fn context(&self) -> &Context<AugmentedWord, PositionedByte> {
        &self.context
    }

    /// The concepts of that context.
    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }
}
