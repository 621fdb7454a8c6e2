//! Runs the `keysift` binary as its users do.

mod check;
mod engines;
mod flags;
#[cfg(target_os = "linux")]
mod gnu_grep;
mod lists;
mod streams;
