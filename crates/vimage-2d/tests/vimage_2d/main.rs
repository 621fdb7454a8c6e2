//! The crate through its public API.

mod exact;
mod export;
mod gds;
mod vimage;
