//! Takes what the reader of each format finds, and holds all of it to the limits.

use std::borrow::Cow;
use std::sync::Arc;

use keysift::{AddressRange, AddressRangeError, Boundary, KeywordSetBuilder, TagsBuilder};
use keysift_io::escape;

use crate::entry::composite::stix_indicators;
use crate::entry::indicator::{Kind, indicator};
use crate::entry::trim;
use crate::error::excerpt;
use crate::lists::Implied;
use crate::repeats::without_repeats;
use crate::{Cause, Column, Error, ListReader, Lists, Purpose, Unsupported};

/// An error shows this many of the entries that cannot be honoured.
const SHOWN_UNSUPPORTED: usize = 3;

const MALFORMED_RANGE: &str = "a malformed range of addresses, or one that is not in CIDR form";

fn is_malformed_range(entry: &[u8]) -> bool {
    entry.iter().any(|it| matches!(it, b'/' | b'-' | b'*'))
        && str::from_utf8(entry)
            .is_ok_and(|it| it.parse::<AddressRange>() == Err(AddressRangeError::Malformed))
}

/// What the entries of a list are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Keywords,
    Exceptions,
}

/// The cells of a keyword that has no tags.
const NO_CELLS: Option<Option<&str>> = None;

pub(crate) struct Collector<'r> {
    pub(crate) reader: &'r ListReader,
    keywords: KeywordSetBuilder,
    exceptions: KeywordSetBuilder,
    tags: TagsBuilder,
    /// Whether the result is to have tags: there are several lists, or one has columns.
    is_tagged: bool,
    /// Whether every keyword must keep its position.
    pub(crate) keeps_repeats: bool,
    has_empty: bool,
    /// The keywords and exceptions, and their bytes with those of replacements and skipped entries.
    count: usize,
    bytes: usize,
    skipped: Vec<Unsupported>,
    implied: Implied,
    /// The columns that some list had, and the headings of the last table, for a message.
    used_columns: Vec<Column>,
    headings: Vec<String>,
    list: CurrentList,
}

struct CurrentList {
    name: Vec<u8>,
    shown_name: Arc<str>,
    role: Role,
    is_of_hosts: bool,
    has_keywords: bool,
    unsupported: u64,
}

impl CurrentList {
    fn new(name: &[u8], role: Role) -> Self {
        Self {
            name: name.into(),
            shown_name: escape(name).into(),
            role,
            is_of_hosts: false,
            has_keywords: false,
            unsupported: 0,
        }
    }
}

impl<'r> Collector<'r> {
    pub(crate) fn new(reader: &'r ListReader, names_lists: bool) -> Self {
        Self {
            reader,
            keywords: KeywordSetBuilder::new(reader.limits),
            exceptions: KeywordSetBuilder::new(reader.limits),
            tags: TagsBuilder::default(),
            is_tagged: names_lists,
            keeps_repeats: false,
            has_empty: false,
            count: 0,
            bytes: 0,
            skipped: Vec::new(),
            implied: Implied::default(),
            used_columns: Vec::new(),
            headings: Vec::new(),
            list: CurrentList::new(b"", Role::Keywords),
        }
    }

    pub(crate) fn start_list(&mut self, name: &[u8], role: Role) {
        self.list = CurrentList::new(name, role);
    }

    /// Says that the list's keywords have no tags.
    pub(crate) fn start_untagged(&mut self) {
        if self.list.role == Role::Keywords {
            self.tags.start_list(&self.list.name, None::<&str>);
        }
    }

    /// Says that they have a cell in each of these columns or, if there are none, names and values in turn.
    pub(crate) fn start_tagged(&mut self, columns: &[String]) {
        if self.list.role == Role::Keywords {
            self.tags.start_list(&self.list.name, columns);
            self.is_tagged = true;
        }
    }

    /// Says that the list's format is one for hosts.
    pub(crate) fn imply_hosts(&mut self) {
        self.list.is_of_hosts = true;
    }

    /// Notes which of the wanted columns the list has, among these headings.
    pub(crate) fn use_columns(&mut self, columns: Vec<Column>, headings: Vec<String>) {
        self.used_columns.extend(columns);
        self.headings = headings;
    }

    pub(crate) fn end_list(&mut self) -> Result<(), Error> {
        let list = &self.list;
        if list.unsupported > 0 && !self.reader.skips_unsupported {
            let (first, count) = (std::mem::take(&mut self.skipped), list.unsupported);
            return Err(Cause::Unsupported { first, count }.into());
        }
        if list.has_keywords && list.is_of_hosts {
            self.implied
                .hosts
                .get_or_insert_with(|| Arc::clone(&list.shown_name));
        }
        self.implied.has_others |= list.has_keywords && !list.is_of_hosts;
        Ok(())
    }

    pub(crate) fn add_typed(&mut self, entry: &[u8]) -> Result<(), Cause> {
        self.tags.end_list();
        if self.reader.is_for_redacting && !self.reader.hex {
            let plain = str::from_utf8(entry).ok().and_then(indicator);
            if let Some((_, Cow::Owned(plain))) = plain {
                self.push(entry, NO_CELLS)?;
                return self.push(plain.as_bytes(), NO_CELLS);
            }
        }
        self.push(&self.reader.keyword(entry)?, NO_CELLS)
    }

    #[inline]
    pub(crate) fn add(&mut self, entry: &[u8]) -> Result<(), Cause> {
        self.add_tagged(entry, NO_CELLS)
    }

    #[inline]
    pub(crate) fn add_tagged(
        &mut self,
        entry: &[u8],
        cells: impl IntoIterator<Item = Option<impl AsRef<[u8]>>>,
    ) -> Result<(), Cause> {
        if !self.reader.hex && !self.reader.refang && self.reader.purpose == Purpose::Text {
            return self.push(entry, cells);
        }
        let keyword = self.reader.keyword(entry)?;
        self.reader.purpose.check(&keyword)?;
        self.push(&keyword, cells)
    }

    /// Adds a line of a list that is taken as it stands.
    #[inline]
    pub(crate) fn add_literal(&mut self, entry: &[u8], line: u64) -> Result<(), Cause> {
        match self.refuses(entry) {
            true => self.unsupported(entry, line, MALFORMED_RANGE),
            false => self.add(entry),
        }
    }

    /// Whether the searcher would refuse an entry, by which time its line would not be known.
    #[inline]
    pub(crate) fn refuses(&self, entry: &[u8]) -> bool {
        self.reader
            .boundary
            .as_ref()
            .is_some_and(|it| *it == Boundary::host())
            && is_malformed_range(entry)
    }

    /// Adds a trimmed entry, or the indicator that it stands for.
    pub(crate) fn add_entry<'a>(
        &mut self,
        entry: &str,
        line: u64,
        cells: impl IntoIterator<Item = Option<&'a str>>,
    ) -> Result<(), Cause> {
        let may_change = entry
            .bytes()
            .any(|it| matches!(it, b'[' | b'(' | b'{' | b'/' | b'*'));
        match (may_change && !self.reader.hex)
            .then(|| indicator(entry))
            .flatten()
        {
            Some((Kind::Range, range)) => {
                let first = || (Arc::clone(&self.list.shown_name), line, excerpt(&*range));
                self.implied.range.get_or_insert_with(first);
                self.add_tagged(range.as_bytes(), cells)
            }
            Some((_, plain)) if is_malformed_range(plain.as_bytes()) => {
                self.unsupported(entry, line, MALFORMED_RANGE)
            }
            None if self.refuses(entry.as_bytes()) => {
                self.unsupported(entry, line, MALFORMED_RANGE)
            }
            Some((_, Cow::Owned(plain))) if self.reader.is_for_redacting => {
                let cells = Vec::from_iter(cells);
                self.push(entry.as_bytes(), cells.iter().copied())?;
                self.add_tagged(plain.as_bytes(), cells)
            }
            Some((_, plain)) => self.add_tagged(plain.as_bytes(), cells),
            None => self.add_tagged(entry.as_bytes(), cells),
        }
    }

    /// Adds each line of a table's cell or a string of JSON, and says whether there was any.
    pub(crate) fn add_cell<'a, C: IntoIterator<Item = Option<&'a str>>>(
        &mut self,
        cell: &str,
        line: u64,
        cells: impl Fn() -> C,
    ) -> Result<bool, Cause> {
        if let Some(indicators) = stix_indicators(cell) {
            if indicators.is_empty() {
                self.unsupported(
                    cell,
                    line,
                    "a pattern of STIX that is no test for an indicator",
                )?;
            }
            return (indicators
                .iter()
                .try_for_each(|it| self.add_entry(it, line, cells())))
            .map(|()| true);
        }
        let mut has_any = false;
        for entry in cell
            .split(['\n', '\r'])
            .map(trim)
            .filter(|it| !it.is_empty())
        {
            let host = entry
                .strip_prefix("*.")
                .filter(|it| matches!(indicator(it), Some((Kind::Host, _))));
            self.add_entry(host.unwrap_or(entry), line, cells())?;
            has_any = true;
        }
        Ok(has_any)
    }

    pub(crate) fn add_exception(&mut self, entry: &[u8]) -> Result<(), Cause> {
        self.exceptions.push(entry)?;
        self.take(1, entry.len())
    }

    #[inline]
    fn push(
        &mut self,
        keyword: &[u8],
        cells: impl IntoIterator<Item = Option<impl AsRef<[u8]>>>,
    ) -> Result<(), Cause> {
        match self.list.role {
            // Nothing lies within an empty exception.
            Role::Exceptions if keyword.is_empty() => return Ok(()),
            Role::Exceptions => return self.add_exception(keyword),
            Role::Keywords if keyword.is_empty() => {
                self.has_empty = true;
                return self.reader.allows_empty.then_some(()).ok_or(Cause::Empty);
            }
            Role::Keywords => self.list.has_keywords = true,
        }
        self.keywords.push(keyword)?;
        if !self.reader.drops_tags {
            self.tags.push(cells)?;
        }
        self.take(1, keyword.len())
    }

    pub(crate) fn unsupported(
        &mut self,
        entry: impl AsRef<[u8]>,
        line: u64,
        kind: &'static str,
    ) -> Result<(), Cause> {
        self.list.unsupported += 1;
        if !self.reader.skips_unsupported && self.skipped.len() == SHOWN_UNSUPPORTED {
            return Ok(());
        }
        let (list, entry) = (Arc::clone(&self.list.shown_name), excerpt(entry));
        self.take(0, entry.len() + size_of::<Unsupported>())?;
        self.skipped.try_reserve(1)?;
        self.skipped.push(Unsupported {
            list,
            line,
            entry,
            kind,
        });
        Ok(())
    }

    /// Counts further keywords and bytes against the limits.
    #[inline]
    pub(crate) fn take(&mut self, keywords: usize, bytes: usize) -> Result<(), Cause> {
        (self.count, self.bytes) = (self.count + keywords, self.bytes + bytes);
        if self.count.is_multiple_of(1 << 16)
            && let Some(progress) = &self.reader.progress
        {
            progress.0(self.count);
        }
        self.check_room(0)
    }

    /// Fails if so many more bytes would pass a limit.
    #[inline]
    pub(crate) fn check_room(&self, more: usize) -> Result<(), Cause> {
        let (limits, bytes) = (
            self.reader.limits,
            self.bytes + self.tags.memory_usage() + more,
        );
        if self.count > limits.keywords() {
            Err(Cause::TooMany(limits.keywords()))
        } else if bytes > limits.bytes() {
            Err(Cause::TooLarge(limits.bytes()))
        } else if bytes + self.count * size_of::<u32>() > limits.memory() {
            Err(Cause::OverBudget(limits.memory()))
        } else {
            Ok(())
        }
    }

    pub(crate) fn finish(self) -> Result<Lists, Error> {
        let reader = self.reader;
        if let Some(unused) = reader
            .columns
            .iter()
            .find(|it| !self.used_columns.contains(it))
        {
            return Err(Cause::NoSuchColumn {
                column: unused.clone(),
                columns: self.headings,
            }
            .into());
        }
        let (keywords, is_tagged) = (self.keywords.finish(), self.is_tagged && !reader.drops_tags);
        let (keywords, mut repeats) =
            match self.keeps_repeats || (is_tagged && reader.purpose != Purpose::Text) {
                true => (keywords, Vec::new()),
                false => without_repeats(keywords, reader.limits)?,
            };
        Ok(Lists {
            keywords,
            exceptions: self.exceptions.finish(),
            tags: is_tagged
                .then(|| self.tags.finish_without(&mut repeats))
                .transpose()?,
            has_empty: self.has_empty,
            skipped: self.skipped,
            implied: self.implied,
            boundary: reader.boundary.clone(),
            limits: reader.limits,
            other_memory: 0,
        })
    }
}
