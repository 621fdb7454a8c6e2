//! The sequences to search for, with their names.

use keysift::{KeywordSet, Tags};
use keysift_io::escape;

use crate::SequenceError;
use crate::codes::{is_code, is_misspelt_bases};

/// A message shows so many bytes of a name or a sequence.
const SHOWN_BYTES: usize = 80;

/// Sequences as they were listed. A clone shares their memory.
#[derive(Clone)]
pub struct List {
    /// The sequences, which results refer to by their positions here.
    pub sequences: KeywordSet,
    /// Their tags, of which [`NAME`](Self::NAME) is the name, in any case.
    pub tags: Option<Tags>,
}

/// A list with no names.
impl From<KeywordSet> for List {
    fn from(sequences: KeywordSet) -> Self {
        let tags = None;
        Self { sequences, tags }
    }
}

impl List {
    /// The tag that holds a sequence's name.
    pub const NAME: &str = "name";

    /// The name of the sequence at a position, if it has one.
    pub fn name(&self, sequence: usize) -> Option<&[u8]> {
        let mut tags = self.tags.as_ref()?.first(sequence).tags();
        tags.find_map(|(tag, name)| {
            tag.eq_ignore_ascii_case(Self::NAME.as_bytes())
                .then_some(name)
        })
    }

    /// A sequence's name, or else the sequence.
    pub fn label(&self, sequence: usize) -> &[u8] {
        let name = self.name(sequence).filter(|it| !it.is_empty());
        name.or(self.sequences.get(sequence)).unwrap_or_default()
    }

    /// The start of a sequence's label, for a message.
    pub fn shown(&self, sequence: usize) -> String {
        match self.label(sequence).split_at_checked(SHOWN_BYTES) {
            Some((start, [_, ..])) => escape(start) + "…",
            _ => escape(self.label(sequence)),
        }
    }

    /// The positions of the sequences that have more than so many letters.
    pub fn longer_than(&self, len: usize) -> impl Iterator<Item = usize> {
        (self.sequences.iter().enumerate())
            .filter_map(move |(at, it)| (it.len() > len).then_some(at))
    }

    /// Refuses a sequence that is plainly meant as bases but holds something else too, such as `I`
    /// for inosine or hyphens between codons. Among nucleotides it would silently never be found.
    pub fn check_bases(&self) -> Result<(), SequenceError> {
        let wrong = self
            .sequences
            .iter()
            .enumerate()
            .find_map(|(at, sequence)| {
                let byte = *sequence.iter().find(|&&it| !is_code(it))?;
                is_misspelt_bases(sequence).then(|| (self.shown(at), byte))
            });
        wrong.map_or(Ok(()), |(name, byte)| {
            Err(SequenceError::NoCode { name, byte })
        })
    }
}
