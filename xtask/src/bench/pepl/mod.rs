//! The matchers of Venter (2021, chapter 4 and section 6.3) beside a trie and Aho-Corasick.

mod claims;
mod encodings;
mod growth;

use anyhow::{Context, Result};

use super::Run;
use crate::workload::{self, Job, Size};

pub(super) fn run(run: &Run) -> Result<()> {
    let workloads = workload::generated(&run.generator(), Size::Quick);
    let words = workloads
        .iter()
        .find(|workload| workload.name == "words-all");
    let Job {
        keywords, haystack, ..
    } = words.context("no workload of words")?.load()?;
    let words = Vec::from_iter(keywords.into_iter().filter(|word| word.len() >= 5));
    claims::examples(&run.report)?;
    claims::growth(&run.report, &growth::run(run, &words, &haystack)?);
    encodings::run(run, &words)
}
