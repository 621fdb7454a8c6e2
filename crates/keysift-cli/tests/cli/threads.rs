//! Any number of threads, on files and on pipes, gives one thread's output.

use std::io::{Read, Write};
use std::process::{Output, Stdio};
use std::{fs, thread};

use fastrand::Rng;

use crate::check::{check, keysift, search};
use crate::texts::gzip;

const BLOCK: usize = 96 << 10;

/// Short lines, with one of several blocks among them.
fn text(seed: u64) -> Vec<u8> {
    let mut rng = Rng::with_seed(seed);
    let stretches: [&[u8]; 3] = [b"abcdeAB \n", b"abcdefgh ", b"abcdefghijklmnop \n"];
    let mut text = Vec::new();
    for alphabet in stretches {
        text.extend((0..5 * BLOCK).map(|_| alphabet[rng.usize(..alphabet.len())]));
    }
    text
}

/// Writes `input` to a pipe `times` over.
fn piped(args: &str, input: &[u8], times: usize) -> Output {
    let mut command = keysift("search");
    let command = command.args(args.split(' ')).stdin(Stdio::piped());
    let command = command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    thread::scope(|scope| {
        scope.spawn(move || (0..times).try_for_each(|_| stdin.write_all(input)));
        child.wait_with_output().unwrap()
    })
}

const MODES: [&str; 9] = [
    "-nb -2",
    "-vc",
    "-wc",
    "-ionb",
    "-n -m3000 -A2",
    "--json -w",
    "--tally --overlapping",
    "--count-matches",
    "--color=always",
];

#[test]
fn one_text() {
    let text = text(1);
    let packed = gzip(&text);
    for mode in MODES {
        let args = |threads| format!("-z -e abc -e bca -e ab {mode} -j{threads}");
        let alone = search(&args(1)).stdin(&text).run(&mut keysift("search"));
        assert!(alone.status.success());
        for threads in [2, 5] {
            let args = args(threads);
            let from_file = |bytes| search(&args).stdin(bytes).run(&mut keysift("search"));
            for output in [from_file(&text), from_file(&packed), piped(&args, &text, 1)] {
                assert!(output == alone, "{args}");
            }
        }
    }
}

#[test]
fn many_texts() {
    let folder = tempfile::tempdir().unwrap();
    let text = text(2);
    for number in 0..60 {
        let part = &text[number * 1000..][..number.pow(3)];
        let bytes = if number % 3 == 0 {
            gzip(part)
        } else {
            part.into()
        };
        fs::write(folder.path().join(number.to_string()), bytes).unwrap();
    }
    fs::write(folder.path().join("large"), text.repeat(12)).unwrap();
    for mode in MODES {
        let run = |threads| {
            let case = search(&format!("-rz -e abcd -e bcab {mode} -j{threads}"));
            case.arg(folder.path())
                .arg("gone")
                .run(&mut keysift("search"))
        };
        let alone = run(1);
        assert!(!alone.stdout.is_empty() && alone.status.code() == Some(2));
        assert!(run(4) == alone, "{mode}");
    }
}

/// The edges are those where threads start, and where one's share ends.
#[test]
fn a_keyword_is_found_across_the_edge_of_a_block() {
    let offsets = [4, 8]
        .into_iter()
        .flat_map(|edge| edge * BLOCK - 7..edge * BLOCK + 3);
    check(offsets.flat_map(|offset| {
        let cases = |filler: &str, word: &str| {
            let mut text = filler.repeat(13 * BLOCK / filler.len());
            text.replace_range(offset - 2..offset - 2 + word.len(), word);
            move |args| search(args).arg("-j2").arg("5678q").stdin(&text)
        };
        let found = format!("{offset}:5678q\n");
        let (in_lines, in_one_line) = (cases("xxxxxxxx\n", "  5678q "), cases(" ", "  5678q"));
        [
            in_lines("-ob").prints(&found),
            in_one_line("-wob").prints(&found),
            in_one_line("-wc").prints("1\n"),
            cases(" ", "é5678q")("-wq").exits(1),
            cases(" ", "  5678qé")("-wq").exits(1),
        ]
    }));
}

#[test]
fn a_file_may_shrink() {
    for threads in ["-j1", "-j3"] {
        let file = tempfile::NamedTempFile::new().unwrap();
        let text = "a cat on a line\n".repeat(2 << 20);
        fs::write(&file, &text).unwrap();
        let mut command = keysift("search");
        let command = command.args([threads, "cat"]).arg(file.path());
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        let (mut stdout, mut seen) = (child.stdout.take().unwrap(), vec![0; 1 << 20]);
        stdout.read_exact(&mut seen).unwrap();
        file.as_file().set_len(100).unwrap();
        stdout.read_to_end(&mut seen).unwrap();
        assert!(child.wait().unwrap().success());
        assert!(seen.len() < text.len() && text.as_bytes().starts_with(&seen));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_line_that_is_not_printed_is_not_held() {
    let input = " ".repeat(1 << 20) + "cat";
    for mode in [
        "-c",
        "--count-matches",
        "-wvq",
        "-xL",
        "--tally",
        "--json",
        "-o",
    ] {
        let output = piped(&format!("--stats -j8 {mode} cat"), input.as_bytes(), 80);
        let stats = String::from_utf8(output.stderr).unwrap();
        let peak = stats.split_once("peak memory: ").unwrap().1.trim();
        assert!(peak.parse::<u64>().unwrap() < 40 << 20, "{mode}: {stats}");
    }
}
