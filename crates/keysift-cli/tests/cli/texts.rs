//! Texts as people save them: marked, with CRLF, in other encodings, packed or binary.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::check::{check, search};

pub(crate) fn gzip(text: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(text.as_ref()).unwrap();
    encoder.finish().unwrap()
}

fn encoded(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn marks_and_carriage_returns_hide_no_line_or_word() {
    let saved = |args| search(args).stdin("\u{feff}cat\r\ncats\r\n\r\ncat\r");
    check([
        saved("-xn cat").prints("1:\u{feff}cat\r\n4:cat\r\n"),
        saved("-xob cat").prints("3:cat\n16:cat\n"),
        saved("-wob cat").prints("3:cat\n16:cat\n"),
        saved("-xvc cat").prints("2\n"),
        saved("-xn -e").arg("").prints("3:\r\n"),
        saved("-xc cats\r").prints("1\n"),
        saved("-x --color=always cats").prints("\x1b[01;31m\x1b[Kcats\x1b[m\x1b[K\r\n"),
    ]);
}

#[test]
fn other_encodings_are_searched_as_utf8() {
    let marked = |to_bytes| encoded("\u{feff}é\r\ncafé\r\n", to_bytes);
    let (little, big) = (marked(u16::to_le_bytes), marked(u16::to_be_bytes));
    let found = |args, text: &[u8]| search(args).stdin(text).prints("2:4:café\n");
    check([
        found("-xonb café", &little),
        found("-wonb café", &big),
        found("-zonb café", &gzip(&big)),
        found("-onb café --encoding latin1", &little),
        found("-onb café --encoding utf-16le", &little[2..]),
        found("-onb café --encoding latin1", b"\xe9\r\ncaf\xe9"),
        found("-onb café", &[&little[..], b"\0\xd8x"].concat()),
        search("caf --encoding none").stdin(&little).exits(1),
        search("caf --encoding klingon").fails("klingon"),
        search("--hex -ob 6300").stdin(&little).prints("8:c\0\n"),
    ]);
}

#[test]
fn gzip_is_unpacked() {
    let members = [gzip("dog\nc"), gzip(""), gzip("at\n"), vec![0; 500]].concat();
    let whole = gzip("cat\n");
    let mut flipped = whole.clone();
    flipped[whole.len() - 6] ^= 1;
    let among = |args, bytes: &[u8]| search(args).file("a", bytes).file("b", "cat\n");
    check([
        among("-znb cat a b", &members).prints("a:2:4:cat\nb:1:0:cat\n"),
        search("-zc cat").stdin(&members).prints("1\n"),
        search("-zc cat").stdin("\x1f").prints("0\n").exits(1),
        search("-c cat").stdin(&members).prints("1\n"),
    ]);
    let cut = (2..whole.len()).map(|len| whole[..len].to_vec());
    let damaged = cut.chain([flipped]);
    check(damaged.map(|bytes| among("-zl dog a b", &bytes).fails("keysift: a: damaged gzip data")));
}

#[test]
fn only_a_nul_makes_a_text_binary() {
    let late = format!("cat\n{}\0cat\n", "dog\n".repeat(50_000));
    check([
        search("cat").stdin(b"cat\xff\n").prints(b"cat\xff\n"),
        (search("cat").stdin(&late).prints("cat\n"))
            .fails("keysift: (standard input): binary file matches")
            .exits(0),
        search("-Ic cat").stdin(&late).prints("0\n").exits(1),
        search("--count-matches cat").stdin(&late).prints("2\n"),
        (search("--raw -f k").file("k", "\0A").stdin("B\0A")).prints("B\0A\n"),
        search("--hex 41").stdin("B\0A").prints("B\0A\n"),
    ]);
}

#[test]
fn keywords_that_hold_a_line_end() {
    let split = |args| {
        search(args)
            .arg("--hex")
            .arg("-e610a62")
            .stdin("x\na\nb a\nb")
    };
    check([
        split("-onb").prints("2:2:a\nb\n3:6:a\nb\n"),
        split("-q"),
        split("-lw").prints("(standard input)\n"),
        split("--count-matches").prints("2\n"),
        split("--tally").prints("2\t610a62\n"),
        split("-on --overlapping -e 0a620a -e 62").prints("2:a\nb\n3:b\n3:a\nb\n4:b\n"),
        split("--null-data -c").prints("1\n"),
        split("").fails("a keyword holds a line end"),
        split("-c").fails("rules out -c"),
        split("-qv").fails("rules out -v"),
        split("-qx").fails("rules out -x"),
        split("-om1").fails("rules out -m"),
        split("-oA1").fails("rules out context"),
        split("--null-data -e 00").fails("a keyword holds a line end"),
    ]);
}
