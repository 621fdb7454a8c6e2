//! An automaton of any kind, as a file may hold.

use super::equivalence::{self, Relation};
use super::{Alphabet, AutomatonError, AutomatonLimits, Dfa, Fdfa, LimitError, Nfa, Symbol};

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

    /// The same automaton, with an alphabet that [reads bytes](Alphabet::reads_bytes).
    ///
    /// # Errors
    ///
    /// A label is no number from 0 to 255.
    pub fn over_bytes(mut self) -> Result<Self, AutomatonError> {
        let alphabet = match &mut self {
            Self::Nfa(nfa) => nfa.alphabet_mut(),
            Self::Dfa(dfa) => dfa.alphabet_mut(),
            Self::Fdfa(fdfa) => fdfa.alphabet_mut(),
        };
        alphabet.declare_bytes().map(|()| self)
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
    /// For deterministic automata it takes time nearly linear in their transitions. NFAs are compared
    /// by bisimulation up to congruence, which mostly visits few of their subsets.
    ///
    /// # Errors
    ///
    /// The subsets that are visited, or the DFA of an [`Fdfa`], are past the limits.
    pub fn counter_example(
        &self,
        other: &Self,
        limits: AutomatonLimits,
    ) -> Result<Option<Vec<String>>, LimitError> {
        equivalence::counter_example([self, other], Relation::Equal, limits)
    }

    /// The labels of a shortest word that this automaton accepts and the other does not, or `None` if
    /// its language is a subset of the other's.
    ///
    /// ```
    /// use fca_core::automaton::{Automaton, AutomatonLimits, Dfa};
    /// use fca_core::keyword::KeywordSet;
    ///
    /// let limits = AutomatonLimits::default();
    /// let ab = Automaton::from(Dfa::from_keywords(&KeywordSet::new(["ab"])?, b"", limits)?);
    /// let b = Automaton::from(Dfa::from_keywords(&KeywordSet::new(["b"])?, b"a", limits)?);
    /// assert_eq!(ab.word_not_in(&b, limits)?, None);
    /// assert_eq!(b.word_not_in(&ab, limits)?, Some(vec!["98".into()]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`counter_example`](Self::counter_example). Each pair that is visited counts as a state.
    pub fn word_not_in(
        &self,
        other: &Self,
        limits: AutomatonLimits,
    ) -> Result<Option<Vec<String>>, LimitError> {
        equivalence::counter_example([self, other], Relation::Subset, limits)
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
