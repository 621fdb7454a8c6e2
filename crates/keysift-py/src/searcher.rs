//! The compiled base of `keysift.Searcher`, and its calls on one text.

use std::ops::ControlFlow::Continue;
use std::sync::OnceLock;

use keysift::{Match, MatchKind, Replacer, Searcher, Unions};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};
use pyo3::{IntoPyObjectExt, PyTraverseError, PyVisit};

use crate::batch::{search_rows, separator_for};
use crate::build::Built;
use crate::column::{Call, ColumnJob};
use crate::error::invalid;
use crate::offsets::{in_python, whole_chars};
use crate::text::{Kind, Text};
use crate::values::{Plain, Texts, Values};
use crate::work::{self, ITEM_BYTES, Watch};

#[pyclass(frozen, subclass, module = "keysift._native")]
pub(crate) struct SearcherBase {
    pub(crate) built: Built,
    overlapping: Searcher,
    /// For replacing, which overlapping matches cannot be.
    pub(crate) disjoint: Searcher,
    /// For replacing by one text, which can take the place of keywords that overlap.
    joining: OnceLock<Replacer>,
    separator: OnceLock<Option<u8>>,
    pub(crate) values: Option<Values>,
}

/// Where the texts come from that take the matches' places.
pub(crate) enum Replacement<'a> {
    Text(Text<'a>),
    Values(&'a Texts),
    Keywords,
}

impl SearcherBase {
    pub(crate) fn searcher(&self, overlapping: bool) -> &Searcher {
        if overlapping {
            &self.overlapping
        } else {
            &self.built.searcher
        }
    }

    #[inline]
    pub(crate) fn text<'a>(&self, object: &'a Bound<PyAny>) -> PyResult<Text<'a>> {
        let text = Text::new(object.as_borrowed(), "the text")?;
        text.kind.agree("the text", self.built.kind).map(|()| text)
    }

    #[inline]
    pub(crate) fn keyword(&self, position: usize) -> &[u8] {
        self.built
            .searcher
            .keywords()
            .get(position)
            .unwrap_or_default()
    }

    /// A keyword comes as the `kind` of the text that it was found in.
    #[inline]
    pub(crate) fn value<'py>(
        &self,
        py: Python<'py>,
        position: usize,
        kind: Kind,
    ) -> PyResult<Bound<'py, PyAny>> {
        match &self.values {
            Some(values) => values.objects.bind(py).get_item(position),
            None => kind.object(py, self.keyword(position)),
        }
    }

    /// For joining rows, if the keywords leave one.
    pub(crate) fn separator(&self) -> Option<u8> {
        *self
            .separator
            .get_or_init(|| separator_for(&self.built.searcher))
    }

    /// With Python's offsets if a `kind` is given.
    fn matches(
        &self,
        py: Python,
        text: &Text,
        overlapping: bool,
        kind: Option<Kind>,
    ) -> PyResult<Vec<Match>> {
        work::run(py, text.bytes.len(), |watch| {
            let (mut matches, mut offsets) = (Vec::new(), None);
            watch.each_match(self.searcher(overlapping), &text.bytes, |found| {
                let found = kind.map_or(found, |kind| {
                    in_python(found, &text.bytes, kind, &mut offsets)
                });
                work::push(&mut matches, found).map(Continue)
            })?;
            Ok(matches)
        })
    }

    /// For texts of this kind, if they have one.
    pub(crate) fn replacement<'a>(
        &'a self,
        py: Python,
        given: Option<&'a Bound<PyAny>>,
        kind: Option<Kind>,
    ) -> PyResult<Replacement<'a>> {
        let (replacement, own_kind) = match (given, &self.values) {
            (Some(given), _) => {
                let text = Text::new(given.as_borrowed(), "the replacement")?;
                let kind = text.kind;
                (Replacement::Text(text), kind)
            }
            (None, None) => return Ok(Replacement::Keywords),
            (None, Some(values)) => match values.plain(py)? {
                Some(Plain::Texts(kind, texts)) => (Replacement::Values(texts), *kind),
                _ => {
                    let advice =
                        "the mapping's values are not all str or all bytes; give a replacement";
                    return Err(PyTypeError::new_err(advice));
                }
            },
        };
        match kind {
            Some(kind) if kind != own_kind => Err(PyTypeError::new_err(format!(
                "cannot mix str and bytes: the replacement is {own_kind}, but the text is {kind}"
            ))),
            _ => Ok(replacement),
        }
    }

    /// Copies of rows of this kind, with their matches replaced.
    pub(crate) fn replaced<'t>(
        &self,
        (rows, kind): (impl Iterator<Item = Option<&'t [u8]>>, Kind),
        (replacement, keep_case): (&Replacement, bool),
        watch: &mut Watch,
    ) -> PyResult<Texts> {
        let searcher = match replacement {
            Replacement::Text(_) => (self
                .joining
                .get_or_init(|| Replacer::new(&self.built.searcher, "")))
            .searcher(),
            _ => &self.disjoint,
        };
        let (mut copies, mut unions) = (Texts::default(), Unions::of_different_keywords());
        search_rows(searcher, self.separator(), rows, watch, |text, found| {
            if let Some(found) = found {
                unions.add(found);
                return Ok(());
            }
            let mut copied = 0;
            for union in std::mem::replace(&mut unions, Unions::of_different_keywords()).take() {
                let (first, span) = (union.first(), whole_chars(text, kind, union.range()));
                work::extend(&mut copies.bytes, &text[copied..span.start.max(copied)])?;
                copied = span.end;
                let new = match replacement {
                    Replacement::Text(new) => &new.bytes,
                    Replacement::Values(values) => values.get(first.keyword()),
                    Replacement::Keywords => self.keyword(first.keyword()),
                };
                let new = match keep_case {
                    true => keysift::in_case_of(&text[first.range()], new),
                    false => new.into(),
                };
                work::extend(&mut copies.bytes, &new)?;
            }
            copies.push(&text[copied..])
        })?;
        Ok(copies)
    }
}

/// Making millions of objects takes long too, so Ctrl-C stops it.
#[inline]
pub(crate) fn list_of<'py, T>(
    py: Python<'py>,
    items: impl Iterator<Item = T>,
    watch: &mut Watch,
    mut object: impl FnMut(T, &mut Watch) -> PyResult<Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    let list = PyList::empty(py);
    for item in items {
        watch.pass(ITEM_BYTES)?;
        list.append(object(item, watch)?)?;
    }
    Ok(list.into_any())
}

pub(crate) fn triple<'py>(py: Python<'py>, found: &Match) -> PyResult<Bound<'py, PyAny>> {
    (found.keyword(), found.start(), found.end()).into_bound_py_any(py)
}

#[pymethods]
impl SearcherBase {
    #[new]
    fn new(built: &Bound<Built>, values: Option<Bound<PyTuple>>) -> PyResult<Self> {
        let built = built.get().clone();
        let searcher = &built.searcher;
        if values
            .as_ref()
            .is_some_and(|it| it.len() != searcher.keywords().len())
        {
            return Err(invalid("there is not one value for each keyword"));
        }
        Ok(Self {
            overlapping: searcher.with_match_kind(MatchKind::Overlapping),
            disjoint: (searcher.with_match_kind(searcher.disjoint_kind())).with_whole_escapes(),
            values: values
                .filter(|it| !it.is_empty())
                .map(|it| Values::new(it.unbind())),
            built,
            joining: OnceLock::new(),
            separator: OnceLock::new(),
        })
    }

    fn __traverse__(&self, visit: PyVisit) -> Result<(), PyTraverseError> {
        visit.call(self.values.as_ref().map(|it| &it.objects))
    }

    #[getter]
    fn _built(&self) -> Built {
        self.built.clone()
    }

    #[getter]
    fn _values(&self) -> Option<&Py<PyTuple>> {
        self.values.as_ref().map(|it| &it.objects)
    }

    /// Whether any keyword occurs in the text.
    ///
    /// >>> import keysift
    /// >>> keysift.Searcher(["cat"], whole_words=True).is_match("a catalog")
    /// False
    fn is_match(&self, text: &Bound<PyAny>) -> PyResult<bool> {
        let (py, text) = (text.py(), self.text(text)?);
        work::run(py, text.bytes.len(), |watch| {
            watch.is_match(&self.built.searcher, &text.bytes)
        })
    }

    /// The matches, each as its keyword's position in the list, its start and its end.
    ///
    /// `text[start:end]` is the match. Overlapping ones come by end, and then by start.
    ///
    /// >>> import keysift
    /// >>> keysift.Searcher(["he", "she", "hers"]).find_all("ushers", overlapping=True)
    /// [(1, 1, 4), (0, 2, 4), (2, 2, 6)]
    #[pyo3(signature = (text, *, overlapping = false))]
    fn find_all<'py>(
        &self,
        text: &Bound<'py, PyAny>,
        overlapping: bool,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (py, text) = (text.py(), self.text(text)?);
        let matches = self.matches(py, &text, overlapping, Some(text.kind))?;
        list_of(py, matches.iter(), &mut Watch::default(), |found, _| {
            triple(py, found)
        })
    }

    /// For each match, its value in the mapping, or else its keyword as listed.
    ///
    /// >>> import keysift
    /// >>> keysift.Searcher({"nyc": "New York"}, case_insensitive=True).extract("I love NYC")
    /// ['New York']
    #[pyo3(signature = (text, *, overlapping = false))]
    fn extract<'py>(
        &self,
        text: &Bound<'py, PyAny>,
        overlapping: bool,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (py, text) = (text.py(), self.text(text)?);
        let matches = self.matches(py, &text, overlapping, None)?;
        list_of(py, matches.iter(), &mut Watch::default(), |found, _| {
            self.value(py, found.keyword(), text.kind)
        })
    }

    /// The text with each match replaced: by `replacement`, or else by what `extract` gives for it.
    ///
    /// Different keywords that overlap get one `replacement` together. `keep_case` gives the
    /// replacement the case of its match. To remove names however they are spelt, use `Redactor`.
    ///
    /// >>> import keysift
    /// >>> keysift.Searcher({"cat": "dog"}, case_insensitive=True).replace("Cat", keep_case=True)
    /// 'Dog'
    #[pyo3(signature = (text, replacement = None, *, keep_case = false))]
    fn replace<'py>(
        &self,
        text: &Bound<'py, PyAny>,
        replacement: Option<&Bound<PyAny>>,
        keep_case: bool,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (py, text) = (text.py(), self.text(text)?);
        let replacement = self.replacement(py, replacement, Some(text.kind))?;
        let copy = work::run(py, text.bytes.len(), |watch| {
            let rows = [Some(&*text.bytes)].into_iter();
            self.replaced((rows, text.kind), (&replacement, keep_case), watch)
        })?;
        text.kind.object(py, &copy.bytes)
    }

    /// As pyahocorasick has matches: the offset of the last character, after `shift`, and the value.
    fn _find_ends<'py>(
        &self,
        text: &Bound<'py, PyAny>,
        overlapping: bool,
        shift: isize,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (py, text) = (text.py(), self.text(text)?);
        let matches = self.matches(py, &text, overlapping, Some(text.kind))?;
        list_of(py, matches.iter(), &mut Watch::default(), |found, _| {
            let value = self.value(py, found.keyword(), text.kind)?;
            (shift.saturating_add_unsigned(found.end() - 1), value).into_bound_py_any(py)
        })
    }

    /// One of the column calls, on a tuple or on Arrow's data. The result is a list or an `ArrowArray`.
    #[pyo3(signature = (call, column, threads, *, overlapping = false, replacement = None, keep_case = false))]
    fn _run<'py>(
        &self,
        call: Call,
        column: &Bound<'py, PyAny>,
        threads: usize,
        overlapping: bool,
        replacement: Option<&Bound<PyAny>>,
        keep_case: bool,
    ) -> PyResult<Bound<'py, PyAny>> {
        let job = ColumnJob::new(self, column, threads, overlapping)?;
        match call {
            Call::ContainsAny => job.contains_any(),
            Call::ExtractMany => job.extract_many(),
            Call::FindMany => job.find_many(),
            Call::ReplaceMany => job.replace_many(replacement, keep_case),
            Call::CountKeywords => job.count_keywords(),
            Call::CountInRows => job.count_in_rows(),
        }
    }
}
