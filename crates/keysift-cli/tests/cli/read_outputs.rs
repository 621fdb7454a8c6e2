//! The files that `keysift reads` writes: both halves, the summary, and all of them or none.

use std::io::Read;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::folder::{Folder, gunzip};
use crate::reads::fastq;

/// A folder with the files `1` and `2` of two pairs, of which the first holds `GATTACA`.
fn pairs() -> (Folder, [String; 4]) {
    let records = [
        ("a/1", "CCC"),
        ("a/2", "GATTACA"),
        ("b/1", "CCCC"),
        ("b/2", "CC"),
    ];
    let ([a1, a2, b1, b2], folder) = (
        records.map(|(name, bases)| fastq(name, bases)),
        Folder::new(),
    );
    folder
        .write("1", format!("{a1}{b1}"))
        .write("2", format!("{a2}{b2}"));
    (folder, [a1, a2, b1, b2])
}

#[test]
fn the_rest_holds_what_was_not_selected() {
    let (folder, [a1, a2, b1, b2]) = pairs();
    folder.prints(
        "reads -e GATTACA 1 2 -o o1 -O o2 --rest r1 --rest2 r2.gz",
        "",
    );
    let written = ["o1", "o2", "r1"].map(|it| folder.read(it));
    assert_eq!(written, [&a1, &a2, &b1].map(|it| it.as_bytes()));
    assert_eq!(gunzip(&folder.read("r2.gz")), b2.as_bytes());
    (folder.prints(
        "reads -v -e GATTACA 1 2 -o o1 --rest -",
        format!("{a1}{a2}"),
    ))
    .prints("reads -c -e GATTACA 2 --rest r1", "1\n");
    assert_eq!(folder.read("r1"), b2.as_bytes());
}

#[test]
fn the_summary_has_reads_and_bases_in_and_out() {
    let (folder, _) = pairs();
    let summary = |operands| {
        folder.prints(&format!("reads -e GATTACA {operands} -o o --summary s"), "");
        serde_json::from_slice::<Value>(&folder.read("s")).unwrap()
    };
    let paired = json!({
        "reads_in": 4, "reads_out": 2, "bases_in": 16, "bases_out": 10, "pairs_in": 2, "pairs_out": 1
    });
    let single = json!({
        "reads_in": 2, "reads_out": 1, "bases_in": 9, "bases_out": 2, "pairs_in": null, "pairs_out": null
    });
    assert_eq!([summary("1 2"), summary("-v 2")], [paired, single]);
}

#[cfg(unix)]
#[test]
fn a_summary_on_standard_error_is_not_overwritten_by_the_messages() {
    let (folder, _) = pairs();
    let log = std::fs::File::create(folder.path("log")).unwrap();
    let mut command = folder.command("reads -e GATTACA 2 -o o --summary /dev/stderr");
    assert!(command.stderr(log).status().unwrap().success());
    let log = String::from_utf8(folder.read("log")).unwrap();
    assert!(log.starts_with("{\n  \"reads_in\": 2,"), "{log}");
    assert!(
        log.ends_with("}\nrecords read: 2\nrecords written: 1\n"),
        "{log}"
    );
}

#[test]
fn no_two_files_may_be_the_same() {
    let (folder, _) = pairs();
    let flags = ["-o", "-O", "--rest", "--rest2", "--report", "--summary"];
    let all = String::from_iter(flags.map(|it| format!(" {it} file{it}")));
    for (at, flag) in flags.iter().enumerate() {
        let run = |name: &str| {
            format!("reads -e AC 1 2{all} ")
                .replace(&format!(" file{flag} "), &format!(" {name} "))
                .trim_end()
                .to_owned()
        };
        folder.fails(&run("./2"), "2: the output would overwrite the input");
        for other in &flags[..at] {
            folder.fails(
                &run(&format!("./file{other}")),
                &format!("{other} and {flag} go to the same place"),
            );
        }
    }
    (folder.fails("reads -e AC 1 --report -", "the same place"))
        .fails("reads -e AC 1 ./1", "./1: this is the same file as 1");
    assert_eq!(folder.names(), ["1", "2"]);
    (folder.write("fasta", ">a/2\nAC\n>b/2\nAC\n"))
        .fails(
            "reads -e AC 1 fasta",
            "one file is FASTA and the other FASTQ",
        )
        .fails(
            "reads -e AC 1 fasta -o a -O b --rest c",
            "one file is FASTA",
        );
}

#[cfg(unix)]
#[test]
fn links_and_pipes_do_not_hide_that_two_outputs_are_one() {
    let (folder, _) = pairs();
    std::os::unix::fs::symlink("new", folder.path("link")).unwrap();
    (folder.fails("reads -e AC 1 -o new --rest link", "the same place"))
        .fails("reads -e AC 1 --rest /dev/fd/1", "the same place")
        .prints("reads -e AC 1 -o /dev/null --rest /dev/null", "");
}

#[cfg(unix)]
#[test]
fn if_the_last_file_cannot_take_its_name_the_others_stay_as_they_were() {
    let (folder, _) = pairs();
    (folder.write("old", "kept")).fails(
        "reads -e GATTACA 1 2 -o old -O new --summary nowhere/",
        "nowhere/: ",
    );
    assert_eq!(folder.names(), ["1", "2", "old"]);
    assert_eq!(folder.read("old"), b"kept");
}

#[test]
fn a_reader_that_leaves_early_is_an_error_if_files_were_to_be_written() {
    let folder = Folder::new();
    folder.write("r", fastq("r", "GATTACA").repeat(100_000));
    for (flags, code) in [("", 0), (" --rest rest", 2)] {
        let mut command = folder.command(&format!("reads -e GATTACA r{flags}"));
        let mut child = (command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn()).unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(code));
    }
    assert_eq!(folder.names(), ["r"]);
}
