//! `keysift engines` and `--engine`.

use crate::check::{check, keysift, search};

#[test]
fn every_listed_engine_can_be_forced() {
    let output = keysift("engines").output().unwrap();
    assert!(output.status.success());
    let table = String::from_utf8(output.stdout).unwrap();
    assert_eq!(table.lines().count(), keysift::Engine::available().count());
    check(table.lines().map(|line| {
        search("-iob --overlapping -e he -e she -e hers --engine")
            .arg(line.split(' ').next().unwrap())
            .stdin("uSHErs")
            .prints("1:SHE\n2:HE\n2:HErs\n")
    }));
}

#[test]
fn a_lattice_past_the_limit_is_refused_with_advice() {
    let line = |at| "a".repeat(at) + "b" + &"a".repeat(20 - at) + "\n";
    check([search("--engine pmatch -f list")
        .file("list", String::from_iter((0..21).map(line)))
        .fails("more than 1000000 concepts; use fewer keywords, or the default engine")]);
}
