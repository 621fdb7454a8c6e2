//! The flags that say how to read a context, for `keysift lattice` and `implications`.

use std::path::Path;

use clap::ValueEnum;
use fca_core::automaton::AutomatonFormat;
use fca_core::concept::{Context, ContextFormat, ContextReader, Scale};
use keysift_io::Encoding;

#[derive(clap::Args)]
pub(crate) struct ContextArgs {
    /// The format of FILE [default: by its content and its extension]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    input_format: Option<ContextInput>,

    /// The encoding of FILE, such as latin1, if it has no byte-order mark [default: utf-8]
    #[arg(long, value_name = "NAME")]
    pub(crate) encoding: Option<Encoding>,

    #[command(flatten)]
    table: TableArgs,
}

/// How a context comes out of a file.
pub(crate) enum Reading {
    Context(ContextReader),
    /// The context of its states and their transitions.
    Automaton(AutomatonFormat),
}

impl ContextArgs {
    /// For a file of this name, if it has one.
    pub(crate) fn reading(&self, name: Option<&Path>) -> Result<Reading, &'static str> {
        let reader = self.table.reader().encoding(self.encoding);
        let automaton = match self.input_format.map(ContextInput::format) {
            Some(Ok(format)) => return Ok(Reading::Context(reader.format(format))),
            Some(Err(format)) => Some(format),
            // A `.txt` may be OpenFst's, but here it is more likely a context.
            None => name
                .filter(|it| {
                    it.extension()
                        .is_some_and(|it| !it.eq_ignore_ascii_case("txt"))
                })
                .and_then(AutomatonFormat::from_path),
        };
        match automaton.filter(|&it| it != AutomatonFormat::Dot) {
            Some(format) if self.table == TableArgs::default() => Ok(Reading::Automaton(format)),
            Some(_) => Err("an automaton is no table; leave out the flags for tables"),
            None => Ok(Reading::Context(
                name.into_iter().fold(reader, ContextReader::file_name),
            )),
        }
    }
}

#[derive(Default, PartialEq, clap::Args)]
struct TableArgs {
    /// The first column is an attribute, and not the objects' names
    #[arg(long)]
    no_names: bool,

    /// The first row is data, and columns go by their numbers
    #[arg(long, overrides_with = "header")]
    no_header: bool,

    /// The first row is a header, whatever it looks like
    #[arg(long)]
    header: bool,

    /// Leave out the column with this name or number; may be repeated
    #[arg(long, value_name = "NAME")]
    skip_column: Vec<String>,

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

    /// Stop with an error if scaling makes more than N crosses [default: 50000000]
    #[arg(long, value_name = "N")]
    max_crosses: Option<usize>,

    /// In FIMI, take a blank line for an object with no attributes
    #[arg(long)]
    keep_blank_lines: bool,
}

impl TableArgs {
    fn reader(&self) -> ContextReader {
        let mut reader = (ContextReader::new().names(!self.no_names).scale(self.scale))
            .max_crosses(
                self.max_crosses
                    .unwrap_or(ContextReader::DEFAULT_MAX_CROSSES),
            )
            .keep_blank_lines(self.keep_blank_lines);
        if self.header || self.no_header {
            reader = reader.header(self.header);
        }
        if !self.missing.is_empty() {
            reader = reader.missing(&self.missing);
        }
        reader = self
            .skip_column
            .iter()
            .fold(reader, ContextReader::skip_column);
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

#[derive(Clone, Copy, clap::Args)]
pub(crate) struct ReduceArgs {
    /// Keep only the first of equal rows, and of equal columns
    #[arg(long)]
    clarify: bool,

    /// Also drop each row and column that is the intersection of others
    #[arg(long)]
    reduce: bool,
}

impl ReduceArgs {
    pub(crate) fn apply(self, context: Context) -> Context {
        match self {
            Self { reduce: true, .. } => context.reduced(),
            Self { clarify: true, .. } => context.clarified(),
            _ => context,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum ContextInput {
    /// Burmeister
    #[value(aliases = ["ctx", "burmeister"])]
    Cxt,
    /// A table with commas, semicolons, tabs, bars or spaces
    #[value(aliases = ["csv", "tsv", "md", "markdown"])]
    Table,
    /// FIMI
    #[value(alias = "fimi")]
    Dat,
    /// Concept Explorer's XML
    Cex,
    /// The JSON of conexp-clj or FCApy
    Json,
    /// An object and an attribute a row
    Pairs,
    /// Rows of 0 and 1, with no names
    Matrix,
    /// An object's named items a row
    #[value(alias = "basket")]
    Baskets,
    /// An automaton as AT&T text: its states, with their transitions
    Att,
    /// The same as .mata
    Mata,
    /// The same as .ba
    Ba,
    /// The same as .fdfa
    Fdfa,
}

impl ContextInput {
    /// That of a context, or else that of an automaton.
    fn format(self) -> Result<ContextFormat, AutomatonFormat> {
        match self {
            Self::Cxt => Ok(ContextFormat::Burmeister),
            Self::Table => Ok(ContextFormat::Table),
            Self::Dat => Ok(ContextFormat::Fimi),
            Self::Cex => Ok(ContextFormat::ConExp),
            Self::Json => Ok(ContextFormat::Json),
            Self::Pairs => Ok(ContextFormat::Pairs),
            Self::Matrix => Ok(ContextFormat::Matrix),
            Self::Baskets => Ok(ContextFormat::Baskets),
            Self::Att => Err(AutomatonFormat::Att),
            Self::Mata => Err(AutomatonFormat::Mata),
            Self::Ba => Err(AutomatonFormat::Ba),
            Self::Fdfa => Err(AutomatonFormat::Fdfa),
        }
    }
}
