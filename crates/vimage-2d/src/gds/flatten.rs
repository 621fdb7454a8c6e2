//! Expands a hierarchy into flat shapes, after counting them.

use std::ops::Range;

use super::library::{CellId, LayerSet, Outline, Shape};
use super::plan::{Block, Plan, Step};
use super::transform::Transform;
use super::{FlattenError, Library};
use crate::{Drawing, Layer, Point, Rect};

/// An outline that crosses itself can fall into a number of pieces quadratic in its vertices, which
/// the count beforehand misses. So pieces are counted again after each outline longer than this.
const FEW_VERTICES: usize = 16;

/// How large a flattened cell may be. A few bytes of arrays can stand for any number of shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FlattenLimits {
    pub(super) max_shapes: usize,
}

impl FlattenLimits {
    /// The default for [`max_shapes`](Self::max_shapes).
    pub const DEFAULT_MAX_SHAPES: usize = Drawing::DEFAULT_MAX_CROSSINGS;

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
        let (top, wanted) = (self.find(cell)?, LayerSet::new(layers));
        self.review(&[top], Some(&wanted))?;
        let plan = Plan::new(self, |layer| wanted.contains(layer));
        plan.check(&[top], limits)?;
        plan.flatten(top, limits, 0)
    }
}

impl Plan<'_> {
    /// Refuses cells that together flatten past the limit.
    pub(super) fn check(
        &self,
        cells: &[CellId],
        limits: FlattenLimits,
    ) -> Result<(), FlattenError> {
        let mut total = 0usize;
        for &cell in cells {
            total = total.saturating_add(self.part(cell).size);
            if total > limits.max_shapes || total == usize::MAX {
                return Err(self.too_many(cell, limits));
            }
        }
        Ok(())
    }

    pub(super) fn too_many(&self, cell: CellId, limits: FlattenLimits) -> FlattenError {
        FlattenError::TooManyShapes {
            cell: self.library.name(cell).into(),
            limit: limits.max_shapes,
        }
    }

    /// A whole cell, after `spent` pieces of others.
    pub(super) fn flatten(
        &self,
        top: CellId,
        limits: FlattenLimits,
        spent: usize,
    ) -> Result<Drawing, FlattenError> {
        let mut canvas = Canvas::new(self, top, limits, &|_| Rect::EVERYWHERE);
        canvas.spent = spent;
        canvas.cell(top, Transform::IDENTITY)?;
        Ok(canvas.drawing)
    }
}

/// A cell whose steps are being expanded.
struct Visit {
    transform: Transform,
    steps: Range<usize>,
    /// The next copy of the first of `steps`.
    copy: [u32; 2],
}

/// Takes flattened shapes.
pub(super) struct Canvas<'a> {
    plan: &'a Plan<'a>,
    top: CellId,
    limits: FlattenLimits,
    /// The part of each layer that is wanted. Rectangles are cut to it, and polygons are not.
    window: &'a dyn Fn(Layer) -> Rect,
    /// The pieces of other drawings that count towards the limit.
    spent: usize,
    pub(super) drawing: Drawing,
    points: Vec<Point>,
    stack: Vec<Visit>,
}

impl<'a> Canvas<'a> {
    pub(super) fn new(
        plan: &'a Plan,
        top: CellId,
        limits: FlattenLimits,
        window: &'a dyn Fn(Layer) -> Rect,
    ) -> Self {
        let mut drawing = Drawing::new();
        drawing.set_max_crossings(limits.max_shapes);
        Self {
            plan,
            top,
            limits,
            window,
            spent: 0,
            drawing,
            points: Vec::new(),
            stack: Vec::new(),
        }
    }

    pub(super) fn copies(
        &mut self,
        step: &Step,
        [columns, rows]: &Block,
        outer: &Transform,
    ) -> Result<(), FlattenError> {
        let mut places = rows
            .clone()
            .flat_map(|row| columns.clone().map(move |column| [column, row]));
        places.try_for_each(|place| self.cell(step.reference.cell, step.copy(place, outer)))
    }

    fn cell(&mut self, cell: CellId, transform: Transform) -> Result<(), FlattenError> {
        let (plan, mut next) = (self.plan, Some((cell, transform)));
        while let Some((cell, transform)) = next {
            let part = plan.part(cell);
            for shape in &plan.shapes[part.shapes.clone()] {
                self.shape(shape, cell, &transform)?;
            }
            if !part.steps.is_empty() {
                self.stack.push(Visit {
                    transform,
                    steps: part.steps.clone(),
                    copy: [0, 0],
                });
            }
            next = self.next_copy();
        }
        Ok(())
    }

    /// Takes a copy from the innermost visit. No visit stays on the stack without one.
    fn next_copy(&mut self) -> Option<(CellId, Transform)> {
        let visit = self.stack.last_mut()?;
        let step = &self.plan.steps[visit.steps.start];
        let transform = step.copy(visit.copy, &visit.transform);
        let ([column, row], [columns, rows]) = (visit.copy, step.reference.axes.map(|it| it.count));
        visit.copy = match (column + 1 < columns, row + 1 < rows) {
            (true, _) => [column + 1, row],
            (false, true) => [0, row + 1],
            (false, false) => {
                visit.steps.start += 1;
                [0, 0]
            }
        };
        self.stack.pop_if(|visit| visit.steps.is_empty());
        Some((step.reference.cell, transform))
    }

    /// A shape of `cell`.
    #[inline]
    pub(super) fn shape(
        &mut self,
        shape: &Shape,
        cell: CellId,
        transform: &Transform,
    ) -> Result<(), FlattenError> {
        self.draw(shape, transform)
            .ok_or_else(|| FlattenError::Overflow {
                cell: self.plan.library.name(cell).into(),
                top: self.plan.library.name(self.top).into(),
            })?;
        let is_intricate =
            matches!(&shape.outline, Outline::Polygon(points) if points.len() > FEW_VERTICES);
        match is_intricate && self.spent + self.drawing.len() > self.limits.max_shapes {
            true => Err(self.plan.too_many(self.top, self.limits)),
            false => Ok(()),
        }
    }

    /// Gives `None` on overflow.
    #[inline]
    fn draw(&mut self, shape: &Shape, transform: &Transform) -> Option<()> {
        let window = (self.window)(shape.layer);
        let corners;
        let points = match shape.outline {
            Outline::Rect(rect) => {
                corners = rect.corners();
                if transform.is_upright() {
                    let (a, b) = (transform.apply(corners[0])?, transform.apply(corners[2])?);
                    self.drawing
                        .add_rect(shape.layer, Rect::new(a.x, a.y, b.x, b.y).within(window));
                    return Some(());
                }
                &corners[..]
            }
            Outline::Polygon(ref points) => &self.plan.library.elements.points[points.clone()],
        };
        self.points.clear();
        for &point in points {
            self.points.push(transform.apply(point)?);
        }
        if Rect::round(&self.points).overlaps(window) {
            self.drawing.add_polygon(shape.layer, &self.points);
        }
        Some(())
    }
}
