//! A file of reads on its way out, compressed on several threads.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::thread::{self, JoinHandle};

use keysift_io::{Compression, Packer};

use crate::destination::{Destination, Draft, Finished};
use crate::error::Error;

/// So many bytes make one member of a compressed file. Each is packed on its own.
const MEMBER_BYTES: usize = 2 << 20;

pub(super) struct Output {
    destination: Destination,
    draft: Draft,
    format: Option<Compression>,
    threads: usize,
    unpacked: Vec<u8>,
    packing: VecDeque<JoinHandle<io::Result<Vec<u8>>>>,
}

impl Output {
    pub(super) fn new(destination: Destination, threads: usize) -> Result<Self, Error> {
        let format = destination.format()?.filter(|_| threads > 1);
        Ok(Self {
            draft: if format.is_some() {
                destination.draft_in(None)?
            } else {
                destination.draft()?
            },
            destination,
            format,
            threads,
            unpacked: Vec::new(),
            packing: VecDeque::new(),
        })
    }

    fn take(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.format.is_none() {
            return self.draft.write_all(bytes);
        }
        bytes.chunks(MEMBER_BYTES).try_for_each(|chunk| {
            if self.unpacked.len() >= MEMBER_BYTES {
                self.start_member()?;
            }
            self.unpacked.write_all(chunk)
        })
    }

    fn start_member(&mut self) -> io::Result<()> {
        self.write_members(self.threads - 1)?;
        let (format, bytes) = (self.format, std::mem::take(&mut self.unpacked));
        self.packing
            .push_back(thread::Builder::new().spawn(move || {
                let mut packer = Packer::new(format, Vec::new())?;
                packer.write_all(&bytes)?;
                packer.finish()
            })?);
        Ok(())
    }

    /// Until only so many are being packed.
    fn write_members(&mut self, left: usize) -> io::Result<()> {
        for thread in self
            .packing
            .drain(..self.packing.len().saturating_sub(left))
        {
            let packed = thread
                .join()
                .unwrap_or_else(|it| std::panic::resume_unwind(it));
            self.draft.write_all(&packed?)?;
        }
        Ok(())
    }

    /// Writes all that is left. No file appears until all are whole.
    pub(super) fn publish_all(outputs: impl Iterator<Item = Self>) -> Result<(), Error> {
        let (mut destinations, mut files) = (Vec::new(), Vec::new());
        for mut output in outputs {
            let last = output.format.map_or(Ok(()), |_| output.start_member());
            let last = last.and_then(|()| output.write_members(0));
            let finished = last.and_then(|()| output.draft.finish());
            files.push(finished.map_err(|cause| output.destination.failed(cause))?);
            destinations.push(output.destination);
        }
        Finished::publish_together(files).map_err(|(at, cause)| destinations[at].failed(cause))
    }
}

/// Its errors hold the command's, which name the file. [`failure`] takes them out again.
impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let taken = self.take(bytes).map(|()| bytes.len());
        taken.map_err(|cause| io::Error::other(self.destination.failed(cause)))
    }

    /// Publishing writes what is left.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub(super) fn failure(cause: io::Error) -> Error {
    cause.downcast().unwrap_or_else(Error::Write)
}
