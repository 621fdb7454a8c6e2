//! A list as the host boundary reads it: addresses and ranges on one side, and names on the other.

use fca_core::keyword::KeywordSet;
use fca_core::table::{MemoryBudget, NoMemory, Table, TableReader, TableWriter};

use crate::address::{AddressRange, Ranges, RangesBuilder};

/// Names the layout of the stored tables, and the rules that sorted the keywords into them.
const LAYOUT: u32 = u32::from_ne_bytes(*b"hst2");

/// Up to one keyword in so many may be an address and stay among the names, where its occurrences
/// are passed over. Taking those out would copy the list.
const FEW: usize = 16;

/// Gives keywords with ASCII letters in lower case, or `None` if that changes nothing.
pub(crate) type Lower = fn(&KeywordSet, &mut MemoryBudget) -> Result<Option<KeywordSet>, NoMemory>;

pub(crate) struct HostList {
    /// All of them, as the text view shows them.
    pub(super) keywords: KeywordSet,
    /// The keywords in lower case, without the addresses unless those are [few](FEW). It is `None` if
    /// that changes nothing.
    names: Option<KeywordSet>,
    /// Each name's position among the keywords. It is empty if none was taken out.
    positions: Table<u32>,
    pub(super) ranges: Ranges,
}

impl HostList {
    /// A malformed range counts as a name.
    pub(crate) fn new(
        keywords: KeywordSet,
        lower: Lower,
        budget: &mut MemoryBudget,
    ) -> Result<Self, NoMemory> {
        let mut ranges = RangesBuilder::default();
        let mut positions = budget.with_capacity(keywords.len())?;
        for (position, keyword) in (0..).zip(keywords.iter()) {
            match AddressRange::of_keyword(keyword) {
                Ok(range) => ranges.add(range, position, budget)?,
                Err(_) => positions.push(position),
            }
        }
        let is_split = FEW * (keywords.len() - positions.len()) > keywords.len();
        positions.truncate(if is_split { keywords.len() } else { 0 });
        positions.shrink_to_fit();
        let others = positions.iter().filter_map(|&it| keywords.get(it as usize));
        let others = (is_split.then(|| KeywordSet::derived(others, budget))).transpose()?;
        let lowered = lower(others.as_ref().unwrap_or(&keywords), budget)?;
        Ok(Self {
            names: lowered.or(others),
            keywords,
            positions: positions.into(),
            ranges: ranges.build(budget)?,
        })
    }

    /// What is left for another strategy to find.
    pub(crate) fn names(&self) -> &KeywordSet {
        self.names.as_ref().unwrap_or(&self.keywords)
    }

    /// Whether any keyword is an address or a range.
    pub(crate) fn has_addresses(&self) -> bool {
        !self.ranges.is_empty()
    }

    /// A name's position among the keywords.
    #[inline(always)]
    pub(super) fn position(&self, name: usize) -> usize {
        self.positions.get(name).map_or(name, |&it| it as usize)
    }

    /// Without the [names](Self::names), which their strategy counts.
    pub(crate) fn memory_usage(&self) -> usize {
        (self.names.as_ref()).map_or(0, |_| self.keywords.memory_usage())
            + self.positions.memory_usage()
            + self.ranges.memory_usage()
    }

    pub(crate) fn write_tables<'a>(&'a self, tables: &mut TableWriter<'a>) {
        tables.numbers(vec![LAYOUT, self.names.is_some().into()]);
        if let Some(names) = &self.names {
            names.write_tables(tables);
        }
        tables.numbers(&*self.positions);
        self.ranges.write_tables(tables);
    }

    /// `None` if the next tables are no such list's, as in an index from before these rules.
    pub(crate) fn read_tables(keywords: KeywordSet, tables: &mut TableReader) -> Option<Self> {
        let names = match tables.numbers()?[..] {
            [LAYOUT, 0] => None,
            [LAYOUT, 1] => Some(KeywordSet::read_tables(tables)?),
            _ => return None,
        };
        let list = Self {
            positions: tables.numbers()?,
            ranges: Ranges::read_tables(tables, keywords.len())?,
            keywords,
            names,
        };
        let is_sound = |name| list.position(name) < list.keywords.len();
        (0..list.names().len()).all(is_sound).then_some(list)
    }
}
