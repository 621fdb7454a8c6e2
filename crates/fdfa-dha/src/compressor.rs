//! The methods, their options and their result.

use fca_core::automaton::{AutomatonLimits, Dfa, Fdfa, LimitError};
use fca_core::concept::{Concepts, LatticeError};
use fca_core::keyword::KeywordSet;

use crate::forest::Forest;
use crate::lattice::{self, Heuristic};
use crate::{cycles, draft::Draft, keywords};

/// How failure arcs are chosen.
///
/// | Method | Time at worst |
/// |---|---|
/// | `Forest`, `Auto` | states² × symbols while exact; beyond that, or from keywords, near linear |
/// | `Mi` | states² × symbols; far less where rows have rare transitions |
/// | `Me` | states³ × symbols; likewise |
/// | `Mar`, and all three when refined | exponential |
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The forest, with paths closed into non-divergent cycles where that lowers the size.
    #[default]
    Auto,
    /// The maximum spanning forest of Kumar et al. (2006): the smallest result without cycles, up to
    /// [`Compressor::MAX_EXACT_STATES`] states.
    Forest,
    /// The DFA-homomorphic algorithm, taking first the concept of maximum arc redundancy.
    Mar,
    /// The DFA-homomorphic algorithm, taking first the concept of maximum intent.
    Mi,
    /// The DFA-homomorphic algorithm, taking first the concept of minimum extent.
    Me,
}

/// A [`Method`] with its options.
///
/// ```
/// use fdfa_dha::{AutomatonLimits, Compressor, Dfa, KeywordSet, Method};
///
/// let keywords = KeywordSet::new(["he", "she", "his", "hers"])?;
/// let dfa = Dfa::from_keywords(&keywords, b"", AutomatonLimits::default())?;
/// let fdfa = Compressor::new(Method::Forest).max_chain(1).compress(&dfa)?.into_fdfa();
/// let mut targets = fdfa.states().filter_map(|state| fdfa.failure(state));
/// assert!(targets.all(|target| fdfa.failure(target).is_none()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use = "nothing is compressed until `compress`"]
pub struct Compressor {
    method: Method,
    max_chain: Option<usize>,
    max_concepts: usize,
    refine: bool,
}

impl Default for Compressor {
    fn default() -> Self {
        Self::new(Method::default())
    }
}

impl Compressor {
    /// The most states of which [`Method::Auto`] and [`Method::Forest`] compare every pair.
    pub const MAX_EXACT_STATES: usize = 10_000;

    /// A method with chains of any length, and no refinements.
    pub fn new(method: Method) -> Self {
        Self {
            method,
            max_chain: None,
            max_concepts: Concepts::DEFAULT_MAX_CONCEPTS,
            refine: false,
        }
    }

    /// Sets the most failure arcs that one symbol may follow. With 0 the DFA stays as it is.
    ///
    /// A bound that the forest does not meet by itself is met by a heuristic, so the result may not
    /// be the smallest within it.
    pub fn max_chain(mut self, arcs: usize) -> Self {
        self.max_chain = Some(arcs);
        self
    }

    /// Sets the limit on the search of `Mar`, `Mi` and `Me`: by default 10 million concepts of two or
    /// more states. A lattice within it is never refused. A larger one is, but only if the search
    /// takes about as long as listing that many. The other methods need no concepts.
    pub fn max_concepts(mut self, concepts: usize) -> Self {
        self.max_concepts = concepts;
        self
    }

    /// Sets whether `Mar`, `Mi` and `Me` use the refinements of Venter (2021, Algorithms 12 and 13):
    /// arc redundancy is kept up to date, and a state that already fails is preferred as a target.
    pub fn refine(mut self, refine: bool) -> Self {
        self.refine = refine;
        self
    }

    /// The failure DFA. The same input and options always give the same one.
    ///
    /// # Errors
    ///
    /// The search and the lattice are both past [`max_concepts`](Self::max_concepts), or the system
    /// refuses the memory for the context.
    pub fn compress(&self, dfa: &Dfa) -> Result<Compressed, Error> {
        let heuristic = match self.method {
            Method::Auto | Method::Forest => return Ok(self.span(dfa)),
            Method::Mar => Heuristic::MaxArcRedundancy,
            Method::Mi => Heuristic::MaxIntent,
            Method::Me => Heuristic::MinExtent,
        };
        let options = lattice::Options {
            heuristic,
            refine: self.refine,
            max_chain: self.max_chain,
            max_concepts: self.max_concepts,
        };
        Ok(Compressed {
            fdfa: lattice::compress(dfa, options)?.finish(),
            is_approximate: false,
        })
    }

    /// Compresses the DFA of [`Dfa::from_keywords`].
    ///
    /// `Auto` and `Forest` without a bound on chains never build that DFA: they take time and memory
    /// linear in the keywords, and find the smallest forest however many there are.
    ///
    /// ```
    /// use fdfa_dha::{AutomatonLimits, Compressor, KeywordSet};
    ///
    /// let keywords = KeywordSet::new(["he", "she", "his", "hers"])?;
    /// let compressed = Compressor::default().compress_keywords(&keywords, b"", AutomatonLimits::default())?;
    /// assert_eq!(compressed.fdfa().size(), 21);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// What it builds is past the limits, or [`compress`](Self::compress) fails.
    pub fn compress_keywords(
        &self,
        keywords: &KeywordSet,
        more_bytes: &[u8],
        limits: AutomatonLimits,
    ) -> Result<Compressed, Error> {
        match (self.method, self.max_chain) {
            (Method::Auto | Method::Forest, None) => Ok(Compressed {
                fdfa: keywords::smallest_forest(keywords, more_bytes, limits)?,
                is_approximate: false,
            }),
            _ => self.compress(&Dfa::from_keywords(keywords, more_bytes, limits)?),
        }
    }

    fn span(&self, dfa: &Dfa) -> Compressed {
        let is_approximate = dfa.state_count() > Self::MAX_EXACT_STATES;
        let mut forest = match is_approximate {
            true => Forest::approximate(dfa),
            false => Forest::exact(dfa),
        };
        if let Some(arcs) = self.max_chain {
            forest = forest.bounded(dfa, arcs);
        }
        let mut draft = Draft::from_forest(dfa, &forest);
        if self.method == Method::Auto {
            cycles::close(&mut draft, &forest, self.max_chain);
        }
        Compressed {
            fdfa: draft.finish(),
            is_approximate,
        }
    }
}

/// A failure DFA, and how it was found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Compressed {
    fdfa: Fdfa,
    is_approximate: bool,
}

impl Compressed {
    /// The failure DFA.
    pub fn fdfa(&self) -> &Fdfa {
        &self.fdfa
    }

    /// Takes the failure DFA.
    pub fn into_fdfa(self) -> Fdfa {
        self.fdfa
    }

    /// Whether near rows were found by hashing instead of by comparing all pairs, so that a smaller
    /// forest may exist. The language is exact either way.
    pub fn is_approximate(&self) -> bool {
        self.is_approximate
    }
}

/// Why a DFA was not compressed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The state/out-transition lattice is past its limit.
    #[error(transparent)]
    Lattice(#[from] LatticeError),
    /// The keywords' automaton is past its limits.
    #[error(transparent)]
    Limit(#[from] LimitError),
}
