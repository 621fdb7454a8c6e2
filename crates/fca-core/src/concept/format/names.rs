//! Numbers the distinct names or values of a file, in the order in which they first occur.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::{Budget, ReadError};

/// What an entry takes besides its text, with what a [`Tally`] and a scale keep for it.
const ENTRY_BYTES: usize = 72;

#[derive(Default)]
pub(super) struct NameTable {
    /// The names, one after another.
    text: String,
    ends: Vec<usize>,
    /// Each position after its name's hash, so that growing the table need not read the names.
    positions: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
}

/// The table takes its tags from the high bits of a hash, and its slots from the low ones.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl NameTable {
    /// The name's position, which is the next if it is new.
    pub(super) fn add(&mut self, name: &str, budget: &Budget) -> Result<usize, ReadError> {
        let hash = self.hasher.hash_one(name) as u32;
        if let Some(position) = self.find(name, hash) {
            return Ok(position);
        }
        // The text grows by doubling.
        budget.spend(ENTRY_BYTES + 2 * name.len())?;
        let position = self.ends.len();
        self.text.push_str(name);
        self.ends.push(self.text.len());
        (self.positions).insert_unique(widened(hash), (hash, position as u32), |it| widened(it.0));
        Ok(position)
    }

    pub(super) fn position(&self, name: &str) -> Option<usize> {
        self.find(name, self.hasher.hash_one(name) as u32)
    }

    /// The same for names that come again in the order in which they were added. `next` counts the
    /// distinct ones so far, and spares each a search of the table when it first comes.
    pub(super) fn position_in_turn(&self, name: &str, next: &mut usize) -> Option<usize> {
        match *next < self.ends.len() && self.get(*next) == name {
            true => Some(std::mem::replace(next, *next + 1)),
            false => self.position(name),
        }
    }

    fn find(&self, name: &str, hash: u32) -> Option<usize> {
        let is_it =
            |&(its_hash, at): &(u32, u32)| its_hash == hash && self.get(at as usize) == name;
        (self.positions.find(widened(hash), is_it)).map(|it| it.1 as usize)
    }

    pub(super) fn get(&self, position: usize) -> &str {
        &self.text[position.checked_sub(1).map_or(0, |it| self.ends[it])..self.ends[position]]
    }

    /// In the order of their positions.
    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.ends.len()).map(|position| self.get(position))
    }
}

/// The distinct values of a column or a list, with where and how often each occurs.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) texts: NameTable,
    /// The first line and the count of each.
    occurrences: Vec<(u64, usize)>,
}

#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    pub(super) text: &'a str,
    /// Where it first occurs.
    pub(super) line: u64,
    pub(super) count: usize,
}

impl Tally {
    /// Counts a value, and gives its position.
    pub(super) fn add(
        &mut self,
        text: &str,
        line: u64,
        budget: &Budget,
    ) -> Result<usize, ReadError> {
        let position = self.texts.add(text, budget)?;
        match self.occurrences.get_mut(position) {
            Some((_, count)) => *count += 1,
            None => self.occurrences.push((line, 1)),
        }
        Ok(position)
    }

    pub(super) fn len(&self) -> usize {
        self.occurrences.len()
    }

    pub(super) fn get(&self, position: usize) -> Value<'_> {
        let (text, (line, count)) = (self.texts.get(position), self.occurrences[position]);
        Value { text, line, count }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Value<'_>> + Clone {
        (0..self.len()).map(|position| self.get(position))
    }
}
