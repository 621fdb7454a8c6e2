//! The layout round one anchor, fetched once for all the rules that are compared there.
//!
//! Anchors come tile by tile. The index is asked once for each tile and layer, and each anchor
//! narrows that answer down.

use super::attribute::LayerId;
use super::grid::{Cell, CellSize};
use super::pattern::Pattern;
use crate::area::{Search, Sheet};
use crate::{Point, Rect};

/// A window that reaches this many times as far as the median one is fetched on its own.
const OUTSIZE: i32 = 3;

/// Each anchor goes through all that was fetched for its tile. With more, asking the index is quicker.
const MOST_PIECES: usize = 4096;

#[derive(Clone, Copy, Debug)]
pub(super) struct Tiling {
    pub(super) size: CellSize,
    /// How far round a tile the layout is fetched.
    pub(super) margin: i32,
}

impl Tiling {
    pub(super) fn new(patterns: &[Pattern]) -> Self {
        let mut reaches = Vec::from_iter(patterns.iter().map(|pattern| reach(pattern.window)));
        reaches.sort_unstable();
        let most = reaches
            .get(reaches.len() / 2)
            .map_or(0, |median| median.saturating_mul(OUTSIZE));
        let margin = reaches
            .into_iter()
            .rfind(|&reach| reach <= most)
            .unwrap_or(0);
        Self {
            size: CellSize::at_least(margin.unsigned_abs() / 2),
            margin,
        }
    }

    fn with_margin(self, (row, column): Cell) -> Rect {
        let side = self.size.side();
        let low = |cell: i32| (cell * side).saturating_sub(self.margin);
        let high = |cell: i32| (cell * side).saturating_add(side + self.margin);
        Rect::new(low(column), low(row), high(column), high(row))
    }
}

/// How far a window goes from its anchor.
#[inline]
pub(super) fn reach(window: Rect) -> i32 {
    (-window.x0).max(window.x1).max(-window.y0).max(window.y1)
}

pub(super) struct Surroundings<'a> {
    sheets: &'a [&'a Sheet],
    tiling: Tiling,
    anchor: Point,
    /// Holds every window that will be asked about.
    hull: Rect,
    /// Counts the moves, so that a view knows whether it is current.
    visit: u64,
    views: Vec<View>,
    search: Search,
}

#[derive(Default)]
struct View {
    tile: Option<Cell>,
    /// Whether the tile has no wedges, and few enough pieces.
    is_usable: bool,
    in_tile: Vec<Rect>,
    visit: u64,
    /// The first `len` are the view.
    in_hull: Vec<Rect>,
    len: usize,
}

impl<'a> Surroundings<'a> {
    pub(super) fn new(sheets: &'a [&'a Sheet], tiling: Tiling) -> Self {
        Self {
            sheets,
            tiling,
            anchor: Point::default(),
            hull: Rect::new(0, 0, 0, 0),
            visit: 0,
            views: sheets.iter().map(|_| View::default()).collect(),
            search: Search::default(),
        }
    }

    /// The hull lies within the tiling's margin of the anchor.
    pub(super) fn move_to(&mut self, anchor: Point, hull: Rect) {
        (self.anchor, self.hull) = (anchor, hull);
        self.visit += 1;
    }

    /// Disjoint rectangles that tile the layer in the hull, as seen from the anchor. It is `None`
    /// where wedges are near, or very many rectangles.
    #[inline]
    pub(super) fn view(&mut self, layer: LayerId) -> Option<&[Rect]> {
        if self.views[layer.index()].visit != self.visit {
            self.fetch(layer);
        }
        let view = &self.views[layer.index()];
        view.is_usable.then(|| &view.in_hull[..view.len])
    }

    fn fetch(&mut self, layer: LayerId) {
        let (view, tile) = (
            &mut self.views[layer.index()],
            self.tiling.size.cell(self.anchor),
        );
        if view.tile.replace(tile) != Some(tile) {
            view.in_tile.clear();
            let keep = |piece| {
                view.in_tile.push(piece);
                view.in_tile.len() <= MOST_PIECES
            };
            let area = self.tiling.with_margin(tile);
            view.is_usable =
                self.sheets[layer.index()].all(area, &mut self.search, keep) == Some(true);
            if !view.is_usable {
                view.in_tile.clear();
            }
            view.in_hull.resize(view.in_tile.len(), area);
        }
        let mut len = 0;
        for &piece in &view.in_tile {
            view.in_hull[len] = piece;
            len += usize::from(piece.overlaps(self.hull));
        }
        view.in_hull[..len]
            .iter_mut()
            .for_each(|piece| *piece = piece.relative_to(self.anchor));
        (view.visit, view.len) = (self.visit, len);
    }
}
