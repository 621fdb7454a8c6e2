//! Determinizes the NFAs for "the kth symbol from the end is `a`", whose DFAs have 2ᵏ states.

use nfa_fca::{Alphabet, AutomatonLimits, Nfa, StateId, Symbol, determinize, minimize};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ([a, b], state) = ([0, 1].map(|it| Some(Symbol::new(it))), StateId::new);
    for k in [2, 8, 14] {
        let mut arcs = vec![
            (state(0), a, state(0)),
            (state(0), b, state(0)),
            (state(0), a, state(1)),
        ];
        arcs.extend((1..k).flat_map(|from| [a, b].map(|on| (state(from), on, state(from + 1)))));
        let nfa = Nfa::new(
            Alphabet::new(["a", "b"]),
            k as usize + 1,
            [state(0)],
            [state(k)],
            arcs,
        )?;
        let dfa = minimize(&determinize(&nfa, AutomatonLimits::default())?);
        println!("{} states become {}", nfa.state_count(), dfa.state_count());
    }
    Ok(())
}
