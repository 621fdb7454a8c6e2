//! Nucleotide and protein sequences in FASTA and FASTQ.
//!
//! A [`Reader`] gives one [`Record`] at a time. A [`ReaderBuilder`] sets limits, and can give
//! [`Blocks`] of whole records for threads. Both take text that is unpacked and in ASCII or UTF-8.

mod read;

pub use keysift::sequences::{is_code, is_mostly_bases, is_residue};
pub use read::{
    Block, Blocks, Error, ErrorKind, Format, Reader, ReaderBuilder, Record, RecordLabel,
};
