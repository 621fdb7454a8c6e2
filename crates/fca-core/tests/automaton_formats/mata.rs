//! `.mata`, with its formulas.

use fca_core::automaton::AutomatonFormat::Mata;
use fca_core::automaton::{Automaton, ReadOptions, ReadSetting};

use crate::{assert_language, read, read_by, undecided};

#[test]
fn mata_has_comments_quotes_and_joined_lines() {
    let text = "# \"\n@NFA # \\\n%Alphabet-auto\n%Initial p \\\n \"q 1\"\n%Final\n%Final r\n\
                p 0 r\n\"q 1\" e s\ns \"#\" \\\n r#\n%Epsilon e\n";
    assert_language(&read(Mata, text), &["0", "#"], &["", "e"]);
}

fn with_line(line: &str) -> String {
    format!("@NFA\n%Initial (q0)\n{line}\nq0 a q1\nq0 b q2\nq0 c (p,q)\n")
}

#[test]
fn a_formula_selects_the_states_that_it_names() {
    for (finals, accepted) in [
        ("q1 | q2", &["a", "b"][..]),
        ("q1|q2", &["a", "b"]),
        ("(q1)", &["a"]),
        ("( \"q1\" |(q2) ) q0", &["", "a", "b"]),
        ("(p,q)", &["c"]),
        (r"\true", &["", "a", "b", "c"]),
        (r"\false", &[]),
        ("!q0 & !q1", &["b", "c"]),
        ("!(q0|q1)&!q2", &["c"]),
        ("!q0&!q1\n%Final !q0&!q2", &["a", "b", "c"]),
        ("!q0&!q1\n%Final q0", &["", "b", "c"]),
        ("\"q1|q2\"", &[]),
    ] {
        let rejected = Vec::from_iter(
            ["", "a", "b", "c"]
                .into_iter()
                .filter(|it| !accepted.contains(it)),
        );
        let automaton = read(Mata, &with_line(&format!("%Final {finals}")));
        assert_language(&automaton, accepted, &rejected);
    }
    assert_language(
        &read(Mata, &with_line("%Epsilon (a|b)\n%Final q2")),
        &[""],
        &["b"],
    );
    assert_language(
        &read(Mata, &with_line("%Final true\nq1 a true")),
        &["aa"],
        &["a"],
    );
}

#[test]
fn any_other_formula_is_named() {
    for (line, part) in [
        ("%Final q1 & q2", "\"q1 & q2\""),
        ("%Final !q1 | !q2", "\"!q1 | !q2\""),
        ("%Final !q1 !q2", "\"!q1 !q2\""),
        ("%Final (q1", "\"(q1\""),
        ("%Final q1 |", "\"q1 |\""),
        ("%Final q(1)", "\"q(1)\""),
        (&format!("%Final {}", "(".repeat(100_000)), "a formula"),
        ("%Final true", r"`\true`"),
        ("%Final q1\u{a0}q2", "plain spaces"),
        (r"%Initial \true", "true"),
        ("q0 a q1|q2", "\"q1|q2\""),
        ("(q0) a q1", "\"(q0)\""),
        (r"q0 \true q1", "true"),
    ] {
        let error = Automaton::read(Mata, with_line(line).as_bytes())
            .unwrap_err()
            .to_string();
        assert!(
            error.starts_with("line 3: ") && error.contains(part),
            "{error}"
        );
    }
    let (options, text) = (ReadOptions::default(), with_line("q0 !a q0\n%Final q0"));
    let (setting, said) = undecided(options, &text);
    assert_eq!(setting, ReadSetting::PlainLabels);
    assert!(said.starts_with("line 3: \"!a\" is a formula"), "{said}");
    assert_language(&read_by(options.plain_labels(true), &text), &["!a"], &["b"]);
}
