//! Small automata for this workspace's tests.

use quickcheck::{Arbitrary, Gen};

use super::{Alphabet, Automaton, AutomatonLimits, Dfa, Fdfa, Nfa, StateId, Symbol};
use crate::ids::Id;
use crate::keyword::testing::below;

/// The labels `a`, `b` and so on.
pub fn letters(count: usize) -> Alphabet {
    Alphabet::new(('a'..).take(count).map(String::from))
}

/// A DFA from rows such as `"0,2,1 0,-,1"`, which give each state's targets on `a`, `b` and so on.
pub fn dfa_from_rows(rows: &str, finals: &[usize]) -> Dfa {
    let mut builder = Dfa::builder(letters(
        rows.split(' ')
            .next()
            .map_or(0, |row| row.split(',').count()),
    ));
    for (state, row) in rows.split(' ').enumerate() {
        let targets = row
            .split(',')
            .enumerate()
            .filter(|&(_, target)| target != "-");
        let row = targets.map(|(symbol, target)| {
            (
                Symbol::at(symbol),
                StateId::new(target.parse().expect("a state")),
            )
        });
        builder.push_state(finals.contains(&state), row);
    }
    builder.build().expect("valid rows")
}

/// Every word up to a length, the shortest first.
pub fn words(alphabet: &Alphabet, longest: usize) -> Vec<Vec<Symbol>> {
    let mut words = vec![Vec::new()];
    let mut index = 0;
    while let Some(word) = words
        .get(index)
        .filter(|word| word.len() < longest)
        .cloned()
    {
        words.extend(
            alphabet
                .symbols()
                .map(|symbol| [&word[..], &[symbol]].concat()),
        );
        index += 1;
    }
    words
}

/// Panics unless two automata have the same language.
#[track_caller]
pub fn assert_equivalent(a: impl Into<Automaton>, b: impl Into<Automaton>) {
    assert_eq!(
        a.into()
            .counter_example(&b.into(), AutomatonLimits::default()),
        Ok(None)
    );
}

/// Up to 8 states and 6 symbols; half are complete. Rows often resemble an earlier one.
impl Arbitrary for Dfa {
    fn arbitrary(g: &mut Gen) -> Self {
        let (states, symbols, gaps) = (
            1 + below(g, 8),
            1 + below(g, 6),
            below(g, 2) * (1 + below(g, 5)),
        );
        let (mut builder, mut rows) = (Self::builder(letters(symbols)), Vec::<Vec<_>>::new());
        for _ in 0..states {
            let model = g.choose(&rows).filter(|_| below(g, 3) > 0);
            let target = |symbol: usize| match model {
                Some(model) if below(g, 4) > 0 => model[symbol],
                _ => (below(g, 8) >= gaps).then(|| StateId::at(below(g, states))),
            };
            let row: Vec<Option<StateId>> = (0..symbols).map(target).collect();
            let transitions = row
                .iter()
                .enumerate()
                .filter_map(|(symbol, &target)| Some((Symbol::at(symbol), target?)));
            builder.push_state(below(g, 2) == 0, transitions);
            rows.push(row);
        }
        builder.build().expect("valid rows")
    }
}

/// Up to 6 states and 3 symbols, with ε-moves and up to 3 starts.
impl Arbitrary for Nfa {
    fn arbitrary(g: &mut Gen) -> Self {
        let (states, symbols) = (1 + below(g, 6), 1 + below(g, 3));
        let state = |g: &mut Gen| StateId::at(below(g, states));
        let [starts, finals] = [[1, 1, 1, 2, 3, 0][below(g, 6)], below(g, 4)]
            .map(|count| Vec::from_iter((0..count).map(|_| state(g))));
        let arcs = (0..below(g, 4 * states)).map(|_| {
            (
                state(g),
                (below(g, 6) > 0).then(|| Symbol::at(below(g, symbols))),
                state(g),
            )
        });
        Self::new(letters(symbols), states, starts, finals, arcs).expect("valid arcs")
    }
}

/// Up to 6 states and 3 symbols, with reject entries and harmless cycles.
impl Arbitrary for Fdfa {
    fn arbitrary(g: &mut Gen) -> Self {
        loop {
            let (states, symbols) = (1 + below(g, 6), 1 + below(g, 3));
            let mut builder = Self::builder(letters(symbols));
            let target = |g: &mut Gen| (below(g, 5) > 0).then(|| StateId::at(below(g, states)));
            for _ in 0..states {
                let mut row =
                    Vec::from_iter((0..symbols).map(|symbol| (Symbol::at(symbol), target(g))));
                row.retain(|_| below(g, 2) == 0);
                builder.push_state(below(g, 2) == 0, row, target(g));
            }
            if let Ok(fdfa) = builder.build() {
                return fdfa;
            }
        }
    }
}
