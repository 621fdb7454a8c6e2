//! What a thread makes of one batch.

use keysift::sequences::{Reads, Screening, SequenceSearcher};

use super::batch::{Batch, check_mates};
use crate::error::Error;
use crate::fasta::fault;
use crate::input::Input;
use crate::parallel::Weigh;

/// What is the same for every batch.
pub(super) struct Sieve<'a> {
    pub(super) searcher: &'a SequenceSearcher,
    pub(super) screening: Screening,
    /// The files of a pair's first and second reads.
    pub(super) inputs: [Input; 2],
    pub(super) checks_names: bool,
    pub(super) inverts: bool,
    pub(super) outputs: usize,
}

#[derive(Default)]
pub(super) struct Sifted {
    pub(super) read: u64,
    pub(super) selected: u64,
    pub(super) longest: usize,
    /// For each output.
    pub(super) bytes: [Vec<u8>; 2],
    /// The listed sequences, once for each read that holds them.
    pub(super) sequences: Vec<usize>,
}

impl Weigh for Sifted {
    fn weight(&self) -> usize {
        size_of::<Self>()
            + self.bytes[0].len()
            + self.bytes[1].len()
            + size_of_val(&self.sequences[..])
    }
}

impl Sieve<'_> {
    pub(super) fn sift(&self, batch: &Batch, reads: &mut Reads) -> Result<Sifted, Error> {
        let mates = 1 + usize::from(self.screening.is_paired);
        let mut sifted = Sifted {
            read: batch.len() as u64,
            ..Sifted::default()
        };
        reads.clear();
        for at in 0..batch.len() {
            let (record, input) = (batch.record(at), &self.inputs[at % 2]);
            if self.checks_names && at % 2 == 1 {
                check_mates(batch.record(at - 1), record, input)?;
            }
            let len = reads.push(|bases| record.append_sequence(bases));
            sifted.longest = sifted
                .longest
                .max(len.map_err(|it| fault::unreadable(input, it))?);
        }
        self.searcher.screen(reads, self.screening);
        sifted.sequences.extend(reads.sequences());
        let units = reads
            .verdicts()
            .enumerate()
            .filter(|&(_, it)| it != self.inverts);
        for at in units.flat_map(|(unit, _)| unit * mates..(unit + 1) * mates) {
            sifted.selected += 1;
            if self.outputs > 0 {
                let (out, bytes) = (
                    &mut sifted.bytes[at % self.outputs],
                    batch.record(at).bytes(),
                );
                (out.try_reserve(bytes.len() + 1))
                    .map_err(|it| self.inputs[at % 2].unreadable(it.into()))?;
                // A file's last line may have no end, and its mate is to follow.
                out.extend(out.last().filter(|it| !b"\r\n".contains(it)).map(|_| b'\n'));
                out.extend_from_slice(bytes);
            }
        }
        Ok(sifted)
    }
}
