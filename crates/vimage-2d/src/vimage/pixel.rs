//! Materials, and the sets of them that cover a pixel.

use std::fmt;

/// What a polygon is made of: a number from 1 to [`Material::MAX`]. 0 stands for empty space.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Material(u8);

impl Material {
    /// The highest number.
    pub const MAX: u8 = 63;

    /// The material with this number, if it is in range.
    pub const fn new(number: u8) -> Option<Self> {
        match number {
            1..=Self::MAX => Some(Self(number)),
            _ => None,
        }
    }

    /// Its number.
    pub const fn number(self) -> u8 {
        self.0
    }

    pub(super) fn all() -> impl Iterator<Item = Self> {
        (1..=Self::MAX).map(Self)
    }
}

/// The set of materials that cover a cell of a [`Grid`](super::Grid), written `0` for none, `1`, or
/// `1.2` for an overlap. In a rule it may be `*`, which matches any set.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Pixel(u64);

impl Pixel {
    /// No material.
    pub const EMPTY: Self = Self(0);
    /// A rule's don't-care pixel. In a target only another such pixel matches it.
    // Bit 0 is no material's, so this differs from the set of them all.
    pub const ANY: Self = Self(u64::MAX);

    /// This set with one more material. [`Pixel::ANY`] stays as it is.
    #[must_use]
    pub const fn with(self, material: Material) -> Self {
        Self(self.0 | 1 << material.0)
    }

    /// The materials in order. [`Pixel::ANY`] names none.
    pub fn materials(self) -> impl Iterator<Item = Material> {
        Material::all().filter(move |&material| self != Self::ANY && self.with(material) == self)
    }

    pub(super) fn parse(word: &str) -> Option<Self> {
        match word {
            "0" => Some(Self::EMPTY),
            "*" => Some(Self::ANY),
            _ => word
                .split('.')
                .map(|number| Material::new(number.parse().ok()?))
                .collect(),
        }
    }
}

impl FromIterator<Material> for Pixel {
    fn from_iter<I: IntoIterator<Item = Material>>(materials: I) -> Self {
        materials.into_iter().fold(Self::EMPTY, Self::with)
    }
}

impl fmt::Display for Pixel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::EMPTY => f.pad("0"),
            Self::ANY => f.pad("*"),
            _ => f.pad(&Vec::from_iter(self.materials().map(|m| m.0.to_string())).join(".")),
        }
    }
}

impl fmt::Debug for Pixel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
