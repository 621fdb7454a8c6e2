//! Positions of objects, attributes and concepts.

use crate::ids::id;
pub(super) use crate::ids::{Id, first};

id! {
    /// An object's position in its context.
    ObjectId
}
id! {
    /// An attribute's position in its context.
    AttributeId
}
id! {
    /// A concept's position in its lattice.
    ConceptId
}
