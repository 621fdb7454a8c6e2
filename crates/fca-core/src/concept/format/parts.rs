//! What a reader has found, on its way to a context.

use super::budget::CROSS_BYTES;
use super::names::Tally;
use super::{Budget, Malformation, ReadError, ReadWarning, Spellings, cell, spelling};
use crate::concept::{Context, ContextError};

pub(super) struct Parts<'a> {
    pub(super) objects: Vec<String>,
    pub(super) attributes: Vec<String>,
    pub(super) crosses: Vec<(u32, u32)>,
    pub(super) warnings: Vec<ReadWarning>,
    pub(super) budget: &'a Budget,
}

impl<'a> Parts<'a> {
    pub(super) fn new(budget: &'a Budget) -> Self {
        Self {
            objects: Vec::new(),
            attributes: Vec::new(),
            crosses: Vec::new(),
            warnings: Vec::new(),
            budget,
        }
    }

    pub(super) fn add_object(&mut self, name: String) -> Result<(), ReadError> {
        self.budget.spend_on_name(name.len())?;
        self.objects.push(name);
        Ok(())
    }

    pub(super) fn add_numbered_object(&mut self) -> Result<(), ReadError> {
        self.add_object((self.objects.len() + 1).to_string())
    }

    pub(super) fn add_attribute(&mut self, name: String) -> Result<(), ReadError> {
        self.budget.spend_on_name(name.len())?;
        self.attributes.push(name);
        Ok(())
    }

    /// Positions past 2³² come with as many names, which [`Self::into_context`] refuses.
    #[inline]
    pub(super) fn cross(&mut self, object: usize, attribute: usize) -> Result<(), ReadError> {
        self.budget.spend(CROSS_BYTES)?;
        self.crosses.push((object as u32, attribute as u32));
        Ok(())
    }

    /// Adds a cross if the cell, which stands at this line, is one.
    pub(super) fn mark(
        &mut self,
        object: usize,
        attribute: usize,
        cell: &str,
        line: u64,
    ) -> Result<(), ReadError> {
        match cell::is_cross(cell) {
            Some(true) => self.cross(object, attribute),
            Some(false) => Ok(()),
            None => Err(Malformation::unknown_cell(cell, &self.attributes[attribute]).at(line)),
        }
    }

    /// Moves the crosses of each attribute to the position that is listed for it.
    pub(super) fn renumber_attributes(&mut self, positions: &[u32]) {
        for (_, attribute) in &mut self.crosses {
            *attribute = positions[*attribute as usize];
        }
    }

    /// Makes a list's items the attributes. The crosses so far go by the items' positions.
    pub(super) fn name_attributes(
        &mut self,
        items: &Tally,
        stated: Option<Spellings>,
    ) -> Result<(), ReadError> {
        let (positions, mut names) = spelling::of_list(items, stated, self.budget)?;
        self.renumber_attributes(&positions);
        names.try_for_each(|it| self.add_attribute(it))
    }

    /// The same for the objects.
    pub(super) fn name_objects(
        &mut self,
        items: &Tally,
        stated: Option<Spellings>,
    ) -> Result<(), ReadError> {
        let (positions, mut names) = spelling::of_list(items, stated, self.budget)?;
        (self.crosses.iter_mut()).for_each(|(object, _)| *object = positions[*object as usize]);
        names.try_for_each(|it| self.add_object(it))
    }

    /// For the formats that cannot say that a context is empty.
    pub(super) fn unless_empty(self, expected: &'static str) -> Result<Self, ReadError> {
        match self.objects.is_empty() {
            true => Err(Malformation::Truncated { expected }.at(1)),
            false => Ok(self),
        }
    }

    pub(super) fn into_context(mut self) -> Result<Context, ReadError> {
        self.crosses.shrink_to_fit();
        let crosses = self
            .crosses
            .into_iter()
            .map(|(g, m)| (g as usize, m as usize));
        Context::new(self.objects, self.attributes, crosses).map_err(|error| match error {
            ContextError::OutOfMemory => ReadError::Io(std::io::ErrorKind::OutOfMemory.into()),
            _ => ReadError::TooLarge,
        })
    }
}
