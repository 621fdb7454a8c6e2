//! From a list or an index to a searcher for sequences, for `search --fasta`, `reads` and `compile`.

use std::sync::Arc;

use keysift::files::lists::EmptyKeyword;
use keysift::sequences::{
    Alphabet, List, Options, Origins, Saved, SequenceSearcher, with_reverse_complements,
};
use keysift::{Boundary, CaseMode, Searcher};

use super::config::refusal;
use super::{Keywords, SearcherConfig};
use crate::error::Error;
use crate::fasta::{Finder, Method, SequenceFlags, ambiguous_keyword};
use crate::progress::Progress;

/// With more places to verify for each base, a million reads take minutes.
const MANY_CHECKS: f64 = 30.0;

/// Where the sequences came from.
enum Source {
    Lists,
    Keywords(Searcher),
    Sequences(Box<SequenceSearcher>),
}

impl SearcherConfig {
    fn sequences(&self, progress: &Progress) -> Result<(List, Source), Error> {
        let Some(input) = &self.index else {
            let gathered = self.gather(EmptyKeyword::Refuse, progress)?;
            let (sequences, tags) = gathered
                .distinct(self.reading.limits)
                .map_err(keysift::Error::from)?;
            let tags = tags.map(Arc::new);
            return Ok((List { sequences, tags }, Source::Lists));
        };
        let searcher = match self.open_saved(input, progress)? {
            Saved::Keywords(searcher) => self.fit_to_flags(input, searcher)?,
            Saved::Sequences(it) => return Ok((it.list().clone(), Source::Sequences(it))),
        };
        if *searcher.boundary() != Boundary::default() {
            let advice = "the index has a boundary, and sequences have none";
            return Err(Error::Usage(format!("{input}: {advice}")));
        }
        if searcher.exceptions().is_some() {
            let advice = "the index has exceptions, and sequences have none";
            return Err(Error::Usage(format!("{input}: {advice}")));
        }
        if searcher
            .keywords()
            .get(0)
            .is_some_and(|it| it.starts_with(b">"))
        {
            let advice = "the index has each line of a FASTA file as a keyword; `compile --fasta` reads its records";
            progress.report(&format!("{input}: warning: {advice}"));
        }
        Ok((searcher.to_list(), Source::Keywords(searcher)))
    }

    /// For `search --fasta`.
    pub(crate) fn load_finder(&self, flags: SequenceFlags) -> Result<(Keywords, Finder), Error> {
        let progress = Progress::start();
        let (list, source) = self.sequences(&progress)?;
        let both_strands = flags.both_strands == Some(true);
        let (saved, knows_bases) = match &source {
            Source::Sequences(it) if it.options().k.is_some() => {
                let advice = "the index holds k-mers, which only `keysift reads` searches for";
                return Err(Error::Usage(advice.into()));
            }
            Source::Sequences(_) => (None, true),
            Source::Keywords(searcher) => (Some(searcher), flags.iupac),
            Source::Lists => (None, flags.iupac),
        };
        if let Some(warning) = ambiguous_keyword(&list).filter(|_| !knows_bases) {
            progress.report(&warning);
        }
        let (searcher, method) = if knows_bases || flags.mismatches > Some(0) {
            let alphabet = match saved.map(Searcher::case_mode) {
                _ if knows_bases => Alphabet::Bases,
                Some(CaseMode::Sensitive) => Alphabet::Letters,
                None if !self.view.ignore_case => Alphabet::Letters,
                _ => Alphabet::LettersInAnyCase,
            };
            let searcher = self.sequence_searcher(&list, source, alphabet, flags, &progress)?;
            (
                searcher.piece_searcher().clone(),
                Method::Approximate(searcher.into()),
            )
        } else {
            let (set, origins) = match both_strands {
                true => with_reverse_complements(&list)?,
                false => (list.sequences.clone(), Origins::new(list.sequences.len())),
            };
            let searcher = match saved {
                Some(searcher) if !both_strands && self.engine.is_none() => searcher.clone(),
                _ => self.build(set, saved, &progress)?,
            };
            (searcher, Method::Exact(origins))
        };
        let finder = Finder::new(list, both_strands, method);
        Ok((Keywords::new(searcher, false, false), finder))
    }

    /// For `reads`, and for `compile` to save.
    pub(crate) fn load_for_reads(&self, flags: SequenceFlags) -> Result<SequenceSearcher, Error> {
        let progress = Progress::start();
        let (list, source) = self.sequences(&progress)?;
        if list.sequences.is_empty() {
            return Err(Error::Usage("the list has no sequence".into()));
        }
        let searcher = self.sequence_searcher(&list, source, Alphabet::Bases, flags, &progress)?;
        let mut unused = searcher.without_kmers();
        if let Some(first) = unused.next() {
            let (name, others) = (list.shown(first), unused.count());
            progress.report(&format!(
                "warning: '{name}' and {others} more have no k-mer, and are never found; lower -k"
            ));
        } else {
            drop(unused);
        }
        if searcher.checks_per_base() > MANY_CHECKS {
            progress.report(
                &"warning: so many mismatches in so few bases make the search slow; \
                lower --mismatches, or raise -k",
            );
        }
        Ok(searcher)
    }

    /// The saved one, unless a flag differs from its options.
    fn sequence_searcher(
        &self,
        list: &List,
        source: Source,
        alphabet: Alphabet,
        flags: SequenceFlags,
        progress: &Progress,
    ) -> Result<SequenceSearcher, Error> {
        let saved = match source {
            Source::Sequences(searcher) => Some(*searcher),
            _ => None,
        };
        let before = saved.as_ref().map(SequenceSearcher::options);
        let options = Options {
            alphabet,
            k: flags.k.or(before.and_then(|it| it.k)),
            mismatches: (flags.mismatches.or(before.map(|it| it.mismatches))).unwrap_or(0),
            both_strands: (flags.both_strands.or(before.map(|it| it.both_strands))).unwrap_or(true),
        };
        let memory = self.reading.limits.memory;
        if let Some(saved) = saved.filter(|it| it.options() == options && self.engine.is_none()) {
            return saved.with_max_memory(memory).map_err(refusal);
        }
        progress.say(format!(
            "building a searcher for {} sequences",
            list.sequences.len()
        ));
        let engine = self.engine.clone().unwrap_or_default();
        Ok(SequenceSearcher::new(
            list.clone(),
            options,
            engine,
            memory,
        )?)
    }
}

impl From<keysift::sequences::SequenceError> for Error {
    fn from(error: keysift::sequences::SequenceError) -> Self {
        match error {
            keysift::sequences::SequenceError::Searcher(error) => refusal(error),
            other => Self::Usage(other.to_string()),
        }
    }
}
