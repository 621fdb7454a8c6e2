//! Turns what is wrong with a file of sequences into the command's errors.

use std::io;

use keysift_seq::ErrorKind;

use crate::error::Error;
use crate::input::Input;

pub(crate) fn unreadable(input: &Input, error: keysift_seq::Error) -> Error {
    let (input, line, cause) = (input.clone(), error.line(), error.to_string());
    let whole_records = error.record().map_or(0, |it| it.number() - 1);
    match (error.into_kind(), whole_records) {
        (ErrorKind::TooLarge { .. }, _) => {
            let cause = format!("{cause}; raise --max-record-bytes");
            Error::Malformed { input, line, cause }
        }
        (ErrorKind::Io(failure), _) if failure.kind() == io::ErrorKind::OutOfMemory => {
            let cause =
                format!("{cause}; a record needs up to three times its size, on each thread of -j");
            Error::Malformed { input, line, cause }
        }
        (ErrorKind::Io(cause), 0) => Error::Read { input, cause },
        (ErrorKind::Io(cause), count) => {
            let cause = io::Error::new(cause.kind(), format!("{cause}, after record {count}"));
            Error::Read { input, cause }
        }
        _ => Error::Malformed { input, line, cause },
    }
}
