//! Automata that are made from regular expressions.

use super::counts;
use crate::folder::{Folder, utf16, ways_to_save};

#[test]
fn expressions_accept_the_words_that_hold_a_match() {
    let folder = Folder::new();
    folder.write("words", "zABBCz\nabc\nx\0y\nyx\0\n");
    for bytes in ways_to_save("/ab{2,3}c/i\n^x\\x00\n") {
        (folder.write("rules", bytes))
            .prints("determinize --regex rules -o d.fdfa", counts(8, 2048))
            .prints("accepts d.fdfa words", "zABBCz\nx\0y\n");
    }
    (folder.write("rules", "# rules\n/a/Ui\n/a/RU\n"))
        .fails("determinize --regex rules", "rules:2: `U` tells Snort")
        .prints(
            "determinize --regex rules --ignore-buffer-flags",
            counts(2, 512),
        )
        .fails(
            "determinize --regex rules -o rules --format mata",
            "would overwrite",
        )
        .fails("determinize --regex rules --regex words", "one file")
        .fails("determinize --regex rules d.fdfa", "cannot be used with")
        .fails("determinize", "name an automaton");
    for (rules, message) in [
        ("a\n\n(b)\\1", "rules:3: a back-reference is not regular"),
        (
            "a\nb.{9}c",
            "rules:2: the DFA has more than 99 states; raise",
        ),
        (
            "a.{4}b\nc.{4}d",
            "rules:2: with the lines before this one, the DFA",
        ),
    ] {
        (folder.write("rules", rules)).fails("determinize --regex rules --max-states 99", message);
    }
}

#[test]
fn what_we_write_of_expressions_reads_text_with_no_flag() {
    let folder = Folder::new();
    folder.write("rules", "foo$\n^bar\n");
    for name in ["d.att", "d.mata", "d.ba", "d.fdfa"] {
        let made = folder
            .command(&format!("determinize --regex rules -o {name}"))
            .output();
        assert!(made.unwrap().status.success());
        let accepts = format!("accepts {name} words");
        (folder.write("words", "a foo\nfoo a\n42\n"))
            .prints(&accepts, "a foo\n")
            .write("words", "a foo\r\nfoo a\r\n")
            .prints(&accepts, "a foo\r\n")
            .expect(&format!("{accepts} --raw"), 1, b"", &[])
            .write("words", "102 111 111\n")
            .prints(&format!("{accepts} --labels"), "102 111 111\n");
        folder
            .write("words", "a foo\rbar\r")
            .fails(&accepts, "`accepts --raw`");
        for marked in [
            "\u{feff}bar\nabar\n".into(),
            utf16("bar\nabar\n", u16::to_le_bytes),
        ] {
            folder.write("words", marked).prints(&accepts, "bar\n");
        }
    }
    (folder
        .write("rules", "foo$\n")
        .write("letters.ba", "f,p->q\n"))
    .fails(
        "equivalent d.ba letters.ba",
        "letters.ba: no label is a number from 0 to 255, but d.ba reads bytes",
    )
    .expect(
        "equivalent d.ba letters.ba --labels",
        1,
        b"\n",
        &["the empty word"],
    );
    assert!(
        folder
            .command("determinize --regex rules -o foo.att")
            .output()
            .unwrap()
            .status
            .success()
    );
    folder.expect(
        "equivalent d.ba foo.att",
        1,
        b"98 97 114\n",
        &["which is the text \"bar\""],
    );
}

#[test]
fn one_error_names_every_expression_that_cannot_be_used() {
    let folder = Folder::new();
    folder.write(
        "rules",
        "(a)\\1\n/ab/i\n(b(?1)?)\n/usr/bin\n(?<c>c)\\k<c>\n#include\n",
    );
    let said = folder
        .fails("determinize --regex rules", "rules:1: ")
        .command("compress --regex rules")
        .output();
    let said = String::from_utf8(said.unwrap().stderr).unwrap();
    for part in [
        "rules:1: ",
        "\nrules:3: ",
        "\nrules:5: ",
        "\n--skip-unsupported",
    ] {
        assert!(said.contains(part), "{said}");
    }
    for command in ["determinize", "compress"] {
        let line = format!("{command} --regex rules --skip-unsupported -o d.fdfa");
        let said = String::from_utf8(folder.command(&line).output().unwrap().stderr).unwrap();
        assert_eq!(said.matches("keysift: skipped rules:").count(), 3, "{said}");
        (folder.write("words", "AB\nusr\n/usr/bin/env\n#include <x>\naa\n"))
            .prints("accepts d.fdfa words", "AB\n/usr/bin/env\n#include <x>\n");
    }
}

#[test]
fn a_picture_of_expressions_has_classes_on_its_arrows() {
    let folder = Folder::new();
    folder.write("rules", "/union.+select/i\n");
    for command in ["determinize", "compress"] {
        let output = folder
            .command(&format!("{command} --regex rules --format dot"))
            .output();
        let picture = String::from_utf8(output.unwrap().stdout).unwrap();
        assert!(
            picture.contains(r#"[label="[Uu]"]"#) && picture.contains(r#"[label="[^\\n]"]"#),
            "{picture}"
        );
        assert!(picture.lines().all(|it| it.len() < 50), "{picture}");
    }
}
