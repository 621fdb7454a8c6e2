//! Fields between ASCII's white space, which may be quoted.
//!
//! In quotes, `\"` and `\\` are the second character, and `\u{20}` is a code point in hex. We write
//! white space that way too, so that our tokens are also fields to a reader that knows no quotes.

use std::borrow::Cow;

use super::bounds::{self, Bounds};
use super::{ReadError, att};

pub(super) struct Token<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) is_quoted: bool,
}

impl Token<'_> {
    /// The text, if it can be a keyword.
    pub(super) fn bare(&self) -> &str {
        if self.is_quoted { "" } else { &self.text }
    }
}

/// Appends a line's tokens, up to any `#`. Returns whether a `\` joins it to the next line.
pub(super) fn split<'a>(
    (number, line): (u64, &'a str),
    tokens: &mut Vec<Token<'a>>,
    bounds: Bounds,
) -> Result<bool, ReadError> {
    let ends_token = |c: char| c.is_ascii_whitespace() || c == '#';
    let mut rest = line.trim_ascii();
    while !(rest.is_empty() || rest.starts_with('#') || rest == "\\") {
        let is_quoted = rest.starts_with('"');
        let (text, after) = if is_quoted {
            let (text, after) =
                unquote(rest).ok_or_else(|| ReadError::at(number, "a quote is never closed"))?;
            if after.starts_with(|c| !ends_token(c)) && after != "\\" {
                return Err(ReadError::expected(number, "a space after a quote", after));
            }
            (text.into(), after)
        } else {
            let last = rest.strip_suffix('\\').unwrap_or(rest).len();
            let (text, after) = rest.split_at(rest.find(ends_token).unwrap_or(last));
            (text.into(), after)
        };
        check_count(number, tokens.len() + 1, bounds)?;
        tokens.push(Token { text, is_quoted });
        rest = after.trim_ascii_start();
    }
    Ok(rest == "\\")
}

/// Checks the number of fields and operators on a line.
pub(super) fn check_count(line: u64, count: usize, bounds: Bounds) -> Result<(), ReadError> {
    match count > bounds.line_fields() {
        true => Err(bounds::past(
            line,
            "the line has",
            bounds.line_fields(),
            "fields",
        )),
        false => Ok(()),
    }
}

/// The text in the quotes at the start, and what follows them.
fn unquote(quoted: &str) -> Option<(String, &str)> {
    let (mut text, mut rest) = (String::new(), quoted.strip_prefix('"')?);
    loop {
        let (plain, marked) = rest.split_at(rest.find(['"', '\\'])?);
        text.push_str(plain);
        let Some(escaped) = marked.strip_prefix('\\') else {
            return Some((text, &marked[1..]));
        };
        let (c, after) = unescape(escaped).unwrap_or(('\\', escaped));
        text.push(c);
        rest = after;
    }
}

fn unescape(escaped: &str) -> Option<(char, &str)> {
    if let Some(after) = escaped.strip_prefix(['"', '\\']) {
        return Some((escaped.chars().next()?, after));
    }
    let digits = escaped.strip_prefix("u{")?;
    let (digits, after) = digits.split_at(digits.find(|c: char| !c.is_ascii_hexdigit())?);
    let c = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
    Some((c, after.strip_prefix('}')?))
}

/// Whether reading a file may lose the character, or a terminal obey it.
fn is_unseen(c: char) -> bool {
    c.is_whitespace()
        || c.is_control()
        || matches!(c, '\u{feff}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            _ if is_unseen(c) => quoted.extend(c.escape_unicode()),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}

/// A label as [`split`] reads it back, and as Mata takes for no operator.
pub(super) fn of_label(label: &str) -> Cow<'_, str> {
    match label.is_empty() || label.contains(|c| is_unseen(c) || "\"\\#%@()&|!".contains(c)) {
        true => quote(label).into(),
        false => label.into(),
    }
}

/// OpenFst's usual name for ε.
pub(super) const EPSILON: &str = "<eps>";

/// The name in a symbol table of the label that says that an automaton reads bytes.
pub(super) const BYTE_MARK: &str = "<bytes>";

fn is_plain_field(label: &str) -> bool {
    let looks_quoted = label.len() > 1 && label.starts_with('"') && label.ends_with('"');
    let is_reserved = label == EPSILON || label == BYTE_MARK || att::is_special(label);
    !(label.is_empty() || is_reserved || looks_quoted || label.contains(is_unseen))
}

/// A label where only white space is special.
pub(super) fn to_field(label: &str) -> Cow<'_, str> {
    match is_plain_field(label) {
        true => label.into(),
        false => quote(label).into(),
    }
}

/// Undoes [`to_field`]. Quotes that we would not have added are part of the label.
pub(super) fn from_field(field: &str) -> Cow<'_, str> {
    match unquote(field) {
        Some((label, "")) if !is_plain_field(&label) => label.into(),
        _ => field.into(),
    }
}

/// A number in plain digits.
pub(super) fn number(field: &str) -> Option<u64> {
    field.parse().ok().filter(|_| !field.starts_with('+'))
}
