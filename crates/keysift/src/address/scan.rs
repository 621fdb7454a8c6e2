//! Finds every address in a text.
//!
//! Vectors give a bit for each dot and colon. Only where those lie as close as they do in an address
//! is the text read [byte by byte](super::ends).

use std::net::{Ipv4Addr, Ipv6Addr};
use std::ops::{ControlFlow, Range};

use wide::u8x16;

use super::ends::{Chain, ipv4_round};

/// A bit for each of a block's bytes fills a word.
const BLOCK: usize = 64;

/// An address in a text. One such as `::ffff:c000:201` belongs to both families.
pub(crate) struct Found {
    pub(crate) span: Range<usize>,
    pub(super) ipv4: Option<Ipv4Addr>,
    pub(super) ipv6: Option<Ipv6Addr>,
}

/// Gives `on_address` each address that lies in a part of the text, and perhaps some that reach out
/// of it, in no set order. Without `wants_ipv6`, it may leave out those that are not IPv4 addresses.
#[inline(always)]
pub(crate) fn scan(
    text: &[u8],
    part: Range<usize>,
    wants_ipv6: bool,
    on_address: impl FnMut(Found) -> ControlFlow<()>,
) -> ControlFlow<()> {
    match wants_ipv6 {
        true => scan_for::<true>(text, part, on_address),
        false => scan_for::<false>(text, part, on_address),
    }
}

#[inline(never)]
fn scan_for<const IPV6: bool>(
    text: &[u8],
    part: Range<usize>,
    mut on_address: impl FnMut(Found) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let bits_from = |start: usize| {
        let rest = text.get(start..part.end).unwrap_or_default();
        rest.first_chunk()
            .map_or_else(|| Bits::of_last(rest), Bits::of)
    };
    let (mut next, mut chain_end) = (bits_from(part.start), 0);
    for start in part.clone().step_by(BLOCK) {
        let own = std::mem::replace(&mut next, bits_from(start + BLOCK));
        let (quads, chains) = own.marks::<IPV6>(next);
        if quads | chains == 0 {
            continue;
        }
        for dot in offsets(start, quads) {
            if let Some((span, address)) = ipv4_round(text, dot) {
                let (ipv4, ipv6) = (Some(address), None);
                on_address(Found { span, ipv4, ipv6 })?;
            }
        }
        for at in offsets(start, chains) {
            let colon = if IPV6 { at } else { at + "ff".len() };
            if colon < chain_end {
                continue;
            }
            let chain = Chain::round(text, colon);
            chain_end = chain.span.end;
            if let Some((span, address)) = chain.address(text) {
                // A dotted quad at its end is found as an address of its own.
                let ipv4 =
                    (address.to_ipv4_mapped()).filter(|_| !text[span.clone()].contains(&b'.'));
                let ipv6 = Some(address);
                on_address(Found { span, ipv4, ipv6 })?;
            }
        }
    }
    ControlFlow::Continue(())
}

#[inline(always)]
fn offsets(start: usize, mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let at = (bits != 0).then(|| start + bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(at)
    })
}

/// Where a block has some bytes.
#[derive(Clone, Copy)]
struct Bits {
    dots: u64,
    colons: u64,
    /// The letter F, in either case.
    effs: u64,
}

impl Bits {
    #[inline(always)]
    fn of(block: &[u8; BLOCK]) -> Self {
        let bits = |case_bit: u8, byte: u8| {
            let parts = block.as_chunks::<16>().0.iter().enumerate();
            parts.fold(0, |bits, (index, &part)| {
                let equal =
                    (u8x16::from(part) | u8x16::splat(case_bit)).simd_eq(u8x16::splat(byte));
                bits | u64::from(equal.to_bitmask()) << (16 * index)
            })
        };
        Self {
            dots: bits(0, b'.'),
            colons: bits(0, b':'),
            effs: bits(0x20, b'f'),
        }
    }

    /// For less than a block.
    #[inline(never)]
    fn of_last(bytes: &[u8]) -> Self {
        let mut block = [0; BLOCK];
        block[..bytes.len()].copy_from_slice(bytes);
        Self::of(&block)
    }

    /// The dots that may be the first of a quad, and at least one mark in each chain that may hold
    /// an address: a colon or, if only IPv4 is wanted, the `ff:` that its mapped form has.
    #[inline(always)]
    fn marks<const IPV6: bool>(self, next: Self) -> (u64, u64) {
        let join = |own: u64, next: u64| u128::from(own) | u128::from(next) << BLOCK;
        let (dots, colons) = (join(self.dots, next.dots), join(self.colons, next.colons));
        let before_number = |dots: u128| dots >> 2 | dots >> 3 | dots >> 4;
        let quads = dots & before_number(dots & before_number(dots));
        let chains = if IPV6 {
            // An address without `::` has six colons at least. A time of day has two.
            let before_group = |later: u128| colons & (before_number(later) | later >> 5);
            colons & colons >> 1 | before_group(before_group(before_group(colons)))
        } else {
            let effs = join(self.effs, next.effs);
            effs & effs >> 1 & colons >> 2
        };
        (quads as u64, chains as u64)
    }
}
