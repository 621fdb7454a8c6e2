//! The compiled part of `keysift.Redactor`.

use keysift::{Boundary, KeywordLimits};
use keysift_grep::{BuildError, Redactor, TextFormat};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::build::Arguments;
use crate::column::ColumnJob;
use crate::error::{invalid, of_build};
use crate::searcher::SearcherBase;
use crate::text::Kind;
use crate::work::{self, ITEM_BYTES, Watch};

/// A redactor for the keywords and exceptions of a searcher, which also says what type texts have.
#[pyclass(frozen, module = "keysift._native")]
pub(crate) struct Redaction {
    redactor: Redactor,
    source: Py<SearcherBase>,
}

impl Redaction {
    fn redacted(&self, text: &[u8], kind: Kind, watch: &mut Watch) -> PyResult<Vec<u8>> {
        if kind == Kind::Bytes && (str::from_utf8(text).is_err() || text.contains(&0)) {
            return Err(invalid(
                "the bytes are not UTF-8, or hold a NUL, so entries could be left; decode them first",
            ));
        }
        watch.pass(ITEM_BYTES + text.len())?;
        Ok(self.redactor.redact_bytes(text))
    }
}

fn text_format(name: &str) -> PyResult<TextFormat> {
    match name {
        "plain" => Ok(TextFormat::Plain),
        "json" => Ok(TextFormat::Json),
        "csv" => Ok(TextFormat::Csv),
        _ => Err(invalid(format!(
            "text_format must be \"plain\", \"json\" or \"csv\", not {name:?}"
        ))),
    }
}

#[pymethods]
impl Redaction {
    #[new]
    fn new(source: Bound<SearcherBase>, arguments: &Bound<PyDict>) -> PyResult<Self> {
        let (arguments, searcher) = (
            Arguments::new(arguments)?,
            source.get().built.searcher.clone(),
        );
        // The searcher has been held to the caller's limits.
        let limits = KeywordLimits::default()
            .max_keywords(u32::MAX as usize)
            .max_bytes(u32::MAX as usize);
        let mut builder = Redactor::builder()
            .limits(limits)
            .unescape(arguments.is_on("unescape")?);
        builder = match (
            arguments.take::<String>("replacement")?,
            arguments.take::<Vec<u8>>("pseudonym_key")?,
        ) {
            (Some(_), Some(_)) => {
                return Err(invalid("give a replacement or a pseudonym_key, not both"));
            }
            (Some(text), None) => builder.replacement(text),
            (None, Some(key)) => builder.pseudonyms(key),
            (None, None) => builder,
        };
        if let Some(name) = arguments.take::<String>("text_format")? {
            builder = builder.text_format(text_format(&name)?);
        }
        // Only under that boundary do a searcher's ranges of addresses match anything.
        let of_hosts = Some(Boundary::host()).filter(|it| it == searcher.boundary());
        if let Some(boundary) = arguments.options()?.boundary.or(of_hosts) {
            builder = builder.boundary(boundary);
        }
        if let Some(exceptions) = searcher.exceptions() {
            builder = builder.except(exceptions.clone());
        }
        let redactor = work::run_aside(source.py(), move || {
            builder
                .build(searcher.keywords().iter())
                .map_err(|error| match error {
                    BuildError::Searcher(error) => of_build(error),
                    other => invalid(other),
                })
        })?;
        Ok(Self {
            redactor,
            source: source.unbind(),
        })
    }

    fn redact<'py>(&self, text: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let (py, text) = (text.py(), self.source.get().text(text)?);
        let copy = work::run(py, text.bytes.len(), |watch| {
            self.redacted(&text.bytes, text.kind, watch)
        })?;
        text.kind.object(py, &copy)
    }

    fn redact_many<'py>(
        &self,
        column: &Bound<'py, PyAny>,
        threads: usize,
    ) -> PyResult<Bound<'py, PyAny>> {
        ColumnJob::new(self.source.get(), column, threads, false)?
            .map_texts(|text, kind, watch| self.redacted(text, kind, watch))
    }
}
