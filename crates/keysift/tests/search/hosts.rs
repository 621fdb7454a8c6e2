//! The host boundary's named cases: spellings, ranges, errors and indexes.

use keysift::{Boundary, Error, KeywordLimits, KeywordSet, MatchKind, Searcher, SearcherBuilder};

fn builder() -> SearcherBuilder {
    Searcher::builder().boundary(Boundary::host()).clone()
}

fn hosts(keywords: &[&str]) -> Searcher {
    builder().build(keywords).unwrap()
}

fn found<'t>(searcher: &Searcher, text: &'t str) -> Vec<&'t str> {
    Vec::from_iter(searcher.find_iter(text).map(|it| &text[it.range()]))
}

/// In each text, `«` and `»` stand round the matches.
fn check(searcher: &Searcher, texts: &[&str]) {
    for marked in texts {
        let expected = Vec::from_iter(marked.split(['«', '»']).skip(1).step_by(2));
        // Padding moves the text across the ends of the blocks that vectors take.
        for padding in 0..70 {
            let text = " ".repeat(padding) + &marked.replace(['«', '»'], "");
            assert_eq!(found(searcher, &text), expected, "{marked}");
        }
    }
}

#[test]
fn a_name_matches_in_any_case_and_through_escapes() {
    let texts = [
        "«EVIL.test»",
        r"a\n«evil.test»",
        r"\u003c«evil.test»\u003e",
        r"\x22«evil.test»\x22",
        "#012«evil.test»",
        r"\\test.test\share",
        "«Ann@Mail.TEST» «D41D8CD98F00B204»",
    ];
    let keywords = ["evil.test", "est.test", "ann@mail.test", "d41d8cd98f00b204"];
    check(&hosts(&keywords), &texts);
    let texts = [r"«evil.test\/a\/b.php»", "«evil.test%2Fa%2Fb.php»"];
    check(&hosts(&["evil.test/a/b.php"]), &texts);
    let as_written = builder().unescape(false).build(["evil.test"]).unwrap();
    check(&as_written, &[r"a\nevil.test «Evil.test»"]);
}

#[test]
fn a_path_keeps_its_case_unless_all_case_is_ignored() {
    let keywords = [
        "http://evil.test/a",
        "Bad.test/A",
        "bad.test?Q",
        "/wp-Admin",
    ];
    let texts = [
        "«HTTP://EVIL.test/a» http://evil.test/A",
        "bad.test/a «BAD.test/A» «BAD.test?Q» bad.test?q",
        "/wp-admin «/wp-Admin»",
    ];
    check(&hosts(&keywords), &texts);
    let folding = builder().case_insensitive(true).build(keywords).unwrap();
    check(&folding, &["«bad.test/a» «/WP-ADMIN»"]);
    check(&hosts(&["a.test/x", "a.test"]), &["«a.test»/X"]);
}

#[test]
fn an_ipv6_address_matches_each_spelling_and_no_part_of_a_longer_one() {
    let texts = [
        "«2001:0DB8:0:0:0:0:0:1» «2001:0db8:0000:0000:0000:0000:0000:0001» «2001:db8:0::0:1»",
        "[«2001:db8::1»]:443 «2001:db8::1»%eth0 «2001:db8::0.0.0.1»",
        "«2001:db8::1»: ok",
        "addr:«2001:db8::1» src:«2001:db8::1» IPv6:«2001:db8::1» INFO::«2001:db8::1»::up",
        "src=«2001:db8::1». «2001:db8::1».443 > «2001:db8::1»:eth0",
        "«2001:db8::1»:54321 /«2001:db8:0:0:0:0:0:1»:443 192.0.2.1:«2001:db8::1»",
        r"«2001%3Adb8%3A%3A1» \n«2001:db8::1»",
        "2001:db8::1:5 abcd:2001:db8::1 2001:db8::10 2001:db8::1x 2001:db8::1.2.3.4",
    ];
    for keyword in ["2001:db8::1", "[2001:DB8:0:0:0:0:0:1]", "2001:db8::1/128"] {
        check(&hosts(&[keyword]), &texts);
    }
    let texts = [
        "12:30:45 02/Jan/2027:12:30:45 00:1a:2b:3c:4d:5e std::cafe Vec::new 192.0.2.1",
        "MD5:16:27:ac:a5:76:28:2d:36:63:1b:56:4d:eb:df:a6:48",
        "addr:«::1» «::»:22 «::»:* [«::»]:80 «2001:db8::»: ok",
    ];
    check(&hosts(&["::/0"]), &texts);
}

#[test]
fn an_ipv4_address_matches_each_spelling_and_no_part_of_a_longer_one() {
    let texts = [
        "«192.0.2.1» «192.000.002.001» «192.0.2.1».443 «192.0.2.1»:80 ip«192.0.2.1»x",
        "::ffff:«192.0.2.1» [«::FFFF:c000:201»]:80 «0:0:0:0:0:ffff:c000:0201»",
        r"\n«192.0.2.1» %20«192.0.2.1» «192%2E0.2.1»",
        "192.0.2.10 1192.0.2.1 1.192.0.2.1 192.0.2.0001 ::c000:201 1::ffff:c000:201",
    ];
    for keyword in ["192.0.2.1", "192.000.002.001", "::ffff:c000:201"] {
        check(&hosts(&[keyword]), &texts);
    }
    let texts = ["«192.0.2.1:80» 192.0.2.1:8080 «192.0.2.1/x.php» 192.0.2.1"];
    check(&hosts(&["192.0.2.1:80", "192.0.2.1/x.php"]), &texts);
}

#[test]
fn of_nested_ranges_the_narrowest_is_the_match_and_overlapping_gives_all() {
    let texts = ["src «203.0.113.9»:22 dst 203.0.114.9"];
    check(&hosts(&["203.0.113.0/24"]), &texts);
    let mut builder = builder();
    for exceptions in [&[][..], &["10.9.0.0/16"]] {
        builder.except(KeywordSet::new(exceptions).unwrap());
        let listed = ["10.0.0.0/8", "10.1.2.9/24", "10.1.2.3", "10.1.2.0/24"];
        let searcher = builder.build(listed).unwrap();
        let keywords = |kind| {
            let searcher = searcher.with_match_kind(kind);
            Vec::from_iter(
                (searcher.find_iter("10.1.2.3 10.1.2.4 10.2.0.0")).map(|it| it.keyword()),
            )
        };
        assert_eq!(keywords(MatchKind::LeftmostLongest), [2, 1, 0]);
        assert_eq!(keywords(MatchKind::LeftmostFirst), [2, 1, 0]);
        assert_eq!(keywords(MatchKind::Overlapping), [0, 1, 2, 3, 0, 1, 3, 0]);
        assert!(searcher.equal_keywords(3).eq([1, 3]));
        assert_eq!(searcher.is_match("10.9.0.1"), exceptions.is_empty());
    }
}

/// Going through the copies at each address would take billions of steps.
#[test]
fn repeated_and_deeply_nested_ranges_are_not_all_gone_through() {
    let listed = (0..129 * 800).map(|at| format!("::/{}", at % 129));
    let searcher = builder().build(listed).unwrap();
    let text = "ffff::1 ::1 ".repeat(50_000);
    let keywords = searcher.find_iter(&text).map(|it| it.keyword());
    assert!(keywords.eq([0, 127].repeat(50_000)));
}

#[test]
fn a_malformed_range_is_an_error_under_the_host_boundary_alone() {
    let listed = ["a.test", "10.0.0.0/33"];
    let place = |built: Result<Searcher, Error>| match built {
        Err(Error::MalformedRange {
            position,
            is_exception,
            ..
        }) => (position, is_exception),
        other => panic!("{other:?}"),
    };
    assert_eq!(place(builder().build(listed)), (1, false));
    let exceptions = KeywordSet::new(listed).unwrap();
    assert_eq!(place(builder().except(exceptions).build(["a"])), (1, true));
    let plain = Searcher::new(listed).unwrap();
    assert_eq!(place(plain.try_with_boundary(Boundary::host())), (1, false));
    check(&plain.with_boundary(Boundary::host()), &["«10.0.0.0/33»"]);
}

#[test]
fn ranges_count_against_the_memory_budget() {
    let listed = || (0..50_000).map(|at| format!("10.{}.{}.0/24", at >> 8, at & 255));
    let held = builder().build(listed()).unwrap().memory_usage();
    assert!(held > KeywordSet::new(listed()).unwrap().memory_usage() + 50_000 * 16);
    let within = |bytes| {
        builder()
            .limits(KeywordLimits::default().max_memory(bytes))
            .build(listed())
    };
    assert!(within(held / 2).is_err() && within(4 * held).is_ok());
}

#[test]
fn the_boundary_alone_tells_a_whole_ipv6_address() {
    let host = Boundary::host();
    assert!(host.allows("[2001:db8::1]", 1..12) && !host.allows("2001:db8::1:5", 0..11));
}

#[test]
fn a_hash_matches_wherever_no_hex_digit_touches_it() {
    let hash = "d41d8cd98f00b204e9800998ecf8427e";
    let texts = "/tmp/«H».exe md5_«H» 0x«H» «H»-1 aH H0".replace('H', hash);
    check(&hosts(&[hash, "evil.test"]), &[&texts]);
}

#[test]
fn a_colour_code_is_no_part_of_a_name() {
    let texts = [
        "\x1b[31m«evil.test»\x1b[0m \x1b[m«evil.test» \x1b[01;31m\x1b[K«evil.test»",
        "\x1b[38;2;255;128;100m«evil.test» \x1b[38;2;255;128;0m«evil.test»",
        r"\u001b[1m«evil.test» [31mevil.test 31mevil.test",
    ];
    check(&hosts(&["evil.test"]), &texts);
}

#[test]
fn an_escape_in_a_path_matches_in_either_case() {
    let texts = ["«evil.test/%d0%B0b» «evil.test/%D0%B0b» evil.test/%D0%B0B"];
    check(&hosts(&["evil.test/%D0%b0b"]), &texts);
}
