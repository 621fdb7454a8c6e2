//! DFAs on both sides of the limit for comparing all pairs.

use fdfa_dha::{
    Alphabet, AutomatonLimits, Compressor, Dfa, Fdfa, KeywordSet, Method, StateId, Symbol,
};

use crate::{compress, longest_chain, size};

type Row = Vec<Option<StateId>>;

pub(crate) fn from_rows(symbols: usize, rows: impl IntoIterator<Item = Row>) -> Dfa {
    let mut builder = Dfa::builder(Alphabet::new((0..symbols).map(|symbol| symbol.to_string())));
    for row in rows {
        let transitions = (0..)
            .zip(row)
            .filter_map(|(symbol, target)| Some((Symbol::new(symbol), target?)));
        builder.push_state(false, transitions);
    }
    builder.build().unwrap()
}

/// Each row is an earlier one with up to three cells changed. `gaps` tenths of the cells are empty.
pub(crate) fn mutated_rows(seed: u64, states: usize, symbols: usize, gaps: usize) -> Dfa {
    let mut rng = fastrand::Rng::with_seed(seed);
    let cell = |rng: &mut fastrand::Rng| {
        (rng.usize(..10) >= gaps).then(|| StateId::new(rng.u32(..states as u32)))
    };
    let mut rows = vec![Row::from_iter((0..symbols).map(|_| cell(&mut rng)))];
    while rows.len() < states {
        let mut row = rows[rng.usize(rows.len() / 2..rows.len())].clone();
        for _ in 0..rng.usize(..4) {
            row[rng.usize(..symbols)] = cell(&mut rng);
        }
        rows.push(row);
    }
    rng.shuffle(&mut rows);
    from_rows(symbols, rows)
}

/// The same DFA with more states, which have no transitions and so cost nothing.
fn padded(dfa: &Dfa, states: usize) -> Dfa {
    let row = |state| {
        dfa.alphabet()
            .symbols()
            .map(|symbol| dfa.next_state(state, symbol))
            .collect()
    };
    let rows = dfa.states().map(row).chain(std::iter::repeat(Row::new()));
    from_rows(dfa.alphabet().len(), rows.take(states))
}

#[test]
fn hashing_starts_past_the_limit_and_says_so() {
    let dfa = mutated_rows(1, 50, 8, 0);
    for (more, is_approximate) in [(0, false), (1, true)] {
        let dfa = padded(&dfa, Compressor::MAX_EXACT_STATES + more);
        assert_eq!(
            Compressor::default()
                .compress(&dfa)
                .unwrap()
                .is_approximate(),
            is_approximate
        );
        assert!(
            !Compressor::new(Method::Mi)
                .compress(&dfa)
                .unwrap()
                .is_approximate()
        );
    }
}

#[test]
fn hashing_comes_near_the_exact_forest() {
    for gaps in [0, 6] {
        let dfa = mutated_rows(2, 2000, 24, gaps);
        let large = padded(&dfa, Compressor::MAX_EXACT_STATES + 1);
        let (exact, hashed) = (size(&dfa, Method::Forest), size(&large, Method::Forest));
        assert!(
            (exact..=exact + exact / 50).contains(&hashed),
            "{hashed} against {exact}"
        );
        assert!(size(&large, Method::Auto) <= hashed);
        assert!(longest_chain(&compress(&large, Compressor::default().max_chain(3))) <= 3);
    }
}

#[test]
fn a_large_keyword_dfa_is_no_larger_than_aho_corasick() {
    let (mut rng, limits) = (fastrand::Rng::with_seed(4), AutomatonLimits::default());
    let keyword = |_| Vec::from_iter((0..rng.usize(4..12)).map(|_| rng.u8(b'a'..=b'l')));
    let keywords = KeywordSet::new((0..3000).map(keyword)).unwrap();
    let dfa = Dfa::from_keywords(&keywords, b"", limits).unwrap();
    assert!(dfa.state_count() > Compressor::MAX_EXACT_STATES);
    assert!(
        size(&dfa, Method::Auto) <= Fdfa::from_keywords(&keywords, b"", limits).unwrap().size()
    );
}

#[test]
fn equal_rows_fail_straight_to_one_of_them() {
    for (states, symbols) in [(5, 70_000), (Compressor::MAX_EXACT_STATES + 1, 4)] {
        let row = |target| vec![Some(StateId::new(target as u32 % 2)); symbols];
        let fdfa = compress(
            &from_rows(symbols, (0..states).map(row)),
            Compressor::default(),
        );
        assert_eq!(
            (fdfa.size(), longest_chain(&fdfa)),
            (2 * symbols + states - 2, 1)
        );
    }
}

#[test]
fn a_bound_on_a_long_path_costs_few_roots() {
    // Each row differs in one cell from the one before, and in more from any earlier one.
    let row = |state: u32| {
        (0..20)
            .map(|symbol| Some(StateId::new((state + symbol) / 20)))
            .collect()
    };
    let dfa = from_rows(20, (0..400).map(row));
    let unbounded = compress(&dfa, Compressor::new(Method::Forest));
    assert_eq!(
        (unbounded.size(), longest_chain(&unbounded)),
        (20 + 2 * 399, 399)
    );
    for arcs in [1, 9, 31, 398] {
        let fdfa = compress(&dfa, Compressor::new(Method::Forest).max_chain(arcs));
        assert!(longest_chain(&fdfa) <= arcs);
        let cut_evenly = 2 * 400 + 18 * 400_usize.div_ceil(arcs.min(32) + 1);
        assert!(fdfa.size() <= cut_evenly);
    }
}
