//! A redactor's options, and the searchers for its entries.

use std::borrow::Cow;
use std::sync::OnceLock;

use keysift::{Boundary, Engine, KeywordLimits, KeywordSet, MatchKind, Searcher, SearcherBuilder};
use unicode_normalization::UnicodeNormalization;

use super::{Group, Redactor, Replacement, TextFormat};

/// An entry of fewer characters is too often part of another word.
const LONG: usize = 5;

/// The text view takes each of these for the first, which is the one that CSV and SQL double.
const DOUBLE_QUOTES: &[char] = &['"', '“', '”', '„', '‟', '«', '»', '″', '＂'];
const SINGLE_QUOTES: &[char] = &[
    '\'', '‘', '’', '‚', '‛', '‹', '›', '′', '´', 'ʹ', 'ʻ', 'ʼ', '＇',
];

/// Why a [`Redactor`] cannot be built.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// The list is empty, so every text would pass as it is.
    #[error("the list has no entry, so nothing would be redacted")]
    NoEntry,
    /// The entry at this position is only white space.
    #[error("the entry at position {0} is blank")]
    Blank(usize),
    /// The entry at this position is not UTF-8, and could match no text.
    #[error("the entry at position {0} is not valid UTF-8")]
    NotUtf8(usize),
    /// The key for pseudonyms has no bytes.
    #[error("the key for pseudonyms is empty")]
    EmptyKey,
    /// The list is past a limit, or the engine cannot take it.
    #[error(transparent)]
    Searcher(#[from] keysift::Error),
}

/// The options of a [`Redactor`].
///
/// ```
/// let redactor = keysift_grep::Redactor::builder().pseudonyms(b"some random bytes").build(["Zoë Li"])?;
/// assert_eq!(redactor.redact("Zoë Li"), redactor.redact("ZOE%20LI"));
/// assert!(redactor.redact("Zoë Li").starts_with("[REDACTED-"));
/// # Ok::<(), keysift_grep::BuildError>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct RedactorBuilder {
    text: Option<String>,
    key: Option<Vec<u8>>,
    boundary: Option<Boundary>,
    exceptions: Option<KeywordSet>,
    format: Option<TextFormat>,
    is_literal: bool,
    keeps_escapes: bool,
    engine: Engine,
    limits: KeywordLimits,
}

impl RedactorBuilder {
    /// What takes the place of a match, by default `[REDACTED]`. It is escaped as JSON or CSV needs.
    pub fn replacement(mut self, text: impl Into<String>) -> Self {
        (self.text, self.key) = (Some(text.into()), None);
        self
    }

    /// In place of one replacement, gives each entry a token such as `[REDACTED-5d41402abc4b2a76]`.
    ///
    /// The digits are the start of the HMAC-SHA-256, under this key, of the entry in lower case and without
    /// its accents and variants. Whoever has the key can test guesses, so it should be random and secret.
    pub fn pseudonyms(mut self, key: impl AsRef<[u8]>) -> Self {
        self.key = Some(key.as_ref().into());
        self
    }

    /// One rule for what may touch a match, whatever the entry's length.
    pub fn boundary(mut self, boundary: Boundary) -> Self {
        self.boundary = Some(boundary);
        self
    }

    /// Keeps each match that lies within an occurrence of one of these.
    pub fn except(mut self, exceptions: KeywordSet) -> Self {
        self.exceptions = Some(exceptions);
        self
    }

    /// The format of every text. By default a file's name tells, and otherwise JSON is told by its content.
    pub fn text_format(mut self, format: TextFormat) -> Self {
        self.format = Some(format);
        self
    }

    /// Whether to see through escapes, as by default. Without that, JSON still stays valid.
    pub fn unescape(mut self, yes: bool) -> Self {
        self.keeps_escapes = !yes;
        self
    }

    /// Takes entries and texts for mere bytes, with no other spellings, lines or format. Off by default.
    pub fn literal(mut self, yes: bool) -> Self {
        self.is_literal = yes;
        self
    }

    /// As [`SearcherBuilder::engine`].
    pub fn engine(mut self, engine: Engine) -> Self {
        self.engine = engine;
        self
    }

    /// As [`SearcherBuilder::limits`]. An entry's further spellings count too.
    pub fn limits(mut self, limits: KeywordLimits) -> Self {
        self.limits = limits;
        self
    }

    /// Builds the redactor. White space round an entry is dropped, and a defanged entry is sought both
    /// as it is and refanged.
    pub fn build(
        &self,
        entries: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> Result<Redactor, BuildError> {
        let replacement = match &self.key {
            Some(key) => Replacement::pseudonyms(key).ok_or(BuildError::EmptyKey)?,
            None => Replacement::text(self.text.as_deref().unwrap_or("[REDACTED]")),
        };
        let entries =
            KeywordSet::with_limits(entries, self.limits).map_err(keysift::Error::from)?;
        if entries.is_empty() {
            return Err(BuildError::NoEntry);
        }
        let [mut long, mut short] = [Spellings::default(), Spellings::default()];
        for (position, entry) in entries.iter().enumerate() {
            if self.is_literal {
                long.add([entry.into()]);
                continue;
            }
            let entry = str::from_utf8(entry)
                .map_err(|_| BuildError::NotUtf8(position))?
                .trim();
            if entry.is_empty() {
                return Err(BuildError::Blank(position));
            }
            let is_short = self.boundary.is_none() && is_short(entry);
            (if is_short { &mut short } else { &mut long }).add(spellings(entry));
        }
        let (mut groups, mut memory) = (Vec::new(), self.limits.memory());
        let boundaries = [
            self.boundary.clone().unwrap_or_default(),
            Boundary::alphanumeric(),
        ];
        for (Spellings { keywords, entries }, boundary) in [long, short].into_iter().zip(boundaries)
        {
            if keywords.is_empty() {
                continue;
            }
            let mut builder = if self.is_literal {
                Searcher::builder()
            } else {
                every_view()
            };
            builder
                .boundary(boundary)
                .match_kind(MatchKind::OverlappingLongest);
            builder
                .engine(self.engine.clone())
                .limits(self.limits.max_memory(memory));
            builder.unescape(!self.keeps_escapes && !self.is_literal);
            if let Some(exceptions) = &self.exceptions {
                builder.except(exceptions.clone());
            }
            let searcher = builder.build(keywords)?.with_whole_escapes();
            if memory < usize::MAX {
                memory = memory.saturating_sub(searcher.memory_usage());
            }
            groups.push(Group { searcher, entries });
        }
        Ok(Redactor {
            groups,
            replacement,
            format: self.is_literal.then_some(TextFormat::Plain).or(self.format),
            is_literal: self.is_literal,
            line_ends: OnceLock::new(),
        })
    }
}

fn is_short(entry: &str) -> bool {
    // Characters of ASCII never combine, which spares most entries their normalising.
    entry.bytes().filter(u8::is_ascii).count() < LONG && entry.nfc().nth(LONG - 1).is_none()
}

pub(super) fn every_view() -> SearcherBuilder {
    let mut builder = Searcher::builder();
    builder
        .case_insensitive(true)
        .ignore_accents(true)
        .ignore_spacing(true)
        .ignore_variants(true)
        .unescape(true);
    builder
}

/// The keywords of one [`Group`], on their way to its searcher.
#[derive(Default)]
struct Spellings<'a> {
    keywords: Vec<Cow<'a, [u8]>>,
    entries: Vec<u32>,
}

impl<'a> Spellings<'a> {
    /// Those of one entry, the plain one first.
    fn add(&mut self, spellings: impl IntoIterator<Item = Cow<'a, [u8]>>) {
        let plain = self.keywords.len() as u32;
        self.keywords.extend(spellings);
        self.entries.resize(self.keywords.len(), plain);
    }
}

/// The spellings that no text view covers: refanged, and with quotes doubled as CSV and SQL write them.
fn spellings(entry: &str) -> impl Iterator<Item = Cow<'_, [u8]>> {
    let owned = |text: String| Cow::Owned(text.into_bytes());
    let doubled = [(DOUBLE_QUOTES, "\"\""), (SINGLE_QUOTES, "''")]
        .into_iter()
        .filter(|(quotes, _)| {
            entry
                .chars()
                .any(|it| !it.is_ascii_alphabetic() && quotes.contains(&it))
        })
        .map(move |(quotes, twice)| owned(entry.replace(quotes, twice)));
    let refanged = keysift_lists::refanged(entry).map(owned);
    refanged
        .into_iter()
        .chain([entry.as_bytes().into()])
        .chain(doubled)
}
