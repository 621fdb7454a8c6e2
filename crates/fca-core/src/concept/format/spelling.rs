//! Finds the values of a column, or the items of a list, that are spellings of one thing.

use std::borrow::Cow;
use std::cmp::Reverse;

use unicode_normalization::UnicodeNormalization;

use super::error::quoted;
use super::names::{NameTable, Tally, Value};
use super::number::{self, Notation};
use super::rows::Separator;
use super::{Ambiguity, Budget, ReadError, Setting, cell};

/// What becomes of values that differ only in letter case, in spacing, in a last full stop, in
/// their Unicode form or in how a number is written. Needs the feature `formats`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Spellings {
    /// They are one value, under its commonest spelling.
    Merge,
    /// Each is a value of its own.
    Keep,
}

/// Numbers with more digits may differ and still be equal in floating point.
const EXACT_DIGITS: usize = 15;

/// The text without the differences that cannot be seen or never matter: Unicode's forms,
/// full-width letters, and the kind and length of a space.
pub(super) fn tidy(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|it| it.is_ascii_graphic() || it == b' ') && !text.contains("  ") {
        return text.into();
    }
    let plain = text.nfc().filter_map(|it| match it {
        '\u{ad}' | '\u{200b}' | '\u{feff}' => None,
        '！'..='～' => char::from_u32(it as u32 - '！' as u32 + '!' as u32),
        '−' => Some('-'),
        _ => Some(it),
    });
    Vec::from_iter(String::from_iter(plain).split_whitespace())
        .join(" ")
        .into()
}

/// How one column's values are compared.
#[derive(Clone, Copy)]
pub(super) struct Comparison {
    pub(super) stated: Option<Spellings>,
    pub(super) notation: Notation,
}

/// Values in groups that are one thing each.
pub(super) struct Groups {
    /// The group of each value. Groups are numbered as they first occur.
    pub(super) of_value: Vec<u32>,
    /// The value that gives each group its name.
    pub(super) labels: Vec<usize>,
}

impl Comparison {
    fn number(self, text: &str) -> Option<f64> {
        let digits = text.chars().filter(|it| it.is_numeric()).count();
        (1..=EXACT_DIGITS)
            .contains(&digits)
            .then(|| self.notation.likely(text))?
    }

    /// What all spellings of a value have in common. The first letter keeps numbers and words apart.
    fn key(self, text: &str) -> String {
        if let Some(number) = self.number(text) {
            // Adding zero turns a negative zero into the plain one.
            return format!("n{:e}", number + 0.0);
        }
        let text = tidy(text);
        let stem = text
            .strip_suffix('.')
            .filter(|it| it.ends_with(char::is_alphabetic));
        format!("w{}", stem.unwrap_or(&text).to_lowercase())
    }

    /// Whether two texts with the same key cannot be meant to differ.
    fn are_plainly_one(self, one: &str, other: &str) -> bool {
        let (one, other) = (tidy(one), tidy(other));
        let both = |test: fn(&str) -> bool| test(&one) && test(&other);
        one == other
            || match self.number(&one) {
                // `1.1` and `1.10` may be versions or sections.
                Some(number) => number.fract() == 0.0 && both(is_quantity),
                None => both(is_ordinary_word),
            }
    }

    /// Whether these are surely, or by the user's word, spellings of one thing.
    pub(super) fn are_one(self, one: &str, other: &str) -> bool {
        self.stated != Some(Spellings::Keep)
            && self.key(one) == self.key(other)
            && (self.stated.is_some() || self.are_plainly_one(one, other))
    }

    /// Groups the values of a column with this heading, or else the items of a list.
    pub(super) fn groups(
        self,
        values: &Tally,
        column: Option<&str>,
        budget: &Budget,
    ) -> Result<Groups, ReadError> {
        let mut keys = NameTable::default();
        let mut groups = Groups {
            of_value: Vec::with_capacity(values.len()),
            labels: Vec::new(),
        };
        for (position, value) in values.iter().enumerate() {
            let group = match self.stated {
                Some(Spellings::Keep) => position,
                _ => keys.add(&self.key(value.text), budget)?,
            };
            groups.of_value.push(group as u32);
            let Some(label) = groups.labels.get_mut(group) else {
                groups.labels.push(position);
                continue;
            };
            let earlier = values.get(*label);
            if self.stated.is_none() && !self.are_plainly_one(earlier.text, value.text) {
                return Err(doubt(earlier.text, value.text, column).at(value.line));
            }
            let rank = |it: Value| (it.count, Reverse(it.text.len()));
            if rank(value) > rank(earlier) {
                *label = position;
            }
        }
        Ok(groups)
    }
}

/// Groups the names in a list of pairs or baskets. Gives each name's group, and each group's name.
pub(super) fn of_list<'a>(
    names: &'a Tally,
    stated: Option<Spellings>,
    budget: &Budget,
) -> Result<(Vec<u32>, impl Iterator<Item = String> + use<'a>), ReadError> {
    let notation = Notation::of(names, Separator::Comma);
    let groups = Comparison { stated, notation }.groups(names, None, budget)?;
    let labels = groups
        .labels
        .into_iter()
        .map(|it| names.texts.get(it).into());
    Ok((groups.of_value, labels))
}

/// Whether a number is not written like a code, as `007` and `1E3` are, and has one reading.
fn is_quantity(text: &str) -> bool {
    let after_zero = text.trim_start_matches(['+', '-']).strip_prefix('0');
    !after_zero.is_some_and(|it| it.starts_with(char::is_numeric))
        && !text.contains(char::is_alphabetic)
        && number::two_readings(text).is_none()
}

/// Whether its letter case can only be a habit of typing. In a unit such as `mW`, a genotype such as
/// `Aa` or `aabb`, or any code of one or two letters, the case carries meaning.
fn is_ordinary_word(text: &str) -> bool {
    let letters = Vec::from_iter(text.chars().filter(|it| it.is_alphabetic()).take(3));
    let is_code = match letters[..] {
        [first, second, _] => first.to_lowercase().eq(second.to_lowercase()),
        _ => letters.len() < 2 || !cell::is_mark(text),
    };
    let has_usual_case = |word: &str| {
        !word.contains(char::is_lowercase) || !word.chars().skip(1).any(char::is_uppercase)
    };
    !is_code && text.split([' ', '-', '_', '/', '\'']).all(has_usual_case)
}

fn doubt(one: &str, other: &str, column: Option<&str>) -> Ambiguity {
    let place = column.map_or(String::new(), |it| format!(" under {}", quoted(it)));
    let setting = |spellings| Setting::Spellings(column.map(String::from), spellings);
    Ambiguity::of(format!("{} and {}{place}", quoted(one), quoted(other)))
        .may_be("one value", setting(Spellings::Merge))
        .may_be("two", setting(Spellings::Keep))
}
