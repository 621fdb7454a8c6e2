//! Each command of the release's manual ends as it did, and prints every line that it did.

use std::path::Path;
use std::process::{Command, Output};
use std::{env, fs};

use anyhow::{Result, ensure};
use tempfile::TempDir;

use crate::command::output;

pub(super) fn changed(release: &Path, old: &Path, new: &Path) -> Result<Vec<String>> {
    let (mut changed, mut count) = (Vec::new(), 0);
    for page in pages(&release.join("docs"))? {
        let (old, new) = (Shell::new(release, old)?, Shell::new(release, new)?);
        for command in page.lines().filter_map(|it| it.strip_prefix("$ ")) {
            let (before, now) = (old.run(command)?, new.run(command)?);
            let [before_text, now_text] =
                [&before, &now].map(|it| String::from_utf8_lossy(&it.stdout));
            if before.status != now.status {
                changed.push(format!(
                    "{command}: {}, and was {}",
                    now.status, before.status
                ));
            } else if let Some(line) = first_lost(&before_text, &now_text) {
                changed.push(format!("{command}: no longer prints {line:?}"));
            }
            count += 1;
        }
    }
    ensure!(count > 0, "the release's manual shows no command");
    Ok(changed)
}

/// The text of each page below the folder.
fn pages(folder: &Path) -> Result<Vec<String>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            found.extend(pages(&path)?);
        } else if path.extension().is_some_and(|it| it == "md") {
            found.push(fs::read_to_string(path)?);
        }
    }
    Ok(found)
}

/// Lines may be added, as a summary's are, but the others keep their order.
fn first_lost<'a>(before: &'a str, now: &str) -> Option<&'a str> {
    let mut now = now.lines();
    before.lines().find(|&line| !now.any(|it| it == line))
}

/// A folder with the release's fixtures, in which `keysift` is one of the binaries.
struct Shell<'a> {
    folder: TempDir,
    binary: &'a Path,
}

impl<'a> Shell<'a> {
    fn new(release: &Path, binary: &'a Path) -> Result<Self> {
        let folder = tempfile::tempdir()?;
        output(
            Command::new("cp")
                .arg("-R")
                .arg(release.join("fixtures"))
                .arg(folder.path()),
        )?;
        Ok(Self { folder, binary })
    }

    fn run(&self, command: &str) -> Result<Output> {
        let rest = env::var_os("PATH").unwrap_or_default();
        let first = self.binary.parent().map(Path::to_path_buf);
        let path = env::join_paths(first.into_iter().chain(env::split_paths(&rest)))?;
        let mut shell = Command::new("sh");
        Ok(shell
            .args(["-c", command])
            .env("PATH", path)
            .current_dir(&self.folder)
            .output()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_may_be_added_but_not_lost_changed_or_moved() {
        assert_eq!(first_lost("a\nb\n", "a\nnew\nb\nnew\n"), None);
        assert_eq!(first_lost("a\nb\n", "a\nb2\n"), Some("b"));
        assert_eq!(first_lost("a\nb\n", "b\na\n"), Some("b"));
    }
}
