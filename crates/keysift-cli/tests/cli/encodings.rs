//! Contexts, automata and words are never read in a guessed encoding.

use crate::folder::{Folder, utf16};

#[test]
fn a_context_that_does_not_decode_names_its_line_and_the_flag() {
    let folder = Folder::new();
    (folder.write("t.csv", b",a,b\nJi\xf8\xed,1,0\nBo,1,1\n"))
        .write("nul.csv", &utf16(",a\ng,1\n", u16::to_le_bytes)[2..]);
    for command in ["lattice", "implications"] {
        let advice = "name its encoding with --encoding";
        (folder.fails(
            &format!("{command} t.csv"),
            &format!("t.csv:2: invalid UTF-8; {advice}"),
        ))
        .fails(
            &format!("{command} nul.csv"),
            &format!("holds a NUL; {advice}"),
        );
    }
    let output = (folder.command("lattice t.csv --encoding windows-1250 --format json")).output();
    assert!(
        String::from_utf8(output.unwrap().stdout)
            .unwrap()
            .contains("Jiří")
    );
}

#[test]
fn automata_their_tables_expressions_and_words_take_the_flag() {
    let folder = Folder::new();
    (folder
        .write("a.att", "0 1 1\n1\n")
        .write("a.att.syms", b"<eps> 0\n\xe9 1\n"))
    .write("b.ba", b"\xe9,[0]->[1]\n[1]\n")
    .write("plain.att", "0 1 a\n1\n")
    .write("words", b"x\n\xe9\n")
    .prints("accepts --encoding latin1 a.att words", "é\n");
    for (line, place) in [
        ("determinize a.att", "a.att.syms:2"),
        ("compress b.ba", "b.ba:1"),
        ("equivalent b.ba a.att", "b.ba:1"),
        ("lattice b.ba", "b.ba:1"),
        ("determinize --regex words", "words:2"),
        ("accepts plain.att words", "words:2"),
    ] {
        folder.fails(
            line,
            &format!("{place}: not valid UTF-8; name its encoding with --encoding"),
        );
        let output = folder
            .command(&format!("{line} --encoding latin1"))
            .output();
        assert_ne!(output.unwrap().status.code(), Some(2), "{line}");
    }
}
