//! Writing AT&T text.

use std::io::{self, Write};

use super::numbers;
use crate::automaton::Nfa;

pub(in crate::automaton::format) fn write(nfa: &Nfa, out: &mut impl Write) -> io::Result<()> {
    let numbers = numbers::of(nfa.alphabet());
    let labels = Vec::from_iter(numbers.iter().map(u32::to_string));
    // The first line names the start.
    let first = match *nfa.starts() {
        [] => return Ok(()),
        [start] => Some(start),
        ref starts => {
            for start in starts {
                writeln!(out, "{}\t{}\t0", nfa.state_count(), start.index())?;
            }
            None
        }
    };
    for state in first
        .into_iter()
        .chain(nfa.states().filter(|&it| Some(it) != first))
    {
        let (source, row, moves) = (
            state.index(),
            nfa.transitions(state),
            nfa.epsilon_moves(state),
        );
        for target in moves {
            writeln!(out, "{source}\t{}\t0", target.index())?;
        }
        for (symbol, target) in row {
            writeln!(
                out,
                "{source}\t{}\t{}",
                target.index(),
                labels[symbol.index()]
            )?;
        }
        if nfa.is_final(state) {
            writeln!(out, "{source}")?;
        } else if row.is_empty() && moves.is_empty() {
            writeln!(out, "{source}\tInfinity")?;
        }
    }
    Ok(())
}
