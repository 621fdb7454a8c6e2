//! The searches. Each turns the lattice into a [graph], which becomes flat [tables] to [scan] with.

mod adfa;
mod graph;
mod pmatch;
mod scan;
mod stats;
mod tables;

pub use adfa::{Adfa, Construction};
pub use graph::StateId;
pub use pmatch::PMatch;
pub use stats::ScanStats;
