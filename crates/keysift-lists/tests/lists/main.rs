//! Lists in every format, as data for one `check` function.

mod formats;
mod limits;
mod maps;
mod saved;
mod tables;

use std::io::Cursor;

use keysift::Searcher;
use keysift_lists::{Error, List, ListReader, Lists};

fn list(name: &str, content: impl AsRef<[u8]>) -> List {
    List::from_reader(name, Cursor::new(content.as_ref().to_vec()))
}

fn any() -> ListReader {
    ListReader::new()
}

fn column(names: &str) -> ListReader {
    names.split(' ').fold(any(), |reader, it| {
        reader.column(it.parse::<keysift_lists::Column>().unwrap())
    })
}

fn message(error: &Error) -> String {
    error.describe(|it| {
        format!(
            "<{}{}>",
            it.name(),
            it.value().map_or(String::new(), |it| format!(" {it}"))
        )
    })
}

/// The keywords with `~` between them, each with its tags, and then the exceptions after `!`.
fn shown(lists: &Lists) -> String {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let searcher = Searcher::new(lists.keywords().iter())
        .unwrap()
        .with_tags(lists.tags().cloned());
    let keywords = lists.keywords().iter().enumerate().map(|(at, keyword)| {
        let tags = searcher.listings(at).into_iter().flat_map(|it| it.tags());
        text(keyword)
            + &String::from_iter(
                tags.map(|(name, value)| format!("({}={})", text(name), text(value))),
            )
    });
    Vec::from_iter(keywords.chain(lists.exceptions().iter().map(|it| format!("!{}", text(it)))))
        .join("~")
}

/// An expected text that starts with `error ` is a part of the error's message.
#[track_caller]
fn expect(outcome: Result<String, Error>, expected: &str, context: &str) {
    let found = outcome.unwrap_or_else(|error| format!("error {}", message(&error)));
    match expected.strip_prefix("error ") {
        Some(part) => assert!(
            found.starts_with("error ") && found.contains(part),
            "{context:?} gave {found:?}"
        ),
        None => assert_eq!(found, expected, "{context:?}"),
    }
}

#[track_caller]
fn check(reader: &ListReader, name: &str, cases: &[(&str, &str)]) {
    for (content, expected) in cases {
        expect(
            reader.read([list(name, content)]).map(|it| shown(&it)),
            expected,
            content,
        );
    }
}
