//! Choosing a skeleton's modifiers, and building its tables.

use std::fmt;
use std::marker::PhantomData;

use super::{Reporter, Skeleton};
use crate::guard::{AllFactors, Guard};
use crate::modifier::{LookAhead, Modifiers, NoFactorShift, Tails, Words, require_one_keyword};
use crate::shift::Shift;
use crate::{BuildError, KeywordSet, TableLimits};

/// The modifiers and limits of a [`Skeleton`].
///
/// ```
/// use sublinear_taxonomy::{KeywordSet, Matcher, Skeleton, guard, shift};
///
/// let sbom = Skeleton::<guard::Oracle, shift::One>::builder().nfs().lmin();
/// assert!(sbom.build(KeywordSet::new(["announce", "annual"])?)?.is_match(b"annually"));
///
/// let horspool = Skeleton::<guard::Suffix, shift::Bmh>::builder().okw();
/// assert!(horspool.build(KeywordSet::new(["one", "two"])?).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct SkeletonBuilder<G, S> {
    modifiers: Modifiers,
    limits: TableLimits,
    member: PhantomData<fn() -> (G, S)>,
}

impl<G, S> SkeletonBuilder<G, S> {
    /// The caller vouches that the modifiers are safe for the guard.
    pub(crate) fn with_modifiers(modifiers: Modifiers, limits: TableLimits) -> Self {
        Self {
            modifiers,
            limits,
            member: PhantomData,
        }
    }

    fn adding<H>(self, modifier: Modifiers) -> SkeletonBuilder<H, S> {
        SkeletonBuilder::with_modifiers(self.modifiers.with(modifier), self.limits)
    }
}

impl<G: Guard, S: Shift<G>> SkeletonBuilder<G, S> {
    /// Adds the no-factor shift: the window moves at least past the symbol on which the guard failed.
    ///
    /// The suffix guard may fail in the middle of a keyword, so it cannot have this:
    ///
    /// ```compile_fail,E0277
    /// use sublinear_taxonomy::{Skeleton, guard, shift};
    /// Skeleton::<guard::Suffix, shift::One>::builder().nfs();
    /// ```
    #[must_use]
    pub fn nfs(self) -> Self
    where
        G: AllFactors,
    {
        self.adding(Modifiers::NFS)
    }

    /// Adds a look at the symbol after the window, which may lengthen the shift.
    #[must_use]
    pub fn olau(self) -> Self {
        self.adding(Modifiers::OLAU)
    }

    /// Builds the guard and the shift from only as much of each keyword's start as the shortest
    /// keyword has. The rest is compared forwards.
    #[must_use]
    pub fn lmin(self) -> Self {
        self.adding(Modifiers::LMIN)
    }

    /// Specialises the matcher to exactly one keyword.
    #[must_use]
    pub fn okw(self) -> SkeletonBuilder<G::Single, S> {
        self.adding(Modifiers::OKW)
    }

    /// Sets how large the tables may be.
    #[must_use]
    pub fn limits(self, limits: TableLimits) -> Self {
        Self { limits, ..self }
    }

    /// Builds the tables, in time near linear in the keywords.
    ///
    /// # Errors
    ///
    /// The tables would pass the limit, or the matcher is for one keyword and the set is not that.
    pub fn build(&self, keywords: KeywordSet) -> Result<Skeleton<G, S>, BuildError> {
        let Self {
            modifiers, limits, ..
        } = *self;
        let single = G::ONE_KEYWORD || modifiers.has(Modifiers::OKW);
        if single {
            require_one_keyword(&keywords)?;
        }
        let words = Words::new(&keywords, single || modifiers.has(Modifiers::LMIN));
        let draft = G::draft(&words.reversed, limits)?;
        let shift = S::tables(&draft, &words, limits)?;
        let has_tails = words.are_cut && keywords.max_len() > keywords.min_len();
        let tails = has_tails
            .then(|| Tails::new(&keywords, limits))
            .transpose()?;
        let reporter = Reporter::new(keywords, &draft, !(G::PROVES_MATCH || single), tails);
        let size =
            draft.transitions.frozen_size() + S::memory_usage(&shift) + reporter.memory_usage();
        limits.check(size)?;
        Ok(Skeleton {
            guard: G::finish(&draft, limits.spare(size)),
            shift,
            no_factor: NoFactorShift::new(modifiers, words.shortest()),
            look_ahead: modifiers
                .has(Modifiers::OLAU)
                .then(|| LookAhead::new(&words)),
            reporter,
        })
    }
}

impl<G: Guard, S: Shift<G>> Default for SkeletonBuilder<G, S> {
    fn default() -> Self {
        Self::with_modifiers(Modifiers::NONE, TableLimits::default())
    }
}

impl<G, S> Clone for SkeletonBuilder<G, S> {
    fn clone(&self) -> Self {
        Self::with_modifiers(self.modifiers, self.limits)
    }
}

impl<G, S> fmt::Debug for SkeletonBuilder<G, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SkeletonBuilder")
            .field("modifiers", &self.modifiers)
            .field("limits", &self.limits)
            .finish()
    }
}
