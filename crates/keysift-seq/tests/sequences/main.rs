//! Holds k-mers, ambiguity codes and mismatches to brute force.

mod filter;
mod locator;

use fca_core::keyword::testing::{below, check};
use keysift::{Engine, IndexError, KeywordSet, Saved, Searcher};
use keysift_seq::{Options, SequenceError, SequenceSearcher, Strand};
use quickcheck::{Arbitrary, Gen};

/// Each code, its complement and its bases.
const CODES: [&str; 16] = [
    "ATA", "CGC", "GCG", "TAT", "UAT", "RYAG", "YRCT", "KMGT", "MKAC", "SSCG", "WWAT", "BVCGT",
    "VBACG", "DHAGT", "HDACT", "NNACGT",
];

fn code(letter: u8) -> &'static [u8] {
    let mut codes = CODES.iter().map(|it| it.as_bytes());
    codes
        .find(|it| it[0] == letter.to_ascii_uppercase())
        .unwrap()
}

fn reverse_complement(sequence: &[u8]) -> Vec<u8> {
    sequence
        .iter()
        .rev()
        .map(|&it| code(it)[1] | it & 0x20)
        .collect()
}

/// Each code in the keyword matches its bases.
fn mismatches(keyword: &[u8], text: &[u8]) -> usize {
    let agree = |ours: u8, theirs: u8| {
        code(theirs).len() == 3 && code(ours)[2..].contains(&code(theirs)[2])
    };
    keyword
        .iter()
        .zip(text)
        .filter(|&(&a, &b)| !agree(a, b))
        .count()
}

#[derive(Clone, Debug)]
struct Job {
    list: Vec<String>,
    reads: Vec<String>,
    options: Options,
    min_hits: usize,
    is_paired: bool,
}

impl Arbitrary for Job {
    fn arbitrary(g: &mut Gen) -> Self {
        // Few letters make repeats and palindromes common.
        let usual = *g.choose(&["A", "AT", "ACGT", "ACGT", "ACGTacgu"]).unwrap();
        let (rarity, longest) = (2 << below(g, 7), *g.choose(&[8, 24, 90]).unwrap());
        let letter = |g: &mut Gen| match below(g, rarity) {
            0 => g.choose(&CODES).unwrap().as_bytes()[0],
            _ => *g.choose(usual.as_bytes()).unwrap(),
        };
        let mismatches = below(g, 4);
        let k = bool::arbitrary(g).then(|| mismatches + 1 + below(g, longest / 2));
        let fixed = k.filter(|_| below(g, 5) == 0);
        let list = Vec::from_iter((0..=below(g, 5)).map(|_| {
            let len = fixed.unwrap_or_else(|| mismatches + 1 + below(g, longest));
            Vec::from_iter((0..len).map(|_| letter(g)))
        }));
        let reads = (0..2 * below(g, 5)).map(|_| {
            let mut read = Vec::new();
            for _ in 0..below(g, 3) {
                read.extend(Vec::from_iter((0..below(g, 6)).map(|_| letter(g))));
                let mut part = g.choose(&list).unwrap().clone();
                if bool::arbitrary(g) {
                    part = reverse_complement(&part);
                }
                for base in &mut part {
                    if code(*base).len() > 3 && below(g, 8) > 0 {
                        *base = *g.choose(&code(*base)[2..]).unwrap();
                    }
                }
                for _ in 0..below(g, mismatches + 3) {
                    let at = below(g, part.len());
                    part[at] = *g.choose(b"ACGTN").unwrap();
                }
                read.extend(&part[below(g, 2) * below(g, part.len())..]);
            }
            String::from_utf8(read).unwrap()
        });
        Self {
            reads: Vec::from_iter(reads),
            list: Vec::from_iter(list.into_iter().map(|it| String::from_utf8(it).unwrap())),
            options: Options {
                k,
                mismatches,
                both_strands: below(g, 3) > 0,
            },
            min_hits: 1 + below(g, 2) * below(g, 12),
            is_paired: bool::arbitrary(g),
        }
    }
}

impl Job {
    fn searcher(&self) -> Result<SequenceSearcher, SequenceError> {
        let list = KeywordSet::new(&self.list).unwrap().into();
        SequenceSearcher::new(list, self.options, Engine::default(), usize::MAX)
    }

    /// Every keyword or k-mer on each strand, with its position in the list.
    fn words(&self) -> Vec<(usize, Strand, Vec<u8>)> {
        let mut words = Vec::new();
        for (at, sequence) in self.list.iter().enumerate() {
            for word in sequence
                .as_bytes()
                .windows(self.options.k.unwrap_or(sequence.len()))
            {
                if self.options.k.is_none() || word.iter().all(|&it| code(it).len() == 3) {
                    words.push((at, Strand::Forward, word.to_vec()));
                    let reverse = (at, Strand::Reverse, reverse_complement(word));
                    words.extend(self.options.both_strands.then_some(reverse));
                }
            }
        }
        words
    }

    /// Each match's start, sequence, strand and mismatches.
    fn matches(&self, read: &str) -> Vec<(usize, usize, Strand, usize)> {
        let mut found = Vec::new();
        for (sequence, strand, word) in self.words() {
            for (start, stretch) in read.as_bytes().windows(word.len()).enumerate() {
                let count = mismatches(&word, stretch);
                found.extend(
                    (count <= self.options.mismatches).then_some((start, sequence, strand, count)),
                );
            }
        }
        found.sort();
        found
    }
}

fn saved(searcher: &SequenceSearcher) -> Vec<u8> {
    let mut index = Vec::new();
    Saved::Sequences(searcher.to_saved().into())
        .write(&mut index)
        .unwrap();
    index
}

fn opened(index: &[u8]) -> SequenceSearcher {
    match Saved::read(index).unwrap() {
        Saved::Sequences(saved) => SequenceSearcher::from_saved(*saved, usize::MAX).unwrap(),
        Saved::Keywords(_) => panic!("an index of sequences was saved"),
    }
}

#[test]
fn sites_equal_brute_force_wherever_the_text_is_cut() {
    fn property(mut job: Job, cut: usize) {
        job.options.k = None;
        let (searcher, text) = (job.searcher().unwrap(), job.reads.concat());
        let is_palindrome = |sequence: &[u8]| {
            (sequence.iter().zip(sequence.iter().rev()))
                .all(|(&a, &b)| code(code(a)[1])[1] == code(b)[1])
        };
        let mut expected = job.matches(&text);
        expected.retain(|it| it.2 == Strand::Forward || !is_palindrome(job.list[it.1].as_bytes()));
        let cut = cut % (text.len() + 1);
        let sites = [0..cut, cut..text.len()]
            .map(|it| searcher.sites(text.as_bytes(), it))
            .concat();
        assert!(sites.is_sorted_by_key(|it| (it.start, std::cmp::Reverse(it.end), it.mismatches)));
        assert!(
            sites
                .iter()
                .all(|it| it.end - it.start == job.list[it.sequence].len())
        );
        let mut found = Vec::from_iter(
            sites
                .iter()
                .map(|it| (it.start, it.sequence, it.strand, it.mismatches)),
        );
        found.sort();
        assert_eq!(found, expected);
    }
    check(3000, property as fn(Job, usize));
}

#[test]
fn an_index_of_sequences_is_no_searcher_of_keywords_and_its_tables_may_be_rebuilt() {
    let job = Job {
        list: vec!["GATTACAGGCTTAACG".into()],
        reads: vec!["CCTACAGTCTT".into(), "CCTACATTCTT".into()],
        options: Options {
            k: Some(9),
            mismatches: 1,
            both_strands: false,
        },
        min_hits: 1,
        is_paired: false,
    };
    let mut index = saved(&job.searcher().unwrap());
    assert!(matches!(
        Searcher::read_index(&index[..]),
        Err(IndexError::OfSequences)
    ));
    // The options, bounds, keywords, section codes and section take 64 bytes each, after the header's.
    assert_eq!(index[384..388], [1, 0, 0, 0]);
    index[384] = 99;
    let checksum = crc32fast::hash(&index[16..]);
    index[12..16].copy_from_slice(&checksum.to_le_bytes());
    let searcher = opened(&index);
    assert_eq!(searcher.options(), job.options);
    filter::check_job(&job, &searcher, 1);
    assert_eq!(
        Vec::from_iter(job.reads.iter().map(|it| job.matches(it).is_empty())),
        [false, true]
    );
}
