//! Generated NFAs.

use anyhow::Result;
use fca_core::automaton::{Alphabet, Nfa, StateId, Symbol};

use crate::generator::Generator;

/// A source, a symbol or ε, and a target.
pub type Arc = (usize, Option<usize>, usize);

/// The words with a 0 at this distance from the end: every subset that holds the start occurs.
pub fn from_the_end(distance: usize) -> Result<Nfa> {
    let mut arcs = vec![(0, Some(0), 0), (0, Some(1), 0), (0, Some(0), 1)];
    arcs.extend((1..distance).flat_map(|from| [0, 1].map(|symbol| (from, Some(symbol), from + 1))));
    build(2, distance + 1, &[0], &[distance], &arcs)
}

/// Two starts, and 1.25 arcs for each state and symbol, which is sparse enough to give many subsets.
pub fn random(random: &mut Generator, states: usize) -> Result<Nfa> {
    let arc = |index| (random.below(states), Some(index % 2), random.below(states));
    let arcs = Vec::from_iter((0..states * 5 / 2).map(arc));
    let finals = Vec::from_iter((0..states).step_by(8));
    build(2, states, &[0, 1], &finals, &arcs)
}

/// The symbols are numbers from 0.
pub fn build(
    symbols: usize,
    states: usize,
    starts: &[usize],
    finals: &[usize],
    arcs: &[Arc],
) -> Result<Nfa> {
    let state = |&number: &usize| StateId::new(number as u32);
    let arcs = arcs.iter().map(|(source, symbol, target)| {
        (
            state(source),
            symbol.map(|it| Symbol::new(it as u32)),
            state(target),
        )
    });
    let alphabet = Alphabet::new((0..symbols).map(|symbol| symbol.to_string()));
    Ok(Nfa::new(
        alphabet,
        states,
        starts.iter().map(state),
        finals.iter().map(state),
        arcs,
    )?)
}
