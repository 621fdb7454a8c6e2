//! `keysift redact`: from its flags to a redactor.

use std::io::Read;

use keysift_grep::{BuildError, Redactor, Rewriter, TextFormat};

use super::{Job, usage};
use crate::args::{RedactArgs, TextFormatName};
use crate::commands::Status;
use crate::error::Error;
use crate::input::Input;

/// The key file may be a device that never ends, given in the belief that it makes a random key.
const MAX_KEY_BYTES: usize = 1 << 20;

pub(in crate::commands) fn run(args: RedactArgs) -> Result<Status, Error> {
    if !args.rewrite.keywords.are_given() {
        return usage(super::NO_KEYWORD);
    }
    let mut builder = (args.with.iter()).fold(Redactor::builder(), |it, text| it.replacement(text));
    if let Some(name) = args.text_format {
        builder = builder.text_format(match name {
            TextFormatName::Plain => TextFormat::Plain,
            TextFormatName::Json => TextFormat::Json,
            TextFormatName::Csv => TextFormat::Csv,
        });
    }
    let (mut job, config) = Job::new(args.rewrite)?;
    if let Some(key_file) = args.pseudonyms.map(Input::File) {
        builder = builder.pseudonyms(read_key(&key_file)?);
        job.key_file = Some(key_file);
    }
    job.run(|| match config.load_redactor(builder)? {
        Ok(redactor) => Ok(Rewriter::redacting(redactor)),
        Err(BuildError::NoEntry) => Err(job.empty_list()),
        Err(BuildError::Searcher(error)) => Err(keysift_lists::Error::from(error).into()),
        Err(error @ BuildError::NotUtf8(_)) => usage(&format!(
            "{error}; give --keyword-encoding for a list, or --hex for bytes"
        )),
        Err(other) => usage(&other.to_string()),
    })
}

fn read_key(input: &Input) -> Result<Vec<u8>, Error> {
    let mut key = Vec::new();
    let read = input
        .open()
        .and_then(|file| file.take(MAX_KEY_BYTES as u64 + 1).read_to_end(&mut key));
    match read.map_err(|cause| input.unreadable(cause))? {
        1..=MAX_KEY_BYTES => Ok(key),
        _ => usage(&format!(
            "{input}: a key has from 1 byte to 1 MiB; `head -c 32 /dev/urandom` makes one"
        )),
    }
}
