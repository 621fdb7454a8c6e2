//! The `keysift` command.
//!
//! [`args`] parses the flags and [`config`] settles what they mean together. A module of
//! [`commands`] then joins parts that know nothing of each other: [`keywords`] reads lists,
//! [`walk`] finds files, [`text`] reads them, [`select`] finds lines and matches, and
//! [`print`](mod@print) writes them. [`scan`] takes one text through the last three, on the threads
//! of [`parallel`].

mod args;
mod charset;
mod commands;
mod config;
mod destination;
mod error;
mod fasta;
mod input;
mod keywords;
mod message;
mod parallel;
mod print;
mod progress;
mod scan;
mod select;
mod text;
mod walk;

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
