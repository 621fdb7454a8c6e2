//! Database units as micrometres, in exact decimals.

use std::io::{self, Write};

/// A database unit of `digits` × 10^`exponent` micrometres.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    digits: u64,
    exponent: i32,
}

impl Scale {
    /// Keeps nine digits. That drops the noise of a unit stored in binary, and leaves room in 64
    /// bits for the product with any coordinate or width.
    pub(super) fn new(metres: f64) -> Option<Self> {
        let text = format!("{metres:.8e}");
        let (mantissa, exponent) = text.split_once('e')?;
        Some(Self {
            digits: mantissa
                .replace('.', "")
                .parse()
                .ok()
                .filter(|&it| it > 0)?,
            exponent: exponent.parse::<i32>().ok()? - 8 + 6,
        })
    }

    /// Writes a coordinate or a width with no exponent and no zeros at the end of a fraction.
    pub(super) fn write(self, units: impl Into<i64>, out: &mut impl Write) -> io::Result<()> {
        let units = units.into();
        match units {
            0 => return out.write_all(b"0"),
            ..0 => out.write_all(b"-")?,
            _ => {}
        }
        let mut buffer = itoa::Buffer::new();
        let product = buffer.format(units.unsigned_abs() * self.digits);
        let digits = product.trim_end_matches('0').as_bytes();
        let before_point = product.len() as i32 + self.exponent;
        let (whole, fraction) = digits.split_at(digits.len().min(before_point.max(0) as usize));
        out.write_all(whole)?;
        zeros(before_point.max(1) - whole.len() as i32, out)?;
        if !fraction.is_empty() {
            out.write_all(b".")?;
            zeros(-before_point, out)?;
            out.write_all(fraction)?;
        }
        Ok(())
    }

    pub(super) fn text(self, units: impl Into<i64>) -> String {
        let mut text = Vec::new();
        (self.write(units, &mut text)).expect("a vector takes every byte");
        String::from_utf8_lossy(&text).into_owned()
    }
}

fn zeros(count: i32, out: &mut impl Write) -> io::Result<()> {
    (0..count).try_for_each(|_| out.write_all(b"0"))
}

#[cfg(test)]
mod tests {
    use super::Scale;

    #[test]
    fn lengths_are_exact_and_short() {
        for (metres, units, text) in [
            (1e-9, 0_i64, "0"),
            (1e-9, 128_730, "128.73"),
            (9.999_999_999_999_999e-10, -5, "-0.005"),
            (1e-9, 100, "0.1"),
            (1e-9, -20_000, "-20"),
            (2.5e-10, 3, "0.00075"),
            (1e-3, 12, "12000"),
            (1e-9, i32::MIN.into(), "-2147483.648"),
            (9.999_999_99e-6, u32::MAX.into(), "42949672907.05032705"),
        ] {
            assert_eq!(Scale::new(metres).unwrap().text(units), text);
        }
    }
}
