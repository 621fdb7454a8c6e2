//! `keysift determinize`: makes a DFA of any automaton.

use fca_core::automaton::{Automaton, AutomatonLimits, Dfa};
use nfa_fca::{ContextLimits, NfaLattice, NfaLatticeError};

use super::output::{self, Output};
use super::source::{self, Source};
use super::{limits, regex};
use crate::args::{DeterminizeArgs, DeterminizeMethod};
use crate::commands::Status;
use crate::error::Error;
use crate::progress::Progress;

pub(crate) fn run(args: DeterminizeArgs) -> Result<Status, Error> {
    let limits = AutomatonLimits::from(args.limits);
    let regexes = regex::options(&args.regex, args.skip_unsupported)?;
    let source = Source::either(args.automaton, regexes, args.source, args.limits)?
        .ok_or_else(|| Error::Usage("name an automaton, or expressions with --regex FILE".into()))?
        .over_bytes(args.bytes);
    let output = Output::open(args.result, source.inputs())?;
    let dfa = match args.method {
        DeterminizeMethod::Subsets => determinized(source.read()?, limits),
        method => by_lattice(&source.read()?, method, args.max_objects, limits),
    };
    let mut dfa = dfa.map_err(|cause| source.refused(cause))?;
    if args.minimize {
        dfa = minimized(&dfa);
    }
    let (states, transitions) = (dfa.state_count(), dfa.transition_count());
    let summary = format!("states: {states}\ntransitions: {transitions}\n");
    output::finish(output, &dfa.into(), &summary)
}

pub(super) fn determinized(automaton: Automaton, limits: AutomatonLimits) -> Result<Dfa, String> {
    let progress = Progress::start();
    progress.say("determinizing".into());
    let dfa = match automaton {
        Automaton::Nfa(nfa) => nfa_fca::determinize(&nfa, limits),
        Automaton::Fdfa(fdfa) => fdfa.to_dfa(limits),
        Automaton::Dfa(dfa) => Ok(dfa),
        _ => return Err("this kind of automaton cannot be determinized".into()),
    };
    dfa.map_err(limits::of_automaton)
}

fn by_lattice(
    automaton: &Automaton,
    method: DeterminizeMethod,
    max_objects: usize,
    limits: AutomatonLimits,
) -> Result<Dfa, String> {
    let progress = Progress::start();
    progress.say("building the lattice".into());
    let nfa = source::as_nfa(automaton, limits)?;
    let lattice = NfaLattice::with_limits(&nfa, ContextLimits::default().max_objects(max_objects));
    let lattice = lattice.map_err(|error| {
        let NfaLatticeError::TooManyObjects { limit, .. } = error else {
            return "out of memory for the NFA's lattice; use --method subsets".into();
        };
        let (states, symbols) = (nfa.state_count(), nfa.alphabet().len());
        format!(
            "the context has 2^{states} × {symbols} + 1 objects, more than {limit}; \
             raise --max-objects, or use --method subsets"
        )
    })?;
    let dfa = match method {
        DeterminizeMethod::FullLattice => lattice.full_dfa().into_dfa(),
        _ => lattice.reachable_dfa().into_dfa(),
    };
    (limits.check(dfa.state_count(), dfa.transition_count())).map_err(limits::of_automaton)?;
    Ok(dfa)
}

pub(super) fn minimized(dfa: &Dfa) -> Dfa {
    let progress = Progress::start();
    progress.say(format!("minimizing {} states", dfa.state_count()));
    nfa_fca::minimize(dfa)
}
