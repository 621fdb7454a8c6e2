//! The words of each error.

use std::num::NonZeroUsize;

use super::{Cause, SHOWN_COLUMNS, excerpt};
use crate::{Format, Setting};

impl Cause {
    pub(super) fn describe(&self, spell: &mut dyn FnMut(Setting) -> String) -> String {
        use Setting::*;
        let lines = ListFormat(Format::Lines);
        let first_column = Column(Some(crate::Column::Numbered(NonZeroUsize::MIN)));
        let listed = |columns: &[String]| {
            let shown = columns
                .iter()
                .take(SHOWN_COLUMNS)
                .map(|it| format!("'{it}'"));
            let more = (columns.len() > SHOWN_COLUMNS).then(|| "…".into());
            Vec::from_iter(shown.chain(more)).join(", ")
        };
        match self {
            Self::Io(cause) => cause.to_string(),
            Self::NotText(cause) => format!(
                "{cause}; {} names the list's encoding, and {} takes its bytes",
                spell(KeywordEncoding),
                spell(Raw)
            ),
            Self::Binary(kind) => format!("this is no list, but {kind}"),
            Self::Foreign(kind) => format!(
                "this is no list, but {kind}; {} takes each line as a keyword",
                spell(lines)
            ),
            Self::Malformed(cause) => cause.clone(),
            Self::Hex(cause) => cause.to_string(),
            Self::Empty => "the keyword is empty".into(),
            Self::TooMany(limit) => {
                format!("more than {limit} keywords; raise {}", spell(MaxKeywords))
            }
            Self::TooLarge(limit) => {
                format!(
                    "more than {limit} bytes of keywords; raise {}, which counts tags and replacements too",
                    spell(MaxKeywordBytes)
                )
            }
            Self::OverBudget(limit) => {
                format!(
                    "the keywords need more than {limit} bytes of memory; raise {}",
                    spell(MaxMemory)
                )
            }
            Self::OutOfMemory => format!(
                "out of memory: the keywords with their tags or replacements pass the system's limit before that of {}",
                spell(MaxMemory)
            ),
            Self::Searcher(cause) => cause.to_string(),
            Self::SeveralColumns(columns) => format!(
                "the list has the columns {}; {} takes the keywords from one, and {} takes each whole line. If the first row is no header, give the column's number",
                listed(columns),
                spell(Column(None)),
                spell(lines)
            ),
            Self::MaybeHeading(name) => format!(
                "'{name}' may be a heading or a keyword; {} takes the rows below it, and {} takes it too",
                spell(Column(Some(name.as_str().into()))),
                spell(first_column)
            ),
            Self::NoSuchColumn { column, columns } => {
                let wanted = match column {
                    crate::Column::Named(name) => format!("no column is named '{}'", excerpt(name)),
                    crate::Column::Numbered(number) => format!("there is no column {number}"),
                };
                match &columns[..] {
                    [] => format!(
                        "{wanted}, and no list is a table; leave out {}",
                        spell(Column(None))
                    ),
                    _ => format!("{wanted}; the columns are {}", listed(columns)),
                }
            }
            Self::TwoColumns(name) => format!("two columns are named '{name}'"),
            Self::EmptyColumn => "no row has a keyword in the column".into(),
            Self::ShortRow(column) => format!("the row has no column {column}"),
            Self::LongRow(width) => format!(
                "too many cells for a table of {width}; put quotes round a cell that holds the separator, or give {}",
                spell(lines)
            ),
            Self::OtherHeader => "the header comes again, with its columns in another order".into(),
            Self::HostsOrNotes(line) => format!(
                "'{line}' may be a line of a hosts file, or an address with a note; {} takes the names, {} the address, and {} the whole line",
                spell(ListFormat(Format::Hosts)),
                spell(first_column),
                spell(lines)
            ),
            Self::Note(line) => format!(
                "'{line}' may be an indicator with a note, or one keyword; {} takes the indicator, and {} the whole line",
                spell(first_column),
                spell(lines)
            ),
            Self::Unsupported { first, count } => format!(
                "{count} of the entries cannot be honoured; {} goes on without them, and {} takes each line as it is:\n{}",
                spell(SkipUnsupported),
                spell(Raw),
                Vec::from_iter(first.iter().map(|it| format!("  {it}"))).join("\n")
            ),
            Self::MixedBoundaries => format!(
                "this list is of hosts and other keywords are not; {} matches them all as hosts, and {} anywhere",
                spell(HostBoundary),
                spell(NoBoundary)
            ),
            Self::Range(range) => format!(
                "'{range}' is a range of addresses; {} matches every address in it, and {} only this text",
                spell(HostBoundary),
                spell(Raw)
            ),
            Self::NoReplacement => {
                "no tab; each line of this map is a keyword, a tab and its replacement".into()
            }
            Self::SpacedReplacements => format!(
                "every replacement starts with a space; {} takes it for part of the separator, and quotes round a replacement keep it",
                spell(Trim)
            ),
            Self::MaybeMapHeader => format!(
                "this row may be a header or a pair; call the columns old and new, or give {} to take it for a pair",
                spell(ListFormat(Format::Table))
            ),
            Self::QuotedMap => format!(
                "every cell is in quotes; {} removes them, and {} keeps them as text",
                spell(ListFormat(Format::Table)),
                spell(lines)
            ),
            Self::Conflict {
                keyword,
                first_line,
            } => format!("the keyword '{keyword}' has another replacement on line {first_line}"),
        }
    }
}
