//! Why a v-image, a lattice of rules or a grid cannot be made.

use super::Material;
use crate::{SlantedEdge, TooManyCrossings};

/// Why the v-image method cannot take its input.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A v-image would be larger than [`max_pixels`](super::Options::max_pixels).
    #[error("a v-image of at least {width} by {height} pixels is past the limit of {limit} pixels")]
    #[non_exhaustive]
    TooManyPixels {
        /// The limit in force.
        limit: u64,
        /// The columns counted when the limit was passed.
        width: usize,
        /// The rows counted by then.
        height: usize,
    },
    /// The rules' lattice is larger than [`max_concepts`](super::Options::max_concepts) allows.
    #[error(
        "the lattice of the rules' v-images is too large for the limit of {limit} concepts; \
         use fewer rules or larger attributes"
    )]
    #[non_exhaustive]
    TooManyConcepts {
        /// The limit in force.
        limit: usize,
    },
    /// The rules have too many pixels to cut into attributes.
    #[error(
        "the rules' attributes would hold more than {limit} pixels; \
         use fewer or simpler rules, or smaller attributes"
    )]
    #[non_exhaustive]
    RulesTooLarge {
        /// The limit in force, which grows with `max_concepts`.
        limit: usize,
    },
    /// The attribute size has a side of 0.
    #[error("an attribute must be at least 1 pixel wide and 1 high")]
    EmptyAttribute,
    /// There are more layers than materials.
    #[error("{count} layers are in use, and v-images tell {} apart", Material::MAX)]
    #[non_exhaustive]
    TooManyLayers {
        /// The layers in use.
        count: usize,
    },
    /// The merged geometry is not rectilinear.
    #[error("only rectilinear shapes have a v-image: {0}")]
    SlantedEdge(SlantedEdge),
    /// The polygons of a v-set are too intricate to merge.
    #[error(transparent)]
    TooManyCrossings(#[from] TooManyCrossings),
}

/// Why text is no [`Grid`](super::Grid) or [`Attribute`](super::Attribute). Rows count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseError {
    /// A word is no pixel.
    #[error(
        "row {row}: {word:?} is not 0, *, or materials from 1 to {} joined by dots",
        Material::MAX
    )]
    #[non_exhaustive]
    Pixel {
        /// Where it stands.
        row: usize,
        /// The word.
        word: String,
    },
    /// The rows differ in length.
    #[error("row {row} has {found} pixels, and the first has {expected}")]
    #[non_exhaustive]
    Ragged {
        /// The first row that differs.
        row: usize,
        /// Its length.
        found: usize,
        /// The first row's length.
        expected: usize,
    },
    /// There is no pixel.
    #[error("a grid has at least one pixel")]
    Empty,
    /// An attribute's name does not start with its place.
    #[error("an attribute's name starts with its column and row, such as c=0,r=1\\")]
    Place,
}
