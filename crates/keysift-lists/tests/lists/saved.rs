//! Random lists, written by real encoders in each way that people save them, read back as they were.

use keysift::Searcher;
use quickcheck::{Gen, QuickCheck};

use crate::{any, column, list};

fn check(property: impl quickcheck::Testable) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(6, 1))
        .tests(1000)
        .quickcheck(property);
}

/// It starts and ends with a letter, so that trimming leaves it.
fn word(picks: &[u8]) -> String {
    let letters = Vec::from_iter("aé ,;|\"#".chars());
    format!(
        "k{}z",
        String::from_iter(
            picks
                .iter()
                .take(3)
                .map(|&it| letters[usize::from(it) % letters.len()])
        )
    )
}

fn encoded(text: &str, style: u8) -> Vec<u8> {
    let text = text.replace('\n', ["\n", "\r\n", "\r"][usize::from(style % 3)]);
    match style / 3 % 3 {
        0 => text.into(),
        1 => format!("\u{feff}{text}").into(),
        _ => format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
    }
}

/// Each keyword has the tag of every row that lists it, once and in order.
#[test]
fn a_table_or_json_gives_every_keyword_with_all_its_tags() {
    fn property(picks: Vec<(Vec<u8>, Vec<u8>)>, layout: u8, saving: u8, has_title: bool) {
        let rows = Vec::from_iter(
            picks
                .iter()
                .map(|(term, kind)| [word(term), word(kind)])
                .chain([["kz".into(), "x".into()]]),
        );
        let mut writer = csv::WriterBuilder::new()
            .flexible(true)
            .delimiter(b",;\t|"[usize::from(layout % 4)])
            .quote_style(
                [csv::QuoteStyle::Necessary, csv::QuoteStyle::Always][usize::from(layout / 4 % 2)],
            )
            .from_writer(Vec::new());
        let title = [&["Terms of May"][..], &["", ""]]
            .into_iter()
            .filter(|_| has_title);
        title
            .chain([&["TERM", "kind"][..]])
            .for_each(|row| writer.write_record(row).unwrap());
        rows.iter()
            .for_each(|row| writer.write_record(row).unwrap());
        let table = String::from_utf8(writer.into_inner().unwrap()).unwrap();
        let json = serde_json::Value::from_iter(
            rows.iter()
                .map(|[term, kind]| serde_json::json!({ "term": term, "kind": kind })),
        );
        for text in [table, format!("{json:#}")] {
            let lists = column("term")
                .read([list("k", encoded(&text, saving))])
                .unwrap();
            let searcher = lists.build(&Searcher::builder()).unwrap();
            assert!(
                searcher
                    .keywords()
                    .iter()
                    .all(|it| rows.iter().any(|row| row[0].as_bytes() == it))
            );
            for [term, _] in &rows {
                let mut kinds = Vec::new();
                for [_, kind] in rows.iter().filter(|row| row[0] == *term) {
                    kinds.extend((!kinds.contains(&kind.as_bytes())).then_some(kind.as_bytes()));
                }
                let found = searcher
                    .find(term)
                    .filter(|it| it.range().len() == term.len())
                    .unwrap();
                assert_eq!(
                    Vec::from_iter(
                        searcher
                            .listings(found.keyword())
                            .iter()
                            .filter_map(|it| it.tag("kind"))
                    ),
                    kinds
                );
            }
        }
    }
    check(property as fn(_, _, _, _));
}

#[test]
fn hosts_in_any_format_are_the_same_hosts() {
    fn property(numbers: Vec<u8>, style: u8, saving: u8) {
        let mut hosts = Vec::from_iter(
            numbers
                .iter()
                .chain(&[0, 1])
                .map(|it| format!("h{it}.test")),
        );
        hosts.sort();
        hosts.dedup();
        let styles = [
            "~",
            " ~\u{a0}",
            "~ # c2, old",
            "0.0.0.0\t~",
            "||~^",
            "*.~",
            "address=/~/::",
            "~,,",
            "\"~\"",
        ];
        let spell =
            |host: &String| styles[usize::from(style) % styles.len()].replace('~', host) + "\n\n";
        let text = "# Hosts; of May\n".to_owned() + &String::from_iter(hosts.iter().map(spell));
        let lists = any().read([list("k", encoded(&text, saving))]).unwrap();
        assert!(
            lists
                .keywords()
                .iter()
                .eq(hosts.iter().map(String::as_bytes)),
            "{text:?}"
        );
    }
    check(property as fn(_, _, _));
}

#[test]
fn any_text_gives_keywords_that_it_holds_or_an_error() {
    fn property(picks: Vec<Vec<u8>>, columns: u8) {
        let pieces = [
            "a", "name", "b.test", "0.0.0.0", "é", " ", "\t", ",", ";", "|", "\"", "#", "\n", "\n",
            "\r", ">", "*.", "!", "\u{feff}", "{", "[",
        ];
        let text = String::from_iter(
            picks
                .concat()
                .iter()
                .map(|&it| pieces[usize::from(it) % pieces.len()]),
        );
        let reader = [any(), column("name"), column("1"), column("2 name")]
            [usize::from(columns % 4)]
        .clone();
        for name in ["k", "k.csv"] {
            let bare = |text: &str| text.replace(['"', '\u{feff}'], "").replace('\t', " ");
            if let Ok(lists) = reader.read([list(name, &text)]) {
                assert!(
                    lists
                        .keywords()
                        .iter()
                        .all(|it| bare(&text).contains(&bare(str::from_utf8(it).unwrap())))
                );
            }
            let map = any().read_map(
                list(name, &text),
                None::<keysift_lists::List>,
                Default::default(),
            );
            assert!(map.err().is_none_or(|error| error.list() == Some(name)));
        }
    }
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(7, 1))
        .tests(4000)
        .quickcheck(property as fn(_, _));
}
