//! Failure DFAs: the figures of Nxumalo, Kourie, Cleophas and Watson, the experiment that they
//! propose next, and the cost of each method on real automata.

mod costs;
mod figures;
mod recovery;

use anyhow::{Result, ensure};
use fca_core::automaton::{Automaton, AutomatonLimits, Dfa, Fdfa};
use fdfa_dha::Compressor;

use super::Run;

/// The lattice methods are left out of an automaton with more concepts than this.
const MAX_CONCEPTS: usize = 2_000_000;

#[derive(Clone, Copy)]
enum Method {
    SameStates(fdfa_dha::Method),
    Lha,
}

/// By the names of `keysift compress`. The paper calls the forest `kum`.
const METHODS: [(&str, Method); 6] = [
    ("auto", Method::SameStates(fdfa_dha::Method::Auto)),
    ("forest", Method::SameStates(fdfa_dha::Method::Forest)),
    ("mi", Method::SameStates(fdfa_dha::Method::Mi)),
    ("me", Method::SameStates(fdfa_dha::Method::Me)),
    ("mar", Method::SameStates(fdfa_dha::Method::Mar)),
    ("lha", Method::Lha),
];

impl Method {
    fn compress(self, dfa: &Dfa) -> Result<Fdfa> {
        Ok(match self {
            Self::SameStates(method) => Compressor::new(method)
                .max_concepts(MAX_CONCEPTS)
                .compress(dfa)?
                .into_fdfa(),
            Self::Lha => fdfa_lha::Compressor::new()
                .max_concepts(MAX_CONCEPTS)
                .compress(dfa)?,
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

pub(super) fn run(run: &Run) -> Result<()> {
    if run.files.is_empty() {
        figures::report(run)?;
        recovery::report(run)?;
    }
    costs::report(run)
}
