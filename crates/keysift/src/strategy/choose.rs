//! The one place where a strategy is chosen.

use fca_core::keyword::{KeywordError, KeywordSet};
use fca_core::table::{MemoryBudget, NoMemory};
use qgram_filter::{Backend, TunedFilter};

use super::hosts::Lower;
use super::prefilter::{Filters, Prefilter};
use super::single::Single;
use super::{Engine, HostList, Hosts, Strategy};
use crate::boundary::Boundary;
use crate::error::Error;

/// What the choice depends on, beside the keywords.
#[derive(Clone, Copy)]
pub(crate) struct Choice<'a> {
    pub(crate) engine: &'a Engine,
    pub(crate) boundary: &'a Boundary,
    /// What the keywords' bytes went through, and the text's must, if each can on its own.
    pub(crate) byte_map: Option<fn(u8) -> u8>,
    /// The user's memory budget, for the error that names it.
    pub(crate) max_memory: usize,
}

impl Choice<'_> {
    pub(crate) fn refusal(&self, cause: NoMemory, keywords: &KeywordSet) -> Error {
        KeywordError::of_tables(cause, keywords.as_bytes().len(), self.max_memory).into()
    }
}

/// Tables from an index, which need no building.
pub(crate) struct Tables {
    pub(crate) filter: TunedFilter,
    pub(crate) tokens: Option<TunedFilter>,
    /// Under the host boundary, the list whose names the filters are for.
    pub(crate) hosts: Option<HostList>,
}

/// The strategy of the host boundary, for keywords that have been through a view that `sees_case` or folds it.
pub(crate) fn choose_for_hosts(
    keywords: KeywordSet,
    sees_case: bool,
    lower: Lower,
    choice: Choice<'_>,
    mut stored: Option<Tables>,
    budget: &mut MemoryBudget,
) -> Result<Strategy, Error> {
    let list = match stored.as_mut().and_then(|it| it.hosts.take()) {
        Some(list) => list,
        None => HostList::new(keywords.clone(), lower, budget)
            .map_err(|it| choice.refusal(it, &keywords))?,
    };
    let byte_map = None;
    let names = choose(
        list.names().clone(),
        Choice { byte_map, ..choice },
        stored,
        budget,
    )?;
    Ok(Hosts::around(names, list, sees_case))
}

pub(crate) fn choose(
    keywords: KeywordSet,
    choice: Choice<'_>,
    stored: Option<Tables>,
    budget: &mut MemoryBudget,
) -> Result<Strategy, Error> {
    let (engine, refusal) = (choice.engine, |cause| choice.refusal(cause, &keywords));
    let prefilter = |filters| Strategy::Prefilter(Box::new(Prefilter::new(filters)));
    let Tables { filter, tokens, .. } = match (stored, engine.backend()) {
        (Some(tables), _) => tables,
        (None, None) => {
            let matcher = engine.build(keywords.clone())?;
            let tables = matcher
                .memory_usage()
                .saturating_sub(keywords.memory_usage());
            budget.take(tables).map_err(refusal)?;
            return Ok(Strategy::Named(engine.clone(), matcher));
        }
        (None, Some(backend)) if !Backend::available().any(|it| it == backend) => {
            let engine = engine.clone();
            return Err(Error::UnsupportedEngine { engine });
        }
        (None, Some(backend))
            if choice.boundary.keeps_words_whole()
                && keywords.len() > 1
                && TunedFilter::suits_tokens(&keywords, backend) =>
        {
            let filters = Filters::of_tokens(keywords.clone(), backend, budget);
            return filters.map(prefilter).map_err(refusal);
        }
        (None, Some(backend)) => Tables {
            filter: TunedFilter::within(keywords.clone(), backend, budget).map_err(refusal)?,
            tokens: None,
            hosts: None,
        },
    };
    Ok(match Single::new(&filter, choice.byte_map) {
        Some(single) => Strategy::Single(Box::new(single)),
        None => prefilter(Filters::ordinary(filter, tokens)),
    })
}
