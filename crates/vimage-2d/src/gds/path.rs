//! The outline of a path: its centre line, moved half a width to either side.
//!
//! Neither format defines bends. Here the moved lines meet in a mitre, which a bend sharper than a
//! right angle would make longer without bound; that one is cut off half a width past the corner.
//!
//! | GDSII's path | Ends |
//! |---|---|
//! | Type 0 | At the end points |
//! | Type 1 | Round, with slanted edges |
//! | Type 2 | Half a width further, rounded down |
//! | Type 4 | BGNEXTN and ENDEXTN further; both may be negative |
//! | Of negative width, and type 1 or 2 | Half a width sooner |

use std::f64::consts::PI;

use super::transform::{on_grid, rounded};
use crate::Point;

/// The vertices of a round end.
const ARC_VERTICES: u32 = 16;

type Vector = [f64; 2];

/// How a centre line is drawn.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Pen {
    pub(super) half_width: f64,
    /// How far the path goes past its first point, and past its last.
    pub(super) extensions: [f64; 2],
    pub(super) is_round: bool,
}

/// Appends the outline, unless a corner of it needs more than 32 bits.
pub(super) fn outline(points: &[Point], pen: &Pen, out: &mut Vec<Point>) -> Option<()> {
    let mut line = corners(points);
    let [start, end] = pen.extensions;
    if line.is_empty() {
        return Some(());
    }
    // A single point has no direction, and is taken to run along x.
    Side { pen, out }.trace(&line, [1.0, 0.0], [start, end])?;
    line.reverse();
    Side { pen, out }.trace(&line, [-1.0, 0.0], [end, start])
}

/// The ends, and the points where the line changes its direction.
fn corners(points: &[Point]) -> Vec<Point> {
    let mut line: Vec<Point> = Vec::with_capacity(points.len());
    for &next in points {
        match line[..] {
            [.., last] if last == next => {}
            [.., before, ref mut last] if goes_straight_on(before, *last, next) => *last = next,
            _ => line.push(next),
        }
    }
    line
}

fn goes_straight_on(a: Point, b: Point, c: Point) -> bool {
    let ([x, y], [u, v]) = (
        step(a, b).map(|it| it as i128),
        step(b, c).map(|it| it as i128),
    );
    x * v == y * u && x * u + y * v > 0
}

fn step(from: Point, to: Point) -> Vector {
    [
        f64::from(to.x) - f64::from(from.x),
        f64::from(to.y) - f64::from(from.y),
    ]
}

fn sum([x, y]: Vector, [u, v]: Vector) -> Vector {
    [x + u, y + v]
}

fn dot([x, y]: Vector, [u, v]: Vector) -> f64 {
    x * u + y * v
}

fn left_of([x, y]: Vector) -> Vector {
    [-y, x]
}

/// So far in a direction. On a diagonal both parts are whole, which keeps the edges at 45°.
fn toward(direction: Vector, distance: f64) -> Vector {
    let length = dot(direction, direction).sqrt();
    let exact = direction.map(|it| it / length * distance);
    if direction[0].abs() == direction[1].abs() {
        exact.map(rounded)
    } else {
        exact
    }
}

/// The left side of a path. The right one is the left of the path reversed.
struct Side<'a> {
    pen: &'a Pen,
    out: &'a mut Vec<Point>,
}

impl Side<'_> {
    fn trace(&mut self, line: &[Point], fallback: Vector, [start, end]: [f64; 2]) -> Option<()> {
        let last = line.len() - 1;
        let leg = |at: usize| {
            if last == 0 {
                fallback
            } else {
                step(line[at], line[at + 1])
            }
        };
        self.cap(line[0], leg(0), -start, true)?;
        for (at, three) in line.windows(3).enumerate() {
            self.bend(three[1], leg(at), leg(at + 1))?;
        }
        self.cap(line[last], leg(last.saturating_sub(1)), end, false)
    }

    /// The offset is rounded, not the sum, so that a path has one shape wherever it lies.
    fn push(&mut self, centre: Point, offset: Vector) -> Option<()> {
        let centre = [centre.x.into(), centre.y.into()];
        on_grid(sum(centre, offset.map(rounded))).map(|point| self.out.push(point))
    }

    /// The left half of an end that lies so far `ahead` of its point.
    fn cap(&mut self, at: Point, direction: Vector, ahead: f64, is_start: bool) -> Option<()> {
        let side = toward(left_of(direction), self.pen.half_width);
        let front = toward(direction, ahead);
        if !self.pen.is_round {
            return self.push(at, sum(side, front));
        }
        // The polygon's edges touch the ellipse from outside, so the path keeps its width and length.
        let (step, half) = (PI / f64::from(ARC_VERTICES), ARC_VERTICES / 2);
        (0..half).try_for_each(|vertex| {
            let from_side = if is_start { half - 1 - vertex } else { vertex };
            let (sin, cos) = (step * (f64::from(from_side) + 0.5)).sin_cos();
            let scaled =
                |vector: Vector, share: f64| vector.map(|it| it * share / (step / 2.0).cos());
            self.push(at, sum(scaled(side, cos), scaled(front, sin)))
        })
    }

    fn bend(&mut self, corner: Point, from: Vector, to: Vector) -> Option<()> {
        let half = self.pen.half_width;
        let [before, after] = [from, to].map(|leg| toward(left_of(leg), half));
        if dot(from, to) == 0.0 {
            // Without a division, whose error would round an odd width's half the wrong way.
            return self.push(corner, sum(before, after));
        }
        let turn = dot(left_of(from), to);
        // Where the two moved lines meet, in lengths of the first leg past the corner.
        let along = dot(sum(before, after.map(|it| -it)), left_of(to)) / turn;
        let mitre = sum(before, from.map(|it| it * along));
        let shorter_leg = dot(from, from).min(dot(to, to)).sqrt();
        let fits_inside = turn > 0.0 && along.abs() * dot(from, from).sqrt() <= shorter_leg + half;
        if dot(from, to) >= 0.0 || fits_inside {
            self.push(corner, mitre)
        } else if turn <= 0.0 {
            self.push(corner, sum(before, toward(from, half)))?;
            self.push(corner, sum(after, toward(to, -half)))
        } else {
            // The legs overlap, and the winding number fills them.
            [before, [0.0; 2], after]
                .into_iter()
                .try_for_each(|it| self.push(corner, it))
        }
    }
}
