//! One type for every skeleton. It picks the loop once a scan.

use std::ops::ControlFlow;

use super::{GuardKind, Member, ShiftKind};
use crate::{
    BuildError, KeywordSet, Match, Matcher, Observable, Observer, Skeleton, SkeletonBuilder,
    TableLimits, guard, shift,
};

/// The [`Skeleton`] that a [`Member`] builds. Its loop is that of the typed form.
#[derive(Debug)]
pub struct AnySkeleton {
    member: Member,
    skeleton: ByGuard,
}

/// An enum of one guard's skeletons, with a variant for each of its shifts.
macro_rules! by_shift {
    ($name:ident, $guard:ident: $($shift:ident)+) => {
        #[derive(Debug)]
        enum $name {
            $($shift(Box<Skeleton<guard::$guard, shift::$shift>>),)+
        }

        impl $name {
            fn new(member: Member, keywords: KeywordSet, limits: TableLimits) -> Result<Self, BuildError> {
                $(if member.shift == ShiftKind::$shift {
                    let builder = SkeletonBuilder::with_modifiers(member.modifiers, limits);
                    return Ok(Self::$shift(Box::new(builder.build(keywords)?)));
                })+
                unreachable!("{member} was checked to be safe")
            }

            fn matcher(&self) -> &dyn Matcher {
                match self {
                    $(Self::$shift(skeleton) => &**skeleton,)+
                }
            }

            fn scan_observed(
                &self,
                haystack: &[u8],
                observer: &mut impl Observer,
                on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
            ) -> ControlFlow<()> {
                match self {
                    $(Self::$shift(skeleton) => skeleton.scan_observed(haystack, observer, on_match),)+
                }
            }
        }
    };
}

by_shift!(OfSuffix, Suffix: One Opt Bmcw Bm Cw Dsl Nla Bmh);
by_shift!(OfSingleSuffix, SingleSuffix: One Opt Bmcw Bm Cw Dsl Nla Bmh);
by_shift!(OfFactor, Factor: One Opt Bmcw Bm Cw Dsl Nla Bmh Lskp);
by_shift!(OfOracle, Oracle: One Bmh Lskp);

#[derive(Debug)]
enum ByGuard {
    Suffix(OfSuffix),
    SingleSuffix(OfSingleSuffix),
    Factor(OfFactor),
    Oracle(OfOracle),
}

impl AnySkeleton {
    pub(super) fn new(
        member: Member,
        keywords: KeywordSet,
        limits: TableLimits,
    ) -> Result<Self, BuildError> {
        let skeleton = match member.guard {
            GuardKind::Suffix if member.is_for_one_keyword() => {
                ByGuard::SingleSuffix(OfSingleSuffix::new(member, keywords, limits)?)
            }
            GuardKind::Suffix => ByGuard::Suffix(OfSuffix::new(member, keywords, limits)?),
            GuardKind::Factor => ByGuard::Factor(OfFactor::new(member, keywords, limits)?),
            GuardKind::Oracle => ByGuard::Oracle(OfOracle::new(member, keywords, limits)?),
        };
        Ok(Self { member, skeleton })
    }

    /// The member that this was built as.
    pub fn member(&self) -> Member {
        self.member
    }

    fn matcher(&self) -> &dyn Matcher {
        match &self.skeleton {
            ByGuard::Suffix(skeleton) => skeleton.matcher(),
            ByGuard::SingleSuffix(skeleton) => skeleton.matcher(),
            ByGuard::Factor(skeleton) => skeleton.matcher(),
            ByGuard::Oracle(skeleton) => skeleton.matcher(),
        }
    }
}

impl Matcher for AnySkeleton {
    fn keywords(&self) -> &KeywordSet {
        self.matcher().keywords()
    }

    fn scan(
        &self,
        haystack: &[u8],
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.matcher().scan(haystack, on_match)
    }

    fn memory_usage(&self) -> usize {
        self.matcher().memory_usage()
    }
}

impl Observable for AnySkeleton {
    fn scan_observed<O: Observer>(
        &self,
        haystack: &[u8],
        observer: &mut O,
        on_match: &mut dyn FnMut(Match) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        match &self.skeleton {
            ByGuard::Suffix(any) => any.scan_observed(haystack, observer, on_match),
            ByGuard::SingleSuffix(any) => any.scan_observed(haystack, observer, on_match),
            ByGuard::Factor(any) => any.scan_observed(haystack, observer, on_match),
            ByGuard::Oracle(any) => any.scan_observed(haystack, observer, on_match),
        }
    }
}
