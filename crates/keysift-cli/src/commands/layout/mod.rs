//! `keysift layout`: finds rules' patterns in a chip layout, or writes the rules or their context.

mod info;
mod job;
mod search;
mod source;

use std::io::Write;

use fca_core::concept::{ContextFormat, WriteError};
use fca_core::escape::visible;
use vimage_2d::gds::rules_to_gdsii;

use self::job::{Job, Product};
use self::search::{Search, Target};
use self::source::{Sources, refused, warn};
use super::Status;
use crate::args::LayoutArgs;
use crate::destination::{Destination, Draft};
use crate::error::Error;
use crate::progress::Progress;

pub(super) fn run(args: LayoutArgs) -> Result<Status, Error> {
    if args.info {
        return info::run(args);
    }
    let job = Job::try_from(args)?;
    for destination in [&job.destination].into_iter().chain(&job.saved_rules) {
        (job.source.layout().iter()).try_for_each(|layout| destination.spare(layout, "layout"))?;
        destination.spare(job.source.rules(), "rules")?;
    }
    if job
        .saved_rules
        .as_ref()
        .is_some_and(|it| it.is_same_as(&job.destination) || matches!(it, Destination::Stdout))
    {
        return Err(Error::Usage("--save-rules needs a file of its own".into()));
    }
    let mut draft = job.destination.draft()?;
    let rules_draft = job
        .saved_rules
        .as_ref()
        .map(Destination::draft)
        .transpose()?;

    let progress = Progress::start();
    let sources = Sources::read(&job, &progress)?;
    check_layers(&job, &sources, &progress)?;
    // Faults in the rules show before the long work on the layout.
    progress.say("preparing the rules".into());
    let search = Search::new(&job, &sources)?;
    let saved = rules_draft
        .as_ref()
        .map(|_| rules_to_gdsii(&sources.rules, &job.rule_layers(), sources.unit));
    let saved = saved
        .transpose()
        .map_err(|it| refused(job.source.rules(), format!("--save-rules: {it}")))?;
    let rules = format!("rules: {}\n", sources.rules.len());
    let summary = match job.product {
        Product::Nothing => {
            drop(progress);
            rules
        }
        Product::Context => write_context(&job, &search, &mut draft, progress)?,
        Product::Count => {
            let count = search.count(&target(&job, &sources, &search, &progress)?)?;
            drop(progress);
            format!("{rules}matches: {count}\n")
        }
        Product::Matches(format) => {
            let target = target(&job, &sources, &search, &progress)?;
            let found = search.find(&target)?;
            let _progress = writing(&job, progress);
            let written = found
                .report(&sources.rules, &target.chip)
                .write(format, &mut draft);
            written.map_err(|cause| job.destination.failed(cause))?;
            format!("{rules}matches: {}\n", found.len())
        }
    };
    if let Some(((mut draft, bytes), destination)) =
        rules_draft.zip(saved).zip(job.saved_rules.as_ref())
    {
        (draft.write_all(&bytes).and_then(|()| draft.publish()))
            .map_err(|it| destination.failed(it))?;
    }
    draft
        .publish()
        .map_err(|cause| job.destination.failed(cause))?;
    match (&job.destination, job.product) {
        (Destination::Stdout, Product::Matches(_) | Product::Context) => Ok(Status::Success),
        _ => super::show(&summary),
    }
}

/// Refuses a layout that lacks a layer which the rules seem to expect.
fn check_layers(job: &Job, sources: &Sources, progress: &Progress) -> Result<(), Error> {
    let Some((input, library)) = job.source.layout().zip(sources.layout.as_ref()) else {
        return Ok(());
    };
    // A file with no cell to search is refused for that.
    if library.top_cells().next().is_none() {
        return Ok(());
    }
    let absent = library.absent_layers(&sources.rules, &job.empty_layers);
    if let Some(slip) = absent.iter().find(|it| it.is_suspect()) {
        let all = Vec::from_iter(absent.iter().map(|it| it.layer().to_string()));
        let advice = format!("if that is as meant, give --empty-layers {}", all.join(","));
        return Err(refused(input, format!("{slip}; {advice}")));
    }
    warn(
        input,
        &Vec::from_iter(absent.iter().map(ToString::to_string)),
        progress,
    );
    Ok(())
}

fn target<'a>(
    job: &'a Job,
    sources: &'a Sources,
    search: &Search,
    progress: &Progress,
) -> Result<Target<'a>, Error> {
    let (input, library) = (job.source.layout().zip(sources.layout.as_ref()))
        .expect("a job that searches has a layout");
    let layers = search.layers();
    let chip = source::chip(job, input, library, &layers)?;
    warn(input, chip.warnings(), progress);
    progress.say("searching".into());
    Ok(Target {
        input,
        library,
        chip,
    })
}

fn write_context(
    job: &Job,
    search: &Search,
    draft: &mut Draft,
    progress: Progress,
) -> Result<String, Error> {
    // The format has a name a line, and trims it.
    let context =
        (search.context()?).map_labels(|name| visible(name).trim().to_owned(), String::clone);
    let _progress = writing(job, progress);
    context
        .write(ContextFormat::Burmeister, draft)
        .map_err(|error| match error {
            WriteError::Io(cause) => job.destination.failed(cause),
            refusal => refused(job.source.rules(), refusal),
        })?;
    let (objects, attributes) = (context.objects().len(), context.attributes().len());
    Ok(format!("objects: {objects}\nattributes: {attributes}\n"))
}

/// The progress line, unless it would be in the way of the results.
fn writing(job: &Job, progress: Progress) -> Option<Progress> {
    progress.say("writing".into());
    (!job.destination.is_terminal()).then_some(progress)
}
