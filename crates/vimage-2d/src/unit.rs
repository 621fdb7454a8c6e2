//! Database units and the ratios between them.

use std::fmt;

/// The length of one step of a file's coordinates, most often a nanometre.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    metres: f64,
}

impl Unit {
    /// The usual unit.
    pub const NANOMETRE: Self = Self { metres: 1e-9 };

    /// A unit of this many metres, if that is a finite number above zero.
    pub fn new(metres: f64) -> Option<Self> {
        (metres > 0.0 && metres.is_finite()).then_some(Self { metres })
    }

    /// The length in metres.
    pub const fn metres(self) -> f64 {
        self.metres
    }

    /// This unit's length in `other`s, as a numerator and denominator in lowest terms.
    #[cfg(feature = "chips")]
    pub(crate) fn ratio_to(self, other: Self) -> Option<(i64, i64)> {
        /// Writers round a unit's decimal value differently, so lengths this close are the same.
        const TOLERANCE: f64 = 1e-9;
        /// Terms stay small enough that no two ratios are within the tolerance of each other.
        const MAX_DENOMINATOR: i64 = 10_000;

        let ratio = self.metres / other.metres;
        (1..=MAX_DENOMINATOR).find_map(|denominator| {
            let numerator = ratio * denominator as f64;
            let whole = numerator.round();
            ((numerator - whole).abs() <= numerator * TOLERANCE)
                .then_some((whole as i64, denominator))
        })
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Single precision drops the noise in the last digits.
        write!(f, "{} nm", (self.metres * 1e9) as f32)
    }
}
