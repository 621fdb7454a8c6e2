//! `keysift lattice`: counts, lists or draws a context's concepts, or converts the context.

pub(super) mod implications;
mod keywords;
mod output;
mod source;

use fca_core::concept::{Concepts, Context, LatticeError};

use self::output::{Content, Output};
use super::Status;
use crate::args::LatticeArgs;
use crate::destination::Destination;
use crate::error::Error;
use crate::input::Input;
use crate::keywords::SearcherConfig;
use crate::progress::Progress;

pub(super) fn run(args: LatticeArgs) -> Result<Status, Error> {
    if args.keywords.is_empty() && !args.list.column.is_empty() {
        let advice =
            "--column is for the keyword lists of -f; choose a table's columns with --keep-column";
        return Err(Error::Usage(advice.into()));
    }
    let lists = Vec::from_iter(args.keywords.iter().cloned().map(Input::from));
    let input = (lists.first().cloned())
        .unwrap_or_else(|| Input::from(args.file.clone().unwrap_or_default()));
    let content = Content::asked_by(&args)?;
    let destination = (args.output.clone()).map_or(Destination::Stdout, Destination::from);
    let fills_stdout = content.is_some() && matches!(destination, Destination::Stdout);
    let fills_terminal = content.is_some() && destination.is_terminal();
    lists
        .iter()
        .try_for_each(|list| destination.spare(list, "keywords"))?;
    let output = Output::open(destination, &input)?;

    let context = match lists.is_empty() {
        true => source::read(&input, &args.context)?,
        false => keyword_context(lists, &input, &args)?,
    };
    let context = args.reduce.apply(context);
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
        if let Some(Content::Lattice(format)) = content
            && let Some(most) = format.max_concepts()
            && concepts.max_concepts(most).count().is_err()
        {
            let cause = format!(
                "an SVG or TikZ diagram has at most {most} concepts; keep fewer with --min-support, or write DOT"
            );
            return Err(Error::Refused { input, cause });
        }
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
    summary(&figures)
}

fn summary(figures: &[(&str, usize)]) -> Result<Status, Error> {
    let lines = figures.iter().map(|(name, it)| format!("{name}: {it}\n"));
    super::show(&lines.collect::<String>())
}

fn keyword_context(lists: Vec<Input>, input: &Input, args: &LatticeArgs) -> Result<Context, Error> {
    let set = SearcherConfig::new(Vec::new(), lists, &args.list).load_set()?;
    keywords::context(&set, args.kind.unwrap_or_default(), args.max_concepts).map_err(|cause| {
        Error::Refused {
            input: input.clone(),
            cause,
        }
    })
}

fn chosen<'a>(context: &'a Context, args: &LatticeArgs) -> Concepts<'a> {
    let min_support = (args.min_support).map_or(0, |it| it.of(context.objects().len()));
    (context.concepts().min_support(min_support)).max_concepts(args.max_concepts)
}

fn count(concepts: Concepts<'_>, threads: u16) -> Result<usize, LatticeError> {
    match crate::parallel::threads(threads.into()) {
        threads if threads.get() > 1 => concepts.par_count(threads),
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
