//! Follows a tar archive as its bytes pass, to see what a plain search of them would miss.

use keysift_io::Container;

use crate::message::escape;

pub(crate) const HEADER_BYTES: usize = 512;

const NAME: std::ops::Range<usize> = 0..100;
const SIZE: std::ops::Range<usize> = 124..136;
const CHECKSUM: std::ops::Range<usize> = 148..156;

/// A file in an archive whose text is not there to be seen.
#[derive(Clone, Debug, thiserror::Error)]
#[error("its member '{name}' is packed with {container}; unpack the archive first")]
pub(crate) struct PackedMember {
    name: String,
    container: Container,
}

#[derive(Default)]
pub(crate) struct Tar {
    /// A header, and then the first bytes of its member.
    start: Vec<u8>,
    /// The bytes before the next header.
    skipped: u64,
    /// Those with the right checksum.
    pub(crate) headers: u64,
}

impl Tar {
    /// For a text that starts as an archive does.
    pub(crate) fn of(start: &[u8]) -> Option<Self> {
        member_len(start.get(..HEADER_BYTES)?).map(|_| Self::default())
    }

    /// Takes the next bytes, and gives the first packed member that starts in them.
    pub(crate) fn pass(&mut self, mut bytes: &[u8]) -> Option<PackedMember> {
        let mut packed = None;
        loop {
            let skipped = self.skipped.min(bytes.len() as u64);
            (self.skipped, bytes) = (self.skipped - skipped, &bytes[skipped as usize..]);
            if !self.fill(HEADER_BYTES, &mut bytes) {
                return packed;
            }
            if let Some(len) = member_len(&self.start[..HEADER_BYTES]) {
                let shown = len.min(Container::SIGNATURE_BYTES as u64);
                if !self.fill(HEADER_BYTES + shown as usize, &mut bytes) {
                    return packed;
                }
                let name = self.start[NAME].split(|&byte| byte == 0).next();
                let member = Container::of(&self.start[HEADER_BYTES..]).map(|container| {
                    let name = escape(name.unwrap_or_default());
                    PackedMember { name, container }
                });
                let padded = len.checked_next_multiple_of(HEADER_BYTES as u64);
                (packed, self.skipped) = (packed.or(member), padded.unwrap_or(len) - shown);
                self.headers += 1;
            }
            self.start.clear();
        }
    }

    /// Takes bytes until it has so many, and says whether it has.
    fn fill(&mut self, len: usize, bytes: &mut &[u8]) -> bool {
        let taken;
        (taken, *bytes) = bytes.split_at(len.saturating_sub(self.start.len()).min(bytes.len()));
        self.start.extend(taken);
        self.start.len() >= len
    }
}

/// What a block says of its member's length, if it is a header.
fn member_len(header: &[u8]) -> Option<u64> {
    let checksum = number(&header[CHECKSUM])?;
    let counted = |at| {
        if CHECKSUM.contains(&at) {
            b' '
        } else {
            header[at]
        }
    };
    let sum: u64 = (0..HEADER_BYTES).map(|at| u64::from(counted(at))).sum();
    number(&header[SIZE]).filter(|_| sum == checksum)
}

/// In octal, or after a high bit in base 256.
fn number(field: &[u8]) -> Option<u64> {
    match field {
        [0x80, .., a, b, c, d, e, f, g, h] => {
            Some(u64::from_be_bytes([*a, *b, *c, *d, *e, *f, *g, *h]))
        }
        _ => u64::from_str_radix(str::from_utf8(field).ok()?.trim_matches([' ', '\0']), 8).ok(),
    }
}
