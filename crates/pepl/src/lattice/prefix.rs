//! The lattice of prefixes (Venter, 2021, section 6.3.2).
//!
//! The thesis leaves out the empty prefix. Its lattice is then the trie only for some keywords.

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
    /// It is past a limit. The context grows with the square of a keyword's length.
    pub fn new(keywords: &KeywordSet) -> Result<Self, LimitError> {
        Self::with_limits(keywords, LatticeLimits::default())
    }

    /// Builds the lattice.
    ///
    /// # Errors
    ///
    /// It is past a limit.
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
    /// It has too many crosses.
    pub fn context_of(
        keywords: &KeywordSet,
        limits: LatticeLimits,
    ) -> Result<Context<Vec<u8>, Vec<u8>>, LimitError> {
        let trie = Trie::new(keywords);
        let crosses = trie.nodes().map(|node| trie.depth(node) + 1);
        Bounds::from(limits).check(Quantity::Crosses, crosses.fold(0, usize::saturating_add))?;

        let (mut prefixes, mut parents) = (vec![Vec::new()], vec![None]);
        for node in trie.nodes() {
            // Children come in the order of their numbers.
            for (byte, _) in trie.children(node) {
                prefixes.push([&prefixes[node.index()][..], &[byte]].concat());
                parents.push(Some(node.index()));
            }
        }
        let crosses = (0..parents.len()).flat_map(|prefix| {
            let path = std::iter::successors(Some(prefix), |&shorter| parents[shorter]);
            path.map(move |shorter| (prefix, shorter))
        });
        Ok(Context::new(prefixes.clone(), prefixes, crosses)
            .expect("the prefixes are within the limit, and the crosses are among them"))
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
