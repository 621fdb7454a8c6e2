//! IPv4 and IPv6 addresses, which [the host boundary](crate::Boundary::host) compares by value.

mod range;
mod spelling;

pub use range::{AddressRange, AddressRangeError};
