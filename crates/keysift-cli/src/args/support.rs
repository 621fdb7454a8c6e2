//! The values of `--min-support` and `--min-confidence`.

use std::str::FromStr;

/// With more decimals, a percentage of 2⁶⁴ objects would overflow.
const MAX_DECIMALS: usize = 16;

#[derive(Clone, Copy)]
pub(crate) enum MinSupport {
    Objects(usize),
    /// An exact fraction: in floating point, 7% of 100 is more than 7.
    Share {
        parts: u128,
        whole: u128,
    },
}

impl MinSupport {
    /// The fewest of so many objects that a concept must have.
    pub(crate) fn of(self, objects: usize) -> usize {
        match self {
            Self::Objects(count) => count,
            Self::Share { parts, whole } => (objects as u128 * parts).div_ceil(whole) as usize,
        }
    }
}

impl FromStr for MinSupport {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const EXPECTED: &str = "expected a whole number of objects, or a percentage such as 2.5%";
        let Some(percentage) = text.strip_suffix('%') else {
            return text.parse().map(Self::Objects).or(Err(EXPECTED));
        };
        let (units, decimals) = percentage.split_once('.').unwrap_or((percentage, ""));
        let digits = [units, decimals].concat();
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(EXPECTED);
        }
        if decimals.len() > MAX_DECIMALS {
            return Err("a percentage has at most 16 decimals");
        }
        let whole = 100 * 10u128.pow(decimals.len() as u32);
        match digits.parse() {
            Ok(parts) if parts <= whole => Ok(Self::Share { parts, whole }),
            _ => Err("a percentage is at most 100%"),
        }
    }
}

/// A percentage, or a share from 0 to 1 as other tools take it.
pub(super) fn confidence(text: &str) -> Result<f64, &'static str> {
    match (text.parse(), text.parse()) {
        (Ok(MinSupport::Share { parts, whole }), _) => Ok(parts as f64 / whole as f64),
        (Err(cause), _) if text.ends_with('%') => Err(cause),
        (_, Ok(share @ 0.0..=1.0)) => Ok(share),
        _ => Err("expected a percentage such as 80%"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn percentages_are_rounded_up_exactly() {
        let of = |text: &str, objects| text.parse().ok().map(|it: MinSupport| it.of(objects));
        assert_eq!(of("7%", 100), Some(7));
        assert_eq!(of("7.0000000000000001%", 100), Some(8));
        assert_eq!(of(".5%", 201), Some(2));
        assert_eq!(of("0%", 9), Some(0));
        assert_eq!(of("100.0000000000000000%", usize::MAX), Some(usize::MAX));
        assert_eq!(of("12", 3), Some(12));
        for bad in [
            "", "%", ".%", "0.5", "-1", "-1%", "100.1%", "1.2.3%", "1e1%",
        ] {
            assert_eq!(of(bad, 100), None, "{bad}");
        }
    }
}
