//! What PCRE spells in its own way, and what is refused.

use nfa_fca::{
    AutomatonLimits, LimitError, RegexError, RegexFormat, RegexOptions, RegexSetting, Regexes,
};

use super::{accepts, dfa, try_dfa};

#[test]
fn patterns_mean_what_they_do_to_pcre() {
    #[rustfmt::skip]
    let cases: &[(&str, &[u8], &[u8])] = &[
        ("a$", b"a\n", b"a\n\n"),
        ("/a$/E", b"a", b"a\n"),
        ("/a$/mE", b"a\nb", b"ab"),
        (r"/a\Z/m", b"a\n", b"a\nb"),
        ("/^b/m", b"a\nb", b"ab"),
        (r"/\n^/m", b"\na", b"a\n"),
        ("/a|b/A", b"b", b"cb"),
        (r"\Ga\Kb", b"ab", b"cab"),
        ("/a b[ ]\\  # c/x", b"ab  ", b"a b  "),
        ("(?x: a ) b(?#c)+", b"a bb", b"ab"),
        ("/(?^)a./is", b"ab", b"Aba\n"),
        ("(a(?i)b|c)d", b"Cd", b"CD"),
        ("/a/b/G", b"a/b", b"ab"),
        (r"\<a\>\;\_", b"<a>;_", b"a;_"),
        (r"\e\cA\0\12\101\o{102}\x9\x{43}", b"\x1b\x01\0\nAB\tC", b""),
        (r"^\h\v\H\V\N\C", b"\xa0\x85abc\n", b" \nab\n\n"),
        (r"^\R\n", b"\r\n\n", b"\r\n"),
        (r"\Qa.\E+\Q(", b"a..(", b"ab("),
        ("a{b}{,}{1,2,3}{", b"a{b}{,}{1,2,3}{", b"a"),
        ("^[a&&b][[][]][^]][+--~~]", b"&[]a,", b"&[]],"),
        (r"^[\w-.][a-][\b\8][\Q^]\E][\1]", b"--\x08]\x01", b",-\x08]\x01"),
        ("[[:<:]]a[[:>:]]", b"-a-", b"ab ba"),
        ("(?<a>a)(?P<a>b)(?'c'c)(?|d|e)", b"abce", b"abc"),
        ("a++[ab]", b"aab", b"aaa"),
        ("^a{1,2}+a", b"aaa", b"aa"),
        ("^(é){2}$", "éé".as_bytes(), b"\xe9\xe9"),
        (r"/\xe9/i", b"\xe9", b"\xc9"),
    ];
    for (rule, accepted, rejected) in cases {
        let dfa = dfa(rule);
        assert!(
            accepts(&dfa, accepted) && !accepts(&dfa, rejected),
            "{rule}"
        );
    }
}

#[test]
fn what_cannot_be_matched_exactly_is_refused_with_its_line() {
    for (rule, cause) in [
        (r"(a)\1", "back-reference"),
        (r"(?<a>a)\k<a>", "back-reference"),
        ("(?P<a>a)(?P=a)", "back-reference"),
        (&format!(r"{}\10", "(a)".repeat(10)), "back-reference"),
        ("(a(?1)?b)", "not regular"),
        ("(?>a|ab)c", "atomic"),
        ("(ab)++", "possessive"),
        ("(a)?(?(1)b)", "conditional"),
        ("(*UTF)a", "verb"),
        (r"\pL", "Unicode"),
        (r"\x{100}", "past 255"),
        (r"\xg", "hex digits"),
        (r"\y", "means nothing"),
        ("[é]", "several"),
        ("é+", "last byte"),
        ("a{,3}", "disagree"),
        ("a{3,2}", "repetition"),
        ("a{99999999999}", "past 65535"),
        ("((a{999}){999}){999}", "written out"),
        (
            &format!("{}{}", "(".repeat(9999), ")".repeat(9999)),
            "nested",
        ),
        (&r"\b".repeat(500_000), "spelt out"),
        ("*a", "nothing to repeat"),
        ("[b-a]", "range"),
        ("[[:bogus:]]", "no known class"),
        ("[:digit:]", "within brackets"),
        ("[a", "never closed"),
        ("(a", "never closed"),
        ("a)(b", "closes nothing"),
        (r"/a\/", "ends in a backslash"),
        ("/a/u", "a flag of another language"),
        ("(?u)a", "`u` is no supported flag"),
        ("/^admin", "closing slash"),
        ("alert tcp any any -> any any (pcre:\"/a/\";)", "around it"),
        ("\"/a/i\"", "around it"),
        ("!/a/", "around it"),
        ("7:/a/i", "around it"),
        ("a\0", "not text"),
    ] {
        let error = try_dfa(&format!("a\r\n\r{rule}"), AutomatonLimits::default());
        let error = error.unwrap_err().to_string();
        assert!(
            error.starts_with("line 3: ") && error.contains(cause),
            "{rule}: {error}"
        );
    }
}

#[test]
fn each_line_shows_whether_it_is_bare_or_a_comment() {
    let dfa = dfa("# a\n##\n#/off/i\n/ab/i\n/usr/bin\n/admin\n#include\nx\\ \n");
    for text in ["AB", "/usr/bin/env", "/admin", "#include", "x "] {
        assert!(accepts(&dfa, text.as_bytes()), "{text}");
    }
    for text in ["# a", "##", "#/off/i", "usr", "admin", "include", "x"] {
        assert!(!accepts(&dfa, text.as_bytes()), "{text}");
    }
    for empty in ["", "\n", "# a\n"] {
        assert_eq!(
            Regexes::parse(empty.as_bytes()).unwrap_err(),
            RegexError::Empty
        );
    }
}

#[test]
fn a_line_with_two_readings_needs_a_format() {
    let with = |format, line: &str| {
        let regexes = RegexOptions::default()
            .format(Some(format))
            .parse(line.as_bytes());
        regexes.unwrap().to_dfa(AutomatonLimits::default()).unwrap()
    };
    for line in [
        "/static/img",
        "/a/i # note",
        "/a/i,",
        "\"/a/\"",
        "GET ",
        " a",
    ] {
        let Err(RegexError::Unsupported(lines)) = Regexes::parse(line.as_bytes()) else {
            panic!("{line}");
        };
        assert_eq!(lines[0].setting(), Some(RegexSetting::BareFormat));
        assert!(accepts(&with(RegexFormat::Bare, line), line.as_bytes()));
    }
    assert_eq!(
        with(RegexFormat::Slashes, "#a\n/static/img"),
        dfa("/static/im")
    );
}

#[test]
fn all_unsupported_lines_are_named_or_skipped() {
    let text = b"(a)\\1\nb\n(?>c)\n((d{999}){999}){999}\n/e/U\n";
    let Err(RegexError::Unsupported(lines)) = Regexes::parse(text) else {
        panic!("four lines are unsupported");
    };
    let flags = Some(RegexSetting::IgnoreBufferFlags);
    let found = Vec::from_iter(lines.iter().map(|it| (it.line(), it.setting())));
    assert_eq!(found, [(1, None), (3, None), (4, None), (5, flags)]);

    let skipping = RegexOptions::default().skip_unsupported(true);
    for (options, skipped, left) in [
        (skipping, 4, "b"),
        (skipping.ignore_buffer_flags(true), 3, "b|e"),
    ] {
        let regexes = options.parse(text).unwrap();
        assert_eq!(regexes.skipped(), &lines[..skipped]);
        assert_eq!(regexes.to_dfa(AutomatonLimits::default()), Ok(dfa(left)));
    }
    assert!(skipping.parse(b"(a)\\1").is_err());
    let many = Regexes::parse("a\n".repeat(1_000_001).as_bytes());
    assert!(matches!(
        many,
        Err(RegexError::TooMany {
            line: 1_000_001,
            ..
        })
    ));
}

#[test]
fn long_repeats_stay_linear_where_their_dfa_is() {
    let limits = AutomatonLimits::default().max_states(3000);
    for (rule, states) in [
        ("/a.{1000}/s", 1002),
        ("/a.{0,1000}b/s", 1003),
        ("/a.{1000,}b/s", 1003),
    ] {
        assert_eq!(
            try_dfa(rule, limits).unwrap().state_count(),
            states,
            "{rule}"
        );
    }
    assert!(try_dfa("^a{1000}|^b", limits.max_transitions(50_000)).is_ok());
    assert!(matches!(
        try_dfa("a.{1000}b", limits),
        Err(RegexError::Alone {
            line: 1,
            cause: LimitError::States { .. },
            ..
        })
    ));
}
