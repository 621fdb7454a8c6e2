//! Keyword files as people save them, and the limits on them.

use crate::check::{Case, check, search};

fn list(args: &str, content: impl AsRef<[u8]>) -> Case {
    search(args).arg("-f").arg("k").file("k", content)
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    let marked = format!("\u{feff}{text}");
    marked.encode_utf16().flat_map(to_bytes).collect()
}

/// The list with each kind of line end in each encoding.
fn ways_to_save(clean: &str) -> impl Iterator<Item = Vec<u8>> {
    ["\n", "\r\n", "\r"].into_iter().flat_map(|line_end| {
        let text = clean.replace('\n', line_end);
        [
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            format!("\u{feff}{text}").into(),
            text.into(),
        ]
    })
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
fn other_bytes_are_kept() {
    check([
        list("-ob", b"\0A\n").stdin(b"B\0A").prints(b"1:\0A\n"),
        list("-o", b"\xe9\n").stdin(b"caf\xe9").prints(b"\xe9\n"),
        list("", " a \n").stdin("a\nb a b\n").prints("b a b\n"),
        list("-o -f j -e c", "b")
            .file("j", "a")
            .stdin("abc")
            .prints("a\nb\nc\n"),
        list("", "\n\r\n").stdin("a\n\n").exits(1),
    ]);
}

#[test]
fn bad_lists_are_refused() {
    let good = utf16("a\r\nb\r\n", u16::to_le_bytes);
    check([
        search("-f gone").fails("keysift: gone: "),
        search("-f .").fails("keysift: .: "),
        list("", [&good[..], b"c"].concat()).fails("k:3: not valid UTF-16"),
        list("", [&good[..], b"\0\xd8c\0\n\0"].concat()).fails("k:3: not valid UTF-16"),
        list("", b"\xff\xfe\0\0a\0\0\0").fails("k:1: the file is in UTF-32"),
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
