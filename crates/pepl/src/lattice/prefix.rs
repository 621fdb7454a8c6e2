//! The lattice of prefixes (Venter, 2021, section 6.3.2).
//!
//! The thesis leaves out the empty prefix. Its lattice is then the trie only for some keywords.

use std::collections::TryReserveError;

use fca_core::keyword::Trie;

use crate::limits::Bounds;
use crate::{Context, KeywordSet, Lattice, LatticeLimits, LimitError, Quantity};

/// The concept lattice in which each prefix of a keyword has its own prefixes for attributes.
///
/// The empty prefix counts. The concepts that have objects, with their edges, are then the trie.
///
/// ```
/// use pepl::{KeywordSet, PrefixLattice};
///
/// let prefixes = PrefixLattice::new(&KeywordSet::new(["to", "tea"])?)?;
/// assert_eq!(prefixes.context().objects(), [&b""[..], b"t", b"te", b"to", b"tea"]);
/// assert_eq!(prefixes.lattice().len(), 5 + 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PrefixLattice {
    context: Context<Vec<u8>, Vec<u8>>,
    lattice: Lattice,
}

impl PrefixLattice {
    /// Builds the lattice under the default limits.
    ///
    /// # Errors
    ///
    /// It is past a limit, or the system refuses the memory. The context grows with the square of a keyword's length.
    pub fn new(keywords: &KeywordSet) -> Result<Self, LimitError> {
        Self::with_limits(keywords, LatticeLimits::default())
    }

    /// Builds the lattice.
    ///
    /// # Errors
    ///
    /// It is past a limit, or the system refuses the memory.
    pub fn with_limits(keywords: &KeywordSet, limits: LatticeLimits) -> Result<Self, LimitError> {
        let context = Self::context_of(keywords, limits)?;
        Ok(Self {
            lattice: Bounds::from(limits).lattice(&context)?,
            context,
        })
    }

    /// The context alone, as for counting its concepts or keeping the frequent ones.
    ///
    /// # Errors
    ///
    /// It has too many crosses, or the system refuses the memory.
    pub fn context_of(
        keywords: &KeywordSet,
        limits: LatticeLimits,
    ) -> Result<Context<Vec<u8>, Vec<u8>>, LimitError> {
        let trie = Trie::new(keywords);
        let crosses = trie.nodes().map(|node| trie.depth(node) + 1);
        Bounds::from(limits).check(Quantity::Crosses, crosses.fold(0, usize::saturating_add))?;

        // Within the limit on crosses, only memory can be lacking.
        let (parents, [objects, attributes]) = prefixes(&trie).or(Err(LimitError::OutOfMemory))?;
        let crosses = (0..parents.len()).flat_map(|prefix| {
            let path = std::iter::successors(Some(prefix), |&shorter| parents[shorter]);
            path.map(move |shorter| (prefix, shorter))
        });
        Context::new(objects, attributes, crosses).or(Err(LimitError::OutOfMemory))
    }

    /// The context. Objects and attributes are both the prefixes, by length and then by bytes.
    pub fn context(&self) -> &Context<Vec<u8>, Vec<u8>> {
        &self.context
    }

    /// The concepts and their order. It always has a top and a bottom.
    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }
}

type Labels = Vec<Vec<u8>>;

/// Each node's parent, and twice each node's prefix: for the objects and for the attributes.
fn prefixes(trie: &Trie) -> Result<(Vec<Option<usize>>, [Labels; 2]), TryReserveError> {
    let (mut parents, mut copies) = (vec![None], [(); 2].map(|()| vec![Vec::new()]));
    for node in trie.nodes() {
        // Children come in the order of their numbers.
        for (byte, _) in trie.children(node) {
            parents.try_reserve(1)?;
            parents.push(Some(node.index()));
            for labels in &mut copies {
                let mut prefix = Vec::new();
                prefix.try_reserve_exact(trie.depth(node) + 1)?;
                prefix.extend(labels[node.index()].iter().chain([&byte]));
                labels.try_reserve(1)?;
                labels.push(prefix);
            }
        }
    }
    Ok((parents, copies))
}
