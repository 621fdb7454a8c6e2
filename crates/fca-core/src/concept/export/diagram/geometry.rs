//! Points and rectangles on the page, in pixels, with `y` growing downwards.

#[derive(Clone, Copy, Default)]
pub(in crate::concept::export) struct Point {
    pub(in crate::concept::export) x: f64,
    pub(in crate::concept::export) y: f64,
}

impl Point {
    /// Whether the segment passes nearer than `distance`.
    pub(super) fn is_near(self, [from, to]: [Self; 2], distance: f64) -> bool {
        let (dx, dy) = (to.x - from.x, to.y - from.y);
        let (x, y) = (self.x - from.x, self.y - from.y);
        let along = ((x * dx + y * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
        let (x, y) = (x - along * dx, y - along * dy);
        x * x + y * y < distance * distance
    }
}

#[derive(Clone, Copy, Default)]
pub(in crate::concept::export) struct Rect {
    pub(in crate::concept::export) left: f64,
    pub(in crate::concept::export) top: f64,
    pub(in crate::concept::export) right: f64,
    pub(in crate::concept::export) bottom: f64,
}

impl Rect {
    pub(super) fn at(Point { x, y }: Point) -> Self {
        Self {
            left: x,
            top: y,
            right: x,
            bottom: y,
        }
    }

    pub(super) fn grown(self, margin: f64) -> Self {
        Self {
            left: self.left - margin,
            top: self.top - margin,
            right: self.right + margin,
            bottom: self.bottom + margin,
        }
    }

    pub(super) fn moved(self, by: Point) -> Self {
        Self {
            left: self.left + by.x,
            top: self.top + by.y,
            right: self.right + by.x,
            bottom: self.bottom + by.y,
        }
    }

    pub(super) fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    pub(super) fn overlaps(self, other: Self) -> bool {
        self.top < other.bottom
            && other.top < self.bottom
            && self.left < other.right
            && other.left < self.right
    }

    /// Whether a segment that leads down passes through it.
    pub(super) fn is_cut_by(self, [from, to]: [Point; 2]) -> bool {
        if to.y <= self.top || self.bottom <= from.y {
            return false;
        }
        let slant = (to.x - from.x) / (to.y - from.y);
        let enters = from.x + slant * (self.top.max(from.y) - from.y);
        let leaves = from.x + slant * (self.bottom.min(to.y) - from.y);
        enters.min(leaves) < self.right && self.left < enters.max(leaves)
    }
}
