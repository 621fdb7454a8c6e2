//! Refuses a flag that has no effect without one of several others.
//!
//! clap's `conflicts_with` serves for two flags that exclude each other. Its `requires` cannot ask
//! for a certain value, refuses a flag that only asks for the default, and does not say which flag
//! is at fault, so a module declares such a rule as a [`Need`] beside its flags.

use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Arg, ArgMatches, Command};

use super::{automata, compress, context, keywords, lattice, layout, replace, search};

/// Flags are spelt as they are typed, with a value if only that one counts: `--method vimage`.
/// An operand is spelt as the help has it: `LAYOUT`.
pub(super) struct Need {
    pub(super) flags: &'static [&'static str],
    /// Each of `flags` needs one of these. Those that a command lacks are left out.
    pub(super) one_of: &'static [&'static str],
    /// These lift the rule too, but are not offered as advice.
    pub(super) unless: &'static [&'static str],
}

fn needs_of(command: &str) -> &'static [Need] {
    use keywords::{LIST_FILE, UNSUPPORTED_ENTRIES};
    match command {
        "search" => &[
            LIST_FILE,
            UNSUPPORTED_ENTRIES,
            search::SINGLE_MATCHES,
            super::fasta::SEQUENCE_FILES,
        ],
        "replace" | "redact" => &[LIST_FILE, UNSUPPORTED_ENTRIES, replace::SEVERAL_FILES],
        "compile" | "reads" => &[LIST_FILE],
        "determinize" => automata::DETERMINIZE,
        "compress" => compress::COMPRESS,
        "lattice" => &[lattice::KEYWORD_LIST, lattice::COUNTING, context::SCALING],
        "implications" => &[context::SCALING],
        "layout" => &layout::NEEDS,
        _ => &[],
    }
}

/// Refuses the first flag that lacks what it needs, unless it asks for its default.
pub(super) fn check(command: &Command, matches: &ArgMatches) -> Result<(), clap::Error> {
    let is_given = |spelling: &&str| {
        let Some((flag, value)) = find(command, spelling) else {
            return false;
        };
        let id = flag.get_id().as_str();
        let mut values = matches.get_raw(id).into_iter().flatten();
        matches.value_source(id) == Some(ValueSource::CommandLine)
            && match value {
                Some(value) => values.any(|it| it.eq_ignore_ascii_case(value)),
                None => !values.eq(flag.get_default_values().iter().map(|it| it.as_os_str())),
            }
    };
    for need in needs_of(command.get_name()) {
        if let Some(flag) = need.flags.iter().copied().find(is_given)
            && !need.one_of.iter().chain(need.unless).any(is_given)
        {
            let mut needed = need.one_of.to_vec();
            needed.retain(|it| find(command, it).is_some());
            let needed = match needed.split_last() {
                Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
                _ => needed.concat(),
            };
            let text = format!("{flag} has no effect without {needed}");
            return Err(clap::Error::raw(ErrorKind::MissingRequiredArgument, text));
        }
    }
    Ok(())
}

/// The flag that a spelling names, and the value in that spelling.
fn find<'c, 's>(command: &'c Command, spelling: &'s str) -> Option<(&'c Arg, Option<&'s str>)> {
    let mut words = spelling.split(' ');
    let name = words.next()?;
    let flag = command
        .get_arguments()
        .find(|flag| match name.strip_prefix("--") {
            Some(long) => flag.get_long() == Some(long),
            None if name.starts_with('-') => flag.get_short() == name.chars().nth(1),
            None => flag.is_positional() && flag.get_value_names().is_some_and(|it| it == [name]),
        })?;
    Some((flag, words.next()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_rule_names_flags_that_exist() {
        let program = crate::args::program();
        for command in program.get_subcommands() {
            for need in needs_of(command.get_name()) {
                let is_here = |it: &&str| find(command, it).is_some();
                assert!(need.flags.iter().all(is_here), "{:?}", need.flags);
                assert!(need.one_of.iter().any(is_here), "{:?}", need.one_of);
                for other in need.one_of.iter().chain(need.unless) {
                    let mut commands = program.get_subcommands();
                    assert!(commands.any(|it| find(it, other).is_some()), "{other}");
                }
            }
        }
    }
}
