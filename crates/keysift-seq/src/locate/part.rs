//! One of the searchers of a [`Locator`](super::Locator), for some of its list's sequences.

use std::ops::{ControlFlow, Range};

use fca_core::table::MemoryBudget;
use keysift::{Engine, KeywordError, KeywordLimits, KeywordSet, Searcher};

use crate::codes::Alphabet;
use crate::search::strands::{Origins, targets};
use crate::{List, Options, SequenceError, SequenceSearcher, Site, Strand};

pub(super) struct Part {
    method: Method,
    /// The position in the whole list of each of its sequences, unless it has them all.
    members: Option<Vec<u32>>,
}

enum Method {
    /// The searcher holds the sequences, and perhaps their reverse complements.
    Exact(Searcher, Origins),
    Pieces(Box<SequenceSearcher>),
}

impl From<SequenceSearcher> for Part {
    fn from(searcher: SequenceSearcher) -> Self {
        Self {
            method: Method::Pieces(searcher.into()),
            members: None,
        }
    }
}

impl Part {
    /// For a searcher that holds the whole list, on the forward strand.
    pub(super) fn exact(searcher: Searcher) -> Self {
        let origins = Origins::new(searcher.keywords().len());
        Self {
            method: Method::Exact(searcher, origins),
            members: None,
        }
    }

    /// For the sequences at the positions `members`, or else for all.
    pub(super) fn new(
        sequences: &KeywordSet,
        members: Option<Vec<u32>>,
        alphabet: Alphabet,
        options: Options,
        engine: Engine,
        max_memory: usize,
    ) -> Result<Self, SequenceError> {
        let mut budget = MemoryBudget::new(max_memory);
        let no_memory = |it| KeywordError::of_tables(it, sequences.as_bytes().len(), max_memory);
        let sequences = match &members {
            Some(members) => {
                let chosen = members.iter().filter_map(|&it| sequences.get(it as usize));
                KeywordSet::derived(chosen, &mut budget).map_err(no_memory)?
            }
            None => sequences.clone(),
        };
        let list = List::from(sequences);
        let method = if alphabet == Alphabet::Letters && options.mismatches == 0 {
            let (set, origins) = match options.both_strands {
                true => targets(&list, alphabet, true)?,
                false => (list.sequences.clone(), Origins::new(list.sequences.len())),
            };
            let mut builder = Searcher::builder();
            builder.limits(KeywordLimits::default().max_memory(max_memory));
            Method::Exact(builder.engine(engine).build_from_set(set)?, origins)
        } else {
            let built = SequenceSearcher::in_alphabet(alphabet, list, options, engine, max_memory);
            Method::Pieces(built?.into())
        };
        Ok(Self { method, members })
    }

    pub(super) fn searcher(&self) -> &Searcher {
        match &self.method {
            Method::Exact(searcher, _) => searcher,
            Method::Pieces(it) => it.piece_searcher(),
        }
    }

    /// Whether a site starts in the range. An exact searcher may also tell of one just after it.
    pub(super) fn has_site(&self, text: &[u8], starts: Range<usize>) -> bool {
        match &self.method {
            Method::Exact(searcher, _) => searcher.is_match(stretch(searcher, text, &starts)),
            Method::Pieces(it) => {
                (it.scan_sites(text, starts, |_| ControlFlow::Break(()))).is_break()
            }
        }
    }

    /// Whether [`scan`](Self::scan) gives each site once. With mismatches, several pieces may find it.
    pub(super) fn is_exact(&self) -> bool {
        !matches!(&self.method, Method::Pieces(it) if it.options().mismatches > 0)
    }

    /// Gives the sites that start in the range, in any order.
    #[inline]
    pub(super) fn scan(
        &self,
        text: &[u8],
        starts: Range<usize>,
        mut on_site: impl FnMut(Site) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut on_site = |site: Site| {
            let members = self.members.as_ref();
            let sequence = members.map_or(site.sequence, |it| it[site.sequence] as usize);
            on_site(Site { sequence, ..site })
        };
        let (searcher, origins) = match &self.method {
            Method::Pieces(it) => return it.scan_sites(text, starts, on_site),
            Method::Exact(searcher, origins) => (searcher, origins),
        };
        let set = searcher.keywords();
        searcher.scan(stretch(searcher, text, &starts), |found| {
            let (sequence, strand) = origins.of(found.keyword());
            // A palindrome's other strand is the same site.
            let is_palindrome =
                strand == Strand::Reverse && set.get(sequence) == set.get(found.keyword());
            if found.start() >= starts.len() || is_palindrome {
                return ControlFlow::Continue(());
            }
            on_site(Site {
                start: starts.start + found.start(),
                end: starts.start + found.end(),
                sequence,
                strand,
                mismatches: 0,
            })
        })
    }
}

/// The part of a text that holds every match that starts in a range.
fn stretch<'t>(searcher: &Searcher, text: &'t [u8], starts: &Range<usize>) -> &'t [u8] {
    &text[starts.start..text.len().min(starts.end + searcher.keywords().max_len())]
}
