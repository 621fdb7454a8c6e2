//! The engines by name, and the choice among them.

use std::fmt;
use std::str::FromStr;

use fca_core::keyword::Matcher;
use qgram_filter::{Backend, Bg, Hg, RabinKarp, Sog, TunedFilter};

use crate::{Error, KeywordSet};

/// A search algorithm, chosen by name. All engines find the same matches.
///
/// The default, `auto`, picks one to suit the keywords and the CPU.
///
/// ```
/// use keysift::{Engine, Searcher};
///
/// let engine: Engine = "sog".parse()?;
/// let searcher = Searcher::builder().engine(engine).build(["lift", "time"])?;
/// assert_eq!(searcher.engine().to_string(), "sog");
/// # Ok::<(), keysift::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Engine(Kind);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Kind {
    #[default]
    Auto,
    Qgram,
    QgramOn(Backend),
    Sog,
    Hg,
    Bg,
    RabinKarp,
}

impl Kind {
    const ALL: &[Self] = &[
        Self::Auto,
        Self::Qgram,
        Self::QgramOn(Backend::Avx512),
        Self::QgramOn(Backend::Avx2),
        Self::QgramOn(Backend::Portable),
        Self::Sog,
        Self::Hg,
        Self::Bg,
        Self::RabinKarp,
    ];

    fn name_and_description(self) -> (&'static str, &'static str) {
        match self {
            Self::Auto => (
                "auto",
                "the default: the fastest for the keywords and the CPU",
            ),
            Self::Qgram => (
                "qgram",
                "the tuned q-gram filter, on this CPU's best back end",
            ),
            Self::QgramOn(Backend::Avx512) => ("qgram-avx512", "the tuned filter on AVX-512"),
            Self::QgramOn(Backend::Avx2) => ("qgram-avx2", "the tuned filter on AVX2"),
            Self::QgramOn(_) => ("qgram-portable", "the tuned filter for any CPU"),
            Self::Sog => ("sog", "shift-or with q-grams, as published"),
            Self::Hg => ("hg", "Horspool with q-grams, as published"),
            Self::Bg => ("bg", "BNDM with q-grams, as published"),
            Self::RabinKarp => ("rabin-karp", "multi-pattern Rabin-Karp, as published"),
        }
    }
}

impl Engine {
    /// The engines that this CPU can run, the default first.
    pub fn available() -> impl Iterator<Item = Self> {
        let runs_here = |kind: &Kind| match kind {
            Kind::QgramOn(backend) => Backend::available().any(|other| other == *backend),
            _ => true,
        };
        Kind::ALL.iter().copied().filter(runs_here).map(Self)
    }

    /// What the engine is, in a line. The wording may change.
    pub fn description(&self) -> &str {
        self.0.name_and_description().1
    }

    pub(crate) fn build(&self, keywords: KeywordSet) -> Result<Built, Error> {
        let matcher: Box<dyn Matcher> = match self.0 {
            Kind::Auto | Kind::Qgram => return Ok(TunedFilter::new(keywords).into()),
            Kind::QgramOn(backend) => {
                let unsupported = |_| Error::UnsupportedEngine {
                    engine: self.clone(),
                };
                return TunedFilter::with_backend(keywords, backend)
                    .map(Built::from)
                    .map_err(unsupported);
            }
            Kind::Sog => Box::new(Sog::new(keywords)),
            Kind::Hg => Box::new(Hg::new(keywords)),
            Kind::Bg => Box::new(Bg::new(keywords)),
            Kind::RabinKarp => Box::new(RabinKarp::new(keywords)),
        };
        Ok(Built {
            engine: self.clone(),
            tables: Tables::Other(matcher),
        })
    }
}

/// An engine with its tables for one keyword set.
pub(crate) struct Built {
    /// Never `auto`, but what that became.
    pub(crate) engine: Engine,
    tables: Tables,
}

enum Tables {
    /// The only ones that an index stores.
    Tuned(TunedFilter),
    Other(Box<dyn Matcher>),
}

impl Built {
    #[inline]
    pub(crate) fn matcher(&self) -> &dyn Matcher {
        match &self.tables {
            Tables::Tuned(filter) => filter,
            Tables::Other(matcher) => &**matcher,
        }
    }

    pub(crate) fn tuned(&self) -> Option<&TunedFilter> {
        match &self.tables {
            Tables::Tuned(filter) => Some(filter),
            Tables::Other(_) => None,
        }
    }

    /// Whether asking for `engine` is answered by these tables.
    pub(crate) fn serves(&self, engine: &Engine) -> bool {
        match engine.0 {
            Kind::Auto | Kind::Qgram => self.tuned().is_some(),
            _ => *engine == self.engine,
        }
    }
}

impl From<TunedFilter> for Built {
    fn from(filter: TunedFilter) -> Self {
        Self {
            engine: Engine(Kind::QgramOn(filter.backend())),
            tables: Tables::Tuned(filter),
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0.name_and_description().0)
    }
}

impl FromStr for Engine {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let named = |kind: &&Kind| kind.name_and_description().0 == name;
        match Kind::ALL.iter().find(named) {
            Some(&kind) => Ok(Self(kind)),
            None => Err(Error::UnknownEngine { name: name.into() }),
        }
    }
}
