//! Every call of every engine, held to brute force.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use fca_core::keyword::testing::{Case, brute_force, check};
use keysift::{Engine, Match, Searcher};

fn leftmost_longest(mut all: Vec<Match>) -> Vec<Match> {
    all.sort_by_key(|m| (m.start(), Reverse(m.end()), m.keyword()));
    let mut free = 0;
    all.retain(|m| {
        let keep = m.start() >= free;
        free = if keep { m.end() } else { free };
        keep
    });
    all
}

#[test]
fn every_call_equals_brute_force() {
    fn property(case: Case, fold: bool) {
        let folded = |bytes: &Vec<u8>| {
            if fold {
                bytes.to_ascii_lowercase()
            } else {
                bytes.clone()
            }
        };
        let keywords: Vec<_> = case.keywords.iter().map(folded).collect();
        let all = brute_force(&keywords, &folded(&case.haystack));
        let chosen = leftmost_longest(all.clone());
        for engine in Engine::available() {
            let mut options = Searcher::builder();
            let options = options.engine(engine).ascii_case_insensitive(fold);
            let searcher = options.build(&case.keywords).unwrap();
            let mut scanned = Vec::new();
            let _ = searcher.scan(&case.haystack, |m| {
                scanned.push(m);
                ControlFlow::<()>::Continue(())
            });
            scanned.sort();
            assert_eq!(scanned, all);
            assert_eq!(
                searcher
                    .find_overlapping_iter(&case.haystack)
                    .collect::<Vec<_>>(),
                all
            );
            assert_eq!(
                searcher.find_iter(&case.haystack).collect::<Vec<_>>(),
                chosen
            );
            assert_eq!(searcher.is_match(&case.haystack), !all.is_empty());
            assert!(searcher.keywords().iter().eq(&case.keywords));
        }
    }
    check(300, property as fn(Case, bool));
}
