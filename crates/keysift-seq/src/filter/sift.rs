//! What a thread makes of one batch.

use std::sync::{Mutex, PoisonError};

use keysift_io::parallel::Weigh;

use super::batch::Batch;
use super::census::Census;
use super::mates::{End, Layout, check_pair, check_parted};
use super::screen::{Reads, Screening};
use super::sharing::Sharing;
use super::summary::Totals;
use super::{FilterError, ReadFilter, Side};

/// What is the same for every batch.
pub(super) struct Sieve<'a> {
    filter: &'a ReadFilter<'a>,
    layout: Layout,
    /// Which outputs there are, in the order of [`Sifted::bytes`].
    outputs: [bool; 4],
    /// The fewest bases that a match has.
    shortest_match: usize,
    sharing: Sharing,
    reads_by_sequence: Option<Mutex<Vec<u64>>>,
}

/// The memory that a thread keeps from batch to batch.
#[derive(Default)]
pub(super) struct Scratch {
    reads: Reads,
    census: Census,
}

#[derive(Default)]
pub(super) struct Sifted {
    pub(super) totals: Totals,
    /// The selected records, their mates, the other records, and their mates.
    pub(super) bytes: [Vec<u8>; 4],
    /// The first and the last record, if their neighbours may be their mates.
    pub(super) ends: Option<[End; 2]>,
}

impl Weigh for Sifted {
    fn weight(&self) -> usize {
        size_of::<Self>() + self.bytes.iter().map(Vec::len).sum::<usize>()
    }
}

impl<'a> Sieve<'a> {
    pub(super) fn new(
        filter: &'a ReadFilter<'a>,
        layout: Layout,
        outputs: [bool; 4],
    ) -> Result<Self, FilterError> {
        let (searcher, listed) = (filter.searcher, &filter.searcher.list().sequences);
        let shortest = || listed.iter().map(<[u8]>::len).min().unwrap_or(1);
        let (sharing, counts) = searcher.with_spare_memory(|budget| {
            // Where one hit settles a read, the search stops at the first place that matches.
            let sharing = match filter.counts_sequences || filter.min_hits > 1 {
                true => Sharing::new(searcher, budget)?,
                false => Sharing::default(),
            };
            let counts = (filter.counts_sequences).then(|| budget.filled(listed.len(), 0));
            Ok((sharing, counts.transpose()?))
        })?;
        Ok(Self {
            filter,
            layout,
            outputs,
            shortest_match: searcher.options().k.unwrap_or_else(shortest),
            sharing,
            reads_by_sequence: counts.map(Mutex::new),
        })
    }

    pub(super) fn into_counts(self) -> Vec<u64> {
        let counts = self.reads_by_sequence.unwrap_or_default();
        counts.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn sift(&self, batch: &Batch, scratch: &mut Scratch) -> Result<Sifted, FilterError> {
        let (Scratch { reads, census }, filter) = (scratch, self.filter);
        self.screen(batch, reads)?;
        let mates = 1 + usize::from(self.layout.is_paired());
        let (mut sifted, mut ends) = (Sifted::default(), None);
        for (unit, matches) in reads.verdicts().enumerate() {
            let (is_selected, mut room) = (matches != filter.inverts, 0);
            for (mate, at) in (unit * mates..(unit + 1) * mates).enumerate() {
                let (bases, totals) = (reads.bases(at), &mut sifted.totals);
                room += (bases.len() + 1).saturating_sub(self.shortest_match);
                totals.longest_read = totals.longest_read.max(bases.len());
                totals.summary.reads_in += 1;
                totals.summary.bases_in += bases.len() as u64;
                if is_selected {
                    totals.summary.reads_out += 1;
                    totals.summary.bases_out += bases.len() as u64;
                }
                if let Some(counts) = self.reads_by_sequence.as_ref().filter(|_| matches) {
                    census.add(filter.searcher, &self.sharing, (reads, at), counts);
                }
                if let Some(output) = self.output(is_selected, mate) {
                    append(batch.record(at).bytes(), &mut sifted.bytes[output])?;
                }
            }
            sifted.totals.most_hits = sifted.totals.most_hits.max(room);
            if self.layout == Layout::SingleSoFar {
                let [_, last] = ends.get_or_insert([is_selected; 2]);
                if std::mem::replace(last, is_selected) != is_selected {
                    check_parted(batch.record(unit - 1), batch.record(unit))?;
                }
            }
        }
        self.reads_by_sequence
            .as_ref()
            .inspect(|counts| census.hand_in(counts));
        sifted.ends = ends.map(|[first, last]| {
            [(0, first), (batch.len() - 1, last)].map(|(at, it)| End::new(batch.record(at), it))
        });
        Ok(sifted)
    }

    /// Checks a batch's records, and leaves their bases and verdicts in `reads`.
    fn screen(&self, batch: &Batch, reads: &mut Reads) -> Result<(), FilterError> {
        let (filter, is_paired) = (self.filter, self.layout.is_paired());
        reads.clear();
        for at in 0..batch.len() {
            let (record, is_second) = (batch.record(at), is_paired && at % 2 == 1);
            let side = match self.layout {
                Layout::TwoFiles if is_second => Side::Second,
                _ => Side::First,
            };
            if is_second && !filter.ignores_names {
                check_pair(batch.record(at - 1), record, side)?;
            }
            reads
                .push(record)
                .map_err(|cause| FilterError::Read(side, cause))?;
        }
        let asked = Screening {
            is_paired,
            min_hits: filter.min_hits,
            keeps_pieces: filter.counts_sequences,
        };
        (reads.screen(filter.searcher, &self.sharing, asked)).map_err(|_| FilterError::OutOfMemory)
    }

    /// The output for the first or second read of a pair, if it has one.
    #[inline]
    fn output(&self, is_selected: bool, mate: usize) -> Option<usize> {
        let first = if is_selected { 0 } else { 2 };
        [first + mate, first]
            .into_iter()
            .find(|&it| self.outputs[it])
    }
}

#[inline]
fn append(record: &[u8], out: &mut Vec<u8>) -> Result<(), FilterError> {
    (out.try_reserve(record.len() + 1)).map_err(|_| FilterError::OutOfMemory)?;
    // A file's last line may have no end, and its mate is to follow.
    out.extend(out.last().filter(|it| !b"\r\n".contains(it)).map(|_| b'\n'));
    out.extend_from_slice(record);
    Ok(())
}
