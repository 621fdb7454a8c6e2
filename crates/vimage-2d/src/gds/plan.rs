//! A library cut down to what puts shapes on the wanted layers, with each cell's size and extent.

use std::ops::Range;

use super::Library;
use super::library::{CellId, Outline, Shape};
use super::reference::Reference;
use super::transform::{Extent, Transform};
use crate::{Layer, Rect};

/// A cell's part of a [`Plan`].
#[derive(Clone, Default)]
pub(super) struct Part {
    pub(super) shapes: Range<usize>,
    pub(super) steps: Range<usize>,
    /// The shapes that it flattens to, as the limit counts them. Saturates.
    pub(super) size: usize,
    pub(super) extent: Extent,
    /// Whether it flattens with no rounding, and so looks the same wherever it is placed.
    pub(super) is_exact: bool,
}

/// Each cell that a step here leads to has a shape of its own or at least two copies of others.
/// Expansion thus visits fewer than two cells for each shape, however deep the hierarchy.
pub(super) struct Plan<'a> {
    pub(super) library: &'a Library,
    pub(super) parts: Vec<Part>,
    pub(super) shapes: Vec<&'a Shape>,
    pub(super) steps: Vec<Step>,
}

pub(super) struct Step {
    pub(super) reference: Reference,
    /// The cells skipped between the reference and its present cell, as one transform.
    skipped: Option<Box<Transform>>,
}

impl Step {
    #[inline]
    pub(super) fn copy(&self, place: [u32; 2], outer: &Transform) -> Transform {
        let placed = outer.after(&self.reference.copy(place));
        self.skipped
            .as_ref()
            .map_or(placed, |inner| placed.after(inner))
    }
}

/// Some columns and rows of a step.
pub(super) type Block = [Range<u32>; 2];

impl<'a> Plan<'a> {
    pub(super) fn new(library: &'a Library, wanted: impl Fn(Layer) -> bool) -> Self {
        let mut plan = Self {
            library,
            parts: vec![Part::default(); library.cells.len()],
            shapes: Vec::new(),
            steps: Vec::new(),
        };
        for &cell in &library.bottom_up {
            let (first_shape, first_step) = (plan.shapes.len(), plan.steps.len());
            let (mut size, mut extent, mut is_exact) = (0_usize, None::<Extent>, true);
            let mut add = |more: usize, added: Extent| {
                size = size.saturating_add(more);
                extent = Some(extent.map_or(added, |it| it.hull(added)));
            };
            for shape in library.shapes(cell).iter().filter(|it| wanted(it.layer)) {
                plan.shapes.push(shape);
                add(shape.size(), plan.bounds_of(shape).into());
            }
            for reference in library.references(cell) {
                if plan.parts[reference.cell.0].size > 0 {
                    let step = plan.shortcut(*reference);
                    let (all, outer) = (reference.axes.map(|it| 0..it.count), &Transform::IDENTITY);
                    add(
                        plan.size_of(&step, &all),
                        plan.extent_of(&step, &all, outer),
                    );
                    is_exact &= plan.is_exact(&step, outer);
                    plan.steps.push(step);
                }
            }
            plan.parts[cell.0] = Part {
                shapes: first_shape..plan.shapes.len(),
                steps: first_step..plan.steps.len(),
                size,
                extent: extent.unwrap_or_default(),
                is_exact,
            };
        }
        plan.shapes.shrink_to_fit();
        plan.steps.shrink_to_fit();
        plan
    }

    /// Leads a reference past a cell that only holds one copy of another.
    fn shortcut(&self, mut reference: Reference) -> Step {
        let part = &self.parts[reference.cell.0];
        let skipped = match &self.steps[part.steps.clone()] {
            [only] if part.shapes.is_empty() && only.reference.copies() == 1 => {
                reference.cell = only.reference.cell;
                Some(only.copy([0, 0], &Transform::IDENTITY).into())
            }
            _ => None,
        };
        Step { reference, skipped }
    }

    pub(super) fn part(&self, cell: CellId) -> &Part {
        &self.parts[cell.0]
    }

    pub(super) fn bounds_of(&self, shape: &Shape) -> Rect {
        match &shape.outline {
            Outline::Rect(rect) => *rect,
            Outline::Polygon(points) => Rect::round(&self.library.elements.points[points.clone()]),
        }
    }

    pub(super) fn size_of(&self, step: &Step, [columns, rows]: &Block) -> usize {
        let each = self.part(step.reference.cell).size;
        each.saturating_mul(columns.len())
            .saturating_mul(rows.len())
    }

    pub(super) fn extent_of(&self, step: &Step, block: &Block, outer: &Transform) -> Extent {
        let first = step
            .copy([0, 0], outer)
            .extent(self.part(step.reference.cell).extent);
        let axes = step
            .reference
            .axes
            .iter()
            .zip(block)
            .filter(|(axis, _)| axis.count > 1);
        axes.fold(first, |extent, (axis, range)| {
            let [from, to] = [range.start, range.end - 1].map(|it| outer.vector(axis.offset(it)));
            extent.swept(from, to)
        })
    }

    pub(super) fn is_exact(&self, step: &Step, outer: &Transform) -> bool {
        self.part(step.reference.cell).is_exact
            && step.reference.axes.iter().all(|it| it.is_exact())
            && (step.reference.copies() == 1 || outer.is_exact())
            && step.copy([0, 0], outer).is_exact()
    }
}
