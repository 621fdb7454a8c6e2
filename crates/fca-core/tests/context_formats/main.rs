//! Context files: as people save them, as they go wrong, and there and back.

mod columns;
mod limits;
mod lists;
mod programs;
mod rows;
mod scaling;
mod values;

use fca_core::concept::ContextFormat::{
    self, Baskets, Burmeister, ConExp, Fimi, Json, Matrix, Pairs, Table,
};
use fca_core::concept::{Context, ContextReader, ReadError, WriteError};
use quickcheck::{Arbitrary, Gen};

const CXT: &str = "B\n\n2\n2\n\ncafé au lait\nh\na\nb\nXX\n.X\n";
const CSV: &str = ",a,b\ncafé au lait,1,1\nh,0,1\n";

fn context(objects: &[&str], attributes: &[&str], crosses: &[(usize, usize)]) -> Context {
    let owned = |names: &[&str]| names.iter().map(|&name| name.into()).collect();
    Context::new(owned(objects), owned(attributes), crosses.to_vec()).unwrap()
}

fn plain() -> Context {
    context(
        &["café au lait", "h"],
        &["a", "b"],
        &[(0, 0), (0, 1), (1, 1)],
    )
}

#[track_caller]
fn read(format: ContextFormat, file: impl AsRef<[u8]>) -> Context {
    let file = file.as_ref();
    Context::read(format, file).unwrap_or_else(|error| panic!("{}: {error}", file.escape_ascii()))
}

fn written(context: &Context, format: ContextFormat) -> Result<String, WriteError> {
    let mut file = Vec::new();
    let outcome = context.write(format, &mut file);
    assert!(outcome.is_ok() || file.is_empty());
    outcome.map(|()| String::from_utf8(file).unwrap())
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    for (format, clean) in [(Burmeister, CXT), (Table, CSV), (Fimi, "1 2\n2\n")] {
        // In FIMI a blank line may be an object.
        let spaced = (format != Fimi).then_some("\n\n");
        for line_end in ["\n", "\r\n", "\r", "\r\r\n"].into_iter().chain(spaced) {
            let text = clean.replace('\n', line_end);
            let marked = format!("\u{feff}{text}");
            let files: [Vec<u8>; 5] = [
                marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                marked.into(),
                text.trim_end().into(),
                text.clone().into(),
            ];
            let latin = Vec::from_iter(text.chars().map(|c| c as u8));
            let reader = ContextReader::new().encoding("latin1".parse().ok());
            assert_eq!(reader.read(&*latin).unwrap().0, read(format, clean));
            for file in files {
                assert_eq!(read(format, &file), read(format, clean));
                assert_eq!(
                    ContextReader::new().read(&*file).unwrap().0,
                    read(format, clean)
                );
            }
        }
    }
}

#[test]
fn burmeister_files_vary() {
    for (from, to) in [
        ("B\n\n", "B\nDrinks\n"),
        ("B\n\n", "B\n2024\n"),
        ("B\n\n", "B\n"),
        ("2\n\n", "2\n"),
        ("\n", " \n"),
        ("XX\n.X", "x×\n0 1"),
    ] {
        assert_eq!(read(Burmeister, CXT.replace(from, to)), plain());
    }
    let signs = "B\n\n1\n4\n\ng\na\nb\nc\nd\n××××\n";
    assert_eq!(read(Burmeister, signs).cross_count(), 4);
    let numbered = context(&["7"], &["8"], &[(0, 0)]);
    assert_eq!(read(Burmeister, "B\n1\n1\n7\n8\nX\n"), numbered);
}

#[test]
fn tables_vary() {
    for table in [
        CSV,
        "name;a;b\ncafé au lait;x;×\nh;;X\n",
        "\ta\tb\ncafé au lait\tTRUE\tTrue\nh\tfalse\ttrue\n",
        "\"\",\"a\",\"b\"\n\"café au lait\",\"1\",\"1\"\nh , . , 1\n",
        "sep=;\n;a;b\ncafé au lait;1;1\nh;0;1\n",
        "Drinks, hot, cold, and so on\n\n;a;b\ncafé au lait;1;1\n;;\nh;0;1\n;;\n",
        "Drinks,,\nSaved,today,\n,,\nname,a,b\ncafé au lait,1,1\nh,0,1\n",
        ",Drinks,,,,\n,,a,,b,\n,café au lait,1,,1,\n,h,0,,1,\n",
        ",a,b\ncafé au lait,1,1,\nh,0,1,\n",
        ",a,b\ncafé au lait,Yes,✓\nh,no,YES\n",
        ",a,b\ncafé au lait,1.0,1.00\nh,0.0,1.000e+00\n",
        "name;a;b\ncafé au lait;1,0;1,0\nh;0,0;1,0\n",
        "a,b\ncafé au lait,1,1\nh,0,1\n",
        ",a,b\ncafé au lait,Y,y\nh,N,Y\n",
        ";a;b\ncafé au lait;WAHR;WAHR\nh;FALSCH;WAHR\n",
        ";a;b\ncafé au lait;Oui;VRAI\nh;non;Sí\n",
        ",a,b\ncafé au lait,x,x\nh,-,x\n",
        ",a,b\ncafé au lait,1E+00,+\nh,0E+00,t\n",
        "a,b,drink\n1,1,café au lait\n0,1,h\n",
        "a,b,\nX,X,café au lait\n,X,h\n",
        "a,drink,b\nY,café au lait,Y\nN,h,Y\n",
        "a\tb\ncafé au lait\tTRUE\tTRUE\nh\tFALSE\tTRUE\n",
        "\"a\" \"b\"\n\"café au lait\" 1 1\n\"h\" 0 1\n",
        "name|a|b\ncafé au lait|1|1\nh|0|1\n",
        "            |a|b|\ncafé au lait|X|X|\nh           | |X|\n",
        "# Drinks, hot\n\n| | a | b |\n|---|:-:|--|\n| café au lait | x | x |\n| h | | x |\n\nThe end.\n",
        "name | a | b\n--- | --- | ---\ncafé au lait | 1 | 1\nh | 0 | 1\n",
        "+--+--+\n| name | a | b |\n+--+--+\n| café au lait | 1 | 1 |\n| h | 0 | 1 |\n+--+--+\n",
    ] {
        assert_eq!(read(Table, table), plain(), "{table:?}");
        assert_eq!(
            ContextReader::new().read(table.as_bytes()).unwrap().0,
            plain()
        );
    }
    let answers = context(&["g"], &["yes", "a|b"], &[(0, 0)]);
    for table in ["name,yes,a|b\ng,1,0\n", "||yes|a\\|b|\n|g|1|0|\n"] {
        assert_eq!(read(Table, table), answers);
    }
    for table in ["\"\"\ng\nh\n", ",\ng,\nh,\n"] {
        assert_eq!(read(Table, table), context(&["g", "h"], &[], &[]));
    }
}

#[test]
fn fimi_items_are_labels_not_positions() {
    let file = "# baskets\n4000000000 9 9\n \n10\t09 \n\n";
    let crosses = [(0, 0), (0, 2), (2, 0), (2, 1)];
    let expected = context(&["1", "2", "3"], &["9", "10", "4000000000"], &crosses);
    assert_eq!(read(Fimi, file), expected);
    assert_eq!(written(&expected, Fimi).unwrap(), "9 4000000000\n \n9 10\n");
}

#[track_caller]
fn refused(format: ContextFormat, file: impl AsRef<[u8]>, message: &str) {
    let error = Context::read(format, file.as_ref()).unwrap_err();
    assert!(matches!(error, ReadError::Malformed { .. }));
    assert!(error.to_string().starts_with(message), "{error}");
}

#[test]
fn a_bad_burmeister_file_names_the_line_and_the_cause() {
    for (from, to, message) in [
        ("B", "A", "line 1: expected the B"),
        ("2\n2", "two\n2", "line 3: expected the number of objects"),
        ("2\n2", "2\n-2", "line 4: expected the number of attributes"),
        (
            "2\n2",
            "1000000000\n2",
            "line 3: the header calls for 1000000000 rows",
        ),
        (
            "2\n2",
            "18446744073709551615\n2",
            "line 3: the header calls for 1844",
        ),
        ("2\n2", "2\n3", "line 4: the header calls for 3 attributes"),
        ("h\n", "", "line 3: the header calls for 4 names"),
        (".X\n", "", "line 3: the header calls for 2 rows"),
        (".X", ".X.", "line 11: the row has 3 cells"),
        (".X", ".?", "line 11: \"?\" under \"b\""),
    ] {
        refused(Burmeister, CXT.replace(from, to), message);
    }
    refused(
        Burmeister,
        "B\n\n2\n",
        "line 3: expected the number of attr",
    );
}

#[test]
fn a_bad_table_names_the_line_and_the_cause() {
    for (table, message) in [
        ("", "line 1: expected a header"),
        (",a,b\n\n\ng,1,2\n", "line 4: \"2\" under \"b\""),
        ("name,a\ng,maybe\nh,1\n", "line 2: \"maybe\" under \"a\""),
        (",a,b\n\"g\nh\",1,1\ni,1\n", "line 4: the row has 2 cells"),
        (",a,b\ng,1,1,1\n", "line 2: the row has 4 cells"),
        (",a,,b\ng,1,1,1\n", "line 2: column 3 has a value"),
        (",a,\"b\ng,1,1\n", "line 1: a quote is never closed"),
        ("g,1,0\nh,0,1\n", "line 1: the header is missing"),
        (",a,b\ng,✓,x\nh,x,✓\n", "line 2: no cell is a blank"),
        ("a b\ng X\nh   X\n", "line 1: found no commas"),
        ("g,yes,no\nh,no,yes\n", "line 1: the header is missing"),
        (
            CXT,
            "line 1: expected a table, but this looks like a Burmeister",
        ),
    ] {
        refused(Table, table, message);
    }
}

#[test]
fn bad_items_and_bad_bytes_name_the_line() {
    for word in ["-1", "+1", "1.5", "a", "99999999999999999999"] {
        refused(Fimi, format!("1\n2 {word}\n"), "line 2: expected an item");
    }
    refused(Table, b",\xc3\xa9\r\ng\xff,1\n", "line 2: invalid UTF-8");
    refused(Table, b"\xff\xfe,\0a\0\n\0g", "line 2: invalid UTF-16LE");
    refused(Table, b"\xff\xfe\0\0,\0\0\0", "line 1: this is not text");
    refused(
        Table,
        b",a\n\xea\xee\xf8\xea\xe0,1\n",
        "line 2: invalid UTF-8",
    );
    let endless = ContextReader::new().read(std::io::repeat(0));
    assert!(matches!(endless, Err(ReadError::Malformed { line: 1, .. })));
}

#[test]
fn formulas_are_guarded_and_other_names_are_not() {
    let names = context(&["@g"], &["=1", "'=1", "'tis", "a-b"], &[]);
    let file = written(&names, Table).unwrap();
    assert_eq!(file, ",'=1,''=1,'tis,a-b\n'@g,,,,\n");
    assert_eq!(read(Table, file), names);
}

const PIECES: [&str; 33] = [
    "Total", "Source: ", "Subtotal", "y", "-", "(", "a", "B", "X", "1", "0", "2", ".", "é", "'",
    "+", "=", "\"", ",", ";", "\t", " ", "\n", "\r", "|", "--", "<", "&", "{", "#", "sep=",
    "\u{feff}", "\x1a",
];

fn jumble(random: &mut Gen, most: usize) -> String {
    let pieces = 1 + usize::arbitrary(random) % most;
    (0..pieces)
        .map(|_| *random.choose(&PIECES).unwrap())
        .collect()
}

#[test]
fn what_is_written_reads_back() {
    let random = &mut Gen::from_size_and_seed(8, 1);
    let mut successes = [0; 5];
    for _ in 0..12_000 {
        let [objects, attributes] = [(); 2].map(|()| {
            let count = usize::arbitrary(random) % 4;
            Vec::from_iter((0..count).map(|_| jumble(random, 4)))
        });
        let cells = (0..objects.len()).flat_map(|g| (0..attributes.len()).map(move |m| (g, m)));
        let crosses = Vec::from_iter(cells.filter(|_| bool::arbitrary(random)));
        let context = Context::new(objects, attributes, crosses).unwrap();
        let names = || context.objects().iter().chain(context.attributes());
        let holds = |breaks: &[char]| names().all(|it| it.trim() == it && !it.contains(breaks));
        let all_used = (context.attribute_ids()).all(|m| !context.objects_of(m).is_empty());
        let nameless = |context: &Context| context.map_labels(|_| (), |_| ());

        let formats = [
            (Burmeister, holds(&['\r', '\n'])),
            (Table, holds(&['\r'])),
            (ContextFormat::TabTable, holds(&['\r'])),
            (Fimi, all_used),
            (ConExp, holds(&['\x1a'])),
        ];
        for ((format, fits), successes) in formats.into_iter().zip(&mut successes) {
            let file = written(&context, format);
            assert_eq!(file.is_ok(), fits, "{format:?} {context:?}");
            let Ok(file) = file else { continue };
            *successes += 1;
            match format {
                Fimi => assert_eq!(nameless(&read(Fimi, file)), nameless(&context)),
                _ => assert_eq!(read(format, &file), context, "{file:?}"),
            }
        }
    }
    assert!(successes.iter().all(|&count| count > 2000), "{successes:?}");
}

#[test]
fn any_text_gives_a_context_or_a_line_of_the_file() {
    let random = &mut Gen::from_size_and_seed(8, 2);
    for start in [
        "",
        "B\n",
        "B\n\n1\n1\n",
        ",a\n",
        "<ConceptualSystem>",
        "[\"",
    ]
    .repeat(1000)
    {
        let file = start.to_owned() + &jumble(random, 12);
        let lines = 1 + file.matches(['\r', '\n']).count() as u64;
        for format in [
            Burmeister, Table, Fimi, ConExp, Json, Pairs, Matrix, Baskets,
        ] {
            if let Err(error) = Context::read(format, file.as_bytes()) {
                let in_file = |line| (1..=lines).contains(&line);
                let named = matches!(error, ReadError::Malformed { line, .. } | ReadError::Ambiguous { line, .. } if in_file(line));
                assert!(named, "{file:?}: {error}");
            }
        }
    }
}
