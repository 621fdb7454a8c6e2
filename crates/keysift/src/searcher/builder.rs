//! A searcher's options.

use super::rebuild::refuse_malformed_ranges;
use crate::selection::{Escaping, Finder, Query, Stored};
use crate::strategy::Choice;
use crate::view::{Spelling, TextView};
use crate::{Boundary, CaseMode, Engine, Error, KeywordLimits, KeywordSet, MatchKind, Searcher};

/// The options of a [`Searcher`].
///
/// ```
/// let searcher = keysift::Searcher::builder()
///     .ascii_case_insensitive(true)
///     .build(["mimikatz"])?;
/// assert!(searcher.is_match("Invoke-Mimikatz.ps1"));
/// # Ok::<(), keysift::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct SearcherBuilder {
    ascii_case_insensitive: bool,
    case_insensitive: bool,
    /// In place of those two.
    case: Option<CaseMode>,
    normalize: bool,
    ignore_accents: bool,
    ignore_spacing: bool,
    ignore_variants: bool,
    /// `None` leaves it to the boundary.
    pub(crate) unescape: Option<bool>,
    boundary: Boundary,
    exceptions: Option<KeywordSet>,
    match_kind: MatchKind,
    engine: Engine,
    limits: KeywordLimits,
}

impl SearcherBuilder {
    /// Lets `A` to `Z` and `a` to `z` match each other. Off by default.
    pub fn ascii_case_insensitive(&mut self, yes: bool) -> &mut Self {
        self.ascii_case_insensitive = yes;
        self
    }

    /// Lets letters of any script match their other cases, by Unicode simple case folding. Off by
    /// default.
    ///
    /// Offsets count the haystack's own bytes, and a match may be longer or shorter than its
    /// keyword. What is not valid UTF-8 matches byte for byte. One letter never matches two, so `ß`
    /// matches `ẞ` but not `ss`, unless the searcher [normalizes](Self::normalize).
    ///
    /// ```
    /// let searcher = keysift::Searcher::builder().case_insensitive(true).build(["straße", "ΟΔΟΣ"])?;
    /// let text = "STRAẞE οδος";
    /// let found: Vec<_> = searcher.find_iter(text).map(|m| &text[m.range()]).collect();
    /// assert_eq!(found, ["STRAẞE", "οδος"]);
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn case_insensitive(&mut self, yes: bool) -> &mut Self {
        self.case_insensitive = yes;
        self
    }

    /// Lets canonically equivalent text match, such as `é` in one character and in two. Off by default.
    ///
    /// A match never parts a letter from its combining marks, of which the first 31 are compared.
    /// [Ignoring case](Self::case_insensitive) then goes by full folding, so `ß` matches `ss`.
    ///
    /// ```
    /// let searcher = keysift::Searcher::builder().normalize(true).build(["cafe", "caf\u{e9}"])?;
    /// let found = searcher.find("cafe\u{301}").unwrap();
    /// assert_eq!((found.keyword(), found.range()), (1, 0..6));
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn normalize(&mut self, yes: bool) -> &mut Self {
        self.normalize = yes;
        self
    }

    /// [Normalizes](Self::normalize), drops the accents of Latin, Greek and Cyrillic letters, and
    /// takes `ı` for `i`. Off by default.
    ///
    /// An accent is what Unicode can write as a combining mark, so `ø` and `ł` stay letters of their own.
    ///
    /// ```
    /// let searcher = keysift::Searcher::builder().ignore_accents(true).build(["Sao Tome"])?;
    /// assert!(searcher.is_match("São Tomé"));
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn ignore_accents(&mut self, yes: bool) -> &mut Self {
        self.ignore_accents = yes;
        self
    }

    /// Lets any run of Unicode's white space, line ends included, match any other. Off by default.
    ///
    /// ```
    /// let searcher = keysift::Searcher::builder().ignore_spacing(true).build(["red fox"])?;
    /// assert_eq!(searcher.find("a red\r\n  fox").unwrap().range(), 2..12);
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn ignore_spacing(&mut self, yes: bool) -> &mut Self {
        self.ignore_spacing = yes;
        self
    }

    /// [Normalizes](Self::normalize), and lets compatibility forms match, such as full-width letters and
    /// ligatures. It takes typographic apostrophes, quotes and hyphens for the plain ones, and ignores
    /// soft hyphens and zero-width characters. Off by default.
    ///
    /// ```
    /// let searcher = keysift::Searcher::builder().ignore_variants(true).build(["O'Brien", "ABC"])?;
    /// assert_eq!(searcher.find_iter("O’Bri\u{ad}en, ＡＢＣ").count(), 2);
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn ignore_variants(&mut self, yes: bool) -> &mut Self {
        self.ignore_variants = yes;
        self
    }

    /// Also matches through one layer of escapes: those of JSON and C, of URLs with `+` for a space, of
    /// rsyslog and of HTML. By default it is on under [the host boundary](Boundary::host), and otherwise off.
    ///
    /// What matches without this still matches. A boundary also sees the character that an escape stands
    /// for, and offsets count the haystack's own bytes. An escape that is cut off or malformed is plain text.
    ///
    /// ```
    /// let searcher = keysift::Searcher::builder().unescape(true).build(["María", "a+b@x.test"])?;
    /// let text = r#"{"name": "Mar\u00eda", "link": "?to=a+b%40x.test"}"#;
    /// let found: Vec<_> = searcher.find_iter(text).map(|m| &text[m.range()]).collect();
    /// assert_eq!(found, [r"Mar\u00eda", "a+b%40x.test"]);
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn unescape(&mut self, yes: bool) -> &mut Self {
        self.unescape = Some(yes);
        self
    }

    /// For the command line, and no part of the stable API.
    #[doc(hidden)]
    pub fn case_mode(&mut self, case: CaseMode) -> &mut Self {
        self.case = Some(case);
        self
    }

    /// Takes only occurrences that no word character touches, before or after. Off by default.
    ///
    /// Word characters are Unicode's, as in a regular expression's `\w`: letters, marks, digits and
    /// connectors such as `_`. An occurrence that fails the test hides no other.
    ///
    /// ```
    /// let searcher = keysift::Searcher::builder().whole_words(true).build(["new", "new york"])?;
    /// assert_eq!(searcher.find_iter("new yorker").next().unwrap().range(), 0..3);
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn whole_words(&mut self, yes: bool) -> &mut Self {
        self.boundary = Boundary::whole_words(yes);
        self
    }

    /// Takes only occurrences that pass a [`Boundary`], in place of [whole words](Self::whole_words).
    pub fn boundary(&mut self, boundary: Boundary) -> &mut Self {
        self.boundary = boundary;
        self
    }

    /// Drops each occurrence that lies within an occurrence of one of these, or equals it. They
    /// replace any given before, and an empty set is none.
    ///
    /// Exceptions are found under the searcher's boundary and text view, always by the default
    /// engine. An occurrence that is dropped hides no other.
    ///
    /// ```
    /// use keysift::{Boundary, KeywordSet, Searcher};
    ///
    /// let searcher = Searcher::builder()
    ///     .boundary(Boundary::host())
    ///     .except(KeywordSet::new(["cdn.example.test"])?)
    ///     .build(["example.test"])?;
    /// assert!(searcher.is_match("www.example.test"));
    /// assert!(!searcher.is_match("a.cdn.example.test"));
    /// # Ok::<(), keysift::Error>(())
    /// ```
    pub fn except(&mut self, exceptions: KeywordSet) -> &mut Self {
        self.exceptions = Some(exceptions).filter(|it| !it.is_empty());
        self
    }

    /// Says which matches [`Searcher::find_iter`], streams and threads report.
    pub fn match_kind(&mut self, kind: MatchKind) -> &mut Self {
        self.match_kind = kind;
        self
    }

    /// Forces an engine.
    pub fn engine(&mut self, engine: Engine) -> &mut Self {
        self.engine = engine;
        self
    }

    /// Sets the largest list that [`build`](Self::build) accepts, and the searcher's memory budget.
    pub fn limits(&mut self, limits: KeywordLimits) -> &mut Self {
        self.limits = limits;
        self
    }

    /// Builds a searcher for these keywords.
    ///
    /// # Errors
    ///
    /// A keyword is empty, the list is past a limit, a range is malformed, or the engine cannot run here or take the keywords.
    pub fn build(&self, keywords: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<Searcher, Error> {
        self.build_from_set(KeywordSet::with_limits(keywords, self.limits)?)
    }

    /// Builds a searcher that shares the memory of a set made earlier, under that set's limits
    /// and this builder's memory budget.
    ///
    /// # Errors
    ///
    /// The tables do not fit in memory, a range is malformed, or the engine cannot run here or take the keywords.
    pub fn build_from_set(&self, keywords: KeywordSet) -> Result<Searcher, Error> {
        refuse_malformed_ranges(&self.boundary, &keywords, self.exceptions.as_ref())?;
        self.assemble(keywords, None, None)
    }

    /// The options that an index stores.
    pub(crate) fn of(view: TextView, match_kind: MatchKind, boundary: Boundary) -> Self {
        Self {
            case: Some(view.case),
            normalize: view.spelling != Spelling::Exact,
            ignore_accents: view.spelling == Spelling::Unaccented,
            ignore_spacing: view.ignores_spacing,
            ignore_variants: view.ignores_variants,
            boundary,
            match_kind,
            ..Self::default()
        }
    }

    fn view(&self) -> TextView {
        let case = match (self.case_insensitive, self.ascii_case_insensitive) {
            (true, _) => CaseMode::UnicodeInsensitive,
            (false, true) => CaseMode::AsciiInsensitive,
            (false, false) => CaseMode::Sensitive,
        };
        let spelling = match (self.ignore_accents, self.normalize || self.ignore_variants) {
            (true, _) => Spelling::Unaccented,
            (false, true) => Spelling::Canonical,
            (false, false) => Spelling::Exact,
        };
        TextView {
            case: self.case.unwrap_or(case),
            spelling,
            ignores_spacing: self.ignore_spacing,
            ignores_variants: self.ignore_variants,
        }
    }

    /// With what an index holds for the keywords and for the exceptions, if anything.
    pub(crate) fn assemble(
        &self,
        keywords: KeywordSet,
        stored: Option<Stored>,
        stored_exceptions: Option<Stored>,
    ) -> Result<Searcher, Error> {
        let choice = Choice {
            engine: &self.engine,
            boundary: &self.boundary,
            byte_map: None,
            max_memory: self.limits.memory(),
        };
        let finder = Finder::new(keywords, self.view(), choice, stored, 0)?;
        // An engine that suits the keywords may refuse the exceptions, as one for a single keyword does.
        let engine = &Engine::default();
        let exceptions = self.exceptions.clone().map(|exceptions| {
            let (choice, taken) = (Choice { engine, ..choice }, finder.memory_usage());
            Finder::new(exceptions, self.view(), choice, stored_exceptions, taken)
        });
        let exceptions = exceptions.transpose()?;
        let mut query = Query::new(finder, exceptions, self.match_kind, &self.boundary);
        query.set_escaping(Escaping {
            asked: self.unescape,
            widens: false,
        });
        query.set_max_memory(choice.max_memory);
        Ok(Searcher { query, tags: None })
    }
}
