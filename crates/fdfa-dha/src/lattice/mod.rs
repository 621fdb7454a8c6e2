//! The DFA-homomorphic algorithm (Venter, 2021, Algorithms 11 to 13), with the heuristics of Nxumalo,
//! Kourie, Cleophas and Watson.
//!
//! A concept of the state/out-transition context is some states with all the transitions that they
//! share. Concept by concept, one of the states keeps those, and the others fail to it.
//!
//! It departs from the printed version in its [test for divergent cycles](chains), and in taking
//! partial DFAs: a state rejects what only its target has, and fails only if that still pays.
//!
//! Nor does it list the lattice. A concept that gives no arc changes nothing, so it is enough to
//! take, in the heuristic's order, some concepts that include all those that give one. They are found
//! [from the rows up](ascent) for `mi` and `me`, and [from the top down](descent) for `mar`.

mod arcs;
mod ascent;
mod block;
mod bound;
mod branch;
mod chains;
mod descent;
mod pairs;
mod prospect;

use fca_core::automaton::{Bundles, Dfa};
use fca_core::concept::LatticeError;

use crate::draft::Draft;
use arcs::Arcs;
use pairs::Order;

/// Which concept comes next. Ties go to the lexicographically smallest extent.
#[derive(Clone, Copy)]
pub(crate) enum Heuristic {
    MaxArcRedundancy,
    MaxIntent,
    MinExtent,
}

#[derive(Clone, Copy)]
pub(crate) struct Options {
    pub(crate) heuristic: Heuristic,
    pub(crate) refine: bool,
    pub(crate) max_chain: Option<usize>,
    pub(crate) max_concepts: usize,
}

pub(crate) fn compress(dfa: &Dfa, options: Options) -> Result<Draft<'_>, LatticeError> {
    let bundles = Bundles::new(dfa, 2, options.max_concepts)?;
    let mut arcs = Arcs::new(dfa, &bundles, options);
    match options.heuristic {
        Heuristic::MaxArcRedundancy => descent::run(&mut arcs)?,
        Heuristic::MaxIntent => ascent::run(&mut arcs, Order::MaxIntent)?,
        Heuristic::MinExtent => ascent::run(&mut arcs, Order::MinExtent)?,
    }
    Ok(arcs.draft)
}
