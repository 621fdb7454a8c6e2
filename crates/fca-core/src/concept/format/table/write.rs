//! Writes a cross table.

use std::io::{self, Write};

use super::NO_ATTRIBUTES;
use crate::concept::Context;
use crate::concept::format::body::looks_extra;
use crate::concept::format::formula::guarded;
use crate::concept::format::rows::SEPARATORS;

pub(in crate::concept::format) fn write(
    context: &Context,
    separator: u8,
    out: &mut impl Write,
) -> io::Result<()> {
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
        // A row with only a name such as `Total` would not be read as an object.
        let spells_blanks = looks_extra(&context[object]);
        for attribute in context.attribute_ids() {
            match crosses.next_if_eq(&&attribute) {
                Some(_) => out.write_all(&[separator, b'X'])?,
                None if spells_blanks => out.write_all(&[separator, b'.'])?,
                None => out.write_all(&[separator])?,
            }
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
