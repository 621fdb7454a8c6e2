//! What the host boundary's rules cost: the share of the plain search's speed that is left, on a
//! list's own text and on a log with an address in every line.

use std::net::{Ipv4Addr, Ipv6Addr};

use anyhow::Result;
use keysift::{Boundary, Searcher};

use super::Run;
use super::options::scan;
use crate::generator::Generator;
use crate::report::{Cell, Table};
use crate::timing::megabytes;
use crate::workload::in_a_log;

const RANGES: usize = 100_000;

pub(super) fn run(run: &Run) -> Result<()> {
    let random = &mut run.generator();
    let log = log(random, if run.options.quick { 1 << 20 } else { 32 << 20 });
    let ranges = Vec::from_iter((0..RANGES).map(|_| range(random).into_bytes()));
    let mut table = Table::new(
        "Scan speed under the host boundary, as a share of the plain search's for the list alone",
        [
            "workload",
            "text",
            "plain, MB/s",
            "host",
            "host, with 100,000 ranges",
        ],
    );
    // The quick set of workloads has no list of indicators.
    let quick = (run.options.quick).then(|| {
        (
            "ioc-10k".to_string(),
            Ok(in_a_log(random, 10_000, log.len())),
        )
    });
    let chosen = run.options.workloads.chosen_with_words(run)?;
    for (workload, job) in quick
        .into_iter()
        .chain(chosen.iter().map(|it| (it.name.clone(), it.load())))
    {
        let job = job?;
        let dotted = job.keywords.iter().filter(|it| it.contains(&b'.'));
        if 2 * dotted.count() <= job.keywords.len() {
            continue;
        }
        let mut builder = Searcher::builder();
        builder.boundary(Boundary::host());
        let searchers = [
            Searcher::new(&job.keywords)?,
            builder.build(&job.keywords)?,
            builder.build(job.keywords.iter().chain(&ranges))?,
        ];
        for (name, text) in [("its own", &job.haystack), ("log", &log)] {
            let scans = searchers.each_ref().map(|it| move || scan(it, text));
            let [plain, host, with_ranges] =
                (run.timer).race(scans.each_ref().map(|it| it as &dyn Fn() -> usize));
            table.row([
                Cell::from(workload.clone()),
                Cell::from(name.to_string()),
                (megabytes(text.len()) / plain).into(),
                (plain / host).into(),
                (plain / with_ranges).into(),
            ]);
        }
    }
    run.report.table("hosts", &table)
}

/// One in ten is an IPv6 address.
fn address(random: &mut Generator) -> String {
    let mut group = || random.below(1 << 16) as u16;
    let [a, b, c, d] = [group(), group(), group(), group()];
    match random.below(10) {
        0 => Ipv6Addr::new(0x2a00 | a >> 8, b, c, 0, 0, 0, 0, d).to_string(),
        _ => Ipv4Addr::from_bits(u32::from(a) << 16 | u32::from(b)).to_string(),
    }
}

/// Together they hold about one IPv4 address in fifty.
fn range(random: &mut Generator) -> String {
    let address = address(random);
    let prefix_len = match address.contains(':') {
        true => random.within(32..=64),
        false => random.within(19..=32),
    };
    format!("{address}/{prefix_len}")
}

/// A web server's log in the combined format.
fn log(random: &mut Generator, len: usize) -> Vec<u8> {
    let word = |random: &mut Generator| {
        let len = random.within(3..=9);
        (random.text(b"etaoinshrdlucmfwyp", len).escape_ascii()).to_string()
    };
    let mut log = Vec::new();
    while log.len() < len {
        let [folder, page, site] = [(); 3].map(|()| word(random));
        let [hour, minute, second, size] = [24, 60, 60, 100_000].map(|it| random.below(it));
        let line = format!(
            "{} - - [02/Jan/2027:{hour:02}:{minute:02}:{second:02} +0000] \
             \"GET /{folder}/{page}.html HTTP/1.1\" 200 {size} \"https://www.{site}.com/\" \"curl/8.5.0\"\n",
            address(random)
        );
        log.extend(line.bytes());
    }
    log
}
