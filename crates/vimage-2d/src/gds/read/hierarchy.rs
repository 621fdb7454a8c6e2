//! Resolves the names of cells and checks the references between them.

use hashbrown::HashMap;

use super::intake::{CELL_BYTES, Intake};
use crate::Unit;
use crate::gds::flaw::Flaws;
use crate::gds::library::{Cell, CellId, Elements};
use crate::gds::{Library, ReadError};

/// The cells named so far. A reference may come before its cell's definition.
#[derive(Default)]
pub(super) struct Hierarchy {
    ids: HashMap<Box<str>, CellId>,
    cells: Vec<Cell>,
    defined: Vec<bool>,
    name_bytes: usize,
    pub(super) flaws: Flaws,
}

impl Hierarchy {
    pub(super) fn new(flaws: Flaws) -> Self {
        Self {
            flaws,
            ..Self::default()
        }
    }

    /// About how much memory the cells and their flaws take, without their elements.
    pub(super) fn bytes(&self) -> usize {
        self.cells.len() * CELL_BYTES + self.name_bytes + self.flaws.bytes
    }

    /// A cell that the file does not name. Messages call it by the cell that it is part of.
    pub(super) fn part_of(&mut self, parent: Option<CellId>) -> CellId {
        let name = parent
            .map(|it| self.cells[it.0].name.clone())
            .unwrap_or_default();
        self.cells.push(Cell {
            name,
            shapes: 0..0,
            references: 0..0,
        });
        self.defined.push(true);
        CellId(self.cells.len() - 1)
    }

    pub(super) fn mention(&mut self, name: &str) -> CellId {
        *self.ids.entry_ref(name).or_insert_with(|| {
            self.name_bytes += 2 * name.len();
            self.cells.push(Cell {
                name: name.into(),
                shapes: 0..0,
                references: 0..0,
            });
            self.defined.push(false);
            CellId(self.cells.len() - 1)
        })
    }

    pub(super) fn define(&mut self, name: &str, offset: u64) -> Result<CellId, ReadError> {
        let cell = self.mention(name);
        if std::mem::replace(&mut self.defined[cell.0], true) {
            self.flaws.fault(
                cell,
                None,
                ReadError::DuplicateCell {
                    cell: name.into(),
                    offset,
                },
            )?;
        }
        Ok(cell)
    }

    pub(super) fn cell(&mut self, cell: CellId) -> &mut Cell {
        &mut self.cells[cell.0]
    }

    pub(super) fn into_library(
        mut self,
        unit: Unit,
        mut intake: Intake,
    ) -> Result<Library, ReadError> {
        let mut is_top = self.defined.clone();
        for reference in &intake.elements.references {
            is_top[reference.cell.0] = false;
        }
        let mut tops: Vec<CellId> = (0..is_top.len())
            .filter(|&cell| is_top[cell])
            .map(CellId)
            .collect();
        tops.sort_unstable_by_key(|cell| &self.cells[cell.0].name);
        let nothing = self.part_of(None);
        let (bottom_up, faults) = self.bottom_up(&intake.elements);
        let mut is_faulty = vec![false; self.cells.len()];
        for (parent, reference) in faults {
            let cell = std::mem::replace(&mut intake.elements.references[reference].cell, nothing);
            // One fault of a cell is kept, and a message for each would take long.
            if !std::mem::replace(&mut is_faulty[parent.0], true) {
                let error = self.bad_reference(parent, cell);
                if tops.is_empty() {
                    return Err(error);
                }
                self.flaws.fault(parent, None, error)?;
                intake.check(self.bytes())?;
            }
        }
        let mut elements = intake.elements;
        elements.shapes.shrink_to_fit();
        elements.points.shrink_to_fit();
        elements.references.shrink_to_fit();
        Ok(Library {
            unit,
            cells: self.cells,
            elements,
            bottom_up,
            tops,
            flaws: self.flaws,
            drawn: intake.drawn.into_iter().collect(),
        })
    }

    fn bad_reference(&self, parent: CellId, cell: CellId) -> ReadError {
        let is_defined = self.defined[cell.0];
        let [parent, cell] = [parent, cell].map(|it| self.cells[it.0].name.to_string());
        match is_defined {
            true => ReadError::Cycle { cell, parent },
            false => ReadError::MissingCell { cell, parent },
        }
    }

    /// A depth-first search with its own stack, since a hierarchy may be as deep as the file is long.
    /// It also gives the references that lead nowhere or back, each after its cell.
    fn bottom_up(&self, elements: &Elements) -> (Vec<CellId>, Vec<(CellId, usize)>) {
        #[derive(Clone, Copy, PartialEq)]
        enum Mark {
            Unseen,
            Open,
            Done,
        }
        let enter = |cell: CellId| (cell, self.cells[cell.0].references.clone());
        let mut faults = Vec::new();
        let mut marks = vec![Mark::Unseen; self.cells.len()];
        let (mut order, mut stack) = (Vec::with_capacity(marks.len()), Vec::new());
        for root in 0..marks.len() {
            if marks[root] == Mark::Unseen {
                marks[root] = Mark::Open;
                stack.push(enter(CellId(root)));
            }
            while let Some((parent, references)) = stack.last_mut() {
                let (parent, Some(reference)) = (*parent, references.next()) else {
                    marks[parent.0] = Mark::Done;
                    order.push(*parent);
                    stack.pop();
                    continue;
                };
                let cell = elements.references[reference].cell;
                match marks[cell.0] {
                    _ if !self.defined[cell.0] => faults.push((parent, reference)),
                    Mark::Open => faults.push((parent, reference)),
                    Mark::Unseen => {
                        marks[cell.0] = Mark::Open;
                        stack.push(enter(cell));
                    }
                    Mark::Done => {}
                }
            }
        }
        (order, faults)
    }
}
