//! The crate as its users call it.

mod automata;
mod lattices;
mod limits;
mod pmatch;
mod properties;

use fca_core::keyword::testing::Case;
use pepl::{Adfa, Construction, Direction, KeywordSet, PMatch, PositionLattice};

const DIRECTIONS: [Direction; 2] = [Direction::Forward, Direction::Reversed];
const CONSTRUCTIONS: [Construction; 3] = [
    Construction::EveryParent,
    Construction::NearestParent,
    Construction::Pruned,
];

/// The keywords between spaces.
fn set(words: &str) -> KeywordSet {
    KeywordSet::new(words.split_whitespace()).unwrap()
}

fn forward(words: &str) -> PositionLattice {
    PositionLattice::new(set(words), Direction::Forward).unwrap()
}

/// The `n` words of one `b` and otherwise `a`, which have 2ⁿ concepts.
fn one_b(n: usize) -> String {
    String::from_iter((0..n).map(|at| format!("{}b{} ", "a".repeat(at), "a".repeat(n - 1 - at))))
}

fn assert_found_with(lattice: &PositionLattice, case: &Case) {
    case.assert_found_by(&PMatch::new(lattice));
    for construction in CONSTRUCTIONS {
        case.assert_found_by(&Adfa::new(lattice, construction).unwrap());
    }
}

/// Holds every matcher, in both directions, to brute force.
fn assert_all_find(words: &str, text: &str) {
    let case = Case {
        keywords: words.split_whitespace().map(Vec::from).collect(),
        haystack: text.into(),
    };
    for direction in DIRECTIONS {
        assert_found_with(&PositionLattice::new(set(words), direction).unwrap(), &case);
    }
}

/// Each match as its start and its keyword.
fn found(matcher: &dyn pepl::Matcher, text: &str) -> String {
    let show = |m: pepl::Match| {
        let keyword = matcher.keywords().get(m.keyword()).unwrap();
        format!("{} {}", m.start(), keyword.escape_ascii())
    };
    Vec::from_iter(matcher.find_all(text.as_bytes()).into_iter().map(show)).join(", ")
}
