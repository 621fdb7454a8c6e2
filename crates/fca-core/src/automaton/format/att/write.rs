//! Writing AT&T text.

use std::io::{self, Write};

use super::numbers;
use crate::automaton::Nfa;

pub(in crate::automaton::format) fn write(nfa: &Nfa, out: &mut impl Write) -> io::Result<()> {
    let numbers = numbers::of(nfa.alphabet());
    let labels = Vec::from_iter(numbers.iter().map(u32::to_string));
    // Beside a label that is named 0, a plain 0 could be that name as well as the number of ε.
    let epsilon = nfa.alphabet().symbol("0").map_or("0", |_| "00");
    // The first line names the start.
    let first = match *nfa.starts() {
        // An empty file is no automaton to us, so a start that leads nowhere is made up.
        [] => {
            writeln!(out, "0\tInfinity")?;
            return write_byte_mark(nfa, 1, out);
        }
        [start] => Some(start),
        ref starts => {
            for start in starts {
                writeln!(out, "{}\t{}\t{epsilon}", nfa.state_count(), start.index())?;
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
            writeln!(out, "{source}\t{}\t{epsilon}", target.index())?;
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
    write_byte_mark(nfa, nfa.state_count() + usize::from(first.is_none()), out)
}

fn write_byte_mark(nfa: &Nfa, unused_state: usize, out: &mut impl Write) -> io::Result<()> {
    match nfa.alphabet().reads_bytes() {
        true => writeln!(
            out,
            "{unused_state}\t{unused_state}\t{}",
            numbers::BYTE_MARK
        ),
        false => Ok(()),
    }
}
