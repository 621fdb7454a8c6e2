//! Shell wildcards as POSIX `fnmatch` reads them without flags: `/` and a leading `.` are ordinary.
//!
//! The glob crates give `**` or braces a meaning, and lack `[[:alpha:]]` or `\`.

/// A character, or a byte that is not part of one.
type Unit = Result<char, u8>;

const SLASH: Unit = Ok('/');

/// A pattern for names, with `*`, `?` and `[…]`. It matches a path, or a part of one that follows a slash.
#[derive(Clone, Debug)]
pub struct Glob(Vec<Token>, Alphabet);

/// What one `?` stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Alphabet {
    Bytes,
    Utf8,
}

#[derive(Clone, Debug)]
enum Token {
    Literal(Unit),
    Any,
    Star,
    Set { negated: bool, members: Vec<Member> },
}

#[derive(Clone, Debug)]
enum Member {
    Range(Unit, Unit),
    Class(fn(char) -> bool),
}

impl Glob {
    /// For names in UTF-8.
    pub fn new(pattern: impl AsRef<[u8]>) -> Self {
        Self::over(pattern.as_ref(), Alphabet::Utf8)
    }

    /// For names in which each byte is a character, as in the C locale.
    pub fn of_bytes(pattern: impl AsRef<[u8]>) -> Self {
        Self::over(pattern.as_ref(), Alphabet::Bytes)
    }

    fn over(pattern: &[u8], alphabet: Alphabet) -> Self {
        let pattern = units(pattern, alphabet);
        let (mut rest, mut tokens) = (&pattern[..], Vec::new());
        while let Some(&unit) = rest.split_off_first() {
            tokens.push(match unit {
                Ok('*') => Token::Star,
                Ok('?') => Token::Any,
                Ok('[') => set(&mut rest).unwrap_or(Token::Literal(unit)),
                _ => Token::Literal(unescaped(unit, &mut rest)),
            });
        }
        Self(tokens, alphabet)
    }

    /// Whether the path matches, or a part of it that follows a slash.
    pub(super) fn matches_suffix(&self, path: &[u8]) -> bool {
        let path = units(path, self.1);
        (0..path.len())
            .filter(|&at| at == 0 || (path[at - 1] == SLASH && path[at] != SLASH))
            .any(|at| self.matches(&path[at..]))
    }

    fn matches(&self, name: &[Unit]) -> bool {
        let (mut token, mut at) = (0, 0);
        // Only the last star ever needs to take more.
        let mut star = None;
        while at < name.len() {
            match (self.0.get(token), star) {
                (Some(Token::Star), _) => {
                    token += 1;
                    star = Some((token, at));
                }
                (Some(next), _) if next.accepts(name[at]) => (token, at) = (token + 1, at + 1),
                (_, Some((after, from))) => {
                    (token, at) = (after, from + 1);
                    star = Some((token, at));
                }
                (_, None) => return false,
            }
        }
        (self.0[token..].iter()).all(|token| matches!(token, Token::Star))
    }
}

impl Token {
    fn accepts(&self, unit: Unit) -> bool {
        match self {
            Self::Literal(literal) => *literal == unit,
            Self::Any | Self::Star => true,
            Self::Set { negated, members } => {
                let is_member = members.iter().any(|member| match *member {
                    Member::Range(first, last) => (first..=last).contains(&unit),
                    Member::Class(test) => unit.is_ok_and(test),
                });
                is_member != *negated
            }
        }
    }
}

fn units(bytes: &[u8], alphabet: Alphabet) -> Vec<Unit> {
    if alphabet == Alphabet::Bytes {
        let unit = |&byte: &u8| byte.is_ascii().then_some(byte.into()).ok_or(byte);
        return bytes.iter().map(unit).collect();
    }
    let mut units = Vec::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        units.extend(chunk.valid().chars().map(Ok));
        units.extend(chunk.invalid().iter().copied().map(Err));
    }
    units
}

fn unescaped(unit: Unit, rest: &mut &[Unit]) -> Unit {
    match unit {
        Ok('\\') => rest.split_off_first().copied().unwrap_or(unit),
        _ => unit,
    }
}

/// Takes what follows a `[`, unless no `]` closes it.
fn set(pattern: &mut &[Unit]) -> Option<Token> {
    let negated = matches!(pattern.first(), Some(Ok('!' | '^')));
    let (mut rest, mut members) = (&pattern[usize::from(negated)..], Vec::new());
    loop {
        if let Some(test) = class(&mut rest) {
            members.push(Member::Class(test));
            continue;
        }
        let unit = *rest.split_off_first()?;
        if unit == Ok(']') && !members.is_empty() {
            *pattern = rest;
            return Some(Token::Set { negated, members });
        }
        let first = unescaped(unit, &mut rest);
        let mut last = first;
        if let [Ok('-'), end, after @ ..] = rest
            && *end != Ok(']')
        {
            rest = after;
            last = unescaped(*end, &mut rest);
        }
        members.push(Member::Range(first, last));
    }
}

/// Takes a name such as `[:digit:]`.
fn class(pattern: &mut &[Unit]) -> Option<fn(char) -> bool> {
    let rest = pattern.strip_prefix(&[Ok('['), Ok(':')])?;
    let name: String = (rest.iter())
        .map_while(|unit| unit.ok().filter(char::is_ascii_lowercase))
        .collect();
    let after = rest[name.len()..].strip_prefix(&[Ok(':'), Ok(']')])?;
    let test: fn(char) -> bool = match name.as_str() {
        "alnum" => char::is_alphanumeric,
        "alpha" => char::is_alphabetic,
        "blank" => |c| c == ' ' || c == '\t',
        "cntrl" => char::is_control,
        "digit" => |c| c.is_ascii_digit(),
        "graph" => |c| !c.is_control() && !c.is_whitespace(),
        "lower" => char::is_lowercase,
        "print" => |c| !c.is_control(),
        "punct" => |c| !c.is_control() && !c.is_whitespace() && !c.is_alphanumeric(),
        "space" => char::is_whitespace,
        "upper" => char::is_uppercase,
        "xdigit" => |c| c.is_ascii_hexdigit(),
        _ => return None,
    };
    *pattern = after;
    Some(test)
}
