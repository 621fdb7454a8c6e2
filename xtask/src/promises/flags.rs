//! Every command, flag and value that the release's help names is still in the help.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::command::output;

pub(super) fn lost(old: &Path, new: &Path) -> Result<Vec<String>> {
    let help = |binary: &Path, command: Option<&str>| {
        output(Command::new(binary).arg("help").args(command))
    };
    let listing = help(old, None)?;
    let commands = Vec::from_iter(commands(&listing).filter(|&it| it != "help"));
    ensure!(!commands.is_empty(), "the release's help lists no command");
    let mut lost = Vec::new();
    for command in commands {
        let Ok(now) = help(new, Some(command)) else {
            lost.push(format!("keysift {command}: the command is gone"));
            continue;
        };
        let (before, now) = (spellings(&help(old, Some(command))?), spellings(&now));
        lost.extend((before.difference(&now)).map(|it| format!("keysift {command}: {it} is gone")));
    }
    Ok(lost)
}

fn commands(help: &str) -> impl Iterator<Item = &str> {
    let listed = help.lines().skip_while(|&it| it != "Commands:").skip(1);
    listed.map_while(|it| it.split_whitespace().next())
}

/// Each way to write a flag: `-c`, `--color`, `--color VALUE`, `--color=never`.
fn spellings(help: &str) -> BTreeSet<String> {
    let (mut found, mut flag) = (BTreeSet::new(), "");
    for line in help.lines() {
        let text = line.trim_start();
        // A flag is indented less than what is said of it.
        if text.starts_with('-') && line.len() - text.len() <= 6 {
            let usage = text.split("  ").next().unwrap_or_default();
            let takes = if usage.contains(" <") { " VALUE" } else { "" };
            for name in usage
                .split([' ', ',', '[', '.'])
                .filter(|it| it.starts_with('-'))
            {
                found.insert(format!("{name}{takes}"));
                flag = name;
            }
        }
        let inline = text
            .split_once("[possible values: ")
            .and_then(|it| it.1.split(']').next());
        let listed = text.strip_prefix("- ").and_then(|it| it.split(':').next());
        let values = inline.or(listed).into_iter().flat_map(|it| it.split(", "));
        found.extend(values.map(|value| format!("{flag}={value}")));
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_layouts_of_help_give_flags_and_values() {
        let help = "Commands:\n  search  Print\n\nOptions:\n  -c, --count  As -l does\n      \
            --kind <KIND>\n          Which\n          - forward: From the start\n      \
            --color[=<WHEN>]  When [possible values: auto, never]\n";
        assert!(commands(help).eq(["search"]));
        let expected = "--color|--color=auto|--color=never|--count|--kind VALUE|--kind=forward|-c";
        assert_eq!(Vec::from_iter(spellings(help)).join("|"), expected);
    }
}
