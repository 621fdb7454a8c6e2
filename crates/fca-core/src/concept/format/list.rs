//! A list of names in one cell of CSV: a record within the cell, with `|` between the items.

use std::borrow::Cow;
use std::io::{self, Write};

use super::formula::guarded;

/// A name within a list. Quoting the empty name tells it from the empty list, and quoting a leading
/// `'` leaves the guard as the only `'` that can start a cell.
pub(crate) fn item(name: &str) -> Cow<'_, str> {
    let plain = !name.is_empty()
        && !name.starts_with(['\'', '\u{feff}'])
        && !name.contains(['|', '"', '\n', '\r']);
    if plain {
        name.into()
    } else {
        quoted(name).into()
    }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// Writes a cell of [`item`]s. `cell` is scratch memory.
pub(crate) fn write_cell<'a>(
    out: &mut impl Write,
    cell: &mut String,
    items: impl Iterator<Item = &'a str>,
) -> io::Result<()> {
    cell.clear();
    for item in items {
        cell.push_str(item);
        cell.push('|');
    }
    cell.pop();
    let cell = guarded(cell);
    // Spreadsheets may split at semicolons and tabs too. A fold, unlike `any`, is vectorized.
    let special = |byte| matches!(byte, b',' | b';' | b'\t' | b'"' | b'\n' | b'\r');
    match cell.bytes().fold(false, |any, byte| any | special(byte)) {
        true => out.write_all(quoted(&cell).as_bytes()),
        false => out.write_all(cell.as_bytes()),
    }
}
