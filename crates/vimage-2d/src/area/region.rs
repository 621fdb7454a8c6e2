//! Merged rectilinear areas.

use super::corner::Corner;
use super::fill::{Edge, fill};
use super::merge::{Outline, merge};
use crate::{Point, Rect};

/// A merged area with no slanted edge. Two are equal if they cover the same points.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Region {
    rects: Vec<Rect>,
    corners: Vec<Corner>,
}

impl Region {
    /// The union of rectangles that are not empty.
    pub(crate) fn union(pieces: &[Rect]) -> Self {
        let Outline { edges, corners } = merge(pieces);
        let mut rects = Vec::new();
        fill(&edges, &mut rects);
        Self { rects, corners }
    }

    /// Disjoint rectangles that tile the area. They depend on the area alone, not on how it was drawn.
    pub fn rects(&self) -> &[Rect] {
        &self.rects
    }

    /// The points where the boundary turns, by x and then y.
    pub fn corners(&self) -> impl Iterator<Item = Point> {
        self.corners.iter().map(|corner| corner.at)
    }

    /// Whether it has no area.
    pub fn is_empty(&self) -> bool {
        self.rects.is_empty()
    }

    pub(crate) fn kinded_corners(&self) -> &[Corner] {
        &self.corners
    }
}

/// Disjoint rectangles that tile what `taken` leaves of a window. Those of `taken` are disjoint and
/// inside it.
pub(crate) fn remainder(window: Rect, taken: impl IntoIterator<Item = Rect>) -> Vec<Rect> {
    let sides = |r: Rect, sign: i32| {
        let Rect { y0, y1, .. } = r;
        [(r.x0, sign), (r.x1, -sign)].map(|(x, winding)| Edge { x, y0, y1, winding })
    };
    let mut edges = Vec::from_iter(taken.into_iter().flat_map(|r| sides(r, -1)));
    edges.extend(sides(window, 1));
    edges.sort_unstable();
    let mut rest = Vec::new();
    fill(&edges, &mut rest);
    rest
}
