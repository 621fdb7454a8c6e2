//! Lists each concept once, in memory that does not grow with their number.
//!
//! This is Close-by-One (Kuznetsov, 1993): add an attribute to an intent, close it, and keep the
//! result only if the closure added no attribute that belongs to another branch. As in FCbO and
//! In-Close, a branch skips the attributes that already failed above it. As in LCM, each branch works
//! on its own shrinking copy of the context, in which rows that it cannot tell apart are merged.
//!
//! That copy is [lists](sparse) while it has many attributes and few crosses, and [bits](dense)
//! from then on. Where its columns lie within one another, it is [heights in chains](nested).

mod bound;
mod census;
mod dense;
mod nested;
#[cfg(feature = "parallel")]
mod parallel;
mod sparse;

use std::ops::ControlFlow;
use std::sync::Arc;

use nested::Nested;
use sparse::Branch;

use super::chains::LONG_ROW;
use super::error::ensure_room;
use super::ids::{self, AttributeId, ObjectId};
use super::incidence::Incidence;
use super::{Lattice, LatticeError};

/// Fewer rows than this are not worth merging.
const MERGED_FROM: usize = 12;

/// The most columns that are walked as bits.
const WIDEST_BITS: usize = 1024;

/// About what a walk's copies of the context take, in bytes: for a row or a column, and for a cross.
const ROOM_FOR_LINE: usize = 96;
const ROOM_FOR_CROSS: usize = 12;

/// The concepts of a context, from [`Context::concepts`](super::Context::concepts).
///
/// Their number can be exponential in the size of the context, so every call stops at
/// [`max_concepts`](Self::max_concepts).
#[derive(Clone, Copy, Debug)]
#[must_use = "nothing is enumerated until `count`, `visit` or `lattice`"]
pub struct Concepts<'a> {
    incidence: &'a Arc<Incidence>,
    min_support: usize,
    max_concepts: usize,
}

impl<'a> Concepts<'a> {
    /// The limit unless another is set.
    pub const DEFAULT_MAX_CONCEPTS: usize = 10_000_000;

    pub(super) fn new(incidence: &'a Arc<Incidence>) -> Self {
        Self {
            incidence,
            min_support: 0,
            max_concepts: Self::DEFAULT_MAX_CONCEPTS,
        }
    }

    /// Takes only the concepts with at least this many objects. The default, 0, takes all.
    pub fn min_support(mut self, objects: usize) -> Self {
        self.min_support = objects;
        self
    }

    /// Sets the most concepts to accept. A [`Lattice`] never has 2³² or more.
    pub fn max_concepts(mut self, concepts: usize) -> Self {
        self.max_concepts = concepts;
        self
    }

    /// The number of concepts, top and bottom included.
    ///
    /// # Errors
    ///
    /// It is past the limit, or the system refuses the memory for a copy of the context.
    pub fn count(self) -> Result<usize, LatticeError> {
        self.count_with(|this| {
            let mut counter = Counter {
                count: 0,
                limit: this.max_concepts,
            };
            match this.walk(&mut counter) {
                ControlFlow::Continue(()) => Ok(counter.count),
                ControlFlow::Break(()) => Err(this.too_many()),
            }
        })
    }

    /// A context has as many concepts as its transpose, so one with few objects and many attributes
    /// is counted on the transpose, whose rows fit in a few words.
    fn count_with(
        self,
        count: impl FnOnce(Concepts<'_>) -> Result<usize, LatticeError>,
    ) -> Result<usize, LatticeError> {
        self.check_bound()?;
        let (objects, attributes) = (self.incidence.rows.len(), self.incidence.columns.len());
        if self.min_support > 0 || objects > WIDEST_BITS || attributes <= 2 * objects.max(32) {
            return count(self);
        }
        let incidence = &Arc::new(self.incidence.transposed()?);
        count(Concepts { incidence, ..self })
    }

    /// Calls `on_concept` once for each concept, in no stated order, until it breaks.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// let baskets = [(1, vec!["tea", "milk"]), (2, vec!["tea", "milk", "jam"]), (3, vec!["jam"])];
    /// let context = fca_core::concept::Context::from_rows(baskets)?;
    /// let pair = context.concepts().min_support(2).visit(|concept| match concept.intent() {
    ///     &[a, b] => ControlFlow::Break([context[a], context[b]]),
    ///     _ => ControlFlow::Continue(()),
    /// })?;
    /// assert_eq!(pair, ControlFlow::Break(["milk", "tea"]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// There is one more concept after as many as the limit, or the system refuses the memory for a
    /// copy of the context.
    pub fn visit<B>(
        self,
        mut on_concept: impl FnMut(Concept<'_>) -> ControlFlow<B>,
    ) -> Result<ControlFlow<B>, LatticeError> {
        self.check_room()?;
        let (mut sorted, mut count) = (Vec::new(), 0);
        let mut outcome = Ok(ControlFlow::Continue(()));
        let _ = self.walk(&mut |intent: &[AttributeId], support| {
            count += 1;
            outcome = match count <= self.max_concepts {
                true => Ok(on_concept(self.concept(intent, support, &mut sorted))),
                false => Err(self.too_many()),
            };
            match outcome {
                Ok(ControlFlow::Continue(())) => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            }
        });
        outcome
    }

    /// The concepts with their order. They are counted first, so a lattice with too many is refused
    /// before it takes any memory.
    ///
    /// # Errors
    ///
    /// There are more concepts than the limit. Or their intents together hold more than 2²⁸
    /// attributes, and more than 32 for each concept that the limit allows. Or the system refuses
    /// the memory.
    pub fn lattice(self) -> Result<Lattice, LatticeError> {
        let this = self.max_concepts(self.max_concepts.min(u32::MAX as usize));
        this.check_bound()?;
        let limit = this.max_concepts.saturating_mul(32).max(1 << 28);
        let census = this.census(limit);
        if census.concepts > this.max_concepts {
            return Err(this.too_many());
        }
        if census.attributes > limit {
            return Err(LatticeError::IntentsTooLarge { limit });
        }
        // No concept has more parents than attributes, so the limit bounds the edges too.
        Ok(Lattice::build(self.incidence, self.min_support, census)?)
    }

    fn check_room(self) -> Result<(), LatticeError> {
        let Incidence { rows, columns } = &**self.incidence;
        let supports = columns.lists.iter().map(<[_]>::len);
        let crosses: usize = supports.filter(|&it| it >= self.min_support).sum();
        let lines = rows.len() + columns.len();
        Ok(ensure_room(
            lines * ROOM_FOR_LINE + crosses * ROOM_FOR_CROSS,
        )?)
    }

    fn too_many(self) -> LatticeError {
        LatticeError::TooManyConcepts {
            limit: self.max_concepts,
        }
    }

    fn concept<'b>(
        self,
        intent: &[AttributeId],
        support: u32,
        sorted: &'b mut Vec<AttributeId>,
    ) -> Concept<'b>
    where
        'a: 'b,
    {
        intent.clone_into(sorted);
        sorted.sort_unstable();
        Concept {
            incidence: self.incidence,
            intent: sorted,
            support: support as usize,
        }
    }

    fn walk<S: Sink>(self, sink: &mut S) -> ControlFlow<()> {
        self.walk_over(|_| true, sink)
    }

    /// Attributes that are not taken are left out of every intent but that of an empty bottom.
    fn walk_over<S: Sink>(
        self,
        is_taken: impl Fn(AttributeId) -> bool,
        sink: &mut S,
    ) -> ControlFlow<()> {
        let Incidence { rows, columns } = &**self.incidence;
        if self.min_support > rows.len() {
            return ControlFlow::Continue(());
        }
        // The walk finds the concepts that have objects. The bottom may have none.
        if self.min_support == 0 && rows.lists.iter().all(|row| row.len() < columns.len()) {
            sink.concept(&Vec::from_iter(ids::first(columns.len())), 0)?;
        }
        if rows.len() == 0 {
            return ControlFlow::Continue(());
        }
        let min_support = self.min_support.max(1) as u32;
        let (intent, branch) = Branch::top(self.incidence, min_support, is_taken);
        sink.concept(&intent, rows.len() as u32)?;
        Walk {
            sink,
            intent,
            min_support,
        }
        .below(&branch)
    }
}

/// A concept that is being visited.
#[derive(Clone, Copy)]
pub struct Concept<'a> {
    incidence: &'a Incidence,
    intent: &'a [AttributeId],
    support: usize,
}

impl<'a> Concept<'a> {
    /// The attributes, in order.
    pub fn intent(&self) -> &'a [AttributeId] {
        self.intent
    }

    /// The objects, in order. They are derived from the intent at each call.
    pub fn extent(&self) -> Vec<ObjectId> {
        self.incidence.columns.common(self.intent)
    }

    /// The number of objects.
    pub fn support(&self) -> usize {
        self.support
    }
}

impl std::fmt::Debug for Concept<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Concept")
            .field("intent", &self.intent)
            .field("support", &self.support)
            .finish()
    }
}

/// Where a walk's concepts go.
trait Sink {
    /// Whether `concept` reads its intent. If not, that is left incomplete.
    const READS_INTENTS: bool = true;

    /// Whether `hand_over` ever takes anything.
    const SHARES: bool = false;

    /// The intent is in any order.
    fn concept(&mut self, intent: &[AttributeId], support: u32) -> ControlFlow<()>;

    /// Offers the concepts below one to another thread, and says whether it takes them.
    #[inline]
    fn hand_over(&mut self, _intent: &[AttributeId], _branch: impl FnOnce() -> Branch) -> bool {
        false
    }
}

impl<F: FnMut(&[AttributeId], u32) -> ControlFlow<()>> Sink for F {
    fn concept(&mut self, intent: &[AttributeId], support: u32) -> ControlFlow<()> {
        self(intent, support)
    }
}

struct Counter {
    count: usize,
    limit: usize,
}

impl Sink for Counter {
    const READS_INTENTS: bool = false;

    #[inline]
    fn concept(&mut self, _: &[AttributeId], _: u32) -> ControlFlow<()> {
        self.count += 1;
        if self.count > self.limit {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

/// A depth-first walk, at the concept with this intent.
struct Walk<'a, S> {
    sink: &'a mut S,
    intent: Vec<AttributeId>,
    /// At least 1.
    min_support: u32,
}

impl<S: Sink> Walk<'_, S> {
    /// Reports the concepts of a branch below the current one.
    fn below(&mut self, branch: &Branch) -> ControlFlow<()> {
        // Wider bit rows pay only where there are a few crosses to the word.
        let crosses_a_row = branch.rows.total() / branch.rows.len().max(1);
        match branch.attributes.len() {
            _ if branch.open == 0 => ControlFlow::Continue(()),
            ..=64 => dense::walk::<S, 1>(self, branch),
            65..=128 => dense::walk::<S, 2>(self, branch),
            129..=256 if crosses_a_row >= 24 => dense::walk::<S, 4>(self, branch),
            _ if crosses_a_row < LONG_ROW => sparse::walk(self, branch),
            width => match Nested::new(branch) {
                Some(nested) => nested.walk(self),
                None if width <= WIDEST_BITS => dense::walk::<S, 16>(self, branch),
                None => sparse::walk(self, branch),
            },
        }
    }
}
