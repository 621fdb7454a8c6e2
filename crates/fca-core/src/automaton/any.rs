//! An automaton of any kind, as a file may hold.

use super::{Alphabet, AutomatonLimits, Dfa, Fdfa, LimitError, Nfa, Symbol, equivalence};

/// An automaton of any kind.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Automaton {
    /// A nondeterministic one.
    Nfa(Nfa),
    /// A deterministic one.
    Dfa(Dfa),
    /// A deterministic one with failure arcs.
    Fdfa(Fdfa),
}

impl Automaton {
    /// The symbols.
    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Self::Nfa(nfa) => nfa.alphabet(),
            Self::Dfa(dfa) => dfa.alphabet(),
            Self::Fdfa(fdfa) => fdfa.alphabet(),
        }
    }

    /// Whether the word is in the language.
    pub fn accepts(&self, word: impl IntoIterator<Item = Symbol>) -> bool {
        match self {
            Self::Nfa(nfa) => nfa.accepts(word),
            Self::Dfa(dfa) => dfa.accepts(word),
            Self::Fdfa(fdfa) => fdfa.accepts(word),
        }
    }

    /// The labels of a shortest word that exactly one of two automata accepts, or `None` if their
    /// languages are equal.
    ///
    /// For deterministic automata it takes time nearly linear in their transitions. An NFA is
    /// determinized only as far as the search goes.
    ///
    /// # Errors
    ///
    /// The DFA of either is past the limits.
    pub fn counter_example(
        &self,
        other: &Self,
        limits: AutomatonLimits,
    ) -> Result<Option<Vec<String>>, LimitError> {
        equivalence::counter_example([self, other], limits)
    }
}

impl From<Nfa> for Automaton {
    fn from(nfa: Nfa) -> Self {
        Self::Nfa(nfa)
    }
}

impl From<Dfa> for Automaton {
    fn from(dfa: Dfa) -> Self {
        Self::Dfa(dfa)
    }
}

impl From<Fdfa> for Automaton {
    fn from(fdfa: Fdfa) -> Self {
        Self::Fdfa(fdfa)
    }
}
