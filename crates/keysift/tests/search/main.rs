//! The library as its users call it.

mod cases;
mod escapes;
mod exceptions;
mod index;
mod lists;
mod oracle;
mod properties;
mod readings;
mod released;
mod replacing;
mod strategies;
mod streams;
mod views;
