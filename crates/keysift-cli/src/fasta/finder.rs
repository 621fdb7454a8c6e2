//! Picks the locator that suits a file, and shares a long record among threads.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::OnceLock;

use keysift::Searcher;
use keysift_seq::{
    List, Locating, Locator, ReaderBuilder, Sample, SequenceSearcher, Site, Spelling,
    is_mostly_bases,
};

use crate::error::Error;
use crate::message::escape;
use crate::parallel::{self, Sink, Stop};

/// A shorter sequence is searched before threads could start.
const SHARED_BASES: usize = 1 << 20;

pub(crate) struct Finder {
    pub(crate) list: List,
    pub(super) both_strands: bool,
    pub(super) allows_mismatches: bool,
    pub(crate) reading: ReaderBuilder,
    /// For the kind of file that the list suggests, or for all files if a flag has decided.
    likely: Locator,
    other: Option<Deferred>,
}

/// The locator for the other kind of file, which is built when such a file comes.
struct Deferred {
    how: Locating,
    saved: Option<Searcher>,
    built: OnceLock<Result<Locator, String>>,
    /// Why the list cannot be sought among nucleotides, once a file of them has come.
    misspelling: OnceLock<Option<String>>,
}

/// One that takes every file for nucleotides.
impl From<SequenceSearcher> for Finder {
    fn from(searcher: SequenceSearcher) -> Self {
        Self {
            list: searcher.list().clone(),
            both_strands: searcher.options().both_strands,
            allows_mismatches: searcher.options().mismatches > 0,
            reading: ReaderBuilder::new(),
            likely: searcher.into(),
            other: None,
        }
    }
}

impl Finder {
    /// `how` has the spelling for files that are not nucleotides, and if `is_literal` for all.
    pub(crate) fn new(
        list: List,
        mut how: Locating,
        is_literal: bool,
        saved: Option<Searcher>,
    ) -> Result<Self, Error> {
        let mut other = how.clone();
        match !is_literal && list.sequences.get(0).is_some_and(is_mostly_bases) {
            true => how.spelling = Spelling::Nucleotides,
            false => other.spelling = Spelling::Nucleotides,
        }
        let likely = Locator::new(list.clone(), &how, saved.as_ref())?;
        other.max_memory = (other.max_memory).saturating_sub(likely.searcher().memory_usage());
        Ok(Self {
            list,
            both_strands: how.both_strands,
            allows_mismatches: how.mismatches > 0,
            reading: ReaderBuilder::new(),
            likely,
            other: (!is_literal).then(|| Deferred {
                how: other,
                saved,
                built: OnceLock::new(),
                misspelling: OnceLock::new(),
            }),
        })
    }

    /// The searcher that `--stats` describes.
    pub(crate) fn searcher(&self) -> &Searcher {
        self.likely.searcher()
    }

    /// A sequence's name, if it has one, with escapes for whatever would break a row.
    pub(crate) fn name(&self, sequence: usize) -> Option<Cow<'_, [u8]>> {
        let name = self.list.name(sequence).filter(|it| !it.is_empty())?;
        Some(match name.iter().all(u8::is_ascii_graphic) {
            true => name.into(),
            false => escape(name).into_bytes().into(),
        })
    }

    /// Whether a file's letters decide how it is searched.
    pub(super) fn needs_sample(&self) -> bool {
        self.other.is_some()
    }

    /// The locator for a file that starts with this sample, or why it cannot be built.
    pub(super) fn locator(&self, sample: Sample) -> Result<&Locator, &str> {
        if let Some(other) = self.other.as_ref().filter(|_| sample.is_of_nucleotides()) {
            let advice = "write N for a base that pairs with any, or give --literal to match letters as they are";
            let check = || {
                self.list
                    .check_bases()
                    .err()
                    .map(|it| format!("{it}; {advice}"))
            };
            other
                .misspelling
                .get_or_init(check)
                .as_deref()
                .map_or(Ok(()), Err)?;
        }
        let is_likely =
            sample.is_of_nucleotides() == (self.likely.spelling() == Spelling::Nucleotides);
        let Some(other) = self.other.as_ref().filter(|_| !is_likely) else {
            return Ok(&self.likely);
        };
        let built = other.built.get_or_init(|| {
            Locator::new(self.list.clone(), &other.how, other.saved.as_ref())
                .map_err(|it| Error::from(it).to_string())
        });
        built.as_ref().map_err(String::as_str)
    }
}

/// Gives positions in the list with numbers of sites in a respelt sequence, in any order.
pub(super) fn counts(
    locator: &Locator,
    sequence: &[u8],
    threads: usize,
    on_count: Sink<(usize, u64)>,
) -> Result<(), Stop> {
    let work = |starts, send: Sink<_>| send(locator.count(sequence, starts));
    by_stretch(locator, sequence, threads, work, on_count)
}

/// Gives the sites in a respelt sequence, in the order in which they are printed.
pub(super) fn sites(
    locator: &Locator,
    sequence: &[u8],
    threads: usize,
    on_site: Sink<Site>,
) -> Result<(), Stop> {
    let work = |starts, mut send: Sink<_>| locator.sites(sequence, starts, &mut send);
    by_stretch(locator, sequence, threads, work, on_site)
}

/// Gives what `work` makes of each stretch of a sequence, in their order.
fn by_stretch<T: Send>(
    locator: &Locator,
    sequence: &[u8],
    threads: usize,
    work: impl Fn(Range<usize>, Sink<Vec<T>>) -> Result<(), Stop> + Sync,
    on_item: Sink<T>,
) -> Result<(), Stop> {
    let mut on_items = |items: Vec<T>| items.into_iter().try_for_each(&mut *on_item);
    let mut stretches = locator.stretches(sequence);
    if threads == 1 || sequence.len() < SHARED_BASES {
        return stretches.try_for_each(|starts| work(starts, &mut on_items));
    }
    let work = |starts, _: &mut (), send: Sink<Vec<T>>| work(starts, send);
    parallel::in_order(threads, stretches, work, &mut on_items)
}
