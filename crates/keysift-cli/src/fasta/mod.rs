//! `search --fasta`: sequence records take the place of lines.

mod read;
mod report;
mod strands;

pub(crate) use report::search;
pub(crate) use strands::{Strands, with_reverse_complements};
