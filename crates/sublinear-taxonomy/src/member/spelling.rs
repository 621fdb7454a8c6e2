//! Members as text: `GUARD+SHIFT+MODIFIER…`.

use std::fmt;
use std::str::FromStr;

use super::{GuardKind, Member, NAMED, ShiftKind};
use crate::modifier::Modifiers;

pub(super) const GUARDS: [(&str, GuardKind); 3] = [
    ("suffix", GuardKind::Suffix),
    ("factor", GuardKind::Factor),
    ("oracle", GuardKind::Oracle),
];

pub(super) const SHIFTS: [(&str, ShiftKind); 9] = [
    ("one", ShiftKind::One),
    ("opt", ShiftKind::Opt),
    ("bmcw", ShiftKind::Bmcw),
    ("bm", ShiftKind::Bm),
    ("cw", ShiftKind::Cw),
    ("dsl", ShiftKind::Dsl),
    ("nla", ShiftKind::Nla),
    ("bmh", ShiftKind::Bmh),
    ("lskp", ShiftKind::Lskp),
];

const MODIFIERS: [(&str, Modifiers); 4] = [
    ("nfs", Modifiers::NFS),
    ("olau", Modifiers::OLAU),
    ("lmin", Modifiers::LMIN),
    ("okw", Modifiers::OKW),
];

/// Why a text does not spell a [`Member`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MemberError {
    /// The text has no `+`, and is not a well-known name.
    #[error("{name:?} is neither GUARD+SHIFT nor one of {}", list(&NAMED))]
    #[non_exhaustive]
    UnknownName {
        /// The text.
        name: String,
    },
    /// The first part is not a guard.
    #[error("{name:?} is not a guard; the guards are {}", list(&GUARDS))]
    #[non_exhaustive]
    UnknownGuard {
        /// That part.
        name: String,
    },
    /// The second part is not a shift.
    #[error("{name:?} is not a shift; the shifts are {}", list(&SHIFTS))]
    #[non_exhaustive]
    UnknownShift {
        /// That part.
        name: String,
    },
    /// A later part is not a modifier.
    #[error("{name:?} is not a modifier; the modifiers are {}", list(&MODIFIERS))]
    #[non_exhaustive]
    UnknownModifier {
        /// That part.
        name: String,
    },
    /// LSKP or NFS was asked of the suffix guard.
    #[error(
        "the suffix guard can fail in the middle of a keyword, so lskp and nfs would skip matches; \
         use the guard factor or oracle"
    )]
    NeedsFactors,
    /// The oracle was given a shift that depends on the string read.
    #[error(
        "an oracle's state does not identify the string read, which this shift needs; \
         use the shift one, bmh or lskp, or the guard factor"
    )]
    NeedsExactGuard,
}

fn list<T>(table: &[(&str, T)]) -> String {
    Vec::from_iter(table.iter().map(|(name, _)| *name)).join(", ")
}

/// The entry with this name, or else the name for an error to hold.
fn look_up<T: Copy>(table: &[(&str, T)], name: &str) -> Result<T, String> {
    let entry = table.iter().find(|(known, _)| *known == name);
    entry.map(|&(_, value)| value).ok_or_else(|| name.into())
}

impl FromStr for Member {
    type Err = MemberError;

    fn from_str(text: &str) -> Result<Self, MemberError> {
        let mut parts = text.split('+');
        let (Some(guard), Some(shift)) = (parts.next(), parts.next()) else {
            return look_up(&NAMED, text).map_err(|name| MemberError::UnknownName { name });
        };
        let mut member = Self::of(
            look_up(&GUARDS, guard).map_err(|name| MemberError::UnknownGuard { name })?,
            look_up(&SHIFTS, shift).map_err(|name| MemberError::UnknownShift { name })?,
        );
        for part in parts {
            let modifier = look_up(&MODIFIERS, part);
            member = member.with(modifier.map_err(|name| MemberError::UnknownModifier { name })?);
        }
        member.checked()
    }
}

impl fmt::Display for Member {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let guard = GUARDS.iter().filter(|entry| entry.1 == self.guard);
        let shift = SHIFTS.iter().filter(|entry| entry.1 == self.shift);
        let modifiers = MODIFIERS.iter().filter(|entry| self.modifiers.has(entry.1));
        let mut parts = Vec::from_iter(guard.map(|entry| entry.0));
        parts.extend(
            shift
                .map(|entry| entry.0)
                .chain(modifiers.map(|entry| entry.0)),
        );
        f.pad(&parts.join("+"))
    }
}

impl fmt::Debug for Member {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Member({self})")
    }
}
