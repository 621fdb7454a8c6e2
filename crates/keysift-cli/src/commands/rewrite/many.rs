//! Files and folders: `--in-place`, `--out-dir` and `--dry-run`.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::Path;

use keysift_grep::walk::Walk;
use keysift_grep::{Batch, Event, Rewriter};

use super::{Job, explain};
use crate::commands::Status;
use crate::config::with_name_rules;
use crate::error::Error;
use crate::input::Input;
use crate::progress::Progress;
use crate::streams::Stdout;

/// A file that fails is reported, and the others are still done.
pub(super) fn run(
    job: &Job,
    load: impl FnOnce() -> Result<Rewriter, Error>,
) -> Result<Status, Error> {
    let files = &job.files;
    let walk = with_name_rules(
        Walk::new(&files.paths),
        &files.rules.0,
        &files.exclude_dir,
        None,
    )?;
    let rewriter = load()?;
    let batch = Batch::new(&rewriter, walk)
        .dry_run(files.dry_run)
        .spare(
            job.lists
                .iter()
                .chain(&job.key_file)
                .filter_map(Input::path),
        )
        .threads(files.threads.unwrap_or(0).into());
    let batch = files.out_dir.iter().fold(batch, Batch::out_dir);

    let progress = if files.dry_run {
        Progress::hidden()
    } else {
        Progress::start()
    };
    let (mut out, mut written) = (Stdout::new(), Ok(()));
    progress.say("rewriting".into());
    let summary = batch.run(|event| {
        match event {
            Event::Done(path, _) => progress.say(format!("done with {}", Input::File(path))),
            Event::Failed(path, refusal) => progress.report(&explain(&Input::File(path), refusal)),
            Event::Preview(lines) => written = out.write_all(&lines).and_then(|()| out.flush()),
        }
        if written.is_ok() {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    });
    drop(progress);
    written.map_err(Error::Write)?;
    if files.paths.iter().any(|it| Path::new(it).is_dir()) {
        // If standard error fails there is nowhere left to say so.
        let _ = writeln!(
            io::stderr(),
            "files read: {}\nfiles changed: {}\nmatches: {}",
            summary.files_read,
            summary.files_changed,
            summary.matches
        );
    }
    Ok(if summary.failures == 0 {
        Status::Success
    } else {
        Status::Trouble
    })
}
