//! Whatever a list keeps in memory counts against the limits, so an endless one is refused.

use std::io::{self, Cursor, Read};

use keysift::KeywordLimits;
use keysift_lists::{Cause, List, ListReader, MapOptions};

use crate::{any, column};

/// A start, and then one piece for ever.
fn endless(start: &'static str, piece: String) -> List {
    struct Again(Cursor<String>);
    impl Read for Again {
        fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
            self.0
                .set_position(self.0.position() % self.0.get_ref().len() as u64);
            self.0.read(out)
        }
    }
    List::from_reader("k", start.as_bytes().chain(Again(Cursor::new(piece))))
}

#[test]
fn tags_replacements_exceptions_and_skipped_entries_count() {
    let long = "x".repeat(1000);
    let limits = KeywordLimits::default();
    for (limits, is_budget) in [
        (limits.max_memory(1 << 20), true),
        (limits.max_bytes(1 << 20), false),
    ] {
        let within = |reader: ListReader| reader.limits(limits);
        for error in [
            within(column("a"))
                .read([endless("a,b\n", format!("k,{long}\n"))])
                .err(),
            within(column("a"))
                .read([endless("[", format!("{{\"a\":\"k\",\"b\":\"{long}\"}},"))])
                .err(),
            within(column("a"))
                .read([endless("{", format!("\"b\":\"{long}\","))])
                .err(),
            within(any())
                .read([endless(">p\n", "ACGT\n".repeat(999))])
                .err(),
            within(any()).read([endless("", long.clone())]).err(),
            within(any())
                .read_except([List::typed("a")], [endless("", format!("{long}\n"))])
                .err(),
            within(any().skip_unsupported(true))
                .read([endless("", "||a.test^$script\n".into())])
                .err(),
            within(any())
                .read_map(
                    endless("", format!("k\t{long}\n")),
                    None::<List>,
                    MapOptions::default(),
                )
                .err(),
        ] {
            match error.unwrap().into_cause() {
                Cause::OverBudget(0x10_0000) if is_budget => {}
                Cause::TooLarge(0x10_0000) if !is_budget => {}
                other => panic!("{other:?}"),
            }
        }
    }
}

#[test]
fn tags_that_are_dropped_take_no_room() {
    let table = "a,b\n".to_owned() + &format!("k,{}\n", "x".repeat(1000)).repeat(1000);
    let reader = column("a")
        .limits(KeywordLimits::default().max_memory(100_000))
        .drop_tags(true);
    let lists = reader.read([crate::list("k", table)]).unwrap();
    assert!(lists.keywords().len() == 1 && lists.tags().is_none());
}
