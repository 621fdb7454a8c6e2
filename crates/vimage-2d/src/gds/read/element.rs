//! Reads the elements of a cell, each from after its first record to its ENDEL.

use super::hierarchy::Hierarchy;
use super::intake::Intake;
use super::record::{Record, Records, malformed};
use crate::gds::flaw::Doubt;
use crate::gds::kind::Kind;
use crate::gds::path::{self, Pen};
use crate::gds::reference::{Axis, Reference};
use crate::gds::transform::Transform;
use crate::gds::{ReadError, ReadOptions};
use crate::{Layer, Point, Rect};

/// The bit of STRANS that mirrors in the x axis.
const MIRRORED: u16 = 0x8000;

/// Its bits for a magnification and an angle that the parents do not change.
const ABSOLUTE: [(u16, Doubt); 2] = [
    (0x0004, Doubt::AbsoluteMagnification),
    (0x0002, Doubt::AbsoluteAngle),
];

/// The memory that a point takes while its element is read, with a path's outline and its copy in the library.
const OPEN_POINT_BYTES: usize = 128;

pub(super) struct ElementReader {
    pub(super) intake: Intake,
    /// The present element's points.
    points: Vec<Point>,
    outline: Vec<Point>,
    /// The present element's layer, once that is known, and what is doubtful about it.
    pub(super) layer: Option<Layer>,
    pub(super) doubts: Vec<Doubt>,
}

impl ElementReader {
    pub(super) fn new(options: &ReadOptions) -> Self {
        Self {
            intake: Intake::new(options),
            points: Vec::new(),
            outline: Vec::new(),
            layer: None,
            doubts: Vec::new(),
        }
    }

    /// Reads a BOUNDARY, BOX or PATH.
    pub(super) fn shape(
        &mut self,
        records: &mut Records,
        element: Kind,
        offset: u64,
        cell: &str,
    ) -> Result<(), ReadError> {
        let (mut number, mut datatype, mut layer) = (None, None, None);
        let (mut style, mut width, mut extensions, mut keep) = (0, 0, [None; 2], false);
        let is_path = element == Kind::PATH;
        self.points.clear();
        loop {
            let record = records.next()?;
            match record.kind {
                Kind::LAYER if number.is_none() => number = Some(record.u16()?),
                Kind::DATATYPE | Kind::BOXTYPE if datatype.is_none() => {
                    datatype = Some(record.u16()?);
                    self.layer = number
                        .zip(datatype)
                        .map(|(number, it)| Layer::new(number, it));
                }
                Kind::XY => {
                    let (Some(number), Some(datatype)) = (number, datatype) else {
                        return Err(record.refuse(format_args!(
                            "comes before the layer and type of its {element}"
                        )));
                    };
                    let on = *layer.insert(Layer::new(number, datatype));
                    keep = self.intake.admits(on);
                    let points = record.points()?;
                    if keep {
                        self.points.extend(points);
                        self.intake.check(self.points.len() * OPEN_POINT_BYTES)?;
                    }
                }
                Kind::PATHTYPE if is_path => match record.u16()? {
                    known @ (0 | 1 | 2 | 4) => style = known,
                    style => {
                        return Err(record.refuse(format_args!("is {style}, not 0, 1, 2 or 4")));
                    }
                },
                Kind::WIDTH if is_path => width = record.i32()?,
                Kind::BGNEXTN if is_path => extensions[0] = Some(record.i32()?),
                Kind::ENDEXTN if is_path => extensions[1] = Some(record.i32()?),
                Kind::ENDEL => break,
                _ => annotation(record, element)?,
            }
        }
        let layer = layer.ok_or_else(|| lacks(element, offset, Kind::XY))?;
        if !keep {
            return Ok(());
        }
        if is_path {
            let usual = if matches!(style, 1 | 2) { width / 2 } else { 0 };
            let is_extended = style != 4 && extensions.iter().flatten().any(|&it| it != usual);
            self.doubts.extend(is_extended.then_some(Doubt::Extension));
            self.doubts.extend((width < 0).then_some(match style {
                1 | 2 => Doubt::NegativeEnds,
                _ => Doubt::NegativeWidth,
            }));
            let pen = Pen {
                half_width: f64::from(width).abs() / 2.0,
                extensions: extensions.map(|it| it.unwrap_or(usual).into()),
                is_round: style == 1,
            };
            self.outline.clear();
            path::outline(&self.points, &pen, &mut self.outline).ok_or_else(|| {
                ReadError::Overflow {
                    cell: cell.into(),
                    offset,
                }
            })?;
            self.intake.elements.add_polygon(layer, &self.outline);
        } else if element == Kind::BOX {
            self.intake
                .elements
                .add_rect(layer, Rect::round(&self.points));
        } else {
            self.intake.elements.add_polygon(layer, &self.points);
        }
        Ok(())
    }

    /// Reads an SREF or AREF.
    pub(super) fn reference(
        &mut self,
        records: &mut Records,
        element: Kind,
        offset: u64,
        hierarchy: &mut Hierarchy,
    ) -> Result<(), ReadError> {
        let (mut cell, mut counts) = (None, None);
        let (mut mirrored, mut magnification, mut degrees) = (false, 1.0, 0.0);
        let is_array = element == Kind::AREF;
        self.points.clear();
        loop {
            let record = records.next()?;
            match record.kind {
                Kind::SNAME if cell.is_none() => cell = Some(hierarchy.mention(&record.name())),
                Kind::STRANS => {
                    let bits = record.u16()?;
                    mirrored = bits & MIRRORED != 0;
                    let absolute = ABSOLUTE.into_iter().filter(|(bit, _)| bits & bit != 0);
                    self.doubts = absolute.map(|(_, doubt)| doubt).collect();
                }
                Kind::MAG => match record.real::<8>()? {
                    factor if factor > 0.0 => magnification = factor,
                    _ => return Err(record.refuse("is not positive")),
                },
                Kind::ANGLE => degrees = record.real::<8>()?,
                Kind::COLROW if is_array => match u32::from_be_bytes(record.bytes()?) {
                    both if both >> 16 == 0 || both as u16 == 0 => {
                        return Err(record.refuse("has a count of 0"));
                    }
                    both => counts = Some(((both >> 16) as u16, both as u16)),
                },
                Kind::XY if self.points.is_empty() => {
                    self.points.extend(record.points()?);
                    let (found, needed) = (self.points.len(), if is_array { 3 } else { 1 });
                    if found != needed {
                        return Err(record.refuse(format_args!(
                            "has {found} points where {element} takes {needed}"
                        )));
                    }
                }
                Kind::ENDEL => break,
                _ => annotation(record, element)?,
            }
        }
        let cell = cell.ok_or_else(|| lacks(element, offset, Kind::SNAME))?;
        let (origin, columns, rows) = match (&self.points[..], counts) {
            (&[origin], _) => (origin, Axis::SINGLE, Axis::SINGLE),
            (&[origin, across, up], Some((columns, rows))) => (
                origin,
                Axis::new(columns, origin, across),
                Axis::new(rows, origin, up),
            ),
            ([], _) => return Err(lacks(element, offset, Kind::XY)),
            _ => return Err(lacks(element, offset, Kind::COLROW)),
        };
        let first = Transform::new(mirrored, magnification, degrees, origin);
        self.intake.elements.references.push(Reference {
            cell,
            first,
            axes: [columns, rows],
        });
        Ok(())
    }
}

/// Passes over an element. A lost ENDEL must not hide the element after it.
pub(super) fn skip(records: &mut Records, element: Kind) -> Result<(), ReadError> {
    loop {
        let record = records.next()?;
        match record.kind {
            Kind::ENDEL => return Ok(()),
            kind if is_inside_element(kind) => {}
            _ => annotation(record, element)?,
        }
    }
}

pub(super) fn is_inside_element(kind: Kind) -> bool {
    matches!(
        kind,
        Kind::LAYER
            | Kind::DATATYPE
            | Kind::TEXTTYPE
            | Kind::NODETYPE
            | Kind::BOXTYPE
            | Kind::PRESENTATION
            | Kind::PATHTYPE
            | Kind::WIDTH
            | Kind::BGNEXTN
            | Kind::ENDEXTN
            | Kind::SNAME
            | Kind::STRANS
            | Kind::MAG
            | Kind::ANGLE
            | Kind::COLROW
            | Kind::XY
            | Kind::STRING
    )
}

/// Accepts the records that any element may carry and that do not bear on geometry.
fn annotation(record: Record, element: Kind) -> Result<(), ReadError> {
    match record.kind {
        Kind::ELFLAGS | Kind::PLEX | Kind::PROPATTR | Kind::PROPVALUE => Ok(()),
        _ => Err(record.refuse(format_args!("is out of place in {element}"))),
    }
}

fn lacks(element: Kind, offset: u64, part: Kind) -> ReadError {
    malformed(offset, format_args!("{element} has no {part}"))
}
