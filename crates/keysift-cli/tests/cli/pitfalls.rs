//! Small inputs of the kinds on which other tools have gone wrong.

use crate::check::{check, search};

#[test]
fn whole_words_and_lines() {
    check([
        search("-wob -e -5").stdin("x -5 -50").prints("2:-5\n"),
        (search("-wo -e new -e").arg("new york").stdin("new yorker")).prints("new\n"),
        search("-w caf").stdin("café").exits(1),
        search("-xv -e c -e cpp")
            .stdin("c\ncpp\ngo\n")
            .prints("go\n"),
    ]);
}

#[test]
fn unicode_case() {
    let long = "aßσk".repeat(15);
    check([
        (search("-iob -e straße -e ΟΔΟΣ").stdin("STRAẞE οδος")).prints("0:STRAẞE\n9:οδος\n"),
        search("-ic")
            .arg(long)
            .stdin("AẞΣK".repeat(15))
            .prints("1\n"),
    ]);
}

#[test]
fn no_keywords_and_zero_bytes() {
    let zeros = format!("5859{}", "00".repeat(12));
    check([
        search("-v -f k")
            .file("k", "")
            .stdin("a\nb\n")
            .prints("a\nb\n"),
        search("--hex -ob 0041").stdin("B\0A").prints("1:\0A\n"),
        search("--hex").arg(zeros).stdin(vec![0; 1 << 20]).exits(1),
    ]);
}
