//! Every call, with every engine and option, held to brute force.

use std::ops::ControlFlow;
use std::sync::Mutex;

use fca_core::keyword::testing::check;
use keysift::{Replacer, Searcher, StrategyKind};

use crate::oracle::{KINDS, Search, chosen};

#[test]
fn every_call_equals_brute_force() {
    static STRATEGIES: Mutex<Vec<StrategyKind>> = Mutex::new(Vec::new());
    fn property(search: Search) {
        let (searcher, all, text) = (
            search.searcher(),
            search.occurrences(),
            &search.case.haystack,
        );
        let mut scanned = Vec::new();
        let _ = searcher.scan(text, |m| {
            scanned.push(m);
            ControlFlow::<()>::Continue(())
        });
        scanned.sort();
        assert_eq!(scanned, all);
        assert_eq!(Vec::from_iter(searcher.find_overlapping_iter(text)), all);
        for kind in KINDS {
            assert_eq!(
                Vec::from_iter(searcher.with_match_kind(kind).find_iter(text)),
                chosen(kind, &all)
            );
        }
        assert_eq!(searcher.is_match(text), !all.is_empty());
        assert!(searcher.keywords().iter().eq(&search.case.keywords));
        STRATEGIES.lock().unwrap().push(searcher.strategy());
    }
    check(4500, property as fn(Search));

    use StrategyKind::*;
    let single = Searcher::new(["needs vectors"]).unwrap().strategy();
    for strategy in [single, Prefilter, Anchors, Tokens, NamedEngine] {
        let cases = STRATEGIES
            .lock()
            .unwrap()
            .iter()
            .filter(|&&it| it == strategy)
            .count();
        assert!(cases >= 40, "{strategy} had only {cases} cases");
    }
}

#[test]
fn equal_keywords_equal_brute_force_and_build_nothing() {
    fn property(search: Search) {
        let (searcher, count) = (search.searcher(), search.case.keywords.len());
        let held = searcher.memory_usage();
        for at in (0..count).step_by(count / 12 + 1) {
            assert_eq!(
                Vec::from_iter(searcher.equal_keywords(at)),
                search.equal_keywords(at)
            );
        }
        assert_eq!(searcher.equal_keywords(count).next(), None);
        assert_eq!(searcher.memory_usage(), held);
    }
    check(800, property as fn(Search));

    // Keywords that nest too deeply for the filter.
    let nested = Searcher::new((0..1000).map(|at| "a".repeat(1 + at % 500))).unwrap();
    assert!(nested.equal_keywords(499).eq([499, 999]));
}

#[test]
fn streams_in_any_chunks_equal_the_plain_search() {
    fn property(search: Search, sizes: Vec<u8>) {
        for kind in KINDS {
            let searcher = search.searcher().with_match_kind(kind);
            let expected = Vec::from_iter(searcher.find_iter(&search.case.haystack));
            let chunks = crate::streams::chunks(&search.case.haystack, &sizes);
            let (mut stream, mut pushed) = (searcher.stream(), Vec::new());
            chunks
                .iter()
                .for_each(|chunk| stream.push(chunk, |m| pushed.push(m)));
            stream.finish(|m| pushed.push(m));
            assert_eq!(pushed, expected);
            let read = searcher.stream_find_iter(crate::streams::reader(&chunks));
            assert_eq!(Vec::from_iter(read.map(Result::unwrap)), expected);
        }
    }
    check(600, property as fn(Search, Vec<u8>));
}

#[test]
fn replacement_splices_the_chosen_matches() {
    fn property(search: Search, sizes: Vec<u8>) {
        let (text, all) = (&search.case.haystack, search.occurrences());
        let texts =
            Vec::from_iter((0..search.case.keywords.len()).map(|id| id.to_string().repeat(id % 3)));
        for kind in KINDS {
            let matches = chosen(
                if KINDS[2..].contains(&kind) {
                    KINDS[0]
                } else {
                    kind
                },
                &all,
            );
            let mut expected = text.clone();
            for m in matches.iter().rev() {
                expected.splice(m.range(), texts[m.keyword()].bytes());
            }
            let replacer =
                Replacer::per_keyword(&search.searcher().with_match_kind(kind), &texts).unwrap();
            assert_eq!(replacer.replace(text), expected);
            let (chunks, mut written) = (crate::streams::chunks(text, &sizes), Vec::new());
            let count = replacer
                .replace_stream(crate::streams::reader(&chunks), &mut written)
                .unwrap();
            assert_eq!((count, written), (matches.len() as u64, expected));
        }
    }
    check(400, property as fn(Search, Vec<u8>));
}

#[test]
fn a_saved_index_equals_the_plain_search() {
    fn property(search: Search, kind: u8) {
        let searcher = search
            .searcher()
            .with_match_kind(KINDS[usize::from(kind) % KINDS.len()]);
        let mut index = Vec::new();
        searcher.write_index(&mut index).unwrap();
        let opened = Searcher::read_index(&index[..]).unwrap();
        assert!(
            opened
                .find_iter(&search.case.haystack)
                .eq(searcher.find_iter(&search.case.haystack))
        );
        assert!(opened.keywords().iter().eq(&search.case.keywords));
        // The tuned engine's tables come back as they were, on the back end that they were made for.
        if searcher.engine().to_string().starts_with("qgram") {
            assert_eq!(
                (opened.engine(), opened.memory_usage()),
                (searcher.engine(), searcher.memory_usage())
            );
        }
    }
    check(600, property as fn(Search, u8));
}
