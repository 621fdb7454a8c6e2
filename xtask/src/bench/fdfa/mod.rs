//! Failure DFAs: the figures of Nxumalo, Kourie, Cleophas and Watson, the experiment that they
//! propose next, the cost of each method on real automata, and the speed of trained tables.

mod claims;
mod costs;
mod dense;
mod figures;
mod inputs;
mod recovery;
mod sample;
mod traffic;
mod training;

use std::path::Path;

use anyhow::{Result, ensure};
use fca_core::automaton::{Automaton, AutomatonLimits, Dfa, Fdfa};
use fca_core::keyword::KeywordSet;
use fdfa_dha::Compressor;

use self::figures::Figures;
use self::inputs::Inputs;
use super::Run;
use crate::keyword_sets::Recipe;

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

impl Subject {
    fn new(name: String, dfa: Dfa) -> Self {
        let minimal = nfa_fca::minimize(&dfa);
        Self { name, dfa, minimal }
    }
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().display().to_string()
}

/// Whether the command line names nothing to compress.
fn is_generated(run: &Run) -> bool {
    run.files.is_empty() && !run.options.fdfa.names_word_lists()
}

/// The paper's keyword sets, and one automaton.
fn generate(run: &Run) -> Result<Inputs> {
    let sizes = Recipe::paper(run.options.quick).sets(&mut run.generator())?;
    let sets = sizes.into_iter().flat_map(|(_, samples)| samples);
    let states = if run.options.quick { 100 } else { 1000 };
    let fdfa = recovery::random_fdfa(&mut run.generator(), states, 16, 4)?;
    let dfa = fdfa.to_dfa(AutomatonLimits::default())?;
    Ok(Inputs {
        keyword_sets: sets.map(KeywordSet::new).collect::<Result<_, _>>()?,
        automata: vec![Subject::new("generated".into(), dfa)],
    })
}

pub(super) fn run(run: &Run) -> Result<()> {
    let inputs = match is_generated(run) {
        true => generate(run)?,
        false => Inputs::read(&run.files)?,
    };
    if !inputs.keyword_sets.is_empty() {
        let figures = Figures::new(run, &inputs.keyword_sets)?;
        figures.report(run)?;
        if is_generated(run) {
            claims::judge(&run.report, &figures)?;
            recovery::report(run)?;
            recovery::random_dfas(run)?;
        }
    }
    if !inputs.automata.is_empty() {
        costs::report(run, &inputs.automata)?;
    }
    if !inputs.automata.is_empty() || run.options.fdfa.names_word_lists() {
        training::report(run, &inputs.automata)?;
    }
    Ok(())
}
