//! What a user of one crate compiles, with its default features and without them.

use std::collections::BTreeSet;
use std::process::Command;

/// The crates and features that a search with the default engine does without.
const EXTRAS: [&str; 9] = [
    "apepl-fa/lattice",
    "fca-core/automaton",
    "fca-core/concept",
    "fixedbitset",
    "hashbrown",
    "keysift/engines",
    "pepl",
    "qgram-filter/published",
    "sublinear-taxonomy",
];

/// Each crate in the build as `name`, and each of its features as `name/feature`.
fn compiled(package: &str, flags: &[&str]) -> BTreeSet<String> {
    let output = Command::new(env!("CARGO"))
        .args([
            "tree",
            "--edges=normal",
            "--prefix=none",
            "--format={p}|{f}|",
        ])
        .args(["--package", package])
        .args(flags)
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    let mut found = BTreeSet::new();
    for line in str::from_utf8(&output.stdout).unwrap().lines() {
        let name = line.split(' ').next().unwrap();
        let features = line.rsplit('|').nth(1).unwrap().split_terminator(',');
        found.extend(features.map(|feature| format!("{name}/{feature}")));
        found.insert(name.into());
    }
    found
}

fn extras(package: &str, flags: &[&str]) -> Vec<&'static str> {
    let compiled = compiled(package, flags);
    Vec::from_iter(EXTRAS.into_iter().filter(|&it| compiled.contains(it)))
}

#[test]
fn without_default_features_there_is_no_lattice_and_no_other_engine() {
    for package in ["keysift", "qgram-filter", "apepl-fa", "fca-core"] {
        assert_eq!(
            extras(package, &["--no-default-features"]),
            [""; 0],
            "{package}"
        );
    }
}

#[test]
fn qgram_filter_never_needs_a_lattice() {
    assert_eq!(extras("qgram-filter", &[]), ["qgram-filter/published"]);
}

/// This also shows that the names above are spelt as Cargo spells them.
#[test]
fn the_command_has_everything() {
    assert_eq!(extras("keysift-cli", &[]), EXTRAS);
}

#[test]
fn a_lattice_matcher_has_no_automata() {
    for package in ["apepl-fa", "pepl", "vimage-2d"] {
        let compiled = compiled(package, &[]);
        assert!(compiled.contains("fca-core/concept"), "{package}");
        assert!(!compiled.contains("fca-core/automaton"), "{package}");
    }
}

#[test]
fn the_v_image_method_can_be_had_without_the_code_for_files() {
    let [whole, alone] = [&[][..], &["--no-default-features"]].map(|it| compiled("vimage-2d", it));
    for part in ["vimage-2d/chips", "flate2", "itoa"] {
        assert!(whole.contains(part) && !alone.contains(part), "{part}");
    }
}

#[test]
fn the_papers_experiments_compile_no_peer() {
    let [plain, with_peers] = [&[][..], &["--features=peers"]].map(|it| compiled("xtask", it));
    for peer in ["aho-corasick", "daachorse", "fcars"] {
        assert!(!plain.contains(peer) && with_peers.contains(peer), "{peer}");
    }
}
