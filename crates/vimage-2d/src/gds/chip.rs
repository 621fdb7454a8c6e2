//! One cell of a library, on some layers, to be flattened a window at a time.

use std::collections::BTreeMap;

use super::library::{CellId, LayerSet};
use super::plan::Plan;
use super::transform::Transform;
use super::view::View;
use super::{FlattenError, FlattenLimits, Library};
use crate::{Drawing, Layer, Rect, Unit};

/// A cell and all that it refers to, with the hierarchy intact. A [`ChipSearch`](crate::ChipSearch) takes it tile by tile.
///
/// ```
/// use vimage_2d::gds::{FlattenLimits, Library};
/// use vimage_2d::{Layer, Layout, Rect};
///
/// let metal = Layer::new(68, 20);
/// # let bytes = vimage_2d::gds::Writer::new(1e-9).cell("top").rect(metal, Rect::new(0, 0, 500, 140)).finish();
/// # let file = bytes.as_slice();
/// let library = Library::read(file)?;
/// let chip = library.chip("top", &[metal], FlattenLimits::default())?;
/// assert_eq!(chip.bounds(), Some(Rect::new(0, 0, 500, 140)));
/// let end = Layout::new(chip.window(Rect::new(400, -50, 600, 200))?)?;
/// assert_eq!(end.bounds(), Some(Rect::new(400, 0, 500, 140)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Chip<'a> {
    pub(super) plan: Plan<'a>,
    pub(super) top: CellId,
    pub(super) limits: FlattenLimits,
    /// How often each cell occurs in it.
    pub(super) copies: Vec<u64>,
    bounds: Option<Rect>,
    warnings: Vec<String>,
}

impl Library {
    /// A cell's shapes on `layers`. The limit is on each window or tile that is flattened.
    ///
    /// # Errors
    ///
    /// There is no such cell, it has a fault or an element that tools draw differently, or it reaches past 32 bits.
    pub fn chip(
        &self,
        cell: &str,
        layers: &[Layer],
        limits: FlattenLimits,
    ) -> Result<Chip<'_>, FlattenError> {
        let (top, wanted) = (self.find(cell)?, LayerSet::new(layers));
        let warnings = self.review(&[top], Some(&wanted))?;
        let plan = Plan::new(self, |layer| wanted.contains(layer));
        let part = plan.part(top);
        let overflow = || {
            let outside = plan.steps[part.steps.clone()].iter().find(|step| {
                let all = step.reference.axes.map(|it| 0..it.count);
                plan.extent_of(step, &all, &Transform::IDENTITY)
                    .on_grid()
                    .is_none()
            });
            let inner = outside.map_or(top, |it| it.reference.cell);
            FlattenError::Overflow {
                cell: self.name(inner).into(),
                top: cell.into(),
            }
        };
        let bounds = (part.size > 0)
            .then(|| part.extent.on_grid().ok_or_else(overflow))
            .transpose()?;
        Ok(Chip {
            copies: self.copies_below(&[top]),
            plan,
            top,
            limits,
            bounds,
            warnings,
        })
    }
}

impl Chip<'_> {
    /// The cell's name.
    pub fn name(&self) -> &str {
        self.plan.library.name(self.top)
    }

    /// The database unit.
    pub fn unit(&self) -> Unit {
        self.plan.library.unit
    }

    /// A rectangle round its shapes, if it has any. It is the least, unless a cell is turned by an odd angle.
    pub fn bounds(&self) -> Option<Rect> {
        self.bounds
    }

    /// The layers that have shapes, in order, with how many each has when flat. A count stops at `u64::MAX`.
    pub fn shape_counts(&self) -> impl Iterator<Item = (Layer, u64)> + use<> {
        let mut counts = BTreeMap::<Layer, u64>::new();
        for (part, &copies) in self
            .plan
            .parts
            .iter()
            .zip(&self.copies)
            .filter(|it| *it.1 > 0)
        {
            for run in self.plan.shapes[part.shapes.clone()].chunk_by(|a, b| a.layer == b.layer) {
                let count = counts.entry(run[0].layer).or_default();
                *count = count.saturating_add(copies.saturating_mul(run.len() as u64));
            }
        }
        counts.into_iter()
    }

    /// What a user should be told, a line each, of faults in cells and layers that it does not use.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The shapes in a window. Rectangles are cut to it, and other shapes may reach out of it.
    ///
    /// # Errors
    ///
    /// They are past the limit.
    pub fn window(&self, window: Rect) -> Result<Drawing, FlattenError> {
        self.draw(&self.view().within(self, window), &|_| window)
    }

    pub(crate) fn view(&self) -> View {
        View::of_top(self)
    }

    /// The shapes and references that its cells hold, each counted once however often it is placed.
    pub(crate) fn element_count(&self) -> usize {
        self.plan.shapes.len() + self.plan.steps.len()
    }

    pub(crate) fn max_shapes(&self) -> usize {
        self.limits.max_shapes
    }

    /// Refuses a cell with more shapes than any chip has, or can be counted.
    pub(crate) fn check_size(&self) -> Result<(), FlattenError> {
        match self.plan.part(self.top).size {
            usize::MAX => Err(self.plan.too_many(self.top, self.limits)),
            _ => Ok(()),
        }
    }
}

impl std::fmt::Debug for Chip<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Chip")
            .field("name", &self.name())
            .field("bounds", &self.bounds)
            .finish_non_exhaustive()
    }
}
