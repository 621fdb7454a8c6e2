//! Search workloads: keywords and a haystack, generated from a seed or read from a folder.

mod english;
mod folder;
mod generated;
mod hostile;
mod indicators;
mod series;

use std::fmt;

use anyhow::Result;

pub use folder::in_folder;
pub use generated::{Size, generated};
pub use series::series;

/// What a workload tests, which decides its targets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Ten thousand keywords or more, and few matches.
    Large,
    /// Up to a few thousand keywords.
    Small,
    /// About a match a byte.
    Dense,
    /// Made to defeat filters.
    Hostile,
}

impl Kind {
    const ALL: [Self; 4] = [Self::Large, Self::Small, Self::Dense, Self::Hostile];
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Large => "large",
            Self::Small => "small",
            Self::Dense => "dense",
            Self::Hostile => "hostile",
        })
    }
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
}

impl Job {
    fn exact(keywords: Vec<Vec<u8>>, haystack: Vec<u8>) -> Self {
        Self {
            keywords,
            haystack,
            ignore_case: false,
        }
    }
}

/// A named job that takes no memory until it is loaded.
pub struct Workload {
    /// What tables call it.
    pub name: String,
    /// What it tests.
    pub kind: Kind,
    load: Box<dyn Fn() -> Result<Job>>,
}

impl Workload {
    /// Reads or generates the job.
    pub fn load(&self) -> Result<Job> {
        (self.load)()
    }
}
