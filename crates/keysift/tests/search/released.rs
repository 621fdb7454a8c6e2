//! Indexes that earlier builds wrote, with their own tables. They never change.

use keysift::{Boundary, MatchKind, Searcher};

fn fixture(name: &str) -> Searcher {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/index");
    Searcher::open(format!("{folder}/{name}.ksi")).unwrap()
}

#[test]
fn each_back_ends_index_has_the_keywords_the_options_and_the_matches_that_it_had() {
    let keywords = fixture("v1-portable").keywords().clone();
    let listed = Vec::from_iter(keywords.iter()).join(&b' ');
    let shouted = [&listed.to_ascii_uppercase(), " STRAẞE οδος xzq".as_bytes()].concat();
    let text = [listed, shouted].join(&b' ');
    let mut folding = Searcher::builder();
    (folding.case_insensitive(true).whole_words(true)).match_kind(MatchKind::LeftmostFirst);
    // The counts are those that the release gives.
    for (name, builder, count) in [
        ("v1-6ee04f9-avx512", &folding, 1418),
        ("v1-6ee04f9-avx2", &folding, 1418),
        ("v1-6ee04f9-portable", &folding, 1418),
        ("v1-6ee04f9-exact", &Searcher::builder(), 712),
        // Written on ARM.
        ("v2-neon", &Searcher::builder(), 712),
    ] {
        let opened = fixture(name);
        let built = builder.build(keywords.iter()).unwrap();
        assert!(opened.keywords().iter().eq(keywords.iter()));
        assert_eq!(format!("{opened:?}"), format!("{built:?}"));
        assert!(opened.find_iter(&text).eq(built.find_iter(&text)));
        assert!((opened.find_overlapping_iter(&text)).eq(built.find_overlapping_iter(&text)));
        assert_eq!(opened.find_overlapping_iter(&text).count(), count, "{name}");
    }
}

#[test]
fn an_index_of_format_2_has_its_boundary_its_view_and_its_tags() {
    let opened = fixture("v2");
    assert_eq!(*opened.boundary(), Boundary::cjk().with_word_chars("-"));
    let text = "SAO\n paulo co-op 去东京了 typed";
    let found = Vec::from_iter(
        opened
            .find_iter(text)
            .map(|it| (it.keyword(), &text[it.range()])),
    );
    assert_eq!(found, [(1, "SAO\n paulo"), (3, "东京"), (0, "typed")]);
    let tags = opened.tags().unwrap();
    let lists = [0, 1, 2, 3].map(|it| {
        tags.first(it)
            .list()
            .map(|name| str::from_utf8(name).unwrap())
    });
    assert_eq!(
        lists,
        [None, Some("terms.csv"), Some("terms.csv"), Some("more.csv")]
    );
    assert!(
        tags.first(1)
            .tags()
            .eq([(&b"kind"[..], &b"city; large"[..])])
    );
    assert_eq!(tags.first(3).tags().count(), 0);
}

#[test]
fn an_index_with_the_host_boundary_is_whole_and_gets_the_rules_for_addresses() {
    let opened = fixture("v2-1f516a5-host");
    assert_eq!(*opened.boundary(), Boundary::host());
    let text = r"a\nEVIL.TEST 203.0.113.9 2001:DB8:0::1 2001:db8::1:5 bad.test/path BAD.test/Path 10.0.0.0/33";
    // The last keyword is a malformed range, which that release took as text.
    let expected = [
        ("Evil.test", "c2", "EVIL.TEST"),
        ("203.0.113.0/24", "scanner", "203.0.113.9"),
        ("2001:db8::1", "botnet", "2001:DB8:0::1"),
        ("bad.test/Path", "phish", "BAD.test/Path"),
        ("10.0.0.0/33", "typo", "10.0.0.0/33"),
    ];
    assert!((opened.keywords().iter()).eq(expected.map(|it| it.0.as_bytes())));
    let found = opened.find_iter(text).map(|it| {
        let tags = Vec::from_iter(opened.tags().unwrap().first(it.keyword()).tags());
        (tags, &text[it.range()])
    });
    assert!(found.eq(expected.map(|it| (vec![(&b"threat"[..], it.1.as_bytes())], it.2))));
}

#[test]
fn an_index_of_format_3_has_its_exceptions_its_ranges_and_its_views() {
    let opened = fixture("v3");
    assert!(opened.ignores_variants() && opened.unescapes());
    let exceptions = opened.exceptions().unwrap();
    assert!((exceptions.iter()).eq(["cdn.evil.test", "203.0.113.7"].map(str::as_bytes)));
    let text = r"cdn.evil.test a\nＥvil.test 203.0.113.7 203.0.113.8 2001:db8::5 o%27brien.test";
    let found = opened.find_iter(text).map(|it| {
        let tags = Vec::from_iter(opened.tags().unwrap().first(it.keyword()).tags());
        (tags, &text[it.range()])
    });
    let expected = [
        ("c2", "Ｅvil.test"),
        ("scanner", "203.0.113.8"),
        ("botnet", "2001:db8::5"),
        ("phish", "o%27brien.test"),
    ];
    assert!(found.eq(expected.map(|it| (vec![(&b"threat"[..], it.0.as_bytes())], it.1))));
}
