//! `keysift determinize`: makes a DFA of any automaton.

use fca_core::automaton::{Automaton, AutomatonLimits, Dfa};

use super::limits;
use super::output::{self, Output};
use super::source::Source;
use crate::args::DeterminizeArgs;
use crate::commands::Status;
use crate::error::Error;
use crate::progress::Progress;

pub(crate) fn run(args: DeterminizeArgs) -> Result<Status, Error> {
    let limits = AutomatonLimits::from(args.limits);
    let source =
        Source::either(args.automaton, args.source, args.regex, limits)?.ok_or_else(|| {
            Error::Usage("name an automaton, or expressions with --regex FILE".into())
        })?;
    let output = Output::open(args.result, source.inputs())?;
    let dfa = determinized(source.read()?, limits);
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

pub(super) fn minimized(dfa: &Dfa) -> Dfa {
    let progress = Progress::start();
    progress.say(format!("minimizing {} states", dfa.state_count()));
    nfa_fca::minimize(dfa)
}
