//! `mar`, `mi` and `me`, which search the lattice, against Algorithms 11 to 13 run over all of it.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use fdfa_dha::{AutomatonLimits, Compressor, Dfa, Error, KeywordSet, Method, StateId, Symbol};

use crate::large::{from_rows, mutated_rows};
use crate::properties::dfas;
use crate::{compress, size};

const HEURISTICS: [Method; 3] = [Method::Mar, Method::Mi, Method::Me];

type Concept = (Vec<StateId>, BTreeSet<Symbol>);

/// A state's failure arc, and the symbols that it stores.
type Arc = Option<(StateId, BTreeSet<Symbol>)>;

/// The concepts of positive arc redundancy, by extent, from all intersections of rows.
fn concepts(dfa: &Dfa) -> Vec<Concept> {
    let row = |state| BTreeSet::from_iter(dfa.transitions(state).iter().copied());
    let rows = Vec::from_iter(dfa.states().map(row));
    let mut intents = BTreeSet::new();
    for row in &rows {
        let shared = Vec::from_iter(intents.iter().map(|intent| intent & row));
        intents.extend(shared.into_iter().chain([row.clone()]));
    }
    let mut concepts = Vec::from_iter(intents.iter().map(|intent| -> Concept {
        let extent = dfa
            .states()
            .filter(|it| intent.is_subset(&rows[it.index()]));
        (extent.collect(), intent.iter().map(|it| it.0).collect())
    }));
    concepts.retain(|(extent, intent)| extent.len() > 1 && intent.len() > 1);
    concepts.sort();
    concepts
}

fn distances(dfa: &Dfa) -> Vec<usize> {
    let mut distances = vec![dfa.state_count(); dfa.state_count()];
    distances[0] = 0;
    for state in dfa.states().flat_map(|_| dfa.states()) {
        for (_, target) in dfa.transitions(state) {
            distances[target.index()] = distances[target.index()].min(distances[state.index()] + 1);
        }
    }
    distances
}

/// A state and those that it fails to, each once.
fn chain(arcs: &[Arc], first: StateId) -> Vec<StateId> {
    let mut chain = vec![first];
    while let Some((target, _)) = &arcs[chain[chain.len() - 1].index()]
        && !chain.contains(target)
    {
        chain.push(*target);
    }
    chain
}

/// Whether look-ups through a state's new arc end, and the way to it and the way on are within the bound.
fn is_sound(dfa: &Dfa, arcs: &[Arc], source: StateId, max_chain: usize) -> bool {
    let way_in = |first| chain(arcs, first).iter().position(|&it| it == source);
    let onward = chain(arcs, source);
    let stored = onward.iter().flat_map(|it| &arcs[it.index()]);
    let is_cycle = stored.clone().any(|arc| arc.0 == source);
    let symbols = BTreeSet::from_iter(stored.flat_map(|arc| &arc.1));
    (!is_cycle || symbols.len() == dfa.alphabet().len())
        && dfa.states().filter_map(way_in).max().unwrap() + onward.len() - 1 <= max_chain
}

fn plain_dha(
    dfa: &Dfa,
    mut concepts: Vec<Concept>,
    method: Method,
    refine: bool,
    max_chain: usize,
) -> Vec<Arc> {
    let (distances, mut arcs) = (distances(dfa), vec![None; dfa.state_count()]);
    loop {
        let fails = |state: &StateId| refine && arcs[state.index()].is_some();
        let priority = |(extent, intent): &Concept| match method {
            Method::Mar => {
                (extent.len() - extent.iter().filter(|it| fails(it)).count().max(1))
                    * (intent.len() - 1)
            }
            Method::Mi => intent.len(),
            _ => usize::MAX - extent.len(),
        };
        let Some(best) = (0..concepts.len()).min_by_key(|&at| Reverse(priority(&concepts[at])))
        else {
            return arcs;
        };
        let (extent, intent) = concepts.remove(best);
        let target = *(extent
            .iter()
            .min_by_key(|it| (!fails(it), distances[it.index()])))
        .unwrap();
        for state in extent {
            if state == target || arcs[state.index()].is_some() {
                continue;
            }
            let symbols = [state, target]
                .into_iter()
                .flat_map(|end| dfa.transitions(end));
            let stored = &BTreeSet::from_iter(symbols.map(|it| it.0)) - &intent;
            if stored.len() + 1 < dfa.transitions(state).len() {
                arcs[state.index()] = Some((target, stored));
                if !is_sound(dfa, &arcs, state, max_chain) {
                    arcs[state.index()] = None;
                }
            }
        }
    }
}

#[test]
fn the_heuristics_choose_the_arcs_of_the_plain_algorithm() {
    // Past 64 states, a set of them takes several words and rare transitions are held as lists.
    let wide = (0..2).map(|seed| mutated_rows(seed, 140, 5, seed as usize % 2 * 2));
    let few_targets =
        (0..400).map(|seed| mutated_rows(seed, 4 + seed as usize % 9, 7, seed as usize % 3));
    for (dfa, bound) in dfas(500).chain(few_targets).chain(wide).zip((1..4).cycle()) {
        let concepts = concepts(&dfa);
        for (method, refine) in HEURISTICS
            .into_iter()
            .flat_map(|it| [(it, false), (it, true)])
        {
            for max_chain in [None, Some(bound)] {
                let compressor = Compressor::new(method).refine(refine);
                let compressor = max_chain.map_or(compressor, |it| compressor.max_chain(it));
                let fdfa = compress(&dfa, compressor);
                let stored = |state| fdfa.transitions(state).iter().map(|it| it.0).collect();
                let arcs = Vec::from_iter(
                    fdfa.states()
                        .map(|it| Some((fdfa.failure(it)?, stored(it)))),
                );
                let plain = plain_dha(
                    &dfa,
                    concepts.clone(),
                    method,
                    refine,
                    max_chain.unwrap_or(usize::MAX),
                );
                assert_eq!(arcs, plain, "{compressor:?} {dfa:?}");
            }
        }
    }
}

/// Each of the keywords' 100 first letters has a state that lacks one transition of the start.
#[test]
fn a_lattice_of_two_to_the_hundred_concepts_needs_only_a_short_search() {
    let keywords = KeywordSet::new((0..100_u8).map(|byte| [byte; 2])).unwrap();
    let dfa = Dfa::from_keywords(&keywords, b"", AutomatonLimits::default()).unwrap();
    for method in [Method::Mi, Method::Me] {
        assert_eq!(size(&dfa, method), size(&dfa, Method::Forest));
    }
    // Here very many concepts tie for the most redundancy.
    let refused = Compressor::new(Method::Mar)
        .max_concepts(10_000)
        .compress(&dfa);
    assert!(matches!(refused, Err(Error::Lattice(_))));
}

/// Most states have the start's row. Forty differ from it on one symbol, and twenty on five. Over
/// 100,000 concepts come before those of the twenty, and give no arc.
#[test]
fn mar_passes_over_the_concepts_that_serve_no_state() {
    let row = |state: u32| {
        let offsets = match state {
            1..=40 => &[0][..],
            41..=60 => &[0, 7, 13, 20, 31],
            _ => &[],
        };
        let differs = |symbol| offsets.iter().any(|it| (state + it) % 40 == symbol);
        let target = |symbol| Some(StateId::new(if differs(symbol) { state } else { 0 }));
        (0..100).map(target).collect()
    };
    let dfa = from_rows(100, (0..600).map(row));
    let fdfa = compress(&dfa, Compressor::new(Method::Mar).max_concepts(2_000_000));
    assert_eq!(fdfa.size(), 100 + 599 + 40 + 20 * 5);
}

#[test]
fn a_lattice_within_the_limit_is_never_refused() {
    for dfa in dfas(200) {
        let concepts = dfa.context().concepts().min_support(2).count().unwrap();
        for compressor in HEURISTICS.map(|it| Compressor::new(it).refine(true)) {
            assert_eq!(
                compress(&dfa, compressor.max_concepts(concepts)),
                compress(&dfa, compressor)
            );
        }
    }
}
