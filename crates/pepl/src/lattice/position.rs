//! The position-encoded pattern lattice and its reverse (Venter, 2021, sections 4.2 and 6.3.4).

use std::cmp::Reverse;

use crate::limits::Bounds;
use crate::{
    ConceptId, Context, Direction, KeywordId, KeywordSet, Lattice, LatticeLimits, LimitError,
    PositionedByte, Quantity,
};

/// The concept lattice in which each keyword has its positioned bytes for attributes.
///
/// ```
/// use pepl::{Direction, KeywordSet, PositionLattice};
///
/// let keywords = KeywordSet::new(["blast", "lamb", "lost"])?;
/// let rpepl = PositionLattice::new(keywords, Direction::Reversed)?;
/// let top = rpepl.lattice().top().unwrap();
/// assert_eq!(Vec::from_iter(rpepl.intent(top).map(|pair| pair.to_string())), ["4l"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Methods panic on a concept past the end.
#[derive(Clone, Debug)]
pub struct PositionLattice {
    keywords: KeywordSet,
    direction: Direction,
    limits: LatticeLimits,
    context: Context<KeywordId, PositionedByte>,
    lattice: Lattice,
}

impl PositionLattice {
    /// Builds the lattice under the default limits.
    ///
    /// # Errors
    ///
    /// It is past a limit, or the system refuses the memory.
    pub fn new(keywords: KeywordSet, direction: Direction) -> Result<Self, LimitError> {
        Self::with_limits(keywords, direction, LatticeLimits::default())
    }

    /// Builds the lattice. The limits also hold for automata that are made from it.
    ///
    /// # Errors
    ///
    /// It is past a limit, or the system refuses the memory.
    pub fn with_limits(
        keywords: KeywordSet,
        direction: Direction,
        limits: LatticeLimits,
    ) -> Result<Self, LimitError> {
        // Fewer keywords never have a larger lattice, so a part of a long list can refuse it early.
        let parts = std::iter::successors(Some(1024usize), |count| count.checked_mul(4));
        for count in parts.take_while(|&count| count <= keywords.len() / 4) {
            Bounds::from(limits).admit(&context_of_first(&keywords, count, direction, limits)?)?;
        }
        let context = Self::context_of(&keywords, direction, limits)?;
        Ok(Self {
            lattice: Bounds::from(limits).lattice(&context)?,
            keywords,
            direction,
            limits,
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
        direction: Direction,
        limits: LatticeLimits,
    ) -> Result<Context<KeywordId, PositionedByte>, LimitError> {
        context_of_first(keywords, keywords.len(), direction, limits)
    }

    /// The keywords.
    pub fn keywords(&self) -> &KeywordSet {
        &self.keywords
    }

    /// The end that positions count from.
    pub fn direction(&self) -> Direction {
        self.direction
    }

    /// The context: objects in the keywords' order, and attributes by position and then byte.
    pub fn context(&self) -> &Context<KeywordId, PositionedByte> {
        &self.context
    }

    /// The concepts and their order. It always has a top and a bottom.
    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    /// What a concept's keywords have in common, by position and then byte.
    pub fn intent(&self, concept: ConceptId) -> impl ExactSizeIterator<Item = PositionedByte> {
        let attributes = self.lattice.intent(concept).iter();
        attributes.map(|&attribute| self.context[attribute])
    }

    /// The keywords that a concept's intent spells out: none, one, or several equal ones.
    pub fn own_keywords(&self, concept: ConceptId) -> impl ExactSizeIterator<Item = KeywordId> {
        let objects = self.lattice.own_objects(concept).iter();
        objects.map(|&object| self.context[object])
    }

    /// The parent with the largest intent, and the first of several. The top has none.
    pub fn nearest_parent(&self, concept: ConceptId) -> Option<ConceptId> {
        let parents = self.lattice.parents(concept).iter().copied();
        parents.min_by_key(|&parent| Reverse(self.lattice.intent(parent).len()))
    }

    pub(crate) fn limits(&self) -> LatticeLimits {
        self.limits
    }

    /// The concepts that a text can satisfy, parents first: all but a bottom without keywords.
    pub(crate) fn satisfiable(&self) -> impl DoubleEndedIterator<Item = ConceptId> + Clone {
        let concepts = self.lattice.ids();
        concepts.filter(|&concept| self.lattice.support(concept) > 0)
    }

    /// What a concept's intent adds to a parent's, by rising position.
    pub(crate) fn gain(
        &self,
        parent: Option<ConceptId>,
        concept: ConceptId,
    ) -> impl Iterator<Item = PositionedByte> {
        let known = parent.map_or(&[][..], |parent| self.lattice.intent(parent));
        let mut known = known.iter().peekable();
        let attributes = self.lattice.intent(concept).iter();
        attributes
            .filter(move |attribute| known.next_if_eq(attribute).is_none())
            .map(|&attribute| self.context[attribute])
    }
}

fn context_of_first(
    keywords: &KeywordSet,
    count: usize,
    direction: Direction,
    limits: LatticeLimits,
) -> Result<Context<KeywordId, PositionedByte>, LimitError> {
    let crosses = keywords.iter().take(count).map(<[u8]>::len).sum();
    Bounds::from(limits).check(Quantity::Crosses, crosses)?;
    let row = |id| (id, PositionedByte::encode(&keywords[id], direction));
    // Within the limit on crosses, only memory can be lacking.
    Context::from_rows(keywords.ids().take(count).map(row)).or(Err(LimitError::OutOfMemory))
}
