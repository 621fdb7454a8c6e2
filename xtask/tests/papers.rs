//! The papers' experiments, from the command line to the files.

use std::fs;
use std::process::Command;

#[test]
fn fdfa_gives_the_same_figures_for_the_sets_that_gen_keywords_writes() {
    let folder = tempfile::tempdir().unwrap();
    for line in [
        "gen-keywords --max-keywords=15 --samples=3 --out=sets",
        "bench fdfa sets --out=read",
        "bench fdfa --quick --out=generated",
    ] {
        let mut xtask = Command::new(env!("CARGO_BIN_EXE_xtask"));
        let output = xtask
            .args(line.split(' '))
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(output.status.success(), "{output:?}");
    }
    for figure in ["2", "3a", "3b"] {
        let [read, generated] = ["read", "generated"].map(|out| {
            fs::read_to_string(
                folder
                    .path()
                    .join(format!("{out}/fdfa-figure-{figure}.csv")),
            )
            .unwrap()
        });
        assert_eq!(read, generated);
    }
}
