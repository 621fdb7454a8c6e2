//! Searchers from lists and indexes, read as the command line reads them.

use std::cell::RefCell;
use std::fmt;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use keysift::Searcher;
use keysift::files::Named;
use keysift::files::lists::{self, EmptyKeyword, ListFormat, Listener, Reading};
use keysift_io::{AtomicFile, Compression, Encoding, Lookahead, Packer, escape, unpack};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyDict;

use crate::build::{Arguments, Built};
use crate::error::{invalid, of_build, of_index, of_list, without_flags};
use crate::text::Kind;
use crate::work::run_aside;

struct FilePath(PathBuf);

impl Named for FilePath {
    fn open(&self) -> io::Result<File> {
        File::open(&self.0)
    }

    fn name(&self) -> &[u8] {
        self.0.as_os_str().as_encoded_bytes()
    }
}

impl fmt::Display for FilePath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&escape(self.name()))
    }
}

#[derive(Default)]
struct Warnings(RefCell<Vec<String>>);

impl Listener for Warnings {
    fn has_read(&self, _: u64) {}

    fn warn(&self, warning: &str) {
        let warning = warning.replacen(": warning: ", ": ", 1);
        self.0.borrow_mut().push(without_flags(warning));
    }
}

fn list_format(arguments: &Arguments) -> PyResult<ListFormat> {
    let inline_comments = arguments.is_on("inline_comments")?;
    let encoding = arguments.take::<String>("keyword_encoding")?;
    let encoding = encoding.map(|name| name.parse::<Encoding>()).transpose();
    let format = ListFormat {
        raw: false,
        comments: arguments.is_on("comments")? || inline_comments,
        inline_comments,
        refang: arguments.is_on("refang")?,
        trim: arguments.is_on("trim")?,
        hex: arguments.is_on("hex")?,
        encoding: encoding.map_err(|cause| invalid(format!("keyword_encoding: {cause}")))?,
    };
    match format.hex && format.refang {
        true => Err(invalid("refang cannot be used with hex")),
        false => Ok(format),
    }
}

/// The searcher for some files and folders, and the warnings about them.
#[pyfunction]
pub(crate) fn read_lists(
    paths: Vec<PathBuf>,
    arguments: &Bound<PyDict>,
) -> PyResult<(Built, Vec<String>)> {
    let (py, arguments) = (arguments.py(), Arguments::new(arguments)?);
    let column = arguments.take::<String>("column")?.map(|it| it.parse());
    let column = column
        .transpose()
        .map_err(|cause| invalid(format!("column: {cause}")))?;
    let (format, options) = (list_format(&arguments)?, arguments.options()?);
    run_aside(py, move || {
        let names_lists = paths.len() > 1 || paths.iter().any(|it| it.is_dir());
        let mut files = Vec::new();
        for path in paths {
            let below = if path.is_dir() {
                lists::lists_below(&path)
            } else {
                Ok(vec![path])
            };
            files.extend(below.map_err(of_list)?.into_iter().map(FilePath));
        }
        let (limits, warnings) = (options.limits, Warnings::default());
        let reading = Reading {
            purpose: keysift::files::lists::Purpose::Text,
            format,
            column,
            names_lists,
            limits,
        };
        let gathered = lists::gather(&[], &files, &reading, EmptyKeyword::Refuse, &warnings);
        let (set, tags) = (gathered.map_err(of_list)?.distinct(limits)).map_err(of_build)?;
        let searcher = options.builder.build_from_set(set).map_err(of_build)?;
        let built = options.adopt(searcher.with_tags(tags), format.hex.then_some(Kind::Bytes))?;
        Ok((built, warnings.0.into_inner()))
    })
}

#[pyfunction]
pub(crate) fn open_index(path: PathBuf, mmap: bool, arguments: &Bound<PyDict>) -> PyResult<Built> {
    let path = FilePath(path);
    load(path.to_string(), arguments, move || {
        let mut file = Lookahead::new(path.open()?);
        match mmap && file.container()?.is_none() {
            true => Searcher::open(&path.0),
            false => Searcher::read_index(unpack(file)?),
        }
    })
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
