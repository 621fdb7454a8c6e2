//! `keysift implications`: a context's canonical basis, and its association rules.

use clap::ValueEnum;
use fca_core::concept::{BasisError, RuleFormat};
use keysift_io::Compression;

use super::output::Output;
use super::{past_limit, source, summary};
use crate::args::{ImplicationsArgs, RuleOutput};
use crate::commands::Status;
use crate::destination::Destination;
use crate::error::Error;
use crate::input::Input;
use crate::progress::Progress;

pub(in crate::commands) fn run(args: ImplicationsArgs) -> Result<Status, Error> {
    let input = Input::from(args.file.clone());
    let format = format(&args)?;
    let destination = (args.output.clone()).map_or(Destination::Stdout, Destination::from);
    let (is_stdout, is_terminal) = (
        matches!(destination, Destination::Stdout),
        destination.is_terminal(),
    );
    let output = Output::open(destination, &input)?;

    let context = args.reduce.apply(source::read(&input, &args.context)?);
    let min_support = (args.min_support).map_or(0, |it| it.of(context.objects().len()));
    let implications = (context.implications().min_support(min_support))
        .max_concepts(args.max_concepts)
        .max_implications(args.max_implications);
    let mut progress = Progress::start();
    progress.say("finding the implications".into());
    let basis = (implications.basis()).map_err(|error| too_large(&input, error))?;
    progress.say("finding the rules".into());
    let rules = args.min_confidence.map(|it| implications.rules(it));
    let rules = (rules.transpose()).map_err(|error| past_limit(&input, error))?;

    if let Some(format) = format {
        if is_terminal {
            progress = Progress::hidden();
        }
        progress.say("writing".into());
        output.rules(&basis, rules.as_ref(), &context, format)?;
        if is_stdout {
            return Ok(Status::Success);
        }
    }
    drop(progress);
    let mut figures = vec![
        ("objects", context.objects().len()),
        ("attributes", context.attributes().len()),
        ("implications", basis.len()),
    ];
    figures.extend(rules.map(|it| ("rules", it.len())));
    summary(&figures)
}

fn format(args: &ImplicationsArgs) -> Result<Option<RuleFormat>, Error> {
    let Some(output) = &args.output else {
        return Ok(args.format.map(Into::into));
    };
    let name = Compression::content_name(output);
    let named = (name.extension()).and_then(|it| RuleOutput::from_str(it.to_str()?, true).ok());
    match args.format.or(named) {
        Some(format) => Ok(Some(format.into())),
        None if output == "-" => Ok(Some(RuleFormat::Text)),
        None => Err(Error::Usage(
            "the name after -o shows no format; add --format text, csv or json".into(),
        )),
    }
}

fn too_large(input: &Input, error: BasisError) -> Error {
    let advice = "raise --max-implications, or keep fewer with --min-support";
    let cause = match error {
        BasisError::Lattice(error) => return past_limit(input, error),
        BasisError::TooManyImplications { limit, .. } => {
            format!("more than {limit} implications; {advice}")
        }
        BasisError::ImplicationsTooLarge { limit, .. } => {
            format!("more than {limit} attributes in all implications together; {advice}")
        }
        other => other.to_string(),
    };
    let input = input.clone();
    Error::Refused { input, cause }
}
