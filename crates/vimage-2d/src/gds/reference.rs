//! Where a reference puts the copies of its cell.

use std::f64::consts::PI;

use super::library::CellId;
use crate::Point;

/// Magnifications this close to 1, and angles this close to a whole quarter turn, are exactly that.
const SNAP: f64 = 1e-9;

/// The nearest whole number, with halves going away from zero. `f64::round` is a library call on
/// most x86 targets, and this runs for every coordinate.
pub(super) fn nearest(value: f64) -> i64 {
    (value + 0.5f64.copysign(value)) as i64
}

/// Mirrors in the x axis, magnifies, turns and moves, in that order.
///
/// Transforms are composed unrounded and a point is rounded once. Without magnification or odd
/// angles every term is a whole number far below 2^53, so the arithmetic is exact.
#[derive(Clone, Copy, Debug)]
pub(super) struct Transform {
    cos: f64,
    sin: f64,
    /// Negative for a mirror image.
    scale: f64,
    shift: [f64; 2],
}

impl Transform {
    pub(super) const IDENTITY: Self = Self {
        cos: 1.0,
        sin: 0.0,
        scale: 1.0,
        shift: [0.0; 2],
    };

    pub(super) fn new(mirrored: bool, magnification: f64, degrees: f64, origin: Point) -> Self {
        let degrees = if degrees.abs() < 360.0 {
            degrees
        } else {
            degrees % 360.0
        };
        let turns = degrees / 90.0;
        let (quarters, cos) = if (turns - nearest(turns) as f64).abs() <= SNAP {
            (nearest(turns), 1.0)
        } else {
            // The cosine of what is left after whole quarter turns. Taking it and the sine this way
            // settles the exact halves at 30° and 60° as KLayout does.
            let (sin, cos) = (degrees * PI / 180.0).sin_cos();
            let quarters = turns.floor() as i64;
            (quarters, if quarters % 2 == 0 { cos } else { sin }.abs())
        };
        let sin = (1.0 - cos * cos).sqrt();
        let turned = [(cos, sin), (-sin, cos), (-cos, -sin), (sin, -cos)];
        let (cos, sin) = turned[quarters.rem_euclid(4) as usize];
        let size = if (magnification - 1.0).abs() <= SNAP {
            1.0
        } else {
            magnification
        };
        Self {
            cos,
            sin,
            scale: if mirrored { -size } else { size },
            shift: [origin.x.into(), origin.y.into()],
        }
    }

    /// Whether upright rectangles stay upright.
    pub(super) fn is_upright(&self) -> bool {
        (self.cos * self.sin).abs() <= 1e-10
    }

    /// `inner` first, then this.
    pub(super) fn after(&self, inner: &Self) -> Self {
        let inner_sin = inner.sin * self.scale.signum();
        Self {
            cos: self.cos * inner.cos - self.sin * inner_sin,
            sin: self.cos * inner_sin + self.sin * inner.cos,
            scale: self.scale * inner.scale,
            shift: self.unrounded(inner.shift),
        }
    }

    /// The grid point where `point` lands, unless it is out of range.
    pub(super) fn apply(&self, point: Point) -> Option<Point> {
        let [x, y] = self.unrounded([point.x.into(), point.y.into()]);
        let on_grid = |value: f64| {
            i32::try_from(nearest(value))
                .ok()
                .filter(|_| !value.is_nan())
        };
        Some(Point::new(on_grid(x)?, on_grid(y)?))
    }

    fn unrounded(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let size = self.scale.abs();
        [
            x * self.cos * size - y * self.sin * self.scale + self.shift[0],
            x * self.sin * size + y * self.cos * self.scale + self.shift[1],
        ]
    }
}

/// The columns or the rows of an array.
#[derive(Clone, Copy, Debug)]
pub(super) struct Axis {
    count: u32,
    pitch: [f64; 2],
}

impl Axis {
    pub(super) const SINGLE: Self = Self {
        count: 1,
        pitch: [0.0; 2],
    };

    /// `count` copies from `origin`, such that one more would stand at `end`.
    pub(super) fn new(count: u16, origin: Point, end: Point) -> Self {
        if origin == end {
            // Copies in one place add nothing.
            return Self::SINGLE;
        }
        let span = [
            f64::from(end.x) - f64::from(origin.x),
            f64::from(end.y) - f64::from(origin.y),
        ];
        let parts = f64::from(count);
        let is_whole = span.iter().all(|length| length % parts == 0.0);
        // The reciprocal's error settles exact halves as it does in KLayout.
        let pitch = span.map(|length| {
            if is_whole {
                length / parts
            } else {
                length * parts.recip()
            }
        });
        Self {
            count: count.into(),
            pitch,
        }
    }

    /// A copy's offset, as a part still to be rounded and a whole part.
    ///
    /// Where the pitch is a fraction, KLayout cuts the axis into runs of one whole pitch and rounds
    /// only where each run starts.
    fn offset(&self, index: u32) -> ([f64; 2], [f64; 2]) {
        let exact = |index: u32| self.pitch.map(|pitch| pitch * f64::from(index));
        let step = self.pitch.map(|pitch| nearest(pitch) as f64);
        let whole = |count: u32| step.map(|step| step * f64::from(count));
        if step == self.pitch {
            return ([0.0; 2], whole(index));
        }
        // Drift never turns back, so the copies that share one are found by bisection.
        let drift =
            |index| [0, 1].map(|axis| nearest(exact(index)[axis]) as f64 - whole(index)[axis]);
        let is_tie = exact(index)
            .iter()
            .any(|value| (value.fract().abs() - 0.5).abs() < SNAP);
        let (mut start, mut high) = (if is_tie { index } else { 0 }, index);
        while start < high {
            let middle = start.midpoint(high);
            if drift(middle) == drift(index) {
                high = middle;
            } else {
                start = middle + 1;
            }
        }
        (exact(start), whole(index - start))
    }
}

/// An SREF or AREF element.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reference {
    pub(super) cell: CellId,
    pub(super) first: Transform,
    pub(super) columns: Axis,
    pub(super) rows: Axis,
}

impl Reference {
    /// At least 1. Both counts have 16 bits, so their product fits.
    pub(super) fn copies(&self) -> u32 {
        self.columns.count * self.rows.count
    }

    /// The transform of a copy, counted row by row.
    pub(super) fn copy(&self, index: u32) -> Transform {
        let mut transform = self.first;
        if index > 0 {
            let across = self.columns.offset(index % self.columns.count);
            let up = self.rows.offset(index / self.columns.count);
            for (axis, shift) in transform.shift.iter_mut().enumerate() {
                *shift += nearest(across.0[axis] + up.0[axis]) as f64 + across.1[axis] + up.1[axis];
            }
        }
        transform
    }
}
