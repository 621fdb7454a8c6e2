//! Walking down the concepts from each corner of the layout.

use super::attribute::Attribute;
use super::concepts::{ConceptId, ConceptTree, Fan, PatternId};
use super::grid::{Grid, Site};
use crate::Point;

/// A fan of up to this many branches is probed without counting the corners under it.
const FEW_BRANCHES: usize = 16;

/// How many corners can be looked through in the time of one probe.
const CORNERS_A_PROBE: usize = 2;

pub(super) struct Walk<'a> {
    tree: &'a ConceptTree,
    grid: &'a Grid,
    reached: Vec<ConceptId>,
    candidates: Vec<PatternId>,
    pub(super) probes: u64,
}

impl<'a> Walk<'a> {
    pub(super) fn new(tree: &'a ConceptTree, grid: &'a Grid) -> Self {
        Self {
            tree,
            grid,
            reached: Vec::new(),
            candidates: Vec::new(),
            probes: 0,
        }
    }

    /// The oriented rules that the probes do not rule out with their anchor at this corner.
    pub(super) fn candidates(&mut self, Site { at: anchor, class }: Site) -> &[PatternId] {
        let tree = self.tree;
        self.candidates.clear();
        self.reached.extend(tree.root(class));
        while let Some(id) = self.reached.pop() {
            let concept = tree.concept(id);
            if !concept
                .probes
                .iter()
                .all(|&attribute| self.probe(anchor, attribute))
            {
                continue;
            }
            self.candidates.extend(&concept.patterns);
            for fan in &concept.fans {
                if fan.branches.len() <= FEW_BRANCHES || !self.follow_corners(anchor, id, fan) {
                    for &(attribute, child) in &fan.branches {
                        if self.probe(anchor, attribute) {
                            self.reached.push(child);
                        }
                    }
                }
            }
        }
        &self.candidates
    }

    #[inline]
    fn probe(&mut self, anchor: Point, Attribute { offset, class }: Attribute) -> bool {
        self.probes += 1;
        moved(anchor, offset).is_some_and(|at| self.grid.may_have(Site { at, class }))
    }

    /// Takes a fan's branches by way of the layout's corners in its square, if that is the less work.
    fn follow_corners(&mut self, anchor: Point, id: ConceptId, fan: &Fan) -> bool {
        let tree = self.tree;
        let Some(origin) = moved(anchor, fan.origin) else {
            return false;
        };
        let (row, column) = tree.cell_size.cell(origin);
        let cells = [(0, 0), (0, 1), (1, 0), (1, 1)]
            .map(|(up, right)| self.grid.cell((row + up, column + right)));
        if cells.iter().map(|cell| cell.len()).sum::<usize>() > CORNERS_A_PROBE * fan.branches.len()
        {
            return false;
        }
        let side = i64::from(tree.cell_size.side());
        let inside = |at: i32, from: i32| (0..side).contains(&(i64::from(at) - i64::from(from)));
        for &Site { at, class } in cells.into_iter().flatten() {
            if inside(at.x, origin.x) & inside(at.y, origin.y) {
                self.probes += 1;
                let offset = Point::new(at.x - anchor.x, at.y - anchor.y);
                self.reached
                    .extend(tree.branch(id, Attribute { offset, class }));
            }
        }
        true
    }
}

#[inline]
fn moved(from: Point, by: Point) -> Option<Point> {
    Some(Point::new(
        from.x.checked_add(by.x)?,
        from.y.checked_add(by.y)?,
    ))
}
