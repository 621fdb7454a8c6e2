//! Writing `.mata`.

use std::io::{self, Write};
use std::iter;

use crate::automaton::Nfa;
use crate::automaton::format::{BYTE_COMMENT, token};

pub(in crate::automaton::format) fn write(nfa: &Nfa, out: &mut impl Write) -> io::Result<()> {
    let labels = Vec::from_iter(nfa.alphabet().labels().map(token::of_label));
    writeln!(out, "@NFA-explicit")?;
    if nfa.alphabet().reads_bytes() {
        writeln!(out, "{BYTE_COMMENT}")?;
    }
    write!(out, "%Alphabet-enum")?;
    labels.iter().try_for_each(|it| write!(out, " {it}"))?;
    let mut names = iter::once("eps".into()).chain((1usize..).map(|it| format!("eps{it}")));
    let epsilon = (names.find(|it| nfa.alphabet().symbol(it).is_none())).unwrap_or_default();
    if nfa.states().any(|it| !nfa.epsilon_moves(it).is_empty()) {
        write!(out, "\n%Epsilon {epsilon}")?;
    }
    let finals = Vec::from_iter(nfa.states().filter(|&it| nfa.is_final(it)));
    for (key, states) in [("Initial", nfa.starts()), ("Final", &finals)] {
        write!(out, "\n%{key}")?;
        states
            .iter()
            .try_for_each(|it| write!(out, " q{}", it.index()))?;
    }
    writeln!(out)?;
    for state in nfa.states() {
        let moves = nfa.epsilon_moves(state).iter().map(|to| (&*epsilon, to));
        let row = (nfa.transitions(state).iter()).map(|(it, to)| (&*labels[it.index()], to));
        for (label, target) in moves.chain(row) {
            writeln!(out, "q{} {label} q{}", state.index(), target.index())?;
        }
    }
    Ok(())
}
