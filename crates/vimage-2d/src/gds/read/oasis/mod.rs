//! Reads OASIS (SEMI P39) into the same cells as GDSII.
//!
//! A regular repetition becomes an array, if need be of a cell that holds just the repeated shape, so
//! that it stays small and is searched once. Any other is written out.
//!
//! It is written from the standard, since the one Rust crate for the format is under the AGPL.

mod cells;
mod figure;
mod repetition;
mod values;

use std::io::Read;

use self::cells::{Cells, Name};
use self::figure::{CIRCLE, Modal, RECTANGLE, field, place};
use self::values::{Delta, Values};
use crate::Unit;
use crate::gds::{Library, ReadError, ReadOptions};

pub(super) const MAGIC: &[u8] = b"%SEMI-OASIS\r\n";

const PAD: u64 = 0;
const START: u64 = 1;
const END: u64 = 2;
const CELLNAME: u64 = 3;
const NUMBERED_CELLNAME: u64 = 4;
const CELL_BY_NUMBER: u64 = 13;
const CELL: u64 = 14;
const XYABSOLUTE: u64 = 15;
const XYRELATIVE: u64 = 16;
const PLACEMENT: u64 = 17;
const FREE_PLACEMENT: u64 = 18;
const TEXT: u64 = 19;
const PROPERTY: u64 = 28;
const REPEATED_PROPERTY: u64 = 29;
const XELEMENT: u64 = 32;
const XGEOMETRY: u64 = 33;
const CBLOCK: u64 = 34;

/// A flag and an offset for each of the six tables of names.
const TABLE_NUMBERS: usize = 12;

/// The source is just past the magic bytes.
pub(super) fn library(source: &mut dyn Read, options: &ReadOptions) -> Result<Library, ReadError> {
    let mut values = Values::new(source);
    match values.next_record() {
        Ok(START) => {}
        Ok(_) => return Err(values.refuse("OASIS starts with a START record")),
        Err(ReadError::CutOff { .. }) => return Err(ReadError::Oasis),
        Err(error) => return Err(error),
    }
    let start = |values: &mut Values| {
        values.skip_string()?;
        let unit = Unit::new(1e-6 / values.real()?);
        let unit =
            unit.ok_or_else(|| values.refuse("START gives a database unit that is not positive"))?;
        let are_tables_last = values.unsigned()? != 0;
        skip_numbers(values, if are_tables_last { 0 } else { TABLE_NUMBERS })?;
        Ok((unit, are_tables_last))
    };
    let (unit, are_tables_last) = start(&mut values).map_err(|error| match error {
        ReadError::CutOff { .. } => values.refuse("the OASIS file is cut off in its START record"),
        other => other,
    })?;
    let mut reader = Reader {
        values,
        cells: Cells::new(options),
        state: State::default(),
    };
    while reader.record()? {
        reader.cells.check_memory()?;
    }
    let Reader {
        mut values, cells, ..
    } = reader;
    skip_numbers(&mut values, if are_tables_last { TABLE_NUMBERS } else { 0 })?;
    validate(&mut values)?;
    values.finish()?;
    cells.into_library(unit)
}

fn skip_numbers(values: &mut Values, count: usize) -> Result<(), ReadError> {
    (0..count).try_for_each(|_| values.unsigned().map(drop))
}

/// Reads the END record from its padding on.
fn validate(values: &mut Values) -> Result<(), ReadError> {
    values.skip_string()?;
    let scheme = values.unsigned()?;
    let signatures = values.signatures();
    match scheme {
        0 => Ok(()),
        1 | 2 if u32::from_le_bytes(values.bytes()?) == signatures[scheme as usize - 1] => Ok(()),
        1 | 2 => Err(values.refuse("the file's checksum is wrong: it is damaged")),
        _ => Err(values.refuse(format_args!("there is no validation scheme {scheme}"))),
    }
}

/// The modal variables, which each cell starts afresh.
#[derive(Default)]
struct State {
    figures: Modal,
    placed_cell: Option<Name>,
    placement: Delta,
    text: Delta,
}

struct Reader<'a> {
    values: Values<'a>,
    cells: Cells,
    state: State,
}

impl Reader<'_> {
    /// Reads a record, and says whether more follow.
    fn record(&mut self) -> Result<bool, ReadError> {
        let values = &mut self.values;
        match values.next_record()? {
            END => return Ok(false),
            PAD | REPEATED_PROPERTY => {}
            kind @ (CELLNAME | NUMBERED_CELLNAME) => {
                let name = values.name()?;
                let number = (kind == NUMBERED_CELLNAME)
                    .then(|| values.unsigned())
                    .transpose()?;
                self.cells.add_name(number, name, values)?;
            }
            // The names of texts and properties, and their strings. Every other kind has a number too.
            kind @ 5..=10 => values
                .skip_string()
                .and_then(|()| skip_numbers(values, usize::from(kind % 2 == 0)))?,
            11 | 12 => skip_layer_name(values)?,
            kind @ (CELL_BY_NUMBER | CELL) => {
                let name = Name::read(values, kind == CELL_BY_NUMBER)?;
                self.cells.start(name, values.record);
                self.state = State::default();
            }
            kind @ (XYABSOLUTE | XYRELATIVE) => self.state.figures.is_relative = kind == XYRELATIVE,
            kind @ (PLACEMENT | FREE_PLACEMENT) => self.placement(kind == FREE_PLACEMENT)?,
            TEXT => self.skip_text()?,
            kind @ (RECTANGLE..=CIRCLE | XGEOMETRY) => {
                if let Some(figure) = self.state.figures.figure(kind, values)? {
                    self.cells.draw(&figure, values)?;
                }
            }
            PROPERTY => skip_property(values)?,
            // An extension's name or element has an attribute and a string, and 31 a number too.
            kind @ 30..=XELEMENT => {
                values.unsigned().and_then(|_| values.skip_string())?;
                skip_numbers(values, usize::from(kind == 31))?;
            }
            CBLOCK => values.start_block()?,
            kind => {
                return Err(values.refuse(format_args!("OASIS has no record of type {kind} here")));
            }
        }
        Ok(true)
    }

    fn placement(&mut self, is_free: bool) -> Result<(), ReadError> {
        let (
            values,
            State {
                figures,
                placed_cell,
                placement,
                ..
            },
        ) = (&mut self.values, &mut self.state);
        let info = values.byte()?;
        let has = |bit: u8| info >> bit & 1 == 1;
        let cell = field(values, (placed_cell, "placed cell"), has(7), |it| {
            Name::read(it, has(6))
        })?;
        let magnification = if is_free && has(2) {
            values.real()?
        } else {
            1.0
        };
        let degrees = match is_free {
            true if has(1) => values.real()?,
            true => 0.0,
            false => f64::from(info >> 1 & 3) * 90.0,
        };
        if !(magnification > 0.0 && magnification.is_finite() && degrees.is_finite()) {
            return Err(values
                .refuse("a placement's magnification is not positive, or its angle no number"));
        }
        let repetition = place(
            values,
            (figures.is_relative, &mut figures.repetition),
            placement,
            info >> 3,
        )?;
        self.cells.place(
            cell,
            (has(0), magnification, degrees),
            *placement,
            repetition.as_deref(),
            values,
        )
    }

    /// A text draws nothing, but may set the repetition.
    fn skip_text(&mut self) -> Result<(), ReadError> {
        let (values, State { figures, text, .. }) = (&mut self.values, &mut self.state);
        let info = values.byte()?;
        match info >> 5 & 3 {
            2 => values.skip_string()?,
            3 => skip_numbers(values, 1)?,
            _ => {}
        }
        skip_numbers(values, (info & 3).count_ones() as usize)?;
        place(
            values,
            (figures.is_relative, &mut figures.repetition),
            text,
            info >> 2,
        )
        .map(drop)
    }
}

/// A name, and an interval of layers and one of datatypes.
fn skip_layer_name(values: &mut Values) -> Result<(), ReadError> {
    values.skip_string()?;
    (0..2).try_for_each(|_| match values.unsigned()? {
        kind @ 0..=4 => skip_numbers(values, [0, 1, 1, 1, 2][kind as usize]),
        kind => Err(values.refuse(format_args!("there is no interval of type {kind}"))),
    })
}

fn skip_property(values: &mut Values) -> Result<(), ReadError> {
    let info = values.byte()?;
    match info >> 1 & 3 {
        2 => values.skip_string()?,
        3 => skip_numbers(values, 1)?,
        _ => {}
    }
    let count = match info >> 4 {
        _ if info & 8 != 0 => 0,
        15 => values.unsigned()?,
        count => count.into(),
    };
    (0..count).try_for_each(|_| match values.unsigned()? {
        kind @ 0..=7 => values.real_of(kind).map(drop),
        8 | 9 | 13..=15 => skip_numbers(values, 1),
        10..=12 => values.skip_string(),
        kind => Err(values.refuse(format_args!("there is no property value of type {kind}"))),
    })
}
