//! Formal contexts.

use std::hash::Hash;
use std::ops::Index;
use std::sync::Arc;

use hashbrown::HashMap;

use super::ids::{self, AttributeId, Id, ObjectId};
use super::incidence::Incidence;
use super::{Concepts, ContextError};
use crate::table::MemoryBudget;

/// Objects labelled by `G`, attributes labelled by `M`, and the crosses that say which has which.
///
/// Labels may repeat: objects and attributes are told apart by position. Memory is in proportion to
/// the crosses, so a large sparse context is cheap. Methods that take an [`ObjectId`] or an
/// [`AttributeId`] panic if it is past the end, as indexing a slice does.
///
/// ```
/// use fca_core::concept::{AttributeId, Context};
///
/// let numbers = vec![2, 3, 4];
/// let context = Context::new(numbers, vec!["even", "prime"], [(0, 0), (0, 1), (1, 1), (2, 0)])?;
/// let even_primes = context.common_objects(&[AttributeId::new(0), AttributeId::new(1)]);
/// assert_eq!(Vec::from_iter(even_primes.iter().map(|&g| context[g])), [2]);
/// # Ok::<(), fca_core::concept::ContextError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Context<G = String, M = String> {
    pub(super) objects: Vec<G>,
    pub(super) attributes: Vec<M>,
    pub(super) incidence: Arc<Incidence>,
}

impl<G, M> Context<G, M> {
    /// A context from its labels, and its crosses as positions of an object and an attribute.
    ///
    /// # Errors
    ///
    /// A cross lies outside the labels, there are 2³² labels of a kind, or the system refuses the
    /// memory.
    pub fn new(
        objects: Vec<G>,
        attributes: Vec<M>,
        crosses: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, ContextError> {
        let (mut checked, mut budget) = (Vec::new(), MemoryBudget::UNLIMITED);
        for (object, attribute) in crosses {
            if object >= objects.len() || attribute >= attributes.len() {
                return Err(ContextError::CrossOutOfRange { object, attribute });
            }
            let cross = (ObjectId::at(object), AttributeId::at(attribute));
            budget.push(&mut checked, cross)?;
        }
        Self::from_crosses(objects, attributes, checked)
    }

    fn from_crosses(
        objects: Vec<G>,
        attributes: Vec<M>,
        crosses: Vec<(ObjectId, AttributeId)>,
    ) -> Result<Self, ContextError> {
        u32::try_from(objects.len().max(attributes.len())).map_err(|_| ContextError::TooLarge)?;
        let incidence = Arc::new(Incidence::new(objects.len(), attributes.len(), crosses)?);
        Ok(Self {
            objects,
            attributes,
            incidence,
        })
    }

    /// A context from each object with its attributes. Equal attribute labels are one attribute,
    /// and the attributes come in the order of their labels.
    ///
    /// # Errors
    ///
    /// There are 2³² objects or attributes, or the system refuses the memory.
    pub fn from_rows(
        rows: impl IntoIterator<Item = (G, impl IntoIterator<Item = M>)>,
    ) -> Result<Self, ContextError>
    where
        M: Hash + Ord,
    {
        let (mut objects, mut crosses, mut seen) = (Vec::new(), Vec::new(), HashMap::new());
        let mut budget = MemoryBudget::UNLIMITED;
        for (object, attributes) in rows {
            for attribute in attributes {
                seen.try_reserve(1).or(Err(ContextError::OutOfMemory))?;
                let next = AttributeId::at(seen.len());
                let first_seen = *seen.entry(attribute).or_insert(next);
                budget.push(&mut crosses, (ObjectId::at(objects.len()), first_seen))?;
            }
            budget.push(&mut objects, object)?;
        }
        let mut sorted = budget.with_capacity(seen.len())?;
        sorted.extend(seen);
        sorted.sort_unstable();
        let mut positions = budget.filled(sorted.len(), AttributeId::default())?;
        let mut attributes = budget.with_capacity(sorted.len())?;
        for (label, first_seen) in sorted {
            positions[first_seen.index()] = AttributeId::at(attributes.len());
            attributes.push(label);
        }
        (crosses.iter_mut()).for_each(|(_, attribute)| *attribute = positions[attribute.index()]);
        Self::from_crosses(objects, attributes, crosses)
    }

    /// The same crosses under other labels.
    pub fn map_labels<H, N>(
        &self,
        object: impl FnMut(&G) -> H,
        attribute: impl FnMut(&M) -> N,
    ) -> Context<H, N> {
        Context {
            objects: self.objects.iter().map(object).collect(),
            attributes: self.attributes.iter().map(attribute).collect(),
            incidence: Arc::clone(&self.incidence),
        }
    }

    /// The objects' labels.
    pub fn objects(&self) -> &[G] {
        &self.objects
    }

    /// The attributes' labels.
    pub fn attributes(&self) -> &[M] {
        &self.attributes
    }

    /// The objects in order.
    pub fn object_ids(&self) -> impl ExactSizeIterator<Item = ObjectId> + Clone + use<G, M> {
        ids::first(self.objects.len())
    }

    /// The attributes in order.
    pub fn attribute_ids(&self) -> impl ExactSizeIterator<Item = AttributeId> + Clone + use<G, M> {
        ids::first(self.attributes.len())
    }

    /// The number of crosses.
    pub fn cross_count(&self) -> usize {
        self.incidence.rows.lists.total()
    }

    /// Whether the object has the attribute.
    pub fn has(&self, object: ObjectId, attribute: AttributeId) -> bool {
        self.incidence.rows.member_of(object)(attribute)
    }

    /// An object's attributes, in order.
    pub fn attributes_of(&self, object: ObjectId) -> &[AttributeId] {
        self.incidence.rows.of(object)
    }

    /// The objects that have an attribute, in order.
    pub fn objects_of(&self, attribute: AttributeId) -> &[ObjectId] {
        self.incidence.columns.of(attribute)
    }

    /// The derivation of a set of objects: the attributes that they all have, in order.
    pub fn common_attributes(&self, objects: &[ObjectId]) -> Vec<AttributeId> {
        self.incidence.rows.common(objects)
    }

    /// The derivation of a set of attributes: the objects that have them all, in order.
    pub fn common_objects(&self, attributes: &[AttributeId]) -> Vec<ObjectId> {
        self.incidence.columns.common(attributes)
    }

    /// The smallest extent that holds these objects.
    pub fn close_objects(&self, objects: &[ObjectId]) -> Vec<ObjectId> {
        self.common_objects(&self.common_attributes(objects))
    }

    /// The smallest intent that holds these attributes.
    pub fn close_attributes(&self, attributes: &[AttributeId]) -> Vec<AttributeId> {
        self.incidence.close_attributes(attributes)
    }

    /// The concepts, to count, visit or order into a lattice.
    pub fn concepts(&self) -> Concepts<'_> {
        Concepts::new(&self.incidence)
    }
}

impl<G, M> Index<ObjectId> for Context<G, M> {
    type Output = G;

    fn index(&self, object: ObjectId) -> &G {
        &self.objects[object.index()]
    }
}

impl<G, M> Index<AttributeId> for Context<G, M> {
    type Output = M;

    fn index(&self, attribute: AttributeId) -> &M {
        &self.attributes[attribute.index()]
    }
}
