//! Sets that are empty, repetitive, large or refused.

use std::ops::Range;

use sublinear_taxonomy::{BuildError, KeywordSet, Match, Matcher, Member, TableLimits};

use crate::build;

/// One for each way of building tables.
const BUILDS: [&str; 4] = [
    "suffix+opt",
    "factor+bmcw",
    "factor+lskp+lmin",
    "oracle+lskp",
];

fn noise(len: usize) -> Vec<u8> {
    let next = |x: &u64| Some(x.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    let numbers = std::iter::successors(Some(1), next);
    Vec::from_iter(numbers.map(|x| (x >> 56) as u8).take(len))
}

#[test]
fn none_or_repeated_keywords_are_found_or_refused() {
    for (keywords, matches) in [(&[][..], 0), (&["ab", "ab"], 4)] {
        for member in Member::all() {
            match member.build(KeywordSet::new(keywords).unwrap()) {
                Ok(matcher) if !member.is_for_one_keyword() => {
                    assert_eq!(matcher.find_all(b"abxab").len(), matches);
                    assert!(!matcher.is_match(b""));
                }
                Err(BuildError::NotOneKeyword {
                    keywords: given, ..
                }) if member.is_for_one_keyword() => {
                    assert_eq!(given, keywords.len());
                }
                other => panic!("{member}: {other:?}"),
            }
        }
    }
}

#[test]
fn a_long_periodic_keyword_needs_no_deep_stack_or_quadratic_time() {
    for period in ["a", "ab"] {
        let keyword = format!("x{}y", period.repeat(100_000));
        for spelling in BUILDS {
            let found = build(spelling, &[&keyword]).find_all(format!("{keyword}-").as_bytes());
            assert_eq!(found, [Match::new(0, 0..keyword.len())], "{spelling}");
        }
    }
}

#[test]
fn a_hundred_thousand_keywords_are_built_and_found() {
    let bytes = noise(800_000);
    let keywords = Vec::from_iter(bytes.chunks(8));
    let span = |id: usize| -> Range<usize> { 8 * id..8 * id + 8 };
    let expected = Vec::from_iter((0..keywords.len()).map(|id| Match::new(id, span(id))));
    for spelling in BUILDS {
        assert!(
            build(spelling, &keywords).find_all(&bytes) == expected,
            "{spelling}"
        );
    }
}

#[test]
fn tables_past_the_limit_are_refused() {
    let keywords = KeywordSet::new([noise(2000)]).unwrap();
    for (member, limit) in Member::all().flat_map(|member| [(member, 0), (member, 20_000)]) {
        let limits = TableLimits::default().max_bytes(limit);
        let refusal = member
            .build_with_limits(keywords.clone(), limits)
            .unwrap_err();
        assert!(
            refusal
                .to_string()
                .contains(&format!("limit of {limit} bytes")),
            "{member}"
        );
    }
}

#[test]
fn repeats_do_not_count_against_the_limit() {
    let keywords = KeywordSet::new(vec![noise(100); 1000]).unwrap();
    let limits = TableLimits::default().max_bytes(20_000);
    let matcher = Member::SBDM.build_with_limits(keywords, limits).unwrap();
    assert_eq!(matcher.find_all(&noise(200)).len(), 1000);
}
