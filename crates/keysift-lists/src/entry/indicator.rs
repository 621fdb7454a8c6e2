//! Tells hosts, addresses, URLs and hashes from other keywords.
//!
//! Only these lose a comment or are refanged with no setting, since in a word or a phrase the same
//! signs may be meant.

use std::borrow::Cow;
use std::net::{IpAddr, SocketAddr};

use keysift::AddressRange;

use super::refang::refang;

/// The endings of file names that are common in lists, and that are no top-level domain.
const FILE_ENDINGS: [&str; 28] = [
    "asp", "aspx", "bak", "bat", "cfg", "cmd", "conf", "css", "dll", "exe", "gz", "htm", "html",
    "ini", "jar", "js", "json", "jsp", "log", "msi", "php", "sql", "sys", "tmp", "txt", "vbs",
    "xml", "yml",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Perhaps with a port.
    Host,
    /// Spelt as a host is, but with the ending of a file.
    FileName,
    /// Perhaps with a port.
    Address,
    /// In CIDR form.
    Range,
    /// With a scheme, or a host and a path.
    Url,
    Mail,
    Hash,
}

impl Kind {
    pub(crate) fn of(text: &str) -> Option<Self> {
        if text.contains(char::is_whitespace) {
            return None;
        }
        if let Some((start, path)) = text.split_once('/') {
            let is_scheme = |it: &str| {
                !it.is_empty() && it.chars().all(|c| c.is_ascii_alphanumeric() || c == '+')
            };
            return match Self::of(start) {
                _ if text.parse::<AddressRange>().is_ok() => Some(Self::Range),
                Some(Self::Host | Self::Address) => Some(Self::Url),
                _ => (path.starts_with('/') && start.strip_suffix(':').is_some_and(is_scheme))
                    .then_some(Self::Url),
            };
        }
        if text.parse::<IpAddr>().is_ok() || text.parse::<SocketAddr>().is_ok() {
            return Some(Self::Address);
        }
        if let Some((user, host)) = text.rsplit_once('@') {
            return (!user.is_empty() && is_host(host)).then_some(Self::Mail);
        }
        let name = text
            .rsplit_once(':')
            .filter(|(_, port)| port.parse::<u16>().is_ok())
            .map_or(text, |it| it.0);
        if is_host(name) {
            let is_file = name
                .rsplit('.')
                .next()
                .is_some_and(|it| FILE_ENDINGS.iter().any(|end| end.eq_ignore_ascii_case(it)));
            return Some(if is_file { Self::FileName } else { Self::Host });
        }
        (text.len() >= 32 && text.bytes().all(|it| it.is_ascii_hexdigit())).then_some(Self::Hash)
    }
}

/// Whether a text is labels between dots, of which there may be just one.
pub(crate) fn is_name(text: &str) -> bool {
    let is_label = |it: &str| {
        !it.is_empty()
            && it
                .chars()
                .all(|c| c.is_alphanumeric() || c == '-' || c == '_')
    };
    text.split('.').all(is_label)
}

/// Whether it has two labels or more, and the last could be a top-level domain.
pub(crate) fn is_host(text: &str) -> bool {
    let is_top_level =
        |it: &str| it.len() >= 2 && (it.chars().all(char::is_alphabetic) || it.starts_with("xn--"));
    text.rsplit_once('.')
        .is_some_and(|(_, last)| is_top_level(last))
        && is_name(text)
}

/// The indicator that a text is or, once refanged, would be.
pub(crate) fn indicator(text: &str) -> Option<(Kind, Cow<'_, str>)> {
    // Only a defanged piece may have a space beside it, which rules out most phrases at once.
    let is_bracket = |it: &u8| b"[](){}".contains(it);
    if (text.as_bytes().windows(3))
        .any(|it| it[1] == b' ' && !is_bracket(&it[0]) && !is_bracket(&it[2]))
    {
        return None;
    }
    let refanged = refang(text.as_bytes()).and_then(|it| String::from_utf8(it).ok());
    let plain = refanged.map_or(Cow::Borrowed(text), Cow::Owned);
    let kind = Kind::of(plain.strip_prefix("*.").unwrap_or(&plain))?;
    Some((kind, plain))
}

/// The host, address, URL or mail address that a text stands for, if it is a defanged one.
///
/// ```
/// assert_eq!(keysift_lists::refanged("bad[.]test").as_deref(), Some("bad.test"));
/// assert_eq!(keysift_lists::refanged("bad.test"), None);
/// ```
pub fn refanged(text: &str) -> Option<String> {
    match indicator(text)? {
        (_, Cow::Owned(plain)) => Some(plain),
        (_, Cow::Borrowed(_)) => None,
    }
}

/// The indicator that a line starts with, and the rest of the line from its separator on.
pub(crate) fn leading_indicator(line: &str) -> Option<(Kind, &str, &str)> {
    let ending_at = |ends: &[char]| {
        let (first, rest) = line.split_at(line.find(ends).unwrap_or(line.len()));
        let (kind, _) = indicator(first).filter(|it| it.0 != Kind::FileName)?;
        Some((kind, first, rest))
    };
    // A URL may hold the other separators.
    ending_at(&[' ', '\t']).or_else(|| ending_at(&[' ', '\t', ',', ';', '|']))
}
