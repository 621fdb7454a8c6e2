use std::io::{Read, Write};

use super::Compression::*;
use super::*;

const FORMATS: [Compression; 5] = [Gzip, Zstd, Xz, Bzip2, Lz4];

fn packed(format: Compression, text: &[u8]) -> Vec<u8> {
    let mut packer = Packer::new(Some(format), Vec::new()).unwrap();
    packer.write_all(text).unwrap();
    packer.finish().unwrap()
}

/// As a slow pipe gives them.
struct ByteByByte<'a>(&'a [u8]);

impl Read for ByteByByte<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.0.by_ref().take(1).read(out)
    }
}

/// The text, and then the error.
fn unpacked(bytes: &[u8]) -> (Vec<u8>, Result<(), String>) {
    let read = |reader: &mut dyn Read| {
        let mut text = Vec::new();
        let outcome = unpack(reader).and_then(|mut it| it.read_to_end(&mut text));
        (text, outcome.map(drop).map_err(|error| error.to_string()))
    };
    let slowly = read(&mut ByteByByte(bytes));
    assert_eq!(read(&mut &*bytes).1, slowly.1);
    slowly
}

#[test]
fn every_member_is_read() {
    for format in FORMATS {
        let members = ["", "a c", "", "at\n"].map(|text| packed(format, text.as_bytes()));
        let expected = (b"a cat\n".to_vec(), Ok(()));
        assert_eq!(unpacked(&members.concat()), expected, "{format}");
    }
    let skippable = b"\x5a\x2a\x4d\x18\x02\0\0\0hi".to_vec();
    for format in [Zstd, Lz4] {
        let frames = [
            packed(format, b"a"),
            skippable.clone(),
            packed(format, b"b"),
        ];
        assert_eq!(unpacked(&frames.concat()), (b"ab".to_vec(), Ok(())));
    }
}

#[test]
fn a_cut_anywhere_is_an_error_after_what_came_before() {
    for format in FORMATS {
        let first = packed(format, b"one\n");
        let whole = [&first[..], &packed(format, b"two\n")].concat();
        for len in (10..whole.len()).filter(|&len| len != first.len()) {
            let (text, outcome) = unpacked(&whole[..len]);
            let error = outcome.expect_err(&format!("{format} cut at {len}"));
            assert!(error.starts_with(&format!("damaged {format}")), "{error}");
            assert!(b"one\ntwo\n".starts_with(&text) && (len < first.len() || text.len() >= 4));
        }
    }
}

#[test]
fn only_zeros_may_follow_the_end() {
    for format in FORMATS {
        let followed = |rest: &[u8]| unpacked(&[&packed(format, b"cat"), rest].concat());
        let error = format!("other bytes follow the {format} data");
        assert_eq!(followed(b"some garbage"), (b"cat".into(), Err(error)));
        assert_eq!(followed(&[0; 511]), (b"cat".into(), Ok(())));
    }
}

#[test]
fn any_skippable_frame_may_come_first() {
    for (first, format) in (0x50..=0x5f).flat_map(|it| [(it, Zstd), (it, Lz4)]) {
        let bytes = [
            &[first],
            &b"\x2a\x4d\x18\x04\0\0\0abcd"[..],
            &packed(format, b"cat"),
        ]
        .concat();
        assert_eq!(unpacked(&bytes), (b"cat".into(), Ok(())));
        assert_eq!(unpack(&bytes[..]).unwrap().layers(), [format]);
        assert!(unpacked(&bytes[..6]).1.is_err() && unpacked(&bytes[..10]).1.is_err());
    }
}

#[test]
fn outputs_of_legacy_lz4_may_be_joined() {
    let legacy = b"\x02\x21\x4c\x18\x05\0\0\0\x40cat\n";
    let joined = [&legacy[..], legacy, &packed(Lz4, b"dog\n"), legacy].concat();
    assert_eq!(unpacked(&joined), (b"cat\ncat\ndog\ncat\n".into(), Ok(())));
    for len in [6, 10, 14] {
        assert!(unpacked(&joined[..len]).1.is_err(), "cut at {len}");
    }
}

#[test]
fn layers_are_undone_up_to_the_limit() {
    let layers = FORMATS.iter().cycle().take(MAX_DEPTH);
    let deep = layers.fold(b"cat".to_vec(), |bytes, &format| packed(format, &bytes));
    assert_eq!(unpacked(&deep), (b"cat".into(), Ok(())));
    assert_eq!(
        unpacked(&packed(Gzip, &deep)).1,
        Err(UnpackError::TooDeep.to_string())
    );
}

#[test]
fn an_archive_or_a_huge_window_is_refused() {
    let error = |bytes: &[u8]| unpacked(bytes).1.unwrap_err();
    assert!(error(&packed(Gzip, b"PK\x03\x04cat")).contains("packed with zip"));
    assert!(error(&[&b"a"[..], &[0; 256], b"ustar\x0000"].concat()).contains("packed with tar"));
    assert!(error(b"\x28\xb5\x2f\xfd\x00\xa8\x19\0\0cat").contains("`zstd -dc --long=31`"));
    let mut xz = packed(Xz, b"cat");
    xz[16] = 40;
    let checksum = crc32fast::hash(&xz[12..20]);
    xz[20..24].copy_from_slice(&checksum.to_le_bytes());
    assert!(error(&xz).contains("window of over 256 MiB"));
}

#[test]
fn a_text_is_no_container_and_a_short_line_needs_no_more() {
    for text in [
        "",
        "B",
        "BZh9",
        "PK",
        "(",
        "P*M",
        "7z",
        "]",
        "BZh is a word\n",
    ] {
        assert_eq!(Container::of(text.as_bytes()), None);
        assert!(!Container::is_undecided(format!("{text}\n").as_bytes()));
    }
}

#[test]
fn a_name_promises_a_format() {
    let named = |name: &str| Compression::named_by(Path::new(name));
    assert_eq!(named("a.csv.ZST"), Some((Zstd, "a.csv".into())));
    assert_eq!(named("a.tgz"), Some((Gzip, "a.tar".into())));
    assert_eq!((named("gz"), named("a.gz.txt")), (None, None));
}
