//! Concepts with their order.

mod build;
mod covers;
mod extent;
mod known;
mod spans;
mod tally;

use std::sync::Arc;

use super::ids::{self, AttributeId, ConceptId, Id, ObjectId};
use super::incidence::Incidence;
pub(super) use build::Census;
use spans::Spans;

/// The concepts of a context and the edges of their line diagram, from
/// [`Concepts::lattice`](super::Concepts::lattice).
///
/// Concepts are numbered by the size of their intents, and then by the intents themselves. So the
/// numbering depends on the context alone, the top is first, and parents come before children.
///
/// With a minimum support only the frequent concepts are here. A call whose answer is not among
/// them gives `None`; without one, none does. Methods panic on an id that is past the end.
///
/// ```
/// let rows = [("abc", "abc".chars()), ("abd", "abd".chars()), ("a", "a".chars())];
/// let context = fca_core::concept::Context::from_rows(rows)?;
/// let lattice = context.concepts().lattice()?;
/// assert_eq!((lattice.len(), lattice.edge_count()), (5, 5));
///
/// let concepts = Vec::from_iter(context.object_ids().filter_map(|g| lattice.object_concept(g)));
/// let shared = lattice.intent(lattice.join(concepts[0], concepts[1]));
/// assert_eq!(String::from_iter(shared.iter().map(|&m| context[m])), "ab");
/// assert_eq!(lattice.meet(concepts[0], concepts[1]), lattice.bottom());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lattice {
    incidence: Arc<Incidence>,
    min_support: usize,
    intents: Spans<AttributeId>,
    supports: Vec<u32>,
    children: Spans<ConceptId>,
    parents: Spans<ConceptId>,
    objects: Owned<ObjectId>,
    attributes: Owned<AttributeId>,
}

/// Which concept each object, or each attribute, labels.
#[derive(Clone, Debug)]
struct Owned<T> {
    owners: Vec<Option<ConceptId>>,
    /// Those that have an owner, sorted by it.
    items: Vec<T>,
}

impl<T: Id> Owned<T> {
    fn new(owners: Vec<Option<ConceptId>>) -> Self {
        let mut items = Vec::from_iter(
            ids::first(owners.len()).filter(|item: &T| owners[item.index()].is_some()),
        );
        items.sort_by_key(|item| owners[item.index()]);
        Self { owners, items }
    }

    fn by(&self, concept: ConceptId) -> &[T] {
        let owner = |item: &T| self.owners[item.index()];
        let rest = &self.items[self
            .items
            .partition_point(|item| owner(item) < Some(concept))..];
        &rest[..rest.partition_point(|item| owner(item) == Some(concept))]
    }
}

impl Lattice {
    /// The number of concepts.
    pub fn len(&self) -> usize {
        self.supports.len()
    }

    /// Whether there is no concept, which takes a minimum support above the number of objects.
    pub fn is_empty(&self) -> bool {
        self.supports.is_empty()
    }

    /// Whether it was built with a minimum support above 0, and so may lack its lower part.
    pub fn is_iceberg(&self) -> bool {
        self.min_support > 0
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.children.total()
    }

    /// The concepts in order.
    pub fn ids(
        &self,
    ) -> impl ExactSizeIterator<Item = ConceptId> + DoubleEndedIterator + Clone + use<> {
        ids::first(self.len())
    }

    /// Each parent with each of its children, in order.
    pub fn edges(&self) -> impl Iterator<Item = (ConceptId, ConceptId)> + Clone {
        self.children.pairs()
    }

    /// The concept of all objects.
    pub fn top(&self) -> Option<ConceptId> {
        self.ids().next()
    }

    /// The concept of all attributes.
    pub fn bottom(&self) -> Option<ConceptId> {
        self.ids()
            .next_back()
            .filter(|&last| self.intent(last).len() == self.incidence.columns.len())
    }

    /// A concept's attributes, in order.
    pub fn intent(&self, concept: ConceptId) -> &[AttributeId] {
        &self.intents[concept]
    }

    /// A concept's objects, in order. They are derived from the intent at each call, since all
    /// extents together can be far larger than the rest of the lattice.
    pub fn extent(&self, concept: ConceptId) -> Vec<ObjectId> {
        self.incidence.columns.common(self.intent(concept))
    }

    /// The number of a concept's objects.
    pub fn support(&self, concept: ConceptId) -> usize {
        self.supports[concept.index()] as usize
    }

    /// The concepts directly above, which have more objects, in order.
    pub fn parents(&self, concept: ConceptId) -> &[ConceptId] {
        &self.parents[concept]
    }

    /// The concepts directly below, which have more attributes, in order.
    pub fn children(&self, concept: ConceptId) -> &[ConceptId] {
        &self.children[concept]
    }

    /// The objects that have exactly this concept's intent, in order.
    pub fn own_objects(&self, concept: ConceptId) -> &[ObjectId] {
        self.objects.by(concept)
    }

    /// The attributes that exactly this concept's extent has, in order.
    pub fn own_attributes(&self, concept: ConceptId) -> &[AttributeId] {
        self.attributes.by(concept)
    }

    /// The lowest concept that has this object.
    pub fn object_concept(&self, object: ObjectId) -> Option<ConceptId> {
        self.objects.owners[object.index()]
    }

    /// The highest concept that has this attribute.
    pub fn attribute_concept(&self, attribute: AttributeId) -> Option<ConceptId> {
        self.attributes.owners[attribute.index()]
    }

    /// The highest concept that has all these attributes.
    pub fn concept_with(&self, attributes: &[AttributeId]) -> Option<ConceptId> {
        position(&self.intents, &self.incidence.close_attributes(attributes))
    }

    /// The highest concept at or below both: the infimum.
    pub fn meet(&self, a: ConceptId, b: ConceptId) -> Option<ConceptId> {
        self.concept_with(&[self.intent(a), self.intent(b)].concat())
    }

    /// The lowest concept at or above both: the supremum.
    pub fn join(&self, a: ConceptId, b: ConceptId) -> ConceptId {
        let mut shared = self.intent(a).to_vec();
        shared.retain(|attribute| self.intent(b).binary_search(attribute).is_ok());
        position(&self.intents, &shared).expect("what two intents share is an intent, and no rarer")
    }

    /// Whether `lower` is at or below `upper`.
    pub fn is_subconcept(&self, lower: ConceptId, upper: ConceptId) -> bool {
        self.intent(upper)
            .iter()
            .all(|attribute| self.intent(lower).binary_search(attribute).is_ok())
    }
}

/// The concept with exactly this intent.
fn position(intents: &Spans<AttributeId>, intent: &[AttributeId]) -> Option<ConceptId> {
    let (mut low, mut high) = (0, intents.len());
    while low < high {
        let middle = low.midpoint(high);
        let found = &intents[ConceptId::at(middle)];
        match (found.len(), found).cmp(&(intent.len(), intent)) {
            std::cmp::Ordering::Less => low = middle + 1,
            std::cmp::Ordering::Equal => return Some(ConceptId::at(middle)),
            std::cmp::Ordering::Greater => high = middle,
        }
    }
    None
}
