//! Expands a hierarchy into flat shapes, after counting them.

use std::ops::Range;

use super::library::{CellId, LayerSet, Outline, Shape};
use super::reference::{Reference, Transform};
use super::{FlattenError, Library};
use crate::{Drawing, Layer, Point, Rect};

/// An outline that crosses itself can fall into a number of pieces quadratic in its vertices, which
/// the count beforehand misses. So pieces are counted again after each outline longer than this.
const FEW_VERTICES: usize = 16;

/// How large a flattened cell may be. A few bytes of arrays can stand for any number of shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FlattenLimits {
    max_shapes: usize,
}

impl FlattenLimits {
    /// The default for [`max_shapes`](Self::max_shapes).
    pub const DEFAULT_MAX_SHAPES: usize = 20_000_000;

    /// Allows this many shapes. A rectangle counts as one, and any other outline as one for every
    /// two of its vertices. It is also the drawing's [limit on crossings](Drawing::set_max_crossings).
    #[must_use]
    pub const fn max_shapes(mut self, limit: usize) -> Self {
        self.max_shapes = limit;
        self
    }
}

impl Default for FlattenLimits {
    fn default() -> Self {
        Self {
            max_shapes: Self::DEFAULT_MAX_SHAPES,
        }
    }
}

impl Library {
    /// The shapes on `layers` of a cell and of all that it refers to. It need not be a top cell.
    ///
    /// The shapes are counted first, in time linear in the library, so a cell past the limit is
    /// refused before any of it is expanded.
    pub fn flatten(
        &self,
        cell: &str,
        layers: &[Layer],
        limits: FlattenLimits,
    ) -> Result<Drawing, FlattenError> {
        let position = self.cells.iter().position(|known| &*known.name == cell);
        let top = CellId(position.ok_or_else(|| FlattenError::UnknownCell { cell: cell.into() })?);
        let wanted = LayerSet::new(layers);
        let mut plan = Plan::new(self, |layer| wanted.contains(layer), limits);
        plan.check(&[top])?;
        plan.expand(top)
    }
}

/// A cell's part of a [`Plan`].
#[derive(Clone, Default)]
struct Part {
    shapes: Range<usize>,
    references: Range<usize>,
    /// The shapes that it flattens to, as the limit counts them. Saturates.
    size: usize,
}

/// A library cut down to what puts shapes on the wanted layers.
///
/// Each cell that a reference here leads to has a shape of its own or at least two copies of
/// others. Expansion thus visits fewer than two cells for each shape, however deep the hierarchy.
pub(super) struct Plan<'a> {
    library: &'a Library,
    limit: usize,
    /// The pieces in the drawings that have been handed out.
    spent: usize,
    parts: Vec<Part>,
    shapes: Vec<&'a Shape>,
    references: Vec<Step>,
}

struct Step {
    reference: Reference,
    /// The cells skipped between the reference and its present cell, as one transform.
    skipped: Option<Transform>,
}

impl Step {
    fn copy(&self, index: u32, outer: &Transform) -> Transform {
        let placed = outer.after(&self.reference.copy(index));
        self.skipped.map_or(placed, |inner| placed.after(&inner))
    }
}

/// A cell whose references are being expanded.
struct Visit {
    transform: Transform,
    references: Range<usize>,
    /// The next copy of the first of `references`.
    copy: u32,
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        library: &'a Library,
        wanted: impl Fn(Layer) -> bool,
        limits: FlattenLimits,
    ) -> Self {
        let mut plan = Self {
            library,
            limit: limits.max_shapes,
            spent: 0,
            parts: vec![Part::default(); library.cells.len()],
            shapes: Vec::new(),
            references: Vec::new(),
        };
        for &cell in &library.bottom_up {
            let (first_shape, first_reference) = (plan.shapes.len(), plan.references.len());
            let mut size = 0;
            for shape in library
                .shapes(cell)
                .iter()
                .filter(|shape| wanted(shape.layer))
            {
                plan.shapes.push(shape);
                size += match &shape.outline {
                    Outline::Rect(_) => 1,
                    Outline::Polygon(points) => points.len().div_ceil(2),
                };
            }
            for reference in library.references(cell) {
                let each = plan.parts[reference.cell.0].size;
                if each > 0 {
                    size = each
                        .saturating_mul(reference.copies() as usize)
                        .saturating_add(size);
                    plan.references.push(plan.shortcut(*reference));
                }
            }
            plan.parts[cell.0] = Part {
                shapes: first_shape..plan.shapes.len(),
                references: first_reference..plan.references.len(),
                size,
            };
        }
        plan
    }

    /// Leads a reference past a cell that only holds one copy of another.
    fn shortcut(&self, mut reference: Reference) -> Step {
        let part = &self.parts[reference.cell.0];
        let skipped = match &self.references[part.references.clone()] {
            [only] if part.shapes.is_empty() && only.reference.copies() == 1 => {
                reference.cell = only.reference.cell;
                Some(only.copy(0, &Transform::IDENTITY))
            }
            _ => None,
        };
        Step { reference, skipped }
    }

    /// Refuses cells that together flatten past the limit.
    pub(super) fn check(&self, cells: &[CellId]) -> Result<(), FlattenError> {
        let mut total = 0usize;
        for &cell in cells {
            total = total.saturating_add(self.parts[cell.0].size);
            if total > self.limit || total == usize::MAX {
                return Err(self.too_many(cell));
            }
        }
        Ok(())
    }

    fn too_many(&self, cell: CellId) -> FlattenError {
        FlattenError::TooManyShapes {
            cell: self.library.name(cell).into(),
            limit: self.limit,
        }
    }

    pub(super) fn expand(&mut self, top: CellId) -> Result<Drawing, FlattenError> {
        let (mut drawing, mut scratch) = (Drawing::new(), Vec::new());
        drawing.set_max_crossings(self.limit);
        let mut stack = Vec::new();
        let mut next = Some((top, Transform::IDENTITY));
        while let Some((cell, transform)) = next {
            let part = &self.parts[cell.0];
            for shape in &self.shapes[part.shapes.clone()] {
                self.draw(shape, &transform, &mut drawing, &mut scratch)
                    .ok_or_else(|| FlattenError::Overflow {
                        cell: self.library.name(cell).into(),
                        top: self.library.name(top).into(),
                    })?;
                let is_intricate = matches!(&shape.outline, Outline::Polygon(points) if points.len() > FEW_VERTICES);
                if is_intricate && self.spent + drawing.len() > self.limit {
                    return Err(self.too_many(top));
                }
            }
            if !part.references.is_empty() {
                stack.push(Visit {
                    transform,
                    references: part.references.clone(),
                    copy: 0,
                });
            }
            next = self.next_copy(&mut stack);
        }
        self.spent += drawing.len();
        Ok(drawing)
    }

    /// Takes a copy from the innermost visit. No visit stays on the stack without one.
    fn next_copy(&self, stack: &mut Vec<Visit>) -> Option<(CellId, Transform)> {
        let visit = stack.last_mut()?;
        let step = &self.references[visit.references.start];
        let transform = step.copy(visit.copy, &visit.transform);
        visit.copy += 1;
        if visit.copy == step.reference.copies() {
            visit.copy = 0;
            visit.references.start += 1;
            if visit.references.is_empty() {
                stack.pop();
            }
        }
        Some((step.reference.cell, transform))
    }

    /// Gives `None` on overflow.
    fn draw(
        &self,
        shape: &Shape,
        transform: &Transform,
        drawing: &mut Drawing,
        scratch: &mut Vec<Point>,
    ) -> Option<()> {
        let corners;
        let points = match shape.outline {
            Outline::Rect(Rect { x0, y0, x1, y1 }) => {
                corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|(x, y)| Point::new(x, y));
                if transform.is_upright() {
                    let (a, b) = (transform.apply(corners[0])?, transform.apply(corners[2])?);
                    drawing.add_rect(shape.layer, Rect::new(a.x, a.y, b.x, b.y));
                    return Some(());
                }
                &corners[..]
            }
            Outline::Polygon(ref points) => &self.library.elements.points[points.clone()],
        };
        scratch.clear();
        for &point in points {
            scratch.push(transform.apply(point)?);
        }
        drawing.add_polygon(shape.layer, scratch);
        Some(())
    }
}
