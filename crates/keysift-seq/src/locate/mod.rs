//! Every site of a list's sequences in a record.
//!
//! One searcher compares letter for letter, after the list and the text have been respelt. Among
//! nucleotides a second one lets ambiguity codes match their bases. It takes only the sequences that
//! need it, so that a few degenerate primers do not slow a large list of k-mers down.

mod part;
mod spelling;

use std::cmp::Reverse;
use std::ops::{ControlFlow, Range};

use fca_core::table::MemoryBudget;
use foldhash::{HashMap, HashSet};
use keysift::{CaseMode, Engine, KeywordError, Searcher};

use crate::codes::{Alphabet, is_base, is_code};
use crate::search::check;
use crate::{List, Options, SequenceError, SequenceSearcher, Site, Strand};
use part::Part;
pub use spelling::{Sample, Spelling};

/// The sites that start in so many bases are sorted together.
const STRETCH_BASES: usize = 1 << 16;

/// A stretch with more sites is halved, so that nested sequences in a repeat take little memory.
const STRETCH_SITES: usize = 1 << 18;

/// What a [`Locator`] looks for, and with what means.
#[derive(Clone, Debug)]
pub struct Locating {
    /// Which letters match each other.
    pub spelling: Spelling,
    /// How many letters may differ, up to [`MAX_MISMATCHES`](crate::MAX_MISMATCHES).
    pub mismatches: usize,
    /// Whether reverse complements are found too.
    pub both_strands: bool,
    /// The engine of the searchers.
    pub engine: Engine,
    /// The most bytes of memory that they may take.
    pub max_memory: usize,
}

/// Finds every site of a list's sequences, overlapping ones too.
///
/// ```
/// use keysift_seq::{Locating, Locator, Spelling};
///
/// let list = keysift::KeywordSet::new(["TTAC", "GAYT"])?.into();
/// let (spelling, engine, max_memory) = (Spelling::Nucleotides, Default::default(), usize::MAX);
/// let how = Locating { spelling, mismatches: 0, both_strands: false, engine, max_memory };
/// let (locator, mut text, mut found) = (Locator::new(list, &how, None)?, *b"gauuaca", Vec::new());
/// locator.spelling().respell(&mut text);
/// for starts in locator.stretches(&text) {
///     locator.sites(&text, starts, &mut |sites| Ok::<_, ()>(found.extend(sites))).unwrap();
/// }
/// assert_eq!(Vec::from_iter(found.iter().map(|it| (it.start, it.sequence))), [(0, 1), (2, 0)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Locator {
    list: List,
    spelling: Spelling,
    /// One or two.
    parts: Vec<Part>,
}

/// One that takes every sequence as nucleotide codes, and so matches nothing with a text's `N`.
impl From<SequenceSearcher> for Locator {
    fn from(searcher: SequenceSearcher) -> Self {
        Self {
            list: searcher.list().clone(),
            spelling: Spelling::Nucleotides,
            parts: vec![searcher.into()],
        }
    }
}

impl Locator {
    /// `saved` is a searcher for the list as it stands, which is used if it can serve.
    pub fn new(
        list: List,
        how: &Locating,
        saved: Option<&Searcher>,
    ) -> Result<Self, SequenceError> {
        let Locating {
            spelling,
            mismatches,
            both_strands,
            max_memory,
            ..
        } = *how;
        let options = Options {
            k: None,
            mismatches,
            both_strands,
        };
        check(&list, Alphabet::Letters, options)?;
        let (listed, bytes) = (&list.sequences, list.sequences.as_bytes());
        let is_respelt = spelling.changes(bytes);
        let mut budget = MemoryBudget::new(max_memory);
        let spelt = match is_respelt {
            true => (listed.rewritten(&mut budget, |it| spelling.respell(it)))
                .map_err(|cause| KeywordError::of_tables(cause, bytes.len(), max_memory))?,
            false => listed.clone(),
        };
        let those = |is_wanted: &dyn Fn(&[u8]) -> bool| {
            let positions = (0..).zip(spelt.iter());
            Some(Vec::from_iter(
                positions.filter_map(|(at, it)| is_wanted(it).then_some(at)),
            ))
        };
        // Plain bases match alike either way, so they go to the one searcher that is faster for them.
        let (by_letters, by_codes) = match (spelling, mismatches) {
            (Spelling::Nucleotides, 0) if is_plain(spelt.as_bytes()) => (None, Some(Vec::new())),
            (Spelling::Nucleotides, 0) => (None, those(&|it| !is_plain(it) && is_pattern(it))),
            (Spelling::Nucleotides, _) if is_plain(spelt.as_bytes()) => (Some(Vec::new()), None),
            (Spelling::Nucleotides, _) => (those(&|it| !is_plain(it)), those(&is_pattern)),
            _ => (None, Some(Vec::new())),
        };
        let folds_alike = |it: &Searcher| {
            it.case_mode() != CaseMode::Sensitive && spelt.as_bytes().eq_ignore_ascii_case(bytes)
        };
        let saved =
            saved.filter(|it| mismatches == 0 && !both_strands && (!is_respelt || folds_alike(it)));
        let (mut parts, mut left) = (Vec::new(), budget.left());
        for (alphabet, members) in [(Alphabet::Letters, by_letters), (Alphabet::Bases, by_codes)] {
            let part = match saved {
                _ if members.as_ref().is_some_and(Vec::is_empty) => continue,
                Some(saved) if alphabet == Alphabet::Letters => Part::exact(saved.clone()),
                _ => Part::new(&spelt, members, alphabet, options, how.engine.clone(), left)?,
            };
            left = left.saturating_sub(part.searcher().memory_usage());
            parts.push(part);
        }
        Ok(Self {
            list,
            spelling,
            parts,
        })
    }

    /// How a text must be [respelt](Spelling::respell) before it is searched.
    pub fn spelling(&self) -> Spelling {
        self.spelling
    }

    /// The searcher that a text meets first.
    pub fn searcher(&self) -> &Searcher {
        self.parts[0].searcher()
    }

    /// Cuts a text into ranges whose sites any thread can find.
    pub fn stretches(&self, text: &[u8]) -> impl Iterator<Item = Range<usize>> + use<> {
        // A stretch is searched with as many further bases as the longest sequence has.
        let (len, step) = (
            text.len(),
            STRETCH_BASES.max(4 * self.list.sequences.max_len()),
        );
        (0..len).step_by(step).map(move |it| it..len.min(it + step))
    }

    /// Whether a respelt text has any site.
    pub fn is_match(&self, text: &[u8]) -> bool {
        (self.stretches(text)).any(|it| {
            self.parts
                .iter()
                .any(|part| part.has_site(text, it.clone()))
        })
    }

    /// Gives the sites that start in a range of a respelt text, some at a time. They come by start,
    /// and then the longest, the closest, the forward strand and the list's order first.
    pub fn sites<E>(
        &self,
        text: &[u8],
        starts: Range<usize>,
        on_sites: &mut impl FnMut(Vec<Site>) -> Result<(), E>,
    ) -> Result<(), E> {
        let most = if starts.len() > 1 {
            STRETCH_SITES
        } else {
            usize::MAX
        };
        let mut sites = Vec::new();
        let mut add = |site| {
            sites.push(site);
            match sites.len() > most {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        };
        if (self.parts.iter()).any(|part| part.scan(text, starts.clone(), &mut add).is_break()) {
            drop(sites);
            let middle = starts.start.midpoint(starts.end);
            self.sites(text, starts.start..middle, on_sites)?;
            return self.sites(text, middle..starts.end, on_sites);
        }
        self.put_in_order(&mut sites);
        on_sites(sites)
    }

    /// Counts the same sites, which is faster than listing them. It gives positions in the list, each
    /// with a number of sites, in any order. A position may come more than once.
    pub fn count(&self, text: &[u8], starts: Range<usize>) -> Vec<(usize, u64)> {
        // For each sequence and strand: its first site, and how many it has.
        let mut found = HashMap::<(usize, Strand), (Site, u64)>::default();
        let mut add = |site: Site| {
            let (first, count) = (found.entry((site.sequence, site.strand))).or_insert((site, 0));
            if site.start < first.start {
                *first = site;
            }
            *count += 1;
            ControlFlow::Continue(())
        };
        if self.parts.iter().all(Part::is_exact) {
            let _ = (self.parts.iter()).try_for_each(|it| it.scan(text, starts.clone(), &mut add));
        } else {
            let _ = self.sites(text, starts, &mut |sites| {
                let _ = sites.into_iter().try_for_each(&mut add);
                Ok::<_, ()>(())
            });
        }
        // A sequence that the list repeats has the same first site each time.
        let mut firsts = Vec::from_iter(found.values().map(|it| it.0));
        self.put_in_order(&mut firsts);
        Vec::from_iter((firsts.iter()).map(|it| (it.sequence, found[&(it.sequence, it.strand)].1)))
    }

    /// Sorts sites as [`sites`](Self::sites) gives them, and drops their repeats.
    fn put_in_order(&self, sites: &mut Vec<Site>) {
        sites.sort_unstable_by_key(|it| {
            (
                it.start,
                Reverse(it.end),
                it.mismatches,
                it.strand,
                it.sequence,
            )
        });
        // Each intact piece finds its site again.
        sites.dedup();
        self.drop_repeats(sites);
    }

    /// Keeps the first of the sites in one place and strand whose sequences have one spelling and
    /// one name. Both searchers may have found a site, and a list may repeat a sequence.
    fn drop_repeats(&self, sites: &mut Vec<Site>) {
        let place = |it: &Site| (it.start, it.end);
        if sites.windows(2).all(|it| place(&it[0]) != place(&it[1])) {
            return;
        }
        let identity = |site: &Site| {
            let mut spelt = self
                .list
                .sequences
                .get(site.sequence)
                .unwrap_or_default()
                .to_vec();
            self.spelling.respell(&mut spelt);
            (site.strand, spelt, self.list.name(site.sequence))
        };
        let firsts = sites
            .chunk_by(|a, b| place(a) == place(b))
            .flat_map(|group| {
                let mut seen = HashSet::default();
                group
                    .iter()
                    .filter(move |it| group.len() == 1 || seen.insert(identity(it)))
            });
        *sites = firsts.copied().collect();
    }
}

/// Whether respelt letters are all A, C, G or T.
fn is_plain(letters: &[u8]) -> bool {
    letters.iter().fold(true, |all, &it| all & is_base(it))
}

/// Whether respelt letters stand for bases. A run of `N` or `X` alone would match anywhere, so it
/// stands for a gap or a masked stretch instead.
fn is_pattern(letters: &[u8]) -> bool {
    letters.iter().all(|&it| is_code(it)) && !letters.iter().all(|it| b"NX".contains(it))
}
