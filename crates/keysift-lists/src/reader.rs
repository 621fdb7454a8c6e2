//! The settings for reading lists, and the way from a list to the reader of its format.

use std::fmt;
use std::sync::Arc;

use keysift::{Boundary, KeywordLimits};
use keysift_io::{Encoding, escape};

use crate::collector::{Collector, Role};
use crate::detect::Layout;
use crate::formats::{adblock, fasta, hosts, json, lines, table};
use crate::source::{Origin, Text};
use crate::{Column, Error, Format, List, Lists, files_below};

/// What a list's keywords are for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Purpose {
    /// Any text.
    #[default]
    Text,
    /// Sequences of any kind. An entry with anything but residues is an error.
    Sequences,
    /// The same, and every letter must be a nucleotide code.
    Nucleotides,
}

/// Reads keywords and their tags from lists of any [`Format`], however they were saved.
///
/// With no setting, a list loses the white space round its entries and its comments, and a defanged
/// host, address or URL is refanged.
///
/// ```
/// use keysift::Searcher;
/// use keysift_lists::{List, ListReader};
///
/// let hosts = List::from_reader("hosts", &b"127.0.0.1 localhost\n0.0.0.0 bad.test # ads\n"[..]);
/// let searcher = ListReader::new().read([hosts])?.build(&Searcher::builder())?;
/// assert!(searcher.is_match("cdn.bad.test") && !searcher.is_match("localhost notbad.test"));
/// # Ok::<(), keysift_lists::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use = "nothing is read until `read`"]
pub struct ListReader {
    pub(crate) format: Option<Format>,
    pub(crate) columns: Vec<Column>,
    pub(crate) raw: bool,
    pub(crate) comments: bool,
    pub(crate) inline_comments: bool,
    pub(crate) refang: bool,
    pub(crate) is_for_redacting: bool,
    pub(crate) trim: bool,
    pub(crate) hex: bool,
    pub(crate) encoding: Option<Encoding>,
    pub(crate) skips_unsupported: bool,
    pub(crate) drops_tags: bool,
    pub(crate) allows_empty: bool,
    pub(crate) purpose: Purpose,
    pub(crate) boundary: Option<Boundary>,
    pub(crate) limits: KeywordLimits,
    pub(crate) progress: Option<Progress>,
}

#[derive(Clone)]
pub(crate) struct Progress(pub(crate) Arc<dyn Fn(usize) + Send + Sync>);

impl fmt::Debug for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Progress")
    }
}

impl ListReader {
    /// A reader that tells each list's format by its name and content.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads every list in this format.
    pub fn list_format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// Takes keywords from this column too, in the lists that have columns. Each table needs one of
    /// the columns, and each column a table. In JSON it names a member at any depth.
    pub fn column(mut self, column: impl Into<Column>) -> Self {
        let column = column.into();
        if !self.columns.contains(&column) {
            self.columns.push(column);
        }
        self
    }

    /// Reads files as grep does: only a line feed ends a keyword, and every other byte is itself.
    /// Nothing is unpacked or decoded, and a folder is no list.
    pub fn raw(mut self, yes: bool) -> Self {
        self.raw = yes;
        self
    }

    /// Skips every line that starts with `#`, even one such as `#tag`.
    pub fn comments(mut self, yes: bool) -> Self {
        self.comments = yes;
        self
    }

    /// The same, and drops white space, a `#` and the rest of any line.
    pub fn inline_comments(mut self, yes: bool) -> Self {
        self.inline_comments = yes;
        self
    }

    /// Undoes `hxxp`, `[.]`, `(dot)`, `[@]` and the like in every keyword, and not just in indicators.
    pub fn refang(mut self, yes: bool) -> Self {
        self.refang = yes;
        self
    }

    /// Reads the lists so that redacting leaves nothing. A defanged indicator is taken both as it is listed
    /// and refanged, even a typed one. In JSON, a named member that is a number is an entry too.
    pub fn for_redacting(mut self, yes: bool) -> Self {
        self.is_for_redacting = yes;
        self
    }

    /// Removes the white space round keywords under [`Format::Lines`] too, and round both sides of a map.
    pub fn trim(mut self, yes: bool) -> Self {
        self.trim = yes;
        self
    }

    /// Takes each keyword for [bytes in hex](crate::decode_hex). A list then has one a line, unless a
    /// column or its name says otherwise.
    pub fn hex(mut self, yes: bool) -> Self {
        self.hex = yes;
        self
    }

    /// Names the encoding of lists that have no byte-order mark, which is otherwise UTF-8.
    pub fn keyword_encoding(mut self, encoding: Encoding) -> Self {
        self.encoding = Some(encoding);
        self
    }

    /// Goes on without the entries that cannot be honoured. [`Lists::skipped`] has them.
    pub fn skip_unsupported(mut self, yes: bool) -> Self {
        self.skips_unsupported = yes;
        self
    }

    /// Keeps no tags and no names of lists, for a caller that would not use them.
    pub fn drop_tags(mut self, yes: bool) -> Self {
        self.drops_tags = yes;
        self
    }

    /// Lets a raw list or a typed one have the empty keyword, which [`Lists::has_empty`] then reports.
    pub fn allow_empty(mut self, yes: bool) -> Self {
        self.allows_empty = yes;
        self
    }

    /// Says what the keywords are for.
    pub fn purpose(mut self, purpose: Purpose) -> Self {
        self.purpose = purpose;
        self
    }

    /// Names the searcher's boundary. Without one, hosts files and adblock lists imply that for hosts.
    pub fn boundary(mut self, boundary: Boundary) -> Self {
        self.boundary = Some(boundary);
        self
    }

    /// Sets the limits, against which exceptions, tags and replacements count too.
    pub fn limits(mut self, limits: KeywordLimits) -> Self {
        self.limits = limits;
        self
    }

    /// Has `report` told, now and then, how many keywords have been read.
    pub fn progress(mut self, report: impl Fn(usize) + Send + Sync + 'static) -> Self {
        self.progress = Some(Progress(Arc::new(report)));
        self
    }

    /// Reads the lists in order.
    ///
    /// # Errors
    ///
    /// A list cannot be read, has two readings or is no list, or a limit is passed.
    pub fn read(&self, lists: impl IntoIterator<Item: Into<List>>) -> Result<Lists, Error> {
        self.read_except(lists, None::<List>)
    }

    /// The same with further lists, whose entries are [exceptions](keysift::SearcherBuilder::except).
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read).
    pub fn read_except(
        &self,
        lists: impl IntoIterator<Item: Into<List>>,
        exceptions: impl IntoIterator<Item: Into<List>>,
    ) -> Result<Lists, Error> {
        let ((lists, has_folder), (exceptions, _)) = (self.files(lists)?, self.files(exceptions)?);
        let files = |lists: &[Origin]| {
            lists
                .iter()
                .filter(|it| !matches!(it, Origin::Typed(_)))
                .count()
        };
        let is_alone = files(&lists) + files(&exceptions) == 1;
        let mut collector = Collector::new(self, !self.raw && (has_folder || files(&lists) > 1));
        self.read_all(lists, Role::Keywords, is_alone, &mut collector)?;
        self.read_all(exceptions, Role::Exceptions, is_alone, &mut collector)?;
        collector.finish()
    }

    pub(crate) fn read_all(
        &self,
        lists: Vec<Origin>,
        role: Role,
        is_alone: bool,
        out: &mut Collector,
    ) -> Result<(), Error> {
        lists.into_iter().try_for_each(|origin| {
            let name = escape(origin.name());
            out.start_list(origin.name(), role);
            let read = self.read_one(origin, is_alone, out);
            read.and_then(|()| out.end_list())
                .map_err(|error| error.in_list(&name))
        })
    }

    /// The lists with each folder's files in its place, and whether there was a folder.
    pub(crate) fn files(
        &self,
        lists: impl IntoIterator<Item: Into<List>>,
    ) -> Result<(Vec<Origin>, bool), Error> {
        let (mut files, mut has_folder) = (Vec::new(), false);
        for list in lists {
            match list.into().0 {
                Origin::Path(path) if !self.raw && path.is_dir() => {
                    files.extend(files_below(&path)?.into_iter().map(Origin::Path));
                    has_folder = true;
                }
                other => files.push(other),
            }
        }
        Ok((files, has_folder))
    }

    fn read_one(&self, origin: Origin, is_alone: bool, out: &mut Collector) -> Result<(), Error> {
        if let Origin::Typed(keywords) = origin {
            return Ok(keywords
                .split(|&it| it == b'\n')
                .try_for_each(|it| out.add_typed(it))?);
        }
        if self.raw {
            out.start_untagged();
            return self
                .for_each_line(origin.open()?, |line, number| out.add_literal(line, number));
        }
        let text = Text::open(origin, self)?;
        match self.layout(&text, is_alone)? {
            Layout::Lines => lines::read_literal(text, out),
            Layout::Plain { has_indicators } => lines::read_plain(text, has_indicators, out),
            Layout::Hosts(addresses) => hosts::read(text, addresses, out),
            Layout::Adblock => adblock::read(text, out),
            Layout::Table(layout) => table::read(text, *layout, out),
            Layout::Json => json::read(text, out),
            Layout::Fasta => fasta::read(text, out),
        }
    }
}
