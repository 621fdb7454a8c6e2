//! A range of addresses, and which keywords spell one.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use std::str::FromStr;

use super::spelling;

/// A range of IPv4 or IPv6 addresses in CIDR form, as [the host boundary](crate::Boundary::host)
/// reads a keyword.
///
/// Bits past the prefix are dropped, and an IPv4 range may have a netmask in place of its length.
///
/// ```
/// use keysift::{AddressRange, AddressRangeError};
///
/// let range: AddressRange = "203.0.113.9/24".parse()?;
/// assert_eq!((range.network(), range.prefix_len()), ([203, 0, 113, 0].into(), 24));
///
/// let error = |text: &str| text.parse::<AddressRange>().unwrap_err();
/// assert_eq!(error("10.0.0.0/33"), AddressRangeError::Malformed);
/// assert_eq!(error("192.0.2.1/x.php"), AddressRangeError::NotARange);
/// assert_eq!(error("192.0.2.1"), AddressRangeError::NotARange);
/// # Ok::<(), AddressRangeError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AddressRange {
    network: IpAddr,
    prefix_len: u8,
}

/// Why a text is no [`AddressRange`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AddressRangeError {
    /// It is something else, such as a single address, a host name or a URL.
    #[error("this is not an address range")]
    NotARange,
    /// It has a range's form, with a wrong address, prefix length or netmask. Or it is a range in
    /// another form, such as `192.0.2.1-192.0.2.9` or `192.0.2.*`.
    #[error("the address range is malformed")]
    Malformed,
}

impl AddressRange {
    /// The first address. A range within the IPv4-mapped addresses, such as
    /// `::ffff:192.0.2.0/120`, is an IPv4 range.
    pub fn network(&self) -> IpAddr {
        self.network
    }

    /// How many leading bits its addresses share.
    pub fn prefix_len(&self) -> u8 {
        self.prefix_len
    }

    /// `None` if the address has fewer bits than the prefix.
    fn new(address: IpAddr, prefix_len: u32) -> Option<Self> {
        let network = match address {
            IpAddr::V4(address) => {
                let mask = u32::MAX.unbounded_shl(Ipv4Addr::BITS.checked_sub(prefix_len)?);
                Ipv4Addr::from(address.to_bits() & mask).into()
            }
            // Lists of reserved ranges have `::ffff:0:0/96`, and do not mean all of IPv4 by it.
            IpAddr::V6(mapped) if prefix_len > 96 && mapped.to_ipv4_mapped().is_some() => {
                return Self::new(address.to_canonical(), prefix_len - 96);
            }
            IpAddr::V6(address) => {
                let mask = u128::MAX.unbounded_shl(Ipv6Addr::BITS.checked_sub(prefix_len)?);
                Ipv6Addr::from(address.to_bits() & mask).into()
            }
        };
        Some(Self {
            network,
            prefix_len: prefix_len as u8,
        })
    }

    /// The addresses that a keyword stands for: a range, or one address, perhaps in brackets.
    pub(crate) fn of_keyword(keyword: &[u8]) -> Result<Self, AddressRangeError> {
        let address = match keyword {
            [b'[', address @ .., b']'] => spelling::ipv6(address).map(IpAddr::V6),
            // Most keywords are names, and show it at once.
            _ if !keyword
                .iter()
                .all(|it| it.is_ascii_hexdigit() || b".:/-*".contains(it)) =>
            {
                None
            }
            _ if memchr::memchr3(b'/', b'-', b'*', keyword).is_some() => {
                return Self::from_cidr(keyword);
            }
            _ => spelling::address(keyword),
        };
        let bits = |it: IpAddr| {
            if it.is_ipv4() {
                Ipv4Addr::BITS
            } else {
                Ipv6Addr::BITS
            }
        };
        (address.and_then(|it| Self::new(it, bits(it)))).ok_or(AddressRangeError::NotARange)
    }

    fn from_cidr(text: &[u8]) -> Result<Self, AddressRangeError> {
        let Some(slash) = memchr::memchr(b'/', text) else {
            return Err(match is_in_another_form(text) {
                true => AddressRangeError::Malformed,
                false => AddressRangeError::NotARange,
            });
        };
        let (address, suffix) = (&text[..slash], &text[slash + 1..]);
        let is_dotted = is_made_of(address, b'.', u8::is_ascii_digit) && address[0] != b'.';
        if !is_dotted && !is_made_of(address, b':', |it| it.is_ascii_hexdigit() || *it == b'.') {
            return Err(AddressRangeError::NotARange);
        }
        let prefix_len = match spelling::ipv4(suffix).map(Ipv4Addr::to_bits) {
            Some(mask) if is_dotted => {
                Some(mask.leading_ones()).filter(|&ones| ones == mask.count_ones())
            }
            // A longer number is the path of a URL.
            _ if matches!(suffix.len(), 1..=3) && suffix.iter().all(u8::is_ascii_digit) => {
                Some((suffix.iter()).fold(0, |len, digit| 10 * len + u32::from(digit - b'0')))
            }
            _ => return Err(AddressRangeError::NotARange),
        };
        (spelling::address(address).zip(prefix_len))
            .and_then(|(address, prefix_len)| Self::new(address, prefix_len))
            .ok_or(AddressRangeError::Malformed)
    }
}

/// Whether a text is a range from a first address to a last address or number, or one with stars for
/// its last numbers. Taken as text, it would miss nearly every address that it stands for.
fn is_in_another_form(text: &[u8]) -> bool {
    let is_number = |it: &[u8]| matches!(it.len(), 1..=3) && it.iter().all(u8::is_ascii_digit);
    if let Some(dash) = memchr::memchr(b'-', text) {
        let (first, last) = (&text[..dash], &text[dash + 1..]);
        return spelling::address(first).is_some()
            && (is_number(last) || spelling::address(last).is_some());
    }
    let parts = || text.split(|&it| it == b'.');
    text.ends_with(b".*")
        && parts().count() == 4
        && parts().next().is_some_and(is_number)
        && parts().all(|it| it == b"*" || is_number(it))
}

/// Whether a text has a separator at least twice, and nothing else but such digits.
fn is_made_of(text: &[u8], separator: u8, is_digit: impl Fn(&u8) -> bool) -> bool {
    text.iter().all(|it| *it == separator || is_digit(it))
        && text.iter().filter(|&&it| it == separator).count() >= 2
}

impl FromStr for AddressRange {
    type Err = AddressRangeError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Self::from_cidr(text.as_bytes())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_is_read_refused_or_left_to_be_text() {
        for (text, network, prefix_len) in [
            ("0.0.0.0/0", "0.0.0.0", 0),
            ("203.000.113.009/24", "203.0.113.0", 24),
            ("10.1.2.3/255.255.0.0", "10.1.0.0", 16),
            ("192.0.2.1/32", "192.0.2.1", 32),
            ("2001:DB8::1/32", "2001:db8::", 32),
            ("::/0", "::", 0),
            ("::ffff:192.0.2.9/120", "192.0.2.0", 24),
            ("::ffff:0:0/96", "::ffff:0:0", 96),
        ] {
            let range: AddressRange = text.parse().unwrap();
            let expected = (network.parse().unwrap(), prefix_len);
            assert_eq!((range.network(), range.prefix_len()), expected);
        }
        let malformed = "10.0.0.0/33 10.0.0.256/24 10.0.0/24 10.0.0.0/255.0.255.0 2001:db8::/129 \
            2001:db8:::/32 ::ffff:1.2.3.4/129 10.0.0.1-10.0.0.9 10.0.0.1-9 10.0.*.* 2001:db8::1-2001:db8::9";
        let others = "192.0.2.1 192.0.2.1/ 192.0.2.1/x.php 192.0.2.1/2024 192.0.2.1:80/1 1.5/2 ../1 \
            bad.cafe.de/24 http://192.0.2.1/24 /24 192.0.2.1-a.test 1-2 1.2.* *.*.*.*";
        for (texts, error) in [
            (malformed, AddressRangeError::Malformed),
            (others, AddressRangeError::NotARange),
        ] {
            for text in texts.split_whitespace() {
                assert_eq!(text.parse::<AddressRange>(), Err(error), "{text}");
            }
        }
    }
}
