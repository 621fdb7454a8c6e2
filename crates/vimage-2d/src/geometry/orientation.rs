//! The eight ways to place a rectilinear shape.

use std::fmt;
use std::ops::Neg;

/// A quarter-turn rotation or a reflection, under KLayout's names.
///
/// `R90` turns counter-clockwise. `M45` mirrors in the line at 45°, which is to mirror in the x axis
/// and then turn by 90°.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Orientation {
    /// As drawn.
    R0,
    /// A quarter turn.
    R90,
    /// A half turn.
    R180,
    /// Three quarter turns.
    R270,
    /// Mirrored in the x axis.
    M0,
    /// Mirrored in the rising diagonal.
    M45,
    /// Mirrored in the y axis.
    M90,
    /// Mirrored in the falling diagonal.
    M135,
}

impl Orientation {
    /// All eight, in order.
    pub const ALL: [Self; 8] = [
        Self::R0,
        Self::R90,
        Self::R180,
        Self::R270,
        Self::M0,
        Self::M45,
        Self::M90,
        Self::M135,
    ];

    /// Where this orientation takes the point `(x, y)`. The origin stays.
    pub(crate) fn apply<T: Neg<Output = T>>(self, x: T, y: T) -> (T, T) {
        match self {
            Self::R0 => (x, y),
            Self::R90 => (-y, x),
            Self::R180 => (-x, -y),
            Self::R270 => (y, -x),
            Self::M0 => (x, -y),
            Self::M45 => (y, x),
            Self::M90 => (-x, y),
            Self::M135 => (-y, -x),
        }
    }

    /// The orientation that undoes this one.
    pub(crate) fn inverse(self) -> Self {
        match self {
            Self::R90 => Self::R270,
            Self::R270 => Self::R90,
            own => own,
        }
    }
}

impl fmt::Display for Orientation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NAMES: [&str; 8] = ["r0", "r90", "r180", "r270", "m0", "m45", "m90", "m135"];
        f.pad(NAMES[*self as usize])
    }
}
