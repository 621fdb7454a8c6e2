//! Shapes as they were drawn.

use std::collections::BTreeMap;

use crate::area::Pieces;
use crate::{Layer, Point, Rect};

/// Flat shapes on layers. They may touch and overlap; a [`Layout`](crate::Layout) merges them.
#[derive(Clone, Debug)]
pub struct Drawing {
    pub(crate) layers: BTreeMap<Layer, Pieces>,
    pub(crate) max_crossings: usize,
}

impl Default for Drawing {
    fn default() -> Self {
        Self {
            layers: BTreeMap::new(),
            max_crossings: Self::DEFAULT_MAX_CROSSINGS,
        }
    }
}

impl Drawing {
    /// The default for [`set_max_crossings`](Self::set_max_crossings).
    pub const DEFAULT_MAX_CROSSINGS: usize = 20_000_000;

    /// A drawing with no shapes.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how many corners merging may add where shapes cross: 20 million by default, and the limit on
    /// shapes in a flattened cell. A mesh of n bars has n² of them.
    pub fn set_max_crossings(&mut self, limit: usize) {
        self.max_crossings = limit;
    }

    /// Adds a rectangle.
    pub fn add_rect(&mut self, layer: Layer, rect: Rect) {
        self.layers.entry(layer).or_default().add_rect(rect);
    }

    /// Adds the area that a closed line winds round, in either direction. The first point need not be
    /// repeated at the end, and edges may be slanted.
    pub fn add_polygon(&mut self, layer: Layer, points: &[Point]) {
        self.layers.entry(layer).or_default().add_polygon(points);
    }

    /// The layers that have some area, in order.
    pub fn layers(&self) -> impl Iterator<Item = Layer> {
        let drawn = self.layers.iter().filter(|(_, pieces)| pieces.len() > 0);
        drawn.map(|(&layer, _)| layer)
    }

    /// How many rectangles and trapezoids the shapes have been cut into.
    pub fn len(&self) -> usize {
        self.layers.values().map(Pieces::len).sum()
    }

    /// Whether no shape has any area.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}
