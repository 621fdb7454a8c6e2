//! Unpacks on one thread while another uses what has been unpacked.

use std::io::{self, BufRead, Cursor, Read};
use std::sync::mpsc::{self, Receiver};
use std::thread;

const BLOCK_BYTES: usize = 128 << 10;
const BLOCKS_AHEAD: usize = 8;

pub(crate) struct ReadAhead {
    /// An empty block marks the end, so that a thread that has panicked cannot pass for it.
    blocks: Receiver<io::Result<Vec<u8>>>,
    block: Cursor<Vec<u8>>,
    has_ended: bool,
}

impl ReadAhead {
    /// Nobody waits for the thread, since its read may never return.
    pub(crate) fn new(mut reader: impl Read + Send + 'static) -> io::Result<Self> {
        let (sender, blocks) = mpsc::sync_channel(BLOCKS_AHEAD);
        thread::Builder::new().spawn(move || {
            let mut buffer = vec![0; BLOCK_BYTES];
            loop {
                let block = reader.read(&mut buffer).map(|len| buffer[..len].to_vec());
                let is_last = block.as_ref().is_ok_and(Vec::is_empty);
                if sender.send(block).is_err() || is_last {
                    break;
                }
            }
        })?;
        Ok(Self {
            blocks,
            block: Cursor::default(),
            has_ended: false,
        })
    }
}

impl Read for ReadAhead {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if !self.has_ended && self.block.fill_buf()?.is_empty() {
            self.block = Cursor::new(self.blocks.recv().map_err(io::Error::other)??);
            self.has_ended = self.block.get_ref().is_empty();
        }
        self.block.read(out)
    }
}
