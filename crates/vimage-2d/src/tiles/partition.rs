//! Cuts a chip into tiles, so that geometry which repeats makes equal ones.
//!
//! A tile *owns* the matches whose windows have their lower left corners in its *core*. They lie in
//! the core and its *halo*, a margin above it and to its right as wide as the largest window.

use hashbrown::HashMap;

use super::matches::{Node, NodeId};
use crate::gds::{Chip, Fingerprint, Keys, View};
use crate::{Point, Rect};

/// A view with more items is taken to be like no other. Its parts are still compared.
const MOST_COMPARED: usize = 1 << 16;

pub(super) struct Tile {
    pub(super) number: usize,
    pub(super) core: Rect,
    pub(super) view: View,
}

/// A core with its halo.
pub(super) fn with_halo(core: Rect, halo: i32) -> Rect {
    Rect::new(
        core.x0,
        core.y0,
        core.x1.saturating_add(halo),
        core.y1.saturating_add(halo),
    )
}

pub(super) struct Partition<'a, F> {
    chip: &'a Chip<'a>,
    halo: i32,
    tile_shapes: usize,
    /// Takes each distinct tile, and says whether to go on.
    on_tile: F,
    tiles: usize,
    /// How many items the views may have beside those that wait for their turn.
    room: usize,
    nodes: Vec<Node>,
    keys: Keys,
    known: HashMap<([u32; 4], Fingerprint), NodeId>,
}

impl<'a, F: FnMut(Tile) -> bool> Partition<'a, F> {
    /// The nodes, of which the last is the whole chip, and the lower left of its core. It is `None` if `on_tile` stops.
    pub(super) fn run(
        chip: &'a Chip,
        halo: i32,
        tile_shapes: usize,
        on_tile: F,
    ) -> Option<(Vec<Node>, Point)> {
        // A view and its two parts have each item twice, and some more often where a line cuts them.
        let spare = chip.max_shapes().max(1 << 20).saturating_mul(2);
        let mut partition = Self {
            room: (chip.element_count() / 4 * 9).saturating_add(spare),
            chip,
            halo,
            tile_shapes,
            on_tile,
            tiles: 0,
            nodes: vec![Node::Empty],
            keys: Keys::default(),
            known: HashMap::new(),
        };
        // Rounding may take a shape a unit past the bounds.
        let Rect { x0, y0, x1, y1 } = chip.bounds().unwrap_or(Rect::round(&[])).grown();
        let core = Rect::new(x0.saturating_sub(halo), y0.saturating_sub(halo), x1, y1);
        partition.node(core, chip.view())?;
        Some((partition.nodes, Point::new(core.x0, core.y0)))
    }

    fn node(&mut self, core: Rect, view: View) -> Option<NodeId> {
        if view.len() == 0 {
            return Some(NodeId(0));
        }
        let window = with_halo(core, self.halo);
        let is_compared = view.len() <= MOST_COMPARED;
        let sizes = [core.width(), core.height(), window.width(), window.height()];
        let key = is_compared.then(|| (sizes, view.fingerprint(self.chip, window, &self.keys)));
        if let Some(&known) = key.as_ref().and_then(|it| self.known.get(it)) {
            return Some(known);
        }
        let node = match self.cut(core, &view) {
            Some([(first, first_view), (second, second_view)]) => {
                drop(view);
                let taken = second_view.len().min(self.room);
                self.room -= taken;
                let first_part = self.node(first, first_view)?;
                self.room += taken;
                let parts = [first_part, self.node(second, second_view)?];
                Node::Cut(
                    parts,
                    [second.x0.abs_diff(first.x0), second.y0.abs_diff(first.y0)],
                )
            }
            None => {
                let number = self.tiles;
                self.tiles += 1;
                (self.on_tile)(Tile { number, core, view }).then_some(Node::Tile(number))?
            }
        };
        self.nodes.push(node);
        let id = NodeId(self.nodes.len() - 1);
        self.known.extend(key.map(|key| (key, id)));
        Some(id)
    }

    /// The two parts of a core, unless it is small enough or no cut helps.
    fn cut(&self, core: Rect, view: &View) -> Option<[(Rect, View); 2]> {
        if view.size <= self.tile_shapes {
            return None;
        }
        let parts = |(axis, at): (usize, i32)| {
            let parts = [0, 1].map(|side| {
                let mut spans = [core.span(0), core.span(1)];
                spans[axis][1 - side] = at;
                Rect::from_spans(spans)
            });
            // Shapes that are piled up fall into both parts of every cut, and would fill any memory.
            let [first, second] = parts.map(|it| view.len_within(with_halo(it, self.halo)));
            (view.len() + first + second <= self.room)
                .then(|| parts.map(|it| (it, view.within(self.chip, with_halo(it, self.halo)))))
        };
        if let Some(parts) = self.rim(core, view).and_then(parts) {
            return Some(parts);
        }
        // In a narrow core most of the work is in the halo, which only the limit on shapes is worth.
        let is_over_limit = view.size > self.chip.max_shapes();
        let least = if is_over_limit {
            self.halo.unsigned_abs() / 2
        } else {
            2 * self.halo.unsigned_abs()
        };
        let longer = usize::from(core.height() > core.width());
        let axes = [longer, 1 - longer]
            .into_iter()
            .filter(|&it| [core.width(), core.height()][it] >= least.max(4));
        let mut cuts = axes.filter_map(|axis| parts((axis, self.middle(core, view, axis))));
        cuts.find(|parts| is_over_limit || parts.iter().any(|(_, it)| it.size <= view.size / 5 * 4))
    }

    /// A line that parts a large cell's inside, which is the same in all its copies, from its neighbours.
    fn rim(&self, core: Rect, view: &View) -> Option<(usize, i32)> {
        let large = view.copies(self.chip).filter(|it| {
            let side = it.bounds.width().min(it.bounds.height());
            it.recurs
                && it.counts == [1, 1]
                && it.size > self.tile_shapes
                && side / 4 > self.halo.unsigned_abs()
        });
        let lines = large.flat_map(|it| {
            [0, 1].into_iter().flat_map(move |axis| {
                let [low, high] = it.bounds.span(axis);
                [(axis, low), (axis, high - self.halo)]
            })
        });
        let room = |&(axis, at): &(usize, i32)| {
            let [low, high] = core.span(axis);
            (i64::from(at) - i64::from(low)).min(i64::from(high) - i64::from(at))
        };
        lines
            .filter(|it| room(it) > 0)
            .max_by_key(|it| (room(it), *it))
    }

    /// A line near the middle. Where copies of the largest cell start on it, the parts are often alike.
    fn middle(&self, core: Rect, view: &View, axis: usize) -> i32 {
        let [low, high] = core.span(axis);
        let (middle, reach) = (low.midpoint(high), low.abs_diff(high) / 4);
        let lines = view.copies(self.chip).map(|it| {
            let first = f64::from(it.bounds.span(axis)[0]);
            let along = it
                .pitches
                .iter()
                .zip(it.counts)
                .find(|(pitch, count)| *count > 1 && pitch[axis] != 0.0);
            let offset = along.map_or(0.0, |(pitch, count)| {
                ((f64::from(middle) - first) / pitch[axis])
                    .round()
                    .clamp(0.0, (count - 1) as f64)
                    * pitch[axis]
            });
            (
                it.size
                    .saturating_mul(it.counts[0])
                    .saturating_mul(it.counts[1]),
                (first + offset) as i32,
            )
        });
        let near = lines.filter(|&(_, at)| at.abs_diff(middle) <= reach);
        let best =
            near.max_by_key(|&(size, at)| (size, std::cmp::Reverse(at.abs_diff(middle)), at));
        best.map_or(middle, |(_, at)| at)
    }
}
