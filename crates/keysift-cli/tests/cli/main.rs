//! Runs the `keysift` binary as its users do.

mod archives;
mod automata;
mod check;
mod compress;
mod compressed;
mod documents;
mod encodings;
mod engines;
mod excepted_lines;
mod fasta;
mod feeds;
mod flags;
mod folder;
#[cfg(target_os = "linux")]
mod gnu_grep;
mod hosts;
mod implications;
#[cfg(unix)]
mod in_place;
mod indexes;
mod lattice;
#[cfg(target_os = "linux")]
mod lattice_memory;
mod layout;
mod limits;
mod lists;
#[cfg(unix)]
mod manual;
mod matching;
mod pairs;
mod pitfalls;
mod primers;
mod read_outputs;
mod reads;
#[cfg(unix)]
mod redact;
mod replace;
mod reports;
mod sites;
mod strategies;
mod streams;
mod tables;
mod texts;
mod threads;
