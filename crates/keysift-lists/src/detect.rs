//! Tells a list's format from its name and its first lines.
//!
//! The formats with a syntax of their own come first, since their lines may split evenly too. What
//! is none of those and no table is a plain list.

use keysift_table::is_comment;

use crate::entry::indicator::leading_indicator;
use crate::entry::trim;
use crate::formats::hosts::Addresses;
use crate::formats::lines::without_comment;
use crate::formats::table::{self, Evidence};
use crate::formats::{adblock, fasta, hosts, json};
use crate::source::{TELLING_ENTRIES, Text};
use crate::{Cause, Column, Error, Format, ListReader, foreign};

/// How one list is to be read.
pub(crate) enum Layout {
    /// Each line as it stands.
    Lines,
    /// An entry a line, trimmed and without comments.
    Plain {
        /// Whether most entries are hosts, addresses, URLs or hashes.
        has_indicators: bool,
    },
    Hosts(Addresses),
    Adblock,
    Table(Box<table::Layout>),
    Json,
    Fasta,
}

/// Whether nine in ten entries fit, and there are any.
pub(crate) fn nearly_all(entries: &[&str], fits: impl Fn(&str) -> bool) -> bool {
    let mut misfits = entries.iter().filter(|it| !fits(it));
    !entries.is_empty() && misfits.nth(entries.len() / 10).is_none()
}

impl Format {
    /// The format that the ending of a file's name promises.
    pub(crate) fn of_ending(ending: &str) -> Option<Self> {
        match ending {
            "csv" | "tsv" | "psv" => Some(Self::Table),
            "json" | "jsonl" | "ndjson" => Some(Self::Json),
            "fasta" | "fa" | "faa" | "fna" | "fas" | "ffn" => Some(Self::Fasta),
            _ => None,
        }
    }
}

impl ListReader {
    /// If the list `is_alone`, any column that was asked for must be one of its own.
    pub(crate) fn layout(&self, text: &Text, is_alone: bool) -> Result<Layout, Error> {
        let (head, named) = (text.head(), Format::of_ending(&text.ending));
        let lines = head
            .split(['\n', '\r'])
            .filter_map(|it| self.uncommented(it))
            .map(trim);
        let entries = Vec::from_iter(
            lines
                .filter(|it| !is_comment(it.as_bytes()))
                .take(TELLING_ENTRIES),
        );
        let has_indicators = !self.hex && has_indicators(&entries);
        let table = |evidence| {
            table::Layout::new(text, self, evidence).map(|it| it.map(|it| Layout::Table(it.into())))
        };
        match self.format {
            Some(Format::Lines) => return Ok(Layout::Lines),
            Some(Format::Hosts) => return Ok(Layout::Hosts(Addresses::Any)),
            Some(Format::Adblock) => return Ok(Layout::Adblock),
            Some(Format::Json) => return Ok(Layout::Json),
            Some(Format::Fasta) => return Ok(Layout::Fasta),
            Some(Format::Table) => return Ok(table(Evidence::Certain)?.unwrap_or(Layout::Lines)),
            None if self.hex && named.is_none() && self.columns.is_empty() => {
                return Ok(Layout::Plain { has_indicators });
            }
            None => {}
        }
        if json::is_likely(text, named == Some(Format::Json)) {
            return Ok(Layout::Json);
        }
        if let Some(kind) = foreign::text_kind(head).filter(|_| named != Some(Format::Table)) {
            return Err(Cause::Foreign(kind).into());
        }
        if fasta::is_likely(&entries, named == Some(Format::Fasta), self.purpose) {
            return Ok(Layout::Fasta);
        }
        let numbers = Vec::from_iter(self.columns.iter().filter_map(Column::position));
        match &numbers[..] {
            [] if hosts::is_likely(&entries) => return Ok(Layout::Hosts(Addresses::Null)),
            [1] if hosts::is_likely(&entries) => return Ok(Layout::Hosts(Addresses::SecondColumn)),
            _ if adblock::is_likely(&entries) => return Ok(Layout::Adblock),
            _ => {}
        }
        // A comment after an entry may hold any separator.
        let bare = Vec::from_iter(
            entries
                .iter()
                .filter_map(|it| without_comment(it, has_indicators)),
        );
        let evidence = if named == Some(Format::Table) || table::is_likely(&bare, has_indicators) {
            Evidence::Certain
        } else if (is_alone && !self.columns.is_empty()) || (has_indicators && !numbers.is_empty())
        {
            Evidence::Asked
        } else {
            Evidence::None
        };
        match (table(evidence)?, bare.first()) {
            (Some(table), _) => Ok(table),
            (None, Some(first)) if has_indicators && table::is_usual_heading(first) => {
                Err(Cause::MaybeHeading(first.to_string()).at(text.line_of(first)))
            }
            (None, _) => Ok(Layout::Plain { has_indicators }),
        }
    }
}

fn has_indicators(entries: &[&str]) -> bool {
    let others = entries.iter().filter_map(|it| without_comment(it, true));
    let is_one = |it: &&str| leading_indicator(it).is_some() || adblock::names_hosts(it);
    2 * others.clone().filter(is_one).count() > others.count()
}
