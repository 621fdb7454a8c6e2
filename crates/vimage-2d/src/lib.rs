//! Finds rectilinear patterns in chip layouts, in all eight orientations.

#![forbid(unsafe_code)]

mod geometry;

pub use geometry::{Layer, Orientation, ParseLayerError, Point, Rect};
