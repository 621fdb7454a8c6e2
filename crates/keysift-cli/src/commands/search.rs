//! `keysift search`: shares the texts among the threads, and sums up.

use std::time::Instant;

use super::Status;
use crate::config::{Report, SearchConfig};
use crate::error::Error;
use crate::input::{FileId, Input};
use crate::keywords::EmptyKeyword;
use crate::parallel::{self, Sink, Stop, Weigh};
use crate::print::{Event, Output, Stats, Tally};
use crate::scan::{Job, Workspace};
use crate::select::Selector;
use crate::streams;
use crate::walk::{Entry, Walk};

pub(super) fn run(mut config: SearchConfig) -> Result<Status, Error> {
    let started = Instant::now();
    let (keywords, finder) = match config.sequences {
        Some(flags) => {
            (config.searcher.load_finder(flags)).map(|(it, finder)| (it, Some(finder)))?
        }
        None => (config.searcher.load(EmptyKeyword::Note)?, None),
    };
    let load_time = started.elapsed();
    let crossing = config.adapt_to(&keywords)?;

    let report = config.scan.report;
    let prints_as_it_reads =
        (report.quotes_text() && config.scan.max_count > 1) || report == Report::Json;
    let job = Job {
        config: &config.scan,
        style: &config.style,
        walk: &config.walk,
        selector: Selector::new(&keywords.searcher, keywords.has_empty, config.criteria),
        finder: finder.as_ref(),
        crossing,
        output_file: prints_as_it_reads.then(FileId::of_stdout).flatten(),
    };
    let mut output = Output::new(&config.style);
    output.unbuffered = config.unbuffered;
    output.hides_failures = config.hides_failures;
    output.hides_notes = config.criteria.grep.is_some() && streams::is_output_discarded();
    output.stops_when_selected = report == Report::Nothing;

    if config.tallies_as_json {
        output.tally = Tally::with_texts();
    }

    let threads = config.threads();
    if !config.is_hopeless(&keywords) {
        let needs_hex =
            |keyword: &[u8]| keywords.hex || keyword.contains(&config.criteria.line_end);
        // The output knows why it stopped.
        let _ = search_all(&job, &config.walk, threads, &mut |event| {
            output.accept(event)
        })
        .and_then(|()| match report {
            Report::Unmatched => output.print_unmatched(&keywords.searcher, needs_hex),
            _ => match &finder {
                Some(finder) if config.tallies_as_json => {
                    let first =
                        |at| Vec::from_iter(finder.list.tags.as_ref().map(|it| it.first(at)));
                    output.print_json_tally(&finder.list.sequences, first)
                }
                None if config.tallies_as_json => output
                    .print_json_tally(keywords.searcher.keywords(), |at| {
                        keywords.searcher.listings(at)
                    }),
                Some(finder) => {
                    output.print_tally(&finder.list.sequences, |at| finder.name(at), needs_hex)
                }
                None => output.print_tally(keywords.searcher.keywords(), |_| None, needs_hex),
            },
        });
    }
    let totals = output.finish()?;
    if config.shows_stats {
        let stats = Stats {
            searcher: &keywords.searcher,
            totals,
            threads,
            load_time,
            search_time: started.elapsed() - load_time,
        };
        stats.show();
    }
    Ok(match (totals.selected, totals.failed) {
        (true, _) if report == Report::Nothing => Status::Success,
        (_, true) => Status::Trouble,
        (true, false) => Status::Success,
        (false, false) => Status::NotFound,
    })
}

/// What comes of an entry on one of several threads.
enum Step {
    Done(Event),
    /// A text that must wait for its turn: it may block, or it is worth all the threads.
    Left(Entry),
}

impl Weigh for Step {
    fn weight(&self) -> usize {
        match self {
            Self::Done(event) => event.weight(),
            Self::Left(_) => Event::Pause.weight(),
        }
    }
}

fn search_all(job: &Job, walk: &Walk, threads: usize, output: Sink<Event>) -> Result<(), Stop> {
    let mut workspace = Workspace::default();
    let mut entries = walk.entries();
    if threads == 1 || !walk.is_plural() {
        return entries.try_for_each(|entry| search(job, entry, threads, &mut workspace, output));
    }
    let work = |entry, workspace: &mut Workspace, send: Sink<Step>| match entry {
        Entry::File(path) => {
            let input = Input::File(path.clone());
            match job.open(&input) {
                Ok(text) if text.is_large() => send(Step::Left(Entry::File(path))),
                Ok(text) => job.search(&input, text, 1, workspace, &mut |event| {
                    send(Step::Done(event))
                }),
                Err(error) => send(Step::Done(Event::Failed(error))),
            }
        }
        other => send(Step::Left(other)),
    };
    parallel::in_order(threads, entries, work, &mut |step| match step {
        Step::Done(event) => output(event),
        Step::Left(entry) => search(job, entry, threads, &mut workspace, output),
    })
}

fn search(
    job: &Job,
    entry: Entry,
    threads: usize,
    workspace: &mut Workspace,
    output: Sink<Event>,
) -> Result<(), Stop> {
    let input: Input = match entry {
        Entry::File(path) => Input::File(path),
        Entry::Other(path) => output(Event::Pause).map(|()| path.into_os_string().into())?,
        Entry::Directory(_) | Entry::Link(_) | Entry::Repository(_) => return Ok(()),
        Entry::Unreadable(path, cause) => {
            return output(Event::Failed(Input::File(path).unreadable(cause)));
        }
        Entry::Loop(path) => {
            let input = Input::File(path);
            return output(Event::Warning(format!(
                "{input}: warning: recursive directory loop"
            )));
        }
    };
    match job.open(&input) {
        Ok(text) => job.search(&input, text, threads, workspace, output),
        Err(error) => output(Event::Failed(error)),
    }
}
