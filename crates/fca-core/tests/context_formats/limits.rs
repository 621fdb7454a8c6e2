//! Whatever grows with a file counts against the limit on memory.

use fca_core::concept::ContextFormat::{Baskets, Matrix, Pairs};
use fca_core::concept::{ContextReader, ReadError};

use crate::lists::any;
use crate::scaling::scaled;

const LIMIT: usize = 100_000;

fn is_refused(reader: ContextReader, file: impl std::io::Read) -> bool {
    let outcome = reader.max_memory(LIMIT).read(file);
    matches!(outcome, Err(ReadError::TooMuchMemory { limit: LIMIT, .. }))
}

#[test]
fn a_small_file_that_takes_much_memory_is_refused() {
    let many = |piece: &str| piece.repeat(4000);
    let numbered =
        |piece: &str| String::from_iter((0..2000).map(|it| piece.replace('#', &it.to_string())));
    for (reader, file) in [
        (any(), many("2\n")),
        (
            any(),
            "2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17\n".repeat(500),
        ),
        (any(), format!(",a\n{}", many("g,X\n"))),
        (any(), format!("{}\n", numbered(",a#"))),
        (
            any(),
            format!("B\n\n4000\n1\n\n{}a\n{}", many("g\n"), many("X\n")),
        ),
        (
            any(),
            format!("{{\"incidence\":[{}[1,1]]}}", many("[1,1],")),
        ),
        (
            any(),
            format!(
                "<ConceptualSystem><Contexts><Context/></Contexts>{}{}</ConceptualSystem>",
                many("<a>"),
                many("</a>")
            ),
        ),
        (any().format(Matrix), many("10\n")),
        (any().format(Baskets), numbered("a#\n")),
        (any().format(Pairs).header(false), numbered("g,a#\n")),
        (scaled(), format!(",c\n{}", numbered("g,v#\n"))),
    ] {
        assert!(
            file.len() < LIMIT / 2 && reader.read(file.as_bytes()).is_ok(),
            "{}",
            &file[..30]
        );
        assert!(is_refused(reader, file.as_bytes()), "{}", &file[..30]);
    }
}

#[test]
fn an_endless_file_is_refused() {
    assert!(is_refused(any(), std::io::repeat(b'1')));
}
