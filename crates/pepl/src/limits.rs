//! How large a lattice, and what is made from it, may be.

use std::fmt;
use std::ops::ControlFlow;

use fca_core::concept::{Context, Lattice, LatticeError};
use fca_core::keyword::LatticeLimits;

/// Tables number their entries in 32 bits.
const CEILING: usize = i32::MAX as usize;

/// A low limit on concepts should not refuse a few long keywords.
const LEAST_SCALE: usize = 1 << 16;

/// [`LatticeLimits`] as they apply to each [`Quantity`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    concepts: usize,
}

impl From<LatticeLimits> for Bounds {
    fn from(limits: LatticeLimits) -> Self {
        Self {
            concepts: limits.concepts(),
        }
    }
}

impl Bounds {
    pub(crate) fn check(self, quantity: Quantity, amount: usize) -> Result<(), LimitError> {
        let limit = self.of(quantity);
        match amount <= limit {
            true => Ok(()),
            false => Err(LimitError::Exceeded { quantity, limit }),
        }
    }

    fn of(self, quantity: Quantity) -> usize {
        let scaled = |each| {
            self.concepts
                .max(LEAST_SCALE)
                .saturating_mul(each)
                .min(CEILING)
        };
        match quantity {
            Quantity::Concepts => self.concepts,
            Quantity::Crosses | Quantity::IntentAttributes => scaled(16),
            Quantity::Transitions => scaled(8),
        }
    }

    /// Measures a context's lattice without holding it.
    pub(crate) fn admit<G, M>(self, context: &Context<G, M>) -> Result<(), LimitError> {
        let mut attributes = 0;
        let concepts = context.concepts().max_concepts(self.concepts);
        let visit = concepts.visit(|concept| {
            attributes += concept.intent().len();
            match self.check(Quantity::IntentAttributes, attributes) {
                Ok(()) => ControlFlow::Continue(()),
                Err(error) => ControlFlow::Break(error),
            }
        });
        let outcome = visit.map_err(|error| self.refusal(error))?;
        outcome.break_value().map_or(Ok(()), Err)
    }

    pub(crate) fn lattice<G, M>(self, context: &Context<G, M>) -> Result<Lattice, LimitError> {
        self.admit(context)?;
        let concepts = context.concepts().max_concepts(self.concepts);
        concepts.lattice().map_err(|error| self.refusal(error))
    }

    fn refusal(self, error: LatticeError) -> LimitError {
        let quantity = match error {
            LatticeError::IntentsTooLarge { .. } => Quantity::IntentAttributes,
            LatticeError::OutOfMemory => return LimitError::OutOfMemory,
            _ => Quantity::Concepts,
        };
        let limit = self.of(quantity);
        LimitError::Exceeded { quantity, limit }
    }
}

/// What [`LatticeLimits`] count. It displays as a plural noun.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quantity {
    /// The concepts of a lattice.
    Concepts,
    /// The crosses of a context. Under position encoding there is one for each byte of a keyword.
    Crosses,
    /// The attributes of all intents together.
    IntentAttributes,
    /// The transitions of an automaton.
    Transitions,
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Concepts => "concepts",
            Self::Crosses => "crosses in the context",
            Self::IntentAttributes => "attributes in all intents together",
            Self::Transitions => "transitions",
        })
    }
}

/// The keywords need a lattice or an automaton past the [`LatticeLimits`], or past the memory
/// that the system gives.
///
/// For each concept allowed, and for 65,536 at least, there may be 16 crosses in the context, 16
/// attributes in intents, and 8 transitions in an automaton.
///
/// ```
/// use pepl::{Direction, KeywordSet, LatticeLimits, LimitError, PositionLattice, Quantity};
///
/// let keywords = KeywordSet::new(["baa", "aba", "aab"])?;
/// let limits = LatticeLimits::default().max_concepts(7);
/// let error = PositionLattice::with_limits(keywords, Direction::Forward, limits).unwrap_err();
/// assert!(matches!(error, LimitError::Exceeded { quantity: Quantity::Concepts, limit: 7, .. }));
/// # Ok::<(), pepl::KeywordError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LimitError {
    /// There is more of something than the limits allow.
    #[error("the keywords need more than {limit} {quantity}; raise `LatticeLimits::max_concepts`")]
    #[non_exhaustive]
    Exceeded {
        /// What there is too much of.
        quantity: Quantity,
        /// The most of it that was allowed.
        limit: usize,
    },
    /// The keywords are within the limits, but the system would not give their lattice the memory.
    #[error("out of memory for the keywords' lattice; use fewer keywords")]
    OutOfMemory,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lack_of_memory_is_not_blamed_on_a_limit() {
        let refusal = Bounds::from(LatticeLimits::default()).refusal(LatticeError::OutOfMemory);
        assert_eq!(refusal, LimitError::OutOfMemory);
    }
}
