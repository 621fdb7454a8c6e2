//! The part of a stream that matches may still come in, for those who copy or print the stream.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use crate::Searcher;

/// A piece has no more bytes than this.
const PIECE: usize = 96 << 10;

/// More than this, beyond what the keywords need, can only be a run of white space or of marks.
const IN_MEMORY: usize = 8 << 20;

/// Bytes by their offsets in a stream. If too many are needed, the earlier wait in a file without a name.
///
/// It holds the text of a [`Stream`](crate::Stream) from where that has [settled](crate::Stream::settled), since a match may
/// hold a run of white space of any length.
#[derive(Debug)]
pub struct Spool {
    /// The last bytes, and where they start.
    recent: Vec<u8>,
    start: usize,
    /// The bytes before those, and where they start.
    earlier: Option<(File, usize)>,
    most: usize,
}

impl Spool {
    /// For the matches of this searcher.
    pub fn new(searcher: &Searcher) -> Self {
        Self {
            recent: Vec::new(),
            start: 0,
            earlier: None,
            most: IN_MEMORY.saturating_add(searcher.query.reach().saturating_mul(4)),
        }
    }

    /// The offset after the last byte.
    pub fn end(&self) -> usize {
        self.start + self.recent.len()
    }

    /// Adds the next bytes, and forgets some or all of those before `needed`.
    pub fn push(&mut self, bytes: &[u8], needed: usize) -> io::Result<()> {
        if let Some(unneeded) = needed.checked_sub(self.start) {
            self.earlier = None;
            // Moving no more than is dropped keeps the work linear.
            if unneeded > self.recent.len() / 2 {
                self.recent.drain(..unneeded);
                self.start = needed;
            }
        }
        if self.recent.len() > self.most {
            self.move_to_file().map_err(|cause| {
                let what = "a temporary file cannot take a long run of white space or marks";
                io::Error::new(cause.kind(), format!("{what}: {cause}"))
            })?;
        }
        self.recent.extend_from_slice(bytes);
        Ok(())
    }

    fn move_to_file(&mut self) -> io::Result<()> {
        let (file, _) = match &mut self.earlier {
            Some(earlier) => earlier,
            none => none.insert((tempfile::tempfile()?, self.start)),
        };
        file.seek(SeekFrom::End(0))?;
        file.write_all(&self.recent)?;
        self.start += self.recent.len();
        self.recent.clear();
        Ok(())
    }

    /// The bytes between two offsets, which are still needed.
    #[inline]
    pub fn bytes(&self, span: Range<usize>) -> io::Result<Cow<'_, [u8]>> {
        let recent = span.start.saturating_sub(self.start)..span.end.saturating_sub(self.start);
        match &self.earlier {
            Some((file, start)) if span.start < self.start => {
                let (mut file, mut bytes) = (file, Vec::new());
                bytes.try_reserve_exact(span.len())?;
                file.seek(SeekFrom::Start((span.start - start) as u64))?;
                file.take(span.len() as u64).read_to_end(&mut bytes)?;
                bytes.extend_from_slice(&self.recent[recent]);
                Ok(bytes.into())
            }
            _ => Ok(self.recent[recent].into()),
        }
    }

    /// The same in pieces of bounded length.
    #[inline]
    pub fn pieces(&self, span: Range<usize>) -> impl Iterator<Item = io::Result<Cow<'_, [u8]>>> {
        let end = span.end;
        (span.step_by(PIECE)).map(move |start| self.bytes(start..end.min(start + PIECE)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn needed_bytes_come_back_from_bounded_memory() {
        let text = Vec::from_iter((0..50_000_u32).map(|it| ((it * it) >> 7) as u8));
        let mut spool = Spool::new(&Searcher::new(["a"]).unwrap());
        spool.most = 300;
        for chunk in text.chunks(70) {
            let needed = spool.end() / 9000 * 9000;
            spool.push(chunk, needed).unwrap();
            for span in [
                needed..spool.end(),
                needed + 1..needed + 9,
                spool.end() - 20..spool.end(),
            ] {
                assert_eq!(*spool.bytes(span.clone()).unwrap(), text[span]);
            }
            assert!(spool.recent.len() <= 370);
        }
    }
}
