//! Random keywords, held to brute force.

use std::collections::BTreeSet;

use fca_core::keyword::testing::{Case, check};
use pepl::{Adfa, Construction, Direction, LatticeLimits, PositionLattice, PositionedByte};

use crate::{CONSTRUCTIONS, DIRECTIONS, assert_found_with};

/// Drops keywords until their lattice is small.
fn fitted(mut case: Case, direction: Direction) -> (Case, PositionLattice) {
    let limits = LatticeLimits::default().max_concepts(1000);
    loop {
        match PositionLattice::with_limits(case.keyword_set(), direction, limits) {
            Ok(lattice) => return (case, lattice),
            Err(_) => case.keywords.truncate(case.keywords.len() * 2 / 3),
        }
    }
}

#[test]
fn every_matcher_equals_brute_force() {
    fn property(case: Case) {
        for direction in DIRECTIONS {
            let (case, lattice) = fitted(case.clone(), direction);
            assert_found_with(&lattice, &case);
        }
    }
    check(400, property as fn(Case));
}

#[test]
fn every_path_to_a_keyword_spells_its_encoding() {
    fn property(mut case: Case, reversed: bool) {
        case.keywords.truncate(6);
        let (case, lattice) = fitted(case, DIRECTIONS[usize::from(reversed)]);
        for construction in CONSTRUCTIONS {
            let adfa = Adfa::new(&lattice, construction).unwrap();
            let (mut states, mut keywords) = (BTreeSet::new(), BTreeSet::new());
            let mut paths = vec![(adfa.start(), Vec::new())];
            while let Some((state, mut labels)) = paths.pop() {
                assert!(states.insert(state) || construction == Construction::EveryParent);
                labels.sort();
                for id in adfa.outputs(state) {
                    let encoding =
                        PositionedByte::encode(&lattice.keywords()[id], adfa.direction());
                    assert_eq!(labels, Vec::from_iter(encoding));
                    keywords.insert(id);
                }
                let before = paths.len();
                let extended = |(label, target)| (target, [&labels[..], &[label]].concat());
                paths.extend(adfa.transitions(state).map(extended));
                if construction == Construction::Pruned && state != adfa.start() {
                    assert!(paths.len() > before || adfa.outputs(state).count() > 0);
                }
            }
            assert_eq!(states.len(), adfa.state_count());
            assert_eq!(keywords.len(), case.keywords.len());
        }
    }
    check(200, property as fn(Case, bool));
}
