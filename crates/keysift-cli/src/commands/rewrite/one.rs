//! One text, to standard output or to the file that `-o` names.

use keysift_grep::{Error as Refusal, Rewriter};

use super::{Job, explain, usage};
use crate::commands::Status;
use crate::destination::Destination;
use crate::error::Error;
use crate::input::{FileId, Input};
use crate::progress::Progress;

pub(super) fn run(
    job: &Job,
    input: &Input,
    load: impl FnOnce() -> Result<Rewriter, Error>,
) -> Result<Status, Error> {
    let destination = job
        .files
        .output
        .clone()
        .map_or(Destination::Stdout, Destination::from);
    for list in &job.lists {
        destination.spare(list, "keywords")?;
        if matches!((list, input), (Input::Stdin, Input::Stdin)) {
            return usage("standard input cannot hold both the keywords and the text");
        }
    }
    job.key_file
        .iter()
        .try_for_each(|it| destination.spare(it, "key"))?;
    if input.path().is_some_and(|it| it.is_dir()) {
        return usage(&format!(
            "{input}: a folder; --in-place rewrites its files, and --out-dir copies them"
        ));
    }
    let file = input.open().map_err(|cause| input.unreadable(cause))?;
    let failed = |refusal| match refusal {
        Refusal::Write(cause) => destination.failed(cause),
        other => explain(input, other),
    };
    if FileId::of(&file).is_some_and(|id| Some(id) == destination.file_id()) {
        return match &destination {
            Destination::File(path) if !destination.is_descriptor() => {
                let (rewriter, progress) = (load()?, Progress::start());
                progress.say(format!("rewriting {input}"));
                rewriter
                    .rewrite_file(path)
                    .map(|_| Status::Success)
                    .map_err(failed)
            }
            _ => Err(Error::ReadsOwnOutput(input.clone())),
        };
    }
    // A destination that cannot be written should fail before the long work, not after it.
    let mut draft = destination.draft()?;
    let rewriter = load()?;

    let progress = match destination {
        // A pipe may lead to the terminal too.
        Destination::Stdout if destination.file_id().is_none() => Progress::hidden(),
        _ => Progress::start(),
    };
    progress.say(format!("of {input}"));
    let (text, name) = (progress.track(file), input.path());
    let written = match job.files.dry_run {
        true => rewriter.preview(text, name, &mut draft),
        false => rewriter.copy(text, name, &mut draft),
    };
    written.map_err(failed)?;
    draft.publish().map_err(|cause| destination.failed(cause))?;
    Ok(Status::Success)
}
