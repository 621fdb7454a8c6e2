//! The library as its users call it.

mod addresses;
mod cases;
mod escapes;
mod exceptions;
mod hosts;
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
