//! Puts a part of the layout on the page, where the y axis points down.

use std::fmt;

use crate::Rect;

/// A rectangle on the page. It prints as path data.
#[derive(Clone, Copy)]
pub(super) struct Patch {
    pub(super) left: f64,
    pub(super) top: f64,
    pub(super) width: f64,
    pub(super) height: f64,
}

impl Patch {
    /// Grown about its centre until both sides have this length.
    pub(super) fn at_least(self, side: f64) -> Self {
        let (width, height) = (self.width.max(side), self.height.max(side));
        Self {
            left: self.left - (width - self.width) / 2.0,
            top: self.top - (height - self.height) / 2.0,
            width,
            height,
        }
    }
}

impl fmt::Display for Patch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Rounding sides, not lengths, leaves no seam between patches that touch.
        let (left, right) = (self.left, self.left + self.width);
        let (top, bottom) = (self.top, self.top + self.height);
        write!(f, "M{left:.1} {top:.1}H{right:.1}V{bottom:.1}H{left:.1}z")
    }
}

pub(super) struct Frame {
    extent: Rect,
    zoom: f64,
    /// Where the extent lies.
    pub(super) page: Patch,
}

impl Frame {
    /// The extent as large as this box allows, in its middle.
    pub(super) fn fit(extent: Rect, left: f64, top: f64, width: f64, height: f64) -> Self {
        let [across, up] = [extent.width(), extent.height()].map(|side| f64::from(side.max(1)));
        let zoom = (width / across).min(height / up);
        let page = Patch {
            left: left + (width - across * zoom) / 2.0,
            top: top + (height - up * zoom) / 2.0,
            width: across * zoom,
            height: up * zoom,
        };
        Self { extent, zoom, page }
    }

    pub(super) fn place(&self, rect: Rect) -> Patch {
        let pixels = |from: i32, to: i32| (f64::from(to) - f64::from(from)) * self.zoom;
        Patch {
            left: self.page.left + pixels(self.extent.x0, rect.x0),
            top: self.page.top + pixels(rect.y1, self.extent.y1),
            width: pixels(rect.x0, rect.x1),
            height: pixels(rect.y0, rect.y1),
        }
    }
}
