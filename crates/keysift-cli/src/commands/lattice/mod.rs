//! `keysift lattice`: counts, lists or draws a context's concepts, or converts the context.

mod keywords;
mod output;
mod source;

use std::num::NonZeroUsize;
use std::thread;

use fca_core::concept::{Concepts, Context, LatticeError};

use self::output::{Content, Output};
use super::Status;
use crate::args::LatticeArgs;
use crate::destination::Destination;
use crate::error::Error;
use crate::input::Input;
use crate::progress::Progress;

pub(super) fn run(args: LatticeArgs) -> Result<Status, Error> {
    let input = Input::from(
        args.keywords
            .clone()
            .or(args.file.clone())
            .unwrap_or_default(),
    );
    let content = Content::asked_by(&args)?;
    let destination = (args.output.clone()).map_or(Destination::Stdout, Destination::from);
    let fills_stdout = content.is_some() && matches!(destination, Destination::Stdout);
    let fills_terminal = content.is_some() && destination.is_terminal();
    let output = Output::open(destination, &input)?;

    let context = match args.keywords {
        Some(_) => keyword_context(&input, &args)?,
        None => source::read(&input, args.input_format.map(Into::into))?,
    };
    let concepts = chosen(&context, &args);
    let past_limit = |error| past_limit(&input, error);
    let mut figures = vec![
        ("objects", context.objects().len()),
        ("attributes", context.attributes().len()),
    ];
    let mut lattice = None;
    let mut progress = Progress::start();
    if args.count {
        progress.say("counting the concepts".into());
        let count = count(concepts, args.threads).map_err(past_limit)?;
        figures.push(("concepts", count));
    } else if !matches!(content, Some(Content::Context(_))) {
        progress.say("building the lattice".into());
        let built = lattice.insert(concepts.lattice().map_err(past_limit)?);
        figures.extend([("concepts", built.len()), ("edges", built.edge_count())]);
    }

    if fills_terminal {
        progress = Progress::hidden();
    }
    progress.say("writing".into());
    match (content, &lattice) {
        (Some(Content::Context(format)), _) => output.context(&context, format)?,
        (Some(Content::Lattice(format)), Some(it)) => output.lattice(it, &context, format)?,
        _ => {}
    }
    drop(progress);
    if fills_stdout {
        return Ok(Status::Success);
    }
    let lines = figures.iter().map(|(name, it)| format!("{name}: {it}\n"));
    super::show(&lines.collect::<String>())
}

fn keyword_context(input: &Input, args: &LatticeArgs) -> Result<Context, Error> {
    let set = crate::keywords::read_list(input, &args.list)?;
    keywords::context(&set, args.kind.unwrap_or_default(), args.max_concepts).map_err(|excess| {
        Error::Refused {
            input: input.clone(),
            cause: format!("{excess}; raise --max-concepts"),
        }
    })
}

fn chosen<'a>(context: &'a Context, args: &LatticeArgs) -> Concepts<'a> {
    let min_support = (args.min_support).map_or(0, |it| it.of(context.objects().len()));
    (context.concepts().min_support(min_support)).max_concepts(args.max_concepts)
}

fn count(concepts: Concepts<'_>, threads: u16) -> Result<usize, LatticeError> {
    let threads =
        NonZeroUsize::new(threads.into()).or_else(|| thread::available_parallelism().ok());
    match threads {
        Some(threads) if threads.get() > 1 => concepts.par_count(threads),
        _ => concepts.count(),
    }
}

fn past_limit(input: &Input, error: LatticeError) -> Error {
    let advice = "raise --max-concepts, or keep fewer with --min-support";
    let cause = match error {
        LatticeError::TooManyConcepts { limit, .. } => {
            format!("more than {limit} concepts; {advice}")
        }
        LatticeError::IntentsTooLarge { limit, .. } => {
            format!("more than {limit} attributes in all intents together; {advice}")
        }
        other => other.to_string(),
    };
    let input = input.clone();
    Error::Refused { input, cause }
}
