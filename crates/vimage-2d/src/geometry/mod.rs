//! Points, rectangles, orientations and layers.

mod layer;
mod orientation;
mod rect;

pub use layer::{Layer, ParseLayerError};
pub use orientation::Orientation;
pub use rect::{Point, Rect};
