//! daachorse, with its default settings.
//!
//! It cannot ignore case, so it gets what its users do: keywords and text in lower case. The text is
//! converted within the timed scan, into a buffer that is reused and not counted as its memory.

use anyhow::{Result, anyhow};
use daachorse::DoubleArrayAhoCorasick;

use super::Scanner;
use crate::workload::Job;

pub(super) struct DoubleArray {
    automaton: DoubleArrayAhoCorasick<u32>,
    lower_case_text: Option<Vec<u8>>,
}

impl DoubleArray {
    pub(super) fn new(job: &Job) -> Result<Self> {
        let automaton = if job.ignore_case {
            DoubleArrayAhoCorasick::new(job.keywords.iter().map(|k| k.to_ascii_lowercase()))
        } else {
            DoubleArrayAhoCorasick::new(&job.keywords)
        };
        Ok(Self {
            automaton: automaton.map_err(|error| anyhow!("{error}"))?,
            lower_case_text: job.ignore_case.then(Vec::new),
        })
    }
}

impl Scanner for DoubleArray {
    fn each_match(
        &mut self,
        haystack: &[u8],
        mut report: impl FnMut(usize, usize, usize),
    ) -> Result<()> {
        let haystack = if let Some(text) = &mut self.lower_case_text {
            text.clear();
            text.extend(haystack.iter().map(u8::to_ascii_lowercase));
            text
        } else {
            haystack
        };
        for m in self.automaton.find_overlapping_iter(haystack) {
            report(m.value() as usize, m.start(), m.end());
        }
        Ok(())
    }

    fn memory(&self) -> usize {
        self.automaton.heap_bytes()
    }
}
