//! Numbers the names of a format that refers to objects and attributes by name.

use hashbrown::HashMap;

#[derive(Default)]
pub(super) struct NameTable {
    positions: HashMap<String, usize>,
}

impl NameTable {
    /// The name's position, which is the next if it is new.
    pub(super) fn add(&mut self, name: &str) -> usize {
        let next = self.positions.len();
        *self.positions.entry_ref(name).or_insert(next)
    }

    pub(super) fn get(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }

    /// In the order of their positions.
    pub(super) fn into_names(self) -> Vec<String> {
        let mut names = vec![String::new(); self.positions.len()];
        (self.positions.into_iter()).for_each(|(name, position)| names[position] = name);
        names
    }
}
