//! The concepts and edges as JSON, one a line.

use std::io::{self, Write};

use super::Output;
use super::names::{Names, pick};
use crate::concept::Lattice;
use crate::escape;

pub(super) fn write(lattice: &Lattice, names: Names, out: &mut Output) -> io::Result<()> {
    let Names {
        objects,
        attributes,
    } = names.escaped(|name| format!("\"{}\"", escape::json(name)).into());
    list(out, "{\n\"objects\":", objects.iter().map(String::as_str))?;
    list(
        out,
        ",\n\"attributes\":",
        attributes.iter().map(String::as_str),
    )?;
    out.write_all(b",\n\"concepts\":[")?;
    for concept in lattice.ids() {
        let (id, support) = (concept.index(), lattice.support(concept));
        write!(out, "{}\n{{\"id\":{id},\"support\":{support}", comma(id))?;
        list(
            out,
            ",\"extent\":",
            pick(&objects, &lattice.extent(concept)),
        )?;
        list(
            out,
            ",\"intent\":",
            pick(&attributes, lattice.intent(concept)),
        )?;
        list(
            out,
            ",\"own_objects\":",
            pick(&objects, lattice.own_objects(concept)),
        )?;
        list(
            out,
            ",\"own_attributes\":",
            pick(&attributes, lattice.own_attributes(concept)),
        )?;
        out.write_all(b"}")?;
    }
    out.write_all(b"\n],\n\"edges\":[")?;
    for (position, (parent, child)) in lattice.edges().enumerate() {
        let (comma, parent, child) = (comma(position), parent.index(), child.index());
        write!(out, "{comma}\n{{\"parent\":{parent},\"child\":{child}}}")?;
    }
    out.write_all(b"\n]\n}\n")
}

fn comma(position: usize) -> &'static str {
    if position == 0 { "" } else { "," }
}

fn list<'a>(out: &mut Output, key: &str, items: impl Iterator<Item = &'a str>) -> io::Result<()> {
    out.write_all(key.as_bytes())?;
    out.write_all(b"[")?;
    for (position, item) in items.enumerate() {
        if position > 0 {
            out.write_all(b",")?;
        }
        out.write_all(item.as_bytes())?;
    }
    out.write_all(b"]")
}
