//! Searches the records of one text, and prints or counts what they hold.

use std::num::NonZeroUsize;

use keysift::sequences::Site;
use keysift_seq::ReaderBuilder;

use super::{Finder, fault};
use crate::config::Report;
use crate::error::Error;
use crate::input::Input;
use crate::parallel::Stop;
use crate::print::{Event, Printer};
use crate::scan::{Job, Outcome};
use crate::text::Text;

pub(crate) fn search(
    job: &Job,
    finder: &Finder,
    input: &Input,
    text: Text,
    threads: usize,
    printer: &mut Printer,
) -> Result<Outcome, Stop> {
    let mut reporter = Reporter {
        job,
        finder,
        input,
        threads,
        printer,
        outcome: Outcome::default(),
    };
    match reporter
        .text(text)?
        .map_err(|it| fault::unreadable(input, it))
    {
        Ok(()) => {}
        Err(Error::Read { cause, .. }) => reporter.outcome.failure = Some(cause),
        Err(error) => reporter.printer.send(Event::Failed(error))?,
    }
    Ok(reporter.outcome)
}

struct Reporter<'a, 'p> {
    job: &'a Job<'a>,
    finder: &'a Finder,
    input: &'a Input,
    threads: usize,
    printer: &'a mut Printer<'p>,
    /// Its lines are records, and its bytes their residues.
    outcome: Outcome,
}

impl Reporter<'_, '_> {
    fn text(&mut self, text: Text) -> Result<Result<(), keysift_seq::Error>, Stop> {
        let (config, is_live) = (self.job.config, text.is_live);
        let most = match config.report.needs_one_line() {
            true => config.max_count.min(1),
            false => config.max_count,
        };
        let ignores_case = self.finder.ignores_case(&self.job.selector.searcher);
        let mut blocks = ReaderBuilder::new()
            .live(is_live)
            .blocks(text, NonZeroUsize::MIN);
        let mut sequence = Vec::new();
        let mut spelling = self.finder.spelling;
        while self.outcome.selected_lines < most {
            let block = match blocks.next() {
                Some(Ok(block)) => block,
                ended => return Ok(ended.transpose().map(drop)),
            };
            for record in block.records() {
                if self.outcome.selected_lines >= most {
                    break;
                }
                sequence.clear();
                if let Err(fault) = record.append_sequence(&mut sequence) {
                    return Ok(Err(fault));
                }
                if let Some(clash) = spelling.and_then(|it| it.clash(&sequence, ignores_case)) {
                    let warning = format!("{}:{}: warning: {clash}", self.input, record.line());
                    self.printer.send(Event::Warning(warning))?;
                    spelling = None;
                }
                self.record(record.name(), &sequence)?;
            }
            self.printer.send(if is_live {
                Event::Pause
            } else {
                Event::Progress
            })?;
        }
        Ok(Ok(()))
    }

    fn record(&mut self, id: &[u8], sequence: &[u8]) -> Result<(), Stop> {
        let (selector, report) = (&self.job.selector, self.job.config.report);
        let (searcher, criteria) = (&selector.searcher, selector.criteria);
        let selected = if criteria.invert || report.is_of_selection() {
            self.finder.is_match(searcher, sequence) != criteria.invert
        } else {
            let before = self.outcome.matches;
            (self.finder).sites(
                searcher,
                sequence,
                criteria.overlapping,
                self.threads,
                &mut |site| self.report(id, site),
            )?;
            self.outcome.matches > before
        };
        self.outcome.bytes += sequence.len() as u64;
        self.outcome.selected_lines += u64::from(selected);
        if selected && criteria.invert && report == Report::Matches {
            self.printer.row(&[id])?;
        }
        Ok(())
    }

    fn report(&mut self, id: &[u8], site: Site) -> Result<(), Stop> {
        self.outcome.matches += 1;
        let (finder, list) = (self.finder, &self.finder.list);
        let listed = list.sequences.get(site.sequence).unwrap_or_default();
        match self.job.config.report {
            Report::Matches => {
                let mut digits = [itoa::Buffer::new(); 3];
                let [start, end, score] = &mut digits;
                let name = list.name(site.sequence);
                // In BED's columns, a score stands before the strand.
                let row = [
                    id,
                    start.format(site.start).as_bytes(),
                    end.format(site.end).as_bytes(),
                    listed,
                    score.format(site.mismatches).as_bytes(),
                    site.strand.sign(),
                    name.unwrap_or_default(),
                ];
                self.printer.row(match name {
                    Some(_) => &row,
                    None if finder.both_strands || finder.allows_mismatches() => &row[..6],
                    None => &row[..4],
                })
            }
            Report::Json => self.printer.json(|object| {
                object
                    .bytes("record", id)
                    .number("start", site.start as u64)
                    .number("end", site.end as u64)
                    .bytes("keyword", listed)
                    .bytes("strand", site.strand.sign());
                if finder.allows_mismatches() {
                    object.number("mismatches", site.mismatches as u64);
                }
                object.origin(list.tags.as_deref(), site.sequence);
            }),
            Report::Tally => self.printer.tally(site.sequence),
            _ => Ok(()),
        }
    }
}
