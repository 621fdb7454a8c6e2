//! Polygons with slanted edges, cut into trapezoids with upright sides. All arithmetic is exact.

use std::cmp::Ordering;

use hashbrown::HashMap;

use crate::{Point, Rect};

/// An x coordinate in 256ths of a database unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct FineX(i64);

impl FineX {
    const PER_UNIT: i64 = 256;

    pub(super) fn of(x: i32) -> Self {
        Self(i64::from(x) * Self::PER_UNIT)
    }

    pub(super) fn midpoint(self, other: Self) -> Self {
        Self(self.0.midpoint(other.0))
    }

    /// Whether there is room to split the stretch up to `end`, with a middle in each half.
    pub(super) fn can_split(self, end: Self) -> bool {
        end.0 - self.0 >= 4
    }
}

/// The line through two points, of which `left` has the smaller x.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Line {
    left: Point,
    right: Point,
}

impl Line {
    pub(super) fn level(y: i32) -> Self {
        Self {
            left: Point::new(0, y),
            right: Point::new(1, y),
        }
    }

    /// Its y, if that is the same everywhere.
    pub(super) fn height(self) -> Option<i32> {
        (self.left.y == self.right.y).then_some(self.left.y)
    }

    /// Its y at `x`, as a numerator under 2⁷⁴ and a positive denominator under 2⁴⁰.
    fn at(self, x: FineX) -> (i128, i128) {
        let run = i128::from(FineX::of(self.right.x).0 - FineX::of(self.left.x).0);
        let rise = i128::from(self.right.y) - i128::from(self.left.y);
        let along = i128::from(x.0 - FineX::of(self.left.x).0);
        (i128::from(self.left.y) * run + rise * along, run)
    }

    pub(super) fn compare(self, other: Self, x: FineX) -> Ordering {
        let ((y, per), (other_y, other_per)) = (self.at(x), other.at(x));
        (y * other_per).cmp(&(other_y * per))
    }

    /// The grid point nearest to the line at `x`, which is between its two points.
    pub(super) fn point_near(self, x: FineX) -> Point {
        let (y, per) = self.at(x);
        let whole = x.0.div_euclid(FineX::PER_UNIT) as i32;
        Point::new(whole, (2 * y + per).div_euclid(2 * per) as i32)
    }
}

/// The area between two lines from `x0` to `x1`. At least one of the lines is slanted.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wedge {
    pub(super) x0: i32,
    pub(super) x1: i32,
    pub(super) bottom: Line,
    pub(super) top: Line,
}

impl Wedge {
    /// The line across the wedge at `x`, with its ends on the grid.
    pub(super) fn section(&self, x: FineX) -> Rect {
        let (low, high) = (self.bottom.point_near(x), self.top.point_near(x));
        Rect::new(low.x, low.y, high.x, high.y)
    }

    pub(super) fn sides(&self) -> [Rect; 2] {
        [self.x0, self.x1].map(|x| self.section(FineX::of(x)))
    }

    /// A box round it, with room for the rounding of its sides.
    pub(super) fn bounds(&self) -> Rect {
        let [left, right] = self.sides();
        let Rect { y0, y1, .. } = left.hull(right).grown();
        Rect::new(self.x0, y0, self.x1, y1)
    }
}

/// Cuts a polygon into wedges and rectangles that cover the points whose winding number is not 0.
pub(super) fn cut(
    edges: impl Iterator<Item = (Point, Point)>,
    rects: &mut Vec<Rect>,
    wedges: &mut Vec<Wedge>,
) {
    let sloping = edges.filter_map(|(a, b)| match a.x.cmp(&b.x) {
        Ordering::Less => Some((Line { left: a, right: b }, 1)),
        Ordering::Greater => Some((Line { left: b, right: a }, -1)),
        Ordering::Equal => None,
    });
    let mut waiting: Vec<(Line, i32)> = sloping.collect();
    waiting.sort_unstable_by_key(|(line, _)| std::cmp::Reverse(line.left.x));
    // Where the slabs end, the nearest last.
    let mut stops = Vec::from_iter(
        waiting
            .iter()
            .flat_map(|(line, _)| [line.left.x, line.right.x]),
    );
    stops.sort_unstable_by_key(|&x| std::cmp::Reverse(x));
    stops.dedup();

    let mut pieces: Vec<Wedge> = Vec::new();
    let mut latest = HashMap::<(Line, Line), usize>::new();
    let mut active: Vec<(Line, i32)> = Vec::new();
    while let [.., x1, x0] = stops[..] {
        active.retain(|(line, _)| line.right.x > x0);
        active.extend(std::iter::from_fn(|| {
            waiting.pop_if(|(line, _)| line.left.x == x0)
        }));
        let (left, right) = (FineX::of(x0), FineX::of(x1));
        let middle = left.midpoint(right);
        active.sort_by(|a, b| a.0.compare(b.0, middle));
        let cross = |pair: &[(Line, i32)]| {
            [left, right]
                .iter()
                .any(|&x| pair[0].0.compare(pair[1].0, x).is_gt())
        };
        // Edges that cross are closed in on, down to a slab of one unit.
        if x0.abs_diff(x1) > 1 && active.windows(2).any(cross) {
            stops.insert(stops.len() - 1, x0.midpoint(x1));
            continue;
        }
        let (mut winding, mut bottom) = (0, Line::level(0));
        for &(top, step) in &active {
            if winding == 0 {
                bottom = top;
            }
            winding += step;
            if winding != 0 || bottom.compare(top, middle).is_eq() {
                continue;
            }
            let last = latest.entry((bottom, top)).or_insert(pieces.len());
            match pieces.get_mut(*last) {
                Some(piece) if piece.x1 == x0 => piece.x1 = x1,
                _ => {
                    *last = pieces.len();
                    pieces.push(Wedge {
                        x0,
                        x1,
                        bottom,
                        top,
                    });
                }
            }
        }
        stops.pop();
    }
    for piece in pieces {
        match (piece.bottom.height(), piece.top.height()) {
            (Some(y0), Some(y1)) => rects.push(Rect::new(piece.x0, y0, piece.x1, y1)),
            _ => wedges.push(piece),
        }
    }
}
