//! From the spelling of one address to its value.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use wide::u8x16;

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
    let mut padded = [0; 16];
    let bytes = text.first_chunk().unwrap_or_else(|| {
        padded[..text.len()].copy_from_slice(text);
        &padded
    });
    // The numbers' lengths are random, so nothing here branches on them.
    let from_zero = u8x16::from(*bytes) - u8x16::splat(b'0');
    let mut others = !from_zero
        .min(u8x16::splat(9))
        .simd_eq(from_zero)
        .to_bitmask();
    let (mut address, mut start, mut is_valid) = (0, 0, true);
    for index in 0..4 {
        let end = others.trailing_zeros() as usize;
        others &= others - 1;
        // After numbers that are too long, the offsets only need to stay in range.
        let (len, at) = (end - start, start.min(12));
        let word = u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]]);
        let [_, hundreds, tens, ones] = (word & 0x0f0f_0f0f)
            .wrapping_shl(32_u32.wrapping_sub(8 * len as u32))
            .to_le_bytes();
        let value = 100 * u32::from(hundreds) + 10 * u32::from(tens) + u32::from(ones);
        is_valid &= matches!(len, 1..=3) & (value <= 255) & (index == 3 || bytes[end % 16] == b'.');
        (address, start) = (address << 8 | value, end + 1);
    }
    is_valid.then(|| (Ipv4Addr::from_bits(address), start - 1))
}

pub(super) fn ipv6(spelling: &[u8]) -> Option<Ipv6Addr> {
    let parse = |bytes: &[u8]| str::from_utf8(bytes).ok()?.parse::<Ipv6Addr>().ok();
    // Names fail here, and so does an IPv4 address with a port.
    let first_colon = spelling.iter().position(|it| !it.is_ascii_hexdigit())?;
    if spelling.len() > LONGEST || spelling[first_colon] != b':' {
        return None;
    }
    let (groups, last) = spelling.split_at(spelling.iter().rposition(|&it| it == b':')? + 1);
    let Some(quad) = last.contains(&b'.').then(|| ipv4(last)).flatten() else {
        return parse(spelling);
    };
    // The quad may be padded, so two groups of zeros stand in for it.
    let mut plain = [0; LONGEST];
    plain[..groups.len()].copy_from_slice(groups);
    plain[groups.len()..][..3].copy_from_slice(b"0:0");
    let high = parse(&plain[..groups.len() + 3])?;
    Some((high.to_bits() | u128::from(quad.to_bits())).into())
}
