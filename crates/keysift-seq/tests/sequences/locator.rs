//! Holds the locator, and its way of telling nucleotides, to brute force.

use std::cmp::Reverse;

use fca_core::keyword::testing::check;
use keysift::{Engine, KeywordSet, Searcher};
use keysift_seq::{Locating, Locator, Sample, Site, Spelling, Strand};

use super::{Job, mismatches, reverse_complement};

fn sites(list: &[String], how: &Locating, saved: Option<&Searcher>, text: &str) -> Vec<Site> {
    let locator = Locator::new(KeywordSet::new(list).unwrap().into(), how, saved).unwrap();
    let (mut text, mut found) = (Vec::from(text), Vec::new());
    locator.spelling().respell(&mut text);
    for starts in locator.stretches(&text) {
        let mut keep = |sites: Vec<Site>| {
            assert!(sites.len() < 1 << 19, "too many sites are held at once");
            found.extend(sites);
            Ok::<_, ()>(())
        };
        locator.sites(&text, starts, &mut keep).unwrap();
    }
    let (mut listed, mut counted) = (vec![0; list.len()], vec![0; list.len()]);
    found.iter().for_each(|it| listed[it.sequence] += 1);
    let counts = locator
        .stretches(&text)
        .flat_map(|it| locator.count(&text, it));
    counts.for_each(|(sequence, sites)| counted[sequence] += sites);
    assert_eq!(counted, listed);
    assert_eq!(locator.is_match(&text), !found.is_empty());
    found
}

fn locating(spelling: Spelling, mismatches: usize, both_strands: bool) -> Locating {
    let (engine, max_memory) = (Engine::default(), usize::MAX);
    Locating {
        spelling,
        mismatches,
        both_strands,
        engine,
        max_memory,
    }
}

fn brute_force(list: &[String], how: &Locating, text: &str) -> Vec<Site> {
    let spelt = |it: &str| match how.spelling {
        Spelling::Nucleotides => it.to_uppercase().replace('U', "T").into_bytes(),
        Spelling::LettersInAnyCase => it.to_uppercase().into_bytes(),
        Spelling::Letters => it.into(),
    };
    let (text, list) = (spelt(text), Vec::from_iter(list.iter().map(|it| spelt(it))));
    let mut sites = Vec::new();
    for (sequence, forward) in list.iter().enumerate() {
        if list[..sequence].contains(forward) {
            continue;
        }
        let has_codes = !forward.contains(&b'E');
        let is_pattern = how.spelling == Spelling::Nucleotides
            && has_codes
            && forward.iter().any(|&it| it != b'N');
        let reverse = (how.both_strands && has_codes).then(|| reverse_complement(forward));
        let reverse = reverse
            .filter(|it| it != forward)
            .map(|it| (Strand::Reverse, it));
        for (strand, word) in [(Strand::Forward, forward.clone())]
            .into_iter()
            .chain(reverse)
        {
            for (start, stretch) in text.windows(word.len()).enumerate() {
                let mut count = word.iter().zip(stretch).filter(|(a, b)| a != b).count();
                if is_pattern {
                    let stretch = stretch.iter().map(|&it| if it == b'E' { b'N' } else { it });
                    count = count.min(mismatches(&word, &Vec::from_iter(stretch)));
                }
                let (end, mismatches) = (start + word.len(), count);
                let site = Site {
                    start,
                    end,
                    sequence,
                    strand,
                    mismatches,
                };
                sites.extend((count <= how.mismatches).then_some(site));
            }
        }
    }
    sites.sort_by_key(|it| (it.start, Reverse(it.end), it.mismatches, it.strand));
    sites
}

#[test]
fn every_site_is_found_once_and_in_order() {
    fn property(mut job: Job, choice: u8, extras: u8) {
        let spellings = [
            Spelling::Letters,
            Spelling::LettersInAnyCase,
            Spelling::Nucleotides,
        ];
        let spelling = spellings[usize::from(choice % 5).min(2)];
        let how = locating(
            spelling,
            job.options.mismatches * usize::from(choice & 1),
            job.options.both_strands,
        );
        // A gap, a peptide, and a sequence that is listed again in another case.
        let others = [
            "NNnN".into(),
            job.list[0].clone() + "E",
            job.list[0].to_lowercase(),
        ];
        for (_, other) in (0..).zip(others).filter(|(bit, _)| extras >> bit & 1 == 1) {
            job.reads.push(other.clone());
            job.list.push(other);
        }
        if spelling != Spelling::Nucleotides {
            // Letter for letter RNA has rules of its own, which the command's tests hold.
            (job.list.iter_mut()).for_each(|it| *it = it.replace(['U', 'u'], "T") + "T");
        }
        let folds = spelling != Spelling::Letters && extras & 8 != 0;
        let saved = Searcher::builder()
            .ascii_case_insensitive(folds)
            .build(&job.list)
            .unwrap();
        let text = job.reads.concat();
        let found = sites(
            &job.list,
            &how,
            Some(&saved).filter(|_| extras & 16 != 0),
            &text,
        );
        assert_eq!(found, brute_force(&job.list, &how, &text));
    }
    check(2000, property as fn(Job, u8, u8));
}

#[test]
fn nested_sequences_in_a_long_repeat_come_some_at_a_time() {
    let mut list = Vec::from_iter((1..=8).map(|len| "A".repeat(len)));
    list.push("ARA".into());
    let (how, text) = (
        locating(Spelling::Nucleotides, 0, false),
        "a".repeat(70_000),
    );
    assert!(sites(&list, &how, None, &text) == brute_force(&list, &how, &text));
}

#[test]
fn nine_tenths_of_the_first_letters_decide() {
    let is_of_nucleotides = |records: &[&str]| {
        let mut sample = Sample::default();
        records.iter().for_each(|it| sample.add(it.as_bytes()));
        sample.is_of_nucleotides()
    };
    assert!(is_of_nucleotides(&["E", "acgunACGT"]));
    assert!(!is_of_nucleotides(&["E", "acgunACG"]));
    assert!(is_of_nucleotides(&["AC--------..GT*"]));
    assert!(is_of_nucleotides(&[
        &"N".repeat(10_000),
        &"E".repeat(10_000)
    ]));
}
