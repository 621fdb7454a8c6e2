//! Values of threat feeds that hold indicators without being one.

use super::indicator::Kind;

/// The indicators in a value of MISP, which joins two under a type such as `domain|ip` or `filename|md5`.
/// A port or a registry value would match nearly anything, so it is left out.
pub(crate) fn misp_parts<'a>(
    value: &'a str,
    kind: Option<&str>,
) -> impl Iterator<Item = &'a str> + use<'a> {
    let second_kind = kind.and_then(|it| {
        if it == "malware-sample" {
            Some("md5")
        } else {
            Some(it.split_once('|')?.1)
        }
    });
    let (first, second) = match (second_kind, value.split_once('|')) {
        (Some(kind), Some((first, second))) => (
            first,
            (!["port", "value"].contains(&kind)).then_some(second),
        ),
        _ => (value, None),
    };
    [first].into_iter().chain(second)
}

/// If a value is a pattern of STIX such as `[domain-name:value = 'bad.test']`, the indicators that it
/// tests for equality. Its other tests, as of a protocol's name, would match nearly anything.
pub(crate) fn stix_indicators(value: &str) -> Option<Vec<&str>> {
    let (object, _) = value
        .trim_start_matches('(')
        .strip_prefix('[')?
        .split_once(':')?;
    let is_type = !object.is_empty()
        && object
            .bytes()
            .all(|it| matches!(it, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'('));
    if !is_type || !value.contains('\'') {
        return None;
    }
    // Pieces outside and inside quotes alternate.
    let pieces = Vec::from_iter(value.split('\''));
    let is_equality = |before: &str| {
        before
            .trim_end()
            .strip_suffix('=')
            .is_some_and(|it| !it.ends_with(['!', '<', '>']))
    };
    let compared = pieces
        .chunks_exact(2)
        .filter(|it| is_equality(it[0]))
        .map(|it| it[1]);
    Some(compared.filter(|it| Kind::of(it).is_some()).collect())
}
