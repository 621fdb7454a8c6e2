//! Hosts files, which block names by giving them an address that leads nowhere.

use std::net::IpAddr;

use crate::collector::Collector;
use crate::detect::nearly_all;
use crate::entry::indicator::{indicator, is_name};
use crate::entry::trim;
use crate::error::excerpt;
use crate::source::{Text, as_str};
use crate::{Cause, Column, Error};

/// The names that a system's own hosts file has, and that blocklists copy as their header.
const USUAL_NAMES: [&str; 19] = [
    "0.0.0.0",
    "broadcasthost",
    "ip6-allhosts",
    "ip6-allnodes",
    "ip6-allrouters",
    "ip6-localhost",
    "ip6-localnet",
    "ip6-loopback",
    "ip6-mcastprefix",
    "ipv6-localhost",
    "ipv6-loopback",
    "local",
    "localhost",
    "localhost.localdomain",
    "localhost4",
    "localhost4.localdomain4",
    "localhost6",
    "localhost6.localdomain6",
    "loopback",
];

/// Which addresses a line may have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Addresses {
    /// Those that lead nowhere. Another may be an indicator with a note, and is an error.
    Null,
    /// Any, since the user has named the format.
    Any,
    /// Any, since the user has asked for the second column. Like any table, this implies no boundary.
    SecondColumn,
}

/// A line's address, and the words after it up to any comment.
fn split(line: &str) -> Option<(IpAddr, impl Iterator<Item = &str>)> {
    let mut words = line.split('#').next()?.split_whitespace();
    // An address may name its interface, as `fe80::1%lo0` does.
    let address = words.next()?.split('%').next()?.parse().ok()?;
    Some((address, words))
}

fn is_null(address: IpAddr) -> bool {
    address.is_unspecified() || address.is_loopback()
}

/// Whether a line is an address and then a name.
pub(crate) fn fits(line: &str) -> bool {
    let is_host = |word: &str| {
        (is_name(word.trim_end_matches('.')) && word.contains(char::is_alphabetic))
            || indicator(word).is_some()
    };
    split(line).is_some_and(|(_, mut words)| words.next().is_some_and(is_host))
}

pub(crate) fn has_null_address(line: &str) -> bool {
    split(line).is_some_and(|(address, _)| is_null(address)) && fits(line)
}

pub(crate) fn is_likely(entries: &[&str]) -> bool {
    let entries = Vec::from_iter(entries.iter().copied().filter(|it| !it.starts_with('#')));
    nearly_all(&entries, fits) && entries.iter().any(|it| has_null_address(it))
}

pub(crate) fn read(text: Text, addresses: Addresses, out: &mut Collector) -> Result<(), Error> {
    out.start_untagged();
    match addresses {
        Addresses::SecondColumn => {
            let second = out
                .reader
                .columns
                .iter()
                .filter(|it| matches!(it, Column::Numbered(_)));
            out.use_columns(second.cloned().collect(), Vec::new());
        }
        _ => out.imply_hosts(),
    }
    (out.reader).for_each_line(text.into_reader(), |line, number| {
        add_line(trim(as_str(line)?), number, addresses, out)
    })
}

pub(crate) fn add_line(
    line: &str,
    number: u64,
    addresses: Addresses,
    out: &mut Collector,
) -> Result<(), Cause> {
    let Some((address, words)) = split(line) else {
        return match trim(line.split('#').next().unwrap_or_default()) {
            "" => Ok(()),
            name if indicator(name).is_some() => add_name(name, number, out),
            _ => out.unsupported(line, number, "no line of a hosts file"),
        };
    };
    let mut words = words.peekable();
    if words.peek().is_none() && !is_null(address) {
        return out.add(address.to_string().as_bytes());
    }
    for name in words.filter(|word| !USUAL_NAMES.iter().any(|it| it.eq_ignore_ascii_case(word))) {
        if addresses == Addresses::Null && !is_null(address) {
            return Err(Cause::HostsOrNotes(excerpt(line)));
        }
        add_name(name, number, out)?;
    }
    Ok(())
}

fn add_name(word: &str, number: u64, out: &mut Collector) -> Result<(), Cause> {
    let name = word
        .strip_prefix("*.")
        .unwrap_or(word)
        .trim_end_matches('.');
    match is_name(name) {
        true => out.add(name.as_bytes()),
        false if indicator(name).is_some() => out.add_entry(name, number, None),
        false => out.unsupported(word, number, "no host name"),
    }
}
