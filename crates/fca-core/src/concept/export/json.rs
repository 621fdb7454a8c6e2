//! The concepts and edges as JSON, one a line, with the diagram's coordinates.

use std::io::{self, Write};

use super::names::{Names, pick};
use super::{LatticeFormat, Output, diagram};
use crate::concept::Lattice;
use crate::escape;

pub(super) fn write(lattice: &Lattice, names: Names, out: &mut Output) -> io::Result<()> {
    let most = LatticeFormat::MAX_SVG_CONCEPTS;
    let diagram = (lattice.len() <= most)
        .then(|| diagram::lay_out(lattice, &names, LatticeFormat::Json))
        .transpose()?;
    let centres = diagram.as_ref().map(|it| it.centres()).unwrap_or_default();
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
        if let Some(centre) = centres.get(id) {
            let (x, y) = (centre.x(), centre.y());
            write!(out, ",\"x\":{x:.1},\"y\":{y:.1}")?;
        }
        out.write_all(b"}")?;
    }
    out.write_all(b"\n],\n\"edges\":[")?;
    for (position, (parent, child)) in lattice.edges().enumerate() {
        let (comma, parent, child) = (comma(position), parent.index(), child.index());
        write!(out, "{comma}\n{{\"parent\":{parent},\"child\":{child}}}")?;
    }
    out.write_all(b"\n],\n\"diagram\":")?;
    match diagram {
        Some(diagram) => {
            let (width, height) = (diagram.width(), diagram.height());
            write!(out, r#"{{"drawn":true,"width":{width},"height":{height}}}"#)
        }
        None => write!(out, r#"{{"drawn":false,"max_concepts":{most}}}"#),
    }?;
    out.write_all(b"\n}\n")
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
