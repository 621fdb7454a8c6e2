//! A list of keywords in one buffer.

use std::fmt;
use std::ops::{Index, Range};

use super::{KeywordError, KeywordLimits, KeywordSetBuilder};
use crate::table::{MemoryBudget, NoMemory, Table, TableReader, TableWriter};

crate::ids::id! {
    /// A keyword's position in its set, as [`Match::keyword`](super::Match::keyword) gives it.
    KeywordId
}

impl From<KeywordId> for u32 {
    #[inline]
    fn from(id: KeywordId) -> Self {
        id.0
    }
}

/// A list of non-empty byte strings, in the order given and with repeats kept.
///
/// It takes the keywords' bytes and four more for each. Clones share that memory.
///
/// ```
/// use fca_core::keyword::KeywordSet;
///
/// let keywords = KeywordSet::new(["he", "she", "hers"])?;
/// assert_eq!(keywords.get(1), Some(&b"she"[..]));
/// assert_eq!((keywords.len(), keywords.min_len(), keywords.max_len()), (3, 2, 4));
/// # Ok::<(), fca_core::keyword::KeywordError>(())
/// ```
#[derive(Clone)]
pub struct KeywordSet {
    bytes: Table<u8>,
    /// Keyword `i` is `bytes[bounds[i]..bounds[i + 1]]`.
    bounds: Table<u32>,
    min_len: usize,
    max_len: usize,
}

impl KeywordSet {
    /// Copies the keywords, under the default limits.
    ///
    /// # Errors
    ///
    /// A keyword is empty, or the list is past a limit or does not fit in memory.
    pub fn new(keywords: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<Self, KeywordError> {
        Self::with_limits(keywords, KeywordLimits::default())
    }

    /// Copies the keywords, and stops at the first that is empty or passes a limit.
    ///
    /// # Errors
    ///
    /// A keyword is empty, or the list is past a limit or does not fit in memory.
    pub fn with_limits(
        keywords: impl IntoIterator<Item: AsRef<[u8]>>,
        limits: KeywordLimits,
    ) -> Result<Self, KeywordError> {
        let mut builder = KeywordSetBuilder::new(limits);
        (keywords.into_iter()).try_for_each(|keyword| builder.push(keyword.as_ref()))?;
        Ok(builder.finish())
    }

    pub(super) fn from_tables(bytes: Table<u8>, bounds: Table<u32>) -> Self {
        let lengths = || bounds.windows(2).map(|pair| pair[1] - pair[0]);
        Self {
            min_len: lengths().min().unwrap_or(0) as usize,
            max_len: lengths().max().unwrap_or(0) as usize,
            bytes,
            bounds,
        }
    }

    /// The number of keywords.
    #[inline]
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Whether there are no keywords.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The keyword at this position.
    #[inline]
    pub fn get(&self, position: usize) -> Option<&[u8]> {
        (position < self.len()).then(|| &self[KeywordId(position as u32)])
    }

    /// The keywords in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u8]> + Clone {
        self.ids().map(|id| &self[id])
    }

    /// The keywords' positions in order.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = KeywordId> + Clone + use<> {
        (0..self.len() as u32).map(KeywordId)
    }

    /// The length of the shortest keyword, or 0 if there is none.
    #[inline]
    pub fn min_len(&self) -> usize {
        self.min_len
    }

    /// The length of the longest keyword, or 0 if there is none.
    #[inline]
    pub fn max_len(&self) -> usize {
        self.max_len
    }

    /// The bytes of memory that the set holds.
    pub fn memory_usage(&self) -> usize {
        self.bytes.memory_usage() + self.bounds.memory_usage()
    }
}

// How the set is laid out, for the engines and for saved indexes, whose format fixes these two
// tables. No part of the stable API.
#[doc(hidden)]
impl KeywordSet {
    /// All the keywords, one after another.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Where a keyword lies in [`as_bytes`](Self::as_bytes).
    ///
    /// # Panics
    ///
    /// The set has no such keyword.
    #[inline]
    pub fn span(&self, id: KeywordId) -> Range<usize> {
        self.bounds[id.index()] as usize..self.bounds[id.index() + 1] as usize
    }

    /// A set with the same lengths, whose bytes `rewrite` makes from this one's.
    pub fn rewritten(
        &self,
        budget: &mut MemoryBudget,
        rewrite: impl FnOnce(&mut [u8]),
    ) -> Result<Self, NoMemory> {
        let mut bytes = budget.table(self.bytes.len())?;
        bytes.copy_from_slice(&self.bytes);
        rewrite(&mut bytes);
        budget.take(self.bounds.memory_usage())?;
        Ok(Self {
            bytes: bytes.freeze(),
            ..self.clone()
        })
    }

    /// A set made from one that was accepted, and so under no limit but memory.
    pub fn derived(
        keywords: impl Iterator<Item: AsRef<[u8]>>,
        budget: &mut MemoryBudget,
    ) -> Result<Self, NoMemory> {
        let limits = KeywordLimits::default().max_keywords(usize::MAX);
        let limits = limits.max_bytes(usize::MAX).max_memory(budget.left());
        let set = Self::with_limits(keywords, limits).map_err(|error| match error {
            KeywordError::OverBudget { .. } => NoMemory::OverBudget,
            _ => NoMemory::Refused,
        })?;
        budget.take(set.memory_usage()).map(|()| set)
    }

    pub fn write_tables<'a>(&'a self, tables: &mut TableWriter<'a>) {
        tables.numbers(&*self.bounds);
        tables.table(&self.bytes);
    }

    pub fn read_tables(tables: &mut TableReader) -> Option<Self> {
        let (bounds, bytes) = (tables.numbers()?, tables.table::<u8>()?);
        let rising = bounds
            .windows(2)
            .fold(true, |all, pair| all & (pair[0] < pair[1]));
        let spanning = *bounds.first()? == 0 && *bounds.last()? as usize == bytes.len();
        (rising && spanning).then(|| Self::from_tables(bytes, bounds))
    }
}

impl Index<KeywordId> for KeywordSet {
    type Output = [u8];

    #[inline]
    fn index(&self, id: KeywordId) -> &[u8] {
        &self.bytes[self.span(id)]
    }
}

impl fmt::Debug for KeywordSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("KeywordSet")
            .field("len", &self.len())
            .field("min_len", &self.min_len)
            .field("max_len", &self.max_len)
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_order_repeats_and_any_bytes() {
        let list: [&[u8]; 4] = [b"b", b"\0\xff", b"b", b"abc"];
        let set = KeywordSet::new(list).unwrap();
        assert_eq!(set.iter().collect::<Vec<_>>(), list);
        assert_eq!(set.get(4), None);
        assert_eq!(set.memory_usage(), 7 + 5 * 4);
    }

    #[test]
    fn an_empty_list_is_a_set_but_an_empty_keyword_is_not() {
        assert!(KeywordSet::new([""; 0]).unwrap().is_empty());
        let error = KeywordSet::new(["a", "b", ""]).unwrap_err();
        assert_eq!(error, KeywordError::Empty { position: 2 });
    }

    #[test]
    fn limits_are_inclusive_and_stop_an_endless_list() {
        let endless = || std::iter::repeat("abc");
        let few = KeywordLimits::default().max_keywords(3);
        let small = KeywordLimits::default().max_bytes(9);
        for (limits, error) in [
            (few, KeywordError::TooMany { limit: 3 }),
            (small, KeywordError::TooLarge { limit: 9 }),
        ] {
            assert!(KeywordSet::with_limits(endless().take(3), limits).is_ok());
            assert_eq!(
                KeywordSet::with_limits(endless(), limits).err(),
                Some(error)
            );
        }
    }
}
