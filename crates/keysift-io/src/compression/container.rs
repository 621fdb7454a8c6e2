//! Tells from a file's first bytes what it is packed with.

use std::fmt;

use super::Compression;

/// What a file's first bytes show to stand between a reader and its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Container {
    /// One that [`unpack`](crate::unpack) undoes. A skippable frame counts as zstd, though lz4 may follow.
    Compressed(Compression),
    /// A zip archive, which an office document is too.
    Zip,
    /// A tar archive.
    Tar,
    /// Another archive, or a rarer compression, by its name.
    Unreadable(&'static str),
}

pub(super) const ZSTD: &[u8] = b"\x28\xb5\x2f\xfd";
pub(super) const LEGACY_LZ4: &[u8] = b"\x02\x21\x4c\x18";

/// In a signature, this byte stands for any.
const ANY: u8 = b'?';

/// At the start of a signature, this byte stands for any of the 16 that start a skippable frame.
const SKIPPABLE: u8 = 0x5f;

/// The first that fits counts.
const SIGNATURES: [(&[u8], Container); 22] = {
    use Compression::*;
    use Container::*;
    [
        (b"\x1f\x8b\x08", Compressed(Gzip)),
        (ZSTD, Compressed(Zstd)),
        (&[SKIPPABLE, 0x2a, 0x4d, 0x18], Compressed(Zstd)),
        (b"\xfd7zXZ\0", Compressed(Xz)),
        (b"BZh?1AY&SY", Compressed(Bzip2)),
        (b"BZh?\x17\x72\x45\x38\x50\x90", Compressed(Bzip2)),
        (b"\x04\x22\x4d\x18", Compressed(Lz4)),
        (LEGACY_LZ4, Compressed(Lz4)),
        (b"PK\x03\x04", Zip),
        // An empty archive, the first part of a split one, and one that was to be split.
        (b"PK\x05\x06", Zip),
        (b"PK\x07\x08", Zip),
        (b"PK00PK\x03\x04", Zip),
        (b"7z\xbc\xaf\x27\x1c", Unreadable("7z")),
        (b"Rar!\x1a\x07", Unreadable("rar")),
        (b"MSCF\0\0\0\0", Unreadable("cab")),
        (b"!<arch>\ndebian", Unreadable("deb")),
        (b"\xed\xab\xee\xdb", Unreadable("rpm")),
        (b"\x1f\x9d", Unreadable("compress")),
        (b"\x5d\0\0??\xff\xff\xff\xff", Unreadable("lzma")),
        (b"LZIP\x01", Unreadable("lzip")),
        (b"\x89LZO\0", Unreadable("lzop")),
        (b"\xff\x06\0\0sNaPpY", Unreadable("snappy")),
    ]
};

/// Whether the two agree as far as the shorter goes.
fn agrees(signature: &[u8], start: &[u8]) -> bool {
    signature
        .iter()
        .zip(start)
        .all(|(&wanted, &byte)| match wanted {
            ANY => true,
            SKIPPABLE => byte | 0xf == SKIPPABLE,
            _ => wanted == byte,
        })
}

impl Container {
    /// So many first bytes always tell: the length of a tar header.
    pub const SIGNATURE_BYTES: usize = 512;

    /// Whether it takes more than these first bytes of a file to tell. A line of text is enough, so
    /// that nobody who types or follows a log is kept waiting.
    pub fn is_undecided(start: &[u8]) -> bool {
        Self::is_cut_signature(start) || may_start_tar(start)
    }

    pub(super) fn is_cut_signature(start: &[u8]) -> bool {
        (SIGNATURES.iter()).any(|(it, _)| start.len() < it.len() && agrees(it, start))
    }

    /// Of a file with this start, which is decided or else the whole file.
    pub fn of(start: &[u8]) -> Option<Self> {
        // A tar starts with a member's name, which may look like any signature.
        if is_tar_header(start) {
            return Some(Self::Tar);
        }
        // A file that ends inside a signature is cut off, unless it could be a text.
        let is_telling = start.len() >= 2 && start.iter().take(4).any(|byte| !byte.is_ascii());
        let fits = |(signature, container): &&(&[u8], Self)| {
            let is_cut = is_telling && matches!(container, Self::Compressed(_));
            agrees(signature, start) && (start.len() >= signature.len() || is_cut)
        };
        SIGNATURES.iter().find(fits).map(|&(_, found)| found)
    }
}

/// A header starts with a name, padded to 100 bytes with NULs, and then a mode in octal.
fn may_start_tar(start: &[u8]) -> bool {
    let (name, rest) = start.split_at(start.len().min(100));
    start.len() < Container::SIGNATURE_BYTES
        && !name.contains(&b'\n')
        && (name.iter().skip_while(|&&byte| byte != 0)).all(|&byte| byte == 0)
        && (rest.iter().take(8)).all(|byte| b"01234567 \0".contains(byte))
}

/// By the magic of POSIX or GNU, so that a damaged header counts, or for older tars by the checksum.
fn is_tar_header(start: &[u8]) -> bool {
    if let Some(b"ustar\x0000" | b"ustar  \0") = start.get(257..265) {
        return true;
    }
    let Some(header) = start.get(..Container::SIGNATURE_BYTES) else {
        return false;
    };
    let sum = |bytes: &[u8]| bytes.iter().map(|&byte| u32::from(byte)).sum::<u32>();
    let field = &header[148..156];
    let stated =
        str::from_utf8(field).map(|it| u32::from_str_radix(it.trim_matches([' ', '\0']), 8));
    matches!(stated, Ok(Ok(it)) if header.contains(&0) && it == sum(header) - sum(field) + sum(&[b' '; 8]))
}

impl fmt::Display for Container {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Compressed(format) => format.fmt(f),
            Self::Zip => f.pad("zip"),
            Self::Tar => f.pad("tar"),
            Self::Unreadable(name) => f.pad(name),
        }
    }
}
