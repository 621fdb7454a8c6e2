//! Failure DFAs: the figures of Nxumalo, Kourie, Cleophas and Watson, the experiment that they
//! propose next, the cost of each method on real automata, and the speed of trained tables.

mod costs;
mod dense;
mod figures;
mod recovery;
mod traffic;
mod training;

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use fca_core::automaton::{Automaton, AutomatonLimits, Dfa, Fdfa};
use fdfa_dha::Compressor;

use super::Run;

pub(super) use training::Options;

#[derive(Clone, Copy)]
enum Method {
    SameStates(fdfa_dha::Method),
    /// With the thesis's Algorithms 12 and 13.
    Refined(fdfa_dha::Method),
    Lha,
}

/// By the names of `keysift compress`. The paper calls the forest `kum`.
const METHODS: [(&str, Method); 9] = [
    ("auto", Method::SameStates(fdfa_dha::Method::Auto)),
    ("forest", Method::SameStates(fdfa_dha::Method::Forest)),
    ("mi", Method::SameStates(fdfa_dha::Method::Mi)),
    ("me", Method::SameStates(fdfa_dha::Method::Me)),
    ("mar", Method::SameStates(fdfa_dha::Method::Mar)),
    ("mi refined", Method::Refined(fdfa_dha::Method::Mi)),
    ("me refined", Method::Refined(fdfa_dha::Method::Me)),
    ("mar refined", Method::Refined(fdfa_dha::Method::Mar)),
    ("lha", Method::Lha),
];

impl Method {
    fn compress(self, dfa: &Dfa) -> Result<Fdfa> {
        Ok(match self {
            Self::SameStates(method) => Compressor::new(method).compress(dfa)?.into_fdfa(),
            Self::Refined(method) => Compressor::new(method)
                .refine(true)
                .compress(dfa)?
                .into_fdfa(),
            Self::Lha => fdfa_lha::Compressor::new().compress(dfa)?,
        })
    }
}

fn ensure_equivalent(name: &str, dfa: &Dfa, fdfa: &Fdfa) -> Result<()> {
    let word = Automaton::from(dfa.clone())
        .counter_example(&fdfa.clone().into(), AutomatonLimits::default())?;
    ensure!(word.is_none(), "{name} changed the language at {word:?}");
    Ok(())
}

/// Each method's result, checked, or `None` where its lattice is past the limit.
fn by_each_method(dfa: &Dfa) -> Result<Vec<Option<Fdfa>>> {
    let checked = |&(name, method): &(&str, Method)| match method.compress(dfa) {
        Ok(fdfa) => ensure_equivalent(name, dfa, &fdfa).map(|()| Some(fdfa)),
        Err(_) => Ok(None),
    };
    METHODS.iter().map(checked).collect()
}

fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole.max(1) as f64
}

/// An automaton to compress.
struct Subject {
    name: String,
    dfa: Dfa,
    minimal: Dfa,
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().display().to_string()
}

/// Whether the command line names nothing to compress.
fn is_generated(run: &Run) -> bool {
    run.files.is_empty() && !run.options.fdfa.names_word_lists()
}

/// The DFAs of the files, or a generated one.
fn subjects(run: &Run) -> Result<Vec<Subject>> {
    let limits = AutomatonLimits::default();
    let subject = |name, dfa| Subject {
        name,
        minimal: nfa_fca::minimize(&dfa),
        dfa,
    };
    if is_generated(run) {
        let states = if run.options.quick { 100 } else { 1000 };
        let fdfa = recovery::random_fdfa(&mut run.generator(), states, 16, 4)?;
        return Ok(vec![subject("generated".into(), fdfa.to_dfa(limits)?)]);
    }
    let read = |path: &Path| {
        let dfa = match Automaton::open(path)? {
            Automaton::Nfa(nfa) => nfa_fca::determinize(&nfa, limits)?,
            Automaton::Dfa(dfa) => dfa,
            Automaton::Fdfa(fdfa) => fdfa.to_dfa(limits)?,
            _ => bail!("an unknown kind of automaton"),
        };
        Ok(subject(name_of(path), dfa))
    };
    (run.files.iter())
        .map(|path| read(path).with_context(|| path.display().to_string()))
        .collect()
}

pub(super) fn run(run: &Run) -> Result<()> {
    if is_generated(run) {
        figures::report(run)?;
        recovery::report(run)?;
    }
    let subjects = subjects(run)?;
    if !subjects.is_empty() {
        costs::report(run, &subjects)?;
    }
    training::report(run, &subjects)
}
