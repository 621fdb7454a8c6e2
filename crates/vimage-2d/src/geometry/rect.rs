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
}
