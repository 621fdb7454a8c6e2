//! No page's Rust code escapes being run.

use std::fs;
use std::path::Path;

#[test]
fn every_page_with_rust_code_is_a_doctest() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let names = |folder: &str| {
        let entries = fs::read_dir(root.join(folder)).unwrap();
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap())
    };
    let docs = ["docs/guide", "docs/reference", "docs/notes"]
        .into_iter()
        .flat_map(|part| names(part).map(move |name| format!("{part}/{name}")))
        .filter(|name| name.ends_with(".md"));
    let readmes = names("crates").map(|name| format!("crates/{name}/README.md"));
    for page in docs.chain(readmes).chain(["README.md".into()]) {
        let has_code = fs::read_to_string(root.join(&page))
            .unwrap()
            .contains("```rust");
        let is_run = include_str!("../src/manual.rs").contains(&format!("\"../../{page}\""));
        assert_eq!(is_run, has_code, "{page} and xtask/src/manual.rs");
    }
}
