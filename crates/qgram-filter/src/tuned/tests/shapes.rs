//! Lists of awkward shapes: very short or very long keywords, and those that share most of their bytes.

use super::*;

#[test]
fn a_short_keyword_leaves_the_others_their_window() {
    let mut g = Gen::from_size_and_seed(64, 2);
    let mut list = vec![b"N".to_vec()];
    list.extend((0..20_000).map(|_| (0..32).map(|_| b"ACGT"[below(&mut g, 4)]).collect()));
    let keywords = KeywordSet::new(&list).unwrap();
    for backend in Backend::available() {
        let plans = plan::choose(&keywords, &Vec::from_iter(keywords.ids()), backend).1;
        assert_eq!(
            plans
                .iter()
                .map(|plan| plan.window.len())
                .collect::<Vec<_>>(),
            [1, 32]
        );
        assert!(!matches!(plans[0].sieve, SievePlan::Grams(_)));
        assert!(matches!(plans[1].sieve, SievePlan::Grams(plan) if plan.stride >= 8));
    }
}

#[test]
fn long_tokens_are_told_apart_by_length_wherever_a_block_ends() {
    let lengths = [63, 64, 65, 66, 200, 9000, 65_535, 65_536, 70_000];
    let keywords = KeywordSet::new(lengths.map(|len| "a".repeat(len))).unwrap();
    for backend in Backend::available() {
        let mut budget = MemoryBudget::UNLIMITED;
        let is_word_char = char::is_alphabetic;
        let filter =
            TunedFilter::for_whole_words(keywords.clone(), backend, is_word_char, &mut budget);
        let filter = filter.unwrap();
        for (id, len) in lengths.into_iter().enumerate() {
            for start in [0, BLOCK - 65, BLOCK - 1, BLOCK] {
                let text = " ".repeat(start) + &"a".repeat(len) + &" ".repeat(400);
                let found = filter.find_all(text.as_bytes());
                assert!(found.contains(&Match::new(id, start..start + len)));
                assert!(found.len() == 1 || len == 70_000, "{len} at {start}");
            }
        }
    }
}

#[test]
fn urls_on_a_few_hosts_do_not_stand_for_what_they_share() {
    let mut g = Gen::from_size_and_seed(64, 3);
    let mut name =
        |len| String::from_iter((0..len).map(|_| (b'a' + below(&mut g, 26) as u8) as char));
    for (hosts, urls, domains) in [
        (1, 20_000, 0),
        (40, 20_000, 0),
        (1, 300, 30_000),
        (1, 900, 1),
    ] {
        let root = |_| format!("https://www.{}.org/assets/and/images/", name(12));
        let roots = Vec::from_iter((0..hosts).map(root));
        let mut list = Vec::from_iter((0..domains).map(|n| name(2 + n % 20) + ".com"));
        list.extend((0..urls).map(|n| format!("{}{}", roots[n % hosts], name(8 + n % 50))));
        let filter = TunedFilter::new(KeywordSet::new(list).unwrap());
        let text = String::from_iter((0..2000).map(|n| format!("{}?{n}\n", roots[n % hosts])));
        assert!(work_for_each_byte(&filter, &text) < 3, "{hosts} {urls}");
    }
}

#[test]
fn timestamps_do_not_stand_for_runs_that_they_share() {
    let stamp = |n: usize| format!("2024-11-{:02} {:02}:{:02}:00 UTC", n % 30, n % 23, n % 59);
    let keywords = KeywordSet::new((0..6000).map(stamp)).unwrap();
    let text = String::from_iter((0..2000).map(|n| stamp(n).replace(":00 U", ":07 U") + "\n"));
    let mut budget = MemoryBudget::UNLIMITED;
    let (_, others) = Tokens::build(&keywords, char::is_alphanumeric, &mut budget).unwrap();
    assert_eq!(others.len(), keywords.len());
    let filter = TunedFilter::for_whole_words(
        keywords,
        Backend::Portable,
        char::is_alphanumeric,
        &mut budget,
    );
    assert_eq!(
        filter
            .unwrap()
            .find_all((text + &stamp(7)).as_bytes())
            .len(),
        1
    );
}

fn work_for_each_byte(filter: &TunedFilter, text: &str) -> u64 {
    let mut meter = Meter::UNLIMITED;
    let (span, mut ignore) = (0..text.len(), |_: &mut [_]| ControlFlow::Continue(()));
    let _ = filter.scan_metered(text.as_bytes(), span, Wanted::All, &mut meter, &mut ignore);
    meter.excess / text.len() as u64
}

#[test]
fn keywords_longer_than_a_block_or_a_window_offset_are_found() {
    let keyword = |end: u8| [vec![b'x'; 70_000], vec![end]].concat();
    let keywords: Vec<_> = (b'a'..b'm').map(keyword).chain([b"xa".to_vec()]).collect();
    let haystack = [keyword(b'a'), b"x".to_vec(), keyword(b'c')].concat();
    let case = Case { keywords, haystack };
    case.assert_found_by(&TunedFilter::new(case.keyword_set()));
}
