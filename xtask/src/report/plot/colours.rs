//! One colour for an algorithm, in every plot.

use plotters::style::RGBColor;

/// Okabe and Ito's colours, which colour-blind readers can tell apart, and three more. Algorithms
/// share a colour only if no plot has them both.
#[rustfmt::skip]
const COLOURS: [(RGBColor, &[&str]); 11] = [
    (RGBColor(0, 114, 178), &["keysift", "BG", "PMatch", "mi", "lattice 1x1", "together"]),
    (RGBColor(213, 94, 0), &["ac-nfa", "SOG", "commentz-walter", "wu-manber", "Algorithm 18", "mar", "lattice 2x1"]),
    (RGBColor(0, 0, 0), &["ac-dfa", "aho-corasick", "AC DFA", "acf", "Baker-Bird"]),
    (RGBColor(0, 158, 115), &["daachorse", "HG", "fan-su", "multi-bndm", "Algorithm 19", "me", "lattice 3x1"]),
    (RGBColor(230, 159, 0), &["hyperscan", "Rabin-Karp", "set-horspool", "sunday", "19 pruned", "kum", "lattice 2x2"]),
    (RGBColor(204, 121, 167), &["teddy", "sbdm", "bit-parallel-suffix", "lha", "lattice 6x1"]),
    (RGBColor(86, 180, 233), &["qgram-avx2", "sbom", "lattice 3x3"]),
    (RGBColor(102, 51, 153), &["apepl", "lattice 6x6"]),
    (RGBColor(150, 150, 150), &["qgram-portable", "trie", "each alone"]),
    (RGBColor(140, 86, 75), &["qgram-avx512", "qgram-neon", "kum, random ties"]),
    (RGBColor(188, 189, 34), &[]),
];

/// The colours of one plot's series. A name that is not listed takes one that is still free.
pub(super) fn of<'a>(names: impl Iterator<Item = &'a str> + Clone) -> Vec<RGBColor> {
    let own = |name| COLOURS.iter().position(|it| it.1.contains(&name));
    let taken = Vec::from_iter(names.clone().filter_map(own));
    let mut free = (0..COLOURS.len()).filter(|at| !taken.contains(at)).rev();
    let places = names
        .enumerate()
        .map(|(turn, name)| (own(name).or_else(|| free.next())).unwrap_or(turn % COLOURS.len()));
    places.map(|at| COLOURS[at].0).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_keeps_its_colour_whatever_stands_beside_it() {
        let [one, two] = [&["mar", "mi"][..], &["new", "mi", "other", "mar"]]
            .map(|names| of(names.iter().copied()));
        assert_eq!([one[0], one[1]], [two[3], two[1]]);
        assert!((1..4).all(|at| !two[..at].contains(&two[at])));
    }
}
