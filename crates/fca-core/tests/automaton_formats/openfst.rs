//! What OpenFst's own commands make of our files, where they are installed.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use fca_core::automaton::Automaton;
use fca_core::automaton::AutomatonFormat::{Att, Mata};
use fca_core::automaton::testing::assert_equivalent;
use quickcheck::Gen;

use crate::bytes::byte_nfa;
use crate::{awkward_nfa, read, saved_table, try_read, written};

fn is_installed() -> bool {
    let is_installed = Command::new("fstcompile").arg("--help").output().is_ok();
    if !is_installed {
        eprintln!("skipped: OpenFst's fstcompile is not installed");
    }
    is_installed
}

fn pipe(program: &str, flags: &[&str], input: Vec<u8>) -> Vec<u8> {
    let mut command = Command::new(program);
    (command.args(flags).stdin(Stdio::piped())).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(&input).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    output.stdout
}

fn compiled(automaton: &Automaton) -> Vec<u8> {
    pipe(
        "fstcompile",
        &["--acceptor"],
        written(automaton, Att).unwrap(),
    )
}

#[test]
fn it_compiles_what_we_write_and_we_read_what_it_prints() {
    if !is_installed() {
        return;
    }
    let g = &mut Gen::from_size_and_seed(8, 4);
    for flags in [&["--acceptor"][..], &[]].repeat(15) {
        let automaton = awkward_nfa(g);
        let printed = pipe("fstprint", flags, compiled(&automaton));
        let back = try_read(Some(Att), saved_table(&automaton).as_ref(), &printed[..]);
        assert_equivalent(back.unwrap(), automaton);
    }
}

#[test]
fn it_compares_two_of_our_files_by_their_labels() {
    if !is_installed() {
        return;
    }
    let word = |alphabet: &str, label: &str| {
        let text = format!("@NFA\n%Alphabet {alphabet}\n%Initial p\n%Final r\np 0 q\nq {label} r");
        compiled(&read(Mata, &text))
    };
    let paths = ["a.fst", "b.fst"].map(|it| Path::new(env!("CARGO_TARGET_TMPDIR")).join(it));
    for (a, b) in [
        ("97", "98"),
        ("97", "a"),
        ("open", "shut"),
        ("a", "a"),
        ("open", "open"),
    ] {
        std::fs::write(&paths[0], word("", a)).unwrap();
        std::fs::write(&paths[1], word(if a == b { "x 5 go" } else { "" }, b)).unwrap();
        let verdict = Command::new("fstequivalent").args(&paths).output().unwrap();
        assert_eq!(
            verdict.status.code(),
            Some(if a == b { 0 } else { 2 }),
            "{a} {b}"
        );
    }
}

#[test]
fn it_keeps_the_mark_of_bytes_or_leaves_it_to_the_table() {
    if !is_installed() {
        return;
    }
    let g = &mut Gen::from_size_and_seed(8, 8);
    for automaton in (0..10).map(|_| byte_nfa(g)) {
        let whole = compiled(&automaton);
        let connected = pipe("fstconnect", &[], whole.clone());
        for (fst, table) in [(whole, None), (connected, saved_table(&automaton))] {
            let mut printed = pipe("fstprint", &[], fst);
            if printed.is_empty() {
                printed.extend(b"0 Infinity");
            }
            let back = try_read(Some(Att), table.as_ref(), &printed[..]).unwrap();
            assert!(back.alphabet().reads_bytes());
            assert_equivalent(back, automaton.clone());
        }
    }
}
