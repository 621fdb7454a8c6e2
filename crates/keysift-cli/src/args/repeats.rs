//! What a flag that is given twice means, for every command.
//!
//! The type of a flag's field decides. A `Vec` keeps every value, and a switch says the same thing
//! again. Any other flag is refused, since a second value would silently replace the first. Only
//! grep's own flags keep grep's rule that the last one counts.

use clap::error::{ContextKind, ErrorKind};
use clap::{ArgAction, Command};

/// What to do instead, for the flags that people give twice on purpose.
const ADVICE: [(&str, &str); 5] = [
    (
        "--with",
        "it holds for every keyword, and `keysift replace --map FILE` gives each its own",
    ),
    ("--map", "join the maps with `cat`"),
    (
        "--index",
        "compile all the lists into one index, with a -f for each",
    ),
    ("--list-format", "it holds for every list"),
    ("--keyword-encoding", "it holds for every list"),
];

/// Lets switches and grep's flags be repeated. clap refuses the others by itself.
pub(super) fn allow_harmless(program: Command) -> Command {
    let of_grep: Vec<_> = (program.find_subcommand("fgrep").into_iter())
        .flat_map(Command::get_arguments)
        .map(|flag| flag.get_id().clone())
        .collect();
    program.mut_subcommands(|command| {
        let follows_grep = ["search", "fgrep"].contains(&command.get_name());
        command.mut_args(|flag| {
            let id = flag.get_id().clone();
            match flag.get_action() {
                ArgAction::SetTrue | ArgAction::SetFalse => flag.overrides_with(id),
                ArgAction::Set if follows_grep && of_grep.contains(&id) => flag.overrides_with(id),
                _ => flag,
            }
        })
    })
}

/// Rewords clap's refusal of a repeated flag, and leaves any other as it is.
pub(super) fn explain(refusal: clap::Error) -> clap::Error {
    let flag = refusal.get(ContextKind::InvalidArg);
    let Some(flag) = flag.filter(|_| flag == refusal.get(ContextKind::PriorArg)) else {
        return refusal;
    };
    // clap has the flag with the name of its value, as in `--with <TEXT>`.
    let flag = flag.to_string();
    let name = flag.split([' ', '=', '[']).next().unwrap_or_default();
    let advice = (ADVICE.iter().find(|&&(it, _)| it == name))
        .map_or(String::new(), |(_, advice)| format!("; {advice}"));
    clap::Error::raw(
        ErrorKind::ArgumentConflict,
        format!("{name} takes one value, so give it once{advice}"),
    )
}

#[cfg(test)]
mod tests {
    use clap::builder::ValueParser;
    use clap::parser::ValueSource;
    use clap::{Arg, ArgMatches};

    use super::*;

    /// The flags of which grep takes the last value.
    const LAST_COUNTS: [&str; 10] = [
        "--after-context",
        "--before-context",
        "--binary-files",
        "--color",
        "--context",
        "--devices",
        "--directories",
        "--group-separator",
        "--label",
        "--max-count",
    ];

    /// The groups of flags of which the last one counts, as grep or the manual has it.
    const OVERRIDES: [&[&str]; 7] = [
        &["--files-with-matches", "--files-without-match"],
        &["--with-filename", "--no-filename"],
        &["--ignore-case", "--no-ignore-case"],
        &["--group-separator", "--no-group-separator"],
        &["--text", "-I", "--binary-files"],
        &["--count", "--count-matches", "--tally", "--json"],
        &["--search-zip", "--no-search-zip"],
    ];

    fn name(flag: &Arg) -> String {
        match flag.get_long() {
            Some(long) => format!("--{long}"),
            None => format!("-{}", flag.get_short().unwrap()),
        }
    }

    fn typed(flag: &Arg, value: &str) -> String {
        match flag.get_action().takes_values() {
            true => format!("{}={value}", name(flag)),
            false => name(flag),
        }
    }

    /// Each command with its flags, changed to take any value.
    fn commands() -> Vec<(Command, Vec<Arg>)> {
        let lenient = |flag: Arg| match flag.get_action().takes_values() {
            true => flag.value_parser(ValueParser::string()),
            false => flag,
        };
        let is_flag =
            |it: &&Arg| !it.is_positional() && !matches!(it.get_action(), ArgAction::Help);
        let program = crate::args::program();
        let commands = program.get_subcommands().map(|command| {
            let flags = command.get_arguments().filter(is_flag).cloned().collect();
            let command = command.clone().no_binary_name(true);
            (command.mut_args(lenient), flags)
        });
        commands.collect()
    }

    #[test]
    fn no_flag_of_any_command_drops_a_value() {
        let mut walked = 0;
        for (command, flags) in commands() {
            // Two flags alone may lack an operand, or a third flag that they need.
            let (mut strict, mut partial) = (command.clone(), command.ignore_errors(true));
            for flag in flags {
                let args = [typed(&flag, "one"), typed(&flag, "two")];
                let context = format!("{} {args:?}", strict.get_name());
                let refusal = strict
                    .try_get_matches_from_mut(&args)
                    .map_err(explain)
                    .err();
                let advice = format!("{} takes one value, so give it once", name(&flag));
                let is_refused = refusal.is_some_and(|it| it.to_string().contains(&advice));
                let matches = partial.try_get_matches_from_mut(&args).unwrap();
                let values = Vec::from_iter(
                    matches
                        .get_raw(flag.get_id().as_str())
                        .into_iter()
                        .flatten(),
                );
                let follows_grep = ["search", "fgrep"].contains(&strict.get_name());
                if follows_grep && LAST_COUNTS.contains(&&*name(&flag)) {
                    assert!(!is_refused && values == ["two"], "{context}");
                } else if flag.get_action().takes_values() {
                    assert!(is_refused != (values == ["one", "two"]), "{context}");
                } else {
                    assert!(!is_refused, "{context}");
                }
                walked += 1;
            }
        }
        assert!(walked > 300, "only {walked} flags were found");
    }

    #[test]
    fn no_flag_cancels_another_unless_the_manual_says_so() {
        let has = |matches: &ArgMatches, flag: &Arg| {
            matches.value_source(flag.get_id().as_str()) == Some(ValueSource::CommandLine)
        };
        for (command, flags) in commands() {
            let mut command = command.ignore_errors(true);
            for (at, first) in flags.iter().enumerate() {
                for second in &flags[at + 1..] {
                    let args = [typed(first, "one"), typed(second, "two")];
                    let matches = command.try_get_matches_from_mut(&args).unwrap();
                    let names = [name(first), name(second)];
                    let is_described = (OVERRIDES.iter())
                        .any(|group| names.iter().all(|it| group.contains(&it.as_str())));
                    assert!(
                        has(&matches, first) || is_described,
                        "{} {args:?}",
                        command.get_name()
                    );
                }
            }
        }
    }
}
