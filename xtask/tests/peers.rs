//! `cargo xtask bench peers`, from the command line to the files.

use std::fs;
use std::process::{Command, Output};

use tempfile::TempDir;

/// Runs the experiment on one workload, saved as a Windows editor would.
fn peers(row: &str, arguments: &[&str]) -> (Output, TempDir) {
    bench("peers", "", row, arguments)
}

/// The same for any experiment, with the sixth column.
fn real(experiment: &str, row: &str) -> (Output, TempDir) {
    bench(experiment, "\twhere", row, &[])
}

fn bench(
    experiment: &str,
    more_headings: &str,
    row: &str,
    arguments: &[&str],
) -> (Output, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let list = format!("\u{feff}name\tkind\tkeywords\thaystack\tcase{more_headings}\r\n{row}\r\n");
    for (file, text) in [
        ("workloads.tsv", list.as_str()),
        ("keywords", "\u{feff}he\r\nshe\r\n\r\nhers\r\n"),
        ("text", "ushers, USHERS"),
        ("prose", "She ushers; he_ hersé hers"),
    ] {
        fs::write(folder.path().join(file), text).unwrap();
    }
    let output = Command::new(env!("CARGO_BIN_EXE_xtask"))
        .args(["bench", experiment, "--quick", "--workloads=.", "--out=out"])
        .args(arguments)
        .current_dir(&folder)
        .output()
        .unwrap();
    (output, folder)
}

const USHERS: &str = "ushers\tsmall\tkeywords\ttext\tignore-case";

#[test]
fn writes_tables_and_plots_and_says_who_was_left_out() {
    let (output, folder) = peers(USHERS, &[]);
    assert!(output.status.success(), "{output:?}");
    let printed = String::from_utf8(output.stdout).unwrap();
    assert!(printed.contains("teddy is left out because it cannot ignore case: ushers"));
    let saved = |file| fs::read_to_string(folder.path().join("out").join(file)).unwrap();
    assert!(saved("peers-scan.csv").contains("\nushers,small,3,6,"));
    assert!(saved("peers-ratios-keysift.csv").contains("\nushers,"));
    assert!(saved("peers-memory.svg").contains("daachorse"));
}

#[test]
fn engines_and_peers_choose_the_columns() {
    let (_, folder) = peers(USHERS, &["--peers=none", "--engines=auto,sog"]);
    let table = fs::read_to_string(folder.path().join("out/peers-build.csv")).unwrap();
    assert!(table.starts_with("workload,kind,keywords,matches,keysift,sog\n"));
}

#[test]
fn bad_input_is_named() {
    for (row, arguments, message) in [
        (USHERS, &["--only=usher"][..], "no workload \"usher\""),
        ("a\thuge\tkeywords\ttext\texact", &[], ": \"huge\" is not"),
        ("a\tsmall\tkeywords\tlost\texact", &[], "lost"),
        ("a\tsmall", &[], "workloads.tsv"),
    ] {
        let (output, _) = peers(row, arguments);
        assert_eq!(output.status.code(), Some(2));
        let printed = String::from_utf8(output.stderr).unwrap();
        assert!(printed.contains(message), "{printed}");
    }
}

const WORDS: &str = "pronouns\ttagging\tkeywords\tprose\tignore-case\twords";

#[test]
fn whole_words_are_checked_by_unicodes_rule_and_judged_as_real() {
    let (output, folder) = real("peers", WORDS);
    assert!(output.status.success(), "{output:?}");
    let printed = String::from_utf8(output.stdout).unwrap();
    assert!(printed.contains("takes 1 more"), "{printed}");
    let saved = |file| fs::read_to_string(folder.path().join("out").join(file)).unwrap();
    assert!(saved("peers-scan.csv").contains("\npronouns,tagging,3,2,"));
    let ratios = saved("peers-ratios-keysift.csv");
    assert!([",6 ", ",5 ", ",1 "].iter().all(|it| ratios.contains(it)));
}

#[test]
fn an_experiment_without_whole_words_says_what_it_leaves_out() {
    let printed = String::from_utf8(real("taxonomy", WORDS).0.stdout).unwrap();
    assert!(printed.contains("whole words: pronouns"), "{printed}");
}

#[test]
fn a_bad_sixth_column_is_named_with_its_line() {
    for (row, message) in [
        (USHERS.into(), "tsv:2: expected 6 fields, found 5"),
        (
            format!("{WORDS}\n\n{USHERS}\tlines"),
            "tsv:4: \"lines\" is not anywhere or words",
        ),
    ] {
        let printed = String::from_utf8(real("peers", &row).0.stderr).unwrap();
        assert!(printed.contains(message), "{printed}");
    }
}

#[test]
fn an_engine_that_refuses_a_list_is_a_cell_that_says_so() {
    let (output, folder) = peers(USHERS, &["--peers=ac-nfa", "--engines=auto,boyer-moore"]);
    assert!(output.status.success(), "{output:?}");
    for file in ["peers-scan.csv", "peers-ratios-boyer-moore.csv"] {
        let table = fs::read_to_string(folder.path().join("out").join(file)).unwrap();
        assert!(table.contains(",refused"), "{table}");
    }
}
