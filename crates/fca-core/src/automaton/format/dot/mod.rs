//! Pictures for Graphviz. Arcs between the same two states share an arrow.

mod labels;

use std::io::{self, Write};

use crate::automaton::{Alphabet, Fdfa, Nfa, StateId, Symbol};

pub(super) fn write_nfa(nfa: &Nfa, out: &mut impl Write) -> io::Result<()> {
    write_starts(nfa.alphabet(), nfa.starts(), out)?;
    for state in nfa.states() {
        let row = nfa.transitions(state).iter();
        let row = row.map(|&(symbol, target)| (Some(target), symbol));
        write_state(
            state,
            nfa.is_final(state),
            nfa.alphabet(),
            row.collect(),
            out,
        )?;
        for target in nfa.epsilon_moves(state) {
            let (source, target) = (state.index(), target.index());
            writeln!(out, "  {source} -> {target} [label=\"ε\", style=dotted];")?;
        }
    }
    writeln!(out, "}}")
}

pub(super) fn write_fdfa(fdfa: &Fdfa, out: &mut impl Write) -> io::Result<()> {
    write_starts(fdfa.alphabet(), fdfa.start().as_slice(), out)?;
    let mut entries = fdfa.states().flat_map(|it| fdfa.transitions(it));
    if entries.any(|entry| entry.1.is_none()) {
        writeln!(out, "  reject [shape=plaintext];")?;
    }
    for state in fdfa.states() {
        let row = fdfa.transitions(state).iter();
        let row = row.map(|&(symbol, target)| (target, symbol));
        write_state(
            state,
            fdfa.is_final(state),
            fdfa.alphabet(),
            row.collect(),
            out,
        )?;
        if let Some(failure) = fdfa.failure(state) {
            writeln!(
                out,
                "  {} -> {} [style=dashed];",
                state.index(),
                failure.index()
            )?;
        }
    }
    writeln!(out, "}}")
}

fn write_starts(alphabet: &Alphabet, starts: &[StateId], out: &mut impl Write) -> io::Result<()> {
    writeln!(
        out,
        "digraph automaton {{\n  rankdir=LR;\n  node [shape=circle];"
    )?;
    if alphabet.reads_bytes() {
        writeln!(out, "  // reads bytes")?;
    }
    for start in starts.iter().map(|it| it.index()) {
        writeln!(
            out,
            "  start{start} [shape=point];\n  start{start} -> {start};"
        )?;
    }
    Ok(())
}

fn write_state(
    state: StateId,
    is_final: bool,
    alphabet: &Alphabet,
    mut row: Vec<(Option<StateId>, Symbol)>,
    out: &mut impl Write,
) -> io::Result<()> {
    let shape = if is_final {
        " [shape=doublecircle]"
    } else {
        ""
    };
    writeln!(out, "  {}{shape};", state.index())?;
    row.sort_by_key(|arc| arc.0);
    for arrow in row.chunk_by(|a, b| a.0 == b.0) {
        let target = (arrow[0].0).map_or("reject".into(), |it| it.index().to_string());
        let label = labels::of(alphabet, arrow.iter().map(|arc| arc.1));
        writeln!(out, "  {} -> {target} [label=\"{label}\"];", state.index())?;
    }
    Ok(())
}
