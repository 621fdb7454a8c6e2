//! `keysift reads`: copies the records that hold a sequence or a k-mer, or those that do not.
//!
//! [`batch`] reads the files, any thread [`sift`]s a batch, and [`output`] takes the results in order.

mod batch;
mod output;
mod sift;

use std::io::{self, IsTerminal, Write};
use std::num::NonZeroUsize;

use keysift::sequences::{Reads, Screening, SequenceSearcher};

use super::Status;
use crate::args::ReadsArgs;
use crate::destination::Destination;
use crate::error::Error;
use crate::input::Input;
use crate::keywords::SearcherConfig;
use crate::message;
use crate::parallel::{self, Sink, Stop};
use crate::progress::Progress;
use batch::{Batch, Batches, Source};
use output::Output;
use sift::{Sieve, Sifted};

#[derive(Default)]
struct Totals {
    read: u64,
    selected: u64,
    longest: usize,
    /// For each listed sequence, if there is to be a report.
    by_sequence: Vec<u64>,
}

pub(super) fn run(args: ReadsArgs) -> Result<Status, Error> {
    let config = SearcherConfig::for_reads(&args)?;
    let first = args.reads.clone().map_or(Input::Stdin, Input::from);
    let second = args.mates.clone().map(Input::from);
    let is_paired = args.interleaved || second.is_some();
    let threads = parallel::threads(args.threads.into()).get();
    let mut inputs = config.inputs()?;
    inputs.extend([first.clone()].into_iter().chain(second.clone()));
    let destinations = destinations(&args, is_paired, &inputs)?;
    let shows_progress = args.count || !destinations.iter().any(Destination::is_terminal);

    // What cannot be opened should fail before the long work, not after it.
    let outputs = destinations.into_iter().map(|it| Output::new(it, threads));
    let mut outputs = outputs.collect::<Result<Vec<_>, _>>()?;
    let mut report = outputs.pop_if(|_| args.report.is_some());
    let group = NonZeroUsize::MIN.saturating_add(args.interleaved.into());
    let mut batches = Batches {
        first: Source::open(first.clone(), group, threads)?,
        second: (second
            .clone()
            .map(|it| Source::open(it, NonZeroUsize::MIN, threads)))
        .transpose()?,
        is_interleaved: args.interleaved,
        needs_one_format: !args.count && outputs.len() == 1,
    };
    let searcher = config.load_for_reads(args.bait.flags(&args.format))?;
    let sieve = Sieve {
        searcher: &searcher,
        screening: Screening {
            is_paired,
            min_hits: args.min_hits as usize,
            notes_sequences: report.is_some(),
        },
        inputs: [first.clone(), second.unwrap_or(first)],
        checks_names: is_paired && !args.ignore_names,
        inverts: args.invert_match,
        outputs: if args.count { 0 } else { outputs.len() },
    };
    let progress = if shows_progress {
        Progress::start()
    } else {
        Progress::hidden()
    };
    let totals = sift_all(&sieve, &mut batches, &mut outputs, threads, &progress)?;
    drop(progress);
    crate::keywords::index::confirm_unchanged()?;

    for source in [&batches.first].into_iter().chain(&batches.second) {
        if totals.read == 0 {
            message::report(&format!(
                "{}: warning: the file has no record",
                source.input
            ));
        }
    }
    warn_of_short_reads(&searcher, &totals);
    if args.count {
        outputs[0].write(format!("{}\n", totals.selected).as_bytes())?;
    }
    if let Some(report) = &mut report {
        report.write(&table(&searcher, &totals.by_sequence))?;
    }
    // No file appears until all are whole.
    let finished = outputs.into_iter().chain(report).map(Output::finish);
    (finished.collect::<Result<Vec<_>, _>>()?.into_iter()).try_for_each(|publish| publish())?;
    summarize(
        &totals,
        is_paired,
        if args.count { "counted" } else { "written" },
    );
    Ok(Status::Success)
}

/// Those of the records or their count, and last that of the report.
fn destinations(
    args: &ReadsArgs,
    is_paired: bool,
    inputs: &[Input],
) -> Result<Vec<Destination>, Error> {
    let usage = |advice: &str| Err(Error::Usage(advice.into()));
    if !is_paired && (args.output2.is_some() || args.ignore_names) {
        return usage("-O and --ignore-names are for pairs; name two files, or give --interleaved");
    }
    if inputs.iter().filter(|it| it.path().is_none()).count() > 1 {
        return usage("standard input can be only one of the files");
    }
    if args.reads.is_none() && io::stdin().is_terminal() {
        return usage("no reads given; name their file");
    }
    let main = args.output.clone().unwrap_or("-".into());
    let names = [main]
        .into_iter()
        .chain(args.output2.clone())
        .chain(args.report.clone());
    let destinations = Vec::from_iter(names.map(Destination::from));
    for (at, destination) in destinations.iter().enumerate() {
        (inputs.iter()).try_for_each(|input| destination.spare(input, "input"))?;
        if destinations[..at]
            .iter()
            .any(|it| it.is_same_as(destination))
        {
            return usage(
                "two outputs go to the same place; -o, -O and --report each need their own",
            );
        }
    }
    Ok(destinations)
}

fn sift_all(
    sieve: &Sieve,
    batches: &mut Batches,
    outputs: &mut [Output],
    threads: usize,
    progress: &Progress,
) -> Result<Totals, Error> {
    let mut totals = Totals::default();
    if sieve.screening.notes_sequences {
        totals.by_sequence = vec![0; sieve.searcher.list().sequences.len()];
    }
    let mut add = |sifted: Sifted| {
        totals.read += sifted.read;
        totals.selected += sifted.selected;
        totals.longest = totals.longest.max(sifted.longest);
        sifted
            .sequences
            .iter()
            .for_each(|&it| totals.by_sequence[it] += 1);
        progress.say(format!("records read: {}", totals.read));
        (outputs.iter_mut().zip(&sifted.bytes)).try_for_each(|(output, bytes)| output.write(bytes))
    };
    let tasks = std::iter::from_fn(|| batches.next().transpose());
    let work = |batch: Result<Batch, Error>, reads: &mut Reads, send: Sink<_>| {
        send(batch.and_then(|batch| sieve.sift(&batch, reads)))
    };
    let mut outcome = Ok(());
    let _ = parallel::in_order(threads, tasks, work, &mut |sifted: Result<
        Sifted,
        Error,
    >| {
        outcome = sifted.and_then(&mut add);
        outcome.as_ref().map_or(Err(Stop), |()| Ok(()))
    });
    outcome.map(|()| totals)
}

/// A genome that is listed without `-k` is in no read, and that must not pass for a clean result.
fn warn_of_short_reads(searcher: &SequenceSearcher, totals: &Totals) {
    let (list, longest) = (searcher.list(), totals.longest);
    let advice = match searcher.options().k {
        _ if totals.read == 0 => None,
        Some(k) => (k > longest).then(|| "the k-mers are longer than every read; lower -k".into()),
        None => (list.sequences.iter().position(|it| it.len() > longest)).map(|at| {
            let name = list.shown(at);
            format!(
                "'{name}' is longer than every read, so none can hold it; -k 31 takes its 31-mers"
            )
        }),
    };
    if let Some(advice) = advice {
        message::report(&format!("warning: {advice}"));
    }
}

fn table(searcher: &SequenceSearcher, reads: &[u64]) -> Vec<u8> {
    let mut table = b"sequence\treads\n".to_vec();
    for (at, count) in reads.iter().enumerate() {
        table.extend(message::escape(searcher.list().label(at)).bytes());
        table.extend(format!("\t{count}\n").bytes());
    }
    table
}

fn summarize(totals: &Totals, is_paired: bool, done: &str) {
    let lines = |unit: &str, size: u64| {
        let (read, selected) = (totals.read / size, totals.selected / size);
        format!("{unit} read: {read}\n{unit} {done}: {selected}\n")
    };
    let pairs = if is_paired {
        lines("pairs", 2)
    } else {
        String::new()
    };
    // If standard error fails there is nowhere left to say so.
    let _ = io::stderr().write_all((lines("records", 1) + &pairs).as_bytes());
}
