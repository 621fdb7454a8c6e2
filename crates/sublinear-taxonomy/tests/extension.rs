//! Wu-Manber, multi-BNDM, Sunday and the bit-parallel suffix matcher against brute force.

use fca_core::keyword::testing::{Case, below, brute_force, check};
use quickcheck::Gen;
use sublinear_taxonomy::{
    BitParallelSuffix, BuildError, KeywordSet, Matcher, MultiBndm, Observable, Sunday, TableLimits,
    WuManber,
};

const DNA: &[u8] = b"ACGT";

/// A random text, and keywords cut from it.
fn excerpts(alphabet: &[u8], text_len: usize, lens: impl Iterator<Item = usize>) -> Case {
    let g = &mut Gen::from_size_and_seed(64, 1);
    let haystack = Vec::from_iter((0..text_len).map(|_| alphabet[below(g, alphabet.len())]));
    let cut = |len| haystack[below(g, text_len - len)..][..len].to_vec();
    Case {
        keywords: lens.map(cut).collect(),
        haystack,
    }
}

fn assert_trace_is_sound(case: &Case, matcher: &impl Observable) {
    let (trace, stats) = (
        matcher.trace(&case.haystack),
        matcher.scan_stats(&case.haystack),
    );
    let ends = trace.window_ends();
    assert!(ends.is_sorted_by(|a, b| a < b));
    assert!(ends.iter().all(|&end| end <= case.haystack.len()));
    for found in matcher.find_all(&case.haystack) {
        assert!(ends.binary_search(&found.end()).is_ok());
    }
    assert_eq!(stats.windows(), ends.len() as u64);
    assert!(stats.symbols_read() >= stats.windows());
}

macro_rules! suite {
    ($($module:ident: $matcher:ident,)*) => {$(mod $module {
        use super::*;

        fn assert_finds(case: Case) {
            let matcher = $matcher::new(case.keyword_set()).unwrap();
            case.assert_found_by(&matcher);
            assert_trace_is_sound(&case, &matcher);
        }

        #[test]
        fn equals_brute_force() {
            check(1500, assert_finds as fn(Case));
        }

        #[test]
        fn takes_keywords_around_and_past_the_longest_window() {
            for len in [31, 32, 33, 63, 64, 65, 71, 72, 126, 127, 128, 256, 5000] {
                for alphabet in [b"a", &b"\0\0\0\0\0\0\0\xff"[..], DNA] {
                    assert_finds(excerpts(alphabet, 2 * len + 300, len..len + 6));
                }
            }
        }

        #[test]
        fn takes_no_keywords_and_nested_runs_of_zeros() {
            for longest in [0, 20] {
                let keywords = Vec::from_iter((1..=longest).map(|len| vec![0; len]));
                assert_finds(Case { keywords, haystack: vec![0; 30] });
            }
        }

        #[test]
        fn takes_a_hundred_thousand_keywords() {
            let case = excerpts(DNA, 50_000, (0..100_000).map(|i| 24 + i % 9));
            let found = $matcher::new(case.keyword_set()).unwrap().find_all(&case.haystack);
            // Keywords this long occur only where they were cut.
            assert_eq!(found.len(), case.keywords.len());
            let few = Vec::from_iter(found.into_iter().filter(|m| m.keyword() < 50));
            assert_eq!(few, brute_force(&case.keywords[..50], &case.haystack));
        }

        #[test]
        fn the_limit_is_on_the_memory_that_the_tables_take() {
            let set = excerpts(DNA, 1000, 10..100).keyword_set();
            let bytes = $matcher::new(set.clone()).unwrap().memory_usage() - set.memory_usage();
            let within = |bytes| $matcher::with_limits(set.clone(), TableLimits::default().max_bytes(bytes));
            assert!(within(bytes).is_ok());
            assert!(matches!(within(bytes - 1), Err(BuildError::TableTooLarge { .. })));
        }

        #[test]
        fn skips_most_of_a_text_over_a_large_alphabet() {
            let case = excerpts(&Vec::from_iter(0..=255), 100_000, [32; 3].into_iter());
            let stats = $matcher::new(case.keyword_set()).unwrap().scan_stats(&case.haystack);
            assert!((100_000 / 33..100_000 / 8).contains(&stats.symbols_read()));
        }
    })*};
}

suite! {
    wu_manber: WuManber,
    multi_bndm: MultiBndm,
    sunday: Sunday,
    bit_parallel_suffix: BitParallelSuffix,
}

#[test]
fn blocks_grow_with_the_set_and_shrink_with_the_alphabet() {
    let block_len = |alphabet: &[u8], count| {
        let set = excerpts(alphabet, 100_000, std::iter::repeat_n(32, count)).keyword_set();
        WuManber::new(set).unwrap().block_len()
    };
    assert!(block_len(DNA, 1) < block_len(DNA, 1000));
    assert!(block_len(&Vec::from_iter(0..=255), 1000) < block_len(DNA, 1000));
}

#[test]
fn sunday_moves_past_a_byte_that_is_in_no_keyword() {
    let matcher = Sunday::new(KeywordSet::new(["ab", "cde"]).unwrap()).unwrap();
    let trace = matcher.trace(b"xxxxxxxx");
    assert_eq!(trace.window_ends(), [2, 5, 8]);
    assert_eq!(trace.symbols_read(), 5);
}
