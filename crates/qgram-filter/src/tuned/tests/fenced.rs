//! The kernels on a haystack that borders on unreadable pages.

use super::*;

/// Pages of text between two that cannot be read.
struct Fenced {
    map: memmap2::MmapMut,
}

impl Fenced {
    /// A multiple of every system's page size.
    const FENCE: usize = 64 << 10;

    #[allow(unsafe_code)]
    fn new(fill: impl Iterator<Item = u8>) -> Self {
        let mut map = memmap2::MmapMut::map_anon(3 * Self::FENCE).unwrap();
        map.iter_mut()
            .zip(fill)
            .for_each(|(byte, fill)| *byte = fill);
        for start in [0, 2 * Self::FENCE] {
            // SAFETY: the pages are ours, and `text` leaves them out.
            let status = unsafe {
                libc::mprotect(
                    map.as_mut_ptr().add(start).cast(),
                    Self::FENCE,
                    libc::PROT_NONE,
                )
            };
            assert_eq!(status, 0);
        }
        Self { map }
    }

    fn text(&self) -> &[u8] {
        &self.map[Self::FENCE..2 * Self::FENCE]
    }
}

#[test]
fn no_kernel_reads_outside_the_haystack() {
    let mut g = Gen::from_size_and_seed(64, 1);
    let fenced = Fenced::new(std::iter::repeat_with(|| b"ACGT"[below(&mut g, 4)]));
    let text = fenced.text();
    for len in [1, 2, 3, 5, 8, 12, 17, 23, 32, 33, 40] {
        let ends = [
            &text[..len],
            &text[text.len() - len..],
            &text[7..][..len + 2],
        ];
        // A single keyword has a kernel of its own.
        let ends = &ends[..if len % 8 == 0 { 1 } else { 3 }];
        let keywords = KeywordSet::new(ends).unwrap();
        let mut filters = Vec::new();
        for backend in Backend::available() {
            filters.push(TunedFilter::with_backend(keywords.clone(), backend).unwrap());
            filters.extend((0..6).map(|_| randomly_planned(&keywords, backend, &mut g)));
        }
        // Past `TAIL` the kernels read the haystack itself, and past `BLOCK` in several blocks.
        for size in (0..TAIL + 300).chain(BLOCK + SLACK - 3..BLOCK + SLACK + 3) {
            for haystack in [&text[..size], &text[text.len() - size..]] {
                let expected = brute_force(ends, haystack);
                let firsts = Vec::from_iter(
                    expected
                        .iter()
                        .filter(|m| m.keyword() == 0)
                        .map(|m| m.start()),
                );
                for found in single_starts(ends[0], size % 2 == 0, haystack) {
                    assert_eq!(found, firsts);
                }
                for filter in &filters {
                    assert_eq!(
                        filter.find_all(haystack),
                        expected,
                        "{filter:?} on {size} bytes"
                    );
                    assert_eq!(filter.is_match(haystack), !expected.is_empty());
                    assert!(expected.is_empty() || !filter.rules_out(haystack));
                }
            }
        }
    }
}
