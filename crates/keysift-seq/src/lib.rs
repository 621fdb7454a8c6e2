//! Nucleotide and protein sequences in FASTA and FASTQ.
//!
//! | To | Use |
//! |---|---|
//! | read one [`Record`] at a time | [`Reader`] |
//! | set limits, or read [`Blocks`] of whole records for threads | [`ReaderBuilder`] |
//! | find every site of some sequences in a record | [`Locator`] |
//! | keep or drop the reads and pairs that hold a sequence or a k-mer | [`SequenceSearcher`], [`ReadFilter`] |
//!
//! All take text that is unpacked and in ASCII or UTF-8.

mod codes;
mod filter;
mod list;
mod locate;
mod read;
mod search;

pub use codes::{is_code, is_mostly_bases, is_residue};
pub use filter::{
    FilterError, Filtered, Outputs, PairFault, Pairing, ReadFilter, Shortfall, Side, Summary,
};
pub use list::List;
pub use locate::{Locating, Locator, Sample, Spelling};
pub use read::{
    Block, Blocks, Error, ErrorKind, Format, Reader, ReaderBuilder, Record, RecordLabel,
};
pub use search::{MAX_MISMATCHES, Options, SequenceError, SequenceSearcher, Site, Strand};
