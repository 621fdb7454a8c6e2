//! The library's errors as Python's usual exceptions, in the names of Python's arguments.

use std::fmt::Display;
use std::io;

use keysift::{Error, IndexError};
use keysift_lists::{Cause, Setting};
use pyo3::exceptions::{PyMemoryError, PyOSError, PyValueError};
use pyo3::prelude::*;

/// A setting of the lists' reader as an argument of `from_file`.
fn argument(setting: &Setting) -> String {
    let name = setting.name();
    match (setting, setting.value()) {
        (Setting::Raw | Setting::Trim | Setting::SkipUnsupported, _) => format!("`{name}=True`"),
        (Setting::MaxKeywords | Setting::MaxKeywordBytes | Setting::MaxMemory, _) => {
            format!("`{name}`")
        }
        (_, Some(number)) if number.parse::<usize>().is_ok() => format!("`{name}={number}`"),
        (_, Some(value)) => format!("`{name}={value:?}`"),
        (_, None) => format!("`{name}=`"),
    }
}

pub(crate) fn type_name(object: &Bound<PyAny>) -> String {
    (object.get_type().name()).map_or_else(|_| "another type".into(), |name| name.to_string())
}

pub(crate) fn invalid(message: impl Display) -> PyErr {
    PyValueError::new_err(message.to_string())
}

pub(crate) fn of_build(error: impl Into<Error>) -> PyErr {
    of_list(error.into().into())
}

pub(crate) fn of_list(error: keysift_lists::Error) -> PyErr {
    let (message, name) = (
        error.describe(argument),
        error.list().unwrap_or_default().to_owned(),
    );
    match error.into_cause() {
        Cause::Io(cause) => of_file(name, cause),
        Cause::OverBudget(_) | Cause::OutOfMemory => PyMemoryError::new_err(message),
        _ => invalid(message),
    }
}

pub(crate) fn of_index(name: impl Display, error: IndexError) -> PyErr {
    match error {
        IndexError::Io(cause) => of_file(name, cause),
        other => invalid(format_args!("{name}: {other}")),
    }
}

/// With a number, Python picks the subclass, such as `FileNotFoundError`.
pub(crate) fn of_file(name: impl Display, error: io::Error) -> PyErr {
    let message = error.to_string();
    match error.raw_os_error() {
        Some(number) if cfg!(unix) => {
            let cause = message.split(" (os error").next().unwrap_or_default();
            PyOSError::new_err((number, cause.to_owned(), name.to_string()))
        }
        _ if error.kind() == io::ErrorKind::InvalidData => invalid(format!("{name}: {message}")),
        _ => io::Error::new(error.kind(), format!("{name}: {message}")).into(),
    }
}
