//! OASIS's numbers, strings and lists, from a stream in which some blocks are compressed.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};

use flate2::{Crc, Decompress, FlushDecompress, Status};

use super::MAGIC;
use crate::gds::ReadError;
use crate::gds::read::record::malformed;

const BUFFER: usize = 1 << 16;

/// The longest name, and the most points or places in one list. A few compressed bytes can claim any number.
const LONGEST_NAME: u64 = 1 << 16;
const LONGEST_LIST: u64 = 1 << 23;

/// A step, or a place. Sums of them are checked when they are brought to 32 bits.
pub(super) type Delta = [i64; 2];

/// East, north, west and south, and then the diagonals from north-east on.
const DIRECTIONS: [Delta; 8] = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
    [1, -1],
];

pub(super) struct Values<'a> {
    source: BufReader<&'a mut dyn Read>,
    /// The bytes taken from the source, and their two kinds of sum.
    taken: u64,
    crc: Crc,
    sum: u32,
    /// The unread bytes are `buffer[at..]`. Plain ones stay in the source too, until they are settled.
    buffer: Vec<u8>,
    at: usize,
    block: Option<Block>,
    /// Where the present record starts.
    pub(super) record: u64,
}

struct Block {
    inflater: Decompress,
    /// The bytes that it should take and give.
    lengths: [u64; 2],
    has_ended: bool,
}

impl<'a> Values<'a> {
    /// The source is just past the magic bytes.
    pub(super) fn new(source: &'a mut dyn Read) -> Self {
        let mut values = Self {
            source: BufReader::with_capacity(BUFFER, source),
            taken: 0,
            crc: Crc::new(),
            sum: 0,
            buffer: Vec::new(),
            at: 0,
            block: None,
            record: 0,
        };
        values.crc.update(MAGIC);
        (values.taken, values.sum) = (
            MAGIC.len() as u64,
            MAGIC.iter().map(|&it| u32::from(it)).sum(),
        );
        values
    }

    pub(super) fn refuse(&self, cause: impl std::fmt::Display) -> ReadError {
        malformed(self.record, cause)
    }

    /// Starts a record, and gives its kind.
    pub(super) fn next_record(&mut self) -> Result<u64, ReadError> {
        self.record = self.offset().unwrap_or(self.record);
        let kind = self.byte();
        // The record after a block shows only now that it is plain.
        self.record = (self.offset().filter(|_| kind.is_ok())).map_or(self.record, |it| it - 1);
        Ok(kind?.into())
    }

    fn offset(&self) -> Option<u64> {
        self.block.is_none().then_some(self.taken + self.at as u64)
    }

    fn take(&mut self, len: usize) {
        let bytes = &self.source.buffer()[..len];
        self.crc.update(bytes);
        self.sum = bytes
            .iter()
            .fold(self.sum, |sum, &it| sum.wrapping_add(it.into()));
        self.taken += len as u64;
        self.source.consume(len);
    }

    /// Takes the plain bytes that have been read out of the source.
    fn settle(&mut self) {
        if self.block.is_none() {
            self.take(self.at);
            self.buffer.clear();
            self.at = 0;
        }
    }

    /// The CRC-32 and the plain sum of the file up to here.
    pub(super) fn signatures(&mut self) -> [u32; 2] {
        self.settle();
        [self.crc.sum(), self.sum]
    }

    /// Reads on to the end, where a decompressor checks its sum.
    pub(super) fn finish(mut self) -> Result<(), ReadError> {
        let (offset, drained) = (self.taken, io::copy(&mut self.source, &mut io::sink()));
        drained
            .map(drop)
            .map_err(|cause| ReadError::Io { offset, cause })
    }

    /// Reads a CBLOCK's head. Its records come next.
    pub(super) fn start_block(&mut self) -> Result<(), ReadError> {
        let [method, unpacked, packed] = [self.unsigned()?, self.unsigned()?, self.unsigned()?];
        if method != 0 || self.block.is_some() {
            return Err(self.refuse("a compressed block is inside another, or is not DEFLATE"));
        }
        self.settle();
        let (inflater, lengths) = (Decompress::new(false), [packed, unpacked]);
        self.block = Some(Block {
            inflater,
            lengths,
            has_ended: false,
        });
        Ok(())
    }

    #[cold]
    fn refill(&mut self) -> Result<(), ReadError> {
        self.settle();
        self.buffer.clear();
        self.at = 0;
        while self.buffer.is_empty() {
            if let Some(block) = self.block.take_if(|it| it.has_ended)
                && [block.inflater.total_in(), block.inflater.total_out()] != block.lengths
            {
                return Err(self.refuse("a compressed block has another length than it states"));
            }
            let input = match self.source.fill_buf() {
                Ok([]) => {
                    return Err(ReadError::CutOff {
                        offset: self.record,
                    });
                }
                Ok(input) => input,
                Err(cause) if cause.kind() == ErrorKind::Interrupted => continue,
                Err(cause) => {
                    return Err(ReadError::Io {
                        offset: self.taken,
                        cause,
                    });
                }
            };
            let Some(Block {
                inflater,
                has_ended,
                ..
            }) = &mut self.block
            else {
                // Little is copied, since a block may start at any byte.
                self.buffer
                    .extend_from_slice(&input[..input.len().min(1024)]);
                break;
            };
            self.buffer.reserve(BUFFER);
            let before = inflater.total_in();
            let status = inflater.decompress_vec(input, &mut self.buffer, FlushDecompress::None);
            let used = (inflater.total_in() - before) as usize;
            *has_ended = matches!(status, Ok(Status::StreamEnd));
            if status.is_err() || used == 0 && self.buffer.is_empty() && !*has_ended {
                return Err(self.refuse("a compressed block is damaged"));
            }
            self.take(used);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn byte(&mut self) -> Result<u8, ReadError> {
        if self.at == self.buffer.len() {
            self.refill()?;
        }
        self.at += 1;
        Ok(self.buffer[self.at - 1])
    }

    pub(super) fn bytes<const N: usize>(&mut self) -> Result<[u8; N], ReadError> {
        let mut bytes = [0; N];
        bytes
            .iter_mut()
            .try_for_each(|it| self.byte().map(|byte| *it = byte))?;
        Ok(bytes)
    }

    /// Seven bits a byte, the lowest first.
    #[inline]
    pub(super) fn unsigned(&mut self) -> Result<u64, ReadError> {
        let (mut value, mut shift) = (0, 0_u32);
        loop {
            let byte = self.byte()?;
            let bits = u64::from(byte & 0x7f);
            if bits.unbounded_shl(shift).unbounded_shr(shift) != bits {
                return Err(self.refuse("a number has more than 64 bits"));
            }
            (value, shift) = (value | bits.unbounded_shl(shift), shift.saturating_add(7));
            if byte < 0x80 {
                return Ok(value);
            }
        }
    }

    /// A length or a coordinate of 33 bits at most, so that no sum of them overflows.
    fn bounded(&self, value: u64) -> Result<i64, ReadError> {
        match value >> 33 {
            0 => Ok(value as i64),
            _ => Err(self.refuse("a coordinate reaches past 32 bits")),
        }
    }

    pub(super) fn length(&mut self) -> Result<i64, ReadError> {
        self.unsigned().and_then(|value| self.bounded(value))
    }

    /// The lowest bit is the sign.
    pub(super) fn signed(&mut self) -> Result<i64, ReadError> {
        self.unsigned().and_then(|value| self.with_sign(value))
    }

    fn with_sign(&self, value: u64) -> Result<i64, ReadError> {
        Ok(self.bounded(value >> 1)? * [1, -1][value as usize & 1])
    }

    pub(super) fn real(&mut self) -> Result<f64, ReadError> {
        self.unsigned().and_then(|kind| self.real_of(kind))
    }

    pub(super) fn real_of(&mut self, kind: u64) -> Result<f64, ReadError> {
        let sign = [1.0, -1.0][kind as usize & 1];
        Ok(match kind {
            0 | 1 => sign * self.unsigned()? as f64,
            2 | 3 => sign / self.unsigned()? as f64,
            4 | 5 => sign * self.unsigned()? as f64 / self.unsigned()? as f64,
            6 => f32::from_le_bytes(self.bytes()?).into(),
            7 => f64::from_le_bytes(self.bytes()?),
            _ => return Err(self.refuse(format_args!("there is no real of type {kind}"))),
        })
    }

    pub(super) fn skip_string(&mut self) -> Result<(), ReadError> {
        (0..self.unsigned()?).try_for_each(|_| self.byte().map(drop))
    }

    pub(super) fn name(&mut self) -> Result<Box<str>, ReadError> {
        let len = self.unsigned()?;
        if len > LONGEST_NAME {
            return Err(self.refuse(format_args!("a name has more than {LONGEST_NAME} bytes")));
        }
        let bytes = (0..len)
            .map(|_| self.byte())
            .collect::<Result<Vec<_>, _>>()?;
        Ok(crate::gds::read::record::text(&bytes).into())
    }

    pub(super) fn list_length(&mut self) -> Result<u64, ReadError> {
        match self.unsigned()? {
            len @ ..=LONGEST_LIST => Ok(len),
            len => Err(self.refuse(format_args!(
                "a list of {len} places is past the limit of {LONGEST_LIST}"
            ))),
        }
    }

    /// A distance after a direction of so many bits.
    fn directed(&self, value: u64, bits: u32) -> Result<Delta, ReadError> {
        let distance = self.bounded(value >> bits)?;
        Ok(DIRECTIONS[(value % (1 << bits)) as usize].map(|it| it * distance))
    }

    /// A step in any direction.
    pub(super) fn delta(&mut self) -> Result<Delta, ReadError> {
        match self.unsigned()? {
            value if value & 1 == 0 => self.directed(value >> 1, 3),
            value => Ok([self.with_sign(value >> 1)?, self.signed()?]),
        }
    }

    /// The vertices, as seen from the first.
    pub(super) fn points(&mut self, is_polygon: bool) -> Result<Vec<Delta>, ReadError> {
        let (kind, len) = (self.unsigned()?, self.list_length()?);
        let (mut points, mut at, mut step) = (vec![[0, 0]], [0, 0], [0, 0]);
        for number in 0..len {
            let before = step;
            step = match kind {
                0 | 1 if (number + kind) % 2 == 0 => [self.signed()?, 0],
                0 | 1 => [0, self.signed()?],
                2 | 3 => self
                    .unsigned()
                    .and_then(|value| self.directed(value, kind as u32))?,
                4 => self.delta()?,
                5 => self.delta().map(|change| sum(before, change))?,
                _ => return Err(self.refuse(format_args!("there is no point list of type {kind}"))),
            };
            at = sum(at, step);
            points.push(at);
        }
        // Where level and upright edges take turns, the last corner goes without saying.
        if is_polygon && kind < 2 {
            points.push(if (len + kind) % 2 == 0 {
                [0, at[1]]
            } else {
                [at[0], 0]
            });
        }
        Ok(points)
    }
}

pub(super) fn sum([x, y]: Delta, [u, v]: Delta) -> Delta {
    [x.saturating_add(u), y.saturating_add(v)]
}
