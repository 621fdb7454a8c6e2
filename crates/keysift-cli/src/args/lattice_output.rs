//! What `keysift lattice --format` can name.

use clap::ValueEnum;

/// The names double as extensions.
#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum LatticeOutput {
    /// The concepts and edges
    Json,
    /// The concepts and edges, a concept a row
    Csv,
    /// The diagram, for Graphviz
    #[value(alias = "gv")]
    Dot,
    /// The diagram, drawn
    Svg,
    /// The diagram, drawn for LaTeX
    #[value(alias = "tex")]
    Tikz,
    /// The context, as Burmeister
    #[value(aliases = ["ctx", "burmeister"])]
    Cxt,
    /// The context, for Concept Explorer
    Cex,
    /// The context, as FIMI
    #[value(alias = "fimi")]
    Dat,
    /// The context, as a cross table in CSV
    Table,
}
