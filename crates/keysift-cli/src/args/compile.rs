//! The flags of `keysift compile`.

use std::ffi::OsString;

use super::ListArgs;

#[derive(clap::Args)]
#[command(override_usage = "keysift compile [OPTIONS] <-e KEYWORD | -f FILE>... -o INDEX")]
pub(crate) struct CompileArgs {
    /// Save the index here; `-` is standard output
    #[arg(short, long, value_name = "INDEX")]
    pub(crate) output: OsString,

    #[command(flatten)]
    pub(crate) keywords: ListArgs,

    #[command(flatten)]
    pub(crate) except: super::ExceptArgs,

    #[command(flatten)]
    pub(crate) boundary: super::boundary::BoundaryArgs,

    /// Lists may be FASTA of any kind; without this, only that of nucleotides is known for it
    #[arg(long, help_heading = "Sequences", conflicts_with_all = ["hex", "raw"])]
    pub(crate) fasta: bool,

    /// Build for `keysift reads` and `search --fasta --iupac`, as the next three flags do too
    #[arg(long, help_heading = "Sequences")]
    pub(crate) iupac: bool,

    #[command(flatten)]
    pub(crate) bait: super::fasta::BaitArgs,

    #[command(flatten)]
    pub(crate) memory: super::memory::MemoryArgs,
}
