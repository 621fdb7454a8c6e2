//! Filters reads: copies the records that hold a sequence or a k-mer, or those that do not.
//!
//! A [`source`] reads each file, [`batch`] puts [`mates`] side by side, and any thread [`sift`]s a
//! batch. That takes a [`screen`] for the verdicts, and perhaps a [`census`] of the sequences held.

mod batch;
mod census;
mod error;
mod mates;
mod screen;
mod sharing;
mod sift;
mod source;
mod summary;

use std::io::Write;

use keysift_io::parallel::{self, Sink, Stop};

use crate::{Block, Error, SequenceSearcher};
use batch::{Batch, Batches};
pub use error::{FilterError, PairFault, Side};
pub use mates::Pairing;
use sift::{Scratch, Sieve, Sifted};
use source::Source;
pub use summary::{Filtered, Shortfall, Summary};

/// Where a [`ReadFilter`] writes records, byte for byte and in order. Those with no output are dropped.
#[derive(Default)]
pub struct Outputs<'a> {
    /// The records that are selected.
    pub selected: Option<&'a mut dyn Write>,
    /// The second read of each selected pair. Without this, pairs are interleaved in `selected`.
    pub selected_mates: Option<&'a mut dyn Write>,
    /// The records that are not selected.
    pub rest: Option<&'a mut dyn Write>,
    /// The second read of each other pair. Without this, pairs are interleaved in `rest`.
    pub rest_mates: Option<&'a mut dyn Write>,
}

/// Selects the reads, or pairs of reads, that a searcher matches. A pair matches if either read does.
///
/// ```
/// use keysift::{Engine, KeywordSet};
/// use keysift_seq::{Options, Outputs, ReadFilter, ReaderBuilder, SequenceSearcher};
///
/// let options = Options { k: Some(5), mismatches: 0, both_strands: true };
/// let list = KeywordSet::new(["GATTACA"])?.into();
/// let searcher = SequenceSearcher::new(list, options, Engine::default(), usize::MAX)?;
///
/// let reads = ReaderBuilder::new().blocks(&b">a/1\nCCCCC\n>a/2\nTTACA\n>b/1\nGGGGG\n>b/2\nAAAAA\n"[..]);
/// let mut clean = Vec::new();
/// let outputs = Outputs { rest: Some(&mut clean), ..Outputs::default() };
/// let filtered = ReadFilter::new(&searcher).run(reads, outputs)?;
/// assert_eq!(clean, b">b/1\nGGGGG\n>b/2\nAAAAA\n");
/// assert_eq!((filtered.summary.pairs_in, filtered.summary.pairs_out), (Some(2), Some(1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct ReadFilter<'a> {
    searcher: &'a SequenceSearcher,
    min_hits: usize,
    inverts: bool,
    pairing: Pairing,
    ignores_names: bool,
    counts_sequences: bool,
    allows_shortfall: bool,
    threads: usize,
    progress: Option<&'a (dyn Fn(u64) + Sync)>,
}

impl<'a> ReadFilter<'a> {
    /// A filter that selects each read or pair with a match, on one thread.
    pub fn new(searcher: &'a SequenceSearcher) -> Self {
        Self {
            searcher,
            min_hits: 1,
            inverts: false,
            pairing: Pairing::default(),
            ignores_names: false,
            counts_sequences: false,
            allows_shortfall: false,
            threads: 1,
            progress: None,
        }
    }

    /// At how many places of a read, or of a pair, a match must start. Zero counts as one.
    pub fn min_hits(mut self, count: usize) -> Self {
        self.min_hits = count.max(1);
        self
    }

    /// Whether to select what does not match.
    pub fn invert(mut self, yes: bool) -> Self {
        self.inverts = yes;
        self
    }

    /// Whether the records of a single file are pairs.
    pub fn pairing(mut self, pairing: Pairing) -> Self {
        self.pairing = pairing;
        self
    }

    /// Whether to take two records for a pair even if their names are not those of mates.
    pub fn ignore_names(mut self, yes: bool) -> Self {
        self.ignores_names = yes;
        self
    }

    /// Whether to fill [`Filtered::reads_by_sequence`]. Its tables count against the searcher's memory budget.
    pub fn count_sequences(mut self, yes: bool) -> Self {
        self.counts_sequences = yes;
        self
    }

    /// Whether a [`Shortfall`] is given in [`Filtered::shortfall`], and is no error.
    pub fn allow_shortfall(mut self, yes: bool) -> Self {
        self.allows_shortfall = yes;
        self
    }

    /// Works on so many threads, where 0 asks for one for each core. The results are the same.
    pub fn threads(mut self, count: usize) -> Self {
        self.threads = count;
        self
    }

    /// Tells now and then how many records have been read.
    pub fn progress(mut self, tell: &'a (dyn Fn(u64) + Sync)) -> Self {
        self.progress = Some(tell);
        self
    }

    /// Filters one file, whose [`Blocks`](crate::Blocks) these are.
    ///
    /// # Errors
    ///
    /// Any error may come after some records have been written, so the caller should discard them.
    pub fn run(
        &self,
        reads: impl Iterator<Item = Result<Block, Error>> + Send,
        outputs: Outputs,
    ) -> Result<Filtered, FilterError> {
        let reads = Source::new(reads, Side::First);
        self.sift_all(Batches::of_one(reads, self.pairing)?, outputs)
    }

    /// Filters two files that hold the mates of each pair in the same order.
    ///
    /// # Errors
    ///
    /// As for [`run`](Self::run).
    pub fn run_pairs(
        &self,
        reads: impl Iterator<Item = Result<Block, Error>> + Send,
        mates: impl Iterator<Item = Result<Block, Error>> + Send,
        outputs: Outputs,
    ) -> Result<Filtered, FilterError> {
        let needs_one_format = (outputs.selected.is_some() && outputs.selected_mates.is_none())
            || (outputs.rest.is_some() && outputs.rest_mates.is_none());
        let (reads, mates) = (
            Source::new(reads, Side::First),
            Source::new(mates, Side::Second),
        );
        self.sift_all(Batches::of_two(reads, mates, needs_one_format), outputs)
    }

    fn sift_all(&self, mut batches: Batches, outputs: Outputs) -> Result<Filtered, FilterError> {
        let mut outputs = [
            outputs.selected,
            outputs.selected_mates,
            outputs.rest,
            outputs.rest_mates,
        ];
        let sieve = Sieve::new(
            self,
            batches.layout,
            outputs.each_ref().map(Option::is_some),
        )?;
        let (mut totals, mut last) = (summary::Totals::default(), None);
        let mut add = |sifted: Sifted| {
            if let Some([first, end]) = sifted.ends {
                (last.replace(end)).map_or(Ok(()), |before| first.check_after(&before))?;
            }
            for (output, bytes) in outputs.iter_mut().zip(&sifted.bytes) {
                let written = output.as_mut().map_or(Ok(()), |it| it.write_all(bytes));
                written.map_err(FilterError::Write)?;
            }
            totals.add(sifted.totals);
            self.progress.inspect(|tell| tell(totals.summary.reads_in));
            Ok(())
        };
        let work = |batch: Result<Batch, _>, scratch: &mut Scratch, send: Sink<_>| {
            send(batch.and_then(|batch| sieve.sift(&batch, scratch)))
        };
        let mut outcome = Ok(());
        let mut consume = |sifted: Result<Sifted, FilterError>| {
            outcome = sifted.and_then(&mut add);
            outcome.as_ref().map_or(Err(Stop), |()| Ok(()))
        };
        let tasks = std::iter::from_fn(|| batches.next().transpose());
        // Only an error stops the work, and `outcome` has it.
        let _ = parallel::in_order(
            parallel::threads(self.threads).get(),
            tasks,
            work,
            &mut consume,
        );
        outcome?;
        match totals.shortfall(self.searcher, self.min_hits) {
            Some(shortfall) if !self.allows_shortfall => Err(FilterError::Shortfall(shortfall)),
            shortfall => Ok(Filtered {
                summary: totals.into_summary(batches.layout.is_paired()),
                reads_by_sequence: sieve.into_counts(),
                shortfall,
            }),
        }
    }
}
