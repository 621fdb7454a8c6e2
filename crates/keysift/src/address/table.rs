//! Which keywords' ranges hold an address.
//!
//! Two ranges in CIDR form either nest or lie apart. So in order of their first addresses, with the
//! wider first, the ranges that hold an address are the last one to begin by it and those round
//! that one. A look-up is a directory's bucket, a binary search in it, and a step for each prefix length at most.

use std::cmp::Reverse;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use std::ops::{ControlFlow, Range};

use bytemuck::Pod;
use fca_core::table::{MemoryBudget, NoMemory, Table, TableReader, TableWriter, prefetch};

use super::AddressRange;
use super::scan::Found;

/// The directory goes by no more leading bits than this.
const MOST_DIRECTORY_BITS: u32 = 20;

/// So many bits choose one in a 32-bit word.
const WORD_BITS: u32 = 5;

/// The keywords that are addresses or ranges.
pub(crate) struct Ranges {
    ipv4: Family<u32>,
    ipv6: Family<u128>,
}

#[derive(Default)]
pub(crate) struct RangesBuilder {
    ipv4: Vec<Listed<u32>>,
    ipv6: Vec<Listed<u128>>,
}

/// A first address, a prefix length and a keyword. Of equal ranges the first listed sorts last, so
/// that a look-up meets it first.
type Listed<A> = (A, u8, Reverse<u32>);

impl RangesBuilder {
    pub(crate) fn add(
        &mut self,
        range: AddressRange,
        keyword: u32,
        budget: &mut MemoryBudget,
    ) -> Result<(), NoMemory> {
        let (len, keyword) = (range.prefix_len(), Reverse(keyword));
        match range.network() {
            IpAddr::V4(first) => budget.push(&mut self.ipv4, (first.to_bits(), len, keyword)),
            IpAddr::V6(first) => budget.push(&mut self.ipv6, (first.to_bits(), len, keyword)),
        }
    }

    pub(crate) fn build(self, budget: &mut MemoryBudget) -> Result<Ranges, NoMemory> {
        Ok(Ranges {
            ipv4: Family::new(self.ipv4, budget)?,
            ipv6: Family::new(self.ipv6, budget)?,
        })
    }
}

impl Ranges {
    pub(crate) fn is_empty(&self) -> bool {
        self.ipv4.firsts.is_empty() && !self.has_ipv6()
    }

    pub(crate) fn has_ipv6(&self) -> bool {
        !self.ipv6.firsts.is_empty()
    }

    /// Starts to fetch what a look-up of this address reads first.
    #[inline(always)]
    pub(crate) fn prefetch(&self, address: &Found) {
        if let Some(address) = address.ipv4 {
            prefetch(&self.ipv4.occupied, self.ipv4.bit(address.to_bits()) / 32);
        }
    }

    /// Drops most of the addresses that no range holds, and fetches what the others' look-ups read.
    ///
    /// Each step of a look-up misses the cache, and needs the step before. Taking each step for all
    /// the addresses in turn lets those misses overlap.
    pub(crate) fn prepare(&self, addresses: &mut Vec<Found>) {
        let ipv4 = |it: &Found| it.ipv4.map(Ipv4Addr::to_bits);
        let ipv6 = |it: &Found| it.ipv6.map(Ipv6Addr::to_bits);
        addresses.retain(|it| {
            ipv4(it).is_some_and(|it| self.ipv4.fetch_bucket(it))
                | ipv6(it).is_some_and(|it| self.ipv6.fetch_bucket(it))
        });
        for address in addresses {
            ipv4(address).inspect(|&it| self.ipv4.fetch_ranges(it));
            ipv6(address).inspect(|&it| self.ipv6.fetch_ranges(it));
        }
    }

    /// Gives `on_keyword` the keywords that hold an address, until it breaks: the narrowest first,
    /// and equal ones as they were listed.
    #[inline(always)]
    pub(crate) fn holding<B>(
        &self,
        address: &Found,
        mut on_keyword: impl FnMut(usize) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        if let Some(address) = address.ipv4 {
            (self.ipv4.holding(address.to_bits()))
                .try_for_each(|it| on_keyword(it.keyword as usize))?;
        }
        if let Some(address) = address.ipv6 {
            (self.ipv6.holding(address.to_bits()))
                .try_for_each(|it| on_keyword(it.keyword as usize))?;
        }
        ControlFlow::Continue(())
    }

    /// The rising positions of the keywords that are this very range.
    pub(crate) fn equal_to<C: FromIterator<usize>>(&self, range: AddressRange) -> C {
        match range.network() {
            IpAddr::V4(first) => self.ipv4.equal_to(first.to_bits(), range.prefix_len()),
            IpAddr::V6(first) => self.ipv6.equal_to(first.to_bits(), range.prefix_len()),
        }
    }

    pub(crate) fn memory_usage(&self) -> usize {
        self.ipv4.memory_usage() + self.ipv6.memory_usage()
    }

    /// In this machine's byte order.
    pub(crate) fn write_tables<'a>(&'a self, tables: &mut TableWriter<'a>) {
        self.ipv4.write_tables(tables);
        self.ipv6.write_tables(tables);
    }

    /// `None` unless they suit a list of so many keywords.
    pub(crate) fn read_tables(tables: &mut TableReader, keywords: usize) -> Option<Self> {
        Some(Self {
            ipv4: Family::read_tables(tables, keywords)?,
            ipv6: Family::read_tables(tables, keywords)?,
        })
    }
}

/// The bits of an address.
trait Address: Pod + Ord + Send + Sync {
    /// How many leading bits two have in common.
    fn shared_bits(self, other: Self) -> u32;
    fn leading_word(self) -> u32;
}

impl Address for u32 {
    fn shared_bits(self, other: Self) -> u32 {
        (self ^ other).leading_zeros()
    }

    fn leading_word(self) -> u32 {
        self
    }
}

impl Address for u128 {
    fn shared_bits(self, other: Self) -> u32 {
        (self ^ other).leading_zeros()
    }

    fn leading_word(self) -> u32 {
        (self >> 96) as u32
    }
}

#[derive(Clone, Copy, Pod, bytemuck::Zeroable)]
#[repr(C)]
struct Entry {
    keyword: u32,
    prefix_len: u32,
    /// One more than the position of the last entry of the next wider range, or 0 if there is none.
    wider: u32,
}

/// The ranges of IPv4 or of IPv6, in order.
struct Family<A> {
    firsts: Table<A>,
    entries: Table<Entry>,
    /// For each value of an address's leading bits, and one more: how many ranges begin below it.
    directory: Table<u32>,
    /// A bit for each value of five more leading bits: whether a range has an address with them. It is
    /// small enough to stay in the cache, and settles most look-ups.
    occupied: Table<u32>,
}

impl<A: Address> Family<A> {
    fn new(mut listed: Vec<Listed<A>>, budget: &mut MemoryBudget) -> Result<Self, NoMemory> {
        listed.sort_unstable();
        let bits = MOST_DIRECTORY_BITS.min(listed.len().next_power_of_two().ilog2());
        let mut firsts = budget.table::<A>(listed.len())?;
        let mut entries = budget.table::<Entry>(listed.len())?;
        let mut directory = budget.table::<u32>((1 << bits) + 1)?;
        let mut occupied = budget.table::<u32>(1 << bits)?;
        for (at, &(first, len, Reverse(keyword))) in listed.iter().enumerate() {
            let (prefix_len, mut wider) = (u32::from(len), at);
            while let Some(entry) = entries[..wider].last()
                && entry.prefix_len >= prefix_len.min(firsts[wider - 1].shared_bits(first) + 1)
            {
                wider = entry.wider as usize;
            }
            firsts[at] = first;
            entries[at] = Entry {
                keyword,
                prefix_len,
                wider: wider as u32,
            };
            directory[bucket(first, bits) + 1] += 1;
            // The outermost ranges lie apart, so together they go through the bits once.
            if wider == 0 && (at == 0 || listed[at - 1].0 != first) {
                let start = bucket(first, bits + WORD_BITS);
                let count = 1 << (bits + WORD_BITS).saturating_sub(prefix_len);
                (start..start + count).for_each(|bit| occupied[bit / 32] |= 1 << (bit % 32));
            }
        }
        (1..directory.len()).for_each(|at| directory[at] += directory[at - 1]);
        Ok(Self {
            firsts: firsts.freeze(),
            entries: entries.freeze(),
            directory: directory.freeze(),
            occupied: occupied.freeze(),
        })
    }

    /// An address's place in `occupied`.
    #[inline(always)]
    fn bit(&self, address: A) -> usize {
        bucket(address, self.occupied.len().trailing_zeros() + WORD_BITS)
    }

    #[inline(always)]
    fn may_hold(&self, address: A) -> bool {
        let bit = self.bit(address);
        self.occupied[bit / 32] >> (bit % 32) & 1 == 1
    }

    /// Whether a range may hold an address. If so, it starts to fetch the directory's entry.
    #[inline(always)]
    fn fetch_bucket(&self, address: A) -> bool {
        let may_hold = self.may_hold(address);
        if may_hold {
            prefetch(&self.directory, self.bit(address) / 32);
        }
        may_hold
    }

    /// Starts to fetch the ranges in the middle of an address's bucket.
    #[inline(always)]
    fn fetch_ranges(&self, address: A) {
        let bucket = self.bucket(address);
        let middle = bucket.start.midpoint(bucket.end).saturating_sub(1);
        prefetch(&self.firsts, middle);
        prefetch(&self.entries, middle);
    }

    /// The positions of the ranges that begin with an address's leading bits.
    #[inline(always)]
    fn bucket(&self, address: A) -> Range<usize> {
        let at = self.bit(address) / 32;
        self.directory[at] as usize..self.directory[at + 1] as usize
    }

    /// One more than the position of the narrowest range that holds an address, and has no longer a
    /// prefix than `most_bits`. It is 0 if there is none.
    #[inline(always)]
    fn narrowest(&self, address: A, most_bits: u32) -> usize {
        if !self.may_hold(address) {
            return 0;
        }
        let Range { start, end } = self.bucket(address);
        let mut past = start + self.firsts[start..end].partition_point(|&it| it <= address);
        while let Some(entry) = self.entries[..past].last()
            && entry.prefix_len > most_bits.min(self.firsts[past - 1].shared_bits(address))
        {
            past = entry.wider as usize;
        }
        past
    }

    /// The entry before `past`, its equals, and then each wider range's.
    #[inline(always)]
    fn outwards(&self, past: usize) -> impl Iterator<Item = &Entry> {
        let key = |at: usize| (self.firsts[at], self.entries[at].prefix_len);
        let mut last = None;
        std::iter::from_fn(move || {
            let past = match last {
                None => past,
                Some(at @ 1..) if key(at - 1) == key(at) => at,
                Some(at) => self.entries[at].wider as usize,
            };
            last = Some(past.checked_sub(1)?);
            Some(&self.entries[past - 1])
        })
    }

    #[inline(always)]
    fn holding(&self, address: A) -> impl Iterator<Item = &Entry> {
        self.outwards(self.narrowest(address, u32::MAX))
    }

    fn equal_to<C: FromIterator<usize>>(&self, first: A, prefix_len: u8) -> C {
        (self.outwards(self.narrowest(first, prefix_len.into())))
            .take_while(|it| it.prefix_len == u32::from(prefix_len))
            .map(|it| it.keyword as usize)
            .collect()
    }

    fn memory_usage(&self) -> usize {
        self.firsts.memory_usage()
            + self.entries.memory_usage()
            + self.directory.memory_usage()
            + self.occupied.memory_usage()
    }

    fn write_tables<'a>(&'a self, tables: &mut TableWriter<'a>) {
        tables.table(&self.firsts);
        tables.table(&self.entries);
        tables.table(&self.directory);
        tables.table(&self.occupied);
    }

    fn read_tables(tables: &mut TableReader, keywords: usize) -> Option<Self> {
        let (firsts, entries) = (tables.table::<A>()?, tables.table::<Entry>()?);
        let (directory, occupied) = (tables.table::<u32>()?, tables.table::<u32>()?);
        let (&count, buckets) = directory.split_last()?;
        let is_sound =
            |(at, it): (usize, &Entry)| it.wider as usize <= at && (it.keyword as usize) < keywords;
        (buckets.len().is_power_of_two()
            && buckets.len() <= 1 << MOST_DIRECTORY_BITS
            && occupied.len() == buckets.len()
            && directory.is_sorted()
            && [firsts.len(), entries.len()] == [count as usize; 2]
            && entries.iter().enumerate().all(is_sound))
        .then_some(Self {
            firsts,
            entries,
            directory,
            occupied,
        })
    }
}

/// The value of an address's leading bits.
#[inline(always)]
fn bucket(address: impl Address, bits: u32) -> usize {
    (u64::from(address.leading_word()) << bits >> u32::BITS) as usize
}
