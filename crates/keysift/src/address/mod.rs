//! IPv4 and IPv6 addresses, which [the host boundary](crate::Boundary::host) compares by value.
//!
//! [`scan`] finds every address in a text, and [`Ranges`] says which keywords hold each.

mod ends;
mod marks;
mod range;
mod scan;
mod spelling;
mod table;

pub(crate) use ends::{CONTEXT, ipv4_may_end, ipv4_may_start, ipv6_passes};
pub use range::{AddressRange, AddressRangeError};
pub(crate) use scan::{Found, scan};
pub(crate) use spelling::{LONGEST, SHORTEST};
pub(crate) use table::{Ranges, RangesBuilder};
