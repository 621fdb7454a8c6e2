//! SOG, HG, BG and Rabin-Karp against brute force, through their public interface.

use std::collections::HashSet;

use fca_core::keyword::testing::{Case, below, brute_force, check};
use qgram_filter::{Bg, GramLengthError, Hg, KeywordSet, Matcher, RabinKarp, ScanStats, Sog};
use quickcheck::Gen;

fn set(keywords: &[impl AsRef<[u8]>]) -> KeywordSet {
    KeywordSet::new(keywords).unwrap()
}

fn all_four(keywords: &KeywordSet) -> [Box<dyn Matcher>; 4] {
    [
        Box::new(Sog::new(keywords.clone())),
        Box::new(Hg::new(keywords.clone())),
        Box::new(Bg::new(keywords.clone())),
        Box::new(RabinKarp::new(keywords.clone())),
    ]
}

fn assert_all_four_find(keywords: Vec<Vec<u8>>, haystack: Vec<u8>) {
    let case = Case { keywords, haystack };
    for engine in all_four(&case.keyword_set()) {
        case.assert_found_by(&*engine);
    }
}

fn every_q(keywords: &KeywordSet) -> std::ops::RangeInclusive<usize> {
    1..=keywords.min_len().clamp(1, 8)
}

/// `count` strings of `len` letters from the first `alphabet` byte values.
fn random(seed: u64, count: usize, len: usize, alphabet: usize) -> Vec<Vec<u8>> {
    let mut g = Gen::from_size_and_seed(1, seed);
    (0..count)
        .map(|_| (0..len).map(|_| below(&mut g, alphabet) as u8).collect())
        .collect()
}

fn counts(stats: ScanStats) -> (usize, usize) {
    (
        stats.candidates() as usize,
        stats.false_positives() as usize,
    )
}

/// The positions at which a keyword starts.
fn true_positives(case: &Case) -> usize {
    let found = brute_force(&case.keywords, &case.haystack);
    HashSet::<usize>::from_iter(found.iter().map(|m| m.start())).len()
}

/// The windows in which every q-gram is in some keyword at its own position or, if `or_earlier`,
/// before it.
fn fitting_windows(case: &Case, q: usize, or_earlier: bool) -> usize {
    let Some(shortest) = case.keywords.iter().map(Vec::len).min() else {
        return 0;
    };
    let len = shortest.min(31 + q);
    let placed: HashSet<(usize, &[u8])> = (case.keywords.iter())
        .flat_map(|keyword| keyword[..len].windows(q).enumerate())
        .collect();
    let fits = |(position, gram)| {
        let from = if or_earlier { 0 } else { position };
        (from..=position).any(|at| placed.contains(&(at, gram)))
    };
    (case.haystack.windows(len))
        .filter(|window| window.windows(q).enumerate().all(fits))
        .count()
}

#[test]
fn each_equals_brute_force() {
    fn property(case: Case) {
        assert_all_four_find(case.keywords, case.haystack);
    }
    check(500, property as fn(Case));
}

#[test]
fn each_filter_equals_brute_force_at_every_q() {
    fn property(case: Case) {
        let keywords = case.keyword_set();
        for q in every_q(&keywords) {
            case.assert_found_by(&Sog::with_q(keywords.clone(), q).unwrap());
            case.assert_found_by(&Hg::with_q(keywords.clone(), q).unwrap());
            case.assert_found_by(&Bg::with_q(keywords.clone(), q).unwrap());
        }
    }
    check(200, property as fn(Case));
}

#[test]
fn filters_count_the_windows_that_fit_their_classes() {
    fn property(case: Case) {
        let (keywords, text) = (case.keyword_set(), &case.haystack);
        let hits = true_positives(&case);
        for q in every_q(&keywords) {
            let sog = Sog::with_q(keywords.clone(), q).unwrap().scan_stats(text);
            let hg = Hg::with_q(keywords.clone(), q).unwrap().scan_stats(text);
            let bg = Bg::with_q(keywords.clone(), q).unwrap().scan_stats(text);
            assert_eq!(bg, sog);
            for (stats, or_earlier) in [(sog, false), (hg, true)] {
                let fitting = fitting_windows(&case, q, or_earlier);
                assert_eq!(stats.candidates() - stats.false_positives(), hits as u64);
                // Longer q-grams are hashed, and a collision can only add candidates.
                match q {
                    1 | 2 => assert_eq!(stats.candidates(), fitting as u64),
                    _ => assert!(stats.candidates() >= fitting as u64),
                }
            }
        }
    }
    check(200, property as fn(Case));
}

#[test]
fn rabin_karp_counts_the_positions_where_a_hashed_prefix_occurs() {
    fn property(case: Case) {
        let capped = |keyword: &Vec<u8>| keyword.len().min(16);
        let prefix = |keyword: &Vec<u8>| {
            let lengths = case.keywords.iter().map(capped);
            let similar = lengths.filter(|len| len.ilog2() == capped(keyword).ilog2());
            keyword[..similar.min().unwrap()].to_vec()
        };
        let prefixes: Vec<_> = case.keywords.iter().map(prefix).collect();
        let keywords = case.keyword_set();
        let starts = brute_force(&prefixes, &case.haystack)
            .into_iter()
            .map(|m| m.start());
        let leaves_room = |start: &usize| start + keywords.min_len() <= case.haystack.len();
        let candidates = HashSet::<usize>::from_iter(starts.filter(leaves_room)).len();
        let stats = RabinKarp::new(keywords).scan_stats(&case.haystack);
        let false_positives = candidates - true_positives(&case);
        assert_eq!(counts(stats), (candidates, false_positives));
    }
    check(300, property as fn(Case));
}

#[test]
fn the_published_false_positives_pass_the_filter_and_not_the_verifier() {
    let engine = Sog::with_q(set(&["pattern", "filters"]), 2).unwrap();
    let text = b"filtern patters pattern";
    assert_eq!(counts(engine.scan_stats(text)), (3, 2));
    assert_eq!(engine.find_all(text), brute_force(&["pattern"], text));
}

#[test]
fn an_empty_set_matches_nothing_at_any_q() {
    let none = set(&[""; 0]);
    for text in [&b""[..], &[0; 40]] {
        assert!(all_four(&none).iter().all(|engine| !engine.is_match(text)));
        for q in 1..=8 {
            let engine = Bg::with_q(none.clone(), q).unwrap();
            assert_eq!((engine.q(), counts(engine.scan_stats(text))), (q, (0, 0)));
        }
    }
}

#[test]
fn an_unusable_q_is_an_error() {
    let keywords = set(&["four", "a longer one"]);
    for q in [0, 9, usize::MAX] {
        let error = Sog::with_q(keywords.clone(), q).unwrap_err();
        assert!(matches!(error, GramLengthError::OutOfRange { max: 8, .. }));
    }
    assert_eq!(
        Hg::with_q(keywords, 5).unwrap_err().to_string(),
        "q is 5, but the shortest keyword has length 4"
    );
}

#[test]
fn q_grows_with_the_set_and_shrinks_with_the_alphabet() {
    for (count, len, alphabet, q) in [
        (100, 8, 256, 2),
        (20_000, 8, 256, 3),
        (100, 32, 4, 7),
        (20_000, 2, 256, 2),
        (20_000, 32, 2, 8),
    ] {
        let engine = Bg::new(set(&random(1, count, len, alphabet)));
        assert_eq!(engine.q(), q, "{count} of {len} bytes over {alphabet}");
    }
}

#[test]
fn very_long_keywords_are_told_apart_by_their_last_byte() {
    let long = random(2, 1, 100_000, 256).remove(0);
    let ending = |last: u8| [&long[..], &[last]].concat();
    let keywords = vec![ending(1), ending(2), long.clone(), ending(2), vec![7]];
    assert_all_four_find(keywords, [ending(2), ending(3), long.clone()].concat());
}

/// Comparing each position with all keywords of its prefix would take 10¹⁰ steps.
#[test]
fn a_short_keyword_and_a_shared_prefix_leave_verification_cheap() {
    let url = |n: usize| format!("https://example.org/pages/{n:06}");
    let mut keywords: Vec<String> = (0..100_000).map(|n| url(2 * n)).collect();
    keywords.push("h".into());
    let text: String = (0..100_000).map(url).collect();
    for engine in all_four(&set(&keywords)) {
        assert_eq!(engine.find_all(text.as_bytes()).len(), 100_000 + 50_000);
    }
}

#[test]
fn half_a_million_keywords_are_filtered_well_in_little_memory() {
    let list = random(3, 500_000, 8, 256);
    let mut text = random(4, 1, 200_000, 256).remove(0);
    text.extend(list.iter().step_by(1000).flatten());
    let keywords = set(&list);
    for engine in all_four(&keywords) {
        let found = engine.find_all(&text);
        let ids: Vec<_> = found.iter().map(|m| m.keyword()).collect();
        assert_eq!(ids, Vec::from_iter((0..500_000).step_by(1000)));
        assert!((20 * 500_000..30 * 500_000).contains(&engine.memory_usage()));
    }
    let sog = Sog::new(keywords.clone()).scan_stats(&text);
    assert!(
        (sog.false_positives() as usize) < text.len() / 1000,
        "{sog:?}"
    );
    let hg = Hg::new(keywords).scan_stats(&text);
    assert!((hg.false_positives() as usize) < text.len() / 20, "{hg:?}");
}
