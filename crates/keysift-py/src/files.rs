//! Searchers from lists and indexes, read as the command line reads them.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use keysift::Searcher;
use keysift_io::{AtomicFile, Compression, Lookahead, Packer, escape, unpack};
use keysift_lists::{Column, ListReader};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyDict;

use crate::build::{Arguments, Built};
use crate::error::{invalid, of_index, of_list};
use crate::text::Kind;
use crate::work::run_aside;

/// With `raw`, every byte is itself, which leaves these nothing to do.
const NOT_WITH_RAW: [&str; 6] = [
    "column",
    "comments",
    "inline_comments",
    "keyword_encoding",
    "list_format",
    "trim",
];

fn parsed<T: FromStr<Err: std::fmt::Display>>(name: &str, text: &str) -> PyResult<T> {
    text.parse()
        .map_err(|cause| invalid(format!("{name}: {cause}")))
}

fn list_reader(arguments: &Arguments, hex: bool) -> PyResult<ListReader> {
    let (raw, refang) = (arguments.is_on("raw")?, arguments.is_on("refang")?);
    for name in NOT_WITH_RAW.into_iter().filter(|_| raw) {
        if arguments.is_given(name)? {
            return Err(invalid(format!("{name} cannot be used with raw")));
        }
    }
    if hex && refang {
        return Err(invalid("refang cannot be used with hex"));
    }
    let mut reader = ListReader::new()
        .raw(raw)
        .hex(hex)
        .refang(refang)
        .for_redacting(arguments.is_on("for_redacting")?)
        .trim(arguments.is_on("trim")?)
        .comments(arguments.is_on("comments")?)
        .inline_comments(arguments.is_on("inline_comments")?)
        .skip_unsupported(arguments.is_on("skip_unsupported")?);
    for name in arguments.take::<Vec<String>>("column")?.unwrap_or_default() {
        reader = reader.column(parsed::<Column>("column", &name)?);
    }
    if let Some(name) = arguments.take::<String>("list_format")? {
        reader = reader.list_format(parsed("list_format", &name)?);
    }
    if let Some(name) = arguments.take::<String>("keyword_encoding")? {
        reader = reader.keyword_encoding(parsed("keyword_encoding", &name)?);
    }
    Ok(reader)
}

/// The searcher for some files and folders, and the entries that were skipped on request.
#[pyfunction]
pub(crate) fn read_lists(
    paths: Vec<PathBuf>,
    exceptions: Vec<PathBuf>,
    arguments: &Bound<PyDict>,
) -> PyResult<(Built, Vec<String>)> {
    let (py, arguments) = (arguments.py(), Arguments::new(arguments)?);
    let hex = arguments.is_on("hex")?;
    let (reader, options) = (list_reader(&arguments, hex)?, arguments.options()?);
    let reader = (options.boundary.iter().cloned())
        .fold(reader.limits(options.limits), ListReader::boundary);
    run_aside(py, move || {
        let lists = reader.read_except(paths, exceptions).map_err(of_list)?;
        let searcher = lists.build(&options.builder).map_err(of_list)?;
        let built = options.adopt(searcher, hex.then_some(Kind::Bytes))?;
        Ok((
            built,
            lists.skipped().iter().map(ToString::to_string).collect(),
        ))
    })
}

#[pyfunction]
pub(crate) fn open_index(path: PathBuf, mmap: bool, arguments: &Bound<PyDict>) -> PyResult<Built> {
    load(
        escape(path.as_os_str().as_encoded_bytes()),
        arguments,
        move || {
            let mut file = Lookahead::new(File::open(&path)?);
            match mmap && file.container()?.is_none() {
                true => Searcher::open(&path),
                false => Searcher::read_index(unpack(file)?),
            }
        },
    )
}

#[pyfunction]
pub(crate) fn read_index(index: PyBackedBytes, arguments: &Bound<PyDict>) -> PyResult<Built> {
    load("a pickled searcher".into(), arguments, move || {
        Searcher::read_index(&index[..])
    })
}

fn load(
    name: String,
    arguments: &Bound<PyDict>,
    read: impl FnOnce() -> Result<Searcher, keysift::IndexError> + Send + 'static,
) -> PyResult<Built> {
    let (py, arguments) = (arguments.py(), Arguments::new(arguments)?);
    let kind =
        (arguments.take("is_str")?).map(|is_str| if is_str { Kind::Str } else { Kind::Bytes });
    let options = arguments.options()?;
    run_aside(py, move || {
        options.adopt(read().map_err(|it| of_index(name, it))?, kind)
    })
}

/// Compressed as the name says.
pub(crate) fn save(searcher: &Searcher, path: &Path) -> io::Result<()> {
    let mut packer = Packer::new(Compression::for_output(path)?, AtomicFile::create(path)?)?;
    let mut buffered = BufWriter::new(&mut packer);
    searcher.write_index(&mut buffered)?;
    buffered.flush()?;
    drop(buffered);
    packer.finish()?.publish()
}
