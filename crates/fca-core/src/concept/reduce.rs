//! Smaller contexts with the same lattice.

use std::hash::Hash;
use std::sync::Arc;

use hashbrown::HashSet;

use super::Context;
use super::ids::{self, AttributeId, Id, ObjectId};
use super::incidence::{Incidence, Side};

impl<G: Clone, M: Clone> Context<G, M> {
    /// The context with only the first of equal rows, and the first of equal columns.
    ///
    /// ```
    /// let context = fca_core::concept::Context::from_rows([(1, "ab".chars()), (2, "ab".chars()), (3, "c".chars())])?;
    /// assert_eq!(context.clarified().objects(), [1, 3]);
    /// assert_eq!(context.clarified().attributes(), ['a', 'c']);
    /// # Ok::<(), fca_core::concept::ContextError>(())
    /// ```
    #[must_use]
    pub fn clarified(&self) -> Self {
        self.restricted(
            &distinct(&self.incidence.rows),
            &distinct(&self.incidence.columns),
        )
    }

    /// The clarified context without any row or column that is the intersection of others. No
    /// smaller context has a lattice of the same shape.
    ///
    /// ```
    /// let context = fca_core::concept::Context::from_rows([(1, "ab".chars()), (2, "ac".chars()), (3, "a".chars())])?;
    /// assert_eq!(context.reduced().objects(), [1, 2]);
    /// assert_eq!(context.reduced().attributes(), ['b', 'c']);
    /// # Ok::<(), fca_core::concept::ContextError>(())
    /// ```
    #[must_use]
    pub fn reduced(&self) -> Self {
        let clarified = self.clarified();
        let Incidence { rows, columns } = &*clarified.incidence;
        clarified.restricted(&irreducible(rows, columns), &irreducible(columns, rows))
    }

    fn restricted(&self, objects: &[ObjectId], attributes: &[AttributeId]) -> Self {
        let mut crosses = Vec::new();
        for (position, &object) in objects.iter().enumerate() {
            let kept = self
                .attributes_of(object)
                .iter()
                .filter_map(|m| attributes.binary_search(m).ok());
            crosses
                .extend(kept.map(|attribute| (ObjectId::at(position), AttributeId::at(attribute))));
        }
        let incidence = Incidence::new(objects.len(), attributes.len(), crosses);
        Self {
            objects: objects.iter().map(|&g| self[g].clone()).collect(),
            attributes: attributes.iter().map(|&m| self[m].clone()).collect(),
            incidence: Arc::new(incidence.unwrap_or_else(|error| error.abort())),
        }
    }
}

fn distinct<K: Id, V: Id + Default + Hash>(side: &Side<K, V>) -> Vec<K> {
    let mut seen = HashSet::new();
    ids::first(side.len())
        .filter(|&key| seen.insert(side.of(key)))
        .collect()
}

/// The keys of a clarified side whose lists are not the intersection of the lists that hold them.
fn irreducible<K: Id + Default, V: Id + Default>(side: &Side<K, V>, other: &Side<V, K>) -> Vec<K> {
    let is_irreducible = |&key: &K| {
        let mut holders = other.common(side.of(key));
        holders.retain(|&holder| holder != key);
        match holders[..] {
            [] => side.of(key).len() < other.len(),
            _ => side.of(key).len() < side.common(&holders).len(),
        }
    };
    ids::first(side.len()).filter(is_irreducible).collect()
}
