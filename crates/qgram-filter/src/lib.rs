//! Finds every occurrence of very many keywords by filtering, then verifying.
//!
//! A trie of a large keyword set falls out of cache. These engines instead rule out most positions
//! with one compact table of q-grams (runs of q bytes), and look up the rest by hash.
//!
//! [`TunedFilter`] is the one to use for speed. [`Sog`], [`Hg`], [`Bg`] and [`RabinKarp`] are the
//! published algorithms (Salmela, 2007), behind the default feature `published`. Each is built from a
//! [`KeywordSet`] and searches through [`Matcher`].
//!
//! ```
//! use qgram_filter::{KeywordSet, Matcher, TunedFilter};
//!
//! let engine = TunedFilter::new(KeywordSet::new(["pattern", "filters"])?);
//! let found = engine.find_all(b"a filtern is no pattern");
//! assert_eq!(found.len(), 1);
//! assert_eq!((found[0].keyword(), found[0].range()), (0, 16..23));
//! # Ok::<(), qgram_filter::KeywordError>(())
//! ```

#[cfg(feature = "published")]
mod published;
// Without a vector back end, nothing calls the vector kernels.
#[cfg_attr(
    not(any(target_arch = "x86_64", target_arch = "aarch64")),
    allow(unused)
)]
mod tuned;

pub use fca_core::keyword::{KeywordError, KeywordId, KeywordLimits, KeywordSet, Match, Matcher};
#[cfg(feature = "published")]
pub use published::{Bg, GramLengthError, Hg, RabinKarp, ScanStats, Sog};
#[doc(hidden)]
pub use tuned::internal;
pub use tuned::{Backend, TunedFilter, UnavailableBackend};
