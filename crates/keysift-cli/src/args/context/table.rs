//! The flags that become the settings of a context's reader, most of which are for tables.

use clap::ValueEnum;
use fca_core::concept::{ContextReader, DecimalMark, Scale, Spellings};

use crate::args::memory::size;
use crate::args::needs::Need;

/// The flags that only a table of values has a use for.
pub(in crate::args) const SCALING: Need = Need {
    flags: &["--max-crosses", "--decimal-mark"],
    one_of: &["--scale"],
    unless: &[
        "--nominal",
        "--ordinal",
        "--interordinal",
        "--cuts",
        "--missing",
    ],
};

#[derive(Default, PartialEq, clap::Args)]
pub(super) struct TableArgs {
    /// The first column is an attribute, and not the objects' names
    #[arg(long)]
    no_names: bool,

    /// Take the objects' names from the column with this name or number [default: the first]
    #[arg(long, value_name = "NAME", conflicts_with = "no_names")]
    name_column: Option<String>,

    /// The first row is data, and columns go by their numbers
    #[arg(long, conflicts_with_all = ["header", "header_line"])]
    no_header: bool,

    /// The first row is a header, whatever it looks like
    #[arg(long)]
    header: bool,

    /// The header is at line N, and what stands above it is skipped
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    header_line: Option<u64>,

    /// Leave out the columns with these names or numbers; may be repeated
    #[arg(long, value_name = "NAME,…")]
    skip_column: Vec<String>,

    /// Take only the columns with these names or numbers, and the objects' names; may be repeated
    #[arg(long, value_name = "NAME,…", conflicts_with = "skip_column")]
    keep_column: Vec<String>,

    /// Leave out the rows that may be totals, units or notes
    #[arg(long, conflicts_with = "keep_extra_rows")]
    skip_extra_rows: bool,

    /// Take the rows that look like totals, units or notes for objects
    #[arg(long)]
    keep_extra_rows: bool,

    /// Turn a table's values into attributes, such as colour=red; the next five flags imply it
    #[arg(long)]
    scale: bool,

    /// An attribute for each of the column's values, even if they are yes and no
    #[arg(long, value_name = "NAME")]
    nominal: Vec<String>,

    /// An attribute NAME<=LEVEL for each level, from the lowest [default: each number in the column]
    #[arg(long, value_name = "NAME[=LEVEL,…]", value_parser = with_levels)]
    ordinal: Vec<(String, Vec<String>)>,

    /// The same, and NAME>=LEVEL too
    #[arg(long, value_name = "NAME[=LEVEL,…]", value_parser = with_levels)]
    interordinal: Vec<(String, Vec<String>)>,

    /// An attribute for each interval that these points cut the numbers into
    #[arg(long, value_name = "NAME=POINT,…", value_parser = with_points)]
    cuts: Vec<(String, Vec<f64>)>,

    /// A value that gives no cross; may be repeated [default: ?, NA, N/A, NaN, NULL and the like]
    #[arg(long, value_name = "VALUE", allow_negative_numbers = true)]
    missing: Vec<String>,

    /// What stands before the decimals of the numbers to scale [default: as each column shows]
    #[arg(long, value_name = "MARK", ignore_case = true)]
    decimal_mark: Option<Mark>,

    /// Take values such as M and m, or 1.1 and 1.10, for one, everywhere or in this column; may be repeated
    #[arg(long, value_name = "NAME", num_args = 0..=1, require_equals = true, default_missing_value = "")]
    merge_spellings: Vec<String>,

    /// Keep such values apart, and also Red and red, everywhere or in this column; may be repeated
    #[arg(long, value_name = "NAME", num_args = 0..=1, require_equals = true, default_missing_value = "")]
    keep_spellings: Vec<String>,

    /// Stop with an error if scaling makes more than N crosses [default: 50000000]
    #[arg(long, value_name = "N")]
    max_crosses: Option<usize>,

    /// Stop with an error if reading takes more memory than SIZE, such as 500M or 4G [default: 1G]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    max_context_memory: Option<usize>,

    /// In FIMI or baskets, take a blank line for an object with no attributes
    #[arg(long, conflicts_with = "skip_blank_lines")]
    keep_blank_lines: bool,

    /// In FIMI or baskets, skip the blank lines between objects
    #[arg(long)]
    skip_blank_lines: bool,

    /// Read the Nth context of a .cex file that has several
    #[arg(long, value_name = "N")]
    context_number: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Mark {
    /// 1,234.5
    #[value(alias = ".")]
    Point,
    /// 1.234,5
    #[value(alias = ",")]
    Comma,
}

impl From<Mark> for DecimalMark {
    fn from(mark: Mark) -> Self {
        match mark {
            Mark::Point => Self::Point,
            Mark::Comma => Self::Comma,
        }
    }
}

/// What two opposite flags say, if either is given.
fn either(yes: bool, no: bool) -> Option<bool> {
    (yes || no).then_some(yes)
}

/// Applies a setting once for each value that was given.
fn with<T>(
    reader: ContextReader,
    values: impl IntoIterator<Item = T>,
    set: fn(ContextReader, T) -> ContextReader,
) -> ContextReader {
    values.into_iter().fold(reader, set)
}

impl TableArgs {
    pub(super) fn reader(&self) -> Result<ContextReader, &'static str> {
        if (self.merge_spellings.iter()).any(|it| self.keep_spellings.contains(it)) {
            return Err(
                "--merge-spellings and --keep-spellings contradict each other; give them different columns",
            );
        }
        let mut reader = ContextReader::new().scale(self.scale);
        reader = with(reader, self.no_names.then_some(false), ContextReader::names);
        reader = with(reader, &self.name_column, ContextReader::name_column);
        reader = with(
            reader,
            either(self.header, self.no_header),
            ContextReader::header,
        );
        reader = with(reader, self.header_line, ContextReader::header_line);
        reader = with(reader, &self.skip_column, ContextReader::skip_column);
        reader = with(reader, &self.keep_column, ContextReader::keep_column);
        let extra_rows = either(self.keep_extra_rows, self.skip_extra_rows);
        reader = with(reader, extra_rows, ContextReader::keep_extra_rows);
        let blank_lines = either(self.keep_blank_lines, self.skip_blank_lines);
        reader = with(reader, blank_lines, ContextReader::keep_blank_lines);
        reader = with(reader, self.context_number, ContextReader::context);
        reader = with(reader, self.max_crosses, ContextReader::max_crosses);
        reader = with(reader, self.max_context_memory, ContextReader::max_memory);
        Ok(self.with_values(reader))
    }

    /// Adds the settings that say what a table's values mean.
    fn with_values(&self, mut reader: ContextReader) -> ContextReader {
        if !self.missing.is_empty() {
            reader = reader.missing(&self.missing);
        }
        reader = with(
            reader,
            self.decimal_mark.map(Into::into),
            ContextReader::decimal_mark,
        );
        let spellings = (self.merge_spellings.iter().map(|it| (it, Spellings::Merge)))
            .chain(self.keep_spellings.iter().map(|it| (it, Spellings::Keep)));
        reader = with(
            reader,
            spellings,
            |reader, (column, spellings)| match &**column {
                "" => reader.spellings(spellings),
                column => reader.column_spellings(column, spellings),
            },
        );
        let scales = (self.nominal.iter().map(|it| (it, Scale::Nominal)))
            .chain((self.ordinal.iter()).map(|it| (&it.0, Scale::Ordinal(it.1.clone()))))
            .chain((self.interordinal.iter()).map(|it| (&it.0, Scale::Interordinal(it.1.clone()))))
            .chain((self.cuts.iter()).map(|it| (&it.0, Scale::Cuts(it.1.clone()))));
        scales.fold(reader, |reader, (name, scale)| {
            reader.scale_column(name, scale)
        })
    }
}

/// The name ends at the last `=`, so one that holds `=` itself takes another after it.
fn with_levels(text: &str) -> Result<(String, Vec<String>), &'static str> {
    let (name, list) = text.rsplit_once('=').unwrap_or((text, ""));
    let levels = Vec::from_iter(list.split_terminator(',').map(|it| it.trim().to_owned()));
    let is_bad = |(at, level): (usize, &String)| level.is_empty() || levels[..at].contains(level);
    // The numbers 10 and 000 are surely one.
    let is_group = |it: &String| it.len() == 3 && it.starts_with('0') && it.parse::<u16>().is_ok();
    if levels.iter().any(is_group) && !is_group(&levels[0]) {
        return Err("commas separate the levels, so write 10000 for 10,000");
    }
    match levels.iter().enumerate().any(is_bad) {
        true => Err("a level is empty, or given twice"),
        false => Ok((name.into(), levels)),
    }
}

fn with_points(text: &str) -> Result<(String, Vec<f64>), &'static str> {
    let (name, levels) = with_levels(text)?;
    let number = |it: &String| it.parse().ok().filter(|it: &f64| it.is_finite());
    match Option::<Vec<f64>>::from_iter(levels.iter().map(number)) {
        Some(points) if !points.is_empty() => Ok((name, points)),
        _ => Err("expected a column and numbers, such as age=18,65"),
    }
}
