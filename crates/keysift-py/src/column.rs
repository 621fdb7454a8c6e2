//! The calls on a whole column. Arrow's data gives an Arrow array, and a tuple gives a list.

use std::collections::BTreeMap;
use std::sync::Arc;

use arrow_array::{ArrayRef, BooleanArray, Int64Array, LargeListArray, StructArray};
use arrow_buffer::{NullBuffer, NullBufferBuilder, OffsetBuffer};
use arrow_schema::Field;
use hashbrown::HashMap;
use keysift::{Match, Searcher};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::any::Tester;
use crate::arrow::ArrowArray;
use crate::batch::search_rows;
use crate::error::invalid;
use crate::offsets::in_python;
use crate::rows::Column;
use crate::searcher::{SearcherBase, list_of, triple};
use crate::text::Kind;
use crate::values::Texts;
use crate::work::{self, Watch};

#[derive(Clone, Copy)]
pub(crate) enum Call {
    ContainsAny,
    ExtractMany,
    FindMany,
    ReplaceMany,
    CountKeywords,
    CountInRows,
}

impl FromPyObject<'_, '_> for Call {
    type Error = PyErr;

    fn extract(name: Borrowed<PyAny>) -> PyResult<Self> {
        Ok(match name.extract()? {
            "contains_any" => Self::ContainsAny,
            "extract_many" => Self::ExtractMany,
            "find_many" => Self::FindMany,
            "replace_many" => Self::ReplaceMany,
            "count_keywords" => Self::CountKeywords,
            "count_in_rows" => Self::CountInRows,
            other => return Err(invalid(format!("there is no column call {other:?}"))),
        })
    }
}

pub(crate) struct ColumnJob<'a, 'py> {
    py: Python<'py>,
    base: &'a SearcherBase,
    searcher: &'a Searcher,
    column: Column<'a>,
    /// That of the texts.
    kind: Kind,
    threads: usize,
}

/// The items of each row of a task.
struct Lists<T> {
    items: Vec<T>,
    ends: Vec<usize>,
}

impl<T> Lists<T> {
    fn iter(&self) -> impl Iterator<Item = &[T]> {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        starts
            .zip(&self.ends)
            .map(|(start, &end)| &self.items[start..end])
    }
}

fn items<T>(parts: &[Lists<T>]) -> impl Iterator<Item = &T> {
    parts.iter().flat_map(|part| &part.items)
}

fn integers(numbers: impl Iterator<Item = usize>) -> PyResult<ArrayRef> {
    Ok(Arc::new(Int64Array::from(work::collect(
        numbers.map(|it| it as i64),
    )?)))
}

fn structs<const N: usize>(fields: [(&str, ArrayRef); N]) -> PyResult<ArrayRef> {
    let nullable = |(name, array): (&str, ArrayRef)| {
        (
            Arc::new(Field::new(name, array.data_type().clone(), true)),
            array,
        )
    };
    Ok(Arc::new(StructArray::from(Vec::from(fields.map(nullable)))))
}

impl<'a, 'py> ColumnJob<'a, 'py> {
    pub(crate) fn new(
        base: &'a SearcherBase,
        object: &'a Bound<'py, PyAny>,
        threads: usize,
        overlapping: bool,
    ) -> PyResult<Self> {
        let column = match Column::of_arrow(object)? {
            Some(column) => column,
            None => Column::of_tuple(object.cast::<PyTuple>()?, base.built.kind)?,
        };
        let kind = column.kind.or(base.built.kind).unwrap_or(Kind::Str);
        kind.agree("the column", base.built.kind)?;
        Ok(Self {
            py: object.py(),
            base,
            searcher: base.searcher(overlapping),
            column,
            kind,
            threads,
        })
    }

    /// Gives `work` each task's number and its thread's state, without the lock.
    fn run<'t, S: Default + Send, T: Send>(
        &'t self,
        work: impl Fn(&'t Column, usize, &mut S, &mut Watch) -> PyResult<T> + Sync + Send,
    ) -> PyResult<(Vec<T>, Vec<S>)> {
        let (column, threads) = (&self.column, self.threads);
        work::run(self.py, column.bytes, |watch| {
            work::run_tasks(
                watch,
                [column.task_count(), threads],
                |task, state, watch| work(column, task, state, watch),
            )
        })
    }

    /// An item for each match. `item` has a state that starts afresh for each row.
    fn lists<'t, T: Send, S: Default>(
        &'t self,
        item: impl Fn(Match, &'t [u8], &mut S) -> T + Sync + Send,
    ) -> PyResult<Vec<Lists<T>>> {
        let (searcher, separator) = (self.searcher, self.base.separator());
        let (parts, _) = self.run(|column, task, (): &mut (), watch| {
            let (rows, mut items, mut state) = (column.rows_of(task), Vec::new(), S::default());
            let mut ends = Vec::with_capacity(rows.len());
            search_rows(
                searcher,
                separator,
                rows,
                watch,
                |text, found| match found {
                    Some(found) => work::push(&mut items, item(found, text, &mut state)),
                    None => {
                        state = S::default();
                        work::push(&mut ends, items.len())
                    }
                },
            )?;
            Ok(Lists { items, ends })
        })?;
        Ok(parts)
    }

    /// The library numbers keywords in 32 bits.
    fn positions(&self) -> PyResult<Vec<Lists<u32>>> {
        self.lists(|found, _, (): &mut ()| found.keyword() as u32)
    }

    /// A list with the object for each row's result, or `None` where the row is null.
    fn list<T>(
        &self,
        results: impl Iterator<Item = T>,
        mut object: impl FnMut(T, &mut Watch) -> PyResult<Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let py = self.py;
        list_of(
            py,
            self.column.rows().zip(results),
            &mut Watch::default(),
            |(row, result), watch| match row {
                Some(_) => object(result, watch),
                None => Ok(py.None().into_bound(py)),
            },
        )
    }

    fn list_of_lists<T>(
        &self,
        parts: &[Lists<T>],
        mut object: impl FnMut(&T) -> PyResult<Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        // The cycle collector would go through the new lists again and again as they are made.
        let collector = self.py.import("gc")?;
        let pauses = parts.len() > 1 && collector.call_method0("isenabled")?.is_truthy()?;
        let call = |name| pauses.then(|| collector.call_method0(name)).transpose();
        call("disable")?;
        let lists = self.list(parts.iter().flat_map(Lists::iter), |row, watch| {
            list_of(self.py, row.iter(), watch, |item, _| object(item))
        });
        call("enable").and(lists)
    }

    /// An array that is made without the lock, and has the column's nulls.
    fn array(
        &self,
        make: impl FnOnce(Option<NullBuffer>) -> PyResult<ArrayRef> + Send,
    ) -> PyResult<Bound<'py, PyAny>> {
        let column = &self.column;
        let array = work::run(self.py, column.bytes, |_| {
            let mut nulls = NullBufferBuilder::new(0);
            column.rows().for_each(|row| nulls.append(row.is_some()));
            make(nulls.finish())
        })?;
        ArrowArray(array).into_bound_py_any(self.py)
    }

    /// `all` makes an array of all the rows' items.
    fn array_of_lists<T: Sync>(
        &self,
        parts: &[Lists<T>],
        all: impl FnOnce() -> PyResult<ArrayRef> + Send,
    ) -> PyResult<Bound<'py, PyAny>> {
        self.array(|nulls| {
            let items = all()?;
            let bounds =
                OffsetBuffer::from_lengths(parts.iter().flat_map(Lists::iter).map(<[T]>::len));
            let field = Arc::new(Field::new_list_field(items.data_type().clone(), true));
            Ok(Arc::new(
                LargeListArray::try_new(field, bounds, items, nulls).map_err(invalid)?,
            ))
        })
    }

    pub(crate) fn contains_any(&self) -> PyResult<Bound<'py, PyAny>> {
        let (searcher, separator) = (&self.base.disjoint, self.base.separator());
        let (parts, _) = self.run(|column, task, tester: &mut Tester, watch| {
            let rows = Vec::from_iter(column.rows_of(task).map(Option::unwrap_or_default));
            tester.test(searcher, separator, &rows, watch)
        })?;
        let answers = parts.into_iter().flatten();
        match self.column.is_arrow {
            true => self.array(|nulls| Ok(Arc::new(BooleanArray::new(answers.collect(), nulls)))),
            false => self.list(answers, |answer, _| answer.into_bound_py_any(self.py)),
        }
    }

    /// Values that Arrow has no one type for come in a list, whatever the column.
    pub(crate) fn extract_many(&self) -> PyResult<Bound<'py, PyAny>> {
        let (py, base, kind) = (self.py, self.base, self.kind);
        let parts = self.positions()?;
        let positions = || items(&parts).map(|&at| at as usize);
        let values = base.values.as_ref().filter(|_| self.column.is_arrow);
        match values.map(|it| it.plain(py)).transpose()? {
            None if self.column.is_arrow => self.array_of_lists(&parts, || {
                Texts::of(positions().map(|at| base.keyword(at)))?.into_array(kind, None)
            }),
            Some(Some(plain)) => self.array_of_lists(&parts, || plain.take(positions())),
            _ => self.list_of_lists(&parts, |&at| base.value(py, at as usize, kind)),
        }
    }

    pub(crate) fn find_many(&self) -> PyResult<Bound<'py, PyAny>> {
        let kind = self.kind;
        let parts = self.lists(|found, text, offsets| in_python(found, text, kind, offsets))?;
        if !self.column.is_arrow {
            return self.list_of_lists(&parts, |found| triple(self.py, found));
        }
        self.array_of_lists(&parts, || {
            let field = |get: fn(&Match) -> usize| integers(items(&parts).map(get));
            structs([
                ("keyword", field(|it| it.keyword())?),
                ("start", field(|it| it.start())?),
                ("end", field(|it| it.end())?),
            ])
        })
    }

    pub(crate) fn replace_many(
        &self,
        given: Option<&Bound<PyAny>>,
        keep_case: bool,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (base, kind) = (self.base, self.kind);
        let replacement = base.replacement(self.py, given, self.column.kind.or(base.built.kind))?;
        let (parts, _) = self.run(|column, task, (): &mut (), watch| {
            base.replaced(
                (column.rows_of(task), kind),
                (&replacement, keep_case),
                watch,
            )
        })?;
        self.texts(&parts)
    }

    /// A new text for each row.
    pub(crate) fn map_texts(
        &self,
        map: impl Fn(&[u8], Kind, &mut Watch) -> PyResult<Vec<u8>> + Sync,
    ) -> PyResult<Bound<'py, PyAny>> {
        let kind = self.kind;
        let (parts, _) = self.run(|column, task, (): &mut (), watch| {
            let mut copies = Texts::default();
            for row in column.rows_of(task) {
                copies.push(&map(row.unwrap_or_default(), kind, watch)?)?;
            }
            Ok(copies)
        })?;
        self.texts(&parts)
    }

    fn texts(&self, parts: &[Texts]) -> PyResult<Bound<'py, PyAny>> {
        let (copies, kind) = (parts.iter().flat_map(Texts::iter), self.kind);
        match self.column.is_arrow {
            true => self.array(|nulls| Texts::of(copies)?.into_array(kind, nulls)),
            false => self.list(copies, |copy, _| kind.object(self.py, copy)),
        }
    }

    /// A dictionary of the keywords that are found, in the list's order.
    pub(crate) fn count_keywords(&self) -> PyResult<Bound<'py, PyAny>> {
        let (searcher, separator) = (self.searcher, self.base.separator());
        let (_, shares) = self.run(|column, task, counts: &mut HashMap<usize, usize>, watch| {
            search_rows(
                searcher,
                separator,
                column.rows_of(task),
                watch,
                |_, found| {
                    found.inspect(|it| *counts.entry(it.keyword()).or_default() += 1);
                    Ok(())
                },
            )
        })?;
        let (mut counts, totals) = (BTreeMap::<_, usize>::new(), PyDict::new(self.py));
        shares
            .into_iter()
            .flatten()
            .for_each(|(at, count)| *counts.entry(at).or_default() += count);
        for (at, count) in counts {
            totals.set_item(self.kind.object(self.py, self.base.keyword(at))?, count)?;
        }
        Ok(totals.into_any())
    }

    /// For Spark, which does the adding up: each row's keywords with their counts.
    pub(crate) fn count_in_rows(&self) -> PyResult<Bound<'py, PyAny>> {
        let (base, kind) = (self.base, self.kind);
        let keyword = |at: u32| base.keyword(at as usize);
        let mut counts = Lists {
            items: Vec::new(),
            ends: Vec::new(),
        };
        for row in self.positions()?.iter().flat_map(Lists::iter) {
            let mut found = work::collect(row.iter().map(|&at| (keyword(at), at)))?;
            found.sort_unstable();
            // Equal keywords are found together, and count once.
            for run in found.chunk_by(|a, b| a.0 == b.0) {
                work::push(
                    &mut counts.items,
                    (run[0].0, run.partition_point(|it| *it == run[0])),
                )?;
            }
            counts.ends.push(counts.items.len());
        }
        let parts = [counts];
        self.array_of_lists(&parts, || {
            let keywords = Texts::of(items(&parts).map(|it| it.0))?.into_array(kind, None)?;
            structs([
                ("keyword", keywords),
                ("count", integers(items(&parts).map(|it| it.1))?),
            ])
        })
    }
}
