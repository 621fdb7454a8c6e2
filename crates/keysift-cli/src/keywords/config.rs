//! What a searcher is built from, and the building of it.

use keysift::{
    Boundary, CaseMode, Engine, IndexError, KeywordLimits, KeywordSet, MatchKind, Searcher,
};

use keysift::files::lists::{
    Cause, EmptyKeyword, Gathered, Limits, ListFormat, Listener, MapFormat, Purpose, Reading,
    Replacements, gather, lists_below,
};

use keysift::sequences::Saved;

use super::{Keywords, index};
use crate::args::{KeywordArgs, ListArgs, ListFormatArgs, ReadsArgs, ViewArgs};
use crate::error::Error;
use crate::input::Input;
use crate::message;
use crate::progress::Progress;

pub(crate) struct SearcherConfig {
    /// Arguments, in which a line feed separates keywords.
    typed: Vec<Vec<u8>>,
    lists: Vec<Input>,
    pub(super) reading: Reading,
    /// In place of those three.
    pub(super) index: Option<Input>,
    pub(super) view: ViewArgs,
    /// What `-i` means.
    folding: CaseMode,
    pub(super) engine: Option<Engine>,
    /// With none, that of the index, if any.
    boundary: Option<Boundary>,
}

impl From<ListArgs> for SearcherConfig {
    fn from(args: ListArgs) -> Self {
        let typed = args
            .regexp
            .into_iter()
            .map(|text| text.into_encoded_bytes());
        let lists = args.file.into_iter().map(Input::from).collect();
        Self {
            view: args.view,
            ..Self::new(typed.collect(), lists, &args.format)
        }
    }
}

impl From<KeywordArgs> for SearcherConfig {
    fn from(args: KeywordArgs) -> Self {
        Self {
            index: args.index.map(Input::from),
            engine: args.engine,
            ..args.lists.into()
        }
        .within(args.memory.max_memory)
    }
}

impl SearcherConfig {
    /// For these arguments and lists, with no option beyond their format.
    pub(crate) fn new(typed: Vec<Vec<u8>>, lists: Vec<Input>, format: &ListFormatArgs) -> Self {
        let is_folder = |list: &Input| list.path().is_some_and(|it| it.is_dir());
        let reading = Reading {
            format: ListFormat {
                raw: format.raw,
                comments: format.comments || format.inline_comments,
                inline_comments: format.inline_comments,
                refang: format.refang,
                trim: format.trim,
                hex: format.hex,
                encoding: format.keyword_encoding,
            },
            column: format.column.clone(),
            names_lists: !format.raw && (lists.len() > 1 || lists.iter().any(is_folder)),
            purpose: Purpose::Text,
            limits: Limits {
                keywords: format.max_keywords,
                bytes: format.max_keyword_bytes,
                memory: usize::MAX,
            },
        };
        Self {
            typed,
            lists,
            reading,
            index: None,
            view: ViewArgs::default(),
            folding: CaseMode::UnicodeInsensitive,
            engine: None,
            boundary: None,
        }
    }

    /// The files that loading reads.
    pub(crate) fn inputs(&self) -> Result<Vec<Input>, Error> {
        let mut inputs = self.list_files()?;
        inputs.extend(self.index.clone());
        Ok(inputs)
    }

    /// The lists, with each folder's files in its place. To grep, a folder is no list.
    fn list_files(&self) -> Result<Vec<Input>, Error> {
        let mut files = Vec::new();
        for list in &self.lists {
            match list
                .path()
                .filter(|it| !self.reading.format.raw && it.is_dir())
            {
                Some(folder) => files.extend(lists_below(folder)?.into_iter().map(Input::File)),
                None => files.push(list.clone()),
            }
        }
        Ok(files)
    }

    pub(crate) fn for_reads(args: &ReadsArgs) -> Result<Self, Error> {
        if args.typed.is_empty() && args.file.is_empty() && args.index.is_none() {
            let advice = "no sequence given; use -e SEQ, -f LIST or --index FILE";
            return Err(Error::Usage(advice.into()));
        }
        let typed = args.typed.iter().map(|it| it.as_encoded_bytes().to_vec());
        let lists = args.file.iter().cloned().map(Input::from);
        let config = Self {
            index: args.index.clone().map(Input::from),
            ..Self::new(typed.collect(), lists.collect(), &args.format)
        };
        Ok(config
            .meant_for(Purpose::Nucleotides)
            .within(args.memory.max_memory))
    }

    pub(crate) fn meant_for(mut self, purpose: Purpose) -> Self {
        self.reading.purpose = purpose;
        // No nucleotide is a space or a `#`.
        if purpose == Purpose::Nucleotides && !self.lists.is_empty() {
            (self.reading.format.trim, self.reading.format.comments) = (true, true);
        }
        self
    }

    pub(crate) fn with_boundary(self, boundary: Option<Boundary>) -> Self {
        Self { boundary, ..self }
    }

    pub(crate) fn folding(self, folding: CaseMode) -> Self {
        Self { folding, ..self }
    }

    /// Under a memory budget, if one is given.
    pub(crate) fn within(mut self, max_memory: Option<usize>) -> Self {
        self.reading.limits.memory = max_memory.unwrap_or(usize::MAX);
        self
    }

    /// Opens the index, or reads the keywords and builds their searcher. Warns on the way.
    pub(crate) fn load(&self, empty: EmptyKeyword) -> Result<Keywords, Error> {
        let progress = Progress::start();
        let Some(input) = &self.index else {
            let gathered = self.gather(empty, &progress)?;
            let has_empty = gathered.has_empty;
            let (set, tags) =
                (gathered.distinct(self.reading.limits)).map_err(keysift::Error::from)?;
            let searcher = self.build(set, None, &progress)?;
            let searcher = searcher.with_tags(tags);
            return Ok(Keywords::new(searcher, has_empty, self.reading.format.hex));
        };
        let Saved::Keywords(searcher) = self.open_saved(input, &progress)? else {
            return Err(input.unreadable(std::io::Error::other(IndexError::OfSequences)));
        };
        let mut searcher = self.fit_to_flags(input, searcher)?;
        if self.engine.is_some() {
            let built = self.build(searcher.keywords().clone(), Some(&searcher), &progress)?;
            let built = built.with_boundary(searcher.boundary().clone());
            searcher = built.with_tags(searcher.tags().cloned());
        }
        Ok(Keywords::new(searcher, false, self.reading.format.hex))
    }

    /// The flags that bear only on files, and whether each is given.
    fn file_flags(&self) -> [(&'static str, bool); 4] {
        let format = self.reading.format;
        [
            ("--comments", format.comments && !format.inline_comments),
            ("--inline-comments", format.inline_comments),
            ("--trim", format.trim),
            ("--keyword-encoding", format.encoding.is_some()),
        ]
    }

    pub(super) fn gather(
        &self,
        empty: EmptyKeyword,
        progress: &Progress,
    ) -> Result<Gathered, Error> {
        let lists = self.list_files()?;
        if lists.is_empty() && self.reading.column.is_some() {
            return Err(Error::Usage("--column needs a table; give -f FILE".into()));
        }
        for (flag, _) in self
            .file_flags()
            .into_iter()
            .filter(|&(_, given)| given && lists.is_empty())
        {
            message::no_effect(flag, "-f");
        }
        Ok(gather(&self.typed, &lists, &self.reading, empty, progress)?)
    }

    /// Reads the keywords, and builds nothing.
    pub(crate) fn load_set(&self) -> Result<KeywordSet, Error> {
        Ok(self.gather(EmptyKeyword::Refuse, &Progress::start())?.set)
    }

    /// Takes the keywords from a map.
    pub(crate) fn load_map(
        &self,
        map: &Input,
        format: MapFormat,
    ) -> Result<(Keywords, Replacements), Error> {
        if self.reading.column.is_some() {
            let advice = "--column picks from a list, and a map has its keywords in the first";
            return Err(Error::Usage(advice.into()));
        }
        let progress = Progress::start();
        let (set, replacements) = Replacements::read(map, &self.reading, format, &progress)?;
        let searcher = self.build(set, None, &progress)?;
        replacements.check(&searcher, map)?;
        let keywords = Keywords::new(searcher, false, self.reading.format.hex);
        Ok((keywords, replacements))
    }

    /// With the options of a saved searcher, or else those of the flags.
    pub(super) fn build(
        &self,
        set: KeywordSet,
        saved: Option<&Searcher>,
        progress: &Progress,
    ) -> Result<Searcher, Error> {
        progress.say(format!("building a searcher for {} keywords", set.len()));
        let mut builder = Searcher::builder();
        let case = if self.view.ignore_case {
            self.folding
        } else {
            CaseMode::Sensitive
        };
        builder
            .case_mode(saved.map_or(case, Searcher::case_mode))
            .normalize(saved.map_or(self.view.normalize, Searcher::normalizes))
            .ignore_accents(saved.map_or(self.view.ignore_accents, Searcher::ignores_accents))
            .ignore_spacing(saved.map_or(self.view.ignore_spacing, Searcher::ignores_spacing));
        if let Some(exceptions) = saved.and_then(Searcher::exceptions) {
            builder.except(exceptions.clone());
        }
        builder.engine(self.engine.clone().unwrap_or_default());
        builder
            .boundary(self.boundary.clone().unwrap_or_default())
            .limits(self.reading.limits.into());
        builder.build_from_set(set).map_err(refusal)
    }

    /// Refuses the flags about lists, and an index that is past the limits.
    pub(super) fn open_saved(&self, input: &Input, progress: &Progress) -> Result<Saved, Error> {
        let limits = self.reading.limits;
        let given = [
            ("-e", !self.typed.is_empty()),
            ("-f", !self.lists.is_empty()),
        ];
        let others = [
            ("--raw", self.reading.format.raw),
            ("--refang", self.reading.format.refang),
            ("--column", self.reading.column.is_some()),
        ];
        let list_flags = given.into_iter().chain(others).chain(self.file_flags());
        if let Some((flag, _)) = list_flags.into_iter().find(|&(_, given)| given) {
            return Err(fixed_by(input, flag, "the keywords"));
        }
        progress.say(format!("opening {input}"));
        let saved = index::open(input)?;
        let keywords = match &saved {
            Saved::Keywords(searcher) => searcher.keywords(),
            Saved::Sequences(searcher) => &searcher.list().sequences,
        };
        // An index that was compiled under higher limits needs no flag to open.
        let (count, bytes) = (keywords.len(), keywords.as_bytes().len());
        if count > limits.keywords && limits.keywords != KeywordLimits::DEFAULT_MAX_KEYWORDS {
            return Err(Error::Usage(format!(
                "{input}: {}",
                Cause::TooMany(limits.keywords)
            )));
        }
        if bytes > limits.bytes && limits.bytes != KeywordLimits::DEFAULT_MAX_BYTES {
            return Err(Error::Usage(format!(
                "{input}: {}",
                Cause::TooLarge(limits.bytes)
            )));
        }
        Ok(saved)
    }

    /// Gives a saved searcher the options that flags may choose, and refuses those that it fixes.
    pub(super) fn fit_to_flags(
        &self,
        input: &Input,
        searcher: Searcher,
    ) -> Result<Searcher, Error> {
        let searcher = (searcher.with_max_memory(self.reading.limits.memory)).map_err(refusal)?;
        // A library may have saved whole words or another match kind, which here are flags' to choose.
        let saved = Some(searcher.boundary().clone()).filter(|it| *it != Boundary::word());
        let boundary = self.boundary.clone().or(saved).unwrap_or_default();
        let (asked, case) = (self.view, searcher.case_mode());
        let lacking = [
            (
                "-i",
                "that case matters",
                asked.ignore_case && case == CaseMode::Sensitive,
            ),
            (
                "-i",
                "that only the case of ASCII is ignored",
                asked.ignore_case && case != self.folding,
            ),
            (
                "--ignore-accents",
                "that accents matter",
                asked.ignore_accents && !searcher.ignores_accents(),
            ),
            (
                "--normalize",
                "that text is not normalised",
                asked.normalize && !searcher.normalizes(),
            ),
            (
                "--ignore-spacing",
                "that spacing matters",
                asked.ignore_spacing && !searcher.ignores_spacing(),
            ),
        ];
        match lacking.into_iter().find(|&(.., is_lacking)| is_lacking) {
            Some((flag, what, _)) => Err(fixed_by(input, flag, what)),
            None => {
                Ok((searcher.with_boundary(boundary)).with_match_kind(MatchKind::LeftmostLongest))
            }
        }
    }
}

fn fixed_by(index: &Input, flag: &str, what: &str) -> Error {
    Error::Usage(format!(
        "{index}: the index fixes {what}; give {flag} to `keysift compile` instead"
    ))
}

impl Listener for Progress {
    fn has_read(&self, keywords: u64) {
        self.say(format!("reading keywords: {keywords}"));
    }

    fn warn(&self, warning: &str) {
        self.report(&warning);
    }
}

/// The library's errors about limits name its own methods, and ours name flags.
pub(super) fn refusal(error: keysift::Error) -> Error {
    match error {
        keysift::Error::Keywords(cause) => Error::Usage(Cause::from(cause).to_string()),
        other => other.into(),
    }
}
