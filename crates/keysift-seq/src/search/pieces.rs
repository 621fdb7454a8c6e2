//! The distinct pieces in a searcher, and the places in the sequences where each one lies.

use fca_core::table::{MemoryBudget, NoMemory};
use keysift::{
    Engine, Error, KeywordError, KeywordLimits, KeywordSet, PieceTable, Place, Searcher,
};

/// A longer piece is no rarer to speak of.
pub(super) const MAX_LEN: usize = 32;

/// The most that a fallback automaton may take. One for a genome's pieces would need gigabytes,
/// and be no faster than the filter.
const FALLBACK_BYTES: usize = 128 << 20;

/// Places that have been sorted by their pieces.
pub(super) struct Groups {
    pieces: KeywordSet,
    bounds: Vec<u32>,
    places: Vec<Place>,
}

impl Groups {
    /// A key stands for a piece, which `spell` gives with its length. `thin` may drop places of one
    /// piece: it moves the others to the front, and says how many they are.
    pub(super) fn new<K: Ord + Copy>(
        mut entries: Vec<(K, Place)>,
        spell: impl Fn(K) -> ([u8; MAX_LEN], usize),
        thin: impl Fn(&mut [(K, Place)]) -> usize,
        mut budget: MemoryBudget,
    ) -> Result<Self, NoMemory> {
        u32::try_from(entries.len()).map_err(|_| NoMemory::Refused)?;
        entries.sort_unstable_by_key(|&(key, _)| key);
        let distinct = entries.chunk_by(|a, b| a.0 == b.0).count();
        let mut bounds = budget.with_capacity(distinct + 1)?;
        let mut places = budget.with_capacity(entries.len())?;
        bounds.push(0);
        let pieces = entries.chunk_by_mut(|a, b| a.0 == b.0).map(|group| {
            let kept = thin(group);
            places.extend(group[..kept].iter().map(|&(_, place)| place));
            bounds.push(places.len() as u32);
            let (bytes, len) = spell(group[0].0);
            smallvec::SmallVec::from_buf_and_len(bytes, len)
        });
        let limits = KeywordLimits::default().max_keywords(usize::MAX);
        let limits = limits.max_bytes(usize::MAX).max_memory(budget.left());
        let pieces = KeywordSet::with_limits(pieces, limits).map_err(|error| match error {
            KeywordError::OverBudget { .. } => NoMemory::OverBudget,
            _ => NoMemory::Refused,
        })?;
        Ok(Self {
            pieces,
            bounds,
            places,
        })
    }

    /// Builds the searcher for the pieces. The budget is what the targets have left.
    pub(super) fn into_table(
        self,
        targets: KeywordSet,
        engine: Engine,
        budget: MemoryBudget,
    ) -> Result<PieceTable, Error> {
        let own = size_of_val(&self.bounds[..]) + size_of_val(&self.places[..]);
        let left = budget.left().saturating_sub(own);
        let limits = KeywordLimits::default().max_keywords(usize::MAX);
        let mut builder = Searcher::builder();
        (builder.engine(engine)).limits(limits.max_bytes(usize::MAX).max_memory(left));
        let searcher = capped(&builder.build_from_set(self.pieces)?, left)?;
        Ok(PieceTable::new(targets, searcher, self.bounds, self.places))
    }
}

/// A stored table under a budget of `limit` bytes, of which some are `taken` already.
pub(super) fn within(
    table: PieceTable,
    taken: usize,
    limit: usize,
) -> Result<PieceTable, KeywordError> {
    let left = limit.checked_sub(taken + table.memory_usage() - table.searcher().memory_usage());
    let searcher = left.and_then(|left| capped(table.searcher(), left).ok());
    Ok(table.with_searcher(searcher.ok_or(KeywordError::of_tables(
        NoMemory::OverBudget,
        0,
        limit,
    ))?))
}

fn capped(searcher: &Searcher, bytes: usize) -> Result<Searcher, Error> {
    searcher.with_max_memory(bytes.min(searcher.memory_usage() + FALLBACK_BYTES))
}
