//! What a searcher is built from, and the building of it.

use std::ffi::OsString;

use keysift::{
    Boundary, CaseMode, Engine, IndexError, KeywordLimits, KeywordSet, MatchKind, Replacer, Saved,
    Searcher, SearcherBuilder,
};
use keysift_grep::{BuildError, Redactor, RedactorBuilder};
use keysift_lists::{Cause, MapOptions, Purpose};

use super::lists::ListConfig;
use super::{EmptyKeyword, Keywords, index};
use crate::args::{ExceptArgs, KeywordArgs, ListArgs, ListFormatArgs, ReadsArgs, ViewArgs};
use crate::error::Error;
use crate::input::Input;
use crate::progress::Progress;

pub(crate) struct SearcherConfig {
    pub(super) lists: ListConfig,
    /// In place of the lists.
    pub(super) index: Option<Input>,
    pub(super) view: ViewArgs,
    /// What `-i` means.
    folding: CaseMode,
    pub(super) engine: Option<Engine>,
}

fn inputs(operands: impl IntoIterator<Item = OsString>) -> Vec<Input> {
    operands.into_iter().map(Input::from).collect()
}

impl From<ListArgs> for SearcherConfig {
    fn from(args: ListArgs) -> Self {
        Self {
            view: args.view,
            ..Self::new(args.regexp, inputs(args.file), &args.format)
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
        .except(args.except)
        .within(args.memory.max_memory)
    }
}

impl SearcherConfig {
    /// For these arguments and lists, with no option beyond their format.
    pub(crate) fn new(typed: Vec<OsString>, lists: Vec<Input>, format: &ListFormatArgs) -> Self {
        Self {
            lists: ListConfig::new(typed, lists, format),
            index: None,
            view: ViewArgs::default(),
            folding: CaseMode::UnicodeInsensitive,
            engine: None,
        }
    }

    /// The files that loading reads.
    pub(crate) fn inputs(&self) -> Result<Vec<Input>, Error> {
        let lists = self.lists.inputs()?.into_iter();
        Ok(lists.chain(self.index.clone()).collect())
    }

    pub(crate) fn for_reads(args: &ReadsArgs) -> Result<Self, Error> {
        if args.typed.is_empty() && args.file.is_empty() && args.index.is_none() {
            let advice = "no sequence given; use -e SEQ, -f LIST or --index FILE";
            return Err(Error::Usage(advice.into()));
        }
        let config = Self {
            index: args.index.clone().map(Input::from),
            ..Self::new(args.typed.clone(), inputs(args.file.clone()), &args.format)
        };
        Ok(config
            .meant_for(Purpose::Nucleotides)
            .with_tags(true)
            .within(args.memory.max_memory))
    }

    pub(crate) fn meant_for(mut self, purpose: Purpose) -> Self {
        self.lists.purpose = purpose;
        self
    }

    pub(crate) fn except(mut self, args: ExceptArgs) -> Self {
        self.lists.exceptions = inputs(args.except);
        self
    }

    /// Whether the keywords' lists and tags will be used. If not, they take no memory.
    pub(crate) fn with_tags(mut self, yes: bool) -> Self {
        self.lists.keeps_tags = yes;
        self
    }

    pub(crate) fn with_boundary(mut self, boundary: Option<Boundary>) -> Self {
        self.lists.boundary = boundary;
        self
    }

    pub(crate) fn folding(self, folding: CaseMode) -> Self {
        Self { folding, ..self }
    }

    /// Under a memory budget, if one is given.
    pub(crate) fn within(mut self, max_memory: Option<usize>) -> Self {
        self.lists.limits = self
            .lists
            .limits
            .max_memory(max_memory.unwrap_or(usize::MAX));
        self
    }

    /// Opens the index, or reads the keywords and builds their searcher.
    pub(crate) fn load(&self, empty: EmptyKeyword) -> Result<Keywords, Error> {
        let (progress, hex) = (Progress::start(), self.lists.format.hex);
        let Some(input) = &self.index else {
            let lists = self.lists.read(empty, &progress)?;
            let searcher = lists.build(&self.builder(lists.keywords(), &progress))?;
            return Ok(Keywords::new(searcher, lists.has_empty(), hex));
        };
        let mut searcher = self.fit_to_flags(input, self.open_searcher(input, &progress)?)?;
        if let Some(engine) = &self.engine {
            say_building(searcher.keywords(), &progress);
            searcher = searcher.with_engine(engine.clone()).map_err(refusal)?;
        }
        Ok(Keywords::new(searcher, false, hex))
    }

    /// Reads the keywords, and builds nothing.
    pub(crate) fn load_set(&self) -> Result<KeywordSet, Error> {
        Ok(self
            .lists
            .read(EmptyKeyword::Refuse, &Progress::start())?
            .keywords()
            .clone())
    }

    /// Takes the keywords from a map.
    pub(crate) fn load_map(&self, map: &Input, options: MapOptions) -> Result<Replacer, Error> {
        let progress = Progress::start();
        let map = self.lists.read_map(map, options, &progress)?;
        let (_, replacer) = map.build(&self.builder(map.lists().keywords(), &progress))?;
        Ok(replacer)
    }

    /// Reads the entries and exceptions, from the lists or the index, and builds their redactor.
    pub(crate) fn load_redactor(
        mut self,
        builder: RedactorBuilder,
    ) -> Result<Result<Redactor, BuildError>, Error> {
        let (progress, mut boundary) = (Progress::start(), self.lists.boundary.clone());
        self.lists.is_for_redacting = true;
        let (entries, exceptions) = match &self.index {
            None => {
                let lists = self.lists.read(EmptyKeyword::Refuse, &progress)?;
                lists.check_ranges(&boundary.clone().unwrap_or_default())?;
                (lists.keywords().clone(), Some(lists.exceptions().clone()))
            }
            Some(input) => {
                let searcher = self.open_searcher(input, &progress)?;
                // Only under that boundary do the index's ranges of addresses match anything.
                boundary =
                    boundary.or(Some(Boundary::host()).filter(|it| it == searcher.boundary()));
                (searcher.keywords().clone(), searcher.exceptions().cloned())
            }
        };
        say_building(&entries, &progress);
        let builder = boundary
            .into_iter()
            .fold(builder, RedactorBuilder::boundary);
        let builder = exceptions
            .into_iter()
            .fold(builder, RedactorBuilder::except);
        let builder = builder
            .literal(self.lists.format.hex)
            .unescape(self.view.unescape().unwrap_or(true))
            .limits(self.lists.limits);
        Ok(builder
            .engine(self.engine.unwrap_or_default())
            .build(entries.iter()))
    }

    fn open_searcher(&self, input: &Input, progress: &Progress) -> Result<Searcher, Error> {
        match self.open_saved(input, progress)? {
            Saved::Keywords(searcher) => Ok(searcher),
            Saved::Sequences(_) => {
                Err(input.unreadable(std::io::Error::other(IndexError::OfSequences)))
            }
        }
    }

    fn builder(&self, keywords: &KeywordSet, progress: &Progress) -> SearcherBuilder {
        say_building(keywords, progress);
        let mut builder = Searcher::builder();
        builder
            .case_mode(if self.view.ignore_case {
                self.folding
            } else {
                CaseMode::Sensitive
            })
            .normalize(self.view.normalize)
            .ignore_accents(self.view.ignore_accents)
            .ignore_spacing(self.view.ignore_spacing)
            .ignore_variants(self.view.ignore_variants)
            .engine(self.engine.clone().unwrap_or_default());
        if let Some(yes) = self.view.unescape() {
            builder.unescape(yes);
        }
        builder
    }

    /// Refuses the flags about lists, and an index that is past the limits.
    pub(super) fn open_saved(&self, input: &Input, progress: &Progress) -> Result<Saved, Error> {
        if let Some(flag) = self.lists.first_flag() {
            return Err(fixed_by(input, flag, "the keywords"));
        }
        progress.say(format!("opening {input}"));
        let saved = index::open(input)?;
        let keywords = match &saved {
            Saved::Keywords(searcher) => searcher.keywords(),
            Saved::Sequences(saved) => &saved.sequences,
        };
        // An index that was compiled under higher limits needs no flag to open.
        let (most, most_bytes) = (self.lists.limits.keywords(), self.lists.limits.bytes());
        let excess = if keywords.len() > most && most != KeywordLimits::DEFAULT_MAX_KEYWORDS {
            Cause::TooMany(most)
        } else if keywords.as_bytes().len() > most_bytes
            && most_bytes != KeywordLimits::DEFAULT_MAX_BYTES
        {
            Cause::TooLarge(most_bytes)
        } else {
            return Ok(saved);
        };
        Err(keysift_lists::Error::from(excess)
            .in_list(&input.to_string())
            .into())
    }

    /// Gives a saved searcher the options that flags may choose, and refuses those that it fixes.
    pub(super) fn fit_to_flags(
        &self,
        input: &Input,
        searcher: Searcher,
    ) -> Result<Searcher, Error> {
        let searcher = (searcher.with_max_memory(self.lists.limits.memory())).map_err(refusal)?;
        let boundary = self
            .lists
            .boundary
            .clone()
            .unwrap_or_else(|| searcher.boundary().clone());
        let searcher = searcher.try_with_boundary(boundary).map_err(refusal)?;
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
            (
                "--ignore-variants",
                "that variants matter",
                asked.ignore_variants && !searcher.ignores_variants(),
            ),
            (
                "--unescape",
                "that escapes are taken as written",
                asked.unescape() == Some(true) && !searcher.unescapes(),
            ),
            (
                "--no-unescape",
                "that escapes are seen through",
                asked.unescape() == Some(false) && searcher.unescapes(),
            ),
        ];
        match lacking.into_iter().find(|&(.., is_lacking)| is_lacking) {
            Some((flag, what, _)) => Err(fixed_by(input, flag, what)),
            None => Ok(searcher.with_match_kind(MatchKind::LeftmostLongest)),
        }
    }
}

fn fixed_by(index: &Input, flag: &str, what: &str) -> Error {
    Error::Usage(format!(
        "{index}: the index fixes {what}; give {flag} to `keysift compile` instead"
    ))
}

fn say_building(keywords: &KeywordSet, progress: &Progress) {
    progress.say(format!(
        "building a searcher for {} keywords",
        keywords.len()
    ));
}

/// The library's errors about limits name its own methods, and ours name flags.
pub(super) fn refusal(error: keysift::Error) -> Error {
    keysift_lists::Error::from(error).into()
}
