//! Runs the commands in the README and the manual, and the ones that describe the command line.
//!
//! In a `console` block a line after `$ ` is a command, and the lines up to the next are all that it
//! prints. A page's commands share one folder, in which `fixtures` is the repository's.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::folder::Folder;

/// How the README runs the binary without installing it.
const FROM_SOURCE: &str = "cargo run --release -p keysift-cli --";

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The code blocks of a page in one language.
fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    let fenced = page.split("\n```").skip(1).step_by(2);
    fenced.filter_map(move |block| {
        block
            .strip_prefix(language)
            .filter(|it| it.starts_with('\n'))
    })
}

fn pages() -> Vec<(PathBuf, String)> {
    let docs = ["docs", "docs/guide", "docs/reference", "docs/notes"]
        .into_iter()
        .flat_map(|part| fs::read_dir(root().join(part)).unwrap())
        .map(|entry| entry.unwrap().path());
    let paths = docs.chain(["README.md", "crates/keysift-cli/README.md"].map(|it| root().join(it)));
    let pages = paths.filter(|path| path.extension().is_some_and(|it| it == "md"));
    pages
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
        .collect()
}

#[test]
fn commands_print_what_the_pages_say() {
    let binaries = Path::new(env!("CARGO_BIN_EXE_keysift")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), env::var("PATH").unwrap());
    let mut commands = 0;
    for (name, page) in pages() {
        let folder = Folder::new();
        std::os::unix::fs::symlink(root().join("fixtures"), folder.path("fixtures")).unwrap();
        for step in blocks(&page, "console").flat_map(|block| block.split("\n$ ").skip(1)) {
            let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
            let script = format!("exec 2>&1; {}", command.replace(FROM_SOURCE, "keysift"));
            let mut shell = Command::new("sh");
            shell
                .args(["-c", &script])
                .env("PATH", &path)
                .current_dir(folder.path(""));
            let output = shell.output().unwrap();
            let printed = String::from_utf8_lossy(&output.stdout);
            assert_eq!(
                printed.trim_end(),
                expected,
                "{}: {command}",
                name.display()
            );
            assert!(matches!(output.status.code(), Some(0 | 1)), "{command}");
            commands += 1;
        }
    }
    assert!(commands >= 20, "only {commands} commands were found");
}

#[test]
fn no_page_shows_a_command_that_is_not_run() {
    for (name, page) in pages() {
        for line in blocks(&page, "sh").flat_map(str::lines) {
            let is_ours = line.starts_with("keysift ") || line.starts_with(FROM_SOURCE);
            assert!(
                !is_ours,
                "{}: put `{line}` in a console block",
                name.display()
            );
        }
    }
}

#[test]
fn links_lead_to_files_and_headings() {
    let anchor = |heading: &str| {
        let kept = heading.trim_start_matches('#').trim().chars();
        let kept = kept.filter(|&c| c.is_alphanumeric() || " -_".contains(c));
        String::from_iter(kept).to_lowercase().replace(' ', "-")
    };
    for (name, page) in pages() {
        let links = page
            .split("](")
            .skip(1)
            .filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.contains("://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                name.clone()
            } else {
                name.with_file_name(file)
            };
            assert!(target.exists(), "{}: {link}", name.display());
            let has_heading = || {
                let text = fs::read_to_string(&target).unwrap();
                text.lines()
                    .any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(
                heading.is_empty() || has_heading(),
                "{}: {link}",
                name.display()
            );
        }
    }
}

#[test]
fn completions_and_man_pages_know_the_flags() {
    let folder = Folder::new();
    let printed = |line: &str| {
        let output = folder.command(line).output().unwrap();
        assert!(output.status.success(), "{line}");
        String::from_utf8(output.stdout).unwrap()
    };
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(printed(&format!("completions {shell}")).contains("both-strands"));
    }
    assert!(printed("man").contains("keysift\\-layout(1)"));
    let page = printed("man search");
    assert!(page.contains(".TH keysift-search 1") && page.contains("both\\-strands"));
    folder.fails("man sift", "no command 'sift'");
}

#[test]
fn the_index_lists_every_page() {
    let index = fs::read_to_string(root().join("docs/README.md")).unwrap();
    for (path, _) in pages() {
        let name = path.file_name().unwrap().to_str().unwrap();
        assert!(
            name == "README.md" || index.contains(&format!("/{name})")),
            "{name}"
        );
    }
}
