//! Every boundary in every text view, held to brute force in every call and chunking.

mod oracle;
mod random;

use std::ops::ControlFlow;

use fca_core::keyword::testing::check;
use keysift::{Boundary, Match, Replacer, Searcher};
use random::{Search, bytes};

use crate::oracle::{KINDS, chosen, replaced};
use crate::streams::{chunks, reader};

#[test]
fn every_view_and_boundary_equals_brute_force() {
    fn property(search: Search, sizes: Vec<u8>) {
        let built = search
            .builder()
            .build(search.keywords.iter().map(|it| bytes(it)))
            .unwrap();
        let (text, all, mut index) = (bytes(&search.text), search.occurrences(), Vec::new());
        let mut scanned = Vec::new();
        let _ = built.scan(&text, |found| {
            scanned.push(found);
            ControlFlow::<()>::Continue(())
        });
        scanned.sort();
        assert_eq!(
            (scanned, built.is_match(&text)),
            (all.clone(), !all.is_empty())
        );
        // A keyword of which nothing is left equals only itself.
        let key = |it: &String| {
            Some(search.key(it))
                .filter(|it| !it.is_empty())
                .unwrap_or(it.clone())
        };
        let keys = Vec::from_iter(search.keywords.iter().map(key));
        for (at, key) in keys.iter().enumerate() {
            let equal = (0..keys.len()).filter(|&other| search.are_equal(&keys[other], key));
            assert!(built.equal_keywords(at).eq(equal));
        }
        built.write_index(&mut index).unwrap();
        let (opened, chunks) = (
            Searcher::read_index(&index[..]).unwrap(),
            chunks(&text, &sizes),
        );
        for kind in KINDS {
            let (searcher, expected) = (built.with_match_kind(kind), chosen(kind, &all));
            assert_eq!(Vec::from_iter(searcher.find_iter(&text)), expected);
            assert_eq!(
                Vec::from_iter(opened.with_match_kind(kind).find_iter(&text)),
                expected
            );
            let streamed = searcher.stream_find_iter(reader(&chunks));
            assert_eq!(Vec::from_iter(streamed.map(Result::unwrap)), expected);
        }
        let (expected, mut written) = (replaced(&text, &search.widened_occurrences()), Vec::new());
        Replacer::new(&built, "<>")
            .replace_stream(reader(&chunks), &mut written)
            .unwrap();
        assert_eq!(written, expected);
    }
    check(2500, property as fn(Search, Vec<u8>));
}

/// Long enough for several stretches, slabs and pieces, whose edges fall anywhere in the copies.
#[test]
fn a_long_text_has_the_matches_of_its_parts() {
    fn property(mut search: Search) {
        search.text = format!("|{}|", search.text);
        let searcher = search
            .builder()
            .match_kind(KINDS[2])
            .build(search.keywords.iter().map(|it| bytes(it)))
            .unwrap();
        let (part, own) = (bytes(&search.text), search.occurrences());
        let copies = (1_200_000 / part.len()).min(200_000 / (own.len() + 1));
        let moved = |by: usize| {
            own.iter()
                .map(move |it| Match::new(it.keyword(), by + it.start()..by + it.end()))
        };
        let expected = Vec::from_iter((0..copies).flat_map(|copy| moved(copy * part.len())));
        let (text, mut shared) = (part.repeat(copies), Vec::new());
        assert!(searcher.find_iter(&text).eq(expected.iter().copied()));
        assert!(
            searcher
                .stream_find_iter(&text[..])
                .map(Result::unwrap)
                .eq(expected.iter().copied())
        );
        let _ = (searcher.with_match_kind(KINDS[0])).par_for_each(
            &text,
            3.try_into().unwrap(),
            |found| {
                shared.push(found);
                ControlFlow::<()>::Continue(())
            },
        );
        assert!(shared == chosen(KINDS[0], &expected));

        // Small chunks put a stream's horizon inside escapes and segments.
        let (once, mut written) = (replaced(&part, &search.widened_occurrences()), Vec::new());
        let copies = 20_000 / part.len() + 2;
        let text = part.repeat(copies);
        let replacer = Replacer::new(&searcher, "<>");
        let chunks = Vec::from_iter(text.chunks(13));
        replacer
            .replace_stream(reader(&chunks), &mut written)
            .unwrap();
        assert!(written == once.repeat(copies));
    }
    check(40, property as fn(Search));
}

#[test]
fn a_run_too_long_for_memory_is_replaced_or_kept() {
    let searcher = Searcher::builder()
        .ignore_spacing(true)
        .build(["red fox"])
        .unwrap();
    let run = " \t\n".repeat(4 << 20);
    let text = ["a red", &run, "fox, a red", &run, "hen"].concat();
    let mut written = Vec::new();
    Replacer::new(&searcher, "X")
        .replace_stream(text.as_bytes(), &mut written)
        .unwrap();
    assert!(written == ["a X, a red", &run, "hen"].concat().as_bytes());
    assert_eq!(searcher.max_match_len(), usize::MAX);
}

#[test]
fn a_piece_of_a_character_matches_no_whole_one_in_an_elastic_view() {
    let keywords = [&b"\xa9"[..], b"caf\xc3", b"caf\xe9 noir"];
    let searcher = Searcher::builder()
        .ignore_spacing(true)
        .build(keywords)
        .unwrap();
    let found = Vec::from_iter(
        searcher
            .find_iter(b"caf\xc3\xa9 caf\xe9\n noir")
            .map(|it| it.range()),
    );
    assert_eq!(found, std::slice::from_ref(&(6..16)));
}

#[test]
fn a_word_ends_at_a_sign_whose_plain_form_has_letters() {
    // So many keywords are looked up as tokens, of which `AcmeTM` would be one.
    let listed = ["Acme", "H₂O", "evil.test", "192.0.2.1"].map(String::from);
    let keywords = Vec::from_iter((0..2000).map(|it| format!("w{it}")).chain(listed));
    let text =
        "Acme™ ¹H₂O¹ evil.test.² 192.0.2.1¹ 192.0.\u{200b}2.1 Acme\u{200b}x Acme\u{ad}x AcmeTM ";
    let expected = [
        "Acme",
        "H₂O",
        "evil.test",
        "192.0.2.1",
        "192.0.\u{200b}2.1",
        "Acme\u{200b}",
    ];
    let text = text.repeat(100);
    for boundary in [Boundary::word(), Boundary::cjk(), Boundary::host()] {
        let mut builder = Searcher::builder();
        let searcher = builder
            .ignore_variants(true)
            .boundary(boundary)
            .build(&keywords)
            .unwrap();
        let found = Vec::from_iter(searcher.find_iter(&text).map(|it| &text[it.range()]));
        assert_eq!(found, expected.repeat(100));
    }
}
