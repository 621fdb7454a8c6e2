//! `keysift reads`: opens the files, runs `keysift-seq`'s filter, and says what came of it.

mod output;
mod plan;
mod refusal;

use std::io::{self, BufWriter, Write};

use keysift_seq::{
    Block, Filtered, List, Outputs, Pairing, ReadFilter, ReaderBuilder, Shortfall, Summary,
};

use super::Status;
use crate::args::ReadsArgs;
use crate::error::Error;
use crate::input::Input;
use crate::keywords::SearcherConfig;
use crate::print::cells;
use crate::progress::Progress;
use crate::text::Text;
use crate::{message, parallel};
use output::Output;
use plan::Plan;

type Blocks = Box<dyn Iterator<Item = Result<Block, keysift_seq::Error>> + Send>;

pub(super) fn run(args: ReadsArgs) -> Result<Status, Error> {
    let config = SearcherConfig::for_reads(&args)?;
    let plan = Plan::new(&args, config.inputs()?)?;
    let writes_files = plan.writes_files();
    match filter(&args, &config, plan) {
        // A reader that leaves early is no fault, unless files were to be written too.
        Err(error) if error.is_closed_pipe() && writes_files => Err(Error::Usage(
            "standard output was closed before the last read, so no file was written".into(),
        )),
        outcome => outcome.map(|()| Status::Success),
    }
}

fn filter(args: &ReadsArgs, config: &SearcherConfig, plan: Plan) -> Result<(), Error> {
    let threads = parallel::threads(args.threads.into()).get();
    let shows_progress = args.count || !plan.writes_to_terminal();
    // What cannot be opened should fail before the long work, not after it.
    let mut outputs = Vec::new();
    for destination in plan.destinations {
        outputs.push(destination.map(|it| Output::new(it, threads)).transpose()?);
    }
    let [main, mates, rest, rest_mates, report, summary] = &mut outputs[..] else {
        unreachable!("a plan has six destinations");
    };
    let open = |input| blocks(input, args.records.max_record_bytes, threads);
    let (first, second) = (
        open(&plan.reads)?,
        plan.mates.as_ref().map(open).transpose()?,
    );
    let searcher = config.load_for_reads(args.bait.flags(&args.format))?;

    let progress = if shows_progress {
        Progress::start()
    } else {
        Progress::hidden()
    };
    let tell = |count| progress.say(format!("records read: {count}"));
    let filter = ReadFilter::new(&searcher)
        .min_hits(args.min_hits as usize)
        .invert(args.invert_match)
        .pairing(match (args.interleaved, args.unpaired) {
            (true, _) => Pairing::Interleaved,
            (_, true) => Pairing::Unpaired,
            _ => Pairing::ByNames,
        })
        .ignore_names(args.ignore_names)
        .count_sequences(report.is_some())
        .allow_shortfall(args.format.skip_unsupported)
        .threads(threads)
        .progress(&tell);
    let records = Outputs {
        selected: writer(main).filter(|_| !args.count),
        selected_mates: writer(mates),
        rest: writer(rest),
        rest_mates: writer(rest_mates),
    };
    let filtered = match second {
        Some(second) => filter.run_pairs(first, second, records),
        None => filter.run(first, records),
    };
    drop(progress);
    let list = searcher.list();
    let filtered =
        filtered.map_err(|it| refusal::of(it, &plan.reads, plan.mates.as_ref(), list))?;
    crate::keywords::index::confirm_unchanged()?;
    list_skipped(&filtered, list);

    let totals = &filtered.summary;
    if args.count {
        write(main, |out| writeln!(out, "{}", totals.reads_out))?;
    }
    write(report, |out| {
        write_report(list, &filtered.reads_by_sequence, out)
    })?;
    write(summary, |out| {
        serde_json::to_writer_pretty(&mut *out, totals)?;
        writeln!(out)
    })?;
    Output::publish_all(outputs.into_iter().flatten())?;
    summarize(totals, if args.count { "counted" } else { "written" });
    Ok(())
}

/// A file that must be unpacked or waited for is read on a thread of its own.
fn blocks(input: &Input, max_record_bytes: usize, threads: usize) -> Result<Blocks, Error> {
    let open = || -> io::Result<Blocks> {
        let text = Text::open(input.open()?)?;
        let (is_plain, builder) = (
            text.plain.is_some(),
            ReaderBuilder::new().live(text.is_live),
        );
        let blocks = builder.max_record_bytes(max_record_bytes).blocks(text);
        Ok(match is_plain || threads == 1 {
            true => Box::new(blocks),
            false => Box::new(blocks.read_ahead()?),
        })
    };
    open().map_err(|cause| input.unreadable(cause))
}

fn writer(output: &mut Option<Output>) -> Option<&mut dyn Write> {
    output.as_mut().map(|it| it as _)
}

/// Fills an output, if it was asked for.
fn write(
    output: &mut Option<Output>,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let Some(mut out) = output.as_mut().map(BufWriter::new) else {
        return Ok(());
    };
    fill(&mut out)
        .and_then(|()| out.flush())
        .map_err(output::failure)
}

fn write_report(list: &List, reads: &[u64], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "sequence\treads")?;
    reads.iter().enumerate().try_for_each(|(at, count)| {
        out.write_all(&cells(message::escape(list.label(at)).as_bytes()))?;
        writeln!(out, "\t{count}")
    })
}

/// Says what `--skip-unsupported` has gone on without.
fn list_skipped(filtered: &Filtered, list: &List) {
    match filtered.shortfall {
        Some(Shortfall::Sequences { longest_read }) => {
            for name in list.longer_than(longest_read).map(|at| list.shown(at)) {
                message::report(&format!(
                    "skipped '{name}', which is longer than every read"
                ));
            }
        }
        Some(other) => message::report(&format!("skipped every sequence, since {other}")),
        None => {}
    }
}

fn summarize(summary: &Summary, done: &str) {
    let lines =
        |unit, (read, selected)| format!("{unit} read: {read}\n{unit} {done}: {selected}\n");
    let pairs = summary.pairs_in.zip(summary.pairs_out);
    let text = lines("records", (summary.reads_in, summary.reads_out))
        + &pairs.map(|it| lines("pairs", it)).unwrap_or_default();
    // If standard error fails there is nowhere left to say so.
    let _ = io::stderr().write_all(text.as_bytes());
}
