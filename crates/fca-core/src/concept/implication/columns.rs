//! Sets of objects as bits, of which only the words that are not zero are kept.

use crate::concept::AttributeId;
use crate::concept::incidence::Incidence;
use crate::lists::Lists;

/// Sixty-four objects.
#[derive(Clone, Copy)]
pub(super) struct Word {
    at: u32,
    bits: u64,
}

/// The extents of some attributes, which go by their positions among those.
///
/// The objects are sorted by their rows, so that those of a concept share few words.
pub(super) struct Columns {
    columns: Vec<Column>,
    /// Each object's attributes, in the order of the bits.
    rows: Lists<u32>,
}

enum Column {
    Dense(Vec<u64>),
    /// Where all the zeros would take far more memory than the crosses.
    Sparse(Vec<Word>),
}

impl Columns {
    pub(super) fn new(incidence: &Incidence, attributes: &[AttributeId]) -> Self {
        let objects = incidence.rows.len();
        let crosses = (0..).zip(attributes).flat_map(|(position, &attribute)| {
            (incidence.columns.of(attribute).iter()).map(move |it| (it.index(), position))
        });
        let unsorted = Lists::<u32>::grouped(objects, crosses);
        let mut order = Vec::from_iter(0..objects);
        order.sort_unstable_by_key(|&object| &unsorted[object]);
        let mut rows = Lists::new();
        let mut words = vec![Vec::<Word>::new(); attributes.len()];
        for (bit, object) in order.into_iter().enumerate() {
            let (at, bits) = ((bit / 64) as u32, 1 << (bit % 64));
            for &attribute in &*rows.push(unsorted[object].iter().copied()) {
                match words[attribute as usize].last_mut() {
                    Some(last) if last.at == at => last.bits |= bits,
                    _ => words[attribute as usize].push(Word { at, bits }),
                }
            }
        }
        let column = |(words, &attribute): (Vec<Word>, _)| {
            if incidence.columns.of(attribute).len() * 256 < objects {
                return Column::Sparse(words);
            }
            let mut all = vec![0; objects.div_ceil(64)];
            words.iter().for_each(|it| all[it.at as usize] = it.bits);
            Column::Dense(all)
        };
        let columns = words.into_iter().zip(attributes).map(column).collect();
        Self { columns, rows }
    }

    pub(super) fn all_objects(&self) -> Vec<Word> {
        let word = |first: usize| Word {
            at: (first / 64) as u32,
            bits: u64::MAX >> 64usize.saturating_sub(self.rows.len() - first),
        };
        (0..self.rows.len()).step_by(64).map(word).collect()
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
        common.iter().map(|it| it.bits.count_ones()).sum()
    }

    /// Whether all objects of the extent have the attribute.
    #[inline]
    pub(super) fn covers(&self, attribute: usize, extent: &[Word]) -> bool {
        match &self.columns[attribute] {
            Column::Dense(all) => extent.iter().all(|it| it.bits & !all[it.at as usize] == 0),
            Column::Sparse(words) => extent.iter().all(|it| it.bits & !find(words, it.at) == 0),
        }
    }

    /// The attributes of each object of the extent, in order.
    pub(super) fn rows_of(&self, extent: &[Word]) -> impl Iterator<Item = &[u32]> {
        extent.iter().flat_map(move |&Word { at, bits }| {
            let rest =
                std::iter::successors(Some(bits), |it| Some(it & (it - 1)).filter(|&it| it != 0));
            rest.map(move |it| &self.rows[at as usize * 64 + it.trailing_zeros() as usize])
        })
    }

    /// The mean number of attributes that an object has, rounded up.
    pub(super) fn row_len(&self) -> usize {
        self.rows.total().div_ceil(self.rows.len().max(1))
    }

    /// The number of objects that have all these attributes.
    pub(super) fn support(&self, attributes: impl Iterator<Item = usize>) -> u32 {
        let (mut extent, mut common) = (self.all_objects(), Vec::new());
        let mut support = self.rows.len() as u32;
        for attribute in attributes {
            support = self.intersect(&extent, attribute, &mut common);
            std::mem::swap(&mut extent, &mut common);
        }
        support
    }
}

fn find(words: &[Word], at: u32) -> u64 {
    let found = words.binary_search_by_key(&at, |it| it.at);
    found.map_or(0, |position| words[position].bits)
}
