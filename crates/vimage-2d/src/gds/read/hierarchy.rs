//! Resolves the names of cells and checks the references between them.

use hashbrown::HashMap;

use crate::gds::library::{Cell, CellId, Elements};
use crate::gds::{Library, ReadError, Unit};

/// The cells named so far. A reference may come before its cell's definition.
#[derive(Default)]
pub(super) struct Hierarchy {
    ids: HashMap<Box<str>, CellId>,
    cells: Vec<Cell>,
    defined: Vec<bool>,
}

impl Hierarchy {
    pub(super) fn mention(&mut self, name: &str) -> CellId {
        *self.ids.entry_ref(name).or_insert_with(|| {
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
            return Err(ReadError::DuplicateCell {
                cell: name.into(),
                offset,
            });
        }
        Ok(cell)
    }

    pub(super) fn cell(&mut self, cell: CellId) -> &mut Cell {
        &mut self.cells[cell.0]
    }

    pub(super) fn into_library(self, unit: Unit, elements: Elements) -> Result<Library, ReadError> {
        let mut is_top = vec![true; self.cells.len()];
        for reference in &elements.references {
            is_top[reference.cell.0] = false;
        }
        let mut tops: Vec<CellId> = (0..is_top.len())
            .filter(|&cell| is_top[cell])
            .map(CellId)
            .collect();
        tops.sort_unstable_by_key(|cell| &self.cells[cell.0].name);
        let bottom_up = self.bottom_up(&elements)?;
        Ok(Library {
            unit,
            cells: self.cells,
            elements,
            bottom_up,
            tops,
        })
    }

    /// A depth-first search with its own stack, since a hierarchy may be as deep as the file is long.
    fn bottom_up(&self, elements: &Elements) -> Result<Vec<CellId>, ReadError> {
        #[derive(Clone, Copy, PartialEq)]
        enum Mark {
            Unseen,
            Open,
            Done,
        }
        let name = |cell: CellId| self.cells[cell.0].name.to_string();
        let enter = |cell: CellId| {
            (
                cell,
                elements.references[self.cells[cell.0].references.clone()].iter(),
            )
        };
        let mut marks = vec![Mark::Unseen; self.cells.len()];
        let (mut order, mut stack) = (Vec::with_capacity(marks.len()), Vec::new());
        for root in 0..marks.len() {
            if marks[root] == Mark::Unseen {
                marks[root] = Mark::Open;
                stack.push(enter(CellId(root)));
            }
            while let Some((parent, references)) = stack.last_mut() {
                let Some(cell) = references.next().map(|reference| reference.cell) else {
                    marks[parent.0] = Mark::Done;
                    order.push(*parent);
                    stack.pop();
                    continue;
                };
                if !self.defined[cell.0] {
                    return Err(ReadError::MissingCell {
                        cell: name(cell),
                        parent: name(*parent),
                    });
                }
                match marks[cell.0] {
                    Mark::Unseen => {
                        marks[cell.0] = Mark::Open;
                        stack.push(enter(cell));
                    }
                    Mark::Open => {
                        return Err(ReadError::Cycle {
                            cell: name(cell),
                            parent: name(*parent),
                        });
                    }
                    Mark::Done => {}
                }
            }
        }
        Ok(order)
    }
}
