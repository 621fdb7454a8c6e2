//! `cargo xtask ci`. The list of checks is `.ci/run`.

use std::process::Command;

use anyhow::{Context, Result, ensure};

/// Runs the checks, and stops at the first that fails.
pub fn run() -> Result<()> {
    let status = Command::new("bash")
        .arg(".ci/run")
        .current_dir(crate::workspace_root())
        .status()
        .context("cannot start bash")?;
    ensure!(status.success(), ".ci/run failed ({status})");
    Ok(())
}
