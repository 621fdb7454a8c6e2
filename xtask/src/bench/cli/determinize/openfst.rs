//! OpenFst's commands, on an acceptor with the same subsets as an NFA.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::Command;

use anyhow::Result;
use fca_core::automaton::Nfa;

use super::{Figures, best, number_after, output};
use crate::timing::Timer;

pub(super) fn is_installed() -> bool {
    Command::new("fstdeterminize")
        .arg("--help")
        .output()
        .is_ok()
}

pub(super) fn measure(nfa: &Nfa, folder: &Path, timer: Timer) -> Result<Figures> {
    let tool =
        |name: &str, args: &[&str]| output(Command::new(name).args(args).current_dir(folder));
    let mut text = BufWriter::new(File::create(folder.join("acceptor.txt"))?);
    let added = write_acceptor(nfa, &mut text)?;
    text.flush()?;
    tool("fstcompile", &["--acceptor", "acceptor.txt", "nfa.fst"])?;
    let (_, time) = best(timer, || tool("fstdeterminize", &["nfa.fst", "dfa.fst"]))?;
    tool("fstconnect", &["dfa.fst", "trim.fst"])?;
    tool("fstminimize", &["trim.fst", "minimal.fst"])?;
    let states = |file| -> Result<usize> {
        Ok(number_after("# of states", &tool("fstinfo", &[file])?)?.saturating_sub(added))
    };
    Ok(Figures {
        states: states("dfa.fst")?,
        minimal: states("minimal.fst")?,
        time,
    })
}

/// Writes AT&T text, and returns the number of states that this adds to the DFA.
///
/// `fstdeterminize` takes one start, and ε for a symbol. So each arc goes to its target's whole
/// closure, and several starts are entered from a new state on a new label.
fn write_acceptor(nfa: &Nfa, out: &mut impl Write) -> io::Result<usize> {
    let starts = nfa.epsilon_closure(nfa.starts().iter().copied());
    if let [start] = starts[..] {
        // The first line names the start. A later one may make it final.
        writeln!(out, "{} Infinity", start.index())?;
    } else {
        let (state, label) = (nfa.state_count(), nfa.alphabet().len() + 1);
        writeln!(out, "{state} Infinity")?;
        for start in &starts {
            writeln!(out, "{state} {} {label}", start.index())?;
        }
    }
    for source in nfa.states() {
        for arcs in nfa.transitions(source).chunk_by(|a, b| a.0 == b.0) {
            for target in nfa.epsilon_closure(arcs.iter().map(|arc| arc.1)) {
                writeln!(
                    out,
                    "{} {} {}",
                    source.index(),
                    target.index(),
                    arcs[0].0.index() + 1
                )?;
            }
        }
        if nfa.is_final(source) {
            writeln!(out, "{}", source.index())?;
        }
    }
    Ok(usize::from(starts.len() != 1))
}
