//! What an index holds: the options and keywords, for good, and then tables that any release may
//! ignore.

use fca_core::table::{Table, TableReader, TableWriter};
use qgram_filter::TunedFilter;

use crate::boundary::{is_token_char, word_chars_digest};
use crate::selection::{Query, Stored};
use crate::strategy::{HostList, Tables};
use crate::tags::Tags;
use crate::view::{Spelling, TextView};
use crate::{Boundary, CaseMode, Error, KeywordSet, MatchKind, Searcher, SearcherBuilder};

// An option is stored as its position here, so these lists may only grow at the end.
const CASE_MODES: [CaseMode; 4] = [
    CaseMode::Sensitive,
    CaseMode::AsciiInsensitive,
    CaseMode::UnicodeInsensitive,
    CaseMode::SameCapital,
];
const SPELLINGS: [Spelling; 3] = [Spelling::Exact, Spelling::Canonical, Spelling::Unaccented];
const MATCH_KINDS: [MatchKind; 4] = [
    MatchKind::LeftmostLongest,
    MatchKind::LeftmostFirst,
    MatchKind::Overlapping,
    MatchKind::OverlappingLongest,
];
const FLAGS: [bool; 2] = [false, true];

// The codes of the sections.
const BOUNDARY: u32 = 1;
pub(super) const TAGS: u32 = 2;
const VIEW: u32 = 3;
pub(super) const SEQUENCES: u32 = 4;
const EXCEPTIONS: u32 = 5;
const VARIANTS: u32 = 6;
const ESCAPES: u32 = 7;

fn code<T: PartialEq>(values: &[T], value: T) -> u32 {
    values.iter().take_while(|&other| *other != value).count() as u32
}

fn value<T: Copy>(values: &[T], code: u32) -> Option<T> {
    values.get(code as usize).copied()
}

pub(super) fn write<'a>(searcher: &'a Searcher, tables: &mut TableWriter<'a>) {
    write_options(searcher, tables);
    searcher.keywords().write_tables(tables);
    write_sections(searcher, tables);
    if let Some(exceptions) = searcher.query.exceptions() {
        // Their count comes first, so that a reader that cannot use them still finds the keywords'.
        let mut trial = TableWriter::at(0);
        write_stored(exceptions, &mut trial);
        tables.numbers(vec![trial.table_count() as u32]);
        write_stored(exceptions, tables);
    }
    write_stored(&searcher.query, tables);
}

/// Writes a searcher that needs no section, and no table of section codes, among another index's
/// private tables.
pub(super) fn write_nested<'a>(searcher: &'a Searcher, tables: &mut TableWriter<'a>) {
    write_options(searcher, tables);
    searcher.keywords().write_tables(tables);
    write_stored(&searcher.query, tables);
}

/// Reads what [`write_nested`] wrote.
pub(super) fn read_nested(tables: &mut TableReader) -> Option<Searcher> {
    read(false, tables)?.into_searcher(tables).ok()
}

fn write_stored<'a>(query: &'a Query, tables: &mut TableWriter<'a>) {
    let finder = &query.finder;
    if let Some((filter, tokens)) = finder.main.strategy.tables(&query.terms) {
        let is_rewritten = finder.listed.is_some();
        tables.numbers(vec![finder.view.version(), code(&FLAGS, is_rewritten)]);
        if is_rewritten {
            finder.main.strategy.keywords().write_tables(tables);
        }
        if let Some(list) = finder.main.strategy.host_list() {
            list.write_tables(tables);
        }
        filter.write_tables(tables);
        if let Some(tokens) = tokens {
            tables.numbers(vec![word_chars_digest()]);
            tokens.write_tables(tables);
        }
    }
}

fn write_options(searcher: &Searcher, tables: &mut TableWriter) {
    tables.numbers(vec![
        code(&CASE_MODES, searcher.case_mode()),
        code(&MATCH_KINDS, searcher.match_kind()),
        code(&FLAGS, searcher.whole_words()),
    ]);
}

fn write_sections<'a>(searcher: &'a Searcher, tables: &mut TableWriter<'a>) {
    let (boundary, tags) = (searcher.boundary().to_numbers(), searcher.tags());
    let view = Some(searcher.query.finder.view).filter(|it| it.is_elastic());
    let (variants, unescape) = (searcher.ignores_variants(), searcher.query.escaping().asked);
    let codes = [
        boundary.as_ref().map(|_| BOUNDARY),
        tags.map(|_| TAGS),
        view.map(|_| VIEW),
        variants.then_some(VARIANTS),
        unescape.map(|_| ESCAPES),
        searcher.exceptions().map(|_| EXCEPTIONS),
    ];
    tables.numbers(Vec::from_iter(codes.into_iter().flatten()));
    if let Some(numbers) = boundary {
        tables.numbers(numbers);
    }
    if let Some(tags) = tags {
        tags.write_tables(tables);
    }
    if let Some(view) = view {
        tables.numbers(vec![
            code(&SPELLINGS, view.spelling),
            code(&FLAGS, view.ignores_spacing),
        ]);
    }
    if let Some(unescape) = unescape {
        tables.numbers(vec![code(&FLAGS, unescape)]);
    }
    if let Some(exceptions) = searcher.exceptions() {
        exceptions.write_tables(tables);
    }
}

/// The part of an index that every release reads.
pub(super) struct Fixed {
    builder: SearcherBuilder,
    view: TextView,
    is_host: bool,
    pub(super) keywords: KeywordSet,
    exceptions: Option<KeywordSet>,
    pub(super) tags: Option<Tags>,
    /// The options, if the keywords are sequences.
    pub(super) sequences: Option<Table<u32>>,
}

impl Fixed {
    /// With the tables that follow, if they serve.
    pub(super) fn into_searcher(mut self, tables: &mut TableReader) -> Result<Searcher, Error> {
        let stored_exceptions = self.exceptions.and_then(|exceptions| {
            self.builder.except(exceptions.clone());
            read_stored(
                &mut split_off_counted(tables)?,
                &exceptions,
                self.view,
                self.is_host,
            )
        });
        let stored = read_stored(tables, &self.keywords, self.view, self.is_host);
        let built = (self.builder).assemble(self.keywords, stored, stored_exceptions);
        built.map(|searcher| searcher.with_tags(self.tags))
    }
}

pub(super) fn read(has_sections: bool, tables: &mut TableReader) -> Option<Fixed> {
    let [case, kind, whole_words] = tables.numbers()?[..] else {
        return None;
    };
    let (case, kind) = (value(&CASE_MODES, case)?, value(&MATCH_KINDS, kind)?);
    let (mut view, mut boundary) = (
        TextView {
            case,
            ..TextView::default()
        },
        Boundary::whole_words(value(&FLAGS, whole_words)?),
    );
    let keywords = KeywordSet::read_tables(tables)?;
    let (mut tags, mut sequences, mut exceptions) = (None, None, None);
    let mut unescape = None;
    if has_sections {
        for &section in tables.numbers()?.iter() {
            match section {
                BOUNDARY => boundary = Boundary::from_numbers(&tables.numbers()?)?,
                TAGS => tags = Some(Tags::read_tables(tables)?),
                VIEW => {
                    let [spelling, spacing] = tables.numbers()?[..].try_into().ok()?;
                    (view.spelling, view.ignores_spacing) =
                        (value(&SPELLINGS, spelling)?, value(&FLAGS, spacing)?);
                }
                SEQUENCES => sequences = Some(tables.numbers()?),
                EXCEPTIONS => exceptions = Some(KeywordSet::read_tables(tables)?),
                VARIANTS => view.ignores_variants = true,
                ESCAPES => {
                    let [flag] = tables.numbers()?[..].try_into().ok()?;
                    unescape = Some(value(&FLAGS, flag)?);
                }
                _ => return None,
            }
        }
    }
    let is_host = boundary.is_host();
    let mut builder = SearcherBuilder::of(view, kind, boundary);
    builder.unescape = unescape;
    Some(Fixed {
        builder,
        view,
        is_host,
        keywords,
        exceptions,
        tags,
        sequences,
    })
}

/// Passes over a count and so many tables, and gives a reader at the first, if there are any.
fn split_off_counted(tables: &mut TableReader) -> Option<TableReader> {
    let [count] = tables.numbers()?[..] else {
        return None;
    };
    let first = tables.clone();
    (0..count).try_for_each(|_| tables.table::<u8>().map(drop))?;
    (count > 0).then_some(first)
}

/// The stored tables, if there are any that this release can run on this CPU.
fn read_stored(
    tables: &mut TableReader,
    keywords: &KeywordSet,
    view: TextView,
    is_host: bool,
) -> Option<Stored> {
    let [version, is_rewritten] = tables.numbers()?[..] else {
        return None;
    };
    if version != view.version() {
        return None;
    }
    let rewritten = match value(&FLAGS, is_rewritten)? {
        true => Some(KeywordSet::read_tables(tables).filter(|set| set.len() == keywords.len())?),
        false => None,
    };
    let searched = rewritten.as_ref().unwrap_or(keywords);
    let hosts = match is_host {
        true => Some(HostList::read_tables(searched.clone(), tables)?),
        false => None,
    };
    let searched = hosts.as_ref().map_or(searched, HostList::names);
    let filter = TunedFilter::read_tables(searched.clone(), None, tables)?;
    let tokens = (tables.numbers())
        .filter(|version| **version == [word_chars_digest()])
        .and_then(|_| TunedFilter::read_tables(searched.clone(), Some(is_token_char), tables));
    let tables = Tables {
        filter,
        tokens,
        hosts,
    };
    Some(Stored { rewritten, tables })
}
