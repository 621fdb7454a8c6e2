//! From a list or an index to a searcher for sequences, for `search --fasta`, `reads` and `compile`.

use keysift::{Boundary, CaseMode, Saved, SavedSequences, Searcher};
use keysift_seq::{List, Locating, Options, SequenceError, SequenceSearcher, Spelling};

use super::config::refusal;
use super::{EmptyKeyword, Keywords, SearcherConfig};
use crate::error::Error;
use crate::fasta::{Finder, SequenceFlags};
use crate::progress::Progress;

/// With more places to verify for each base, a million reads take minutes.
const MANY_CHECKS: f64 = 30.0;

/// An error names this many of the sequences that it is about.
const NAMED: usize = 3;

/// Where the sequences came from.
enum Source {
    Lists,
    Keywords(Searcher),
    Sequences(Box<SavedSequences>),
}

impl Source {
    /// What an index of sequences was built for.
    fn options(&self) -> Option<Options> {
        match self {
            Self::Sequences(saved) => Some(Options::from(&**saved)),
            _ => None,
        }
    }
}

impl SearcherConfig {
    /// Refuses an empty list, which would pass for a search that found nothing.
    fn sequences(&self, progress: &Progress) -> Result<(List, Source), Error> {
        match self.listed_or_saved(progress)? {
            (list, _) if list.sequences.is_empty() => {
                Err(Error::Usage("the list has no sequence".into()))
            }
            found => Ok(found),
        }
    }

    fn listed_or_saved(&self, progress: &Progress) -> Result<(List, Source), Error> {
        let Some(input) = &self.index else {
            let lists = self.lists.read(EmptyKeyword::Refuse, progress)?;
            if self.lists.has_exceptions() || !lists.exceptions().is_empty() {
                return Err(Error::Usage(
                    "sequences have no exceptions; leave out --except".into(),
                ));
            }
            let (sequences, tags) = (lists.keywords().clone(), lists.tags().cloned());
            return Ok((List { sequences, tags }, Source::Lists));
        };
        let searcher = match self.open_saved(input, progress)? {
            Saved::Keywords(searcher) => self.fit_to_flags(input, searcher)?,
            Saved::Sequences(it) => return Ok((List::from(&*it), Source::Sequences(it))),
        };
        if *searcher.boundary() != Boundary::default() {
            let advice = "the index has a boundary, and sequences have none";
            return Err(Error::Usage(format!("{input}: {advice}")));
        }
        if searcher.exceptions().is_some() {
            let advice = "the index has exceptions, and sequences have none";
            return Err(Error::Usage(format!("{input}: {advice}")));
        }
        if searcher.keywords().iter().any(|it| it.starts_with(b">")) {
            let advice = "the index has each line of a FASTA file as a keyword; \
                build it again with `keysift compile --fasta`, which reads its records";
            return Err(Error::Usage(format!("{input}: {advice}")));
        }
        let (sequences, tags) = (searcher.keywords().clone(), searcher.tags().cloned());
        Ok((List { sequences, tags }, Source::Keywords(searcher)))
    }

    /// For `search --fasta`.
    pub(crate) fn load_finder(&self, flags: SequenceFlags) -> Result<(Keywords, Finder), Error> {
        let progress = Progress::start();
        let (list, source) = self.sequences(&progress)?;
        let built_for = source.options();
        if built_for.is_some_and(|it| it.k.is_some()) {
            let advice = "the index holds k-mers, which only `keysift reads` searches for";
            return Err(Error::Usage(advice.into()));
        }
        let options = options(flags, built_for, false);
        let mut finder: Finder = if flags.iupac || built_for.is_some() && !flags.literal {
            self.sequence_searcher(list, source, options, &progress)?
                .into()
        } else {
            let saved = match source {
                Source::Keywords(searcher) => Some(searcher),
                _ => None,
            };
            let folds_case = saved
                .as_ref()
                .is_some_and(|it| it.case_mode() != CaseMode::Sensitive);
            let how = Locating {
                spelling: match self.view.ignore_case || folds_case {
                    true => Spelling::LettersInAnyCase,
                    false => Spelling::Letters,
                },
                mismatches: options.mismatches,
                both_strands: options.both_strands,
                engine: self.engine.clone().unwrap_or_default(),
                max_memory: self.lists.limits.memory(),
            };
            say_building(&list, &progress);
            Finder::new(
                list,
                how,
                flags.literal,
                saved.filter(|_| self.engine.is_none()),
            )?
        };
        if let Some(bytes) = flags.max_record_bytes {
            finder.reading = finder.reading.max_record_bytes(bytes);
        }
        Ok((
            Keywords::new(finder.searcher().clone(), false, false),
            finder,
        ))
    }

    /// For `reads`, and for `compile` to save.
    pub(crate) fn load_for_reads(&self, flags: SequenceFlags) -> Result<SequenceSearcher, Error> {
        let progress = Progress::start();
        let (list, source) = self.sequences(&progress)?;
        let built_for = source.options();
        let options = options(flags, built_for, true);
        let searcher = self.sequence_searcher(list, source, options, &progress)?;
        // Whoever compiled an index for this k has already chosen to go on.
        let is_settled = built_for.is_some_and(|it| it.k == options.k);
        account_for_kmerless(&searcher, flags.skips_unsupported || is_settled, &progress)?;
        if searcher.checks_per_base() > MANY_CHECKS {
            progress.report(
                &"warning: so many mismatches in so few bases make the search slow; \
                lower --mismatches, or raise -k",
            );
        }
        Ok(searcher)
    }

    /// The saved one, unless its options differ.
    fn sequence_searcher(
        &self,
        list: List,
        source: Source,
        options: Options,
        progress: &Progress,
    ) -> Result<SequenceSearcher, Error> {
        let memory = self.lists.limits.memory();
        match source {
            Source::Sequences(saved)
                if Options::from(&*saved) == options && self.engine.is_none() =>
            {
                Ok(SequenceSearcher::from_saved(*saved, memory)?)
            }
            _ => {
                say_building(&list, progress);
                let engine = self.engine.clone().unwrap_or_default();
                Ok(SequenceSearcher::new(list, options, engine, memory)?)
            }
        }
    }
}

/// Each option comes from its flag, or else from the index. `both_strands` is the command's default.
fn options(flags: SequenceFlags, saved: Option<Options>, both_strands: bool) -> Options {
    Options {
        k: flags.k.or(saved.and_then(|it| it.k)),
        mismatches: (flags.mismatches.or(saved.map(|it| it.mismatches))).unwrap_or(0),
        both_strands: (flags.both_strands.or(saved.map(|it| it.both_strands)))
            .unwrap_or(both_strands),
    }
}

fn say_building(list: &List, progress: &Progress) {
    let count = list.sequences.len();
    progress.say(format!("building a searcher for {count} sequences"));
}

/// Refuses the sequences that have no k-mer and so are never found, or lists them if they may be skipped.
fn account_for_kmerless(
    searcher: &SequenceSearcher,
    skips: bool,
    progress: &Progress,
) -> Result<(), Error> {
    let Some(k) = searcher.options().k else {
        return Ok(());
    };
    let mut names = searcher
        .without_kmers()
        .map(|at| format!("'{}'", searcher.list().shown(at)));
    let lack = format!("no {k} unambiguous bases in a row, and so no k-mer");
    if skips {
        names.for_each(|name| progress.report(&format!("skipped {name}, which has {lack}")));
        return Ok(());
    }
    let first = Vec::from_iter(names.by_ref().take(NAMED)).join(", ");
    let subject = match names.count() {
        _ if first.is_empty() => return Ok(()),
        0 => first,
        more => format!("{first} and {more} more"),
    };
    Err(Error::Usage(format!(
        "{subject} can never be found, having {lack}; lower -k, or give --skip-unsupported to go on without such sequences"
    )))
}

impl From<SequenceError> for Error {
    fn from(error: SequenceError) -> Self {
        match error {
            SequenceError::Searcher(error) => refusal(error),
            SequenceError::NoKmers { .. } => Self::Usage(format!("{error}; lower -k")),
            SequenceError::ShortKmers { .. } => {
                Self::Usage(format!("{error}; raise -k, or lower --mismatches"))
            }
            SequenceError::TooShort { .. } => Self::Usage(format!("{error}; lower --mismatches")),
            other => Self::Usage(other.to_string()),
        }
    }
}
