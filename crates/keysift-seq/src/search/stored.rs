//! Between a searcher for bases and what an index holds of it.

use keysift::{Engine, SavedSequences};

use super::{Options, Origins, SequenceSearcher, check_options, pieces};
use crate::{List, SequenceError};

/// What the index was built for.
impl From<&SavedSequences> for Options {
    fn from(saved: &SavedSequences) -> Self {
        Self {
            k: saved.k.map(|k| k as usize),
            mismatches: saved.mismatches as usize,
            both_strands: saved.both_strands,
        }
    }
}

/// The sequences of the index, with their names.
impl From<&SavedSequences> for List {
    fn from(saved: &SavedSequences) -> Self {
        Self {
            sequences: saved.sequences.clone(),
            tags: saved.tags.clone(),
        }
    }
}

impl SequenceSearcher {
    /// What [`keysift::Saved`] writes as an index.
    pub fn to_saved(&self) -> SavedSequences {
        SavedSequences {
            sequences: self.list.sequences.clone(),
            tags: self.list.tags.clone(),
            k: self.options.k.map(|k| k as u32),
            mismatches: self.options.mismatches as u32,
            both_strands: self.options.both_strands,
            pieces: Some(self.pieces.clone()),
        }
    }

    /// The searcher that an index holds, within a memory budget. Its tables are built again if
    /// this release cannot use the stored ones.
    pub fn from_saved(saved: SavedSequences, max_memory: usize) -> Result<Self, SequenceError> {
        let (list, options) = (List::from(&saved), Options::from(&saved));
        check_options(options)?;
        let count = list.sequences.len() << usize::from(options.both_strands);
        let Some(stored) = saved.pieces.filter(|it| it.targets().len() == count) else {
            return Self::new(list, options, Engine::default(), max_memory);
        };
        Ok(Self {
            pieces: pieces::within(stored, list.sequences.memory_usage(), max_memory)?,
            origins: Origins::new(list.sequences.len()),
            alphabet: crate::codes::Alphabet::Bases,
            list,
            options,
            max_memory,
        })
    }
}
