//! Every member against brute force.

use fca_core::keyword::testing::{Case, below, brute_force, check};
use quickcheck::{Arbitrary, Gen};
use sublinear_taxonomy::{Matcher, Member, Observable, TableLimits};

/// A few short keywords over a few letters, where a shift that is too long soon shows.
#[derive(Clone, Debug)]
struct Small(Case);

impl Arbitrary for Small {
    fn arbitrary(g: &mut Gen) -> Self {
        let (letters, shortest) = (1 + below(g, 4), 1 + below(g, 5));
        let word = |g: &mut Gen, len, letters| {
            Vec::from_iter((0..len).map(|_| b'a' + below(g, letters) as u8))
        };
        let (mut keywords, mut haystack) = (Vec::new(), Vec::new());
        for _ in 0..=below(g, 5) {
            let len = shortest + below(g, 4);
            keywords.push(word(g, len, letters));
        }
        for _ in 0..below(g, 12) {
            let (len, keyword) = (below(g, 4), g.choose(&keywords).unwrap());
            haystack.extend(word(g, len, letters + 1));
            haystack.extend(&keyword[below(g, 2)..]);
        }
        Self(Case { keywords, haystack })
    }
}

/// The case, cut to its first keyword for a member that takes only one.
fn suited(case: &Case, member: Member) -> Option<Case> {
    let mut case = case.clone();
    if member.is_for_one_keyword() {
        case.keywords = vec![case.keywords.first()?.clone()];
    }
    Some(case)
}

#[test]
fn every_member_equals_brute_force_on_small_cases() {
    fn property(Small(case): Small) {
        for member in Member::all() {
            let case = suited(&case, member).unwrap();
            let found = member
                .build(case.keyword_set())
                .unwrap()
                .find_all(&case.haystack);
            assert_eq!(
                found,
                brute_force(&case.keywords, &case.haystack),
                "{member}"
            );
        }
    }
    check(600, property as fn(Small));
}

#[test]
fn every_member_equals_brute_force_on_any_bytes_and_stops_when_told() {
    fn property(case: Case) {
        for member in Member::all() {
            if let Some(case) = suited(&case, member) {
                case.assert_found_by(&member.build(case.keyword_set()).unwrap());
            }
        }
    }
    check(40, property as fn(Case));
}

#[test]
fn a_tight_limit_is_kept_and_changes_no_window() {
    fn property(case: Case) {
        for member in Member::named() {
            let Some(case) = suited(&case, member) else {
                continue;
            };
            let (keywords, roomy) = (
                case.keyword_set(),
                member.build(case.keyword_set()).unwrap(),
            );
            let within = |limit| {
                let limits = TableLimits::default().max_bytes(limit);
                Some((
                    limit,
                    member.build_with_limits(keywords.clone(), limits).ok()?,
                ))
            };
            let (limit, tight) = (4..).find_map(|bits| within(1 << bits)).unwrap();
            case.assert_found_by(&tight);
            assert_eq!(tight.trace(&case.haystack), roomy.trace(&case.haystack));
            // A few tables of 256 entries are part of the matcher itself.
            assert!(
                tight.memory_usage() <= limit + keywords.memory_usage() + 5000,
                "{member}"
            );
        }
    }
    check(200, property as fn(Case));
}
