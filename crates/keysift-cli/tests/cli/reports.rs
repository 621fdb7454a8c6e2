//! `--json`, `--tally` and `--stats`.

use crate::check::{check, keysift, search};

#[test]
fn json_gives_keywords_as_listed() {
    let line = |path, place, keyword| format!("{{\"path\":\"{path}\",{place},{keyword}}}\n");
    let first = r#""line":1,"start":0,"end":2"#;
    check([
        search("--json -i -e up -e UP -e ße --overlapping a")
            .file("a", "Up\n\0ẞE")
            .prints(
                line("a", first, r#""keyword":"up""#)
                    + &line("a", r#""line":2,"start":4,"end":8"#, r#""keyword":"ße""#),
            ),
        search("--json --label a\"\\ --hex 1b0a")
            .stdin("\x1b\n")
            .prints(line(r#"a\"\\"#, first, r#""keyword":"\u001b\n""#)),
        search("--json --label a --hex FFFE")
            .stdin(b"\xff\xfe")
            .prints(line("a", first, r#""keyword_hex":"fffe""#)),
        search("--json cat").stdin("dog").exits(1),
        search("--json -v cat").fails("-v selects lines without matches"),
    ]);
}

#[test]
fn a_tally_covers_all_files() {
    let tally = |args| {
        (search(args).arg("--tally").arg("-fk").arg("a").arg("b"))
            .file("k", "set\nup\nupset\nnone\nup\n")
            .file("a", "upset UP\nup\n")
            .file("b", "up set\n")
    };
    check([
        tally("").prints("2\tup\n1\tset\n1\tupset\n"),
        tally("-i --overlapping").prints("4\tup\n2\tset\n1\tupset\n"),
        tally("-m1 -c").prints("1\tset\n1\tup\n1\tupset\n"),
        tally("-x").prints("1\tup\n"),
    ]);
}

#[test]
fn more_matches_than_a_block_keeps() {
    let line = "a".repeat(999) + "\n";
    let case = search("--overlapping --count-matches -e a -e aa -e aaa -e aaaa -j2");
    let count = 1500 * (999 + 998 + 997 + 996);
    check([case.stdin(line.repeat(1500)).prints(format!("{count}\n"))]);
}

#[test]
fn stats_go_to_standard_error() {
    let case = search("--stats -j3 -e cat -e dog").stdin("cat\nbird\n");
    let output = case.run(&mut keysift("search"));
    assert_eq!(output.stdout, b"cat\n");
    let stats = String::from_utf8(output.stderr).unwrap();
    let counts = "keywords: 2\nthreads: 3\nfiles: 1\nbytes searched: 9\n";
    for part in [
        "engine: ",
        "back end: ",
        counts,
        "search seconds: ",
        "searcher memory: ",
    ] {
        assert!(stats.contains(part), "{stats}");
    }
}
