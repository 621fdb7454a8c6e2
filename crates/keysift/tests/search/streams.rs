//! Streams and threads at their edges: chunk borders, errors and early stops.

use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;

use keysift::{Error, Match, MatchKind, Replacer, Searcher};

use crate::oracle::KINDS;

/// The text cut into chunks of these sizes in turn. Some are empty.
pub(crate) fn chunks<'a>(mut text: &'a [u8], sizes: &[u8]) -> Vec<&'a [u8]> {
    let mut sizes = sizes
        .iter()
        .map(|&size| usize::from(size) % 40)
        .chain([1])
        .cycle();
    std::iter::from_fn(|| {
        let size = sizes.next()?.min(text.len());
        (!text.is_empty()).then(|| text.split_off(..size))?
    })
    .collect()
}

/// Gives one chunk a read. An empty chunk is an interruption.
pub(crate) fn reader<'a>(chunks: &'a [&[u8]]) -> impl Read + 'a {
    let step = |chunk: &&'a [u8]| {
        if chunk.is_empty() {
            Err(io::ErrorKind::Interrupted)
        } else {
            Ok(*chunk)
        }
    };
    Scripted(chunks.iter().map(step))
}

struct Scripted<I>(I);

impl<'a, I: Iterator<Item = Result<&'a [u8], io::ErrorKind>>> Read for Scripted<I> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().unwrap_or(Ok(b""))?.read(buffer)
    }
}

fn on_threads(searcher: &Searcher, text: &[u8], threads: usize) -> Vec<Match> {
    let mut found = Vec::new();
    let _ = searcher.par_for_each(text, NonZeroUsize::new(threads).unwrap(), |m| {
        found.push(m);
        ControlFlow::<()>::Continue(())
    });
    found
}

#[test]
fn a_keyword_is_found_across_chunk_and_thread_edges() {
    let searcher = Searcher::builder()
        .case_insensitive(true)
        .whole_words(true)
        .build(["5678q"])
        .unwrap();
    for edge in [16 << 10, 64 << 10, 512 << 10] {
        for at in edge - 10..edge + 5 {
            let mut text = vec![b' '; 600 << 10];
            text[at..at + 5].copy_from_slice(b"5678Q");
            for kind in KINDS {
                let (searcher, expected) =
                    (searcher.with_match_kind(kind), [Match::new(0, at..at + 5)]);
                assert_eq!(
                    Vec::from_iter(searcher.stream_find_iter(&text[..]).map(Result::unwrap)),
                    expected
                );
                assert_eq!(on_threads(&searcher, &text, 2), expected);
            }
        }
    }
}

#[test]
fn threads_agree_where_the_pieces_never_fall_into_step() {
    let text = [&b"b"[..], &vec![b'a'; 1200 << 10]].concat();
    for kind in KINDS {
        let searcher = Searcher::builder().match_kind(kind).build(["aa"]).unwrap();
        assert!(
            searcher
                .find_iter(&text)
                .eq(on_threads(&searcher, &text, 3))
        );
    }
}

#[test]
fn threads_stop_at_a_break() {
    let searcher = Searcher::new(["a"]).unwrap();
    let stopped = searcher.par_for_each(&vec![b'a'; 8 << 20], NonZeroUsize::MAX, |m| {
        ControlFlow::Break(m.start())
    });
    assert_eq!(stopped, ControlFlow::Break(0));
}

#[test]
fn a_pushed_match_is_reported_as_soon_as_it_is_certain() {
    let searcher = Searcher::new(["ab", "abcd"]).unwrap();
    for (kind, expected) in [
        (MatchKind::Overlapping, [0, 1, 1, 1]),
        (MatchKind::LeftmostLongest, [0, 0, 0, 1]),
    ] {
        let (mut stream, mut count) = (searcher.with_match_kind(kind).stream(), 0);
        let counts = ["a", "b", "c", "x"].map(|chunk| {
            stream.push(chunk, |_| count += 1);
            count
        });
        assert_eq!(counts, expected);
    }
}

#[test]
fn a_read_error_is_reported_and_loses_nothing() {
    let script = || Scripted([Ok(&b"xa"[..]), Err(io::ErrorKind::TimedOut), Ok(b"bx")].into_iter());
    let searcher = Searcher::new(["ab"]).unwrap();
    let items = searcher
        .stream_find_iter(script())
        .map(|item| item.map_err(|error| error.kind()));
    assert_eq!(
        Vec::from_iter(items),
        [Err(io::ErrorKind::TimedOut), Ok(Match::new(0, 1..3))]
    );
    let failed = Replacer::new(&searcher, "").replace_stream(script(), io::sink());
    assert_eq!(failed.unwrap_err().kind(), io::ErrorKind::TimedOut);
}

#[test]
fn a_replacer_reports_a_full_writer_and_a_wrong_count() {
    let searcher = Searcher::new(["a", "b"]).unwrap();
    let full = Replacer::new(&searcher, "xyz").replace_stream(&b"ab"[..], &mut [0; 5][..]);
    assert_eq!(full.unwrap_err().kind(), io::ErrorKind::WriteZero);
    let wrong = Replacer::per_keyword(&searcher, ["x"]).unwrap_err();
    assert!(matches!(
        wrong,
        Error::ReplacementCount {
            keywords: 2,
            replacements: 1,
            ..
        }
    ));
}
