//! The lattices of a keyword set.

mod position;
mod prefix;

pub use position::PositionLattice;
pub use prefix::PrefixLattice;
