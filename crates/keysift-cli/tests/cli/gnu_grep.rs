//! Holds output and exit codes to those of GNU `grep -F`, on seeded random input.

use std::process::Command;

use fastrand::Rng;

use crate::check::{Case, check, search};

/// The case, expecting whatever grep does with it.
fn as_grep(case: Case) -> Case {
    let output = case.run(Command::new("grep").arg("-F").env("LC_ALL", "C"));
    let case = case.prints(output.stdout);
    let case = if output.stderr.is_empty() {
        case
    } else {
        case.fails("keysift: ")
    };
    case.exits(output.status.code().unwrap())
}

fn string(rng: &mut Rng, alphabet: &[u8], len: std::ops::Range<usize>) -> String {
    (0..rng.usize(len))
        .map(|_| char::from(alphabet[rng.usize(..alphabet.len())]))
        .collect()
}

fn with_flags(rng: &mut Rng, case: Case) -> Case {
    let flags = ["-i", "-i", "-o", "-o", "-n", "-n", "-b", "-b", "-c", "-q"];
    (0..rng.usize(..5)).fold(case, |case, _| case.arg(rng.choice(flags).unwrap()))
}

fn small_case(rng: &mut Rng) -> Case {
    let text = |rng: &mut Rng| string(rng, b"aaabbAB -\xe9\r\n\n", 0..120);
    let mut case = with_flags(rng, search(""))
        .file("one", text(rng))
        .file("two", text(rng))
        .stdin(text(rng));
    for _ in 0..rng.usize(..4) {
        let operands = ["one", "one", "two", "two", "-", "-", "gone", "."];
        case = case.arg(rng.choice(operands).unwrap());
    }
    let typed = rng.usize(..3);
    for _ in 0..typed {
        case = case.arg("-e").arg(string(rng, b"aaabbbAB -\xe9\n", 0..7));
    }
    if typed == 0 || rng.bool() {
        let keywords = (0..rng.usize(..8)).map(|_| string(rng, b"aabbAB-\xe9", 1..6) + "\n");
        case = case.arg("-fk").file("k", keywords.collect::<String>());
    }
    as_grep(case)
}

/// Several reads long, with stretches of dense matches between stretches of few.
fn large_case(rng: &mut Rng) -> Case {
    let alphabets: [&[u8]; 3] = [b"aaaabbbbAB\n", b"abcdefghijklmnopqrstuvwxyz\n", b"aabb"];
    let text: String = (0..4)
        .map(|_| {
            let alphabet = rng.choice(alphabets).unwrap();
            string(rng, alphabet, 50_000..250_000)
        })
        .collect();
    let keywords: String = (0..20).map(|_| string(rng, b"ab", 2..7) + "\n").collect();
    as_grep(with_flags(
        rng,
        search("-f k").file("k", keywords).stdin(text),
    ))
}

#[test]
fn small_texts() {
    let mut rng = Rng::with_seed(1);
    check((0..400).map(|_| small_case(&mut rng)));
}

#[test]
fn large_texts() {
    let mut rng = Rng::with_seed(2);
    check((0..16).map(|_| large_case(&mut rng)));
}
