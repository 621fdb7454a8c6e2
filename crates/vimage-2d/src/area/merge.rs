//! The outline of a union of rectangles, by a sweep with a segment tree (Lipski and Preparata, 1980).

use std::ops::Range;

use super::corner::{Corner, Kind};
use super::fill::Edge;
use crate::{Point, Rect};

/// The boundary of a merged area. Both lists are sorted by x, then y, and depend on the area alone.
#[derive(Default)]
pub(super) struct Outline {
    pub(super) edges: Vec<Edge>,
    pub(super) corners: Vec<Corner>,
}

/// A gap between two neighbouring y coordinates, counted from the bottom.
type Row = u32;

/// A rectangle's left or right side. At one x, rectangles open before others close, so that
/// touching ones leave no edge.
#[derive(Clone, Copy)]
struct Side {
    x: i32,
    closes: bool,
    low: Row,
    high: Row,
}

/// The outline of rectangles that are not empty, in time O((n + corners) log n).
pub(super) fn merge(rects: &[Rect]) -> Outline {
    merge_until(rects, usize::MAX)
}

/// The same, but it stops short soon after it has more than `most` corners.
pub(super) fn merge_until(rects: &[Rect], most: usize) -> Outline {
    let mut ys = Vec::from_iter(rects.iter().flat_map(|r| [r.y0, r.y1]));
    ys.sort_unstable();
    ys.dedup();
    let row = |y| ys.partition_point(|&other| other < y) as Row;
    let mut sides = Vec::with_capacity(2 * rects.len());
    for r in rects {
        let (low, high) = (row(r.y0), row(r.y1));
        sides.extend([(r.x0, false), (r.x1, true)].map(|(x, closes)| Side {
            x,
            closes,
            low,
            high,
        }));
    }
    sides.sort_unstable_by_key(|side| i64::from(side.x) << 1 | i64::from(side.closes));

    let mut line = SweepLine::new(ys.len());
    let mut outline = Outline::default();
    for sides in sides.chunk_by(|a, b| a.x == b.x) {
        sides.iter().for_each(|&side| line.cross(side));
        line.trace(sides[0].x, &ys, &mut outline);
        if outline.corners.len() > most {
            break;
        }
    }
    outline
}

/// How much of a tree node's rows is covered, by rectangles held at it or below it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Covered {
    #[default]
    None,
    Some,
    All,
}

#[derive(Clone, Copy, Default)]
struct Node {
    rects: u32,
    covered: Covered,
}

/// Which rows are covered just right of the sweep line.
struct SweepLine {
    /// A complete binary tree in heap order, with a leaf for each row.
    nodes: Vec<Node>,
    leaves: usize,
    /// The parts of the sides at this x that are boundary.
    changes: Vec<Side>,
}

impl SweepLine {
    fn new(rows: usize) -> Self {
        let leaves = rows.next_power_of_two();
        Self {
            nodes: vec![Node::default(); 2 * leaves],
            leaves,
            changes: Vec::new(),
        }
    }

    fn cross(&mut self, side: Side) {
        let (first, last) = (
            self.leaves + side.low as usize,
            self.leaves + side.high as usize - 1,
        );
        // Most sides are short: start at the lowest node that holds both ends.
        let height = (first ^ last).checked_ilog2().map_or(0, |bit| bit + 1);
        let mut node = first >> height;
        let start = (node << height) - self.leaves;
        self.update(
            node,
            start..start + (1 << height),
            side,
            self.is_held(node / 2),
        );
        while node > 1 && self.refresh(node / 2) {
            node /= 2;
        }
    }

    /// Whether a rectangle is held at this node or above it.
    fn is_held(&self, mut node: usize) -> bool {
        let mut rects = 0;
        while node > 0 {
            rects |= self.nodes[node].rects;
            node /= 2;
        }
        rects != 0
    }

    /// `hidden` says that a rectangle above this node covers it, so that no change shows.
    fn update(&mut self, node: usize, rows: Range<usize>, side: Side, hidden: bool) {
        let (low, high) = (side.low as usize, side.high as usize);
        if low <= rows.start && rows.end <= high {
            if side.closes {
                self.nodes[node].rects -= 1;
                self.refresh(node);
            }
            if !hidden {
                self.note_uncovered(node, rows, side);
            }
            self.nodes[node].rects += u32::from(!side.closes);
        } else {
            let middle = rows.start.midpoint(rows.end);
            let hidden = hidden || self.nodes[node].rects > 0;
            if low < middle {
                self.update(2 * node, rows.start..middle, side, hidden);
            }
            if middle < high {
                self.update(2 * node + 1, middle..rows.end, side, hidden);
            }
        }
        self.refresh(node);
    }

    /// Works out how much of a node is covered, and says whether that changed.
    fn refresh(&mut self, node: usize) -> bool {
        let covered = match self.nodes.get(2 * node..2 * node + 2) {
            _ if self.nodes[node].rects > 0 => Covered::All,
            Some([left, right]) if left.covered == right.covered => left.covered,
            Some(_) => Covered::Some,
            None => Covered::None,
        };
        std::mem::replace(&mut self.nodes[node].covered, covered) != covered
    }

    fn note_uncovered(&mut self, node: usize, rows: Range<usize>, side: Side) {
        let (low, high) = (rows.start as Row, rows.end as Row);
        match (self.nodes[node].covered, self.changes.last_mut()) {
            (Covered::All, _) => {}
            (Covered::None, Some(last)) if last.high == low && last.closes == side.closes => {
                last.high = high;
            }
            (Covered::None, _) => self.changes.push(Side { low, high, ..side }),
            (Covered::Some, _) => {
                let middle = rows.start.midpoint(rows.end);
                self.note_uncovered(2 * node, rows.start..middle, side);
                self.note_uncovered(2 * node + 1, middle..rows.end, side);
            }
        }
    }

    /// Turns the changes at `x` into whole edges and their corners.
    fn trace(&mut self, x: i32, ys: &[i32], outline: &mut Outline) {
        self.changes.sort_unstable_by_key(|change| change.low);
        self.changes.dedup_by(|next, last| {
            let joins = last.high == next.low && last.closes == next.closes;
            if joins {
                last.high = next.high;
            }
            joins
        });
        let across = |change: &Side| [change.closes, !change.closes];
        let unchanged = |row: Row| [self.is_held(self.leaves + row as usize); 2];
        for (i, change) in self.changes.iter().enumerate() {
            let (y0, y1) = (ys[change.low as usize], ys[change.high as usize]);
            let winding = if change.closes { -1 } else { 1 };
            outline.edges.push(Edge { x, y0, y1, winding });
            let mut corner = |y, below, above| {
                let (at, kind) = (Point::new(x, y), Kind::new(below, above));
                outline.corners.push(Corner { at, kind });
            };
            if i == 0 || self.changes[i - 1].high < change.low {
                let below = change.low.checked_sub(1).map_or([false; 2], unchanged);
                corner(y0, below, across(change));
            }
            let next = self
                .changes
                .get(i + 1)
                .filter(|next| next.low == change.high);
            corner(
                y1,
                across(change),
                next.map_or_else(|| unchanged(change.high), across),
            );
        }
        self.changes.clear();
    }
}
