//! `keysift compile`: builds a searcher and saves it.

use std::io::{BufWriter, Write};

use keysift::Saved;
use keysift_lists::Purpose;

use super::Status;
use crate::args::CompileArgs;
use crate::destination::Destination;
use crate::error::Error;
use crate::keywords::{EmptyKeyword, SearcherConfig};
use crate::progress::Progress;

pub(super) fn run(args: CompileArgs) -> Result<Status, Error> {
    if !args.keywords.are_given() {
        let advice = "no keyword given; use -e KEYWORD or -f FILE";
        return Err(Error::Usage(advice.into()));
    }
    let destination = Destination::from(args.output);
    if destination.is_terminal() {
        let advice = "an index is binary; name a file after -o, or redirect the output";
        return Err(Error::Usage(advice.into()));
    }
    let boundary = args.boundary.chosen(false)?;
    let purpose = match args.iupac || args.bait.are_given() {
        true if boundary.is_some() || args.keywords.view.goes_beyond_case() => {
            let advice = "sequences have no boundaries, accents, spacing, variants or escapes";
            return Err(Error::Usage(advice.into()));
        }
        true => Purpose::Nucleotides,
        false if args.fasta => Purpose::Sequences,
        false => Purpose::Text,
    };
    let bait = args.bait.flags(&args.keywords.format);
    let config = SearcherConfig::from(args.keywords)
        .except(args.except)
        .with_tags(true)
        .with_boundary(boundary)
        .meant_for(purpose);
    let config = config.within(args.memory.max_memory);
    (config.inputs()?.iter()).try_for_each(|list| destination.spare(list, "keywords"))?;

    // A destination that cannot be written should fail before the long work, not after it.
    let mut draft = destination.draft()?;
    let searcher = match purpose {
        Purpose::Nucleotides => Saved::Sequences(config.load_for_reads(bait)?.to_saved().into()),
        _ => Saved::Keywords(config.load(EmptyKeyword::Refuse)?.searcher),
    };
    let progress = Progress::start();
    progress.say("writing the index".into());
    let save = move || {
        let mut out = BufWriter::new(&mut draft);
        searcher.write(&mut out)?;
        out.flush()?;
        drop(out);
        draft.publish()
    };
    save().map_err(|cause| destination.failed(cause))?;
    Ok(Status::Success)
}
