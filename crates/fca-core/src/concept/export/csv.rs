//! The concepts as CSV, one a row. A list is a record within its cell, with `|` between the items.

use std::borrow::Cow;
use std::io::{self, Write};

use super::Output;
use super::names::{Names, pick};
use crate::concept::format::formula::guarded;
use crate::concept::{ConceptId, Lattice};

pub(super) fn write(lattice: &Lattice, names: Names, out: &mut Output) -> io::Result<()> {
    let Names {
        objects,
        attributes,
    } = names.escaped(item);
    out.write_all(b"id,support,extent,intent,own_objects,own_attributes,parents,children\n")?;
    let cell = &mut String::new();
    for concept in lattice.ids() {
        write!(out, "{},{}", concept.index(), lattice.support(concept))?;
        name_cell(out, cell, pick(&objects, &lattice.extent(concept)))?;
        name_cell(out, cell, pick(&attributes, lattice.intent(concept)))?;
        name_cell(out, cell, pick(&objects, lattice.own_objects(concept)))?;
        name_cell(
            out,
            cell,
            pick(&attributes, lattice.own_attributes(concept)),
        )?;
        id_cell(out, lattice.parents(concept))?;
        id_cell(out, lattice.children(concept))?;
        out.write_all(b"\n")?;
    }
    Ok(())
}

/// A name within a list. Quoting the empty name tells it from the empty list, and quoting a leading
/// `'` leaves the guard as the only `'` that can start a cell.
fn item(name: &str) -> Cow<'_, str> {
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

fn name_cell<'a>(
    out: &mut Output,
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
        true => write!(out, ",{}", quoted(&cell)),
        false => write!(out, ",{cell}"),
    }
}

fn id_cell(out: &mut Output, concepts: &[ConceptId]) -> io::Result<()> {
    out.write_all(b",")?;
    for (position, concept) in concepts.iter().enumerate() {
        let bar = if position == 0 { "" } else { "|" };
        write!(out, "{bar}{}", concept.index())?;
    }
    Ok(())
}
