//! Holds every plan to brute force, not only those that the cost model picks today.

#[cfg(unix)]
mod fenced;
mod shapes;

use fca_core::keyword::testing::{Case, below, brute_force, check};
use quickcheck::Gen;

use super::anchored::{Assignment, Frame};
use super::bloom::Log2;
use super::byte_set::ByteSet;
use super::hash::{LONGEST, Shape};
use super::kernel::{SLACK, TAIL};
use super::plan::{AnchorPlan, Surprisal, TierPlan};
use super::sieve::{COLUMN_COUNTS, GramPlan, PairPlan, Probing, Reading, SievePlan, Slots};
use super::*;

/// A valid plan with the sieve and its parameters drawn at random.
fn random_plan(g: &mut Gen, window: usize, backend: Backend) -> TierPlan {
    let slots = Slots::of(backend);
    let sieve = match (below(g, 6), slots) {
        (0, _) => SievePlan::Bytes,
        (1 | 2, Some(slots)) => {
            let columns = COLUMN_COUNTS[below(g, COLUMN_COUNTS.len())];
            let reading = [Reading::Pairs, Reading::Bytes][below(g, 2)];
            SievePlan::Pairs(PairPlan {
                reading,
                columns,
                slots,
            })
        }
        (kind, _) => {
            let (probing, longest) = match slots {
                Some(_) if kind > 3 => (Probing::Vector, Probing::LONGEST_VECTOR_STRIDE),
                _ => (Probing::Scalar, LONGEST),
            };
            let stride = 1 + below(g, window.min(longest));
            let room = window + 1 - stride;
            let gram = Shape::new(room - below(g, 2) * below(g, room));
            let size = Log2::at_least(1 << below(g, 12));
            SievePlan::Grams(GramPlan {
                gram,
                stride,
                size,
                probing,
            })
        }
    };
    let window = Shape::new(window);
    TierPlan { window, sieve }
}

fn randomly_planned(keywords: &KeywordSet, backend: Backend, g: &mut Gen) -> TunedFilter {
    let shortest = keywords.min_len().clamp(1, LONGEST);
    let longer: Vec<_> = (shortest + 1..=LONGEST)
        .filter(|_| below(g, 8) == 0)
        .collect();
    let windows = std::iter::once(shortest).chain(longer);
    let plans: Vec<_> = windows
        .map(|window| random_plan(g, window, backend))
        .collect();
    let (mut ids, mut anchored) = (Vec::from_iter(keywords.ids()), None);
    let mut gated = Vec::new();
    let budget = &mut { MemoryBudget::UNLIMITED };
    if below(g, 3) == 0 {
        let plan = random_anchors(g);
        let mut assignment =
            Assignment::new(keywords, &plan, &mut Surprisal::new(keywords), budget).unwrap();
        if assignment.shared.is_empty() || below(g, 4) == 0 {
            assignment.ungate();
        } else {
            gated = Tier::build_all(keywords, &assignment.shared, &plans, budget).unwrap();
        }
        ids = std::mem::take(&mut assignment.others);
        anchored = Some(Anchored::build(keywords, &plan, assignment, gated.len(), budget).unwrap());
    }
    let mut tiers = Tier::build_all(keywords, &ids, &plans, budget).unwrap();
    tiers.extend(gated);
    TunedFilter::from_tiers(
        keywords.clone(),
        Cpu::new(backend).unwrap(),
        Cost(0),
        tiers,
        anchored,
        None,
    )
}

fn random_anchors(g: &mut Gen) -> AnchorPlan {
    let (period, phase) = (1 + below(g, 5), below(g, 5));
    let frame = |g: &mut Gen| {
        let longest = [3, Frame::REACH][below(g, 2)];
        Frame::new(below(g, longest + 1), 1 + below(g, longest)).unwrap()
    };
    AnchorPlan {
        anchors: ByteSet::of(|byte| usize::from(byte) % period == phase % period),
        frames: (0..1 + below(g, 4)).map(|_| frame(g)).collect(),
    }
}

#[test]
fn any_plan_equals_brute_force() {
    fn property(case: Case, seed: u64) {
        let mut g = Gen::from_size_and_seed(64, seed);
        for backend in Backend::available() {
            case.assert_found_by(&randomly_planned(&case.keyword_set(), backend, &mut g));
        }
    }
    check(1000, property as fn(Case, u64));
}

#[test]
fn urls_behind_a_gate_are_found_once_each_wherever_they_lie() {
    fn property(seed: u64) {
        let g = &mut Gen::from_size_and_seed(64, seed);
        let letters =
            |g: &mut Gen, len| Vec::from_iter((0..len).map(|_| b'a' + below(g, 26) as u8));
        let hosts = [(); 3].map(|()| [letters(g, 17), b".".into(), letters(g, 17)].concat());
        let url = |g: &mut Gen| {
            let [before, after] = [(); 2].map(|()| below(g, 2) * below(g, 300));
            [
                letters(g, before),
                hosts[below(g, 3)].clone(),
                letters(g, 9 + after),
            ]
            .concat()
        };
        let (urls, mut text) = (Vec::from_iter((0..60).map(|_| url(g))), Vec::new());
        for _ in 0..below(g, 40) {
            let gap = [1, 70, 3000][below(g, 3)];
            text.extend((0..below(g, gap)).map(|at| b"..text "[at % 7]));
            text.extend(if below(g, 4) == 0 {
                url(g)
            } else {
                urls[below(g, 60)].clone()
            });
        }
        let (keywords, budget) = (KeywordSet::new(&urls).unwrap(), &mut {
            MemoryBudget::UNLIMITED
        });
        let plan = AnchorPlan {
            anchors: ByteSet::of(|byte| byte == b'.'),
            frames: vec![Frame::new(below(g, 9), 4 + below(g, 9)).unwrap()],
        };
        for backend in Backend::available() {
            let assignment =
                Assignment::new(&keywords, &plan, &mut Surprisal::new(&keywords), budget).unwrap();
            assert_eq!(assignment.shared.len(), urls.len());
            let plans = [random_plan(g, LONGEST, backend)];
            let tiers = Tier::build_all(&keywords, &assignment.shared, &plans, budget).unwrap();
            let anchored = Anchored::build(&keywords, &plan, assignment, 1, budget).ok();
            let cpu = Cpu::new(backend).unwrap();
            let filter =
                TunedFilter::from_tiers(keywords.clone(), cpu, Cost(0), tiers, anchored, None);
            let expected = brute_force(&urls, &text);
            assert_eq!(filter.find_all(&text), expected);
            assert_eq!(filter.is_match(&text), !expected.is_empty());
        }
    }
    check(150, property as fn(u64));
}

#[test]
fn a_precheck_of_a_line_is_never_wrong() {
    fn property(mut case: Case, seed: u64) {
        let mut g = Gen::from_size_and_seed(64, seed);
        case.keywords.truncate(1 + below(&mut g, 6));
        for backend in Backend::available() {
            let keywords = case.keyword_set();
            let chosen = TunedFilter::with_backend(keywords.clone(), backend).unwrap();
            for filter in [chosen, randomly_planned(&keywords, backend, &mut g)] {
                let longest = [8, 70, 600][below(&mut g, 3)];
                for line in case.haystack.chunks(1 + below(&mut g, longest)).take(40) {
                    let expected = brute_force(&case.keywords, line);
                    assert_eq!(filter.find_all(line), expected);
                    assert_eq!(filter.is_match(line), !expected.is_empty());
                    assert!(expected.is_empty() || !filter.rules_out(line));
                }
            }
        }
    }
    check(600, property as fn(Case, u64));
}

/// The starts that the search for a single keyword gives, on each back end that has one.
fn single_starts(
    keyword: &[u8],
    ignore_case: bool,
    haystack: &[u8],
) -> impl Iterator<Item = Vec<usize>> {
    let folded = keyword.to_ascii_lowercase();
    let keywords = KeywordSet::new([if ignore_case { &folded } else { keyword }]).unwrap();
    Backend::available().filter_map(move |backend| {
        let filter = TunedFilter::with_backend(keywords.clone(), backend).unwrap();
        let single = filter.single(if ignore_case {
            |byte| byte.to_ascii_lowercase()
        } else {
            |byte| byte
        });
        assert_eq!(
            single.is_some(),
            keyword.len() <= LONGEST && backend != Backend::Portable
        );
        Some(single?.starts(haystack, 0).collect())
    })
}

#[test]
fn a_single_keyword_equals_brute_force() {
    fn property(seed: u64, ignore_case: bool) {
        let mut g = Gen::from_size_and_seed(64, seed);
        // Each two differ in the bit that tells a letter's case.
        let letters = &b"aA@`zZ\xc1\xe1"[..1 + below(&mut g, 8)];
        let len = [10, 100, 1000][below(&mut g, 3)];
        let text = Vec::from_iter((0..40 + len).map(|_| letters[below(&mut g, letters.len())]));
        let longest = [3, 8, 40][below(&mut g, 3)];
        let keyword = &text[below(&mut g, len)..][..1 + below(&mut g, longest)];
        let text = &text[below(&mut g, text.len())..];
        let is_at = |&at: &usize| match (text.get(at..at + keyword.len()), ignore_case) {
            (Some(part), true) => part.eq_ignore_ascii_case(keyword),
            (part, _) => part == Some(keyword),
        };
        let expected = Vec::from_iter((0..text.len()).filter(is_at));
        single_starts(keyword, ignore_case, text).for_each(|found| assert_eq!(found, expected));
    }
    check(3000, property as fn(u64, bool));
}

#[test]
fn a_census_counts_each_matching_start_and_narrows() {
    let keywords = KeywordSet::new(["needle", "thread"]).unwrap();
    let text = b"a needle, a thread and a needless threat; ".repeat(50);
    for backend in Backend::available() {
        let census = TunedFilter::with_backend(keywords.clone(), backend)
            .unwrap()
            .census(&text);
        let [all, marks, windows] = census[0].starts;
        assert_eq!(
            (census.len(), all, census[0].matching),
            (1, text.len(), 150)
        );
        assert!(all >= marks && marks >= windows && (150..all / 4).contains(&windows));
    }
}

#[test]
fn tokens_find_every_occurrence_that_no_word_character_touches() {
    fn property(mut case: Case, seed: u64) {
        let mut g = Gen::from_size_and_seed(64, seed);
        // Words of one to four bytes a letter, separators as long, and pieces of both.
        let pieces = ["a", " ", "ж", "é", "×", "—", "東", "𐐨", "𝄞"].map(str::as_bytes);
        let pieces = [&pieces[..], &[b"\xd0", b"\xb6", b"\xe2\x80"]].concat();
        let (used, step) = (2 + below(&mut g, pieces.len() - 1), 1 + below(&mut g, 7));
        for text in case.keywords.iter_mut().chain([&mut case.haystack]) {
            *text = text
                .iter()
                .flat_map(|&byte| pieces[usize::from(byte) * step % used])
                .copied()
                .collect();
        }
        let text = &case.haystack;
        let in_word = Vec::from_iter(text.utf8_chunks().flat_map(|chunk| {
            let valid = chunk
                .valid()
                .chars()
                .flat_map(|it| vec![it.is_alphabetic(); it.len_utf8()]);
            valid.chain(vec![false; chunk.invalid().len()])
        }));
        let is_whole = |it: &Match| {
            ![it.start().wrapping_sub(1), it.end()]
                .iter()
                .any(|&at| in_word.get(at) == Some(&true))
        };
        let all = brute_force(&case.keywords, text);
        for backend in Backend::available() {
            let tokens = TunedFilter::for_whole_words(
                case.keyword_set(),
                backend,
                char::is_alphabetic,
                &mut { MemoryBudget::UNLIMITED },
            );
            let found = tokens.unwrap().find_all(text);
            assert!(found.iter().all(|it| all.binary_search(it).is_ok()));
            assert!(
                found
                    .into_iter()
                    .filter(is_whole)
                    .eq(all.iter().copied().filter(is_whole))
            );
        }
    }
    check(600, property as fn(Case, u64));
}

#[test]
fn the_chosen_plan_equals_brute_force() {
    fn property(case: Case) {
        for backend in Backend::available() {
            case.assert_found_by(&TunedFilter::with_backend(case.keyword_set(), backend).unwrap());
        }
    }
    check(500, property as fn(Case));
}
