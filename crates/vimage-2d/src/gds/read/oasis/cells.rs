//! Gathers the cells of an OASIS file. They may go by numbers, whose names come last.

use std::ops::Range;
use std::rc::Rc;

use hashbrown::HashMap;

use super::figure::{Figure, Outline};
use super::repetition::Repetition;
use super::values::{Delta, Values, sum};
use crate::gds::flaw::Flaws;
use crate::gds::library::{CellId, Shape};
use crate::gds::read::hierarchy::Hierarchy;
use crate::gds::read::intake::{CELL_BYTES, Intake};
use crate::gds::read::record::malformed;
use crate::gds::reference::{Axis, Reference};
use crate::gds::transform::Transform;
use crate::gds::{Library, ReadError, ReadOptions, path};
use crate::{Layer, Point, Unit};

/// So few copies of a shape are written out.
const FEW_COPIES: u64 = 8;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Name {
    Number(u64),
    Text(Rc<str>),
}

impl Name {
    pub(super) fn read(values: &mut Values, is_number: bool) -> Result<Self, ReadError> {
        match is_number {
            true => values.unsigned().map(Self::Number),
            false => values.name().map(|it| Self::Text(it.into())),
        }
    }
}

/// Until the end, a [`CellId`] is a position among these.
enum Mention {
    /// With the offset where it first came.
    Named(Name, u64),
    /// A repeated shape of another cell, and once that has ended the shape's position.
    Part(CellId, usize),
}

struct Definition {
    cell: CellId,
    offset: u64,
    shapes: Range<usize>,
    references: Range<usize>,
}

pub(super) struct Cells {
    flaws: Flaws,
    intake: Intake,
    names: HashMap<u64, Box<str>>,
    name_bytes: usize,
    ids: HashMap<Name, CellId>,
    mentions: Vec<Mention>,
    definitions: Vec<Definition>,
    /// The present cell's repeated shapes, which must not stand among its own.
    parts: Vec<(CellId, Shape)>,
    vertices: Vec<Point>,
    outline: Vec<Point>,
}

impl Cells {
    pub(super) fn new(options: &ReadOptions) -> Self {
        Self {
            flaws: Flaws::new(options),
            intake: Intake::new(options),
            names: HashMap::new(),
            name_bytes: 0,
            ids: HashMap::new(),
            mentions: Vec::new(),
            definitions: Vec::new(),
            parts: Vec::new(),
            vertices: Vec::new(),
            outline: Vec::new(),
        }
    }

    /// Without a number, it gets the next.
    pub(super) fn add_name(
        &mut self,
        number: Option<u64>,
        name: Box<str>,
        values: &Values,
    ) -> Result<(), ReadError> {
        let number = number.unwrap_or(self.names.len() as u64);
        self.name_bytes += 3 * name.len() + 128;
        match self.names.insert(number, name) {
            Some(other) if other != self.names[&number] => {
                Err(values.refuse(format_args!("cell number {number} gets a second name")))
            }
            _ => Ok(()),
        }
    }

    fn mention(&mut self, name: Name, offset: u64) -> CellId {
        *self.ids.entry(name).or_insert_with_key(|name| {
            if let Name::Text(text) = name {
                self.name_bytes += 3 * text.len();
            }
            self.mentions.push(Mention::Named(name.clone(), offset));
            CellId(self.mentions.len() - 1)
        })
    }

    pub(super) fn start(&mut self, name: Name, offset: u64) {
        self.end_cell();
        let (shapes, references) = (
            self.intake.elements.shapes.len(),
            self.intake.elements.references.len(),
        );
        let cell = self.mention(name, offset);
        self.definitions.push(Definition {
            cell,
            offset,
            shapes: shapes..shapes,
            references: references..references,
        });
    }

    fn end_cell(&mut self) {
        if let Some(last) = self.definitions.last_mut() {
            last.shapes.end = self.intake.elements.shapes.len();
            last.references.end = self.intake.elements.references.len();
            for (part, shape) in self.parts.drain(..) {
                self.mentions[part.0] = Mention::Part(last.cell, self.intake.elements.shapes.len());
                self.intake.elements.shapes.push(shape);
            }
        }
    }

    fn current(&self, values: &Values) -> Result<CellId, ReadError> {
        let last = self.definitions.last().map(|it| it.cell);
        last.ok_or_else(|| values.refuse("an element stands before the first cell"))
    }

    /// A few compressed bytes can stand for any number of records, and a record for many copies.
    #[inline]
    pub(super) fn check_memory(&self) -> Result<(), ReadError> {
        let cells = self.mentions.len().max(self.definitions.len());
        (self.intake).check(cells * CELL_BYTES + self.name_bytes + self.flaws.bytes)
    }

    pub(super) fn place(
        &mut self,
        name: Name,
        (mirrored, magnification, degrees): (bool, f64, f64),
        at: Delta,
        repetition: Option<&Repetition>,
        values: &Values,
    ) -> Result<(), ReadError> {
        self.current(values)?;
        let (cell, repetition) = (
            self.mention(name, values.record),
            repetition.unwrap_or(&Repetition::ONCE),
        );
        let (axes, copies) = repetition
            .axes()
            .map_or(([Axis::SINGLE; 2], repetition.len()), |axes| (axes, 1));
        for copy in 0..copies {
            self.check_memory()?;
            let origin = point(sum(at, repetition.offset(copy)));
            let origin = origin.ok_or_else(|| values.refuse("a placement reaches past 32 bits"))?;
            let first = Transform::new(mirrored, magnification, degrees, origin);
            self.intake
                .elements
                .references
                .push(Reference { cell, first, axes });
        }
        Ok(())
    }

    pub(super) fn draw(&mut self, figure: &Figure, values: &Values) -> Result<(), ReadError> {
        let cell = self.current(values)?;
        let [Ok(number), Ok(datatype)] = figure.layer.map(u16::try_from) else {
            self.flaws.high_layer.get_or_insert(cell);
            return Ok(());
        };
        let layer = Layer::new(number, datatype);
        if !self.intake.admits(layer) {
            return Ok(());
        }
        let repetition = figure.repetition.as_deref().unwrap_or(&Repetition::ONCE);
        let axes = repetition.axes().filter(|_| repetition.len() > FEW_COPIES);
        let before = self.intake.elements.shapes.len();
        for copy in 0..axes.map_or(repetition.len(), |_| 1) {
            self.check_memory()?;
            if self
                .add_shape(
                    layer,
                    &figure.outline,
                    sum(figure.at, repetition.offset(copy)),
                )
                .is_none()
            {
                return self.flaws.fault(
                    cell,
                    Some(layer),
                    values.refuse("a shape reaches past 32 bits"),
                );
            }
            if self.intake.elements.shapes.len() == before {
                return Ok(());
            }
        }
        if let Some(axes) = axes {
            let part = CellId(self.mentions.len());
            self.mentions.push(Mention::Part(cell, 0));
            self.parts
                .extend(self.intake.elements.shapes.pop().map(|shape| (part, shape)));
            self.intake.elements.references.push(Reference {
                cell: part,
                first: Transform::IDENTITY,
                axes,
            });
        }
        Ok(())
    }

    fn add_shape(&mut self, layer: Layer, outline: &Outline, at: Delta) -> Option<()> {
        self.vertices.clear();
        outline.vertices(at, |vertex| point(vertex).map(|it| self.vertices.push(it)))?;
        if let Outline::Path(_, pen) = outline {
            self.outline.clear();
            path::outline(&self.vertices, pen, &mut self.outline)?;
            std::mem::swap(&mut self.vertices, &mut self.outline);
        }
        self.intake.elements.add_polygon(layer, &self.vertices);
        Some(())
    }

    pub(super) fn into_library(mut self, unit: Unit) -> Result<Library, ReadError> {
        self.end_cell();
        let mut hierarchy = Hierarchy::default();
        let mut ids: Vec<CellId> = Vec::new();
        for mention in &self.mentions {
            let id = match mention {
                Mention::Named(Name::Text(name), _) => hierarchy.mention(name),
                Mention::Named(Name::Number(number), offset) => {
                    let name = self.names.get(number);
                    hierarchy.mention(name.ok_or_else(|| {
                        malformed(*offset, format_args!("cell number {number} has no name"))
                    })?)
                }
                &Mention::Part(parent, shape) => {
                    let part = hierarchy.part_of(Some(ids[parent.0]));
                    hierarchy.cell(part).shapes = shape..shape + 1;
                    part
                }
            };
            ids.push(id);
        }
        self.flaws.rename(|cell| ids[cell.0]);
        hierarchy.flaws = self.flaws;
        for Definition {
            cell,
            offset,
            shapes,
            references,
        } in self.definitions
        {
            let name = hierarchy.cell(ids[cell.0]).name.clone();
            let cell = hierarchy
                .define(&name, offset)
                .map(|it| hierarchy.cell(it))?;
            (cell.shapes, cell.references) = (shapes, references);
        }
        (self.intake.elements.references.iter_mut()).for_each(|it| it.cell = ids[it.cell.0]);
        hierarchy.into_library(unit, self.intake)
    }
}

fn point([x, y]: Delta) -> Option<Point> {
    Some(Point::new(x.try_into().ok()?, y.try_into().ok()?))
}
