//! A context's different rows. A long table of few columns repeats its rows many times, and whatever
//! goes through the objects for each concept takes each row once, with a weight.

use hashbrown::HashMap;

use super::ids::{self, Id, ObjectId};
use super::incidence::Incidence;
use crate::table::{MemoryBudget, NoMemory};

pub(super) struct DistinctRows {
    /// The first object with each row, and how many have it.
    pub(super) rows: Vec<(ObjectId, u32)>,
    /// For each object, its row's position among those.
    pub(super) positions: Vec<u32>,
}

impl DistinctRows {
    pub(super) fn new(incidence: &Incidence) -> Result<Self, NoMemory> {
        let (objects, mut budget) = (incidence.rows.len(), MemoryBudget::UNLIMITED);
        let (mut rows, mut positions) = (Vec::new(), budget.with_capacity(objects)?);
        let mut seen = HashMap::new();
        for object in ids::first::<ObjectId>(objects) {
            seen.try_reserve(1).or(Err(NoMemory::Refused))?;
            let fresh = rows.len() as u32;
            let position = *seen.entry(incidence.rows.of(object)).or_insert(fresh);
            if position == fresh {
                budget.push(&mut rows, (object, 0))?;
            }
            rows[position as usize].1 += 1;
            positions.push(position);
        }
        Ok(Self { rows, positions })
    }

    /// The context with one object for each of these rows.
    pub(super) fn incidence(&self, whole: &Incidence) -> Result<Incidence, NoMemory> {
        let crosses = self.rows.iter().enumerate().flat_map(|(row, &(first, _))| {
            (whole.rows.of(first).iter()).map(move |&attribute| (ObjectId::at(row), attribute))
        });
        Incidence::from_sorted(self.rows.len(), whole.columns.len(), crosses)
    }
}
