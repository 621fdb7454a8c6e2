//! The search core's imports go one way: selection, then view, then strategy, then what they share.

use std::fs;
use std::path::Path;

/// From the top down. Each may name those after it, and no item by the crate's root.
const LAYERS: [&str; 7] = [
    "selection",
    "view",
    "strategy",
    "boundary",
    "address",
    "char_class",
    "utf8",
];

/// The paths out of a layer that a file's code has, without its comments and its tests.
fn violations(layer: &str, depth: usize, source: &str) -> Vec<String> {
    let code = source.split("#[cfg(test)]\nmod tests").next().unwrap();
    let own = LAYERS.iter().position(|&it| it == layer).unwrap();
    let is_allowed = |path: &str| {
        let first = path
            .split(|it: char| !it.is_alphanumeric() && it != '_')
            .next()
            .unwrap();
        // The view and the strategy lie side by side, and neither knows the other.
        let is_sideways = (layer, first) == ("view", "strategy");
        (LAYERS[own..].contains(&first) || first == "error") && !is_sideways
    };
    let escapes = |line: &&str| {
        line.contains(&"super::".repeat(depth + 1))
            || !line.split("crate::").skip(1).all(is_allowed)
    };
    let lines = code
        .lines()
        .map(str::trim)
        .filter(|line| !line.starts_with("//"));
    lines.filter(escapes).map(String::from).collect()
}

/// Checks the files under a path, and counts them. `depth` is that of their modules within the layer.
fn check(layer: &str, path: &Path, depth: usize) -> usize {
    if path.is_dir() {
        let entries = fs::read_dir(path)
            .unwrap()
            .map(|entry| entry.unwrap().path());
        let own = |path: &Path| depth + usize::from(!path.ends_with("mod.rs"));
        return entries.map(|path| check(layer, &path, own(&path))).sum();
    }
    let source = fs::read_to_string(path).unwrap().replace('\r', "");
    assert_eq!(
        violations(layer, depth, &source),
        [""; 0],
        "{}",
        path.display()
    );
    1
}

#[test]
fn no_layer_imports_one_above_it() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates/keysift/src");
    for layer in LAYERS {
        let folder = source.join(layer);
        let path = if folder.is_dir() {
            folder
        } else {
            folder.with_extension("rs")
        };
        assert!(check(layer, &path, 0) > 0);
    }
}

#[test]
fn a_wrong_import_is_found() {
    for (layer, line, is_allowed) in [
        ("selection", "use crate::strategy::Order;", true),
        ("strategy", "use super::Input;", true),
        ("view", "use crate::char_class::CharClass;", true),
        ("strategy", "/// See [`crate::Searcher`].", true),
        ("strategy", "use crate::view::TextView;", false),
        ("strategy", "use super::super::view::TextView;", false),
        ("view", "use crate::strategy::Input;", false),
        (
            "view",
            "let kind = crate::selection::MatchKind::default();",
            false,
        ),
        ("selection", "use crate::{Match, Searcher};", false),
        ("boundary", "use crate::Searcher;", false),
    ] {
        assert_eq!(violations(layer, 1, line).is_empty(), is_allowed, "{line}");
    }
}
