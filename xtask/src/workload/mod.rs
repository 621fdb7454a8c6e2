//! Search workloads: keywords and a haystack, generated from a seed or read from a folder.

mod english;
mod folder;
mod generated;
mod hostile;
mod indicators;
mod series;
mod words;

use std::fmt;

use anyhow::Result;

pub use folder::in_folder;
pub(crate) use folder::{COLUMNS, LIST};
pub use generated::{Size, generated};
pub(crate) use indicators::in_a_log;
pub use series::series;
pub use words::{is_whole_by_ascii, is_whole_by_unicode};

/// What a workload tests, which decides its targets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Ten thousand keywords or more, and few matches.
    Large,
    /// Up to a few thousand keywords.
    Small,
    /// A dictionary as whole words in prose, with many matches.
    Tagging,
    /// About a match a byte.
    Dense,
    /// Made to defeat filters.
    Hostile,
}

impl Kind {
    const ALL: [Self; 5] = [
        Self::Large,
        Self::Small,
        Self::Tagging,
        Self::Dense,
        Self::Hostile,
    ];
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Large => "large",
            Self::Small => "small",
            Self::Tagging => "tagging",
            Self::Dense => "dense",
            Self::Hostile => "hostile",
        })
    }
}

/// Where a workload's keywords and text come from. Each origin has its own targets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// Lists and texts that people use.
    Real,
    /// Generated, or picked to show one effect.
    MadeUp,
}

/// A search job: find every occurrence of every keyword.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Job {
    /// None is empty.
    pub keywords: Vec<Vec<u8>>,
    /// The text to search.
    pub haystack: Vec<u8>,
    /// Whether ASCII letters match in either case.
    pub ignore_case: bool,
    /// Whether only occurrences that no word character touches count.
    pub whole_words: bool,
}

impl Job {
    fn exact(keywords: Vec<Vec<u8>>, haystack: Vec<u8>) -> Self {
        Self {
            keywords,
            haystack,
            ignore_case: false,
            whole_words: false,
        }
    }
}

/// A named job that takes no memory until it is loaded.
pub struct Workload {
    /// What tables call it.
    pub name: String,
    /// What it tests.
    pub kind: Kind,
    /// Where it comes from.
    pub origin: Origin,
    /// [`Job::whole_words`], known without loading.
    pub whole_words: bool,
    load: Box<dyn Fn() -> Result<Job>>,
}

impl Workload {
    /// Reads or generates the job.
    pub fn load(&self) -> Result<Job> {
        (self.load)()
    }
}
