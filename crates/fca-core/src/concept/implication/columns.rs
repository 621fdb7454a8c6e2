//! Sets of objects as bits, of which only the words that are not zero are kept.

use crate::concept::AttributeId;
use crate::concept::distinct::DistinctRows;
use crate::concept::error::ensure_room;
use crate::concept::incidence::Incidence;
use crate::lists::Lists;
use crate::table::{MemoryBudget, NoMemory};

/// About what the rows take while they are sorted, in bytes.
const ROOM_FOR_ROW: usize = 48;
const ROOM_FOR_CROSS: usize = 12;

/// Sixty-four rows.
#[derive(Clone, Copy)]
pub(super) struct Word {
    at: u32,
    bits: u64,
}

/// The extents of some attributes, which go by their positions among those.
///
/// A row that many objects have gets one bit for each binary digit of their number, in a word whose
/// bits all count for that power of two. The rows are sorted, so that those of a concept share few words.
pub(super) struct Columns {
    columns: Vec<Column>,
    /// Each bit's attributes.
    rows: Lists<u32>,
    /// The bits in use.
    all: Vec<Word>,
    /// For each word, the exponent of its power of two. It is empty if no row repeats.
    exponents: Vec<u8>,
    row_len: usize,
}

enum Column {
    Dense(Vec<u64>),
    /// Where all the zeros would take far more memory than the crosses.
    Sparse(Vec<Word>),
}

impl Columns {
    pub(super) fn new(incidence: &Incidence, attributes: &[AttributeId]) -> Result<Self, NoMemory> {
        let distinct = DistinctRows::new(incidence)?.rows;
        let mut positions = vec![None; incidence.columns.len()];
        (attributes.iter().zip(0..)).for_each(|(it, at)| positions[it.index()] = Some(at));
        let row = |first| (incidence.rows.of(first).iter()).filter_map(|it| positions[it.index()]);
        let size = |&(first, copies): &(_, u32)| {
            copies.count_ones() as usize * (ROOM_FOR_ROW + ROOM_FOR_CROSS * row(first).count())
        };
        ensure_room(distinct.iter().map(size).sum())?;

        let mut unsorted = Lists::<u32>::new();
        (distinct.iter()).for_each(|&(first, _)| unsorted.push(row(first)).sort_unstable());
        let mut order = Vec::from_iter(0..distinct.len());
        order.sort_unstable_by_key(|&at| &unsorted[at]);
        let (mut rows, mut all, mut exponents) = (Lists::new(), Vec::new(), Vec::new());
        for exponent in 0..u32::BITS as u8 {
            let has_digit = |&at: &usize| distinct[at].1 >> exponent & 1 == 1;
            for word in Vec::from_iter(order.iter().copied().filter(has_digit)).chunks(64) {
                for bit in 0..64 {
                    rows.push(
                        word.get(bit)
                            .into_iter()
                            .flat_map(|&at| &unsorted[at])
                            .copied(),
                    );
                }
                let (at, bits) = (all.len() as u32, u64::MAX >> (64 - word.len()));
                all.push(Word { at, bits });
                exponents.push(exponent);
            }
        }
        drop((unsorted, order));
        if exponents.last() == Some(&0) {
            exponents.clear();
        }
        let in_use: usize = distinct.iter().map(|it| it.1.count_ones() as usize).sum();
        Ok(Self {
            columns: columns_of(&rows, attributes.len())?,
            row_len: rows.total().div_ceil(in_use.max(1)),
            rows,
            all,
            exponents,
        })
    }

    pub(super) fn all_objects(&self) -> Vec<Word> {
        self.all.clone()
    }

    /// Makes `common` the objects of the extent that have the attribute, and counts them.
    #[inline]
    pub(super) fn intersect(
        &self,
        extent: &[Word],
        attribute: usize,
        common: &mut Vec<Word>,
    ) -> u32 {
        common.clear();
        match &self.columns[attribute] {
            Column::Dense(all) => {
                // Every word is written and only some are kept, since a branch would be a guess.
                common.extend_from_slice(extent);
                let mut kept = 0;
                for &Word { at, bits } in extent {
                    let bits = bits & all[at as usize];
                    common[kept] = Word { at, bits };
                    kept += usize::from(bits != 0);
                }
                common.truncate(kept);
            }
            Column::Sparse(words) => {
                let (few, many) = match words.len() < extent.len() {
                    true => (&words[..], extent),
                    false => (extent, &words[..]),
                };
                let both = few.iter().map(|&Word { at, bits }| Word {
                    at,
                    bits: bits & find(many, at),
                });
                common.extend(both.filter(|it| it.bits != 0));
            }
        }
        self.count(common)
    }

    #[inline]
    fn count(&self, extent: &[Word]) -> u32 {
        let weighted = |it: &Word| it.bits.count_ones() << self.exponents[it.at as usize];
        match self.exponents.is_empty() {
            true => extent.iter().map(|it| it.bits.count_ones()).sum(),
            false => extent.iter().map(weighted).sum(),
        }
    }

    /// Whether all objects of the extent have the attribute.
    #[inline]
    pub(super) fn covers(&self, attribute: usize, extent: &[Word]) -> bool {
        match &self.columns[attribute] {
            Column::Dense(all) => extent.iter().all(|it| it.bits & !all[it.at as usize] == 0),
            Column::Sparse(words) => extent.iter().all(|it| it.bits & !find(words, it.at) == 0),
        }
    }

    /// The extent's rows, each with its attributes in order and the objects that it counts for.
    pub(super) fn rows_of(&self, extent: &[Word]) -> impl Iterator<Item = (&[u32], u32)> {
        extent.iter().flat_map(move |&Word { at, bits }| {
            let weight = 1 << self.exponents.get(at as usize).unwrap_or(&0);
            let rest =
                std::iter::successors(Some(bits), |it| Some(it & (it - 1)).filter(|&it| it != 0));
            rest.map(move |it| {
                (
                    &self.rows[at as usize * 64 + it.trailing_zeros() as usize],
                    weight,
                )
            })
        })
    }

    /// The mean number of attributes that an object has, rounded up.
    pub(super) fn row_len(&self) -> usize {
        self.row_len
    }

    /// The number of objects that have all these attributes.
    pub(super) fn support(&self, attributes: impl Iterator<Item = usize>) -> u32 {
        let (mut extent, mut common) = (self.all_objects(), Vec::new());
        let mut support = None;
        for attribute in attributes {
            support = Some(self.intersect(&extent, attribute, &mut common));
            std::mem::swap(&mut extent, &mut common);
        }
        support.unwrap_or_else(|| self.count(&extent))
    }
}

fn columns_of(rows: &Lists<u32>, attributes: usize) -> Result<Vec<Column>, NoMemory> {
    let crosses = (rows.pairs()).map(|(bit, attribute)| (attribute as usize, bit as u32));
    let mut budget = MemoryBudget::UNLIMITED;
    let mut columns = budget.with_capacity(attributes)?;
    for holders in Lists::try_grouped(attributes, crosses)?.iter() {
        let words = holders.chunk_by(|a, b| a / 64 == b / 64).map(|same| Word {
            at: same[0] / 64,
            bits: same.iter().map(|bit| 1 << (bit % 64)).sum(),
        });
        if holders.len() * 256 < rows.len() {
            let mut kept = budget.with_capacity(words.clone().count())?;
            kept.extend(words);
            columns.push(Column::Sparse(kept));
        } else {
            let mut all = budget.filled(rows.len() / 64, 0)?;
            words.for_each(|it| all[it.at as usize] = it.bits);
            columns.push(Column::Dense(all));
        }
    }
    Ok(columns)
}

fn find(words: &[Word], at: u32) -> u64 {
    let found = words.binary_search_by_key(&at, |it| it.at);
    found.map_or(0, |position| words[position].bits)
}
