//! LHA against known results and brute force.

mod properties;
mod vectors;
