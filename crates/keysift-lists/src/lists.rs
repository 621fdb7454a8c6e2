//! What some lists hold, and the searcher for it.

use std::sync::Arc;

use keysift::{Boundary, KeywordLimits, KeywordSet, Searcher, SearcherBuilder, Tags};

use crate::{Cause, Error, Unsupported};

/// The keywords, exceptions and tags of some lists, from a [`ListReader`](crate::ListReader).
#[derive(Clone, Debug)]
pub struct Lists {
    pub(crate) keywords: KeywordSet,
    pub(crate) exceptions: KeywordSet,
    pub(crate) tags: Option<Tags>,
    pub(crate) has_empty: bool,
    pub(crate) skipped: Vec<Unsupported>,
    pub(crate) implied: Implied,
    pub(crate) boundary: Option<Boundary>,
    pub(crate) limits: KeywordLimits,
    /// The part of the memory budget that a map's replacements take.
    pub(crate) other_memory: usize,
}

/// What the lists' formats say about the boundary.
#[derive(Clone, Debug, Default)]
pub(crate) struct Implied {
    /// The name of the first hosts file or adblock list.
    pub(crate) hosts: Option<Arc<str>>,
    /// Whether any keyword is from elsewhere.
    pub(crate) has_others: bool,
    /// The first range of addresses, after its list and its line.
    pub(crate) range: Option<(Arc<str>, u64, String)>,
}

impl Lists {
    /// The keywords in order. Most repeats are left out, and their tags go to the first copy.
    pub fn keywords(&self) -> &KeywordSet {
        &self.keywords
    }

    /// The exceptions, which may be none.
    pub fn exceptions(&self) -> &KeywordSet {
        &self.exceptions
    }

    /// The keywords' lists and tags, if there are several lists or one has columns.
    pub fn tags(&self) -> Option<&Tags> {
        self.tags.as_ref()
    }

    /// Whether the empty keyword was given, which no set can hold.
    pub fn has_empty(&self) -> bool {
        self.has_empty
    }

    /// The entries that [`skip_unsupported`](crate::ListReader::skip_unsupported) left out.
    pub fn skipped(&self) -> &[Unsupported] {
        &self.skipped
    }

    /// Checks that the lists can be sought under a boundary, for a caller who does not use [`build`](Self::build).
    ///
    /// # Errors
    ///
    /// A list has a range of addresses, and the boundary is not that for hosts.
    pub fn check_ranges(&self, boundary: &Boundary) -> Result<(), Error> {
        match &self.implied.range {
            Some((list, line, range)) if *boundary != Boundary::host() => {
                Err(Cause::Range(range.clone()).at(*line).in_list(list))
            }
            _ => Ok(()),
        }
    }

    /// Builds the searcher, with the builder's options and the reader's limits. The boundary that
    /// the reader named, or that the lists imply, takes the place of the builder's.
    ///
    /// # Errors
    ///
    /// Only some of the lists imply a boundary and none was named, a list has a range of addresses
    /// and the boundary is not that for hosts, or the searcher cannot be built.
    pub fn build(&self, builder: &SearcherBuilder) -> Result<Searcher, Error> {
        let mut builder = builder.clone();
        match (&self.boundary, &self.implied.hosts) {
            (Some(named), _) => _ = builder.boundary(named.clone()),
            (None, Some(list)) if self.implied.has_others => {
                return Err(Error::from(Cause::MixedBoundaries).in_list(list));
            }
            (None, Some(_)) => _ = builder.boundary(Boundary::host()),
            (None, None) => {}
        }
        if !self.exceptions.is_empty() {
            builder.except(self.exceptions.clone());
        }
        let (budget, taken) = (
            self.limits.memory(),
            self.other_memory + self.tags().map_or(0, Tags::memory_usage),
        );
        builder.limits(self.limits.max_memory(if budget == usize::MAX {
            budget
        } else {
            budget.saturating_sub(taken)
        }));
        match builder
            .build_from_set(self.keywords.clone())
            .map_err(Cause::from)
        {
            Ok(searcher) => (self.check_ranges(searcher.boundary()))
                .map(|()| searcher.with_tags(self.tags.clone())),
            Err(Cause::OverBudget(_)) => Err(Cause::OverBudget(budget).into()),
            Err(other) => Err(other.into()),
        }
    }
}
