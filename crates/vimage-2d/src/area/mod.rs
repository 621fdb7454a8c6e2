//! Areas of the plane: cutting polygons into pieces, and merging the pieces.
//!
//! Rectilinear polygons become rectangles. Others become rectangles and wedges, which are never
//! merged with the rest: a window that meets some is worked out alone.

mod corner;
mod cover;
mod fill;
mod index;
mod merge;
mod region;
mod sheet;
mod wedge;

pub(crate) use corner::{Corner, Kind};
pub(crate) use index::{BoxIndex, Search};
pub use region::Region;
pub(crate) use region::remainder;
pub(crate) use sheet::{Pieces, Sheet};
