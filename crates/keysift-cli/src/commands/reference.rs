//! `keysift completions` and `keysift man`: the command line described for shells and for `man`.

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Status, show};
use crate::args::Command;
use crate::error::Error;

pub(super) fn completions(shell: Shell) -> Result<Status, Error> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "keysift", &mut script);
    show(&String::from_utf8_lossy(&script))
}

pub(super) fn man(name: Option<&str>) -> Result<Status, Error> {
    let mut program = Command::command().disable_help_subcommand(true);
    program.build();
    let command = match name {
        None => &program,
        Some(name) => program.find_subcommand(name).ok_or_else(|| {
            Error::Usage(format!("no command '{name}'; `keysift --help` lists them"))
        })?,
    };
    let source = concat!("keysift ", env!("CARGO_PKG_VERSION"));
    let mut page = Vec::new();
    let man = clap_mangen::Man::new(command.clone()).source(source);
    man.render(&mut page).map_err(Error::Write)?;
    show(&String::from_utf8_lossy(&page))
}
