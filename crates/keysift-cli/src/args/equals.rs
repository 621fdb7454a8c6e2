//! Keeps the `=` of `-e=5`, which is part of the value to grep and a separator to clap.

use std::ffi::OsString;

use clap::{Arg, Command};

/// Doubles each `=` that directly follows a short option with a value, since clap drops one.
pub(super) fn protect(program: &Command, args: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut args: Vec<_> = args.collect();
    let Some(command) = args.get(1).and_then(|name| program.find_subcommand(name)) else {
        return args;
    };
    let valued: Vec<&Arg> = (command.get_arguments())
        .filter(|option| option.get_action().takes_values())
        .collect();
    let longs = || valued.iter().filter_map(|option| option.get_long());
    let is_short = |&letter: &u8| valued.iter().any(|o| o.get_short() == Some(letter.into()));

    let mut rest = args[2..].iter_mut();
    while let Some(arg) = rest.next() {
        let value_follows = match arg.as_encoded_bytes() {
            b"--" => break,
            [b'-', b'-', name @ ..] => longs().any(|long| long.as_bytes() == name),
            bytes @ [b'-', ..] => match bytes.iter().position(is_short) {
                Some(at) if bytes.get(at + 1) == Some(&b'=') => {
                    *arg = with_equals_at(arg, at + 1);
                    false
                }
                Some(at) => at + 1 == bytes.len(),
                None => false,
            },
            _ => false,
        };
        if value_follows {
            rest.next();
        }
    }
    args
}

#[cfg(unix)]
fn with_equals_at(arg: &OsString, at: usize) -> OsString {
    use std::os::unix::ffi::OsStringExt;
    let mut bytes = arg.clone().into_vec();
    bytes.insert(at, b'=');
    OsString::from_vec(bytes)
}

#[cfg(not(unix))]
fn with_equals_at(arg: &OsString, at: usize) -> OsString {
    match arg.to_str() {
        Some(text) => format!("{}={}", &text[..at], &text[at..]).into(),
        None => arg.clone(),
    }
}
