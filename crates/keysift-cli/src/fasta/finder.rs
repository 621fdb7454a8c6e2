//! Picks the locator that suits a file, and shares a long record among threads.

use std::borrow::Cow;
use std::sync::OnceLock;

use keysift::Searcher;
use keysift::sequences::{
    List, Locating, Locator, Sample, SequenceSearcher, Site, Spelling, is_mostly_bases,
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
    /// For the kind of file that the list suggests, or for all files if a flag has decided.
    likely: Locator,
    other: Option<Deferred>,
}

/// The locator for the other kind of file, which is built when such a file comes.
struct Deferred {
    how: Locating,
    saved: Option<Searcher>,
    built: OnceLock<Result<Locator, String>>,
}

/// One that takes every file for nucleotides.
impl From<SequenceSearcher> for Finder {
    fn from(searcher: SequenceSearcher) -> Self {
        Self {
            list: searcher.list().clone(),
            both_strands: searcher.options().both_strands,
            allows_mismatches: searcher.options().mismatches > 0,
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
            likely,
            other: (!is_literal).then(|| Deferred {
                how: other,
                saved,
                built: OnceLock::new(),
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

/// Gives the sites in a respelt sequence, in the order in which they are printed.
pub(super) fn sites(
    locator: &Locator,
    sequence: &[u8],
    threads: usize,
    on_site: Sink<Site>,
) -> Result<(), Stop> {
    let mut on_sites = |sites: Vec<Site>| sites.into_iter().try_for_each(&mut *on_site);
    let mut stretches = locator.stretches(sequence);
    if threads == 1 || sequence.len() < SHARED_BASES {
        return stretches.try_for_each(|starts| locator.sites(sequence, starts, &mut on_sites));
    }
    let work =
        |starts, _: &mut (), mut send: Sink<Vec<Site>>| locator.sites(sequence, starts, &mut send);
    parallel::in_order(threads, stretches, work, &mut on_sites)
}
