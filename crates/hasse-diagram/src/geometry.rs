//! Points and rectangles on the page, in pixels, with `y` growing downwards.

/// The radius of a node's circle.
pub(crate) const RADIUS: f64 = 6.0;

/// A point on a diagram's page.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Point {
    /// The distance from the page's left side, in pixels.
    pub fn x(self) -> f64 {
        self.x
    }

    /// The distance down from the page's top, in pixels.
    pub fn y(self) -> f64 {
        self.y
    }

    /// Whether the segment passes nearer to this point than `distance`.
    pub(crate) fn is_near(self, [from, to]: [Self; 2], distance: f64) -> bool {
        let (dx, dy) = (to.x - from.x, to.y - from.y);
        let (x, y) = (self.x - from.x, self.y - from.y);
        let along = ((x * dx + y * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
        let (x, y) = (x - along * dx, y - along * dy);
        x * x + y * y < distance * distance
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rect {
    pub(crate) left: f64,
    pub(crate) top: f64,
    pub(crate) right: f64,
    pub(crate) bottom: f64,
}

impl Rect {
    pub(crate) fn at(Point { x, y }: Point) -> Self {
        Self {
            left: x,
            top: y,
            right: x,
            bottom: y,
        }
    }

    pub(crate) fn grown(self, margin: f64) -> Self {
        Self {
            left: self.left - margin,
            top: self.top - margin,
            right: self.right + margin,
            bottom: self.bottom + margin,
        }
    }

    pub(crate) fn moved(self, by: Point) -> Self {
        Self {
            left: self.left + by.x,
            top: self.top + by.y,
            right: self.right + by.x,
            bottom: self.bottom + by.y,
        }
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.top < other.bottom
            && other.top < self.bottom
            && self.left < other.right
            && other.left < self.right
    }

    /// Whether the segment, which must lead down, passes through this rectangle.
    pub(crate) fn is_cut_by(self, [from, to]: [Point; 2]) -> bool {
        if to.y <= self.top || self.bottom <= from.y {
            return false;
        }
        let slant = (to.x - from.x) / (to.y - from.y);
        let enters = from.x + slant * (self.top.max(from.y) - from.y);
        let leaves = from.x + slant * (self.bottom.min(to.y) - from.y);
        enters.min(leaves) < self.right && self.left < enters.max(leaves)
    }
}
