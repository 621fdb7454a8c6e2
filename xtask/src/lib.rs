//! The tasks behind `cargo xtask`, and the seeded data that the benchmarks share.

use std::path::Path;

pub mod bench;
pub mod chip;
pub mod ci;
mod command;
pub mod fixtures;
pub mod fuzz;
pub mod generator;
pub mod keyword_sets;
#[cfg(doctest)]
mod manual;
pub mod nfas;
pub mod packages;
pub mod promises;
pub mod real_workloads;
pub mod report;
pub mod timing;
pub mod workload;

fn workspace_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .expect("xtask lies inside the workspace")
}
