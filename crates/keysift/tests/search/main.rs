//! The library as its users call it.

mod cases;
mod index;
mod oracle;
mod properties;
mod streams;
