//! What PCRE spells in its own way, and what is refused.

use nfa_fca::{AutomatonLimits, LimitError, RegexError, Regexes};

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
        ("*a", "nothing to repeat"),
        ("[b-a]", "range"),
        ("[[:bogus:]]", "no known class"),
        ("[:digit:]", "within brackets"),
        ("[a", "never closed"),
        ("(a", "never closed"),
        ("a)(b", "closes nothing"),
        (r"/a\/", "ends in a backslash"),
        ("/a/u", "`u` is no supported flag"),
        ("(?u)a", "`u` is no supported flag"),
        ("/admin", "closing slash"),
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
fn a_comment_is_in_doubt_only_among_bare_expressions() {
    let lines = |text: &str| {
        let regexes = Regexes::parse(text.as_bytes()).unwrap();
        Vec::from_iter(regexes.warnings().iter().map(|it| it.line()))
    };
    assert_eq!(lines("# a\n/b/\n"), [0_u64; 0]);
    assert_eq!(lines("b\n#include\n#c"), [2]);
    assert_eq!(lines("#include"), [1]);
    assert_eq!(lines("\n"), [1]);
    assert_eq!(dfa("").state_count(), 0);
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
