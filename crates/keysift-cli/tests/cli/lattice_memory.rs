//! A lattice within the limits, for which the system has no memory, is refused for that reason.

use std::process::Command;

use crate::folder::Folder;

/// Runs the command in 250 MB of address space.
#[track_caller]
fn lacks_memory(folder: &Folder, line: &str, message: &str) {
    let script = format!("ulimit -v 250000; exec \"$0\" {line}");
    let output = Command::new("sh")
        .args(["-c", &script, env!("CARGO_BIN_EXE_keysift")])
        .current_dir(folder.path(""))
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.code() == Some(2) && errors.contains(message),
        "{errors}"
    );
}

#[test]
fn the_lattice_of_an_nfa() {
    let arc = |state| format!("{state} {} 1\n{state} 0 1\n", state + 1);
    lacks_memory(
        Folder::new().write("n.att", String::from_iter((0..27).map(arc)) + "27\n"),
        "determinize n.att --method lattice --max-objects 2000000000",
        "out of memory for the NFA's lattice; use --method subsets",
    );
}

#[test]
fn the_context_of_keywords() {
    lacks_memory(
        Folder::new().write("k.txt", "a".repeat(17_000)),
        "lattice -f k.txt --kind prefix",
        "out of memory for the keywords' lattice",
    );
}

#[test]
fn the_lattice_of_a_context() {
    let lacking = |row| {
        let items = (1..=23).filter(|&item| item != row);
        Vec::from_iter(items.map(|item| item.to_string())).join(" ") + "\n"
    };
    lacks_memory(
        Folder::new().write("c.dat", String::from_iter((1..=23).map(lacking))),
        "lattice c.dat",
        "out of memory for the lattice",
    );
}
