//! Keyword files as people save them, and the limits on them.

use crate::check::{Case, check, search};
use crate::folder::{Folder, gzip, utf16, ways_to_save};

fn list(args: &str, content: impl AsRef<[u8]>) -> Case {
    search(args).arg("-f").arg("k").file("k", content)
}

#[test]
fn every_way_to_save_a_list_gives_the_same_result() {
    let lists = [
        "cat\ncafé\n🦀\n",
        "cat\ncafé\n🦀",
        "\n\ncat\n\ncafé\n🦀\n\n",
        "cat\n\u{feff}café\n🦀\n",
    ];
    check(lists.into_iter().flat_map(ways_to_save).map(|saved| {
        let case = list("-n", saved).stdin("cat\ndog\n\ncafé\n🦀\n");
        case.prints("1:cat\n4:café\n5:🦀\n")
    }));
}

#[test]
fn keywords_and_line_numbers_survive_the_edges_of_reads() {
    let clean: String = (0..30_000).map(|n| format!("<🦀{n}>\n")).collect();
    check(ways_to_save(&clean).flat_map(|saved| {
        [
            list("-o", &saved).stdin(&clean).prints(&clean),
            list("--max-keywords 29999", &saved).fails("k:30000: "),
        ]
    }));
}

#[test]
fn lists_add_up_and_may_be_packed_or_empty() {
    check([
        list("--raw -ob", b"\0A\n")
            .stdin(b"B\0A")
            .prints(b"1:\0A\n"),
        list("-o -f j -e c", "b")
            .file("j", gzip("a\r\n"))
            .stdin("abc")
            .prints("a\nb\nc\n"),
        list("", "\n \t\r\n\x1a").stdin("a \t\x1a\n\n").exits(1),
    ]);
}

#[test]
fn spaces_are_trimmed_unless_lines_are_asked_for() {
    (Folder::new().write("k", "x y\n a \nb\u{a0}\n"))
        .write("t", "a\nb\nc a d\n")
        .prints("search -f k t", "a\nb\nc a d\n")
        .prints("search --trim -f k t", "a\nb\nc a d\n")
        .prints("search --list-format lines -f k t", "c a d\n")
        .prints("search --raw -f k t", "c a d\n");
}

#[test]
fn another_encoding_is_an_error_until_it_is_named() {
    (Folder::new().write("k", b"x\ncaf\xe9\n\xff\n"))
        .write("t", b"caf\xe9\ncaf\xc3\xa9\n")
        .fails("search -f k t", "k:2: not valid UTF-8; --keyword-encoding")
        .prints("search --raw -f k t", b"caf\xe9\n")
        .prints("search --keyword-encoding latin-1 -f k t", "café\n")
        .fails("search --keyword-encoding utf8 -f k t", "k:2: not valid")
        .fails("search --keyword-encoding klingon -f k t", "klingon")
        .write("k", &utf16("café\n", u16::to_le_bytes)[2..])
        .fails("search -qf k t", "--keyword-encoding")
        .prints("search --keyword-encoding utf-16le -f k t", "café\n")
        .write("k", "\u{feff}café")
        .prints("search --keyword-encoding latin1 -f k t", "café\n");
}

#[test]
fn raw_lists_are_read_as_grep_reads_them() {
    let text = "a\nb\r\nb\n";
    check([
        list("--raw", "\u{feff}a\nb\r\n")
            .stdin(text)
            .prints("b\r\n"),
        list("--raw", "x\n\n").stdin(text).prints(text),
        list("--raw", "x\n").stdin(text).exits(1),
        list("--raw --trim", "a").fails("--raw"),
    ]);
}

#[test]
fn a_hashtag_is_a_comment_only_on_request() {
    let case = |args| list(args, "\u{feff}#a\nb#c\n").stdin("#a\nb\nb#c\n");
    check([
        case("").prints("#a\nb#c\n"),
        case("--comments").prints("b#c\n"),
    ]);
}

#[test]
fn hex_is_read_in_its_usual_spellings() {
    let spellings = [
        "00ff41",
        " 00 FF 41 ",
        "0x00, 0xff, 0x41",
        r"\x00\xff\x41",
        "00:ff-41",
    ];
    check(spellings.into_iter().flat_map(|hex| {
        let cases = [list("--hex -ob", hex), search("--hex -ob -e").arg(hex)];
        cases.map(|case| case.stdin(b"B\0\xffA").prints(b"1:\0\xffA\n"))
    }));
    check([
        list("--hex", "00\n\n0g").fails("k:3: bad hex: 'g' is not a hex digit"),
        list("--hex", "004").fails("k:1: bad hex: each byte needs two digits"),
        list("--hex", "0 0").fails("k:1: bad hex: each byte needs two digits"),
        list("--hex", "41\n--").fails("k:2: bad hex: no digits"),
        search("--hex -e 0x").fails("(command line): bad hex"),
    ]);
}

#[test]
fn case_is_ignored_by_unicode_folding() {
    let case = list("-iob", "straße\nΟΔΟΣ\n").stdin("STRAẞE οδος\n");
    check([case.prints("0:STRAẞE\n9:οδος\n")]);
}

#[test]
fn bad_lists_are_refused() {
    let good = utf16("a\r\nb\r\n", u16::to_le_bytes);
    check([
        search("-f gone").fails("keysift: gone: "),
        search("-f .").fails("keysift: .: "),
        list("", [&good[..], b"c"].concat()).fails("k:3: not valid UTF-16"),
        list("", [&good[..], b"\0\xd8c\0\n\0"].concat()).fails("k:3: not valid UTF-16"),
        list("", b"\xff\xfe\0\0a\0\0\0").fails("k:1: holds a NUL"),
    ]);
}

#[test]
fn limits_are_inclusive_and_name_their_flags() {
    let three = |args| list(args, "\u{feff}ab\r\n\r\ncd\r\nef").stdin("ef\n");
    check([
        three("--max-keywords 3 --max-keyword-bytes 6").prints("ef\n"),
        three("--max-keywords 2").fails("k:4: more than 2 keywords; raise --max-keywords"),
        three("--max-keywords 2 -e x").fails("k:3: more than 2 keywords"),
        three("--max-keyword-bytes 5")
            .fails("k:4: more than 5 bytes of keywords; raise --max-keyword-bytes"),
        three("--max-keywords 1 -e x -e y").fails("(command line): more than 1 keywords"),
    ]);
}
