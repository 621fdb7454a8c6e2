//! Cross tables as CSV: a header of attributes, then each object's name and cells.

mod header;
mod rows;

use std::io::{self, Write};

use header::Header;
use rows::{Row, SEPARATORS};

use super::formula::{guarded, unguarded};
use super::{ContextFormat, Malformation, Parts, ReadError};
use crate::concept::Context;

/// The header is among this many rows.
const HEAD_ROWS: usize = 64;

/// The header of a table without attributes: one empty cell.
const NO_ATTRIBUTES: &str = "\"\"";

pub(super) fn parse(text: &str) -> Result<Parts, ReadError> {
    let mut rows = rows::split(text);
    let mut head: Vec<Row> = rows.by_ref().take(HEAD_ROWS).collect::<Result<_, _>>()?;
    let Some(position) = header::position(&head) else {
        return parse_names(text, head.into_iter().map(Ok).chain(rows));
    };
    let below = head.split_off(position + 1);
    let mut parts = Parts::default();
    let header = Header::new(head.swap_remove(position), below.first(), &mut parts)?;
    for row in below.into_iter().map(Ok).chain(rows) {
        let row = row?;
        (header.read(&row, &mut parts)).map_err(|cause| cause.at(row.line))?;
    }
    header.check_objects(&parts.objects)?;
    Ok(parts)
}

/// Reads a table of one column. Any text would pass for that, so unless the header is an empty
/// cell, the names must be single words.
fn parse_names(
    text: &str,
    rows: impl Iterator<Item = Result<Row, ReadError>>,
) -> Result<Parts, ReadError> {
    if text.trim().is_empty() {
        let expected = "a header of attribute names";
        return Err(Malformation::Truncated { expected }.at(1));
    }
    let first_line = text.lines().next().unwrap_or_default().trim();
    let is_declared = first_line == NO_ATTRIBUTES || first_line.starts_with(SEPARATORS);
    let is_other_format = ContextFormat::detect(text) != ContextFormat::Table;
    let mut parts = Parts::default();
    for row in rows {
        let row = row?;
        let name = row.cell(0);
        if let found @ 2.. = row.width() {
            return Err(Malformation::RaggedRow { expected: 1, found }.at(row.line));
        }
        let is_word = !name.contains(|c: char| c.is_whitespace() || "|:".contains(c));
        if !is_declared && (is_other_format || !is_word) {
            return Err(Malformation::NoSeparator.at(row.line));
        }
        if row.line > 1 {
            parts.objects.push(unguarded(name).into());
        }
    }
    Ok(parts)
}

pub(super) fn write(context: &Context, separator: u8, out: &mut impl Write) -> io::Result<()> {
    if context.attributes().is_empty() {
        write!(out, "{NO_ATTRIBUTES}")?;
    }
    for name in context.attributes() {
        out.write_all(&[separator])?;
        write_name(name, out)?;
    }
    writeln!(out)?;
    for object in context.object_ids() {
        write_name(&context[object], out)?;
        let mut crosses = context.attributes_of(object).iter().peekable();
        for attribute in context.attribute_ids() {
            let cross = crosses.next_if_eq(&&attribute);
            out.write_all(&[separator, b'X'][..1 + usize::from(cross.is_some())])?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// Unlike a CSV writer this quotes every separator, since a reader has to tell which one is in use.
fn write_name(name: &str, out: &mut impl Write) -> io::Result<()> {
    let name = guarded(name);
    match name.contains(SEPARATORS) || name.contains(['"', '\n']) {
        true => write!(out, "\"{}\"", name.replace('"', "\"\"")),
        false => write!(out, "{name}"),
    }
}
