//! The reader of FASTA and FASTQ, and its settings.
//!
//! It is our own, since `needletail` 0.7 refuses wrapped FASTQ, a blank line between reads, a
//! byte-order mark and a last record with no sequence.

mod ahead;
mod blocks;
mod error;
mod record;
mod syntax;

use std::io::Read;

pub use blocks::{Block, Blocks};
pub use error::{Error, ErrorKind, RecordLabel};
pub use record::Record;
use syntax::Comments;
pub use syntax::Format;

/// The settings of a [`Reader`] or of [`Blocks`].
///
/// ```
/// use keysift_seq::{ErrorKind, ReaderBuilder};
///
/// let text = "# Primers\n>short\nACGT\n>long\nACGTACGTACGTACGTACGTACGTACGTACGT\n";
/// let builder = ReaderBuilder::new().hash_comments(true).max_record_bytes(32);
/// let mut reader = builder.reader(text.as_bytes());
/// assert_eq!(reader.next_record()?.unwrap().name(), b"short");
/// let error = reader.next_record().unwrap_err();
/// assert!(matches!((error.line(), error.kind()), (4, ErrorKind::TooLarge { limit: 32 })));
/// # Ok::<(), keysift_seq::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct ReaderBuilder {
    max_record_bytes: usize,
    comments: Comments,
    is_live: bool,
}

impl Default for ReaderBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl ReaderBuilder {
    /// The default of [`max_record_bytes`](Self::max_record_bytes): 1 GiB.
    pub const DEFAULT_MAX_RECORD_BYTES: usize = 1 << 30;

    /// The most bytes that a record's name may have. The rest of its header may be longer.
    pub const MAX_NAME_BYTES: usize = 64 << 10;

    /// Records have the default limit, and only `;` starts a comment.
    pub fn new() -> Self {
        Self {
            max_record_bytes: Self::DEFAULT_MAX_RECORD_BYTES,
            comments: Comments::Semicolon,
            is_live: false,
        }
    }

    /// The most bytes that a record may take in the text, with its header, its line ends, and the
    /// comments and blank lines round it. A larger one is refused before much more is read.
    pub fn max_record_bytes(mut self, bytes: usize) -> Self {
        self.max_record_bytes = bytes;
        self
    }

    /// Whether a line that starts with `#` is a comment too, as in lists that people write.
    pub fn hash_comments(mut self, yes: bool) -> Self {
        self.comments = match yes {
            true => Comments::SemicolonOrHash,
            false => Comments::Semicolon,
        };
        self
    }

    /// Whether to give out records as soon as they have arrived, as suits a pipe. Otherwise a
    /// whole block is read first, which is faster.
    pub fn live(mut self, yes: bool) -> Self {
        self.is_live = yes;
        self
    }

    /// Reads one record at a time.
    pub fn reader<R: Read>(self, text: R) -> Reader<R> {
        Reader {
            blocks: self.blocks(text),
            block: None,
            taken: 0,
        }
    }

    /// Reads blocks of whole records.
    pub fn blocks<R: Read>(self, text: R) -> Blocks<R> {
        Blocks::new(text, self)
    }
}

/// Reads the records of a FASTA or FASTQ text, whose first header tells the format.
///
/// ```
/// let mut reader = keysift_seq::Reader::new(&b"\n@one\nGATT\nACA\n+\nIIIIIII\n"[..]);
/// let (record, mut sequence) = (reader.next_record()?.unwrap(), Vec::new());
/// record.append_sequence(&mut sequence)?;
/// assert_eq!((record.name(), record.line()), (&b"one"[..], 2));
/// assert_eq!(sequence, b"GATTACA");
/// assert!(reader.next_record()?.is_none());
/// # Ok::<(), keysift_seq::Error>(())
/// ```
#[derive(Debug)]
pub struct Reader<R> {
    blocks: Blocks<R>,
    block: Option<Block>,
    /// How many of the block's records have been given out.
    taken: usize,
}

impl<R: Read> Reader<R> {
    /// A reader with the default settings. It has its own buffer.
    pub fn new(text: R) -> Self {
        ReaderBuilder::new().reader(text)
    }

    /// The next record, or `None` at the end. Every whole record before an error is given first.
    pub fn next_record(&mut self) -> Result<Option<Record<'_>>, Error> {
        self.block.take_if(|it| self.taken == it.len());
        if self.block.is_none() {
            (self.block, self.taken) = (self.blocks.next().transpose()?, 0);
        }
        self.taken += 1;
        Ok(self.block.as_ref().map(|it| it.record(self.taken - 1)))
    }
}
