//! What follows from what in a context: the canonical basis of its implications, and the
//! Luxenburger basis of its association rules.

mod basis;
mod columns;
mod lincbo;
mod rule;
mod rules;
mod trie;
mod watch;
#[cfg(feature = "formats")]
mod write;

pub use basis::Basis;
pub use rule::Rule;
pub use rules::Rules;
#[cfg(feature = "formats")]
pub use write::RuleFormat;

use super::incidence::Incidence;
use super::{AttributeId, Concepts, Context, LatticeError, ObjectId};
use crate::table::NoMemory;

impl<G, M> Context<G, M> {
    /// The implications and association rules between the attributes. Needs the feature
    /// `implications`.
    ///
    /// ```
    /// let rows = ["ab", "ab", "ac", "d"].map(|row| (row, row.chars()));
    /// let context = fca_core::concept::Context::from_rows(rows)?;
    /// let spelled = |rule: fca_core::concept::Rule| {
    ///     let premise = String::from_iter(rule.premise().iter().map(|&m| context[m]));
    ///     format!("{premise}>{}", String::from_iter(rule.conclusion().map(|m| context[m])))
    /// };
    ///
    /// let basis = context.implications().basis()?;
    /// assert_eq!(Vec::from_iter(basis.iter().map(spelled)), ["b>a", "c>a", "ad>bc", "abc>d"]);
    /// let rules = context.implications().rules(0.6)?;
    /// assert_eq!(Vec::from_iter(rules.iter().map(spelled)), [">a", "a>b"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn implications(&self) -> Implications<'_> {
        Implications {
            incidence: &self.incidence,
            concepts: self.concepts(),
            min_support: 0,
            max_concepts: Concepts::DEFAULT_MAX_CONCEPTS,
            max_implications: Implications::DEFAULT_MAX_IMPLICATIONS,
        }
    }

    /// The first object that has all of the premise but not all of the conclusion. With none, the
    /// implication holds. Needs the feature `implications`.
    ///
    /// ```
    /// use fca_core::concept::{AttributeId, Context};
    ///
    /// let context = Context::from_rows([("owl", vec!["bird", "flies"]), ("emu", vec!["bird"])])?;
    /// let [bird, flies] = [0, 1].map(AttributeId::new);
    /// assert_eq!(context.counter_example(&[flies], &[bird]), None);
    /// assert_eq!(context.counter_example(&[bird], &[flies]).map(|g| context[g]), Some("emu"));
    /// # Ok::<(), fca_core::concept::ContextError>(())
    /// ```
    pub fn counter_example(
        &self,
        premise: &[AttributeId],
        conclusion: &[AttributeId],
    ) -> Option<ObjectId> {
        let mut objects = self.common_objects(premise).into_iter();
        objects.find(|&object| conclusion.iter().any(|&it| !self.has(object, it)))
    }
}

/// The implications and rules of a context, from [`Context::implications`].
///
/// Their number can be exponential in the size of the context, and so can that of the concepts that
/// are passed in finding them, so both have a limit.
#[derive(Clone, Copy, Debug)]
#[must_use = "nothing is computed until `basis` or `rules`"]
pub struct Implications<'a> {
    incidence: &'a Incidence,
    concepts: Concepts<'a>,
    min_support: usize,
    max_concepts: usize,
    max_implications: usize,
}

impl Implications<'_> {
    /// The limit on a basis unless another is set.
    pub const DEFAULT_MAX_IMPLICATIONS: usize = 1_000_000;

    /// Computes only what at least this many objects support. The default, 0, takes all.
    pub fn min_support(mut self, objects: usize) -> Self {
        self.min_support = objects;
        self
    }

    /// Sets the most concepts to pass.
    pub fn max_concepts(mut self, concepts: usize) -> Self {
        self.max_concepts = concepts;
        self
    }

    /// Sets the most implications that a basis may have. It never has 2³² or more.
    pub fn max_implications(mut self, implications: usize) -> Self {
        self.max_implications = implications.min(u32::MAX as usize);
        self
    }

    /// The canonical basis of Duquenne and Guigues: an implication for each pseudo-intent. Every
    /// implication that holds follows from it, and no fewer would do.
    ///
    /// # Errors
    ///
    /// There are more concepts or implications than their limits. Or the implications together hold
    /// more than 2²⁶ attributes, and more than 64 for each that the limit allows. Or the system
    /// refuses the memory.
    pub fn basis(self) -> Result<Basis, BasisError> {
        lincbo::basis(self)
    }

    /// The Luxenburger basis: a rule for each edge of the lattice that some object supports, and
    /// whose confidence is at least this share. With the [`basis`](Self::basis), every such rule
    /// follows from them.
    ///
    /// # Errors
    ///
    /// The lattice is past its limit, or the system refuses the memory.
    pub fn rules(self, min_confidence: f64) -> Result<Rules, LatticeError> {
        let concepts = self.concepts.min_support(self.min_support.max(1));
        let lattice = concepts.max_concepts(self.max_concepts).lattice()?;
        Ok(Rules::new(self.incidence, lattice, min_confidence)?)
    }
}

/// A basis past the limit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BasisError {
    /// There are more concepts than [`max_concepts`](Implications::max_concepts).
    #[error(transparent)]
    Lattice(#[from] LatticeError),
    /// There are more implications than [`max_implications`](Implications::max_implications).
    #[error("more than {limit} implications; raise `max_implications`, or set `min_support`")]
    #[non_exhaustive]
    TooManyImplications {
        /// The limit in force.
        limit: usize,
    },
    /// The implications are few enough, but too long to hold.
    #[error(
        "more than {limit} attributes in all implications together; raise `max_implications`, or set `min_support`"
    )]
    #[non_exhaustive]
    ImplicationsTooLarge {
        /// The limit in force, which grows with `max_implications`.
        limit: usize,
    },
    /// The basis is within the limits so far, but the system would not give it the memory.
    #[error("out of memory for the implications; keep fewer with a minimum support")]
    OutOfMemory,
}

impl From<NoMemory> for BasisError {
    fn from(_: NoMemory) -> Self {
        Self::OutOfMemory
    }
}
