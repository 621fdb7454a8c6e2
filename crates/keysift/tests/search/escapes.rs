//! Matches through escapes: named cases, and long runs of signs.

use std::ops::ControlFlow;

use keysift::{Boundary, KeywordSet, MatchKind, Replacer, Searcher, SearcherBuilder};

fn unescaping() -> SearcherBuilder {
    Searcher::builder().unescape(true).clone()
}

/// Every occurrence's text.
fn found<'t>(builder: &SearcherBuilder, keyword: &str, text: &'t str) -> Vec<&'t str> {
    let searcher = builder.build([keyword]).unwrap();
    Vec::from_iter((searcher.find_overlapping_iter(text)).map(|it| &text[it.range()]))
}

#[test]
fn each_spelling_matches_once() {
    let spellings: [(&str, &[&str]); 12] = [
        (
            "María",
            &[
                r"Mar\u00eda",
                r"Mar\u00EDa",
                r"Mar\xc3\xada",
                r"Mar\303\255a",
                r"Mar\xeda",
            ],
        ),
        (
            "María",
            &[
                "Mar%C3%ADa",
                "Mar#303#255a",
                r"Mar\u{ed}a",
                r"Mar\U000000eda",
                "María",
            ],
        ),
        (
            "María",
            &["Mar&iacute;a", "Mar&#237;a", "Mar&#xED;a", "%4Dar&#237;a"],
        ),
        ("😀", &[r"\ud83d\ude00", "%F0%9F%98%80", "&#128512;"]),
        ("a\t\"/\\", &[r#"a\t\"\/\\"#, r"a#011\x22%2f&bsol;"]),
        (
            "a+b@x.test",
            &[
                "a+b@x.test",
                "a+b%40x.test",
                r"a+b\u0040x.test",
                "a%2Bb%40x.test",
            ],
        ),
        ("O’Neil €", &["O&#146;Neil &#x80;", "O&#8217;Neil &euro;"]),
        ("Ann Lee", &["Ann+Lee", "Ann%20Lee"]),
        (
            r"C:\new",
            &[r"C:\new", r"C:\\new", "C%3A%5Cnew", r"C&#58;\new"],
        ),
        ("100%25 José", &[r"100%25 Jos\u00e9", "100%2525+Jos%C3%A9"]),
        (
            "R&Dé",
            &[r"R&D\u00e9", "R&amp;D&eacute;", r"R\u0026D\u00e9"],
        ),
        ("x.test/a%20b?c+d&amp;", &[r"x.test\/a%20b?c+d&amp;"]),
    ];
    for (keyword, texts) in spellings {
        for &text in texts {
            assert_eq!(found(&unescaping(), keyword, &format!("<{text}>")), [text]);
        }
    }
    assert_eq!(
        found(&unescaping(), "rené", r"CORP\ren&eacute;"),
        ["ren&eacute;"]
    );
    assert_eq!(
        found(&unescaping(), "Adán", r"LIKE '%Ad\u00e1n%'"),
        [r"Ad\u00e1n"]
    );
}

#[test]
fn a_malformed_escape_and_a_second_layer_are_plain_text() {
    let searcher = unescaping().build(["@", "A", "\u{fffd}", "Ã"]).unwrap();
    for text in [
        r"\u004", r"\ud83d", r"\x4", "%4", "%c3", "&#64", "&#;", "&commat", "#101",
    ] {
        assert!(!searcher.is_match(text), "{text}");
    }
    for text in [
        "%2540",
        r"\\u0040",
        "&amp;#64;",
        r"\u{110000}",
        "&#99999999999;",
        r"\501",
    ] {
        assert!(!searcher.is_match(text), "{text}");
    }
}

#[test]
fn a_boundary_sees_what_an_escape_stands_for() {
    let hosts = unescaping().boundary(Boundary::host()).clone();
    for text in [
        r"a\nevil.test",
        r"\u003cevil.test\u003e",
        r"\x22evil.test\x22",
        "#012evil.test",
    ] {
        assert_eq!(found(&hosts, "evil.test", text), ["evil.test"]);
    }
    for text in [r"evil.test\/a\/b.php", "evil.test%2Fa%2Fb.php"] {
        assert_eq!(found(&hosts, "evil.test/a/b.php", text), [text]);
    }
    assert!(found(&hosts, "est.test", r"\\test.test\share").is_empty());
}

#[test]
fn a_replacement_leaves_no_half_of_an_escape() {
    let searcher = unescaping().build(["nancy", "40", "b%4", "Zoë"]).unwrap();
    let (text, expected) = (r"\nancy \\nancy a%40 b%41 Zo\u00eb", r"X \\X aX X X");
    let (replacer, mut streamed) = (Replacer::new(&searcher, "X"), Vec::new());
    replacer
        .replace_stream(text.as_bytes(), &mut streamed)
        .unwrap();
    assert_eq!(streamed, expected.as_bytes());
    assert_eq!(replacer.replace_str(text).unwrap(), expected);
    assert_eq!(searcher.replace_with(text, |_, _| "X"), expected.as_bytes());
}

#[test]
fn a_run_of_backslashes_is_paired_from_its_start() {
    let mut builder = unescaping();
    builder
        .whole_words(true)
        .except(KeywordSet::new(["other"]).unwrap());
    let searcher = builder
        .match_kind(MatchKind::Overlapping)
        .build(["est.test"])
        .unwrap();
    for len in (0..4).chain(8191..8195).chain(1_200_000..1_200_002) {
        for before in ["", "-"] {
            let text = [before, &"\\".repeat(len), "test.test"].concat();
            let mut shared = 0;
            let _ = searcher.par_for_each(&text, 2.try_into().unwrap(), |_| {
                shared += 1;
                ControlFlow::<()>::Continue(())
            });
            let streamed = searcher.stream_find_iter(text.as_bytes()).count();
            assert_eq!(
                [searcher.find_iter(&text).count(), streamed, shared],
                [len % 2; 3]
            );
        }
    }
}

#[test]
fn more_occurrences_than_a_stretch_can_hold_come_once_each() {
    let searcher = unescaping()
        .build((1..=100).map(|len| "a".repeat(len)))
        .unwrap();
    let (text, mut count) = ("aa%61".repeat(3000), 0);
    let _ = searcher.scan(&text, |_| {
        count += 1;
        ControlFlow::<()>::Continue(())
    });
    assert_eq!(count, (1..=100).map(|len| 9001 - len).sum::<usize>());
    assert_eq!(searcher.find_overlapping_iter(&text).count(), count);
    assert_eq!(searcher.find_iter(&text).count(), 90);
}

#[test]
fn a_run_of_escaped_white_space_is_one_space_up_to_the_stated_length() {
    let searcher = unescaping()
        .ignore_spacing(true)
        .build(["Ann Lee"])
        .unwrap();
    for (run, is_found) in [(r"\n+".repeat(341), true), (r"\n+".repeat(100_000), false)] {
        let text = ["Ann", &run, &" ".repeat(100_000), "Lee"].concat();
        let expected = Vec::from_iter(is_found.then_some(0..text.len()));
        assert_eq!(
            Vec::from_iter(searcher.find_iter(&text).map(|it| it.range())),
            expected
        );
        let streamed = searcher.stream_find_iter(text.as_bytes());
        assert_eq!(
            Vec::from_iter(streamed.map(|it| it.unwrap().range())),
            expected
        );
    }
}
