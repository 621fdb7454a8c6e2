//! The one loop of the taxonomy (Cleophas, Watson and Zwaan).
//!
//! It scans the first window before it shifts. The paper's Horspool shifts first, and so misses a
//! match at the start of the text.

mod builder;
mod report;

use std::fmt;
use std::ops::ControlFlow;

pub use builder::SkeletonBuilder;
use report::Reporter;

use crate::guard::Guard;
use crate::modifier::{LookAhead, NoFactorShift};
use crate::shift::{Shift, Window};
use crate::{BuildError, KeywordSet, Match, Matcher, Observable, Observer};

/// The matcher that reads each window backwards while the guard `G` holds, then shifts by `S`.
///
/// ```
/// use sublinear_taxonomy::{KeywordSet, Matcher, Skeleton, guard, shift};
///
/// type CommentzWalter = Skeleton<guard::Suffix, shift::Cw>;
/// let matcher = CommentzWalter::new(KeywordSet::new(["cababa", "abdab"])?)?;
/// assert_eq!(matcher.find_all(b"dcababdab")[0].range(), 4..9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Skeleton<G: Guard, S: Shift<G>> {
    guard: G,
    shift: S::Tables,
    no_factor: NoFactorShift,
    look_ahead: Option<LookAhead>,
    reporter: Reporter,
}

impl<G: Guard, S: Shift<G>> Skeleton<G, S> {
    /// Builds the tables, with no modifier and under the default limits.
    ///
    /// # Errors
    ///
    /// As for [`SkeletonBuilder::build`].
    pub fn new(keywords: KeywordSet) -> Result<Self, BuildError> {
        Self::builder().build(keywords)
    }

    /// A way to add modifiers and set limits.
    pub fn builder() -> SkeletonBuilder<G, S> {
        SkeletonBuilder::default()
    }
}

impl<G: Guard, S: Shift<G>> Observable for Skeleton<G, S> {
    fn scan_observed<O: Observer>(
        &self,
        haystack: &[u8],
        observer: &mut O,
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let shortest = self.keywords().min_len();
        let mut end = shortest;
        // Only the empty set has a shortest length of 0.
        while let Some(text @ &[.., last]) = haystack.get(..end) {
            observer.window(end);
            let mut window = Window::new(last, S::first_note(&self.shift));
            for &symbol in text.iter().rev() {
                observer.read(1);
                let Some(state) = self.guard.step(window.state, symbol) else {
                    window.mismatch = Some(symbol);
                    break;
                };
                window.state = state;
                window.len += 1;
                window.note = S::next_note(&self.shift, &window);
                if window.len >= shortest && self.reporter.has_word(state) {
                    let read = end - window.len..end;
                    self.reporter
                        .report(state, haystack, read, observer, on_match)?;
                }
            }
            let mut shift = S::distance(&self.shift, &window);
            shift = shift.max(self.no_factor.distance(window.len));
            if let (Some(look_ahead), Some(&next)) = (&self.look_ahead, haystack.get(end)) {
                observer.read(1);
                shift = shift.max(look_ahead.distance(next));
            }
            end += shift;
        }
        ControlFlow::Continue(())
    }
}

impl<G: Guard, S: Shift<G>> Matcher for Skeleton<G, S> {
    fn keywords(&self) -> &KeywordSet {
        self.reporter.keywords()
    }

    fn scan(
        &self,
        haystack: &[u8],
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.scan_observed(haystack, &mut (), on_match)
    }

    fn memory_usage(&self) -> usize {
        let tables = self.guard.memory_usage() + S::memory_usage(&self.shift);
        size_of::<Self>() + tables + self.reporter.memory_usage() + self.keywords().memory_usage()
    }
}

impl<G: Guard, S: Shift<G>> fmt::Debug for Skeleton<G, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Skeleton")
            .field("keywords", self.keywords())
            .finish_non_exhaustive()
    }
}
