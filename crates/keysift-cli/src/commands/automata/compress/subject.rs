//! What is to be compressed, and the call of the library that does it.

use fca_core::automaton::{Automaton, AutomatonLimits, Dfa, Fdfa, Nfa, StateId};
use fca_core::keyword::KeywordSet;
use fdfa_dha::{Compressed, Compressor};

use super::check::Reference;
use crate::args::{CompressArgs, MethodName};
use crate::commands::automata::determinize::determinized;
use crate::commands::automata::limits;
use crate::progress::Progress;

#[derive(Clone, Copy)]
pub(super) enum Method {
    SameStates(Compressor),
    Lha(fdfa_lha::Compressor),
}

impl From<&CompressArgs> for Method {
    fn from(args: &CompressArgs) -> Self {
        let method = match args.method {
            MethodName::Auto => fdfa_dha::Method::Auto,
            MethodName::Forest => fdfa_dha::Method::Forest,
            MethodName::Mar => fdfa_dha::Method::Mar,
            MethodName::Mi => fdfa_dha::Method::Mi,
            MethodName::Me => fdfa_dha::Method::Me,
            MethodName::Lha => {
                return Self::Lha(fdfa_lha::Compressor::new().max_concepts(args.max_concepts));
            }
        };
        let compressor = Compressor::new(method)
            .max_concepts(args.max_concepts)
            .refine(args.refine);
        Self::SameStates((args.max_chain).map_or(compressor, |arcs| compressor.max_chain(arcs)))
    }
}

pub(super) enum Subject {
    Dfa(Dfa),
    /// Keywords and further bytes of the alphabet. Their DFA is large, and seldom needed.
    Keywords(KeywordSet, Vec<u8>),
}

pub(super) struct Outcome {
    pub(super) fdfa: Fdfa,
    /// Whether near rows were found by hashing.
    pub(super) is_approximate: bool,
    pub(super) reference: Reference,
}

impl Subject {
    pub(super) fn of(automaton: Automaton, limits: AutomatonLimits) -> Result<Self, String> {
        dfa_of(automaton, limits).map(Self::Dfa)
    }

    pub(super) fn keywords(set: KeywordSet, all_bytes: bool) -> Self {
        Self::Keywords(set, (0..=u8::MAX).filter(|_| all_bytes).collect())
    }

    pub(super) fn into_dfa(self, limits: AutomatonLimits) -> Result<Dfa, String> {
        match self {
            Self::Dfa(dfa) => Ok(dfa),
            Self::Keywords(set, more_bytes) => {
                let progress = Progress::start();
                progress.say(format!("building the DFA of {} keywords", set.len()));
                Dfa::from_keywords(&set, &more_bytes, limits).map_err(limits::of_automaton)
            }
        }
    }

    pub(super) fn compress(
        self,
        method: Method,
        limits: AutomatonLimits,
    ) -> Result<Outcome, String> {
        if let (Self::Keywords(set, more_bytes), Method::SameStates(compressor)) = (&self, method) {
            let progress = Progress::start();
            progress.say(format!("compressing the DFA of {} keywords", set.len()));
            let compressed = compressor.compress_keywords(set, more_bytes, limits);
            let compressed = compressed.map_err(cause_of)?;
            let trie =
                Fdfa::from_keywords(set, more_bytes, limits).map_err(limits::of_automaton)?;
            return Ok(Outcome::new(compressed, Reference::Trie(trie)));
        }
        let dfa = self.into_dfa(limits)?;
        let progress = Progress::start();
        progress.say(format!("compressing {} states", dfa.state_count()));
        Ok(match method {
            Method::SameStates(compressor) => Outcome::new(
                compressor.compress(&dfa).map_err(cause_of)?,
                Reference::Dfa(dfa),
            ),
            Method::Lha(compressor) => Outcome {
                fdfa: compressor.compress(&dfa).map_err(limits::of_lattice)?,
                is_approximate: false,
                reference: Reference::Dfa(dfa),
            },
        })
    }
}

impl Outcome {
    fn new(compressed: Compressed, reference: Reference) -> Self {
        Self {
            is_approximate: compressed.is_approximate(),
            fdfa: compressed.into_fdfa(),
            reference,
        }
    }
}

fn cause_of(error: fdfa_dha::Error) -> String {
    match error {
        fdfa_dha::Error::Lattice(error) => limits::of_lattice(error),
        fdfa_dha::Error::Limit(error) => limits::of_automaton(error),
        other => other.to_string(),
    }
}

fn dfa_of(automaton: Automaton, limits: AutomatonLimits) -> Result<Dfa, String> {
    if let Automaton::Nfa(nfa) = &automaton
        && limits
            .check(nfa.state_count(), nfa.transition_count())
            .is_ok()
        && let Some(dfa) = as_dfa(nfa)
    {
        return Ok(dfa);
    }
    determinized(automaton, limits)
}

/// A deterministic automaton with its states as they are, except that the start changes places with
/// the first. The result can then be read beside the file.
fn as_dfa(nfa: &Nfa) -> Option<Dfa> {
    let &[start] = nfa.starts() else {
        return None;
    };
    let swapped = |state| match state {
        StateId::START => start,
        _ if state == start => StateId::START,
        _ => state,
    };
    let mut builder = Dfa::builder(nfa.alphabet().clone());
    for state in nfa.states().map(swapped) {
        if !nfa.epsilon_moves(state).is_empty() {
            return None;
        }
        let row = nfa.transitions(state).iter();
        builder.push_state(nfa.is_final(state), row.map(|&(it, to)| (it, swapped(to))));
    }
    builder.build().ok()
}
