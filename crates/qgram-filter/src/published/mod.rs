//! The algorithms of Salmela (2007): three q-gram filters, and the Rabin-Karp
//! search that verifies their candidates.

#![forbid(unsafe_code)]

mod bg;
mod classes;
mod error;
mod filter;
mod grams;
mod hg;
mod rabin_karp;
mod sog;
mod stats;
mod verifier;

pub use bg::Bg;
pub use error::GramLengthError;
pub use hg::Hg;
pub use rabin_karp::RabinKarp;
pub use sog::Sog;
pub use stats::ScanStats;
