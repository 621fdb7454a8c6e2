//! The flags that say how to read a context, for `keysift lattice` and `implications`.

mod table;

use std::path::Path;

use clap::ValueEnum;
use fca_core::automaton::AutomatonFormat;
use fca_core::concept::{Context, ContextFormat, ContextReader};
use keysift_io::Encoding;

pub(super) use self::table::SCALING;
use self::table::TableArgs;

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
    Context(Box<ContextReader>),
    /// The context of its states and their transitions.
    Automaton(AutomatonFormat),
}

impl ContextArgs {
    /// For a file of this name, if it has one.
    pub(crate) fn reading(&self, name: Option<&Path>) -> Result<Reading, &'static str> {
        let reader = self.table.reader()?.encoding(self.encoding);
        let automaton = match self.input_format.map(ContextInput::format) {
            Some(Ok(format)) => return Ok(Reading::Context(reader.format(format).into())),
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
                name.into_iter()
                    .fold(reader, ContextReader::file_name)
                    .into(),
            )),
        }
    }
}

// Both drop objects, so a threshold on the support would no longer be about the user's data.
#[derive(Clone, Copy, clap::Args)]
pub(crate) struct ReduceArgs {
    /// Keep only the first of equal rows, and of equal columns
    #[arg(long, conflicts_with_all = ["reduce", "min_support"])]
    clarify: bool,

    /// Also drop each row and column that is the intersection of others
    #[arg(long, conflicts_with = "min_support")]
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

/// What `--input-format` calls a format.
pub(crate) fn format_name(format: ContextFormat) -> Option<String> {
    let input = (ContextInput::value_variants().iter()).find(|it| it.format() == Ok(format))?;
    Some(input.to_possible_value()?.get_name().into())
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
