//! Hosts, addresses and ranges under `--boundary host`.

use crate::folder::Folder;

const LOG: &str =
    "src 203.0.113.9:22 dst 203.0.114.9\n[2001:DB8:0::1]:443 2001:db8::1:5\nto\\nEVIL.test\n";
const KEYWORDS: &str = "-e 203.0.113.0/24 -e 2001:db8::1 -e evil.test";

#[test]
fn a_list_and_an_index_of_either_boundary_give_the_same_matches() {
    let found = "203.0.113.9\n2001:DB8:0::1\nEVIL.test\n";
    (Folder::new().write("log", LOG))
        .prints(&format!("search -o --boundary host {KEYWORDS} log"), found)
        .prints(&format!("compile --boundary host {KEYWORDS} -o hosts"), "")
        .prints(&format!("compile {KEYWORDS} -o plain"), "")
        .prints("search -o --index hosts log", found)
        .prints("search -o --boundary host --index plain log", found)
        .prints(
            "search -o --boundary none --index hosts log",
            "2001:db8::1\n",
        );
}

#[test]
fn a_list_and_its_exceptions_may_hold_ranges() {
    (Folder::new().write("log", "203.0.113.9 203.0.114.9 203.1.0.1\n"))
        .write("feed.txt", "# Ranges\r\n203.0.0.0/16\r\n")
        .write("ours.txt", "203.0.114.0/24\n")
        .prints(
            "search -o --boundary host -f feed.txt log",
            "203.0.113.9\n203.0.114.9\n",
        )
        .prints(
            "search -o --boundary host -f feed.txt --except ours.txt log",
            "203.0.113.9\n",
        );
}

#[test]
fn overlapping_gives_each_nested_range_once() {
    let ranges = "-e 203.0.0.0/16 -e 203.0.113.0/24 -e 203.0.113.7/24 -e 203.0.113.9";
    (Folder::new().write("log", "203.0.113.9\n"))
        .prints(
            &format!("search -o --boundary host {ranges} log"),
            "203.0.113.9\n",
        )
        .prints(
            &format!("search -o --overlapping --boundary host {ranges} log"),
            "203.0.113.9\n".repeat(3),
        );
}

#[test]
fn another_spelling_of_a_keyword_that_matched_is_not_unmatched() {
    let others = "-e 2001:DB8:0:0:0:0:0:1 -e Evil.Test -e 192.0.2.1";
    (Folder::new().write("log", LOG)).prints(
        &format!("search --unmatched --boundary host {KEYWORDS} {others} log"),
        "192.0.2.1\n",
    );
}

#[test]
fn a_line_of_any_length_has_its_addresses() {
    let line = ["2001:db8::1:5 ".repeat(700_000), "2001:0db8::1\n".into()].concat();
    for flags in ["--unescape", "--no-unescape"] {
        let search = format!("search --boundary host {flags} -e 2001:db8::1 log");
        (Folder::new().write("log", &line)).prints(&format!("{search} -o"), "2001:0db8::1\n");
        let folder = Folder::new();
        folder.write("log", &line[..line.len() - 13]);
        folder.expect(&format!("{search} -c"), 1, b"0\n", &[]);
    }
}

#[test]
fn a_malformed_range_is_an_error_also_in_an_index() {
    let causes = &["\"10.0.0.0/33\" is a malformed address range"];
    (Folder::new().write("log", LOG))
        .expect("search --boundary host -e 10.0.0.0/33 log", 2, b"", causes)
        .prints("compile -e 10.0.0.0/33 -o plain", "")
        .expect("search --boundary host --index plain log", 2, b"", causes);
}

#[test]
fn a_range_that_would_match_only_as_text_names_its_line() {
    for range in ["10.0.0.1-10.0.0.9", "10.0.0.*"] {
        let folder = Folder::new();
        (folder.write("log", LOG)).write("list", format!("evil.test\n{range}\n"));
        let output = (folder
            .command("search --boundary host -f list log")
            .output())
        .unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(said.contains(&format!("list:2: '{range}'")), "{said}");
    }
    (Folder::new()
        .write("log", "from 10.1.2.3\n")
        .write("list", "Ann Lee\n10.0.0.0/8\n"))
    .expect(
        "redact -f list log",
        2,
        b"",
        &["list:2: '10.0.0.0/8' is a range"],
    )
    .prints("redact --boundary host -f list log", "from [REDACTED]\n");
}
