//! What a reader has found, on its way to a context.

use super::{Malformation, ReadError, ReadWarning, cell};
use crate::concept::Context;

#[derive(Default)]
pub(super) struct Parts {
    pub(super) objects: Vec<String>,
    pub(super) attributes: Vec<String>,
    pub(super) crosses: Vec<(u32, u32)>,
    pub(super) warnings: Vec<ReadWarning>,
}

impl Parts {
    /// Positions past 2³² come with as many names, which [`Self::into_context`] refuses.
    pub(super) fn cross(&mut self, object: usize, attribute: usize) {
        self.crosses.push((object as u32, attribute as u32));
    }

    /// Adds a cross if the cell is one.
    pub(super) fn mark(
        &mut self,
        object: usize,
        attribute: usize,
        cell: &str,
    ) -> Result<(), Malformation> {
        let unknown = || Malformation::unknown_cell(cell, &self.attributes[attribute]);
        if cell::is_cross(cell).ok_or_else(unknown)? {
            self.cross(object, attribute);
        }
        Ok(())
    }

    /// For the formats that cannot say that a context is empty.
    pub(super) fn unless_empty(self, expected: &'static str) -> Result<Self, ReadError> {
        match self.objects.is_empty() {
            true => Err(Malformation::Truncated { expected }.at(1)),
            false => Ok(self),
        }
    }

    pub(super) fn into_context(self) -> Result<Context, ReadError> {
        let crosses = self
            .crosses
            .into_iter()
            .map(|(g, m)| (g as usize, m as usize));
        Context::new(self.objects, self.attributes, crosses).or(Err(ReadError::TooLarge))
    }
}
