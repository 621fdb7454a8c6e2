//! The cells of a file.

use std::io::Read;
use std::ops::Range;

use super::flaw::Flaws;
use super::reference::Reference;
use super::{FlattenError, ReadError, ReadOptions, read};
use crate::{Layer, Point, Rect, Unit};

/// A cell's position in [`Library::cells`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct CellId(pub(super) usize);

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub(super) name: std::sync::Arc<str>,
    pub(super) shapes: Range<usize>,
    pub(super) references: Range<usize>,
}

#[derive(Clone, Debug)]
pub(super) struct Shape {
    pub(super) layer: Layer,
    pub(super) outline: Outline,
}

impl Shape {
    /// As the limit on shapes counts it.
    pub(super) fn size(&self) -> usize {
        match &self.outline {
            Outline::Rect(_) => 1,
            Outline::Polygon(points) => points.len().div_ceil(2),
        }
    }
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

impl Elements {
    /// Adds a polygon, as a rectangle if it is one. With no area it may be left out.
    pub(super) fn add_polygon(&mut self, layer: Layer, points: &[Point]) {
        let open = match points {
            [first, .., last] if first == last => &points[..points.len() - 1],
            _ => points,
        };
        let is_rect =
            |[a, b, c, d]: [Point; 4]| a.x == b.x && b.y == c.y && c.x == d.x && d.y == a.y;
        match *open {
            [] | [_] | [_, _] => {}
            [a, b, c, d] if is_rect([a, b, c, d]) || is_rect([b, c, d, a]) => {
                self.add_rect(layer, Rect::round(&[a, c]))
            }
            _ => {
                let start = self.points.len();
                self.points.extend_from_slice(open);
                let outline = Outline::Polygon(start..self.points.len());
                self.shapes.push(Shape { layer, outline });
            }
        }
    }

    pub(super) fn add_rect(&mut self, layer: Layer, rect: Rect) {
        let outline = Outline::Rect(rect);
        self.shapes
            .extend((!rect.is_empty()).then_some(Shape { layer, outline }));
    }
}

/// The cells of a GDSII or OASIS file, not yet flattened. The [module](super) has an example.
#[derive(Clone, Debug)]
pub struct Library {
    pub(super) unit: Unit,
    pub(super) cells: Vec<Cell>,
    pub(super) elements: Elements,
    /// Every cell, after all that it refers to.
    pub(super) bottom_up: Vec<CellId>,
    /// Sorted by name.
    pub(super) tops: Vec<CellId>,
    pub(super) flaws: Flaws,
    /// The layers of the file's shapes, kept or not, in order.
    pub(super) drawn: Vec<Layer>,
}

impl Library {
    /// Reads GDSII or OASIS in one pass. The source needs no buffer of its own. Every reference must
    /// have its cell, and no cell may contain itself.
    pub fn read(source: impl Read) -> Result<Self, ReadError> {
        Self::read_with(source, &ReadOptions::default())
    }

    /// Like [`read`](Self::read), with any options.
    pub fn read_with(mut source: impl Read, options: &ReadOptions) -> Result<Self, ReadError> {
        read::library(&mut source, options)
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

    /// Whether an OASIS file has shapes on a layer or datatype past 65535, which no [`Layer`] names.
    /// They are not kept, and rules that have them are refused.
    pub fn has_high_layers(&self) -> bool {
        self.flaws.high_layer.is_some()
    }

    pub(super) fn find(&self, name: &str) -> Result<CellId, FlattenError> {
        let position = self.cells.iter().position(|known| &*known.name == name);
        position
            .map(CellId)
            .ok_or_else(|| FlattenError::UnknownCell { cell: name.into() })
    }

    /// How often each cell occurs when these are flattened. Saturates.
    pub(super) fn copies_below(&self, tops: &[CellId]) -> Vec<u64> {
        let mut copies = vec![0_u64; self.cells.len()];
        tops.iter().for_each(|top| copies[top.0] = 1);
        for &cell in self.bottom_up.iter().rev() {
            for reference in self.references(cell) {
                let more = copies[cell.0].saturating_mul(reference.copies());
                copies[reference.cell.0] = copies[reference.cell.0].saturating_add(more);
            }
        }
        copies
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
#[derive(Clone, Debug)]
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
