//! One of the searchers of a [`Locator`](super::Locator), for some of its list's sequences.

use std::ops::{ControlFlow, Range};

use fca_core::table::MemoryBudget;

use super::strands::{Origins, targets};
use super::{Alphabet, List, Options, SequenceError, SequenceSearcher, Site, Strand};
use crate::{Engine, KeywordError, KeywordLimits, KeywordSet, Searcher};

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
        let tags = None;
        let list = List { sequences, tags };
        let method = if options.alphabet == Alphabet::Letters && options.mismatches == 0 {
            let (set, origins) = match options.both_strands {
                true => targets(&list, options.alphabet, true)?,
                false => (list.sequences.clone(), Origins::new(list.sequences.len())),
            };
            let mut builder = Searcher::builder();
            builder.limits(KeywordLimits::default().max_memory(max_memory));
            Method::Exact(builder.engine(engine).build_from_set(set)?, origins)
        } else {
            Method::Pieces(SequenceSearcher::new(list, options, engine, max_memory)?.into())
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
            Method::Pieces(it) => it.sites_within(text, starts, 0).is_none(),
        }
    }

    /// Adds the sites that start in the range, in any order. It gives up if they are more than `most`.
    pub(super) fn add_sites(
        &self,
        text: &[u8],
        starts: Range<usize>,
        most: usize,
        sites: &mut Vec<Site>,
    ) -> Option<()> {
        let before = sites.len();
        match &self.method {
            Method::Pieces(it) => sites.extend(it.sites_within(text, starts, most)?),
            Method::Exact(searcher, origins) => {
                let set = searcher.keywords();
                let flow = searcher.scan(stretch(searcher, text, &starts), |found| {
                    let (sequence, strand) = origins.of(found.keyword());
                    // A palindrome's other strand is the same site.
                    let is_palindrome =
                        strand == Strand::Reverse && set.get(sequence) == set.get(found.keyword());
                    if found.start() < starts.len() && !is_palindrome {
                        sites.push(Site {
                            start: starts.start + found.start(),
                            end: starts.start + found.end(),
                            sequence,
                            strand,
                            mismatches: 0,
                        });
                    }
                    match sites.len() > most {
                        true => ControlFlow::Break(()),
                        false => ControlFlow::Continue(()),
                    }
                });
                flow.continue_value()?;
            }
        }
        if let Some(members) = &self.members {
            (sites[before..].iter_mut()).for_each(|it| it.sequence = members[it.sequence] as usize);
        }
        Some(())
    }
}

/// The part of a text that holds every match that starts in a range.
fn stretch<'t>(searcher: &Searcher, text: &'t [u8], starts: &Range<usize>) -> &'t [u8] {
    &text[starts.start..text.len().min(starts.end + searcher.keywords().max_len())]
}
