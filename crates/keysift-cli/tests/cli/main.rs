//! Runs the `keysift` binary as its users do.

mod check;
mod engines;
mod flags;
mod folder;
#[cfg(target_os = "linux")]
mod gnu_grep;
mod indexes;
mod lists;
mod replace;
mod streams;
