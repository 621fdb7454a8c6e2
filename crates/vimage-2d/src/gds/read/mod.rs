//! Reads a library and its cells from records.

mod element;
mod hierarchy;
mod intake;
mod oasis;
mod record;

use std::io::Read;

use self::element::ElementReader;
use self::hierarchy::Hierarchy;
use self::record::Records;
use super::flaw::Flaws;
use super::kind::Kind;
use super::{Library, ReadError, ReadOptions};
use crate::Unit;

/// KLayout keeps notes on library cells and PCells in a cell of this name. It is no part of the
/// design, and what it refers to may still be a top cell.
const CONTEXT_CELL: &str = "$$$CONTEXT_INFO$$$";

pub(super) fn library(source: &mut dyn Read, options: &ReadOptions) -> Result<Library, ReadError> {
    let mut start = Vec::new();
    let read = source
        .take(oasis::MAGIC.len() as u64)
        .read_to_end(&mut start);
    read.map_err(|cause| ReadError::Io {
        offset: start.len() as u64,
        cause,
    })?;
    match start.starts_with(b"%SEMI-OASIS") {
        true if start == oasis::MAGIC => oasis::library(source, options),
        true => Err(record::malformed(
            0,
            "the line end after %SEMI-OASIS is lost, as in a transfer as text",
        )),
        false => gdsii(&mut start.chain(source), options),
    }
}

fn gdsii(source: &mut dyn Read, options: &ReadOptions) -> Result<Library, ReadError> {
    let mut records = Records::new(source)?;
    let unit = header(&mut records)?;
    let (mut reader, mut hierarchy) = (
        ElementReader::new(options),
        Hierarchy::new(Flaws::new(options)),
    );
    loop {
        let record = records.next()?;
        match record.kind {
            Kind::BGNSTR => cell(&mut records, &mut reader, &mut hierarchy)?,
            Kind::ENDLIB => break,
            Kind::PROPATTR | Kind::PROPVALUE => {}
            _ => return Err(record.refuse("is out of place between cells")),
        }
    }
    records.finish()?;
    hierarchy.into_library(unit, reader.intake)
}

/// Reads up to the UNITS record, which is the last before the cells.
fn header(records: &mut Records) -> Result<Unit, ReadError> {
    loop {
        let record = records.next()?;
        match record.kind {
            Kind::UNITS => {
                return Unit::new(record.real::<16>()?)
                    .ok_or_else(|| record.refuse("gives a database unit that is not positive"));
            }
            Kind::HEADER
            | Kind::BGNLIB
            | Kind::LIBDIRSIZE
            | Kind::SRFNAME
            | Kind::LIBSECUR
            | Kind::LIBNAME
            | Kind::REFLIBS
            | Kind::FONTS
            | Kind::ATTRTABLE
            | Kind::GENERATIONS
            | Kind::FORMAT
            | Kind::MASK
            | Kind::ENDMASKS
            | Kind::TAPENUM
            | Kind::TAPECODE
            | Kind::PROPATTR
            | Kind::PROPVALUE => {}
            _ => return Err(record.refuse("is out of place before UNITS")),
        }
    }
}

/// Reads from after BGNSTR to ENDSTR.
fn cell(
    records: &mut Records,
    reader: &mut ElementReader,
    hierarchy: &mut Hierarchy,
) -> Result<(), ReadError> {
    let record = records.next()?;
    if record.kind != Kind::STRNAME {
        return Err(record.refuse("stands where STRNAME must"));
    }
    let cell = match &*record.name() {
        CONTEXT_CELL => None,
        name => Some(hierarchy.define(name, record.offset)?),
    };
    let first_shape = reader.intake.elements.shapes.len();
    let first_reference = reader.intake.elements.references.len();
    loop {
        reader.intake.check(hierarchy.bytes())?;
        let record = records.next()?;
        let (kind, offset) = (record.kind, record.offset);
        match (kind, cell) {
            (Kind::BOUNDARY | Kind::BOX | Kind::PATH | Kind::SREF | Kind::AREF, Some(cell)) => {
                reader.layer = None;
                let read = match kind {
                    Kind::SREF | Kind::AREF => reader.reference(records, kind, offset, hierarchy),
                    _ => reader.shape(records, kind, offset, &hierarchy.cell(cell).name),
                };
                for doubt in reader.doubts.drain(..) {
                    hierarchy.flaws.doubt(cell, reader.layer, doubt);
                }
                // A fault spoils only its element, if the element's end can still be found.
                match read {
                    Err(error @ (ReadError::Malformed { .. } | ReadError::Overflow { .. }))
                        if records.last == Kind::ENDEL
                            || element::is_inside_element(records.last)
                                && element::skip(records, kind).is_ok() =>
                    {
                        hierarchy.flaws.fault(cell, reader.layer, error)?;
                    }
                    other => other?,
                }
            }
            (
                Kind::TEXT
                | Kind::NODE
                | Kind::BOUNDARY
                | Kind::BOX
                | Kind::PATH
                | Kind::SREF
                | Kind::AREF,
                _,
            ) => {
                element::skip(records, kind)?;
            }
            (Kind::STRCLASS | Kind::PROPATTR | Kind::PROPVALUE, _) => {}
            (Kind::ENDSTR, _) => break,
            _ => return Err(record.refuse("is out of place between the elements of a cell")),
        }
    }
    if let Some(cell) = cell {
        let cell = hierarchy.cell(cell);
        cell.shapes = first_shape..reader.intake.elements.shapes.len();
        cell.references = first_reference..reader.intake.elements.references.len();
    }
    Ok(())
}
