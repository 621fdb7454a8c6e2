//! Reads blocks on a thread of their own, for a text that takes work to unpack.

use std::io::{self, Read};
use std::sync::mpsc;
use std::thread;

use super::blocks::BLOCK_BYTES;
use super::{Block, Blocks, Error};

/// How many blocks of the usual size the thread may be ahead.
const BLOCKS_AHEAD: usize = 16;

impl<R: Read + Send + 'static> Blocks<R> {
    /// The same blocks, which a new thread reads a few megabytes ahead.
    ///
    /// # Errors
    ///
    /// The thread cannot be started.
    pub fn read_ahead(mut self) -> io::Result<impl Iterator<Item = Result<Block, Error>> + Send> {
        let (sender, receiver) = mpsc::sync_channel(BLOCKS_AHEAD);
        let thread = thread::Builder::new().spawn(move || {
            self.try_for_each(|block| {
                // A large block takes several places in the queue, so that chromosomes do not pile up.
                let places = block.as_ref().map_or(0, Block::text_len) / BLOCK_BYTES;
                sender.send(Some(block)).ok()?;
                (1..places.min(BLOCKS_AHEAD + 2)).try_for_each(|_| sender.send(None).ok())
            })
        })?;
        // A reader that has panicked must not pass for the end of its file.
        let panic = [thread].into_iter().filter_map(|it| it.join().err());
        Ok((receiver.into_iter().flatten()).chain(panic.map(|it| std::panic::resume_unwind(it))))
    }
}
