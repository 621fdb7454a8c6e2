//! The rows below a header that hold data. Totals, units and notes are set aside.

use std::mem;

use super::error::quoted;
use super::rows::{Row, Sheet};
use super::{Ambiguity, ReadError, Setting, cell, number};

/// The names of rows that sum up the others.
const TOTALS: [&str; 16] = [
    "total",
    "totals",
    "grand total",
    "sum",
    "average",
    "mean",
    "gesamt",
    "gesamtergebnis",
    "insgesamt",
    "summe",
    "total général",
    "total general",
    "totale",
    "totaal",
    "итого",
    "合计",
];

/// The same for rows that are no object wherever they stand.
const SUBTOTALS: [&str; 3] = ["subtotal", "sub-total", "zwischensumme"];

/// The words that start a note, before a colon.
const NOTES: [&str; 12] = [
    "source",
    "sources",
    "data source",
    "note",
    "notes",
    "legend",
    "generated",
    "exported",
    "quelle",
    "anmerkung",
    "fuente",
    "fonte",
];

/// What the cells of the rows hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cells {
    Crosses,
    Values,
    /// The names in pairs and baskets, whose rows may have any length.
    Items,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Data,
    /// It is no data if only such rows follow it.
    Footer,
    /// It may be no data if only such rows follow it.
    MaybeFooter,
    /// It may be no data, wherever it stands.
    MaybeAside,
}

pub(super) struct Body<'a> {
    pub(super) sheet: Sheet<'a>,
    /// The line of the header, or 0.
    pub(super) below: u64,
    pub(super) cells: Cells,
    /// The column of the objects' names.
    pub(super) names: Option<usize>,
    /// Whether a row of empty cells is an object.
    pub(super) has_blank_objects: bool,
    /// Whether a line can be told for a comment, as it cannot where every row has one cell.
    pub(super) has_comments: bool,
    /// A header that is skipped where it stands again, as it does in files that were joined.
    pub(super) header: Option<&'a Row>,
    pub(super) keeps_extra_rows: Option<bool>,
}

impl Body<'_> {
    /// Gives each row of data, with the number of blank lines between it and the row before.
    pub(super) fn for_each(
        &self,
        mut take: impl FnMut(&Row, u64) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let mut footer = None;
        self.scan(|row, gap, kind| {
            let is_extra = match kind {
                _ if self.keeps_extra_rows == Some(true) => false,
                Kind::Data => false,
                Kind::MaybeAside => true,
                // Most tables have no such row, and are spared the search for the footer.
                Kind::Footer | Kind::MaybeFooter => match footer {
                    Some(start) => row.line() >= start,
                    None => row.line() >= *footer.insert(self.footer_start()),
                },
            };
            match is_extra {
                false => take(row, gap),
                true if kind == Kind::Footer || self.keeps_extra_rows.is_some() => Ok(()),
                true => Err(self.doubt(row).at(row.line())),
            }
        })
    }

    /// The line after that of the last row of data.
    fn footer_start(&self) -> u64 {
        let mut start = 0;
        let outcome = self.scan(|row, _, kind| {
            if kind == Kind::Data {
                start = row.line() + 1;
            }
            Ok(())
        });
        // A fault is reported when reading comes to it.
        outcome.map_or(u64::MAX, |()| start)
    }

    fn scan(
        &self,
        mut take: impl FnMut(&Row, u64, Kind) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let mut rows = self.sheet.rows_below(self.below);
        let (mut row, mut above, mut kind) = (Row::default(), Row::default(), Kind::Data);
        let (mut has_had_gap, mut names_look_like_notes) = (false, false);
        // The rows with text that were passed over since the last, which make no gap.
        let mut passed = 0;
        while rows.read(&mut row)? {
            if self.passes_over(&row) {
                passed += u64::from(!row.is_blank());
                continue;
            }
            let is_first = above.is_empty();
            let gap = if is_first {
                0
            } else {
                self.sheet
                    .lines_between(&above, &row)
                    .saturating_sub(passed)
            };
            let (label, is_alone) = (self.label(&row), row.filled().nth(1).is_none());
            names_look_like_notes |= is_first && may_be_note(label);
            let is_prose = is_alone && self.cells != Cells::Items && !cell::is_mark(label);
            kind = match self.kind_by_name(&row, label, !names_look_like_notes) {
                _ if row.is_blank() => Kind::MaybeFooter,
                Some(kind) => kind,
                None if is_first && self.may_be_units(&row, label) => Kind::MaybeAside,
                None if is_first => Kind::Data,
                // A note may go on for several lines, and a gap may set one apart.
                None if kind == Kind::Footer && row.len() == 1 && self.names.is_some() => {
                    Kind::Footer
                }
                None if matches!(kind, Kind::Footer | Kind::MaybeFooter)
                    && row.len() == 1
                    && self.cells == Cells::Items =>
                {
                    Kind::MaybeFooter
                }
                None if is_prose && (kind != Kind::Data || (gap > 0 && !has_had_gap)) => {
                    Kind::MaybeFooter
                }
                // Sums often have no name.
                None if label.is_empty() && !self.label(&above).is_empty() => Kind::MaybeFooter,
                None => Kind::Data,
            };
            (has_had_gap, passed) = (has_had_gap || gap > 0, 0);
            take(&row, gap, kind)?;
            mem::swap(&mut row, &mut above);
        }
        Ok(())
    }

    fn passes_over(&self, row: &Row) -> bool {
        let is_header = |header: &Row| header.cells().eq(row.cells());
        (row.is_blank() && !self.has_blank_objects)
            || (self.sheet.is_remark(row) && self.has_comments)
            || self.header.is_some_and(is_header)
    }

    /// The row's name, or what stands first in it if it has none.
    fn label<'r>(&self, row: &'r Row) -> &'r str {
        let first = row.filled().next().map_or("", |(_, cell)| cell);
        match self.names.map(|names| row.cell(names)) {
            Some("") if !looks_extra(first) => "",
            Some("") | None => first,
            Some(name) => name,
        }
    }

    fn kind_by_name(&self, row: &Row, label: &str, seeks_notes: bool) -> Option<Kind> {
        let (is_total, is_subtotal) = (is_one_of(label, &TOTALS), is_one_of(label, &SUBTOTALS));
        if !(is_total || is_subtotal || (seeks_notes && may_be_note(label))) {
            return None;
        }
        let others = || row.filled().map(|it| it.1).filter(|it| *it != label);
        let is_alone = others().next().is_none();
        let has_crosses = self.cells == Cells::Crosses;
        // No sum is written as `X` or `no`, and a dash stands for nothing in a sum too.
        let is_mark_only = |it: &str| cell::is_mark(it) && !number::is_number(it) && it != "-";
        let is_no_object = has_crosses && !others().all(cell::is_mark);
        if has_crosses && !is_no_object && others().any(is_mark_only) {
            Some(Kind::Data)
        } else if is_subtotal {
            Some(Kind::MaybeAside)
        } else if (is_total && is_no_object) || (is_note(label) && (is_alone || is_no_object)) {
            Some(Kind::Footer)
        } else {
            let is_bare_remark = is_alone && self.cells != Cells::Items;
            (is_total || is_note(label) || is_bare_remark).then_some(Kind::MaybeFooter)
        }
    }

    /// Whether the first row below a header is like `,(km),(kg)`.
    fn may_be_units(&self, row: &Row, label: &str) -> bool {
        let is_unit =
            |it: &str| it == "-" || (it.starts_with(['(', '[']) && it.ends_with([')', ']']));
        let has_no_name = label.is_empty() || label == "-" || is_one_of(label, &["unit", "units"]);
        let cells = || row.filled().map(|it| it.1);
        match self.cells {
            Cells::Values => {
                cells().all(is_unit) || (has_no_name && !cells().any(number::is_number))
            }
            Cells::Crosses => label.is_empty() && cells().all(is_unit),
            Cells::Items => false,
        }
    }

    fn doubt(&self, row: &Row) -> Ambiguity {
        let subject = match self.label(row) {
            "" if row.is_blank() => "the row of empty cells".into(),
            "" => "the row without a name".into(),
            label => format!("the row {}", quoted(label)),
        };
        Ambiguity::of(subject)
            .may_be("an object", Setting::KeepExtraRows(true))
            .may_be(
                "an extra row such as a total, units or a note",
                Setting::KeepExtraRows(false),
            )
    }
}

/// Whether a row with this name and nothing else might not be read as an object.
pub(super) fn looks_extra(name: &str) -> bool {
    is_one_of(name, &TOTALS) || is_one_of(name, &SUBTOTALS) || may_be_note(name)
}

/// In any case, and with or without a colon.
fn is_one_of(label: &str, words: &[&str]) -> bool {
    let label = label.trim_end_matches([':', ' ']);
    match label.is_ascii() {
        true => words.iter().any(|it| it.eq_ignore_ascii_case(label)),
        false => words.contains(&&*label.to_lowercase()),
    }
}

fn may_be_note(label: &str) -> bool {
    label.contains(": ") || is_note(label)
}

fn is_note(label: &str) -> bool {
    let count = label
        .strip_prefix('(')
        .and_then(|it| it.strip_suffix(" rows)"));
    label
        .split_once(':')
        .is_some_and(|(word, _)| is_one_of(word, &NOTES))
        || ["©", "* ", "# "].iter().any(|it| label.starts_with(it))
        || count.is_some_and(number::is_number)
}
