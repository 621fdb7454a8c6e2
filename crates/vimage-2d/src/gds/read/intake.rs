//! What both readers keep of a file: the elements on the wanted layers, up to the limit on memory.

use std::collections::BTreeSet;

use crate::Layer;
use crate::gds::library::{Elements, LayerSet};
use crate::gds::{ReadError, ReadOptions};

/// The bytes that each thing takes in the library and, at the worst, in the plan and the views that
/// a search makes of it. They allow for vectors that have just doubled.
const SHAPE_BYTES: usize = 200;
const POINT_BYTES: usize = 16;
const REFERENCE_BYTES: usize = 500;
const LAYER_BYTES: usize = 32;
pub(super) const CELL_BYTES: usize = 500;

pub(super) struct Intake {
    pub(super) elements: Elements,
    /// `None` keeps every layer.
    wanted: Option<LayerSet>,
    /// The layers of all shapes, kept or not.
    pub(super) drawn: BTreeSet<Layer>,
    /// The last shape's layer and whether it was wanted, since most shapes share them with the next.
    last: Option<(Layer, bool)>,
    max_memory: usize,
}

impl Intake {
    pub(super) fn new(options: &ReadOptions) -> Self {
        Self {
            elements: Elements::default(),
            wanted: options.wanted.clone(),
            drawn: BTreeSet::new(),
            last: None,
            max_memory: options.max_memory,
        }
    }

    /// Notes that a shape is on this layer, and says whether to keep it.
    #[inline]
    pub(super) fn admits(&mut self, layer: Layer) -> bool {
        match self.last {
            Some((last, is_wanted)) if last == layer => is_wanted,
            _ => {
                self.drawn.insert(layer);
                let is_wanted = self.wanted.as_ref().is_none_or(|it| it.contains(layer));
                self.last = Some((layer, is_wanted));
                is_wanted
            }
        }
    }

    /// Refuses the file if its elements, with so many bytes of other things, pass the limit.
    #[inline]
    pub(super) fn check(&self, other_bytes: usize) -> Result<(), ReadError> {
        let parts = [
            (self.elements.shapes.len(), SHAPE_BYTES),
            (self.elements.points.len(), POINT_BYTES),
            (self.elements.references.len(), REFERENCE_BYTES),
            (self.drawn.len(), LAYER_BYTES),
        ];
        let bytes = (parts.into_iter()).fold(other_bytes, |sum, (count, each)| {
            sum.saturating_add(count.saturating_mul(each))
        });
        match bytes <= self.max_memory {
            true => Ok(()),
            false => Err(ReadError::TooLarge {
                limit: self.max_memory,
            }),
        }
    }
}
