//! What an index holds: the options and keywords, for good, and then tables that any release may
//! ignore.

use fca_core::table::{TableReader, TableWriter};
use qgram_filter::TunedFilter;

use crate::engine::Built;
use crate::fold::Folded;
use crate::{CaseMode, Engine, KeywordSet, MatchKind, Searcher};

// An option is stored as its position here, so these lists may only grow at the end.
const CASE_MODES: [CaseMode; 3] = [
    CaseMode::Sensitive,
    CaseMode::AsciiInsensitive,
    CaseMode::UnicodeInsensitive,
];
const MATCH_KINDS: [MatchKind; 3] = [
    MatchKind::LeftmostLongest,
    MatchKind::LeftmostFirst,
    MatchKind::Overlapping,
];
const FLAGS: [bool; 2] = [false, true];

fn code<T: PartialEq>(values: &[T], value: T) -> u32 {
    values.iter().take_while(|&other| *other != value).count() as u32
}

fn value<T: Copy>(values: &[T], code: u32) -> Option<T> {
    values.get(code as usize).copied()
}

/// The version of Unicode that the stored keywords were folded by.
fn folding_version(case: CaseMode) -> u32 {
    let (major, minor, _) = unicode_case_mapping::UNICODE_VERSION;
    match case {
        CaseMode::UnicodeInsensitive => (100 * major + minor) as u32,
        _ => 0,
    }
}

pub(super) fn write<'a>(searcher: &'a Searcher, tables: &mut TableWriter<'a>) {
    let folded = searcher.folded();
    tables.numbers(vec![
        code(&CASE_MODES, folded.case),
        code(&MATCH_KINDS, searcher.match_kind()),
        code(&FLAGS, searcher.whole_words()),
    ]);
    searcher.keywords().write_tables(tables);
    if let Some(filter) = folded.built.tuned() {
        let changed = folded.listed.is_some();
        tables.numbers(vec![folding_version(folded.case), code(&FLAGS, changed)]);
        if changed {
            folded.built.matcher().keywords().write_tables(tables);
        }
        filter.write_tables(tables);
    }
}

pub(super) fn read(tables: &mut TableReader) -> Option<Searcher> {
    let [case, kind, whole_words] = tables.numbers()?[..] else {
        return None;
    };
    let (case, kind) = (value(&CASE_MODES, case)?, value(&MATCH_KINDS, kind)?);
    let whole_words = value(&FLAGS, whole_words)?;
    let keywords = KeywordSet::read_tables(tables)?;
    let folded = match read_engine(tables, &keywords, case) {
        Some(folded) => folded,
        None => Folded::build(keywords, case, &Engine::default()).ok()?,
    };
    Some(Searcher::from_parts(folded, kind, whole_words))
}

/// The stored engine, if there is one that this release can run on this CPU.
fn read_engine(tables: &mut TableReader, keywords: &KeywordSet, case: CaseMode) -> Option<Folded> {
    let [version, changed] = tables.numbers()?[..] else {
        return None;
    };
    if version != folding_version(case) {
        return None;
    }
    let listed = value(&FLAGS, changed)?.then(|| keywords.clone());
    let searched = match listed {
        Some(_) => KeywordSet::read_tables(tables).filter(|set| set.len() == keywords.len())?,
        None => keywords.clone(),
    };
    let filter = TunedFilter::read_tables(searched, tables)?;
    Folded::around(Built::from(filter), listed, case).ok()
}
