//! OpenFst's commands, on an acceptor with the same subsets as an NFA.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::Result;
use fca_core::automaton::{Nfa, StateId};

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
    let compile = |epsilons| -> Result<usize> {
        let mut text = BufWriter::new(File::create(folder.join("acceptor.txt"))?);
        let added = write_acceptor(nfa, epsilons, &mut text)?;
        text.flush()?;
        tool("fstcompile", &["--acceptor", "acceptor.txt", "nfa.fst"])?;
        Ok(added)
    };
    let added = compile(Epsilons::Closed)?;
    let mut timed = ["nfa.fst", "dfa.fst"];
    if has_epsilons(nfa) {
        // Closures multiply the arcs, so they serve only for the counts.
        tool("fstdeterminize", &timed)?;
        compile(Epsilons::Kept)?;
        timed = ["free.fst", "free-dfa.fst"];
        tool("fstrmepsilon", &["nfa.fst", timed[0]])?;
    }
    let (_, time) = best(timer, || tool("fstdeterminize", &timed))?;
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

/// The time of `fstequivalent` on the DFA whose making [`measure`] has just timed, and itself. That is
/// the least that OpenFst adds to compare an NFA with anything.
pub(super) fn compare(nfa: &Nfa, folder: &Path, timer: Timer) -> Result<Duration> {
    let dfa = folder.join(if has_epsilons(nfa) {
        "free-dfa.fst"
    } else {
        "dfa.fst"
    });
    Ok(best(timer, || {
        output(Command::new("fstequivalent").args([&dfa, &dfa]))
    })?
    .1)
}

fn has_epsilons(nfa: &Nfa) -> bool {
    nfa.states().any(|it| !nfa.epsilon_moves(it).is_empty())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Epsilons {
    /// Each arc goes to its target's whole closure, which gives the same subsets as ours.
    Closed,
    /// They are left for `fstrmepsilon`.
    Kept,
}

/// Writes AT&T text, and returns the number of states that this adds to the DFA: OpenFst takes one
/// start, so several are entered from a new state on a new label.
fn write_acceptor(nfa: &Nfa, epsilons: Epsilons, out: &mut impl Write) -> io::Result<usize> {
    let close = |states: Vec<StateId>| match epsilons {
        Epsilons::Closed => nfa.epsilon_closure(states),
        Epsilons::Kept => states,
    };
    let starts = close(nfa.starts().to_vec());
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
            for target in close(arcs.iter().map(|arc| arc.1).collect()) {
                writeln!(
                    out,
                    "{} {} {}",
                    source.index(),
                    target.index(),
                    arcs[0].0.index() + 1
                )?;
            }
        }
        if epsilons == Epsilons::Kept {
            for target in nfa.epsilon_moves(source) {
                writeln!(out, "{} {} 0", source.index(), target.index())?;
            }
        }
        if nfa.is_final(source) {
            writeln!(out, "{}", source.index())?;
        }
    }
    Ok(usize::from(starts.len() != 1))
}
