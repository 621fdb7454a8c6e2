//! The outline of a path.
//!
//! The format says nothing of bends or rounding, so these give the vertices that KLayout gives. An
//! outline may overlap itself; it is filled by non-zero winding.

use std::f64::consts::{FRAC_1_SQRT_2, PI, SQRT_2};
use std::ops::{Add, Mul};

use crate::Point;
use crate::gds::reference::nearest;

/// The vertices of a round end.
const ARC_POINTS: u32 = 16;

const EPSILON: f64 = 1e-10;

/// The records of a PATH that say how its centre line is drawn.
#[derive(Default)]
pub(super) struct Pen {
    /// 0 ends flush, 1 round, 2 square, and 4 by the extensions.
    pub(super) style: u16,
    pub(super) width: i32,
    pub(super) extensions: [Option<i32>; 2],
}

impl Pen {
    fn half_width(&self) -> f64 {
        f64::from(self.width.unsigned_abs()) / 2.0
    }

    /// How far the start and the end reach past the centre line. As in KLayout, a negative width
    /// draws round and square ends back.
    fn reach(&self) -> [f64; 2] {
        let usual = if matches!(self.style, 1 | 2) {
            self.width / 2
        } else {
            0
        };
        self.extensions.map(|given| given.unwrap_or(usual).into())
    }
}

#[derive(Clone, Copy)]
struct Vector(f64, f64);

impl Vector {
    fn between(from: Point, to: Point) -> Self {
        Self(
            f64::from(to.x) - f64::from(from.x),
            f64::from(to.y) - f64::from(from.y),
        )
    }

    fn cross(self, other: Self) -> f64 {
        self.0 * other.1 - self.1 * other.0
    }

    fn dot(self, other: Self) -> f64 {
        self.0 * other.0 + self.1 * other.1
    }

    fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    fn left(self) -> Self {
        Self(-self.1, self.0)
    }

    /// This unit vector at about `length`. Along an axis or a diagonal it ends on the grid, so that
    /// edges at multiples of 45° keep their direction.
    fn stretched(self, length: f64) -> Self {
        let (x, y) = (self.0.abs(), self.1.abs());
        self * if x.min(y) < EPSILON {
            nearest(length) as f64
        } else if (x - y).abs() < EPSILON {
            nearest(length * FRAC_1_SQRT_2) as f64 * SQRT_2
        } else {
            length
        }
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

/// A straight stretch of the centre line.
#[derive(Clone, Copy)]
struct Leg {
    direction: Vector,
    length: f64,
    /// From the centre line to the left edge.
    side: Vector,
}

impl Leg {
    fn new(from: Point, to: Point, half_width: f64) -> Self {
        let span = Vector::between(from, to);
        let length = span.length();
        let direction = span * length.recip();
        Self {
            direction,
            length,
            side: direction.left().stretched(half_width),
        }
    }
}

/// Whether `b` lies between `a` and `c`, less than half a unit from the line through them.
fn is_on_the_way(a: Point, b: Point, c: Point) -> bool {
    let (whole, first, second) = (
        Vector::between(a, c),
        Vector::between(a, b),
        Vector::between(b, c),
    );
    whole.cross(first).abs() < whole.length() / 2.0
        && whole.dot(first) >= 0.0
        && whole.dot(second) >= 0.0
}

/// Traces outlines, reusing its memory.
#[derive(Default)]
pub(super) struct Tracer {
    spine: Vec<Point>,
    contour: Contour,
}

impl Tracer {
    /// Goes up the left side of the centre line and back down the right. Gives `None` on overflow.
    pub(super) fn outline(&mut self, centre: &[Point], pen: &Pen) -> Option<&[Point]> {
        self.spine.clear();
        for &point in centre {
            match &mut self.spine[..] {
                [.., last] if *last == point => {}
                [.., before, last] if is_on_the_way(*before, *last, point) => *last = point,
                _ => self.spine.push(point),
            }
        }
        self.contour.points.clear();
        let [start, end] = pen.reach();
        self.contour
            .left_side(&self.spine, pen, [start, end], Vector(1.0, 0.0))?;
        self.spine.reverse();
        self.contour
            .left_side(&self.spine, pen, [end, start], Vector(-1.0, 0.0))?;
        Some(&self.contour.points)
    }
}

#[derive(Default)]
struct Contour {
    points: Vec<Point>,
}

impl Contour {
    fn push(&mut self, centre: Point, offset: Vector) -> Option<()> {
        let moved = |from: i32, by: f64| i32::try_from(i64::from(from) + nearest(by)).ok();
        self.points.push(Point::new(
            moved(centre.x, offset.0)?,
            moved(centre.y, offset.1)?,
        ));
        Some(())
    }

    /// A spine of one point runs along `heading`.
    fn left_side(
        &mut self,
        spine: &[Point],
        pen: &Pen,
        reach: [f64; 2],
        heading: Vector,
    ) -> Option<()> {
        let half_width = pen.half_width();
        let (Some(&first), Some(&last)) = (spine.first(), spine.last()) else {
            return Some(());
        };
        let mut legs = spine
            .windows(2)
            .map(|ends| (ends[0], Leg::new(ends[0], ends[1], half_width)));
        let lone = Leg {
            direction: heading,
            length: 0.0,
            side: heading.left() * half_width,
        };
        let mut leg = legs.next().map_or(lone, |(_, leg)| leg);
        self.half_cap(first, leg, -reach[0], pen, 0..ARC_POINTS / 2)?;
        for (corner, next) in legs {
            self.bend(corner, leg, next, half_width)?;
            leg = next;
        }
        self.half_cap(last, leg, reach[1], pen, (0..ARC_POINTS / 2).rev())
    }

    /// The left half of an end. A round one is a polygon whose edges touch an ellipse; `steps` count
    /// its vertices from the tip.
    fn half_cap(
        &mut self,
        end: Point,
        leg: Leg,
        reach: f64,
        pen: &Pen,
        steps: impl Iterator<Item = u32>,
    ) -> Option<()> {
        if pen.style != 1 {
            return self.push(end, leg.direction.stretched(reach) + leg.side);
        }
        let angle = PI / f64::from(ARC_POINTS);
        let bulge = (angle / 2.0).cos().recip();
        for step in steps {
            let (sin, cos) = (angle * (f64::from(step) + 0.5)).sin_cos();
            self.push(
                end,
                leg.direction * (reach * bulge * cos) + leg.side * (bulge * sin),
            )?;
        }
        Some(())
    }

    fn bend(&mut self, corner: Point, from: Leg, to: Leg, half_width: f64) -> Option<()> {
        let mut push_all = |offsets: &[Vector]| {
            offsets
                .iter()
                .try_for_each(|&offset| self.push(corner, offset))
        };
        let turn = from.direction.cross(to.direction);
        if turn.abs() <= EPSILON {
            if from.direction.dot(to.direction) > 0.0 {
                return Some(());
            }
            // The path doubles back, around a square end.
            let past = from.direction.stretched(half_width);
            return push_all(&[from.side + past, to.side + past]);
        }
        // How far each leg's edge must run past the corner to meet the other's: negative on the inside.
        let gap = to.side + from.side * -1.0;
        let runs = [
            gap.cross(to.direction) / turn,
            from.direction.cross(gap) / turn,
        ];
        let widths = [from.side.length(), to.side.length()];
        let ahead = |run: f64| from.side + from.direction * run;
        if -runs[0] > from.length + widths[0] + EPSILON
            || -runs[1] > to.length + widths[1] + EPSILON
        {
            // The edges meet beyond a leg's far end, so the outline takes a loop through the corner.
            push_all(&[from.side, Vector(0.0, 0.0), to.side])
        } else if runs[0] < widths[0] + EPSILON && runs[1] < widths[1] + EPSILON {
            push_all(&[ahead(runs[0])])
        } else {
            // Sharper than a right angle: the mitre is cut off half a width past the corner.
            let behind = to.side + to.direction * -runs[1].min(widths[1]);
            push_all(&[ahead(runs[0].min(widths[0])), behind])
        }
    }
}
