//! The `keysift` command.
//!
//! [`args`] parses the flags and [`config`] settles what they mean together. A module of
//! [`commands`] then joins parts that know nothing of each other: [`keywords`] reads lists,
//! [`text`] reads texts, [`select`] finds lines and matches, and [`print`](mod@print) writes them.

mod args;
mod charset;
mod commands;
mod config;
mod destination;
mod error;
mod input;
mod keywords;
mod message;
mod print;
mod progress;
mod select;
mod text;

use std::process::ExitCode;

use commands::Status;

fn main() -> ExitCode {
    let outcome = commands::run(std::env::args_os());
    let status = match keywords::index::confirm_unchanged().and(outcome) {
        Ok(status) => status,
        Err(error) if error.is_closed_pipe() => Status::Success,
        Err(error) => {
            message::report(&error);
            Status::Trouble
        }
    };
    ExitCode::from(status as u8)
}
