//! Which crate may depend on which. Every kind of dependency counts: for tests and build scripts,
//! optional, renamed or for one platform.

use std::process::Command;

use serde_json::{Value, json};

/// They may use anything, and nothing published may use them.
const TOOLS: &[&str] = &["xtask", "keysift-benches"];
const SEARCH_ENGINES: &[&str] = &["qgram-filter", "apepl-fa", "pepl", "sublinear-taxonomy"];
/// Reached by the command line without going through `keysift`.
const TOOLKITS: &[&str] = &[
    "nfa-fca",
    "fdfa-dha",
    "fdfa-lha",
    "vimage-2d",
    "pepl",
    "apepl-fa",
];
/// Each may use those after it.
const JOBS: &[&str] = &["keysift-grep", "keysift-lists", "keysift-seq"];
/// They use no other crate of the workspace.
const SUPPORT: &[&str] = &["keysift-io", "keysift-table", "hasse-diagram"];
/// To compare with, never to search with.
const PEERS: &[&str] = &["aho-corasick", "daachorse", "hyperscan", "hyperscan-sys"];

fn may_use(user: &str, used: &str) -> bool {
    let job = |name| JOBS.iter().position(|&it| it == name);
    let is_shared = used == "keysift" || SUPPORT.contains(&used);
    match user {
        // A crate names itself to turn on a feature for its own tests.
        _ if user == used || TOOLS.contains(&user) => true,
        _ if SUPPORT.contains(&user) => false,
        _ if used == "fca-core" => true,
        "fca-core" => SUPPORT.contains(&used),
        "keysift" => SEARCH_ENGINES.contains(&used) || SUPPORT.contains(&used),
        "keysift-py" => is_shared || JOBS.contains(&used),
        "keysift-cli" => is_shared || JOBS.contains(&used) || TOOLKITS.contains(&used),
        _ if JOBS.contains(&user) => is_shared || job(used) > job(user),
        // Any other crate, today's or a new one, is an algorithm crate.
        _ => false,
    }
}

/// The forbidden edges in the output of `cargo metadata --no-deps`.
fn violations(metadata: &Value) -> Vec<String> {
    let packages = metadata["packages"].as_array().unwrap();
    let mut found = Vec::new();
    for package in packages {
        let user = package["name"].as_str().unwrap();
        for dependency in package["dependencies"].as_array().unwrap() {
            let used = dependency["name"].as_str().unwrap();
            let for_tests = dependency["kind"] == "dev";
            let allowed = if packages.iter().any(|member| member["name"] == used) {
                // Tests that compare crates may live in `keysift`.
                may_use(user, used) || (for_tests && user == "keysift" && !TOOLS.contains(&used))
            } else {
                !PEERS.contains(&used) || for_tests || TOOLS.contains(&user)
            };
            if !allowed {
                found.push(format!("{user} -> {used}"));
            }
        }
    }
    found
}

fn workspace() -> Value {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--no-deps", "--format-version=1"])
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn the_workspace_keeps_the_rule() {
    assert_eq!(violations(&workspace()), [""; 0]);
}

#[test]
fn one_wrong_edge_in_the_workspace_is_found() {
    let (normal, dev, build) = (None, Some("dev"), Some("build"));
    for (user, used, kind, allowed) in [
        ("pepl", "fca-core", normal, true),
        ("keysift", "apepl-fa", normal, true),
        ("keysift", "nfa-fca", dev, true),
        ("keysift-cli", "vimage-2d", normal, true),
        ("xtask", "fdfa-lha", normal, true),
        ("qgram-filter", "aho-corasick", dev, true),
        ("fca-core", "keysift-table", normal, true),
        ("keysift-lists", "keysift-seq", normal, true),
        ("keysift-seq", "keysift-lists", normal, false),
        ("keysift", "keysift-lists", normal, false),
        ("keysift-table", "keysift-io", normal, false),
        ("keysift-io", "fca-core", normal, false),
        ("fca-core", "hasse-diagram", normal, true),
        ("hasse-diagram", "fca-core", dev, false),
        ("pepl", "keysift-io", normal, false),
        ("apepl-fa", "pepl", normal, false),
        ("fdfa-lha", "fdfa-dha", dev, false),
        ("nfa-fca", "keysift", build, false),
        ("a-new-crate", "qgram-filter", normal, false),
        ("fca-core", "pepl", dev, false),
        ("keysift", "nfa-fca", normal, false),
        ("keysift", "xtask", dev, false),
        ("keysift-cli", "qgram-filter", normal, false),
        ("keysift", "aho-corasick", normal, false),
    ] {
        let mut metadata = workspace();
        let packages = metadata["packages"].as_array_mut().unwrap();
        packages.push(json!({ "name": user, "dependencies": [{ "name": used, "kind": kind }] }));
        if !PEERS.contains(&used) {
            packages.push(json!({ "name": used, "dependencies": [] }));
        }
        let edge = format!("{user} -> {used}");
        assert_eq!(violations(&metadata).contains(&edge), !allowed, "{edge}");
    }
}
