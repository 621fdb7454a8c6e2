//! How often each keyword was found, and in which texts.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::io;

/// Cells between tabs, with a `'` before each that a spreadsheet would run as a formula or take for
/// the start of a quotation. One that has `'`s before such text gets another, so dropping one restores it.
pub(crate) fn cells(text: &[u8]) -> Cow<'_, [u8]> {
    let needs_guard = |cell: &[u8]| {
        let cell = String::from_utf8_lossy(cell);
        let cell = cell.trim_start_matches('\'');
        fca_core::escape::is_formula(cell) || cell.trim_start().starts_with('"')
    };
    let cells = text.split(|&it| it == b'\t');
    if !cells.clone().any(needs_guard) {
        return text.into();
    }
    let guarded = cells.map(|it| [if needs_guard(it) { &b"'"[..] } else { b"" }, it].concat());
    Vec::from_iter(guarded).join(&b'\t').into()
}

#[derive(Default)]
pub(crate) struct Tally {
    /// By position in the list, up to the last keyword found.
    counts: Vec<u64>,
    /// The names of the texts that had a match, if they are wanted.
    names: Option<Vec<Box<[u8]>>>,
    /// Each keyword with each text that has it, and for each keyword the last such text, from 1.
    sightings: Vec<(usize, usize)>,
    last_texts: Vec<usize>,
}

impl Tally {
    /// One that also notes the texts.
    pub(crate) fn with_texts() -> Self {
        Self {
            names: Some(Vec::new()),
            ..Self::default()
        }
    }

    /// Counts some matches in a text. Those of one text must come together.
    pub(super) fn add(&mut self, keywords: &[usize], text: &[u8]) -> io::Result<()> {
        let len = keywords
            .iter()
            .max()
            .map_or(0, |last| last + 1)
            .max(self.counts.len());
        self.counts.resize(len, 0);
        keywords
            .iter()
            .for_each(|&keyword| self.counts[keyword] += 1);
        let Some(names) = &mut self.names else {
            return Ok(());
        };
        let refusal = |_| io::Error::other("out of memory for the files of --tally --json");
        names
            .try_reserve(1)
            .and(self.sightings.try_reserve(keywords.len()))
            .map_err(refusal)?;
        names.extend(
            names
                .last()
                .is_none_or(|last| **last != *text)
                .then(|| text.into()),
        );
        self.last_texts.resize(len, 0);
        for &keyword in keywords {
            if std::mem::replace(&mut self.last_texts[keyword], names.len()) != names.len() {
                self.sightings.push((keyword, names.len() - 1));
            }
        }
        Ok(())
    }

    pub(super) fn count(&self, keyword: usize) -> u64 {
        self.counts.get(keyword).copied().unwrap_or(0)
    }

    /// The keywords that were found, most frequent first and otherwise as listed.
    pub(super) fn ranking(&mut self) -> Vec<usize> {
        self.sightings.sort_unstable();
        let mut found = Vec::from_iter((0..self.counts.len()).filter(|&at| self.counts[at] > 0));
        found.sort_by_key(|&at| Reverse(self.counts[at]));
        found
    }

    /// After [`ranking`](Self::ranking), the names of a keyword's texts in the order that they were searched.
    pub(super) fn texts(&self, keyword: usize) -> impl Iterator<Item = &[u8]> + Clone {
        let first = self.sightings.partition_point(|it| it.0 < keyword);
        let own = self.sightings[first..]
            .iter()
            .take_while(move |it| it.0 == keyword);
        own.filter_map(|&(_, text)| Some(&*self.names.as_ref()?[text]))
    }
}
