//! `redact` beside `replace -i` on JSON logs, and `replace --in-place` beside `sed -i` on small files.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::bench::Run;
use crate::generator::Generator;
use crate::report::{Table, verdict};

/// Half of the names have one of these, in UTF-8 in the list and escaped in the log.
const ACCENTS: [(&str, &str); 4] = [("", ""), ("", ""), ("í", "\\u00ed"), ("ö", "\\u00f6")];

pub(in crate::bench) fn run(run: &Run) -> Result<()> {
    let keysift = run.options.cli.keysift()?.canonicalize()?;
    let folder = tempfile::tempdir()?;
    let (names, lines, files) = match run.options.quick {
        true => (1_000, 2_000, 50),
        false => (100_000, 500_000, 5_000),
    };
    write_log(folder.path(), names, lines)?;
    fs::create_dir(folder.path().join("small"))?;
    for number in 0..files {
        let text = "The cat sat on the mat, and looked at the garden.\n".repeat(40);
        fs::write(folder.path().join(format!("small/{number}.txt")), text)?;
    }
    let succeeds = |script: &str| {
        let mut shell = Command::new("sh");
        shell
            .args(["-c", script])
            .arg(&keysift)
            .current_dir(&folder);
        shell.output().is_ok_and(|it| it.status.success())
    };
    let left = "\"$0\" redact -f names log | grep -vqF '\"user\":\"[REDACTED]\"'";
    ensure!(
        succeeds("\"$0\" redact -f names log >/dev/null") && !succeeds(left),
        "redact has left a name"
    );

    let mut table = Table::new(
        "Rewriting",
        ["job", "peer", "keysift, ms", "peer, ms", "ratio", "target"],
    );
    for (job, own, peer_name, peer, target) in [
        (
            format!("redact {names} names in {lines} lines of JSON"),
            "exec \"$0\" redact -f names log >/dev/null",
            "replace -i",
            "exec \"$0\" replace -i -f names --with '[REDACTED]' log >/dev/null",
            0.33,
        ),
        (
            format!("replace --in-place in {files} files of 2 kB"),
            "exec \"$0\" replace -e cat --with cat --in-place small",
            "sed -i",
            "exec sed -i s/cat/cat/g small/*",
            1.0,
        ),
    ] {
        ensure!(succeeds(own), "{job}: the command fails");
        if !succeeds(peer) {
            run.report
                .note(format_args!("{peer_name} does not run here\n"))?;
            continue;
        }
        let [own, peer] = run.timer.race([&|| succeeds(own), &|| succeeds(peer)]);
        table.row([
            job.into(),
            peer_name.into(),
            (own * 1e3).into(),
            (peer * 1e3).into(),
            (peer / own).into(),
            verdict(peer / own, target).into(),
        ]);
    }
    run.report.table("rewrite", &table)
}

/// Each line of the log has a listed name, and every fourth has further escapes.
fn write_log(folder: &Path, names: usize, lines: usize) -> Result<()> {
    let mut generator = Generator::new(1);
    let word = |generator: &mut Generator| {
        let len = generator.within(3..=7);
        let letters = [
            generator.text(b"BDFHKLMNRSTV", 1),
            generator.text(b"aeioulnrst", len),
        ];
        String::from_utf8_lossy(&letters.concat()).into_owned()
    };
    let (mut list, mut escaped, mut log) = (String::new(), Vec::new(), String::new());
    for _ in 0..names {
        let (first, last) = (word(&mut generator), word(&mut generator));
        let (accent, escape) = generator.pick(&ACCENTS);
        writeln!(list, "{first}{accent} {last}")?;
        escaped.push(format!("{first}{escape} {last}"));
    }
    for number in 0..lines {
        let message = match number % 4 {
            0 => r#"request failed:\n\tno route to \"/search?q=a%20b\""#,
            _ => "request served from the cache in good time",
        };
        let (user, bytes) = (generator.pick(&escaped), generator.below(100_000));
        writeln!(
            log,
            r#"{{"time":"2025-03-01T12:00:{:02}Z","level":"info","id":{number},"user":"{user}","message":"{message}","bytes":{bytes}}}"#,
            number % 60
        )?;
    }
    fs::write(folder.join("names"), list)?;
    Ok(fs::write(folder.join("log"), log)?)
}
