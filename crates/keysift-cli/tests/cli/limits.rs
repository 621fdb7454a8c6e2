//! What a search holds in memory counts against a limit.

use std::io::Write;
use std::process::Stdio;

use crate::folder::Folder;

#[test]
fn an_endless_text_that_must_be_held_is_refused_by_name() {
    for (flags, piece, what) in [
        ("-B 1000000000", "no\n", "the lines kept for -B or -C"),
        ("-C 1000000000 -j1", "\n", "the lines kept for -B or -C"),
        ("-n", "no", "a line"),
        ("--excerpt 9", "no", "a line"),
        (
            "--ignore-spacing -e a\tb",
            "no",
            "the lines that matches join,",
        ),
    ] {
        let folder = Folder::new();
        let mut command = folder.command(&format!("search {flags} --max-buffer 1M -e cat"));
        let command = command.stdin(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let (mut stdin, burst) = (child.stdin.take().unwrap(), piece.repeat(1 << 16));
        let is_refused = (0..1000).any(|_| stdin.write_all(burst.as_bytes()).is_err());
        drop(stdin);
        let output = child.wait_with_output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        let message = format!("{what} would pass the limit of 1048576 bytes; raise --max-buffer");
        assert!(is_refused && said.contains(&message), "{flags}: {said}");
        assert_eq!(output.status.code(), Some(2));
    }
}

#[test]
fn context_within_the_limit_is_whole_across_blocks() {
    let line = |number: usize| format!("line {number:06}\n");
    let text = String::from_iter((1..=100_000).map(line)) + "cat\n";
    let folder = Folder::new();
    folder.write("text", text);
    for before in [1, 8191, 8192, 30_000] {
        let context = (100_001 - before..=100_000)
            .map(|number| format!("{number}-{}-{}", 12 * (number - 1), line(number)));
        folder.prints(
            &format!("search -nb -B {before} --max-buffer 400K cat text"),
            String::from_iter(context) + "100001:1200000:cat\n",
        );
    }
    folder.fails("search -B 50000 --max-buffer 400K cat text", "--max-buffer");
}

#[test]
fn tags_and_replacements_count_and_a_report_without_tags_keeps_none() {
    let rows = (0..3000).map(|row| format!("k{row},{row:01000}\n"));
    let rows = String::from_iter(rows);
    (Folder::new().write("table", format!("a,b\n{rows}")))
        .write("map", format!("old,new\n{rows}"))
        .write("text", "k7\n")
        .prints("search -c --column a -f table --max-memory 2M text", "1\n")
        .fails(
            "search --json --column a -f table --max-memory 2M text",
            "--max-memory",
        )
        .fails("replace --map map --max-memory 2M text", "--max-memory");
}

#[test]
fn a_file_of_globs_is_read_as_it_was_saved_up_to_its_limit() {
    let folder = Folder::new();
    (folder.write("a", "cat\n").write("b", "cat\n")).write("c", "cat\n");
    for saved in crate::folder::ways_to_save("a\nb\n") {
        (folder.write("globs", saved)).prints("search -l --exclude-from globs cat a b c", "c\n");
    }
    (folder.write("globs", "a\n".repeat(3 << 20)))
        .fails("search --exclude-from globs cat a", "the limit of 4 MiB");
}
