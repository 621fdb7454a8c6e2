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
