//! From Python's keywords and options to a searcher.

use keysift::{
    Boundary, Engine, KeywordLimits, KeywordSet, Listing, MatchKind, Searcher, SearcherBuilder,
    TagsBuilder,
};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::error::{invalid, of_build, of_file, of_list};
use crate::rows::Column;
use crate::text::{Kind, Text};
use crate::work::{self, ITEM_BYTES, Watch};

/// The default engine builds fewer bytes of keywords in the time that a few threads take to start.
const QUICK_BYTES: usize = 64 << 10;

const MATCH_KINDS: [(&str, MatchKind); 4] = [
    ("leftmost-longest", MatchKind::LeftmostLongest),
    ("leftmost-first", MatchKind::LeftmostFirst),
    ("overlapping", MatchKind::Overlapping),
    ("overlapping-longest", MatchKind::OverlappingLongest),
];

/// The keyword arguments of `Searcher`, each taken out of their dictionary once.
pub(crate) struct Arguments<'py>(Bound<'py, PyDict>);

impl<'py> Arguments<'py> {
    pub(crate) fn new(given: &Bound<'py, PyDict>) -> PyResult<Self> {
        given.copy().map(Self)
    }

    /// `None` counts as not given.
    pub(crate) fn take<T: FromPyObjectOwned<'py>>(&self, name: &str) -> PyResult<Option<T>> {
        let value = self.0.call_method1("pop", (name, None::<bool>))?;
        value.extract::<Option<T>>().map_err(|error| {
            let (error, py): (PyErr, _) = (error.into(), value.py());
            let message = format!("{name}: {}", error.value(py));
            match error.is_instance_of::<PyTypeError>(py) {
                true => PyTypeError::new_err(message),
                false => invalid(message),
            }
        })
    }

    pub(crate) fn is_on(&self, name: &str) -> PyResult<bool> {
        Ok(self.take(name)?.unwrap_or(false))
    }

    /// Whether it has a true value. It stays to be taken.
    pub(crate) fn is_given(&self, name: &str) -> PyResult<bool> {
        self.0
            .get_item(name)?
            .map_or(Ok(false), |it| it.is_truthy())
    }

    /// Takes all that are left.
    pub(crate) fn options(self) -> PyResult<Options> {
        let limit = |name, default| Ok::<_, PyErr>(self.take(name)?.unwrap_or(default));
        let limits = KeywordLimits::default()
            .max_keywords(limit("max_keywords", KeywordLimits::DEFAULT_MAX_KEYWORDS)?)
            .max_bytes(limit(
                "max_keyword_bytes",
                KeywordLimits::DEFAULT_MAX_BYTES,
            )?)
            .max_memory(limit("max_memory", usize::MAX)?);
        let boundary = self.boundary()?;
        let engine = self.take::<String>("engine")?.map(|name| name.parse());
        let engine: Engine = engine.transpose().map_err(invalid)?.unwrap_or_default();
        let mut builder = Searcher::builder();
        builder
            .match_kind(self.match_kind()?)
            .case_insensitive(self.is_on("case_insensitive")?)
            .ascii_case_insensitive(self.is_on("ascii_case_insensitive")?)
            .normalize(self.is_on("normalize")?)
            .ignore_accents(self.is_on("ignore_accents")?)
            .ignore_spacing(self.is_on("ignore_spacing")?)
            .ignore_variants(self.is_on("ignore_variants")?)
            .boundary(boundary.clone().unwrap_or_default())
            .engine(engine.clone())
            .limits(limits);
        if let Some(yes) = self.take("unescape")? {
            builder.unescape(yes);
        }
        match self.0.keys().iter().next() {
            Some(name) => Err(PyTypeError::new_err(format!(
                "unexpected keyword argument {name:?}"
            ))),
            None => Ok(Options {
                builder,
                engine,
                boundary,
                limits,
            }),
        }
    }

    fn match_kind(&self) -> PyResult<MatchKind> {
        let Some(name) = self.take::<String>("match_kind")? else {
            return Ok(MatchKind::default());
        };
        let known = MATCH_KINDS.iter().find(|&&(it, _)| it == name);
        let names = MATCH_KINDS.map(|(it, _)| it);
        (known.map(|&(_, kind)| kind))
            .ok_or_else(|| invalid(format!("match_kind must be one of {names:?}, not {name:?}")))
    }

    fn boundary(&self) -> PyResult<Option<Boundary>> {
        let name = self.take::<String>("boundary")?;
        let chars = self.take::<String>("word_chars")?;
        let boundary = match (name.as_deref(), self.is_on("whole_words")?, &chars) {
            (Some("word"), ..) | (None, true, _) => Boundary::word(),
            (Some("cjk"), false, _) => Boundary::cjk(),
            (Some("host"), false, None) => Boundary::host(),
            (Some("none"), false, None) => Boundary::default(),
            (None, false, None) => return Ok(None),
            (Some("cjk" | "host" | "none"), true, _) => {
                return Err(invalid(
                    "whole_words is boundary=\"word\"; give only one boundary",
                ));
            }
            (Some("host" | "none") | None, ..) => {
                return Err(invalid(
                    "word_chars needs whole_words, or the boundary word or cjk",
                ));
            }
            (Some(other), ..) => {
                return Err(invalid(format!(
                    "boundary must be \"word\", \"cjk\", \"host\" or \"none\", not {other:?}"
                )));
            }
        };
        Ok(Some(chars.map_or(boundary.clone(), |chars| {
            boundary.with_word_chars(&chars)
        })))
    }
}

pub(crate) struct Options {
    pub(crate) builder: SearcherBuilder,
    engine: Engine,
    /// `None` unless an argument names one.
    pub(crate) boundary: Option<Boundary>,
    pub(crate) limits: KeywordLimits,
}

/// A searcher, on its way into Python's class or out of it.
#[pyclass(frozen, module = "keysift._native")]
#[derive(Clone)]
pub(crate) struct Built {
    pub(crate) searcher: Searcher,
    /// That of the keywords. Those of a file are of both.
    pub(crate) kind: Option<Kind>,
    /// What an index does not hold.
    engine: Engine,
    max_memory: usize,
}

impl Options {
    /// For a searcher that these options built, or that an index held.
    pub(crate) fn adopt(&self, searcher: Searcher, kind: Option<Kind>) -> PyResult<Built> {
        let (engine, max_memory) = (self.engine.clone(), self.limits.memory());
        let searcher = searcher.with_max_memory(max_memory).map_err(of_build)?;
        let searcher = searcher.with_engine(engine.clone()).map_err(of_build)?;
        Ok(Built {
            searcher,
            kind,
            engine,
            max_memory,
        })
    }
}

#[pyfunction]
pub(crate) fn build(
    keywords: &Bound<PyAny>,
    exceptions: Option<&Bound<PyAny>>,
    arguments: &Bound<PyDict>,
) -> PyResult<Built> {
    let (py, mut options) = (keywords.py(), Arguments::new(arguments)?.options()?);
    let read = |entries: &Bound<PyAny>| match Column::of_arrow(entries)? {
        Some(column) => of_column(py, &column, options.limits),
        None => of_iterable(entries, options.limits),
    };
    let (set, kind) = read(keywords)?;
    let mut bytes = set.as_bytes().len();
    if let Some((exceptions, their_kind)) = exceptions.map(read).transpose()? {
        their_kind.map_or(Ok(()), |it| it.agree(format_args!("each exception"), kind))?;
        bytes += exceptions.as_bytes().len();
        options.builder.except(exceptions);
    }
    let is_quick = bytes < QUICK_BYTES && options.engine == Engine::default();
    let work = move || options.adopt(options.builder.build_from_set(set).map_err(of_build)?, kind);
    if is_quick {
        work()
    } else {
        work::run_aside(py, work)
    }
}

/// The name of a keyword's list, and its tags there.
type Source<'py> = (Option<Bound<'py, PyAny>>, Bound<'py, PyDict>);

type Keywords = (KeywordSet, Option<Kind>);

/// Reading stops at the first keyword past a limit, so the iterable may be endless.
fn of_iterable(keywords: &Bound<PyAny>, limits: KeywordLimits) -> PyResult<Keywords> {
    let (mut kind, mut watch) = (None, Watch::default());
    let keywords = keywords.try_iter()?.enumerate().map(|(position, object)| {
        let (object, what) = (object?, format_args!("the keyword at position {position}"));
        let text = Text::new(object.as_borrowed(), what)?;
        text.kind.agree(what, kind.replace(text.kind))?;
        watch.pass(ITEM_BYTES)?;
        Ok(smallvec::SmallVec::<[u8; 128]>::from_slice(&text.bytes))
    });
    Ok((collect(keywords, limits)?, kind))
}

fn of_column(py: Python, column: &Column, limits: KeywordLimits) -> PyResult<Keywords> {
    work::run(py, column.bytes, |watch| {
        let keywords = column.rows().enumerate().map(|(position, row)| {
            watch.pass(ITEM_BYTES)?;
            row.ok_or_else(|| invalid(format!("the keyword at position {position} is null")))
        });
        Ok((collect(keywords, limits)?, column.kind))
    })
}

fn collect(
    keywords: impl Iterator<Item = PyResult<impl AsRef<[u8]>>>,
    limits: KeywordLimits,
) -> PyResult<KeywordSet> {
    let mut failure = None;
    let keywords = keywords.map_while(|it| it.map_err(|error| failure = Some(error)).ok());
    let set = KeywordSet::with_limits(keywords, limits);
    failure.map_or(set.map_err(of_build), Err)
}

#[pymethods]
impl Built {
    /// `"str"`, `"bytes"`, or `None` if texts may be either.
    #[getter]
    fn kind(&self) -> Option<String> {
        self.kind.map(|kind| kind.to_string())
    }

    #[getter]
    fn match_kind(&self) -> Option<&'static str> {
        let known = MATCH_KINDS
            .iter()
            .find(|(_, it)| *it == self.searcher.match_kind());
        known.map(|&(name, _)| name)
    }

    /// The arguments with which `read_index` gives this searcher back.
    fn arguments<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let arguments = PyDict::new(py);
        arguments.set_item("engine", self.engine.to_string())?;
        arguments.set_item(
            "max_memory",
            Some(self.max_memory).filter(|&it| it < usize::MAX),
        )?;
        arguments.set_item("is_str", self.kind.map(|kind| kind == Kind::Str))?;
        Ok(arguments)
    }

    fn __len__(&self) -> usize {
        self.searcher.keywords().len()
    }

    fn keyword<'py>(&self, py: Python<'py>, position: usize) -> PyResult<Bound<'py, PyAny>> {
        let keyword = self.searcher.keywords().get(position).unwrap_or_default();
        self.kind.unwrap_or(Kind::Str).object(py, keyword)
    }

    /// The list and the tags of the keyword's first listing, or of all.
    fn listings<'py>(
        &self,
        py: Python<'py>,
        position: usize,
        all: bool,
    ) -> PyResult<Vec<Source<'py>>> {
        let listings = match all {
            true => self.searcher.listings(position),
            false => vec![
                self.searcher
                    .tags()
                    .map(|it| it.first(position))
                    .unwrap_or_default(),
            ],
        };
        let source = |listing: Listing| {
            let tags = PyDict::new(py);
            for (name, cell) in listing.tags() {
                tags.set_item(Kind::Str.object(py, name)?, Kind::Str.object(py, cell)?)?;
            }
            Ok((
                listing
                    .list()
                    .map(|name| Kind::Str.object(py, name))
                    .transpose()?,
                tags,
            ))
        };
        listings.into_iter().map(source).collect()
    }

    /// The same searcher, with its keywords in one list that has one further column.
    fn with_tags(&self, list: &str, column: String, cells: &Bound<PyAny>) -> PyResult<Self> {
        let mut tags = TagsBuilder::default();
        tags.start_list(list.as_bytes(), &[column]);
        for cell in cells.try_iter()? {
            tags.push([Some(Text::new(cell?.as_borrowed(), "a tag")?.bytes)])
                .map_err(|it| of_list(it.into()))?;
        }
        let tags = tags.finish().map_err(|it| of_list(it.into()))?;
        let searcher = self.searcher.clone().with_tags(Some(tags));
        Ok(Self {
            searcher,
            ..self.clone()
        })
    }

    fn save(&self, py: Python, path: std::path::PathBuf) -> PyResult<()> {
        py.detach(|| crate::files::save(&self.searcher, &path))
            .map_err(|cause| of_file(path.display(), cause))
    }

    fn index<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let mut index = Vec::new();
        py.detach(|| self.searcher.write_index(&mut index))?;
        Kind::Bytes.object(py, &index)
    }
}
