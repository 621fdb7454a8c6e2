//! Tables written by the `csv` crate and by hand.

use std::io::{self, ErrorKind, Read};

use keysift_table::{Lines, Row, Rows, Sample, Separator};
use quickcheck::{Gen, QuickCheck};

const DELIMITERS: [(u8, Separator); 4] = [
    (b',', Separator::Comma),
    (b';', Separator::Semicolon),
    (b'\t', Separator::Tab),
    (b'|', Separator::Bar),
];

/// Gives a few bytes at a time, as a slow pipe does.
struct Trickle<'a>(&'a [u8], u8);

impl Read for Trickle<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.0.by_ref().take(u64::from(self.1 % 7) + 1).read(out)
    }
}

fn check(property: impl quickcheck::Testable) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(8, 1))
        .tests(2000)
        .quickcheck(property);
}

fn spelt(letters: &str, picks: &[u8]) -> String {
    let letters = Vec::from_iter(letters.chars());
    picks
        .iter()
        .map(|&it| letters[usize::from(it) % letters.len()])
        .collect()
}

/// Each row as its line and its cells, or the error.
fn shown(text: &str, separator: Separator) -> String {
    let show = |row: Row| format!("{}:{}", row.line(), Vec::from_iter(row.cells()).join("~"));
    let rows = Rows::new(text.as_bytes(), separator).map(|row| row.map(show));
    Result::<Vec<_>, _>::from_iter(rows)
        .map_or_else(|error| error.to_string(), |rows| rows.join(" "))
}

#[test]
fn lines_are_those_of_a_plain_split() {
    fn property(picks: Vec<Vec<u8>>, step: u8) {
        let text = spelt("ab\r\n", &picks.concat());
        let (mut lines, mut found) = (Lines::new(Trickle(text.as_bytes(), step)), Vec::new());
        while let Some(line) = lines.next_line().unwrap() {
            found.push(String::from_utf8(line.to_vec()).unwrap());
            assert_eq!(lines.number(), found.len() as u64);
        }
        assert_eq!(
            found,
            Vec::from_iter(text.replace("\r\n", "\n").split_terminator(['\r', '\n']))
        );
    }
    check(property as fn(_, _));
}

#[test]
fn what_the_csv_crate_writes_reads_back() {
    fn property(picks: Vec<(Vec<u8>, Vec<Vec<u8>>)>, style: u8, step: u8) {
        let cell = |picks: &Vec<u8>| spelt("aé ,;\t|\"\n\\", picks);
        let row = |(first, rest): &(_, Vec<_>)| {
            Vec::from_iter(
                [cell(first), "x".into()]
                    .into_iter()
                    .chain(rest.iter().map(cell)),
            )
        };
        let table = Vec::from_iter(picks.iter().map(row));
        let (delimiter, separator) = DELIMITERS[usize::from(style % 4)];
        let mut writer = csv::WriterBuilder::new()
            .flexible(true)
            .delimiter(delimiter)
            .quote_style(
                [csv::QuoteStyle::Necessary, csv::QuoteStyle::Always][usize::from(style / 4 % 2)],
            )
            .terminator(
                [csv::Terminator::CRLF, csv::Terminator::Any(b'\n')][usize::from(style / 8 % 2)],
            )
            .from_writer(Vec::new());
        table
            .iter()
            .for_each(|row| writer.write_record(row).unwrap());
        let text = writer.into_inner().unwrap();
        let cells =
            |row: Row| Vec::from_iter((0..row.len()).map(|it| row.untrimmed_cell(it).to_owned()));
        let read = Rows::new(Trickle(&text, step), separator).map(|row| cells(row.unwrap()));
        assert_eq!(Vec::from_iter(read), table);
    }
    check(property as fn(_, _, _));
}

#[test]
fn any_text_has_a_layout_and_rows_or_an_error() {
    fn property(picks: Vec<Vec<u8>>) {
        let text = spelt("aé\u{a0}# ,;\t|\"\"\n\r-\\", &picks.concat());
        let sample = Sample::new(&text);
        let named = sample.find_header(&["a"]).map(|it| it.separator());
        for separator in sample
            .separator(str::is_empty)
            .into_iter()
            .chain(named)
            .chain([Separator::Blanks])
        {
            let rows = Rows::new(text.as_bytes(), separator).map_while(Result::ok);
            assert!(rows.map(|row| row.line()).is_sorted_by(|a, b| a < b));
        }
    }
    check(property as fn(_));
}

#[test]
fn quotes_are_read_as_people_type_them() {
    for (text, separator, expected) in [
        ("a, \"b, c\" , d\n", Separator::Comma, "1:a~b, c~d"),
        (
            "\"Big\" Joe,5\" disk,\"y\" \"z\"",
            Separator::Comma,
            "1:\"Big\" Joe~5\" disk~\"y\" \"z\"",
        ),
        ("# a,\"b\nc,d\n", Separator::Comma, "1:# a~b 2:c~d"),
        (
            "sep=;\n\u{feff}\"a\";\"b\n\nc\"\n\nd\n",
            Separator::Semicolon,
            "2:a~b\n\nc 6:d",
        ),
        (
            "a\n\"b,c\nd\n",
            Separator::Comma,
            "line 2: a quote is never closed",
        ),
        (
            "\"big,1\nx,2\n5\" disk,3\n",
            Separator::Comma,
            "line 1: a quote is never closed",
        ),
        (
            " a \t \"b \\\"c\\\"\"  d \n",
            Separator::Blanks,
            "1:a~b \"c\"~d",
        ),
        ("\"a, b\"\nc, d\n", Separator::None, "1:a, b 2:c, d"),
        (
            "Prose\n| a\\|b | |\n|--|--|\n",
            Separator::BorderedMarkdown,
            "2:a|b~",
        ),
        (
            "a|b\n--|--\nc|d\n--|--\n",
            Separator::Markdown,
            "line 4: a second table starts here",
        ),
    ] {
        assert_eq!(shown(text, separator), expected, "{text:?}");
    }
}

#[test]
fn the_separator_is_the_one_that_splits_the_most_rows() {
    for (text, expected) in [
        ("a;b\n1,5;2,5\n", Some(Separator::Semicolon)),
        ("x;\"a,b,c\"\ny;\"d,e,f\"\n", Some(Separator::Semicolon)),
        (
            "# one, two, three\n# and, more\na\tb\n",
            Some(Separator::Tab),
        ),
        ("sep=,\na;b\n", Some(Separator::Comma)),
        ("a|b\rc|d\r", Some(Separator::Bar)),
        ("a|b\nc\nd\n", None),
        ("Ann Lee\nBob Ray\n", None),
        ("| a | b |\n", Some(Separator::BorderedMarkdown)),
    ] {
        assert_eq!(Sample::new(text).separator(|_| false), expected, "{text:?}");
    }
}

#[test]
fn a_header_is_found_under_a_title_and_in_a_comment() {
    for (text, line, headings) in [
        (
            "Domain,,\n,,\nid,domain,kind\n1,a.test,c2\n",
            3,
            "id~domain~kind",
        ),
        (
            "Export,Domain\nDate,2024\n\nDomain,Kind\na.test,c2\n",
            4,
            "Domain~Kind",
        ),
        ("# Feed\n# \"id\",\"domain\"\n1,a.test\n", 2, "id~domain"),
        ("#fields\tdomain\tkind\na.test\tx\n", 1, "domain~kind"),
        ("id domain\n1 a.test\n", 1, "id~domain"),
        ("domain\na.test\n", 1, "domain"),
        (
            "domain,kind\na.test,domain\n\nb.test,domain\n",
            1,
            "domain~kind",
        ),
    ] {
        let header = Sample::new(text).find_header(&["host", "domain"]).unwrap();
        let found = (
            header.row().line(),
            Vec::from_iter(header.row().cells()).join("~"),
        );
        assert_eq!(found, (line, headings.into()), "{text:?}");
    }
    assert!(Sample::new("id,url\n").find_header(&["domain"]).is_none());
}

#[test]
fn endless_input_is_refused() {
    let mut lines = Lines::new(io::repeat(b'a')).max_len(200_000);
    assert_eq!(
        lines.next_line().unwrap_err().kind(),
        ErrorKind::FileTooLarge
    );
    let line = [&[b'a'; 9999][..], b"\n"].concat();
    let open = [&b"\""[..], &line.repeat(2000), b"\""].concat();
    let error = Rows::new(&open[..], Separator::Comma)
        .next()
        .unwrap()
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 1: a quote is not closed within the limit of 16 MiB"
    );
}
