//! Standard output, standard error and the totals of a search.

use std::cmp::Reverse;
use std::io::{self, BufWriter, StdoutLock, Write};

use keysift::KeywordSet;

use super::json::push_hex;
use super::{BATCH_BYTES, Style};
use crate::error::Error;
use crate::message;
use crate::parallel::{Stop, Weigh};

pub(crate) enum Event {
    Bytes(Vec<u8>),
    /// The keywords of some matches, by their positions in the list.
    Tallied(Vec<usize>),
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
            Self::Tallied(keywords) => LEAST + keywords.capacity() * size_of::<usize>(),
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
    out: BufWriter<StdoutLock<'static>>,
    /// Whether results are written at once.
    pub(crate) unbuffered: bool,
    pub(crate) hides_failures: bool,
    /// Whether one selected line settles the whole search.
    pub(crate) stops_when_selected: bool,
    /// By position in the list, up to the last keyword found.
    tally: Vec<u64>,
    totals: Totals,
    write_error: Option<io::Error>,
}

impl<'a> Output<'a> {
    pub(crate) fn new(style: &'a Style) -> Self {
        Self {
            style,
            out: BufWriter::with_capacity(BATCH_BYTES, io::stdout().lock()),
            unbuffered: false,
            hides_failures: false,
            stops_when_selected: false,
            tally: Vec::new(),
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
    /// `needs_hex` holds are in hexadecimal.
    pub(crate) fn print_tally(
        &mut self,
        keywords: &KeywordSet,
        needs_hex: impl Fn(&[u8]) -> bool,
    ) -> Result<(), Stop> {
        let tally = std::mem::take(&mut self.tally);
        let mut found: Vec<_> = (0..tally.len()).filter(|&at| tally[at] > 0).collect();
        found.sort_by_key(|&at| Reverse(tally[at]));
        found.into_iter().try_for_each(|at| {
            let mut line = format!("{}\t", tally[at]).into_bytes();
            match keywords.get(at).unwrap_or_default() {
                keyword if needs_hex(keyword) => push_hex(keyword, &mut line),
                keyword => line.extend_from_slice(keyword),
            }
            line.push(self.style.line_end);
            self.accept(Event::Bytes(line))
        })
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
            Event::Tallied(keywords) => keywords.into_iter().for_each(|keyword| {
                if keyword >= self.tally.len() {
                    self.tally.resize(keyword + 1, 0);
                }
                self.tally[keyword] += 1;
            }),
            Event::FirstGroup if self.totals.selected => {
                let mut separator = Vec::new();
                self.style.separate_groups(&mut separator);
                self.out.write_all(&separator)?;
            }
            Event::FirstGroup | Event::Progress => {}
            Event::Pause => self.out.flush()?,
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
