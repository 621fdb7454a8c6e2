//! The `keysift` command. This is a library only so that the fuzzer can call it, and it has no
//! stable API: use the crate `keysift`.
//!
//! [`args`] parses the flags and [`config`] settles what they mean together. A module of
//! [`commands`] then joins parts that know nothing of each other: [`keywords`] reads lists,
//! [`walk`] finds files, [`text`] reads them, [`select`] finds lines and matches, and
//! [`print`](mod@print) writes them. [`scan`] takes one text through the last three, on the threads
//! of [`parallel`].

#![allow(rustdoc::private_intra_doc_links)]

mod args;
mod commands;
mod config;
mod destination;
mod error;
mod fasta;
mod grep;
mod input;
mod keywords;
mod message;
mod print;
mod progress;
mod scan;
mod select;
mod streams;
mod text;

use std::ffi::OsString;
use std::process::ExitCode;

use commands::Status;
use keysift_grep::walk;
use keysift_io::parallel;

/// Does what the arguments ask, of which the first is the program's name.
#[doc(hidden)]
pub fn run(args: impl Iterator<Item = OsString>) -> ExitCode {
    let outcome = commands::run(args);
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
