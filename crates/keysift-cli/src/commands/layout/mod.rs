//! `keysift layout`: finds rules' patterns in a chip layout, or writes the rules' context.

mod job;
mod search;
mod source;

use std::fmt::Display;
use std::io;

use fca_core::concept::{ContextFormat, WriteError};
use fca_core::escape::visible;
use vimage_2d::export::{Format, Report};

use self::job::Job;
use self::search::Search;
use self::source::Sources;
use super::Status;
use crate::args::LayoutArgs;
use crate::destination::{Destination, Draft};
use crate::error::Error;
use crate::input::Input;
use crate::message::escape;
use crate::progress::Progress;

pub(super) fn run(args: LayoutArgs) -> Result<Status, Error> {
    let job = Job::try_from(args)?;
    if let Some(layout) = job.source.layout() {
        job.destination.spare(layout, "layout")?;
    }
    job.destination.spare(job.source.rules(), "rules")?;
    let draft = job.destination.draft()?;

    let progress = Progress::start();
    let sources = Sources::read(&job, &progress)?;
    let summary = match job.format {
        Some(format) => write_matches(&job, sources, format, draft, progress),
        None => write_context(&job, &sources, draft, progress),
    }?;
    match job.destination {
        Destination::Stdout => Ok(Status::Success),
        Destination::File(_) => super::show(&summary),
    }
}

fn write_matches(
    job: &Job,
    Sources { rules, chip }: Sources,
    format: Format,
    mut draft: Draft,
    progress: Progress,
) -> Result<String, Error> {
    // Faults in the rules show before the long work on the layout.
    let search = Search::new(job, &rules, &progress)?;
    let chip = chip.expect("a job that writes matches has a layout");
    let chip = chip.flatten(job, &progress)?;
    progress.say("searching".into());
    let matches = search.find(&chip, job.threads)?;

    let report = Report::new(&rules, &matches, &chip.cell, chip.unit.metres());
    let report = (chip.layout.bounds()).map_or(report, |bounds| report.bounds(bounds));
    let _progress = writing(job, progress);
    publish(job, report.write(format, &mut draft), draft)?;
    let (rules, matches) = (rules.len(), matches.len());
    Ok(format!("rules: {rules}\nmatches: {matches}\n"))
}

fn write_context(
    job: &Job,
    sources: &Sources,
    mut draft: Draft,
    progress: Progress,
) -> Result<String, Error> {
    let context = Search::new(job, &sources.rules, &progress)?.context()?;
    // The format has a name a line, and trims it.
    let context = context.map_labels(|name| visible(name).trim().to_owned(), String::clone);
    let _progress = writing(job, progress);
    match context.write(ContextFormat::Burmeister, &mut draft) {
        Ok(()) => publish(job, Ok(()), draft),
        Err(WriteError::Io(cause)) => Err(job.destination.failed(cause)),
        Err(refusal) => Err(refused(job.source.rules(), refusal)),
    }?;
    let (objects, attributes) = (context.objects().len(), context.attributes().len());
    Ok(format!("objects: {objects}\nattributes: {attributes}\n"))
}

/// The progress line, unless it would be in the way of the results.
fn writing(job: &Job, progress: Progress) -> Option<Progress> {
    progress.say("writing".into());
    (!job.destination.is_terminal()).then_some(progress)
}

fn publish(job: &Job, written: io::Result<()>, draft: Draft) -> Result<(), Error> {
    (written.and_then(|()| draft.publish())).map_err(|cause| job.destination.failed(cause))
}

/// The cause may hold a cell's name, whose line breaks must not become the message's.
fn refused(input: &Input, cause: impl Display) -> Error {
    Error::Refused {
        input: input.clone(),
        cause: escape(cause.to_string().as_bytes()),
    }
}
