//! Replacing in strings, and through a closure.

use keysift::{Match, MatchKind, Replacer, Searcher};

use crate::oracle::replaced;

#[test]
fn a_closure_gets_each_disjoint_match_with_its_text() {
    let mut builder = Searcher::builder();
    builder
        .case_insensitive(true)
        .match_kind(MatchKind::Overlapping);
    let searcher = builder.build(["straße", "aß", "e"]).unwrap();
    let text = "STRAẞE, Maß, E";
    let marked = searcher.replace_str_with(text, |found, it| format!("[{}{it}]", found.keyword()));
    assert_eq!(marked, "[0STRAẞE], M[1aß], [2E]");
    assert_eq!(searcher.replace_with(text, |_, it| it), text.as_bytes());
}

#[test]
fn a_piece_of_a_character_takes_all_of_it_out_of_a_string() {
    let pieces: [&[u8]; 3] = [b"f\xc3", b"\xe2", b"\x94"];
    let searcher = Searcher::new(pieces).unwrap();
    assert_eq!(
        Replacer::new(&searcher, "*").replace_str("café—!").unwrap(),
        "ca***!"
    );
    assert_eq!(searcher.replace_str_with("café—!", |_, it| it), "café—!");
}

#[test]
fn a_replacement_that_is_not_utf8_is_an_error_in_a_string() {
    let texts: [&[u8]; 2] = [b"\xff", b"x"];
    let replacer = Replacer::per_keyword(&Searcher::new(["a", "b"]).unwrap(), texts).unwrap();
    assert!(replacer.replace_str("ab").is_err());
    assert_eq!(replacer.replace_str("bc").unwrap(), "xc");
}

#[test]
fn overlapping_keywords_are_joined_in_any_chunking() {
    fn holds(keywords: Vec<(u8, u8)>, text: Vec<bool>, cut: usize) {
        let letter = |is_a: bool| if is_a { 'a' } else { 'b' };
        let spell = |&(bits, len): &(u8, u8)| {
            String::from_iter((0..=len % 4).map(|at| letter(bits >> at & 1 == 0)))
        };
        let keywords = Vec::from_iter(keywords.iter().take(3).map(spell));
        let text = String::from_iter(text.into_iter().map(letter));
        let places = (0..text.len()).flat_map(|at| (0..keywords.len()).map(move |id| (at, id)));
        let all = places
            .filter(|&(at, id)| text[at..].starts_with(&keywords[id]))
            .map(|(at, id)| Match::new(id, at..at + keywords[id].len()));
        let expected = replaced(text.as_bytes(), &Vec::from_iter(all));
        let expected = String::from_utf8(expected).unwrap().replace("<>", "X");

        let replacer = Replacer::new(&Searcher::new(&keywords).unwrap(), "X");
        let (first, second) = text.as_bytes().split_at(cut % (text.len() + 1));
        let mut streamed = Vec::new();
        let count = replacer.replace_stream(std::io::Read::chain(first, second), &mut streamed);
        assert_eq!(count.unwrap(), expected.matches('X').count() as u64);
        assert_eq!(
            [replacer.replace(&text), streamed],
            [expected.as_bytes(); 2]
        );
        assert_eq!(replacer.replace_str(&text).unwrap(), expected);
    }
    let rng = quickcheck::Gen::from_size_and_seed(60, 1);
    quickcheck::QuickCheck::new()
        .rng(rng)
        .tests(500)
        .quickcheck(holds as fn(_, _, _));
}

#[test]
fn only_another_keyword_extends_a_match() {
    for (keywords, text, expected) in [
        (["Mary Ann", "Ann Smith"], "Mary Ann Smith", "X"),
        (["aa", "b"], "aaaaa", "XXa"),
        (["aa", "a"], "aaaaa", "XXX"),
        (["xaa", "aa"], "xaaaa", "X"),
        (["ab", "ba"], "ababa ab", "X X"),
    ] {
        let replacer = Replacer::new(&Searcher::new(keywords).unwrap(), "X");
        assert_eq!(replacer.replace_str(text).unwrap(), expected);
    }
}
