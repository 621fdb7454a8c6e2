//! FASTQ. `needletail` takes only records of exactly four lines, and ours may be wrapped.

use std::io::{self, BufRead};

use super::{Fault, Record, Source, malformed};

pub(in crate::fasta) struct Reader {
    source: Source,
    line: Vec<u8>,
    line_number: u64,
}

impl Reader {
    pub(super) fn new(source: Source, lines_before: u64) -> Self {
        Self {
            source,
            line: Vec::new(),
            line_number: lines_before,
        }
    }

    pub(super) fn read(&mut self, record: &mut Record) -> Result<bool, Fault> {
        if !self.advance()? {
            return Ok(false);
        }
        let first_line = self.line_number;
        let Some(header) = self.line.strip_prefix(b"@") else {
            return Err(malformed(first_line, "expected '@' and a FASTQ header"));
        };
        record.begin(header);
        loop {
            if !self.advance()? || self.line.starts_with(b"@") {
                return Err(malformed(first_line, "the record has no '+' line"));
            }
            if self.line.starts_with(b"+") {
                break;
            }
            record.extend(&self.line, self.line_number)?;
        }
        // A line of scores may start with `@`, so only their number tells where they end.
        let (bases, mut scores) = (record.sequence.len(), 0);
        while scores < bases && self.advance()? {
            scores += self.line.trim_ascii().len();
        }
        if scores != bases {
            let cause = format!("the record's quality scores do not match its {bases} bases");
            return Err(malformed(first_line, cause));
        }
        Ok(true)
    }

    /// Moves to the next line that is not blank, and says whether there was one.
    fn advance(&mut self) -> io::Result<bool> {
        loop {
            self.line.clear();
            self.line_number += 1;
            let len = self.source.read_until(b'\n', &mut self.line)?;
            if len == 0 || !self.line.trim_ascii().is_empty() {
                return Ok(len > 0);
            }
        }
    }
}
