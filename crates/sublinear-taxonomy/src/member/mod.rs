//! Members of the taxonomy, chosen at run time.

mod any;
mod spelling;

pub use any::AnySkeleton;
pub use spelling::MemberError;

use crate::modifier::Modifiers;
use crate::{BuildError, KeywordSet, TableLimits};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum GuardKind {
    Suffix,
    Factor,
    Oracle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum ShiftKind {
    One,
    Opt,
    Bmcw,
    Bm,
    Cw,
    Dsl,
    Nla,
    Bmh,
    Lskp,
}

/// A safe combination of a guard, a shift and modifiers.
///
/// It parses from a well-known [`name`](Self::name), or from `GUARD+SHIFT` followed by any of
/// `+nfs`, `+olau`, `+lmin` and `+okw`. It displays in the second form.
///
/// ```
/// use sublinear_taxonomy::Member;
///
/// assert_eq!("sbom".parse::<Member>()?.to_string(), "oracle+one+nfs+lmin");
/// assert_eq!("suffix+cw".parse::<Member>()?, Member::COMMENTZ_WALTER);
/// assert!("suffix+lskp".parse::<Member>().is_err());
/// # Ok::<(), sublinear_taxonomy::MemberError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Member {
    guard: GuardKind,
    shift: ShiftKind,
    modifiers: Modifiers,
}

const NAMED: [(&str, Member); 9] = [
    ("commentz-walter", Member::COMMENTZ_WALTER),
    ("fan-su", Member::FAN_SU),
    ("set-horspool", Member::SET_HORSPOOL),
    ("sbdm", Member::SBDM),
    ("sbom", Member::SBOM),
    ("boyer-moore", Member::BOYER_MOORE),
    ("horspool", Member::HORSPOOL),
    ("bdm", Member::BDM),
    ("bom", Member::BOM),
];

impl Member {
    /// Commentz-Walter: `suffix+cw`.
    pub const COMMENTZ_WALTER: Self = Self::of(GuardKind::Suffix, ShiftKind::Cw);
    /// Fan-Su: `suffix+opt`.
    pub const FAN_SU: Self = Self::of(GuardKind::Suffix, ShiftKind::Opt);
    /// Set Horspool: `suffix+bmh`.
    pub const SET_HORSPOOL: Self = Self::of(GuardKind::Suffix, ShiftKind::Bmh);
    /// Set Backward DAWG Matching: `factor+lskp+lmin`.
    pub const SBDM: Self = Self::of(GuardKind::Factor, ShiftKind::Lskp).with(Modifiers::LMIN);
    /// Set Backward Oracle Matching: `oracle+one+nfs+lmin`.
    pub const SBOM: Self = Self::BACKWARD_ORACLE.with(Modifiers::LMIN);
    /// Boyer-Moore, for one keyword: `suffix+bm+okw`.
    pub const BOYER_MOORE: Self = Self::of(GuardKind::Suffix, ShiftKind::Bm).with(Modifiers::OKW);
    /// Horspool, for one keyword: `suffix+bmh+okw`.
    pub const HORSPOOL: Self = Self::SET_HORSPOOL.with(Modifiers::OKW);
    /// Backward DAWG Matching, for one keyword: `factor+lskp+okw`.
    pub const BDM: Self = Self::of(GuardKind::Factor, ShiftKind::Lskp).with(Modifiers::OKW);
    /// Backward Oracle Matching, for one keyword: `oracle+one+nfs+okw`.
    pub const BOM: Self = Self::BACKWARD_ORACLE.with(Modifiers::OKW);

    const BACKWARD_ORACLE: Self = Self::of(GuardKind::Oracle, ShiftKind::One).with(Modifiers::NFS);

    const fn of(guard: GuardKind, shift: ShiftKind) -> Self {
        Self {
            guard,
            shift,
            modifiers: Modifiers::NONE,
        }
    }

    const fn with(mut self, modifiers: Modifiers) -> Self {
        self.modifiers = self.modifiers.with(modifiers);
        self
    }

    /// Every safe combination.
    pub fn all() -> impl Iterator<Item = Self> {
        let pairs = spelling::GUARDS
            .into_iter()
            .flat_map(|(_, guard)| spelling::SHIFTS.map(|(_, shift)| Self::of(guard, shift)));
        pairs
            .flat_map(|pair| Modifiers::subsets().map(move |modifiers| pair.with(modifiers)))
            .filter_map(|member| member.checked().ok())
    }

    /// The members that have a well-known name.
    pub fn named() -> impl Iterator<Item = Self> {
        NAMED.into_iter().map(|(_, member)| member)
    }

    /// The well-known name, such as `set-horspool`.
    pub fn name(self) -> Option<&'static str> {
        let named = NAMED.into_iter().find(|&(_, member)| member == self);
        named.map(|(name, _)| name)
    }

    /// Whether it takes exactly one keyword.
    pub fn is_for_one_keyword(self) -> bool {
        self.modifiers.has(Modifiers::OKW)
    }

    /// Builds the matcher, under the default limits.
    ///
    /// # Errors
    ///
    /// The tables would pass the limit, or the member is for one keyword and the set is not that.
    pub fn build(self, keywords: KeywordSet) -> Result<AnySkeleton, BuildError> {
        self.build_with_limits(keywords, TableLimits::default())
    }

    /// Builds the matcher.
    ///
    /// # Errors
    ///
    /// As for [`build`](Self::build).
    pub fn build_with_limits(
        self,
        keywords: KeywordSet,
        limits: TableLimits,
    ) -> Result<AnySkeleton, BuildError> {
        AnySkeleton::new(self, keywords, limits)
    }

    /// The rules that the typed interface states as trait bounds.
    fn checked(self) -> Result<Self, MemberError> {
        use ShiftKind::{Bmh, Lskp, One};
        let needs_factors = self.shift == Lskp || self.modifiers.has(Modifiers::NFS);
        match self.guard {
            GuardKind::Suffix if needs_factors => Err(MemberError::NeedsFactors),
            GuardKind::Oracle if !matches!(self.shift, One | Bmh | Lskp) => {
                Err(MemberError::NeedsExactGuard)
            }
            _ => Ok(self),
        }
    }
}
