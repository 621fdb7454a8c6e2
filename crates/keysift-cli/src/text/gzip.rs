//! Unpacks gzip data of any number of members.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};

use flate2::bufread::GzDecoder;

pub(super) const MAGIC: &[u8] = b"\x1f\x8b";

const PACKED_BYTES: usize = 64 << 10;

/// Unlike flate2's reader of many members, this accepts the zeros that pad a file to a block size.
pub(crate) struct Gunzip<R> {
    member: Option<GzDecoder<BufReader<R>>>,
}

impl<R: Read> Gunzip<R> {
    pub(crate) fn new(packed: R) -> Self {
        let packed = BufReader::with_capacity(PACKED_BYTES, packed);
        Self {
            member: Some(GzDecoder::new(packed)),
        }
    }
}

impl<R: Read> Read for Gunzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.member {
            let count = member.read(buffer).map_err(as_damage)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let more = skip_padding(member.get_mut())?;
            let ended = self.member.take().filter(|_| more);
            self.member = ended.map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
    }
}

/// Says whether anything follows.
fn skip_padding(packed: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = packed.fill_buf()?;
        match bytes.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!bytes.is_empty()),
            zeros => packed.consume(zeros),
        }
    }
}

fn as_damage(error: io::Error) -> io::Error {
    if error.raw_os_error().is_some() {
        return error;
    }
    io::Error::new(
        ErrorKind::InvalidData,
        format!("damaged gzip data: {error}"),
    )
}
