//! Numbers as people write them: with a decimal point or a decimal comma, and digits in groups.

use super::error::quoted;
use super::names::{Tally, Value};
use super::rows::Separator;
use super::spelling::tidy;
use super::{Ambiguity, Malformation, ReadError, Setting};

/// What stands before a number's decimals. The other sign may group its thousands, and so may a
/// space or an apostrophe. Needs the feature `formats`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

impl DecimalMark {
    fn sign(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }

    /// The number, if the text is one under this mark.
    pub(super) fn parse(self, text: &str) -> Option<f64> {
        let is_number = |it: &f64| !it.is_nan();
        if (self == Self::Point || !text.contains('.'))
            && let Ok(number) = text.parse()
        {
            return Some(number).filter(is_number);
        }
        if !text.contains(char::is_numeric) {
            return None;
        }
        let text = tidy(text);
        let (whole, decimals) = text.split_once(self.sign()).unwrap_or((&text, ""));
        let digits = whole.trim_start_matches(['+', '-']);
        let breaks = [self.other().sign(), ' ', '\'', '’'];
        let mut groups = digits.split(breaks);
        let is_first = |it: &str| (1..=3).contains(&it.len()) && !it.starts_with('0');
        if digits.contains(breaks)
            && !(groups.next().is_some_and(is_first) && groups.all(|it| it.len() == 3))
        {
            return None;
        }
        let plain = format!("{}.{decimals}", whole.replace(breaks, ""));
        plain.parse().ok().filter(is_number)
    }
}

/// Whether the text is a number under either mark. Words such as `inf` are not.
pub(super) fn is_number(text: &str) -> bool {
    let fits = |mark: DecimalMark| mark.parse(text).is_some_and(f64::is_finite);
    fits(DecimalMark::Point) || fits(DecimalMark::Comma)
}

/// The text's two values, if it has one under each mark and they differ, as `1.500` has.
pub(super) fn two_readings(text: &str) -> Option<[f64; 2]> {
    let readings = [
        DecimalMark::Point.parse(text)?,
        DecimalMark::Comma.parse(text)?,
    ];
    (readings[0] != readings[1]).then_some(readings)
}

/// How one column writes its numbers.
#[derive(Clone, Copy)]
pub(super) enum Notation {
    /// The user has said so, and no other mark is taken.
    Stated(DecimalMark),
    /// The column's numbers, or the table's separator, show it.
    Shown(DecimalMark),
    /// Nothing shows it. This is the mark that goes with the separator.
    Open(DecimalMark),
}

impl Notation {
    pub(super) fn of(values: &Tally, separator: Separator) -> Self {
        use DecimalMark::{Comma, Point};

        let usual = if separator == Separator::Semicolon {
            Comma
        } else {
            Point
        };
        let (mut needs_usual, mut needs_other) = (false, false);
        let (mut has_whole, mut has_other_sign) = (false, false);
        for text in values.texts.iter() {
            match (usual.parse(text), usual.other().parse(text)) {
                (Some(_), None) => needs_usual = true,
                (None, Some(_)) => needs_other = true,
                (Some(one), Some(other)) if one == other => has_whole = true,
                (Some(_), Some(_)) => has_other_sign |= text.contains(usual.other().sign()),
                (None, None) => {}
            }
        }
        // Three decimals in every number are a format. Beside `900`, `1.500` may well be thousands,
        // unless the table is of a kind that is only written with decimal points.
        let is_plain = !has_whole || matches!(separator, Separator::Comma | Separator::Blanks);
        match (needs_usual, needs_other) {
            (true, false) => Self::Shown(usual),
            (false, true) => Self::Shown(usual.other()),
            (false, false) if is_plain && !has_other_sign => Self::Shown(usual),
            _ => Self::Open(usual),
        }
    }

    /// The likelier reading, which is good enough to put values in order.
    pub(super) fn likely(self, text: &str) -> Option<f64> {
        match self {
            Self::Stated(mark) => mark.parse(text),
            Self::Shown(mark) | Self::Open(mark) => {
                mark.parse(text).or_else(|| mark.other().parse(text))
            }
        }
    }

    /// The one reading of a value in this column.
    pub(super) fn read(self, value: Value, column: &str) -> Result<f64, ReadError> {
        if let Self::Open(_) = self
            && let Some([with_point, with_comma]) = two_readings(value.text)
        {
            let doubt = Ambiguity::of(format!("{} under {}", quoted(value.text), quoted(column)))
                .may_be(
                    with_point.to_string(),
                    Setting::DecimalMark(DecimalMark::Point),
                )
                .may_be(
                    with_comma.to_string(),
                    Setting::DecimalMark(DecimalMark::Comma),
                );
            return Err(doubt.at(value.line));
        }
        (self.likely(value.text))
            .ok_or_else(|| Malformation::off_scale(value.text, column, "a number").at(value.line))
    }
}
