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
        const EXPECTED: &str =
            "expected a whole number of objects, or a share such as 2.5% or 0.025";
        if let Ok(count) = text.parse() {
            return Ok(Self::Objects(count));
        }
        let (number, scale) = match text.strip_suffix('%') {
            Some(percentage) => (percentage.trim_end().to_owned(), 100),
            // Programs print small shares as `1e-05`.
            None if text.contains("e-") => (text.parse::<f64>().or(Err(EXPECTED))?.to_string(), 1),
            None if text == "1.000" => {
                return Err("write 1000 for a thousand objects, or 100% for all");
            }
            None => (text.to_owned(), 1),
        };
        let (units, decimals) = number.split_once('.').unwrap_or((&number, ""));
        let digits = [units, decimals].concat();
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(EXPECTED);
        }
        if decimals.len() > MAX_DECIMALS {
            return Err("a share has at most 16 decimals");
        }
        let whole = scale * 10u128.pow(decimals.len() as u32);
        match digits.parse() {
            Ok(parts) if parts <= whole => Ok(Self::Share { parts, whole }),
            _ if scale == 1 => Err(EXPECTED),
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
        for share in ["0.07", ".07", "7e-2", "7 %"] {
            assert_eq!(of(share, 100), Some(7), "{share}");
        }
        assert_eq!((of("1", 9), of("1.0", 9)), (Some(1), Some(9)));
        for bad in [
            "", "%", ".%", "2.5", "1.000", "0,5", "-0.5", "-1", "-1%", "100.1%", "1.2.3%", "1e1%",
        ] {
            assert_eq!(of(bad, 100), None, "{bad}");
        }
    }
}
