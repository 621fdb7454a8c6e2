//! Named inputs, with their right results.

use keysift::KeywordSet;
use keysift_grep::{BuildError, Redactor, RedactorBuilder, TextFormat};
use serde_json::{Value, json};

use crate::redacted;

#[track_caller]
fn expect(builder: &RedactorBuilder, cases: &[(&[&str], &str, &str)]) {
    for &(entries, text, expected) in cases {
        let redactor = builder.build(entries).unwrap();
        for chunk in [1, 3, 1000] {
            assert_eq!(redacted(&redactor, text, chunk), expected);
        }
    }
}

fn with(text: &str) -> RedactorBuilder {
    Redactor::builder().replacement(text)
}

#[test]
fn every_spelling_goes_and_lines_stay() {
    expect(
        &with("X"),
        &[
            (
                &["Mary Ann", "Ann Smith", "aaaaa"],
                "Mary Ann Smith aaaaaa",
                "X X",
            ),
            (
                &["Ann", "李明"],
                "planned Ann_1 \\nAnn 给李明的",
                "planned X_1 \\nX 给X的",
            ),
            (&["Jose\u{301}"], "Josef JOSE", "Josef X"),
            (&["O'Brien"], "O’Brien O''Brien ｏ'ｂｒｉｅｎ", "X X X"),
            (
                &["O’Brien", "Al “Bo” Li"],
                r#"O''Brien Al ""Bo"" Li"#,
                "X X",
            ),
            (
                &["Ann"],
                "\x1b[1;31mAnn\x1b[0m [31mAnn",
                "\x1b[1;31mX\x1b[0m [31mAnn",
            ),
            (&["bad[.]test"], "bad[.]test bad.test", "X X"),
            (
                &[" Ann Lee "],
                "1\tAnn \r\n\n  Lee\t2\n",
                "1\tX \r\n\n  X\t2\n",
            ),
            (&["Ann Lee"], "Ann\n%20\nLee\n", "X\nX\nX\n"),
            (&["nancy"], "a\\nancy", "aX"),
            (&["4711"], "4711\n[4711] started\n", "X\n[X] started\n"),
        ],
    );
    let exceptions = KeywordSet::new(["Ann Arbor"]).unwrap();
    expect(
        &with("X").except(exceptions),
        &[(&["Ann"], "ANN\narbor, Ann\n", "ANN\narbor, X\n")],
    );
    expect(
        &with("X").literal(true),
        &[(&["a\nb"], "a\nb A\nb", "X A\nb")],
    );
}

#[test]
fn a_sign_whose_plain_form_is_a_letter_or_digit_hides_no_entry() {
    expect(
        &with("X"),
        &[
            (&["Lee"], "Lee¹ Lee™ №Lee", "X¹ X™ №X"),
            (
                &["Lee"],
                "hi\u{200b}Lee Ｌｅｅ Leeds",
                "hi\u{200b}X X Leeds",
            ),
        ],
    );
}

#[test]
fn json_stays_valid() {
    expect(
        &with("X"),
        &[
            (&["4711"], "{\n \"id\":\n 4711\n}", "{\n \"id\":\n \"X\"\n}"),
            (
                &["47110", "true"],
                "[-1471105e3, true]",
                r#"["-1X5e3", "X"]"#,
            ),
            (
                &[r#"Ann", "Lee"#, "12, 34"],
                r#"["Ann", "Lee", 12, 34]"#,
                r#"["X", "X", "X", "X"]"#,
            ),
            (&["ud83d"], r#"["a\ud83db"]"#, r#"["aXb"]"#),
            (
                &["4711"],
                "\u{feff}[4711]\nplain 4711\n[4711]",
                "\u{feff}[\"X\"]\nplain X\n[\"X\"]",
            ),
        ],
    );
    expect(
        &with("\"\\\n"),
        &[(&["Ann"], r#"{"n":"Ann"}"#, r#"{"n":"\"\\\n"}"#)],
    );
    expect(
        &with("X").text_format(TextFormat::Json),
        &[(&["4711"], "4711", "\"X\"")],
    );
}

#[test]
fn cells_stay_apart() {
    expect(
        &with("X").text_format(TextFormat::Csv),
        &[
            (&["Lee, Ann"], "Lee, Ann,\"Lee, Ann\"\n", "X, X,\"X\"\n"),
            (
                &["\"Red\" Lee", "Annie\""],
                "\"\"\"Red\"\" Lee\";\"Annie\"\n",
                "\"X\";\"X\"\n",
            ),
        ],
    );
    expect(
        &with("\"a,b\"").text_format(TextFormat::Csv),
        &[(&["Ann"], "5\" Ann,\"Ann\"", r#""5"" ""a,b""","""a,b""""#)],
    );
}

#[test]
fn a_very_long_line_may_be_cut_anywhere() {
    let redactor = with("\"").build(["Ann Lee", "47110"]).unwrap();
    let table = with("\"")
        .text_format(TextFormat::Csv)
        .build(["Ann Lee"])
        .unwrap();
    for padding in (65_495..65_540).map(|len| "-".repeat(len)) {
        let text = json!([padding, "\\\u{1}Ann Lee\"", 1471105]).to_string();
        let clean: Value = serde_json::from_str(&redacted(&redactor, &text, 9001)).unwrap();
        assert!(clean == json!([padding, "\\\u{1}\"\"", "1\"5"]));

        let text = format!("{padding},a Ann Lee,\"\"\"Ann Lee\"\"\",b");
        assert!(redacted(&table, &text, 9001) == format!(r#"{padding},"a ""","""""""",b"#));
    }
}

#[test]
fn a_pseudonym_depends_on_the_entry_and_the_key_alone() {
    let tokens = |key: &str, entries: &[&str], text: &str| {
        let redactor = Redactor::builder().pseudonyms(key).build(entries).unwrap();
        Vec::from_iter(redactor.redact(text).split(',').map(String::from))
    };
    let all = tokens(
        "key",
        &["bad[.]test", "María Li"],
        "MARIA+LI,mar\\u00eda li,bad.test,bad[.]test",
    );
    assert!(all[0] == all[1] && all[1] != all[2] && all[2] == all[3]);
    assert_eq!(
        tokens("key", &["MARIA  LI", "bad.test"], "María Li,bad.test"),
        all[1..3]
    );
    let short = tokens("key", &["O’Li"], "O'Li,O’Li™");
    assert_eq!(short[1], format!("{}™", short[0]));
    assert_ne!(tokens("other", &["María Li"], "María Li")[0], all[0]);
}

#[test]
fn a_list_that_could_remove_nothing_is_refused() {
    assert!(matches!(Redactor::new([""; 0]), Err(BuildError::NoEntry)));
    assert!(matches!(
        Redactor::new(["Ann", " "]),
        Err(BuildError::Blank(1))
    ));
    assert!(matches!(
        Redactor::new([b"M\xfcller"]),
        Err(BuildError::NotUtf8(0))
    ));
    assert!(matches!(
        Redactor::builder().pseudonyms("").build(["Ann"]),
        Err(BuildError::EmptyKey)
    ));
}
