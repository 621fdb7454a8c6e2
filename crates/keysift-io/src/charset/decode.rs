//! From any encoding to UTF-8.

use std::io::{self, BufRead, BufReader, Read};
use std::ops::Range;

use encoding_rs::{CoderResult, Decoder, DecoderResult};

use super::{Encoding, TextError};

const BUFFER_BYTES: usize = 64 << 10;

/// Reads a text as valid UTF-8, without its byte-order mark.
///
/// The mark decides the encoding, else `encoding`, else it is UTF-8. Malformed input or a NUL is a
/// [`TextError`], which comes after all the text before it, so that the caller can name its line.
///
/// ```
/// use std::io::BufRead;
/// use keysift_io::{Encoding, TextError, decode};
///
/// let mut lines = decode(&b"Ann\nM\xfcller\n"[..], None).lines();
/// assert_eq!(lines.next().unwrap()?, "Ann");
/// let error = lines.next().unwrap().unwrap_err();
/// assert_eq!(TextError::of(&error), Some(TextError::Malformed(Encoding::UTF_8)));
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn decode<R: Read>(reader: R, encoding: Option<Encoding>) -> Decoded<R> {
    let decoder = encoding.unwrap_or(Encoding::UTF_8).0.new_decoder();
    Decoded::new(reader, decoder, Refuses::MalformedAndNul)
}

/// A text in UTF-8, from [`decode`]. What `fill_buf` gives never ends inside a character.
pub struct Decoded<R> {
    source: BufReader<R>,
    decoder: Decoder,
    refuses: Refuses,
    buffer: Box<[u8]>,
    unread: Range<usize>,
    /// What follows the unread bytes, once there is nothing more to decode.
    end: Option<Result<(), TextError>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Refuses {
    Nothing,
    Malformed,
    MalformedAndNul,
}

impl<R: Read> Decoded<R> {
    /// For a text that is to be written back with [`Encoded`](crate::Encoded): a byte-order mark and
    /// NULs are characters like any other. Malformed input is still an error.
    pub fn verbatim(reader: R, encoding: Encoding) -> Self {
        let decoder = encoding.0.new_decoder_without_bom_handling();
        Self::new(reader, decoder, Refuses::Malformed)
    }

    /// For a text that is only searched: like [`decode`], but NULs pass, and what is malformed
    /// becomes U+FFFD.
    pub fn lossy(reader: R, encoding: Encoding) -> Self {
        Self::new(reader, encoding.0.new_decoder(), Refuses::Nothing)
    }

    fn new(reader: R, decoder: Decoder, refuses: Refuses) -> Self {
        Self {
            source: BufReader::with_capacity(BUFFER_BYTES, reader),
            decoder,
            refuses,
            buffer: vec![0; BUFFER_BYTES].into(),
            unread: 0..0,
            end: None,
        }
    }

    fn refill(&mut self) -> io::Result<()> {
        let (input, out) = (self.source.fill_buf()?, &mut self.buffer[..]);
        let last = input.is_empty();
        let (result, read, mut written) = match self.refuses {
            Refuses::Nothing => match self.decoder.decode_to_utf8(input, out, last) {
                (CoderResult::InputEmpty, read, len, _) => (DecoderResult::InputEmpty, read, len),
                (CoderResult::OutputFull, read, len, _) => (DecoderResult::OutputFull, read, len),
            },
            _ => (self.decoder).decode_to_utf8_without_replacement(input, out, last),
        };
        self.source.consume(read);
        self.end = match result {
            DecoderResult::Malformed(..) => {
                Some(Err(TextError::Malformed(Encoding(self.decoder.encoding()))))
            }
            DecoderResult::InputEmpty if last => Some(Ok(())),
            _ => None,
        };
        if self.refuses == Refuses::MalformedAndNul
            && let Some(at) = memchr::memchr(0, &out[..written])
        {
            (written, self.end) = (at, Some(Err(TextError::Nul)));
        }
        self.unread = 0..written;
        Ok(())
    }
}

impl<R: Read> BufRead for Decoded<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.unread.is_empty() {
            match self.end {
                None => self.refill()?,
                Some(Ok(())) => break,
                Some(Err(error)) => return Err(error.into()),
            }
        }
        Ok(&self.buffer[self.unread.clone()])
    }

    fn consume(&mut self, len: usize) {
        self.unread.start += len.min(self.unread.len());
    }
}

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let len = self.fill_buf()?.read(out)?;
        self.consume(len);
        Ok(len)
    }
}

#[cfg(test)]
mod tests {
    use quickcheck::{Gen, QuickCheck};

    use super::*;

    fn decoded(reader: impl Read, encoding: Option<&str>) -> (String, Option<TextError>) {
        let mut text = Vec::new();
        let outcome = decode(reader, encoding.map(|it| it.parse().unwrap())).read_to_end(&mut text);
        let error = outcome.err().map(|it| TextError::of(&it).unwrap());
        (String::from_utf8(text).unwrap(), error)
    }

    #[test]
    fn the_mark_decides_and_then_the_caller() {
        let good = |text: &str| (text.to_owned(), None);
        assert_eq!(decoded(&b"\xff\xfe\xfc\0"[..], Some("sjis")), good("ü"));
        assert_eq!(decoded("\u{feff}ü".as_bytes(), Some("latin1")), good("ü"));
        assert_eq!(decoded(&b"\xfc"[..], Some("latin-1")), good("ü"));
        for nul in [&b"\0a\0b"[..], b"\xff\xfe\0\0a\0\0\0", b"\0\0\xfe\xff"] {
            assert_eq!(decoded(nul, None), (String::new(), Some(TextError::Nul)));
        }
    }

    #[test]
    fn all_the_good_text_comes_before_the_error_wherever_a_read_ends() {
        fn holds(picks: Vec<u8>, cut: usize) -> bool {
            let pieces: [&[u8]; 5] = [b"a\n", "é".as_bytes(), "😀".as_bytes(), b"\0", b"\xe2\x82"];
            let piece =
                |&pick: &u8| pieces[usize::from(if pick < 240 { pick % 3 } else { pick % 5 })];
            let bytes = Vec::from_iter(picks.iter().flat_map(piece).copied());
            let valid = bytes.utf8_chunks().next().map_or("", |it| it.valid());
            let expected = match valid.split_once('\0') {
                Some((before, _)) => (before.into(), Some(TextError::Nul)),
                None => {
                    let malformed = TextError::Malformed(Encoding::UTF_8);
                    (
                        valid.into(),
                        (valid.len() < bytes.len()).then_some(malformed),
                    )
                }
            };
            let (first, second) = bytes.split_at(cut % (bytes.len() + 1));
            decoded(first.chain(second), None) == expected
        }
        let mut check = QuickCheck::new().rng(Gen::from_size_and_seed(40, 1));
        check.quickcheck(holds as fn(Vec<u8>, usize) -> bool);
    }
}
