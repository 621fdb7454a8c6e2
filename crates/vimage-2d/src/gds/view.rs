//! What a hierarchy has in a window: shapes, and copies of cells that are opened only as far as the window cuts them.

use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;

use super::flatten::Canvas;
use super::library::{CellId, Outline};
use super::plan::{Block, Step};
use super::transform::Transform;
use super::{Chip, FlattenError};
use crate::{Drawing, Layer, Rect};

/// A cell of so few shapes is drawn whole where a window cuts it.
const SMALL_CELL: usize = 256;

/// So few copies of a larger cell are taken one by one.
const FEW_COPIES: usize = 16;

/// A cell where it is placed.
struct Placed {
    cell: CellId,
    transform: Transform,
}

#[derive(Clone)]
struct Item {
    /// The cell that holds it.
    parent: Arc<Placed>,
    /// A position among the plan's steps, if it has copies, or else among its shapes.
    index: usize,
    copies: Option<Block>,
    bounds: Rect,
}

#[derive(Clone, Default)]
pub(crate) struct View {
    items: Vec<Item>,
    /// The shapes that the items flatten to, as the limit counts them. Some may lie outside the window.
    pub(crate) size: usize,
}

/// Equal for two views that hold the same, as seen from their origins. For others it is equal by a
/// chance of about 2⁻¹²⁸, whatever the file.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Fingerprint([u64; 2]);

/// The secret keys of fingerprints.
#[derive(Default)]
pub(crate) struct Keys([RandomState; 2]);

/// Some copies of a cell, for choosing where to cut a view.
pub(crate) struct Copies {
    /// Round the first.
    pub(crate) bounds: Rect,
    pub(crate) counts: [usize; 2],
    /// From one column to the next, and from one row.
    pub(crate) pitches: [[f64; 2]; 2],
    /// The shapes in each.
    pub(crate) size: usize,
    /// Whether the chip has the cell more than once.
    pub(crate) recurs: bool,
}

impl View {
    pub(super) fn of_top(chip: &Chip) -> Self {
        let top = chip.plan.part(chip.top);
        let mut items = Vec::with_capacity(top.shapes.len() + top.steps.len());
        chip.open(chip.top, Transform::IDENTITY, Rect::EVERYWHERE, &mut items);
        Self {
            items,
            size: chip.plan.part(chip.top).size,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.items.len()
    }

    /// How many of its items meet a window.
    pub(crate) fn len_within(&self, window: Rect) -> usize {
        let meeting = self.items.iter().filter(|it| it.bounds.overlaps(window));
        meeting.count()
    }

    pub(crate) fn within(&self, chip: &Chip, window: Rect) -> Self {
        let (mut view, mut waiting) = (Self::default(), Vec::new());
        view.items.reserve_exact(self.len_within(window));
        for item in self.items.iter().filter(|it| it.bounds.overlaps(window)) {
            waiting.push(item.clone());
            while let Some(item) = waiting.pop() {
                // Past the limit, opening could take for ever. What is left whole still counts.
                let is_whole = window.contains(item.bounds)
                    || view.items.len() > self.len().max(chip.max_shapes());
                let kept = if is_whole {
                    Some(item)
                } else {
                    chip.trim(item, window, &mut waiting)
                };
                if let Some(item) = kept {
                    view.size = view.size.saturating_add(chip.size_of(&item));
                    view.items.push(item);
                }
            }
        }
        view.items.shrink_to_fit();
        view
    }

    pub(crate) fn copies<'a>(&'a self, chip: &'a Chip) -> impl Iterator<Item = Copies> + 'a {
        self.items.iter().filter_map(|item| {
            let (step, block) = chip.step(item)?;
            let (counts, cell) = (block.clone().map(|it| it.len()), step.reference.cell);
            let first = || {
                chip.item(
                    &item.parent,
                    item.index,
                    block.clone().map(|it| it.start..it.start + 1),
                )
            };
            Some(Copies {
                bounds: if counts == [1, 1] {
                    item.bounds
                } else {
                    first().bounds
                },
                counts,
                pitches: step
                    .reference
                    .axes
                    .map(|it| item.parent.transform.vector(it.pitch)),
                size: chip.plan.part(cell).size,
                recurs: chip.copies[cell.0] > 1,
            })
        })
    }

    /// The order of the items does not count, nor what a rectangle has outside the window.
    pub(crate) fn fingerprint(&self, chip: &Chip, window: Rect, Keys(keys): &Keys) -> Fingerprint {
        let origin = [window.x0, window.y0].map(f64::from);
        let mut sums = [0_u64; 2];
        for item in &self.items {
            let outer = &item.parent.transform;
            let mut add = |numbers: &[u64]| {
                sums = [0, 1].map(|it| sums[it].wrapping_add(keys[it].hash_one(numbers)));
            };
            let placed = |transform: Transform| {
                transform
                    .moved(origin.map(|it| -it))
                    .numbers()
                    .map(|it| (it + 0.0).to_bits())
            };
            match chip.step(item) {
                None if outer.is_exact() => match chip.plan.shapes[item.index] {
                    shape if matches!(shape.outline, Outline::Rect(_)) && outer.is_upright() => {
                        let Rect { x0, y0, x1, y1 } = item.bounds.within(window);
                        let pair = |x: i32, y: i32| {
                            u64::from(x.abs_diff(window.x0)) << 32
                                | u64::from(y.abs_diff(window.y0))
                        };
                        let layer = u64::from(shape.layer.number()) << 16
                            | u64::from(shape.layer.datatype());
                        add(&[layer, pair(x0, y0), pair(x1, y1)]);
                    }
                    _ => add(&[&[item.index as u64][..], &placed(*outer)].concat()),
                },
                Some((step, block)) if chip.plan.is_exact(step, outer) => {
                    let mut numbers = vec![step.reference.cell.0 as u64, u64::MAX];
                    numbers.extend(placed(step.copy(block.clone().map(|it| it.start), outer)));
                    for (axis, range) in step
                        .reference
                        .axes
                        .iter()
                        .zip(block)
                        .filter(|it| it.1.len() > 1)
                    {
                        numbers.push(range.len() as u64);
                        numbers.extend(outer.vector(axis.pitch).map(|it| (it + 0.0).to_bits()));
                    }
                    add(&numbers);
                }
                // What is rounded may look otherwise in each place, so this window is like no other.
                _ => add(&origin.map(f64::to_bits)),
            }
        }
        Fingerprint(sums)
    }
}

impl Chip<'_> {
    fn step<'a>(&'a self, item: &'a Item) -> Option<(&'a Step, &'a Block)> {
        item.copies
            .as_ref()
            .map(|block| (&self.plan.steps[item.index], block))
    }

    fn size_of(&self, item: &Item) -> usize {
        match self.step(item) {
            Some((step, block)) => self.plan.size_of(step, block),
            None => self.plan.shapes[item.index].size(),
        }
    }

    fn item(&self, parent: &Arc<Placed>, index: usize, block: Block) -> Item {
        let (step, outer) = (&self.plan.steps[index], &parent.transform);
        Item {
            bounds: self
                .plan
                .extent_of(step, &block, outer)
                .bounds(self.plan.is_exact(step, outer)),
            parent: Arc::clone(parent),
            index,
            copies: Some(block),
        }
    }

    /// Adds a cell's shapes and copies that meet the window.
    fn open(&self, cell: CellId, transform: Transform, window: Rect, items: &mut Vec<Item>) {
        let (part, is_exact) = (self.plan.part(cell), transform.is_exact());
        let parent = Arc::new(Placed { cell, transform });
        items.extend(part.shapes.clone().filter_map(|index| {
            let bounds = transform
                .extent(self.plan.bounds_of(self.plan.shapes[index]).into())
                .bounds(is_exact);
            bounds.overlaps(window).then(|| Item {
                parent: Arc::clone(&parent),
                index,
                copies: None,
                bounds,
            })
        }));
        let all = |index: usize| self.plan.steps[index].reference.axes.map(|it| 0..it.count);
        let copies = part
            .steps
            .clone()
            .map(|index| self.item(&parent, index, all(index)));
        items.extend(copies.filter(|it| it.bounds.overlaps(window)));
    }

    /// Gives an item that the window cuts, with less outside it, or adds its parts to `waiting`.
    fn trim(&self, item: Item, window: Rect, waiting: &mut Vec<Item>) -> Option<Item> {
        let Some((step, block)) = self.step(&item) else {
            return Some(item);
        };
        let with = |block: &Block, axis: usize, range| {
            let mut block = block.clone();
            block[axis] = range;
            self.item(&item.parent, item.index, block)
        };
        let mut block = block.clone();
        for axis in 0..2 {
            // The copies that meet a window follow each other, so halving finds the first and the last.
            let (start, end) = (block[axis].start, block[axis].end);
            let first = halve(start, end, |at| {
                with(&block, axis, start..at + 1).bounds.overlaps(window)
            });
            let last = halve(first, end, |at| {
                !with(&block, axis, at + 1..end).bounds.overlaps(window)
            });
            block[axis] = first..last + 1;
        }
        let trimmed = with(&block, 0, block[0].clone());
        let (cell, [columns, rows]) = (step.reference.cell, block.clone().map(|it| it.len()));
        let is_small = self.plan.part(cell).size <= SMALL_CELL;
        let is_askew = |axis: usize| {
            block[axis].len() > 1
                && !item
                    .parent
                    .transform
                    .vector(step.reference.axes[axis].pitch)
                    .contains(&0.0)
        };
        let is_far_out = trimmed.bounds.within(window).area() < trimmed.bounds.area() / 2;
        let is_loose =
            (is_askew(0) || is_askew(1)) && is_far_out && columns.saturating_mul(rows) > FEW_COPIES;
        if !trimmed.bounds.overlaps(window) {
            None
        } else if window.contains(trimmed.bounds)
            || !is_loose && (is_small || columns.saturating_mul(rows) > FEW_COPIES)
        {
            Some(trimmed)
        } else if [columns, rows] == [1, 1] {
            self.open(
                cell,
                step.copy(block.map(|it| it.start), &item.parent.transform),
                window,
                waiting,
            );
            None
        } else {
            let axis = usize::from(rows > columns);
            let (start, end) = (block[axis].start, block[axis].end);
            let halves = [start..start.midpoint(end), start.midpoint(end)..end]
                .map(|it| with(&block, axis, it));
            waiting.extend(halves.into_iter().filter(|it| it.bounds.overlaps(window)));
            None
        }
    }

    /// Flattens a view. `window` gives the part of each layer that is wanted.
    pub(crate) fn draw(
        &self,
        view: &View,
        window: &dyn Fn(Layer) -> Rect,
    ) -> Result<Drawing, FlattenError> {
        if view.size > self.max_shapes() {
            return Err(self.plan.too_many(self.top, self.limits));
        }
        let mut canvas = Canvas::new(&self.plan, self.top, self.limits, window);
        for item in &view.items {
            let Placed { cell, transform } = &*item.parent;
            match self.step(item) {
                Some((step, block)) => canvas.copies(step, block, transform)?,
                None => canvas.shape(self.plan.shapes[item.index], *cell, transform)?,
            }
        }
        Ok(canvas.drawing)
    }
}

/// The first number from `start` on that passes a test which all later ones pass, or else the last before `end`.
fn halve(mut start: u32, end: u32, passes: impl Fn(u32) -> bool) -> u32 {
    let mut last = end - 1;
    while start < last {
        match start.midpoint(last) {
            middle if passes(middle) => last = middle,
            middle => start = middle + 1,
        }
    }
    start
}
