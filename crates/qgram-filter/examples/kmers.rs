//! Searches a made-up genome for ten thousand of its 24-mers.

use qgram_filter::{KeywordError, KeywordSet, Matcher, TunedFilter};

fn main() -> Result<(), KeywordError> {
    let states = std::iter::successors(Some(1_u64), |state| {
        Some(state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1))
    });
    let genome = Vec::from_iter(
        states
            .take(1_000_000)
            .map(|state| b"ACGT"[(state >> 62) as usize]),
    );
    let filter = TunedFilter::new(KeywordSet::new(genome.chunks(100).map(|it| &it[..24]))?);

    let (found, backend) = (filter.find_all(&genome).len(), filter.backend());
    println!(
        "{found} occurrences, by the {backend} back end in {} bytes",
        filter.memory_usage()
    );
    Ok(())
}
