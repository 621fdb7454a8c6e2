//! The redactor: named cases, a brute-force oracle, and real encoders and decoders.

mod cases;
mod encoders;
mod oracle;

use std::io::{self, Read};

use keysift_grep::Redactor;
use quickcheck::{Gen, QuickCheck, Testable};

fn check(tests: u64, size: usize, property: impl Testable) {
    let rng = Gen::from_size_and_seed(size, 1);
    QuickCheck::new().rng(rng).tests(tests).quickcheck(property);
}

/// Gives at most so many bytes at a time.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.1);
        self.0.read(&mut buffer[..len])
    }
}

/// The redacted text, which a stream in chunks of this length must give too.
#[track_caller]
fn redacted(redactor: &Redactor, text: &str, chunk: usize) -> String {
    let (whole, mut streamed) = (redactor.redact(text), Vec::new());
    redactor
        .redact_stream(Trickle(text.as_bytes(), chunk), &mut streamed)
        .unwrap();
    assert_eq!(
        whole,
        String::from_utf8(streamed).unwrap(),
        "in chunks of {chunk}"
    );
    whole
}
