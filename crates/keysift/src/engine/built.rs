//! An engine with its tables for one keyword set.

use fca_core::keyword::Matcher;
use qgram_filter::TunedFilter;

use super::Engine;
use super::catalogue::Recipe;
use crate::guarded::Guarded;
use crate::{Error, KeywordSet};

pub(crate) struct Built {
    /// Never `auto`, but what that became.
    pub(crate) engine: Engine,
    tables: Tables,
}

enum Tables {
    /// The only ones that an index stores.
    Tuned(Box<Guarded>),
    Other(Box<dyn Matcher>),
}

impl Engine {
    pub(crate) fn build(&self, keywords: KeywordSet) -> Result<Built, Error> {
        let engine = self.clone();
        let matcher = match self.0.recipe {
            Recipe::Tuned(None) => return Ok(TunedFilter::new(keywords).into()),
            Recipe::Tuned(Some(backend)) => {
                let filter = TunedFilter::with_backend(keywords, backend);
                return Ok(filter
                    .map_err(|_| Error::UnsupportedEngine { engine })?
                    .into());
            }
            Recipe::Member(member) => match member.build(keywords) {
                Ok(skeleton) => Ok(Box::new(skeleton) as Box<dyn Matcher>),
                Err(reason) => Err(reason.into()),
            },
            Recipe::Other(build) => build(keywords),
        };
        match matcher {
            Ok(matcher) => Ok(Built {
                engine,
                tables: Tables::Other(matcher),
            }),
            Err(reason) => Err(Error::UnsuitableEngine { engine, reason }),
        }
    }
}

impl Built {
    #[inline]
    pub(crate) fn matcher(&self) -> &dyn Matcher {
        match &self.tables {
            Tables::Tuned(guarded) => &**guarded,
            Tables::Other(matcher) => &**matcher,
        }
    }

    pub(crate) fn tuned(&self) -> Option<&TunedFilter> {
        match &self.tables {
            Tables::Tuned(guarded) => Some(&guarded.filter),
            Tables::Other(_) => None,
        }
    }

    /// Whether asking for `engine` is answered by these tables.
    pub(crate) fn serves(&self, engine: &Engine) -> bool {
        match engine.0.recipe {
            Recipe::Tuned(None) => self.tuned().is_some(),
            _ => *engine == self.engine,
        }
    }
}

impl From<TunedFilter> for Built {
    fn from(filter: TunedFilter) -> Self {
        let runs_it = |engine: &Engine| matches!(engine.0.recipe, Recipe::Tuned(Some(backend)) if backend == filter.backend());
        Self {
            engine: Engine::available().find(runs_it).unwrap_or_default(),
            tables: Tables::Tuned(Box::new(Guarded::new(filter))),
        }
    }
}
