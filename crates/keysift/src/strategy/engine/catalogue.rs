//! The engines that have a name. Adding one here adds it to every call and to the command line.

use std::borrow::Cow;

use fca_core::keyword::{KeywordSet, Matcher};
use qgram_filter::Backend;
#[cfg(feature = "engines")]
use {
    super::lattice,
    apepl_fa::Automaton,
    fca_core::table::MemoryBudget,
    pepl::Direction,
    qgram_filter::{Bg, Hg, RabinKarp, Sog},
    sublinear_taxonomy::{BitParallelSuffix, Member, MultiBndm, Sunday, WuManber},
};

/// Why an engine cannot take a keyword set.
pub(super) type Refusal = Box<dyn std::error::Error + Send + Sync>;

#[derive(Clone, Copy)]
pub(super) enum Recipe {
    /// The tuned filter with the automaton behind it, on this back end or the best.
    Tuned(Option<Backend>),
    #[cfg(feature = "engines")]
    Member(Member),
    #[cfg_attr(not(feature = "engines"), expect(dead_code))]
    Other(fn(KeywordSet) -> Result<Box<dyn Matcher>, Refusal>),
}

#[derive(Clone)]
pub(super) struct Entry {
    pub(super) name: Cow<'static, str>,
    pub(super) description: &'static str,
    pub(super) recipe: Recipe,
}

const fn entry(name: &'static str, description: &'static str, recipe: Recipe) -> Entry {
    Entry {
        name: Cow::Borrowed(name),
        description,
        recipe,
    }
}

/// Every engine in this build. The default comes first.
pub(super) fn entries() -> impl Iterator<Item = &'static Entry> {
    let entries = TUNED.iter();
    #[cfg(feature = "engines")]
    let entries = entries.chain(OTHERS);
    entries
}

pub(super) static TUNED: &[Entry] = &[
    entry(
        "auto",
        "the default: the fastest for the keywords and the CPU",
        Recipe::Tuned(None),
    ),
    entry(
        "qgram",
        "the tuned q-gram filter, with apepl for text that defeats it",
        Recipe::Tuned(None),
    ),
    entry(
        "qgram-avx512",
        "qgram on AVX-512",
        Recipe::Tuned(Some(Backend::Avx512)),
    ),
    entry(
        "qgram-avx2",
        "qgram on AVX2",
        Recipe::Tuned(Some(Backend::Avx2)),
    ),
    entry(
        "qgram-neon",
        "qgram on NEON",
        Recipe::Tuned(Some(Backend::Neon)),
    ),
    entry(
        "qgram-portable",
        "qgram for any CPU",
        Recipe::Tuned(Some(Backend::Portable)),
    ),
];

#[cfg(feature = "engines")]
static OTHERS: &[Entry] = &[
    entry(
        "sog",
        "shift-or with q-grams, as published",
        Recipe::Other(|set| Ok(Box::new(Sog::new(set)))),
    ),
    entry(
        "hg",
        "Horspool with q-grams, as published",
        Recipe::Other(|set| Ok(Box::new(Hg::new(set)))),
    ),
    entry(
        "bg",
        "BNDM with q-grams, as published",
        Recipe::Other(|set| Ok(Box::new(Bg::new(set)))),
    ),
    entry(
        "rabin-karp",
        "multi-pattern Rabin-Karp, as published",
        Recipe::Other(|set| Ok(Box::new(RabinKarp::new(set)))),
    ),
    entry(
        "apepl",
        "the compiled APEPL automaton, which is Aho-Corasick's",
        Recipe::Other(|set| Ok(Box::new(Automaton::within(set, MemoryBudget::UNLIMITED)?))),
    ),
    entry(
        "apepl-lattice",
        "the APEPL matcher, driven by its lattice; for small sets",
        Recipe::Other(lattice::apepl),
    ),
    entry(
        "pmatch",
        "PMatch over the position-encoded lattice; for small sets",
        Recipe::Other(|set| lattice::pmatch(set, Direction::Forward)),
    ),
    entry(
        "pmatch-reversed",
        "pmatch with positions counted from a keyword's end",
        Recipe::Other(|set| lattice::pmatch(set, Direction::Reversed)),
    ),
    entry(
        "pepl-adfa",
        "that lattice's acyclic automaton, pruned; for small sets",
        Recipe::Other(|set| lattice::adfa(set, Direction::Forward)),
    ),
    entry(
        "rpepl-adfa",
        "pepl-adfa with positions counted from a keyword's end",
        Recipe::Other(|set| lattice::adfa(set, Direction::Reversed)),
    ),
    entry(
        "wu-manber",
        "Wu-Manber, which shifts by blocks of bytes",
        Recipe::Other(|set| Ok(Box::new(WuManber::new(set)?))),
    ),
    entry(
        "multi-bndm",
        "bit-parallel backward factor matching, for a set",
        Recipe::Other(|set| Ok(Box::new(MultiBndm::new(set)?))),
    ),
    entry(
        "sunday",
        "Sunday's shift by the byte after the window, for a set",
        Recipe::Other(|set| Ok(Box::new(Sunday::new(set)?))),
    ),
    entry(
        "bit-parallel-suffix",
        "bit-parallel backward suffix matching, for a set",
        Recipe::Other(|set| Ok(Box::new(BitParallelSuffix::new(set)?))),
    ),
    entry(
        "commentz-walter",
        "suffix+cw: Commentz-Walter",
        Recipe::Member(Member::COMMENTZ_WALTER),
    ),
    entry(
        "fan-su",
        "suffix+opt: Fan-Su",
        Recipe::Member(Member::FAN_SU),
    ),
    entry(
        "set-horspool",
        "suffix+bmh: Set Horspool",
        Recipe::Member(Member::SET_HORSPOOL),
    ),
    entry(
        "sbdm",
        "factor+lskp+lmin: Set Backward DAWG Matching",
        Recipe::Member(Member::SBDM),
    ),
    entry(
        "sbom",
        "oracle+one+nfs+lmin: Set Backward Oracle Matching",
        Recipe::Member(Member::SBOM),
    ),
    entry(
        "boyer-moore",
        "suffix+bm+okw: Boyer-Moore, for one keyword",
        Recipe::Member(Member::BOYER_MOORE),
    ),
    entry(
        "horspool",
        "suffix+bmh+okw: Horspool, for one keyword",
        Recipe::Member(Member::HORSPOOL),
    ),
    entry(
        "bdm",
        "factor+lskp+okw: Backward DAWG Matching, for one keyword",
        Recipe::Member(Member::BDM),
    ),
    entry(
        "bom",
        "oracle+one+nfs+okw: Backward Oracle Matching, for one keyword",
        Recipe::Member(Member::BOM),
    ),
    // A spelling that runs, so that every line of the list starts with an engine.
    entry(
        "factor+opt+olau",
        "or any other GUARD+SHIFT[+MODIFIER...]; guards: suffix factor oracle; \
         shifts: one opt bmcw bm cw dsl nla bmh lskp; modifiers: nfs olau lmin okw",
        Recipe::Other(|set| Ok(Box::new("factor+opt+olau".parse::<Member>()?.build(set)?))),
    ),
];
