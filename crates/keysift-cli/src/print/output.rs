//! Standard output, standard error and the totals of a search.

use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

use hashbrown::HashSet;
use keysift::{KeywordSet, Listing, Searcher};

use super::json::push_hex;
use super::{BATCH_BYTES, JsonLine, Style, Tally, cells};
use crate::error::Error;
use crate::input::FileId;
use crate::message;
use crate::parallel::{Stop, Weigh};
use crate::streams::Stdout;

pub(crate) enum Event {
    Bytes(Vec<u8>),
    /// The keywords of some matches, by their positions in the list, and their text's name.
    Tallied {
        keywords: Vec<usize>,
        text: Box<[u8]>,
    },
    /// A text's first group of lines, which needs a separator only if an earlier text had one.
    FirstGroup,
    /// Nothing, except that the sender goes on.
    Progress,
    /// The sender may now wait for input, so what has been printed must show.
    Pause,
    /// A remark that `-s` does not hide.
    Note(String),
    Warning(String),
    Failed(Error),
    Searched {
        selected: bool,
        bytes: u64,
    },
}

impl Weigh for Event {
    fn weight(&self) -> usize {
        // Covers the event's place in a queue, and a message.
        const LEAST: usize = 512;
        match self {
            Self::Progress => 0,
            Self::Bytes(bytes) => LEAST + bytes.capacity(),
            Self::Tallied { keywords, .. } => LEAST + keywords.capacity() * size_of::<usize>(),
            _ => LEAST,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Totals {
    pub(crate) selected: bool,
    pub(crate) failed: bool,
    pub(crate) texts: u64,
    pub(crate) bytes: u64,
}

pub(crate) struct Output<'a> {
    style: &'a Style,
    out: BufWriter<Stdout>,
    /// Whether results are written at once.
    pub(crate) unbuffered: bool,
    pub(crate) hides_failures: bool,
    pub(crate) hides_notes: bool,
    /// Whether one selected line settles the whole search.
    pub(crate) stops_when_selected: bool,
    pub(crate) tally: Tally,
    totals: Totals,
    write_error: Option<io::Error>,
}

impl<'a> Output<'a> {
    pub(crate) fn new(style: &'a Style) -> Self {
        Self {
            style,
            out: BufWriter::with_capacity(BATCH_BYTES, Stdout::new()),
            unbuffered: false,
            hides_failures: false,
            hides_notes: false,
            stops_when_selected: false,
            tally: Tally::default(),
            totals: Totals::default(),
            write_error: None,
        }
    }

    /// Once it has said stop, it takes nothing more.
    pub(crate) fn accept(&mut self, event: Event) -> Result<(), Stop> {
        if !self.is_stopped() {
            self.write_error = self.handle(event).err();
        }
        if self.is_stopped() { Err(Stop) } else { Ok(()) }
    }

    /// Prints the keywords found, most frequent first and otherwise as listed. Those for which
    /// `needs_hex` holds are in hexadecimal. One with a name has it in a third column.
    ///
    /// A file may be opened in a spreadsheet, so there a keyword is kept from running as a formula.
    /// A pipe gets its exact bytes.
    pub(crate) fn print_tally<'k>(
        &mut self,
        keywords: &KeywordSet,
        name: impl Fn(usize) -> Option<Cow<'k, [u8]>>,
        needs_hex: impl Fn(&[u8]) -> bool,
    ) -> Result<(), Stop> {
        let mut tally = std::mem::take(&mut self.tally);
        let is_file = FileId::of_stdout().is_some();
        tally.ranking().into_iter().try_for_each(|at| {
            let keyword = keywords.get(at).unwrap_or_default();
            let is_hex = needs_hex(keyword);
            let mut row = if is_file && !is_hex {
                cells(keyword)
            } else {
                keyword.into()
            };
            if let Some(name) = name(at) {
                row = [row, cells(&name)].join(&b'\t').into();
            }
            self.print_keyword(format!("{}\t", tally.count(at)).into(), &row, is_hex)
        })
    }

    /// Prints the same as lines of JSON, with each keyword's lists, tags and files.
    pub(crate) fn print_json_tally<'k>(
        &mut self,
        keywords: &KeywordSet,
        listings: impl Fn(usize) -> Vec<Listing<'k>>,
    ) -> Result<(), Stop> {
        let mut tally = std::mem::take(&mut self.tally);
        tally.ranking().into_iter().try_for_each(|at| {
            let mut line = Vec::new();
            let mut object = JsonLine::new(&mut line);
            (object.bytes("keyword", keywords.get(at).unwrap_or_default()))
                .number("count", tally.count(at))
                .origin(&listings(at));
            object.names("files", tally.texts(at));
            object.end();
            self.accept(Event::Bytes(line))
        })
    }

    /// Prints each keyword that was never found, once and as listed. Only that counts as selecting.
    pub(crate) fn print_unmatched(
        &mut self,
        searcher: &Searcher,
        needs_hex: impl Fn(&[u8]) -> bool,
    ) -> Result<(), Stop> {
        let tally = std::mem::take(&mut self.tally);
        let is_counted = |at: usize| tally.count(at) > 0;
        let mut printed = HashSet::new();
        let mut are_found = vec![None; searcher.keywords().len()];
        self.totals.selected = false;
        for (at, keyword) in searcher.keywords().iter().enumerate() {
            // A match counts for one of the keywords that are equal, and the rest share its answer.
            if are_found[at].is_none() {
                let equal = Vec::from_iter(searcher.equal_keywords(at));
                let is_found = equal.iter().any(|&it| is_counted(it));
                equal.iter().for_each(|&it| are_found[it] = Some(is_found));
            }
            if are_found[at] == Some(false) && printed.insert(keyword) {
                self.totals.selected = true;
                self.print_keyword(Vec::new(), keyword, needs_hex(keyword))?;
            }
        }
        Ok(())
    }

    fn print_keyword(&mut self, mut line: Vec<u8>, keyword: &[u8], hex: bool) -> Result<(), Stop> {
        match hex {
            true => push_hex(keyword, &mut line),
            false => line.extend_from_slice(keyword),
        }
        line.push(self.style.line_end);
        self.accept(Event::Bytes(line))
    }

    pub(crate) fn finish(mut self) -> Result<Totals, Error> {
        let written = self.write_error.map_or_else(|| self.out.flush(), Err);
        written.map(|()| self.totals).map_err(Error::Write)
    }

    fn is_stopped(&self) -> bool {
        self.write_error.is_some() || (self.stops_when_selected && self.totals.selected)
    }

    fn handle(&mut self, event: Event) -> io::Result<()> {
        match event {
            Event::Bytes(bytes) => {
                self.out.write_all(&bytes)?;
                if self.unbuffered {
                    self.out.flush()?;
                }
            }
            Event::Tallied { keywords, text } => self.tally.add(&keywords, &text)?,
            Event::FirstGroup if self.totals.selected => {
                let mut separator = Vec::new();
                self.style.separate_groups(&mut separator);
                self.out.write_all(&separator)?;
            }
            Event::FirstGroup | Event::Progress => {}
            Event::Pause => self.out.flush()?,
            Event::Note(_) if self.hides_notes => {}
            Event::Warning(_) if self.hides_failures => {}
            Event::Note(text) | Event::Warning(text) => self.say(&text)?,
            Event::Failed(error) => {
                self.totals.failed = true;
                if !self.hides_failures {
                    self.say(&error.to_string())?;
                }
            }
            Event::Searched { selected, bytes } => {
                self.totals.selected |= selected;
                self.totals.texts += 1;
                self.totals.bytes += bytes;
            }
        }
        Ok(())
    }

    /// Keeps a message in its place among the results.
    fn say(&mut self, text: &str) -> io::Result<()> {
        self.out.flush()?;
        message::report(&text);
        Ok(())
    }
}
