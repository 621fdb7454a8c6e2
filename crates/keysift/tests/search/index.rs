//! Saved indexes: the released format, damage, and the file on the disk.

use std::fs;

use keysift::{CaseMode, IndexError, Match, MatchKind, Saved, Searcher};

/// The keywords of the fixtures, which must never change.
fn fixture_keywords() -> Vec<Vec<u8>> {
    let special: [&[u8]; 6] = [
        b"zq",
        "Straße".as_bytes(),
        "ΟΔΟΣ".as_bytes(),
        b"\0\xff\n",
        b"caf\xc3",
        b"zq",
    ];
    let hosts = (0..700_u32)
        .map(|n| format!("Host-{:08x}.example", n.wrapping_mul(0x9e37_79b1)).into_bytes());
    special.map(Vec::from).into_iter().chain(hosts).collect()
}

fn fixture_searcher() -> Searcher {
    let mut options = Searcher::builder();
    options
        .case_insensitive(true)
        .whole_words(true)
        .match_kind(MatchKind::LeftmostFirst);
    options.build(fixture_keywords()).unwrap()
}

fn all_keywords_as_text() -> Vec<u8> {
    [
        fixture_keywords().join(&b' ').to_ascii_uppercase(),
        " STRAẞE οδος xzq".into(),
    ]
    .concat()
}

fn matches(searcher: &Searcher) -> Vec<Match> {
    searcher
        .find_overlapping_iter(&all_keywords_as_text())
        .collect()
}

fn index_of(searcher: &Searcher) -> Vec<u8> {
    let mut index = Vec::new();
    searcher.write_index(&mut index).unwrap();
    index
}

#[test]
fn every_fixture_opens_whole() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/index");
    for name in ["v1-avx512.ksi", "v1-avx2.ksi", "v1-portable.ksi"] {
        let opened = Searcher::open(format!("{folder}/{name}")).unwrap();
        assert!(opened.keywords().iter().eq(fixture_keywords()));
        let options = (
            opened.case_mode(),
            opened.match_kind(),
            opened.whole_words(),
        );
        assert_eq!(
            options,
            (CaseMode::UnicodeInsensitive, MatchKind::LeftmostFirst, true)
        );
        // Each keyword once, the repeated one under both its positions, and the two in other cases.
        assert_eq!(matches(&opened).len(), 706 + 2 + 2);
        assert_eq!(matches(&opened), matches(&fixture_searcher()));
        assert_eq!(matches(&opened.with_whole_words(false)).len(), 710 + 2);
        assert_eq!(
            matches(&opened.with_engine("bg".parse().unwrap()).unwrap()),
            matches(&opened)
        );
    }
}

#[test]
fn an_index_of_any_format_is_saved_again_in_the_newest() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/index");
    let written = |saved: &Saved| {
        let mut index = Vec::new();
        saved.write(&mut index).unwrap();
        index
    };
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let index = written(&Saved::open(&path).unwrap());
        assert_eq!(index[8..12], 3_u32.to_le_bytes(), "{path:?}");
        assert!(
            written(&Saved::read(&index[..]).unwrap()) == index,
            "{path:?}"
        );
    }
}

#[test]
fn any_cut_or_changed_byte_is_refused() {
    let index = index_of(&Searcher::new(["he", "she", "hers"]).unwrap());
    let refusal = |bytes: &[u8]| Searcher::read_index(bytes).unwrap_err();
    for at in 1..index.len() {
        assert!(
            matches!(refusal(&index[..at]), IndexError::CutOff { len, .. } if len == at as u64)
        );
        let mut changed = index.clone();
        changed[at] ^= 0x10;
        match (at, refusal(&changed)) {
            (..8, IndexError::NotAnIndex) | (8..12, IndexError::UnknownVersion { .. }) => {}
            (16..24, IndexError::CutOff { .. }) | (12.., IndexError::Damaged) => {}
            (_, other) => panic!("byte {at}: {other}"),
        }
    }
    assert!(matches!(
        refusal(&[&index[..], b"\n"].concat()),
        IndexError::Damaged
    ));
    assert!(matches!(refusal(b""), IndexError::NotAnIndex));
    assert!(matches!(refusal(b"he\nshe\n"), IndexError::NotAnIndex));
}

fn with_right_checksum(mut index: Vec<u8>) -> Vec<u8> {
    let checksum = crc32fast::hash(&index[16..]);
    index[12..16].copy_from_slice(&checksum.to_le_bytes());
    index
}

#[test]
fn tables_of_another_release_or_cpu_are_rebuilt() {
    let searcher = fixture_searcher()
        .with_engine("qgram-portable".parse().unwrap())
        .unwrap();
    let index = index_of(&searcher);
    let tag = (0..index.len())
        .step_by(64)
        .find(|&at| index[at..].starts_with(b"QG\0"))
        .unwrap();
    for at in [tag + 3, tag + 4] {
        let mut foreign = index.clone();
        foreign[at] = 200;
        let opened = Searcher::read_index(&with_right_checksum(foreign)[..]).unwrap();
        assert_eq!(opened.engine(), fixture_searcher().engine());
        assert_eq!(matches(&opened), matches(&searcher));
    }
}

#[test]
fn a_forged_index_is_refused_or_stays_within_the_text() {
    let keywords = fixture_keywords();
    let index = index_of(
        &Searcher::builder()
            .case_insensitive(true)
            .build(&keywords[..9])
            .unwrap(),
    );
    let text = keywords[..9].concat();
    for at in 24..index.len() {
        for byte in [0, 1, 33, 0xff] {
            let mut forged = index.clone();
            forged[at] = byte;
            if let Ok(searcher) = Searcher::read_index(&with_right_checksum(forged)[..]) {
                let sound = |m: Match| {
                    m.start() < m.end()
                        && m.end() <= text.len()
                        && m.keyword() < searcher.keywords().len()
                };
                assert!(searcher.find_iter(&text).all(sound), "byte {at}");
            }
        }
    }
}

#[test]
fn saving_leaves_an_open_index_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list.ksi");
    fixture_searcher().save(&path).unwrap();
    let old = Searcher::open(&path).unwrap();
    Searcher::new(["new"]).unwrap().save(&path).unwrap();
    assert_eq!(matches(&old), matches(&fixture_searcher()));
    assert!(Searcher::open(&path).unwrap().is_match("new"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    assert!(old.save(folder.path().join("missing/list.ksi")).is_err());
    assert!(matches!(
        Searcher::open(folder.path()),
        Err(IndexError::Io(_))
    ));
}

#[cfg(unix)]
#[test]
fn saving_keeps_a_link_and_the_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let (link, target) = (folder.path().join("link"), folder.path().join("target"));
    fs::write(&target, "old").unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&target, &link).unwrap();
    Searcher::new(["new"]).unwrap().save(&link).unwrap();
    assert!(link.is_symlink() && Searcher::open(&target).is_ok());
    assert_eq!(
        fs::metadata(&target).unwrap().permissions().mode() & 0o777,
        0o640
    );
}
