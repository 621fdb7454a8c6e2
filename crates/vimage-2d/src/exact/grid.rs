//! The layout's corners, by where they are.

use std::ops::Range;

use hashbrown::HashMap;

use super::attribute::Class;
use crate::Point;

/// The side of a grid's square cells, a power of two.
#[derive(Clone, Copy, Debug)]
pub(super) struct CellSize {
    bits: u32,
}

/// A cell's row and column.
pub(super) type Cell = (i32, i32);

impl CellSize {
    pub(super) fn at_least(side: u32) -> Self {
        Self {
            bits: side.clamp(2, 1 << 29).next_power_of_two().ilog2(),
        }
    }

    pub(super) fn side(self) -> i32 {
        1 << self.bits
    }

    #[inline]
    pub(super) fn cell(self, at: Point) -> Cell {
        (at.y >> self.bits, at.x >> self.bits)
    }
}

/// A corner of the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Site {
    pub(super) at: Point,
    pub(super) class: Class,
}

/// Corners in the cells of a grid. Only cells that hold some take room.
pub(super) struct Grid {
    size: CellSize,
    /// Cell by cell, and in each by position.
    sites: Vec<Site>,
    cells: HashMap<Cell, Range<usize>>,
}

impl Grid {
    pub(super) fn new(mut sites: Vec<Site>, size: CellSize) -> Self {
        sites.sort_unstable_by_key(|site| (size.cell(site.at), site.at));
        let (mut cells, mut start) = (HashMap::new(), 0);
        for cell in sites.chunk_by(|a, b| size.cell(a.at) == size.cell(b.at)) {
            cells.insert(size.cell(cell[0].at), start..start + cell.len());
            start += cell.len();
        }
        Self { size, sites, cells }
    }

    pub(super) fn sites(&self) -> &[Site] {
        &self.sites
    }

    #[inline]
    pub(super) fn cell(&self, cell: Cell) -> &[Site] {
        self.cells
            .get(&cell)
            .map_or(&[], |range| &self.sites[range.clone()])
    }

    #[inline]
    pub(super) fn has(&self, wanted: Site) -> bool {
        let cell = self.cell(self.size.cell(wanted.at));
        let from = cell.partition_point(|site| site.at < wanted.at);
        let mut here = cell[from..].iter().take_while(|site| site.at == wanted.at);
        here.any(|site| site.class == wanted.class)
    }
}
