//! The lists of ad blockers and of DNS filters, as far as their rules name whole hosts.
//!
//! Any other rule depends on the page or the request, which a text does not show, or is a pattern.

use super::hosts::{self, Addresses};
use crate::collector::Collector;
use crate::detect::nearly_all;
use crate::entry::indicator::{Kind, indicator};
use crate::entry::{before_comment, trim};
use crate::source::{Text, as_str};
use crate::{Cause, Error};

/// What stands between the sites and the selector or script of a rule that changes a page.
const PAGE_SIGNS: [&str; 8] = ["##", "#@#", "#?#", "#@?#", "#$#", "#@$#", "#%#", "#@%#"];

/// The lines by which a list declares itself.
const DECLARATIONS: [&str; 6] = [
    "[adblock",
    "[adguard",
    "[ublock",
    "! title:",
    "! homepage:",
    "! expires:",
];

enum Rule<'a> {
    Comment,
    /// Hosts with `/` between them.
    Block(&'a str),
    Allow(&'a str),
    Unsupported(&'static str),
    /// It has none of the signs of a rule.
    Other,
}

fn is_host(text: &str) -> bool {
    !text.starts_with('*')
        && matches!(
            indicator(text),
            Some((Kind::Host | Kind::FileName | Kind::Address, _))
        )
}

impl<'a> Rule<'a> {
    fn of(line: &'a str) -> Self {
        let is_header = line.starts_with('[') && is_declaration(line);
        if line.starts_with("!#include ") {
            return Self::Unsupported("a link to another list");
        }
        if line.is_empty()
            || line.starts_with('!')
            || is_header
            || keysift_table::is_comment(line.as_bytes())
        {
            return Self::Comment;
        }
        if line.contains('#') && PAGE_SIGNS.iter().any(|it| line.contains(it)) {
            return Self::Unsupported("a rule about a page's content");
        }
        if line.starts_with('#') {
            return Self::Comment;
        }
        let line = before_comment(line, &['#']).unwrap_or(line);
        // These are dnsmasq's. With a server after it, the second sends the host there.
        let dnsmasq = line
            .split_once("=/")
            .and_then(|(name, rest)| Some((name, rest.rsplit_once('/')?)));
        if let Some(("address", (hosts, _)) | ("server" | "local", (hosts, ""))) = dnsmasq {
            let hosts = hosts.trim_start_matches('.');
            return if hosts.split('/').all(is_host) {
                Self::Block(hosts)
            } else {
                Self::Unsupported("a rule for no whole host")
            };
        }
        if let Some(("server", _)) = dnsmasq {
            return Self::Unsupported("a rule that forwards a host");
        }
        let (rule, pattern): (fn(&'a str) -> Self, _) = match line.strip_prefix("@@") {
            Some(pattern) => (Self::Allow, pattern),
            None => (Self::Block, line),
        };
        let anchored = pattern
            .strip_prefix("||")
            .map(|it| it.strip_suffix("^|").or(it.strip_suffix('^')).unwrap_or(it));
        let host = match anchored {
            Some(host) => Some(host.strip_prefix("*.").unwrap_or(host)).filter(|it| is_host(it)),
            None => pattern
                .strip_prefix("*.")
                .filter(|it| is_host(it) && Kind::of(it) != Some(Kind::FileName)),
        };
        match host {
            Some(host) => rule(host),
            None if pattern.rsplit_once('$').is_some_and(|(_, it)| {
                it.starts_with(|c: char| c == '~' || c.is_ascii_alphanumeric())
            }) =>
            {
                Self::Unsupported("a rule with options")
            }
            None if line.starts_with("@@") || line.starts_with('|') => {
                Self::Unsupported("a rule for no whole host")
            }
            None => Self::Other,
        }
    }
}

fn is_declaration(line: &str) -> bool {
    (DECLARATIONS.iter()).any(|it| {
        line.get(..it.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(it))
    })
}

/// Whether a line is a rule that blocks or allows whole hosts.
pub(crate) fn names_hosts(line: &str) -> bool {
    line.starts_with(['|', '@', '*', 'a', 's', 'l'])
        && matches!(Rule::of(line), Rule::Block(_) | Rule::Allow(_))
}

/// Whether a line starts as only a rule does, unlike one such as `*.min.css`.
pub(crate) fn is_anchored(line: &str) -> bool {
    let host = ["||", "@@||", "address=/", "server=/", "local=/"]
        .iter()
        .find_map(|it| line.strip_prefix(it));
    host.and_then(|it| it.split(['^', '/', '$']).next())
        .is_some_and(is_host)
}

pub(crate) fn is_likely(entries: &[&str]) -> bool {
    let mut header = entries.iter().take_while(|it| it.starts_with(['!', '[']));
    let rules = Vec::from_iter(
        entries
            .iter()
            .copied()
            .filter(|it| !matches!(Rule::of(it), Rule::Comment)),
    );
    // Words with `##` or `$` in them are common, so some rule must start with a host.
    let has_host = |line: &&str| {
        let site = line.split_once("##").map(|it| it.0);
        names_hosts(line)
            || is_anchored(line)
            || site.is_some_and(|it| Kind::of(it) == Some(Kind::Host))
    };
    // Beside mostly anchored rules, any other line is a pattern and no keyword.
    let anchored = rules.iter().filter(|it| is_anchored(it)).count();
    header.any(|it| is_declaration(it))
        || 2 * anchored > rules.len()
        || (rules.iter().any(has_host)
            && nearly_all(&rules, |it| !matches!(Rule::of(it), Rule::Other)))
}

pub(crate) fn read(text: Text, out: &mut Collector) -> Result<(), Error> {
    out.start_untagged();
    out.imply_hosts();
    (out.reader).for_each_line(text.into_reader(), |line, number| {
        add_line(trim(as_str(line)?), number, out)
    })
}

pub(crate) fn add_line(line: &str, number: u64, out: &mut Collector) -> Result<(), Cause> {
    let bare = before_comment(line, &['#']).unwrap_or(line);
    match Rule::of(line) {
        Rule::Comment => Ok(()),
        Rule::Block(hosts) => hosts
            .split('/')
            .try_for_each(|host| out.add_entry(host, number, None)),
        Rule::Allow(host) => {
            out.add_exception(indicator(host).map_or(host.into(), |it| it.1).as_bytes())
        }
        Rule::Unsupported(kind) => out.unsupported(line, number, kind),
        Rule::Other if hosts::has_null_address(line) => {
            hosts::add_line(line, number, Addresses::Null, out)
        }
        // A pattern such as `-banner.gif` is spelt as a host is, but for its first character.
        Rule::Other if bare.starts_with(char::is_alphanumeric) && is_host(bare) => {
            out.add_entry(bare, number, None)
        }
        Rule::Other => out.unsupported(line, number, "a rule for no whole host"),
    }
}
