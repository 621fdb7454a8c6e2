//! The reader against the records that a text was written from.

use std::io::{self, Read};

use keysift_seq::{Error, ErrorKind, ReaderBuilder};
use quickcheck::{Gen, QuickCheck};

/// A record's name, line and sequence.
type Entry = (String, u64, Vec<u8>);

/// Gives so many bytes at a time.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.1);
        self.0.read(&mut buffer[..len])
    }
}

fn read(builder: ReaderBuilder, text: impl Read) -> Result<Vec<Entry>, Error> {
    let (mut reader, mut entries) = (builder.reader(text), Vec::new());
    while let Some(record) = reader.next_record()? {
        let mut sequence = Vec::new();
        record.append_sequence(&mut sequence)?;
        let name = record.name().escape_ascii().to_string();
        entries.push((name, record.line(), sequence));
    }
    Ok(entries)
}

#[test]
fn records_come_back_however_they_are_written_and_delivered() {
    fn check(lengths: Vec<u8>, width: u8, style: u8, step: u8) -> bool {
        let [is_fastq, has_mark, has_comments, is_live] = [1, 2, 4, 8].map(|it| style & it != 0);
        let (mut lines, mut expected) = (Vec::<Vec<u8>>::new(), Vec::new());
        for (at, &len) in lengths.iter().enumerate() {
            let sequence = Vec::from_iter((0..usize::from(len)).map(|it| b"ACgtN"[it * at % 5]));
            let wrapped = |it: &[u8]| Vec::from_iter(it.chunks(width as usize + 1).map(Vec::from));
            lines.extend(has_comments.then(|| b"# a note".to_vec()));
            lines.push(format!("{}r{at} more", if is_fastq { '@' } else { '>' }).into());
            expected.push((format!("r{at}"), lines.len() as u64, sequence.clone()));
            lines.extend(wrapped(&sequence));
            if is_fastq {
                lines.push(b"+".to_vec());
                lines.extend(wrapped(&vec![b'@'; sequence.len()]));
            }
        }
        let end = ["\n", "\r\n", "\r"][usize::from(style >> 4) % 3].as_bytes();
        let mark = if has_mark { "\u{feff}" } else { "" };
        let text = [mark.as_bytes(), &lines.join(end)].concat();
        let builder = ReaderBuilder::new().hash_comments(has_comments);
        let text = Trickle(&text, usize::from(step) + 1);
        read(builder.live(is_live), text).unwrap() == expected
    }
    let mut runner = QuickCheck::new().rng(Gen::from_size_and_seed(12, 1));
    runner.quickcheck(check as fn(_, _, _, _) -> _);
}

#[test]
fn an_endless_record_is_refused_at_the_limit() {
    let text = b">a\nAC\n>b\n".chain(io::repeat(b'A'));
    let error = read(ReaderBuilder::new().max_record_bytes(1 << 20), text).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooLarge { .. }));
    assert_eq!((error.line(), error.record().unwrap().number()), (3, 2));
}

#[test]
fn a_name_has_a_limit_and_the_rest_of_a_header_has_none() {
    let long = "n".repeat(ReaderBuilder::MAX_NAME_BYTES);
    let text = format!(">{long} {long}\nAC\n>{long}n\nAC\n");
    let error = read(ReaderBuilder::new(), text.as_bytes()).unwrap_err();
    assert!(matches!(
        (error.line(), error.kind()),
        (3, ErrorKind::LongName)
    ));
}

#[test]
fn short_records_that_are_read_with_a_long_one_make_small_blocks() {
    let text = format!(
        ">a\n{}\n{}>z\nAC",
        "A".repeat(600_000),
        ">\n".repeat(200_000)
    );
    let blocks = ReaderBuilder::new().blocks(io::Cursor::new(text.clone()));
    let sizes = Vec::from_iter(blocks.read_ahead().unwrap().map(|it| it.unwrap().len()));
    assert!(sizes.iter().all(|&it| it < 50_000), "{sizes:?}");
    assert_eq!(sizes.iter().sum::<usize>(), 200_002);
    let last = read(ReaderBuilder::new(), text.as_bytes()).unwrap().pop();
    assert_eq!(last, Some(("z".into(), 200_003, b"AC".to_vec())));
}

#[test]
fn a_hash_is_a_comment_only_on_request() {
    let error = read(ReaderBuilder::new(), &b">a\nAC\n# note\n"[..]).unwrap_err();
    assert_eq!(error.line(), 3);
    assert_eq!(error.to_string(), "'#' in a sequence (record 1, 'a')");
}

#[test]
fn the_error_of_the_text_comes_back_unchanged() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other(std::fmt::Error))
        }
    }
    let error = read(ReaderBuilder::new(), b">a\nAC\n>b\nG".chain(Broken)).unwrap_err();
    assert_eq!(error.line(), 3);
    let ErrorKind::Io(cause) = error.into_kind() else {
        panic!("another kind of error");
    };
    assert!(cause.downcast::<std::fmt::Error>().is_ok());
}
