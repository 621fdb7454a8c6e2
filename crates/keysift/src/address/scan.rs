//! Finds every address in a text, by [reading](super::ends) each place that has a [mark](super::marks).

use std::net::{Ipv4Addr, Ipv6Addr};
use std::ops::Range;

use super::ends::{Chain, ipv4_round};
use super::marks::{BLOCK, SLAB, mark};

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
    on_address: impl FnMut(Found),
) {
    match wants_ipv6 {
        true => scan_for::<true>(text, part, on_address),
        false => scan_for::<false>(text, part, on_address),
    }
}

#[inline(never)]
fn scan_for<const IPV6: bool>(text: &[u8], part: Range<usize>, mut on_address: impl FnMut(Found)) {
    let mut chain_end = 0;
    for slab in part.clone().step_by(SLAB) {
        let marks = mark::<IPV6>(&text[slab..part.end]);
        for block in offsets(0, marks.blocks) {
            let start = slab + BLOCK * block;
            for dot in offsets(start, marks.quads[block]) {
                if let Some((span, address)) = ipv4_round(text, dot) {
                    let (ipv4, ipv6) = (Some(address), None);
                    on_address(Found { span, ipv4, ipv6 });
                }
            }
            for at in offsets(start, marks.chains[block]) {
                let colon = if IPV6 { at } else { at + "ff".len() };
                if colon >= chain_end {
                    let chain = Chain::round(text, colon);
                    chain_end = chain.span.end;
                    in_chain(text, &chain).into_iter().for_each(&mut on_address);
                }
            }
        }
    }
}

fn in_chain(text: &[u8], chain: &Chain) -> Option<Found> {
    let (span, address) = chain.address(text)?;
    // A dotted quad at its end is found as an address of its own.
    let ipv4 = (address.to_ipv4_mapped()).filter(|_| !text[span.clone()].contains(&b'.'));
    let ipv6 = Some(address);
    Some(Found { span, ipv4, ipv6 })
}

#[inline(always)]
fn offsets(start: usize, mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let at = (bits != 0).then(|| start + bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(at)
    })
}
