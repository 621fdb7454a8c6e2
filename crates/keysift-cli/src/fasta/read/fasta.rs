//! FASTA, split into records by `needletail`.

use std::io::{self, Chain, Read};

use memchr::memchr_iter;
use needletail::parser::{FastaReader, FastxReader};

use super::{Fault, Record, Source};

pub(in crate::fasta) struct Reader {
    records: FastaReader<Chain<Source, &'static [u8]>>,
    lines_before: u64,
}

impl Reader {
    /// The source starts at the first `>`.
    pub(super) fn new(source: Source, lines_before: u64) -> Self {
        Self {
            // Without a line after it, `needletail` refuses a last record that has no sequence.
            records: FastaReader::new(source.chain(&b"\n\n"[..])),
            lines_before,
        }
    }

    pub(super) fn read(&mut self, record: &mut Record) -> Result<bool, Fault> {
        let Some(found) = self.records.next() else {
            return Ok(false);
        };
        let found = found.map_err(|error| io::Error::other(error.msg))?;
        record.begin(found.id());
        let (text, mut start) = (found.raw_seq(), 0);
        let ends = memchr_iter(b'\n', text).chain([text.len()]);
        for (end, line) in ends.zip(self.lines_before + found.start_line_number() + 1..) {
            if !text[start..end].starts_with(b";") {
                record.extend(&text[start..end], line)?;
            }
            start = end + 1;
        }
        Ok(true)
    }
}
