//! What a run of a filter came to.

use std::fmt;

use crate::SequenceSearcher;

/// The result of a [`ReadFilter`](super::ReadFilter).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Filtered {
    /// How much went in and came out.
    pub summary: Summary,
    /// For each listed sequence, the reads that hold it among those that matched, alone or as a pair.
    /// It is empty unless [`count_sequences`](super::ReadFilter::count_sequences) asks for it.
    pub reads_by_sequence: Vec<u64>,
    /// What the reads were too short for, if [that is allowed](super::ReadFilter::allow_shortfall).
    pub shortfall: Option<Shortfall>,
}

/// How much a filter read, and how much of that it selected. Each mate counts as a read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// The records that were read.
    pub reads_in: u64,
    /// Those that were selected.
    pub reads_out: u64,
    /// The letters of all sequences, without line ends and spaces.
    pub bases_in: u64,
    /// Those of the selected records.
    pub bases_out: u64,
    /// The pairs that were read, if the records are pairs.
    pub pairs_in: Option<u64>,
    /// Those that were selected.
    pub pairs_out: Option<u64>,
}

/// What no read could have matched, whatever its bases. A genome that is listed without a length
/// of k-mers is in no read, and that must not pass for a clean result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortfall {
    /// Some sequences are longer than every read. [`List::longer_than`](crate::List::longer_than) gives them.
    Sequences {
        /// The length of the longest read.
        longest_read: usize,
    },
    /// The k-mers are longer than every read.
    Kmers {
        /// The length of the longest read.
        longest_read: usize,
    },
    /// No read or pair has room for as many hits as were asked for.
    Hits {
        /// The most places at which a match could start in one.
        most: usize,
    },
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (subject, longest_read) = match self {
            Self::Sequences { longest_read } => ("a listed sequence is", longest_read),
            Self::Kmers { longest_read } => ("the k-mers are", longest_read),
            Self::Hits { most } => {
                return write!(f, "no read or pair has room for more than {most} hits");
            }
        };
        write!(
            f,
            "{subject} longer than every read (the longest has {longest_read} bases)"
        )
    }
}

/// The figures of a batch, or of all so far.
#[derive(Clone, Copy, Default)]
pub(super) struct Totals {
    /// It has no pairs yet.
    pub(super) summary: Summary,
    pub(super) longest_read: usize,
    /// The most places at which a match could start in one read or pair.
    pub(super) most_hits: usize,
}

impl Totals {
    pub(super) fn add(&mut self, other: Self) {
        self.summary.reads_in += other.summary.reads_in;
        self.summary.reads_out += other.summary.reads_out;
        self.summary.bases_in += other.summary.bases_in;
        self.summary.bases_out += other.summary.bases_out;
        self.longest_read = self.longest_read.max(other.longest_read);
        self.most_hits = self.most_hits.max(other.most_hits);
    }

    pub(super) fn shortfall(
        &self,
        searcher: &SequenceSearcher,
        min_hits: usize,
    ) -> Option<Shortfall> {
        let (longest_read, most) = (self.longest_read, self.most_hits);
        match searcher.options().k {
            // Where there is no base at all, no setting would give another result.
            _ if longest_read == 0 => None,
            Some(k) if k > longest_read => Some(Shortfall::Kmers { longest_read }),
            None if searcher.list().sequences.max_len() > longest_read => {
                Some(Shortfall::Sequences { longest_read })
            }
            _ => (min_hits > most).then_some(Shortfall::Hits { most }),
        }
    }

    pub(super) fn into_summary(self, is_paired: bool) -> Summary {
        Summary {
            pairs_in: is_paired.then_some(self.summary.reads_in / 2),
            pairs_out: is_paired.then_some(self.summary.reads_out / 2),
            ..self.summary
        }
    }
}
