//! From the spelling of one address to its value.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

/// The bytes of the longest spelling: six full groups and a dotted quad.
pub(crate) const LONGEST: usize = 45;

/// The bytes of `::`.
pub(crate) const SHORTEST: usize = 2;

/// The address that is all of these bytes.
pub(super) fn address(spelling: &[u8]) -> Option<IpAddr> {
    (ipv4(spelling).map(IpAddr::V4)).or_else(|| ipv6(spelling).map(IpAddr::V6))
}

pub(super) fn ipv4(spelling: &[u8]) -> Option<Ipv4Addr> {
    leading_ipv4(spelling).and_then(|(address, len)| (len == spelling.len()).then_some(address))
}

/// The dotted quad that a text begins with, if no digit follows it, and its length.
///
/// Some logs pad each number to three digits. Those are decimal, and `std::net` refuses them.
#[inline(always)]
pub(super) fn leading_ipv4(text: &[u8]) -> Option<(Ipv4Addr, usize)> {
    let (mut octets, mut at) = ([0; 4], 0);
    for (index, octet) in octets.iter_mut().enumerate() {
        if index > 0 {
            text.get(at).filter(|&&byte| byte == b'.')?;
            at += 1;
        }
        let digits = text[at..].iter().take_while(|it| it.is_ascii_digit());
        let (len, value) = (digits.take(4)).fold((0, 0), |(len, value), digit| {
            (len + 1, 10 * value + u32::from(digit - b'0'))
        });
        *octet = u8::try_from(value).ok().filter(|_| matches!(len, 1..=3))?;
        at += len;
    }
    Some((octets.into(), at))
}

pub(super) fn ipv6(spelling: &[u8]) -> Option<Ipv6Addr> {
    let parse = |bytes: &[u8]| str::from_utf8(bytes).ok()?.parse::<Ipv6Addr>().ok();
    if spelling.len() > LONGEST {
        return None;
    }
    let (groups, last) = spelling.split_at(spelling.iter().rposition(|&it| it == b':')? + 1);
    let Some(quad) = ipv4(last) else {
        return parse(spelling);
    };
    // The quad may be padded, so two groups of zeros stand in for it.
    let mut plain = [0; LONGEST];
    plain[..groups.len()].copy_from_slice(groups);
    plain[groups.len()..][..3].copy_from_slice(b"0:0");
    let high = parse(&plain[..groups.len() + 3])?;
    Some((high.to_bits() | u128::from(quad.to_bits())).into())
}
