//! The concepts as CSV, one a row.

use std::io::{self, Write};

use super::Output;
use super::names::{Names, pick};
use crate::concept::format::list;
use crate::concept::{ConceptId, Lattice};

pub(super) fn write(lattice: &Lattice, names: Names, out: &mut Output) -> io::Result<()> {
    let Names {
        objects,
        attributes,
    } = names.escaped(list::item);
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

fn name_cell<'a>(
    out: &mut Output,
    cell: &mut String,
    items: impl Iterator<Item = &'a str>,
) -> io::Result<()> {
    out.write_all(b",")?;
    list::write_cell(out, cell, items)
}

fn id_cell(out: &mut Output, concepts: &[ConceptId]) -> io::Result<()> {
    out.write_all(b",")?;
    for (position, concept) in concepts.iter().enumerate() {
        let bar = if position == 0 { "" } else { "|" };
        write!(out, "{bar}{}", concept.index())?;
    }
    Ok(())
}
