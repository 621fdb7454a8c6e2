//! Holds the read filter, with its outputs and counts, to brute force.

use std::collections::BTreeSet;
use std::io::{self, Read};

use fca_core::keyword::testing::{below, check};
use keysift::{Engine, KeywordSet};
use keysift_seq::{
    FilterError, Options, Outputs, PairFault, Pairing, ReadFilter, ReaderBuilder, SequenceError,
    SequenceSearcher,
};
use quickcheck::{Arbitrary, Gen};

use super::{Job, opened, saved};

/// Gives so many bytes at a time, so that blocks end anywhere.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.1);
        self.0.read(&mut buffer[..len])
    }
}

/// `style` picks the threads, the size of the blocks, one file or two, and what is asked for.
pub(super) fn check_job(job: &Job, searcher: &SequenceSearcher, style: u8) {
    let [counts, inverts, has_two_files, is_split] = [1, 2, 4, 8].map(|it| style & it != 0);
    let mates = 1 + usize::from(job.is_paired);
    let (mut files, mut expected) = ([const { Vec::new() }; 2], [const { Vec::new() }; 4]);
    let (mut held, mut selected) = (vec![0; job.list.len()], (0, 0));
    for (number, unit) in job.reads.chunks(mates).enumerate() {
        let matches = Vec::from_iter(unit.iter().map(|it| job.matches(it)));
        let places =
            (matches.iter()).map(|all| BTreeSet::from_iter(all.iter().map(|it| it.0)).len());
        let is_match = places.sum::<usize>() >= job.min_hits;
        for (mate, read) in unit.iter().enumerate() {
            let record = format!(">r{number}/{}\n{read}", mate + 1)
                .trim_end()
                .to_owned()
                + "\n";
            files[mate * usize::from(has_two_files)].extend(record.bytes());
            let output = 2 * usize::from(is_match == inverts) + mate * usize::from(is_split);
            expected[output].extend(record.bytes());
            if is_match != inverts {
                selected = (selected.0 + 1, selected.1 + read.len() as u64);
            }
            let sequences = BTreeSet::from_iter(matches[mate].iter().map(|it| it.1));
            sequences
                .into_iter()
                .for_each(|it| held[it] += u64::from(is_match));
        }
    }
    let filter = ReadFilter::new(searcher)
        .min_hits(job.min_hits)
        .invert(inverts)
        .count_sequences(counts)
        .allow_shortfall(true)
        .threads(1 + usize::from(style >> 4 == 15));
    let mut written = [const { Vec::new() }; 4];
    let [first, second, rest, rest_mates] = &mut written;
    let outputs = Outputs {
        selected: Some(first),
        selected_mates: is_split.then_some(second),
        rest: Some(rest),
        rest_mates: is_split.then_some(rest_mates),
    };
    let blocks = |at: usize| {
        let text = Trickle(&files[at], (150 + 70 * at) << (style >> 6));
        ReaderBuilder::new().live(true).blocks(text)
    };
    let filtered = match job.is_paired && has_two_files {
        true => filter.run_pairs(blocks(0), blocks(1), outputs),
        false => filter.run(blocks(0), outputs),
    };
    let filtered = filtered.unwrap();
    assert_eq!(written, expected);
    assert_eq!(
        filtered.reads_by_sequence,
        if counts { held } else { Vec::new() }
    );
    let (summary, bases) = (filtered.summary, job.reads.concat().len() as u64);
    assert_eq!(
        (summary.reads_in, summary.bases_in),
        (job.reads.len() as u64, bases)
    );
    assert_eq!((summary.reads_out, summary.bases_out), selected);
    let pairs = (job.is_paired && !job.reads.is_empty()).then_some(selected.0 / 2);
    assert_eq!(summary.pairs_out.filter(|_| !job.reads.is_empty()), pairs);
}

#[test]
fn filtering_equals_brute_force() {
    fn property(job: Job, style: u8) {
        match job.searcher() {
            Err(SequenceError::NoKmers { .. }) => assert!(job.words().is_empty()),
            built if style.is_multiple_of(3) => {
                check_job(&job, &opened(&saved(&built.unwrap())), style)
            }
            built => check_job(&job, &built.unwrap(), style),
        }
    }
    check(3000, property as fn(Job, u8));
}

/// A job whose list is many variants of its sequences, in any order.
#[derive(Clone, Debug)]
struct Variants(Job);

impl Arbitrary for Variants {
    fn arbitrary(g: &mut Gen) -> Self {
        let mut job = Job::arbitrary(g);
        let genes = std::mem::take(&mut job.list);
        for _ in 0..20 + below(g, 130) {
            let mut variant = g.choose(&genes[..genes.len().min(2)]).unwrap().clone();
            for _ in 0..below(g, 3) {
                let at = below(g, variant.len());
                variant.replace_range(at..=at, g.choose(&["A", "C", "G", "T", "N", "AC"]).unwrap());
            }
            job.list.push(variant);
        }
        job.reads.truncate(4);
        job.reads.extend(job.list[..2].iter().cloned());
        Self(job)
    }
}

#[test]
fn sequences_that_share_their_kmers_are_each_counted() {
    fn property(Variants(job): Variants, style: u8) {
        match job.searcher() {
            Err(SequenceError::NoKmers { .. }) => assert!(job.words().is_empty()),
            built => check_job(&job, &built.unwrap(), style | 1),
        }
    }
    check(200, property as fn(Variants, u8));
}

#[test]
fn mates_among_single_reads_are_never_parted_wherever_a_block_ends() {
    let list = KeywordSet::new(["GATTACA"]).unwrap().into();
    let searcher = SequenceSearcher::new(list, Options::default(), Engine::default(), usize::MAX);
    let (searcher, text) = (
        searcher.unwrap(),
        b">lone\nCC\n>a/1\nGATTACA\n>a/2\nCC\n>b\nCC\n",
    );
    for step in 1..=text.len() {
        let run = |pairing| {
            let blocks = ReaderBuilder::new().live(true).blocks(Trickle(text, step));
            ReadFilter::new(&searcher)
                .pairing(pairing)
                .run(blocks, Outputs::default())
        };
        let Err(FilterError::Pairs { line, fault, .. }) = run(Pairing::ByNames) else {
            panic!("the mates were parted");
        };
        assert_eq!((line, fault), (5, PairFault::Orphan("a/1".into())));
        assert_eq!(run(Pairing::Unpaired).unwrap().summary.reads_out, 1);
    }
}

#[test]
fn a_read_with_very_many_pieces_is_counted_as_any_other() {
    let mut list = vec!["AAAAAAAA"; 20];
    list.extend(["AAAAAAAC", "CCCCCCCC", "GAAAAAAA"]);
    let list = KeywordSet::new(list).unwrap().into();
    let searcher = SequenceSearcher::new(list, Options::default(), Engine::default(), usize::MAX);
    let text = format!(">long\n{}C\n>short\nGAAAAAAA\n", "A".repeat(300_000));
    let (searcher, blocks) = (
        searcher.unwrap(),
        ReaderBuilder::new().blocks(text.as_bytes()),
    );
    let filter = ReadFilter::new(&searcher).count_sequences(true);
    let counts = filter
        .run(blocks, Outputs::default())
        .unwrap()
        .reads_by_sequence;
    assert_eq!(counts, [&[1; 21][..], &[0, 1]].concat());
}
