//! Random DFAs, complete and partial, against plain versions of the algorithms.

use fdfa_dha::{AutomatonLimits, Compressor, Dfa, Fdfa, KeywordSet, Method, StateId};
use quickcheck::{Arbitrary, Gen};

use crate::large::mutated_rows;
use crate::{METHODS, compress, is_on_cycle, longest_chain, size};

/// Tiny DFAs, then some with deep forests, wide rows and rare symbols.
pub(crate) fn dfas(tiny: usize) -> impl Iterator<Item = Dfa> {
    let mut generator = Gen::from_size_and_seed(100, 7);
    let larger = (0..tiny / 20)
        .map(|seed| mutated_rows(seed as u64, 10 + seed % 50, 4 + seed % 9, seed % 3 * 3));
    (0..tiny)
        .map(move |_| Dfa::arbitrary(&mut generator))
        .chain(larger)
}

#[test]
fn every_method_and_option_keeps_the_transitions_and_the_bound() {
    let mut with_cycles = [0; METHODS.len()];
    for dfa in dfas(2000) {
        for (method, with_cycles) in METHODS.into_iter().zip(&mut with_cycles) {
            for refine in [false, true] {
                let compressor = Compressor::new(method).refine(refine);
                let fdfa = compress(&dfa, compressor);
                *with_cycles += usize::from(fdfa.states().any(|state| is_on_cycle(&fdfa, state)));
                assert_eq!(compress(&dfa, compressor.max_chain(usize::MAX)), fdfa);
                for arcs in [0, 1, 2, 3, 5] {
                    assert!(longest_chain(&compress(&dfa, compressor.max_chain(arcs))) <= arcs);
                }
            }
        }
    }
    assert_eq!(
        with_cycles.map(|count| count > 0),
        [true, true, true, false, true]
    );
}

#[test]
fn auto_is_never_larger_than_the_forest_nor_that_than_a_heuristic() {
    for dfa in dfas(2000) {
        let [mar, mi, me, forest, auto] = METHODS.map(|method| size(&dfa, method));
        assert!(auto <= forest && forest <= mar.min(mi).min(me), "{dfa:?}");
        for arcs in 1..5 {
            let bounded = |method| compress(&dfa, Compressor::new(method).max_chain(arcs)).size();
            assert!(bounded(Method::Auto) <= bounded(Method::Forest));
            assert!(
                bounded(Method::Forest) < dfa.transition_count()
                    || forest == dfa.transition_count()
            );
        }
    }
}

fn cost(dfa: &Dfa, state: StateId, failure: Option<StateId>) -> usize {
    let inherited = |symbol| dfa.next_state(failure?, symbol);
    let stored = dfa
        .alphabet()
        .symbols()
        .filter(|&symbol| dfa.next_state(state, symbol) != inherited(symbol));
    stored.count() + usize::from(failure.is_some())
}

#[test]
fn the_forest_is_the_best_of_all_acyclic_failure_functions() {
    for dfa in dfas(1500).filter(|dfa| dfa.state_count() <= 5) {
        let states = dfa.state_count() as u32;
        let sizes = (0..(states + 1).pow(states)).filter_map(|code| {
            let failure = |state: &StateId| {
                let digit = code / (states + 1).pow(state.index() as u32) % (states + 1);
                digit.checked_sub(1).map(StateId::new)
            };
            let ends = |state| {
                std::iter::successors(Some(state), failure)
                    .nth(states as usize)
                    .is_none()
            };
            let size = || {
                dfa.states()
                    .map(|state| cost(&dfa, state, failure(&state)))
                    .sum()
            };
            dfa.states().all(ends).then(size)
        });
        assert_eq!(Some(size(&dfa, Method::Forest)), sizes.min(), "{dfa:?}");
    }
}

#[test]
fn the_forest_is_a_minimum_spanning_tree_with_dense_and_sparse_columns() {
    for (seed, (states, symbols, gaps)) in
        (0..).zip([(150, 40, 0), (150, 60, 9), (200, 600, 9), (40, 700, 1)])
    {
        let dfa = mutated_rows(seed, states, symbols, gaps);
        let mut offers = Vec::from_iter(dfa.states().map(|state| (cost(&dfa, state, None), state)));
        let mut total = 0;
        while let Some(&(least, taken)) = offers.iter().min() {
            total += least;
            offers.retain(|offer| offer.1 != taken);
            offers
                .iter_mut()
                .for_each(|offer| offer.0 = offer.0.min(cost(&dfa, offer.1, Some(taken))));
        }
        assert_eq!(size(&dfa, Method::Forest), total);
    }
}

#[test]
fn the_forest_is_never_larger_than_aho_corasick() {
    let (mut rng, limits) = (fastrand::Rng::with_seed(3), AutomatonLimits::default());
    for count in (1..6).cycle().take(500) {
        let keyword = |_| Vec::from_iter((0..rng.usize(1..6)).map(|_| rng.u8(b'a'..=b'd')));
        let keywords = KeywordSet::new((0..count).map(keyword)).unwrap();
        let dfa = Dfa::from_keywords(&keywords, b"", limits).unwrap();
        assert!(
            size(&dfa, Method::Forest)
                <= Fdfa::from_keywords(&keywords, b"", limits).unwrap().size()
        );
    }
}

#[test]
fn keywords_are_compressed_as_their_dfa_is() {
    let (mut rng, limits) = (fastrand::Rng::with_seed(5), AutomatonLimits::default());
    for (count, last) in (0..12).cycle().zip((b'a'..=b'e').cycle()).take(400) {
        let keyword = |_| Vec::from_iter((0..rng.usize(1..6)).map(|_| rng.u8(b'a'..=last)));
        let keywords = KeywordSet::new((0..count).map(keyword)).unwrap();
        let more = &b"az"[..rng.usize(..3)];
        let dfa = Dfa::from_keywords(&keywords, more, limits).unwrap();
        let bounded = Compressor::default().max_chain(1);
        for compressor in METHODS.map(Compressor::new).into_iter().chain([bounded]) {
            let fdfa = compressor
                .compress_keywords(&keywords, more, limits)
                .unwrap()
                .into_fdfa();
            let plain = compress(&dfa, compressor);
            assert_eq!(fdfa.to_dfa(limits).as_ref(), Ok(&dfa));
            assert_eq!(fdfa.size(), plain.size(), "{compressor:?} {keywords:?}");
        }
    }
}
