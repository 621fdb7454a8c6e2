//! Searches the records of one text, and prints or counts what they hold.

use keysift_seq::{Locator, Sample, Site};

use super::{Finder, fault, finder};
use crate::config::Report;
use crate::error::Error;
use crate::input::Input;
use crate::parallel::Stop;
use crate::print::{Event, Printer};
use crate::scan::{Job, Outcome};
use crate::text::{Source, Text};

/// Records of gaps tell nothing of a file's kind. Once so many bytes wait, the sample must do as it is.
const WAITING_BYTES: usize = 64 << 20;

pub(crate) fn search(
    job: &Job,
    finder: &Finder,
    input: &Input,
    text: Text<Source>,
    threads: usize,
    printer: &mut Printer,
) -> Result<Outcome, Stop> {
    let mut reporter = Reporter {
        job,
        finder,
        input,
        threads,
        printer,
        most: match job.config.report.needs_one_line() {
            true => job.config.max_count.min(1),
            false => job.config.max_count,
        },
        locator: None,
        sample: Sample::default(),
        waiting: Vec::new(),
        outcome: Outcome::default(),
    };
    let mut ending = reporter.text(text);
    // The records before a fault are searched too, however few letters they have.
    if !matches!(ending, Err(Halt::Stopped)) && !reporter.waiting.is_empty() {
        ending = reporter.catch_up().and(ending);
    }
    match ending {
        Ok(()) | Err(Halt::Enough) => {}
        Err(Halt::Stopped) => return Err(Stop),
        Err(Halt::Failed(Error::Read { cause, .. })) => reporter.outcome.failure = Some(cause),
        Err(Halt::Failed(error)) => reporter.printer.send(Event::Failed(error))?,
    }
    Ok(reporter.outcome)
}

/// Why a text is not read to its end.
enum Halt {
    /// As many records as were asked for have been selected.
    Enough,
    /// The output takes no more.
    Stopped,
    Failed(Error),
}

impl From<Stop> for Halt {
    fn from(_: Stop) -> Self {
        Self::Stopped
    }
}

struct Reporter<'a, 'p> {
    job: &'a Job<'a>,
    finder: &'a Finder,
    input: &'a Input,
    threads: usize,
    printer: &'a mut Printer<'p>,
    /// How many records may be selected.
    most: u64,
    /// Known once the sample has told what the text holds.
    locator: Option<&'a Locator>,
    sample: Sample,
    /// The name and the sequence of each record that has come before that.
    waiting: Vec<(Vec<u8>, Vec<u8>)>,
    /// Its lines are records, and its bytes their residues.
    outcome: Outcome,
}

impl Reporter<'_, '_> {
    fn text(&mut self, text: Text<Source>) -> Result<(), Halt> {
        if self.most == 0 {
            return Ok(());
        }
        let (input, is_live) = (self.input, text.is_live);
        let failed = |error| Halt::Failed(fault::unreadable(input, error));
        let mut sequence = Vec::new();
        let mut waiting_bytes = 0;
        for block in self.finder.reading.live(is_live).blocks(text) {
            for record in block.map_err(failed)?.records() {
                sequence.clear();
                record.append_sequence(&mut sequence).map_err(failed)?;
                if let Some(locator) = self.locator {
                    self.record(locator, record.name(), &mut sequence)?;
                    continue;
                }
                self.sample.add(&sequence);
                waiting_bytes += record.bytes().len();
                self.waiting
                    .push((record.name().into(), std::mem::take(&mut sequence)));
                if self.sample.is_full()
                    || waiting_bytes > WAITING_BYTES
                    || !self.finder.needs_sample()
                {
                    self.catch_up()?;
                }
            }
            self.printer.send(if is_live {
                Event::Pause
            } else {
                Event::Progress
            })?;
        }
        Ok(())
    }

    /// Picks the locator, and searches the records that have waited for it.
    fn catch_up(&mut self) -> Result<(), Halt> {
        let waiting = std::mem::take(&mut self.waiting);
        let failed = |cause| Halt::Failed(Error::Usage(format!("{}: {cause}", self.input)));
        let locator = self.finder.locator(self.sample).map_err(failed)?;
        self.locator = Some(locator);
        (waiting.into_iter())
            .try_for_each(|(id, mut sequence)| self.record(locator, &id, &mut sequence))
    }

    fn record(&mut self, locator: &Locator, id: &[u8], sequence: &mut [u8]) -> Result<(), Halt> {
        let (inverts, report) = (self.job.selector.criteria.invert, self.job.config.report);
        locator.spelling().respell(sequence);
        let selected = if inverts || report.is_of_selection() {
            locator.is_match(sequence) != inverts
        } else {
            let before = self.outcome.matches;
            let threads = self.threads;
            match report {
                Report::MatchCount | Report::Tally => {
                    finder::counts(locator, sequence, threads, &mut |it| self.count(it))?
                }
                _ => finder::sites(locator, sequence, threads, &mut |it| self.report(id, it))?,
            }
            self.outcome.matches > before
        };
        self.outcome.bytes += sequence.len() as u64;
        self.outcome.selected_lines += u64::from(selected);
        if selected && inverts && report == Report::Matches {
            self.printer.row(&[id])?;
        }
        match self.outcome.selected_lines < self.most {
            true => Ok(()),
            false => Err(Halt::Enough),
        }
    }

    fn count(&mut self, (sequence, sites): (usize, u64)) -> Result<(), Stop> {
        self.outcome.matches += sites;
        match self.job.config.report {
            Report::Tally => (0..sites).try_for_each(|_| self.printer.tally(sequence)),
            _ => Ok(()),
        }
    }

    fn report(&mut self, id: &[u8], site: Site) -> Result<(), Stop> {
        self.outcome.matches += 1;
        let (finder, list) = (self.finder, &self.finder.list);
        let listed = list.sequences.get(site.sequence).unwrap_or_default();
        match self.job.config.report {
            Report::Matches => {
                let mut digits = [itoa::Buffer::new(); 3];
                let [start, end, score] = &mut digits;
                let name = finder.name(site.sequence);
                // In BED's columns, a score stands before the strand.
                let row = [
                    id,
                    start.format(site.start).as_bytes(),
                    end.format(site.end).as_bytes(),
                    name.as_deref().unwrap_or(listed),
                    score.format(site.mismatches).as_bytes(),
                    site.strand.sign(),
                ];
                let is_wide = name.is_some() || finder.both_strands || finder.allows_mismatches;
                self.printer.row(if is_wide { &row } else { &row[..4] })
            }
            Report::Json => self.printer.json(|object| {
                object
                    .bytes("record", id)
                    .number("start", site.start as u64)
                    .number("end", site.end as u64)
                    .bytes("keyword", listed)
                    .bytes("strand", site.strand.sign());
                if finder.allows_mismatches {
                    object.number("mismatches", site.mismatches as u64);
                }
                object.origin(
                    list.tags
                        .as_ref()
                        .map(|it| it.first(site.sequence))
                        .as_slice(),
                );
            }),
            _ => Ok(()),
        }
    }
}
