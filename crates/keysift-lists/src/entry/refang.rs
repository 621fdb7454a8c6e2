//! Undoes what reports do to an indicator so that nobody clicks on it.

/// What may stand in brackets, and what for.
const BRACKETED: [(&str, &str); 7] = [
    (".", "."),
    ("dot", "."),
    (":", ":"),
    ("://", "://"),
    ("/", "/"),
    ("@", "@"),
    ("at", "@"),
];

const SCHEMES: [(&str, &str); 8] = [
    ("hxxp", "http"),
    ("hxxps", "https"),
    ("hxtp", "http"),
    ("hxtps", "https"),
    ("h**p", "http"),
    ("h**ps", "https"),
    ("fxp", "ftp"),
    ("fxps", "ftps"),
];

/// The keyword with each defanged piece undone, or `None` if it has none.
pub(crate) fn refang(keyword: &[u8]) -> Option<Vec<u8>> {
    let first = (0..keyword.len()).find(|&at| defanged_start(&keyword[at..]).is_some())?;
    let (mut plain, mut rest) = (keyword[..first].to_vec(), &keyword[first..]);
    while !rest.is_empty() {
        let (taken, piece) = defanged_start(rest).unwrap_or((1, &rest[..1]));
        plain.extend_from_slice(piece);
        rest = &rest[taken..];
    }
    Some(plain)
}

/// The length of a defanged piece at the start, and what it stands for.
fn defanged_start(bytes: &[u8]) -> Option<(usize, &'static [u8])> {
    match bytes.first()? {
        b'h' | b'H' | b'f' | b'F' => SCHEMES.iter().find_map(|(defanged, plain)| {
            let rest = after(bytes, defanged)?;
            matches!(rest, [b':', ..] | [b'[' | b'(' | b'{', b':', ..])
                .then_some((defanged.len(), plain.as_bytes()))
        }),
        b' ' | b'[' | b'(' | b'{' => {
            let (close, inside) = match after_space(bytes) {
                [b'[', inside @ ..] => ("]", inside),
                [b'(', inside @ ..] => (")", inside),
                [b'{', inside @ ..] => ("}", inside),
                _ => return None,
            };
            BRACKETED.iter().find_map(|(defanged, plain)| {
                let rest = after(after_space(after(after_space(inside), defanged)?), close)?;
                Some((bytes.len() - after_space(rest).len(), plain.as_bytes()))
            })
        }
        _ => None,
    }
}

fn after<'a>(bytes: &'a [u8], prefix: &str) -> Option<&'a [u8]> {
    let (start, rest) = bytes.split_at_checked(prefix.len())?;
    start
        .eq_ignore_ascii_case(prefix.as_bytes())
        .then_some(rest)
}

fn after_space(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix(b" ").unwrap_or(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn defanged_indicators_come_back_and_others_stay() {
        for (defanged, plain) in [
            ("hxxp://bad[.]test/a", "http://bad.test/a"),
            ("hXXps[://]a(.)b{.}c[/]d[:]80", "https://a.b.c/d:80"),
            ("fxp[:]//10[.]1 [.] 2[ . ]3", "ftp://10.1.2.3"),
            ("me [at] bad (DOT) test, you[@]x", "me@bad.test, you@x"),
            (
                "hxxpd.conf [x] (attic) [.) [",
                "hxxpd.conf [x] (attic) [.) [",
            ),
        ] {
            assert_eq!(
                refang(defanged.as_bytes()),
                (defanged != plain).then(|| plain.into())
            );
        }
    }
}
