//! PMatch and the pruned automaton, each with its lattice.

use keysift_benches::{Engine, matchers, run};
use pepl::{Adfa, Construction, Direction, KeywordSet, PMatch, PositionLattice};

fn lattice(keywords: KeywordSet) -> PositionLattice {
    PositionLattice::new(keywords, Direction::Forward).unwrap()
}

const ENGINES: &[Engine] = &[
    ("pmatch", |set| Box::new(PMatch::new(&lattice(set)))),
    ("adfa", |set| {
        Box::new(Adfa::new(&lattice(set), Construction::Pruned).unwrap())
    }),
];

fn main() {
    run(|criterion| matchers(criterion, "words-10", ENGINES));
}
