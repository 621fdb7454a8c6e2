//! Every engine, back end and call, with any options, agrees with a plain search.
//!
//! The input is four bytes of choices, then the keywords and last the text, with line feeds between.

#![no_main]

use std::cmp::Reverse;
use std::ops::ControlFlow;
use std::sync::LazyLock;

use fca_core::keyword::testing::brute_force;
use keysift::{Engine, Match, MatchKind, Searcher};

static ENGINES: LazyLock<Vec<Engine>> = LazyLock::new(|| Engine::available().collect());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&[engine, options, repeats, chunk], rest)) = bytes.split_first_chunk() else {
        return;
    };
    let mut keywords = Vec::from_iter(
        rest.split(|&byte| byte == b'\n')
            .filter(|it| !it.is_empty()),
    );
    // Repeating the text takes it past a block, and makes the filter fall behind.
    let piece = keywords.pop().unwrap_or_default();
    let text = piece.repeat(
        usize::from(repeats).clamp(1, 1 + 20_000 / (1 + piece.len()) / (1 + keywords.len() / 8)),
    );
    let [ascii, unicode, words] = [1, 2, 4].map(|bit| options & bit != 0);
    // Half the inputs go to the back ends of the default engine.
    let tuned = Vec::from_iter(
        ENGINES
            .iter()
            .filter(|it| it.to_string().starts_with("qgram")),
    );
    let engine = match usize::from(engine) {
        index @ ..128 => tuned[index % tuned.len()],
        index => &ENGINES[index % ENGINES.len()],
    };
    if rest.len() - piece.len() > 200 && !tuned.contains(&engine) {
        return;
    }
    let mut builder = Searcher::builder();
    builder
        .ascii_case_insensitive(ascii)
        .case_insensitive(unicode)
        .whole_words(words);
    let Ok(searcher) = builder.engine(engine.clone()).build(&keywords) else {
        return;
    };

    let all = if (unicode || words) && !rest.is_ascii() {
        // Brute force knows ASCII alone, so for other text the simplest engine stands in.
        let plain = searcher.with_engine("apepl".parse().unwrap()).unwrap();
        plain.find_overlapping_iter(&text).collect()
    } else {
        occurrences(&keywords, &text, ascii || unicode, words)
    };
    let mut scanned = Vec::new();
    let _ = searcher.scan(&text, |found| {
        ControlFlow::<()>::Continue(scanned.push(found))
    });
    scanned.sort();
    assert!(scanned == all, "{engine}: scan");
    for kind in [
        MatchKind::LeftmostLongest,
        MatchKind::LeftmostFirst,
        MatchKind::Overlapping,
    ] {
        let (searcher, expected) = (searcher.with_match_kind(kind), chosen(&all, kind));
        assert!(
            searcher.find_iter(&text).eq(expected.iter().copied()),
            "{engine}: {kind:?}"
        );
        let (mut stream, mut streamed) = (searcher.stream(), Vec::new());
        for chunk in text.chunks(1 + 8 * usize::from(chunk) + text.len() / 100) {
            stream.push(chunk, |found| streamed.push(found));
        }
        stream.finish(|found| streamed.push(found));
        assert!(streamed == expected, "{engine}: a stream, {kind:?}");
    }
    assert_eq!(searcher.is_match(&text), !all.is_empty(), "{engine}");
});

fn occurrences(keywords: &[&[u8]], text: &[u8], ignore_case: bool, words: bool) -> Vec<Match> {
    let fold = |bytes: &[u8]| {
        if ignore_case {
            bytes.to_ascii_lowercase()
        } else {
            bytes.to_vec()
        }
    };
    let mut all = brute_force(
        &Vec::from_iter(keywords.iter().map(|it| fold(it))),
        &fold(text),
    );
    let in_word =
        |byte: Option<&u8>| byte.is_some_and(|&it| it.is_ascii_alphanumeric() || it == b'_');
    all.retain(|m| !words || !(in_word(text[..m.start()].last()) || in_word(text.get(m.end()))));
    all
}

fn chosen(all: &[Match], kind: MatchKind) -> Vec<Match> {
    let mut matches = all.to_vec();
    if kind != MatchKind::Overlapping {
        let longest = usize::from(kind == MatchKind::LeftmostLongest);
        matches.sort_by_key(|m| (m.start(), Reverse(longest * m.end()), m.keyword()));
        matches.dedup_by(|later, kept| later.start() < kept.end());
    }
    matches
}
