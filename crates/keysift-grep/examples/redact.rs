//! Redacts a folder of logs in place, and names each place where an entry may be left.

use std::fs;
use std::ops::ControlFlow;

use keysift_grep::walk::Walk;
use keysift_grep::{Batch, Event, Redactor, Rewriter};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = tempfile::tempdir()?;
    let log = folder.path().join("app.log");
    fs::write(
        &log,
        "GET /?user=ada+lovelace\nADA LOVELACE has logged in\n",
    )?;
    fs::write(folder.path().join("users.db"), "\0Ada Lovelace")?;

    let rewriter = Rewriter::redacting(Redactor::new(["Ada Lovelace"])?);
    let summary = Batch::new(&rewriter, Walk::new([folder.path()])).run(|event| {
        if let Event::Failed(path, error) = event {
            println!("not redacted: {}: {error}", path.display());
        }
        ControlFlow::Continue(())
    });
    println!("matches: {}\n{}", summary.matches, fs::read_to_string(log)?);
    Ok(())
}
