//! The text on an arrow of a picture.

use std::fmt::Write;

use crate::automaton::{Alphabet, Symbol};
use crate::escape;

/// More labels than this on one arrow go on a new line.
const LABELS_A_LINE: usize = 16;

/// The inside of a quoted Graphviz label for these symbols.
pub(super) fn of(alphabet: &Alphabet, symbols: impl Iterator<Item = Symbol>) -> String {
    if alphabet.reads_bytes() {
        let bytes = symbols.filter_map(|it| alphabet.byte(it));
        return escape::dot(&byte_class(bytes.collect())).into();
    }
    let labels = Vec::from_iter(symbols.map(|it| alphabet.label(it)));
    let numbers: Option<Vec<u32>> = labels.iter().map(|it| plain_number(it)).collect();
    let parts = match numbers {
        Some(numbers) => number_ranges(numbers),
        None => labels.iter().map(|it| escape::dot(it).into()).collect(),
    };
    Vec::from_iter(parts.chunks(LABELS_A_LINE).map(|it| it.join(", "))).join(",\\n")
}

fn plain_number(label: &str) -> Option<u32> {
    label
        .parse()
        .ok()
        .filter(|it: &u32| it.to_string() == label)
}

fn number_ranges(mut numbers: Vec<u32>) -> Vec<String> {
    numbers.sort_unstable();
    let runs = numbers.chunk_by(|a, b| b - a == 1);
    Vec::from_iter(runs.flat_map(|run| match run {
        [first, _, .., last] => vec![format!("{first}–{last}")],
        _ => run.iter().map(u32::to_string).collect(),
    }))
}

/// The bytes as a regular expression has them: `a`, `[Uu]` or `[^\n]`.
fn byte_class(mut bytes: Vec<u8>) -> String {
    bytes.sort_unstable();
    match bytes[..] {
        [only] if only.is_ascii_graphic() => return char::from(only).into(),
        [only] => return escaped(only),
        _ => {}
    }
    let mut class = String::from("[");
    if (129..256).contains(&bytes.len()) {
        bytes = Vec::from_iter((0..=u8::MAX).filter(|it| bytes.binary_search(it).is_err()));
        class.push('^');
    }
    for run in bytes.chunk_by(|a, b| b - a == 1) {
        match *run {
            [first, _, .., last] => _ = write!(class, "{}-{}", escaped(first), escaped(last)),
            _ => class.extend(run.iter().copied().map(escaped)),
        }
    }
    class + "]"
}

fn escaped(byte: u8) -> String {
    match byte {
        b'\t' | b'\n' | b'\r' => byte.escape_ascii().to_string(),
        b'\\' | b'[' | b']' | b'^' | b'-' => format!(r"\{}", char::from(byte)),
        _ if byte.is_ascii_graphic() => char::from(byte).into(),
        _ => format!(r"\x{byte:02x}"),
    }
}
