//! The automaton, and the lattice matcher that defines it.

use apepl_fa::{Automaton, LatticeMatcher};
use keysift_benches::{Engine, matchers, run};

const AUTOMATON: Engine = ("automaton", |set| Box::new(Automaton::new(set).unwrap()));
const LATTICE: Engine = ("lattice", |set| Box::new(LatticeMatcher::new(set).unwrap()));

fn main() {
    run(|criterion| {
        matchers(criterion, "words-100", &[AUTOMATON, LATTICE]);
        matchers(criterion, "words-all", &[AUTOMATON]);
    });
}
