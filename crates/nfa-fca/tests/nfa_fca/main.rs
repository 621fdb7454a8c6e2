//! The constructions against known automata and brute force.

mod examples;
mod lattice;
mod minimize;
mod regex;
mod subsets;
