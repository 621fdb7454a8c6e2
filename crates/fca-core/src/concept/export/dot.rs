//! The line diagram for Graphviz. A labelled concept is a record: attributes over objects.

use std::borrow::Cow;
use std::io::{self, Write};

use super::names::{Names, pick};
use super::{Output, support_label};
use crate::concept::Lattice;
use crate::escape;

const HEADER: &str = r##"digraph lattice {
  node [shape=circle, width=0.15, height=0.15, label="", fontname="Helvetica", fontsize=11];
  edge [dir=none, color="#7b8794"];
"##;

pub(super) fn write(lattice: &Lattice, names: Names, out: &mut Output) -> io::Result<()> {
    let names = names.escaped(record_text);
    out.write_all(HEADER.as_bytes())?;
    for concept in lattice.ids() {
        let support = support_label(lattice, concept);
        let above = Vec::from_iter(pick(&names.attributes, lattice.own_attributes(concept)));
        let below = pick(&names.objects, lattice.own_objects(concept));
        let below = Vec::from_iter(below.chain(support.as_deref()));
        write!(out, "  {}", concept.index())?;
        if !(above.is_empty() && below.is_empty()) {
            let (above, below) = (above.join("\\n"), below.join("\\n"));
            write!(out, " [shape=Mrecord, label=\"{{{above}|{below}}}\"]")?;
        }
        out.write_all(b";\n")?;
    }
    for (parent, child) in lattice.edges() {
        writeln!(out, "  {} -> {};", parent.index(), child.index())?;
    }
    out.write_all(b"}\n")
}

/// Escapes what divides a record into fields and ports, too.
fn record_text(name: &str) -> Cow<'_, str> {
    let mut text = String::new();
    for c in escape::dot(name).chars() {
        if matches!(c, '{' | '}' | '|' | '<' | '>') {
            text.push('\\');
        }
        text.push(c);
    }
    text.into()
}
