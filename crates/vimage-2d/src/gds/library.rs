//! The cells of a file.

use std::io::Read;
use std::ops::Range;

use super::reference::Reference;
use super::{ReadError, Unit, read};
use crate::{Layer, Point, Rect};

/// A cell's position in [`Library::cells`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct CellId(pub(super) usize);

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub(super) name: Box<str>,
    pub(super) shapes: Range<usize>,
    pub(super) references: Range<usize>,
}

#[derive(Clone, Debug)]
pub(super) struct Shape {
    pub(super) layer: Layer,
    pub(super) outline: Outline,
}

#[derive(Clone, Debug)]
pub(super) enum Outline {
    Rect(Rect),
    /// A range of [`Elements::points`], without the closing point.
    Polygon(Range<usize>),
}

/// What all cells hold, end to end.
#[derive(Clone, Debug, Default)]
pub(super) struct Elements {
    pub(super) shapes: Vec<Shape>,
    pub(super) points: Vec<Point>,
    pub(super) references: Vec<Reference>,
}

/// The cells of a GDSII file, not yet flattened. Every reference in it has its cell, and no cell
/// contains itself. The [module](super) has an example.
#[derive(Clone, Debug)]
pub struct Library {
    pub(super) unit: Unit,
    pub(super) cells: Vec<Cell>,
    pub(super) elements: Elements,
    /// Every cell, after all that it refers to.
    pub(super) bottom_up: Vec<CellId>,
    /// Sorted by name.
    pub(super) tops: Vec<CellId>,
}

impl Library {
    /// Reads plain GDSII in one pass. The source needs no buffer of its own.
    pub fn read(mut source: impl Read) -> Result<Self, ReadError> {
        read::library(&mut source, None)
    }

    /// Like [`read`](Self::read), but keeps only the shapes on `layers`, which saves time and memory.
    pub fn read_layers(mut source: impl Read, layers: &[Layer]) -> Result<Self, ReadError> {
        read::library(&mut source, Some(LayerSet::new(layers)))
    }

    /// The database unit, in which all coordinates are given.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The names of the cells that no cell refers to, sorted by their bytes.
    pub fn top_cells(&self) -> impl Iterator<Item = &str> {
        self.tops.iter().map(|&cell| self.name(cell))
    }

    /// The layers on which any cell has a shape that was kept, sorted.
    pub fn layers(&self) -> impl Iterator<Item = Layer> + use<> {
        let runs = self.elements.shapes.chunk_by(|a, b| a.layer == b.layer);
        let layers: Vec<Layer> = runs.map(|run| run[0].layer).collect();
        LayerSet::new(&layers).sorted.into_iter()
    }

    pub(super) fn name(&self, cell: CellId) -> &str {
        &self.cells[cell.0].name
    }

    pub(super) fn shapes(&self, cell: CellId) -> &[Shape] {
        &self.elements.shapes[self.cells[cell.0].shapes.clone()]
    }

    pub(super) fn references(&self, cell: CellId) -> &[Reference] {
        &self.elements.references[self.cells[cell.0].references.clone()]
    }
}

/// The layers that a caller wants.
pub(super) struct LayerSet {
    sorted: Vec<Layer>,
}

impl LayerSet {
    pub(super) fn new(layers: &[Layer]) -> Self {
        let mut sorted = layers.to_vec();
        sorted.sort_unstable();
        sorted.dedup();
        Self { sorted }
    }

    pub(super) fn contains(&self, layer: Layer) -> bool {
        self.sorted.binary_search(&layer).is_ok()
    }
}
