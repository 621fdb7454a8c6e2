//! Pipes, and output that cannot be written.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Stdio};

use crate::check::{keysift, search};

fn spawn(args: &[&str]) -> Child {
    let mut command = keysift("search");
    let command = command.args(args).stdin(Stdio::piped());
    let command = command.stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

#[test]
fn matches_show_before_the_input_ends() {
    let mut child = spawn(&["-n", "cat"]);
    let mut stdin = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    for (sent, shown) in [("dog\ncat\nc", "2:cat"), ("ats\n", "3:cats")] {
        stdin.write_all(sent.as_bytes()).unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), shown);
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_writer_that_falls_silent_holds_nothing_up() {
    // The near misses make the search slow enough for threads.
    let mut child = spawn(&["-j4", "-wnm2", "cat\nd\no\ng"]);
    let mut stdin = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let burst = "dog\n".repeat(999_999) + "cat\n";
    for shown in ["1000000:cat", "2000000:cat"] {
        stdin.write_all(burst.as_bytes()).unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), shown);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn endless_input_is_left_once_the_result_is_known() {
    let cases: [(&[&str], _); 2] = [(&["-q", "cat"], 0), (&["-f-", "--max-keywords=9"], 2)];
    for (args, code) in cases {
        let mut child = spawn(args);
        let mut stdin = child.stdin.take().unwrap();
        let refused = (0..10_000_000).any(|_| stdin.write_all(b"cat\n").is_err());
        drop(stdin);
        assert_eq!(child.wait().unwrap().code(), Some(code));
        assert!(refused, "{args:?} read it all");
    }
}

#[test]
fn a_closed_pipe_ends_the_search_quietly() {
    let mut child = spawn(&["cat"]);
    drop(child.stdout.take());
    let mut stdin = child.stdin.take().unwrap();
    let refused = (0..10_000_000).any(|_| stdin.write_all(b"cat\n").is_err());
    drop(stdin);
    let output = child.wait_with_output().unwrap();
    assert!(refused);
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for (subcommand, args) in [("search", "cat"), ("search", "-c cat"), ("engines", "")] {
        let full = std::fs::File::options().write(true).open("/dev/full");
        let output = (search(args).stdin("cat\n")).run(keysift(subcommand).stdout(full.unwrap()));
        assert_eq!(output.status.code(), Some(2));
        assert!(output.stderr.starts_with(b"keysift: write error: No space"));
    }
}

#[cfg(unix)]
#[test]
fn the_output_file_is_not_searched() {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(b"cat\n").unwrap();
    let case = search("cat").arg(file.path());
    let output = case.run(keysift("search").stdout(file.as_file().try_clone().unwrap()));
    assert_eq!(output.status.code(), Some(2));
    assert!(
        output
            .stderr
            .ends_with(b": input file is also the output\n")
    );
    assert_eq!(std::fs::read(file.path()).unwrap(), b"cat\n");
}
