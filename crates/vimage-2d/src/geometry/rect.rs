//! Points and rectangles, in database units.

use std::fmt;

/// A point in database units. The y axis points up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Point {
    /// To the right of the origin.
    pub x: i32,
    /// Above the origin.
    pub y: i32,
}

impl Point {
    /// The point `(x, y)`.
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.x, self.y)
    }
}

/// An upright rectangle in database units. Rectangles sort by `x_min`, `y_min`, `x_max`, `y_max`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Rect {
    pub(crate) x0: i32,
    pub(crate) y0: i32,
    pub(crate) x1: i32,
    pub(crate) y1: i32,
}

impl Rect {
    #[cfg(feature = "chips")]
    pub(crate) const EVERYWHERE: Self = Self {
        x0: i32::MIN,
        y0: i32::MIN,
        x1: i32::MAX,
        y1: i32::MAX,
    };

    /// The least rectangle round some points.
    pub(crate) fn round(points: &[Point]) -> Self {
        let dots = points.iter().map(|&Point { x, y }| Self::new(x, y, x, y));
        dots.reduce(Self::hull).unwrap_or(Self::new(0, 0, 0, 0))
    }

    /// Counter-clockwise, from the lower left.
    pub(crate) fn corners(self) -> [Point; 4] {
        let Self { x0, y0, x1, y1 } = self;
        [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|(x, y)| Point::new(x, y))
    }

    /// The two sides along x, for axis 0, or along y.
    #[inline]
    pub(crate) fn span(self, axis: usize) -> [i32; 2] {
        [[self.x0, self.x1], [self.y0, self.y1]][axis]
    }

    pub(crate) fn from_spans([[x0, x1], [y0, y1]]: [[i32; 2]; 2]) -> Self {
        Self::new(x0, y0, x1, y1)
    }

    /// The rectangle between two opposite corners, in either order.
    pub fn new(x0: i32, y0: i32, x1: i32, y1: i32) -> Self {
        Self {
            x0: x0.min(x1),
            y0: y0.min(y1),
            x1: x0.max(x1),
            y1: y0.max(y1),
        }
    }

    /// The left side.
    pub const fn x_min(self) -> i32 {
        self.x0
    }

    /// The bottom.
    pub const fn y_min(self) -> i32 {
        self.y0
    }

    /// The right side.
    pub const fn x_max(self) -> i32 {
        self.x1
    }

    /// The top.
    pub const fn y_max(self) -> i32 {
        self.y1
    }

    /// From left to right.
    pub const fn width(self) -> u32 {
        self.x1.abs_diff(self.x0)
    }

    /// From bottom to top.
    pub const fn height(self) -> u32 {
        self.y1.abs_diff(self.y0)
    }

    /// Whether it has no area.
    pub const fn is_empty(self) -> bool {
        self.x0 == self.x1 || self.y0 == self.y1
    }

    #[inline]
    pub(crate) fn area(self) -> u64 {
        u64::from(self.x1.wrapping_sub(self.x0) as u32)
            * u64::from(self.y1.wrapping_sub(self.y0) as u32)
    }

    /// Whether the two share some area. Touching is not enough.
    #[inline]
    pub(crate) fn overlaps(self, other: Self) -> bool {
        (self.x0 < other.x1) & (other.x0 < self.x1) & (self.y0 < other.y1) & (other.y0 < self.y1)
    }

    #[inline]
    pub(crate) fn contains(self, other: Self) -> bool {
        (self.x0 <= other.x0)
            & (other.x1 <= self.x1)
            & (self.y0 <= other.y0)
            & (other.y1 <= self.y1)
    }

    /// The part inside `window`, which is empty if there is none.
    #[inline]
    pub(crate) fn within(self, window: Self) -> Self {
        let (x0, y0) = (self.x0.max(window.x0), self.y0.max(window.y0));
        let (x1, y1) = (
            self.x1.min(window.x1).max(x0),
            self.y1.min(window.y1).max(y0),
        );
        Self { x0, y0, x1, y1 }
    }

    /// The least rectangle round both.
    pub(crate) fn hull(self, other: Self) -> Self {
        Self {
            x0: self.x0.min(other.x0),
            y0: self.y0.min(other.y0),
            x1: self.x1.max(other.x1),
            y1: self.y1.max(other.y1),
        }
    }

    /// Whether a point is inside and not on the boundary.
    pub(crate) fn surrounds(self, p: Point) -> bool {
        self.x0 < p.x && p.x < self.x1 && self.y0 < p.y && p.y < self.y1
    }

    /// One unit larger on each side, where the coordinates allow.
    pub(crate) fn grown(self) -> Self {
        Self {
            x0: self.x0.saturating_sub(1),
            y0: self.y0.saturating_sub(1),
            x1: self.x1.saturating_add(1),
            y1: self.y1.saturating_add(1),
        }
    }

    /// The four unit squares that meet at a point.
    pub(crate) fn around(p: Point) -> Self {
        Self::new(p.x, p.y, p.x, p.y).grown()
    }

    /// As seen from `origin`, which is less than 2³¹ units from every corner.
    #[inline]
    pub(crate) fn relative_to(self, origin: Point) -> Self {
        Self {
            x0: self.x0 - origin.x,
            y0: self.y0 - origin.y,
            x1: self.x1 - origin.x,
            y1: self.y1 - origin.y,
        }
    }

    /// Moved as far as from one point to another, where the result is known to fit 32 bits.
    #[inline]
    pub(crate) fn moved(self, from: Point, to: Point) -> Self {
        let (x, y) = (to.x.wrapping_sub(from.x), to.y.wrapping_sub(from.y));
        Self {
            x0: self.x0.wrapping_add(x),
            y0: self.y0.wrapping_add(y),
            x1: self.x1.wrapping_add(x),
            y1: self.y1.wrapping_add(y),
        }
    }

    /// With its origin put at `origin`, unless that takes it past the coordinates.
    #[inline]
    pub(crate) fn placed_at(self, origin: Point) -> Option<Self> {
        Some(Self {
            x0: self.x0.checked_add(origin.x)?,
            y0: self.y0.checked_add(origin.y)?,
            x1: self.x1.checked_add(origin.x)?,
            y1: self.y1.checked_add(origin.y)?,
        })
    }
}
