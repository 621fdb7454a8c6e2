//! All that is built from the keywords: a view, and a strategy for the keywords as that shows them.

use std::sync::OnceLock;

use fca_core::keyword::{KeywordId, KeywordSet};
use fca_core::table::{MemoryBudget, NoMemory};

use crate::address;
use crate::error::Error;
use crate::strategy::{Choice, Cuts, Fallback, Strategy, Subset, Tables, choose, choose_for_hosts};
use crate::utf8;
use crate::view::escapes::Families;
use crate::view::{CaseMode, TextView};

/// A strategy, and the view that it needs of the text.
pub(crate) struct Pass {
    pub(super) view: TextView,
    pub(crate) strategy: Strategy,
    pub(super) cuts: Cuts,
}

pub(crate) struct Finder {
    pub(crate) view: TextView,
    /// The keywords as listed, if the view changed any.
    pub(crate) listed: Option<KeywordSet>,
    pub(crate) main: Pass,
    /// For keywords that begin or end with a piece of a character. They can match a part of one in
    /// the text, and a view that rewrites whole characters would lose that match.
    pub(super) partial: Option<Pass>,
    /// No match goes further [ahead](TextView::ahead) than `reach`, or has fewer bytes than `shortest`.
    pub(super) reach: usize,
    pub(super) shortest: usize,
    signs: OnceLock<Signs>,
}

/// What the keywords hold that bears on escapes.
#[derive(Clone, Copy)]
pub(super) struct Signs {
    pub(super) families: Families,
    pub(super) has_space: bool,
}

/// What an index holds, beside the keywords as listed.
pub(crate) struct Stored {
    /// The keywords in the view, if that changed any.
    pub(crate) rewritten: Option<KeywordSet>,
    pub(crate) tables: Tables,
}

impl Finder {
    /// Of the choice's memory budget, `taken` bytes are in use already.
    pub(crate) fn new(
        keywords: KeywordSet,
        view: TextView,
        choice: Choice<'_>,
        stored: Option<Stored>,
        taken: usize,
    ) -> Result<Self, Error> {
        let refusal = |cause| choice.refusal(cause, &keywords);
        let budget = &mut MemoryBudget::new(choice.max_memory.saturating_sub(taken));
        budget.take(keywords.memory_usage()).map_err(refusal)?;
        let (rewritten, tables) = match stored {
            Some(stored) => (stored.rewritten, Some(stored.tables)),
            None => (view.keywords(&keywords, budget).map_err(refusal)?, None),
        };
        let searched = rewritten.clone().unwrap_or_else(|| keywords.clone());
        let is_partial = view.byte_map().is_none()
            && !keywords.as_bytes().is_ascii()
            && keywords.iter().any(is_partial);
        // Spacing matters only to a keyword that has some.
        let needed = TextView {
            ignores_spacing: view.ignores_spacing
                && (is_partial || searched.as_bytes().contains(&b' ')),
            ..view
        };
        let (mut shortest, mut longest) = (searched.min_len(), searched.max_len());
        let choice = Choice {
            byte_map: needed.byte_map(),
            ..choice
        };
        let strategy = match choice.boundary.is_host() {
            true => choose_for_hosts(
                searched,
                needed.case == CaseMode::Sensitive,
                |names, budget| {
                    TextView::of_case(CaseMode::AsciiInsensitive).keywords(names, budget)
                },
                choice,
                tables,
                budget,
            )?,
            false => choose(searched, choice, tables, budget)?,
        };
        if strategy.host_list().is_some_and(|it| it.has_addresses()) {
            (shortest, longest) = (
                shortest.min(address::SHORTEST),
                longest.max(address::LONGEST),
            );
        }
        let reach = needed.reach(longest);
        let shortest = needed.byte_map().map_or(1, |_| shortest);
        let mut partial = None;
        if let Some(view) = view.for_partial_chars().filter(|_| is_partial) {
            let (ids, subset) = partial_keywords(&keywords, view, budget).map_err(refusal)?;
            let engine = &strategy.engine();
            let strategy = Subset::around(
                choose(subset, Choice { engine, ..choice }, None, budget)?,
                ids,
            );
            partial = Some(Pass {
                view,
                strategy,
                cuts: Cuts::Required,
            });
        }
        Ok(Self {
            view,
            listed: rewritten.map(|_| keywords.clone()),
            main: Pass {
                view: if strategy.maps_bytes() {
                    TextView::default()
                } else {
                    needed
                },
                strategy,
                cuts: if is_partial {
                    Cuts::Forbidden
                } else {
                    Cuts::Allowed
                },
            },
            partial,
            reach,
            shortest,
            signs: OnceLock::new(),
        })
    }

    /// The keywords as listed.
    pub(crate) fn keywords(&self) -> &KeywordSet {
        self.listed
            .as_ref()
            .unwrap_or(self.main.strategy.keywords())
    }

    /// Only a search through escapes asks, so no other pays for reading the keywords.
    pub(super) fn signs(&self) -> Signs {
        *self.signs.get_or_init(|| {
            let bytes = self.main.strategy.keywords().as_bytes();
            Signs {
                families: Families::signed_in(bytes),
                has_space: bytes.contains(&b' '),
            }
        })
    }

    fn strategies(&self) -> impl Iterator<Item = &Strategy> {
        [&self.main]
            .into_iter()
            .chain(&self.partial)
            .map(|pass| &pass.strategy)
    }

    pub(crate) fn fallback(&self) -> Fallback {
        self.strategies()
            .map(Strategy::fallback)
            .max()
            .unwrap_or(Fallback::Unneeded)
    }

    pub(crate) fn memory_usage(&self) -> usize {
        self.listed.as_ref().map_or(0, KeywordSet::memory_usage)
            + self.strategies().map(Strategy::memory_usage).sum::<usize>()
    }

    /// The part of that which the strategies do not count against [`Terms::spare_memory`](crate::strategy::Terms).
    pub(crate) fn fixed_memory(&self) -> usize {
        self.memory_usage() - self.main.strategy.counted_memory()
    }
}

/// Whether a keyword begins or ends with a piece of a character.
fn is_partial(keyword: &[u8]) -> bool {
    utf8::is_continuation(keyword[0]) || utf8::char_covering(keyword, keyword.len() - 1).is_none()
}

/// The positions of those that do, and those keywords in a view.
fn partial_keywords(
    keywords: &KeywordSet,
    view: TextView,
    budget: &mut MemoryBudget,
) -> Result<(Vec<KeywordId>, KeywordSet), NoMemory> {
    let mut ids = Vec::new();
    for id in keywords.ids().filter(|&id| is_partial(&keywords[id])) {
        budget.push(&mut ids, id)?;
    }
    let subset = KeywordSet::derived(ids.iter().map(|&id| &keywords[id]), budget)?;
    Ok((ids, view.keywords(&subset, budget)?.unwrap_or(subset)))
}
