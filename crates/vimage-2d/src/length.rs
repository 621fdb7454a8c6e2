//! Lengths as people type them.

use std::str::FromStr;

use crate::Unit;

/// Each suffix, and its length in metres.
const SUFFIXES: [(&str, f64); 4] = [("um", 1e-6), ("µm", 1e-6), ("μm", 1e-6), ("nm", 1e-9)];

/// A whole number of database units, such as `140`, or a length such as `0.14um` or `140nm`.
///
/// ```
/// use vimage_2d::{Length, Unit};
///
/// assert_eq!("0.14um".parse::<Length>()?.in_units(Unit::NANOMETRE), Ok(140));
/// # Ok::<(), vimage_2d::LengthError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Length {
    number: f64,
    /// With none, the number is of database units.
    metres: Option<f64>,
}

/// A length that cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LengthError {
    /// The text is none.
    #[error("a length is a 32-bit whole number in database units, or is written like 1.5um")]
    Malformed,
    /// It falls between grid points, or past 32 bits.
    #[error("{0} is no whole number of the layout's database units, within 32 bits")]
    OffGrid(String),
}

impl Length {
    /// Parses numbers of which the last one's unit, if it has one, serves those that have none.
    ///
    /// # Errors
    ///
    /// One is no length.
    pub fn parse_all<'a>(
        texts: impl IntoIterator<Item = &'a str>,
    ) -> Result<Vec<Self>, LengthError> {
        let split = |text: &'a str| {
            let suffixed = SUFFIXES
                .iter()
                .find_map(|&(suffix, metres)| Some((text.strip_suffix(suffix)?, Some(metres))));
            suffixed.unwrap_or((text, None))
        };
        let parts = Vec::from_iter(texts.into_iter().map(str::trim).map(split));
        let last = parts.last().and_then(|it| it.1);
        let length = |(number, own): (&str, Option<f64>)| {
            let metres = own.or(last);
            let number = match metres {
                None => number.parse::<i32>().ok().map(f64::from),
                Some(_) => number
                    .trim()
                    .parse::<f64>()
                    .ok()
                    .filter(|it| it.is_finite()),
            };
            number
                .map(|number| Self { number, metres })
                .ok_or(LengthError::Malformed)
        };
        parts.into_iter().map(length).collect()
    }

    /// How many of a layout's units it is.
    ///
    /// # Errors
    ///
    /// It is not a whole number of them.
    pub fn in_units(self, unit: Unit) -> Result<i32, LengthError> {
        let units = self
            .metres
            .map_or(self.number, |metres| self.number * metres / unit.metres());
        let is_whole = (units - units.round()).abs() <= 1e-6 + 1e-12 * units.abs();
        let off_grid =
            || LengthError::OffGrid(format!("{} µm", (units * unit.metres() * 1e6) as f32));
        i32::try_from(units.round() as i64)
            .ok()
            .filter(|_| is_whole)
            .ok_or_else(off_grid)
    }
}

impl FromStr for Length {
    type Err = LengthError;

    fn from_str(text: &str) -> Result<Self, LengthError> {
        Self::parse_all([text]).map(|all| all[0])
    }
}
