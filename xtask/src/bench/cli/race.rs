//! Every tool on one workload, and the tables of all such races.

use std::collections::HashSet;
use std::fs;

use aho_corasick::AhoCorasick;
use anyhow::Result;
use keysift_lists::ListReader;

use super::SHOWCASE;
use super::tool::{Figures, Outcome, RAW, Runner, Tool};
use crate::bench::workloads::MANY_KEYWORDS;
use crate::report::{Cell, Report, Table, verdict};
use crate::workload::{Job, Kind, Workload, is_whole_by_unicode};

pub(super) struct Race {
    pub(super) name: String,
    kind: Kind,
    keywords: usize,
    pub(super) keyword_bytes: usize,
    /// The right count of lines.
    lines: u64,
    outcomes: Vec<(Tool, Outcome)>,
}

/// The job without the keywords that hold a line end, which no keyword file can list.
pub(super) fn listable(workload: &Workload) -> Result<Job> {
    let mut job = workload.load()?;
    (job.keywords).retain(|keyword| !keyword.iter().any(|byte| b"\r\n".contains(byte)));
    Ok(job)
}

impl Race {
    pub(super) fn run(workload: &Workload, runner: &Runner) -> Result<Self> {
        let job = listable(workload)?;
        let list = [job.keywords.join(&b'\n'), vec![b'\n']].concat();
        fs::write(runner.path("keywords"), &list)?;
        fs::write(runner.path("text"), &job.haystack)?;
        let mut args = vec!["-a", "-c", "-f", "keywords", "text"];
        // A list of binary signatures, or of slices cut from a text, is not one that a person wrote.
        let read = ListReader::new().read([runner.path("keywords")]);
        let listed = HashSet::<&[u8]>::from_iter(job.keywords.iter().map(Vec::as_slice));
        if !read.is_ok_and(|it| HashSet::from_iter(it.keywords().iter()) == listed) {
            args.insert(0, RAW);
        }
        if job.ignore_case {
            args.insert(0, "-i");
        }
        if job.whole_words {
            args.insert(0, "-w");
        }
        let mut outcomes = Vec::from_iter(Tool::all().map(|it| (it, runner.measure(it, &args))));

        // In the C locale, grep knows only the words of ASCII.
        let grep_is_right = !job.whole_words || job.haystack.is_ascii();
        let by_grep = (outcomes.iter())
            .filter(|_| grep_is_right)
            .find_map(|(tool, outcome)| outcome.as_ref().ok().filter(|_| *tool == Tool::Grep));
        let lines = by_grep.map_or_else(|| count_lines(&job), |grep| Ok(grep.count))?;
        for (_, outcome) in &mut outcomes {
            disqualify_if_wrong(outcome, lines);
        }
        Ok(Self {
            name: workload.name.clone(),
            kind: workload.kind,
            keywords: job.keywords.len(),
            keyword_bytes: list.len(),
            lines,
            outcomes,
        })
    }

    /// keysift's own failures and wrong counts.
    pub(super) fn faults(&self) -> impl Iterator<Item = String> {
        self.failures(&Tool::OURS)
    }

    fn failures(&self, tools: &'static [Tool]) -> impl Iterator<Item = String> {
        (self.outcomes.iter()).filter_map(move |(tool, outcome)| {
            let why = outcome.as_ref().err().filter(|_| tools.contains(tool))?;
            Some(format!("{}: {} {why}", self.name, tool.name()))
        })
    }

    fn figures(&self, tool: Tool) -> Option<Figures> {
        let (_, outcome) = self.outcomes.iter().find(|(other, _)| *other == tool)?;
        outcome.as_ref().ok().copied()
    }

    fn target(&self) -> Option<f64> {
        match self.kind {
            Kind::Hostile => None,
            _ if self.name == SHOWCASE => Some(15.0),
            _ if self.keywords >= MANY_KEYWORDS => Some(3.0),
            _ => Some(1.0),
        }
    }

    /// The fastest peer, then a ratio and a verdict for each way to run keysift.
    fn judge(&self) -> Vec<Cell> {
        let best = (Tool::PEERS.into_iter())
            .filter_map(|peer| Some((peer, self.figures(peer)?.time)))
            .min_by_key(|&(_, time)| time);
        let mut cells = vec![best.map(|(peer, _)| peer.name()).into()];
        for tool in Tool::OURS {
            let ratio = (best.zip(self.figures(tool)))
                .map(|((_, theirs), ours)| theirs.div_duration_f64(ours.time));
            let verdict = (ratio.zip(self.target())).map(|(ratio, target)| verdict(ratio, target));
            cells.extend([ratio.into(), verdict.into()]);
        }
        cells
    }
}

fn disqualify_if_wrong(outcome: &mut Outcome, lines: u64) {
    if let Ok(Figures { count, .. }) = *outcome
        && count != lines
    {
        *outcome = Err(format!("counted {count} lines, not {lines}"));
    }
}

/// The right count where grep cannot give it.
fn count_lines(job: &Job) -> Result<u64> {
    let automaton = AhoCorasick::builder()
        .ascii_case_insensitive(job.ignore_case)
        .build(&job.keywords)?;
    let lines = job.haystack.split(|&byte| byte == b'\n');
    let is_selected = |line: &&[u8]| {
        let mut matches = automaton.find_overlapping_iter(line);
        matches.any(|m| !job.whole_words || is_whole_by_unicode(line, m.range()))
    };
    Ok(lines.filter(is_selected).count() as u64)
}

pub(super) fn report(report: &Report, races: &[Race]) -> Result<()> {
    let figures = |title, figure: fn(Figures) -> f64| {
        let headings = ["workload", "kind", "keywords", "lines"].into_iter();
        let mut table = Table::new(title, headings.chain(Tool::all().map(Tool::name)));
        for race in races {
            let about = [
                race.name.clone().into(),
                race.kind.to_string().into(),
                race.keywords.into(),
                race.lines.into(),
            ];
            let cells = Tool::all().map(|tool| race.figures(tool).map(figure).into());
            table.row(about.into_iter().chain(cells));
        }
        table
    };
    let time = figures("Time of `-a -c -f`, ms", |it| it.time.as_secs_f64() * 1e3);
    report.table("cli-time", &time)?;
    let memory = figures("Peak memory, MB", |it| it.peak_megabytes);
    report.table("cli-memory", &memory)?;

    let mut ratios = Table::new(
        "Times as fast as the fastest peer",
        ["workload", "peer", "keysift", "target", "-j1", "-j1 target"],
    );
    for race in races {
        ratios.row([vec![race.name.clone().into()], race.judge()].concat());
    }
    report.table("cli-ratios", &ratios)?;
    let left_out = Vec::from_iter(races.iter().flat_map(|race| race.failures(&Tool::PEERS)));
    if left_out.is_empty() {
        return Ok(());
    }
    report.note(format_args!("Left out:\n{}\n", left_out.join("\n")))
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    /// ugrep is the fastest peer but miscounts, and ripgrep fails.
    fn race(name: &str, kind: Kind, keywords: usize) -> Race {
        let finish = |milliseconds, count| {
            let mut outcome = Ok(Figures {
                count,
                time: Duration::from_millis(milliseconds),
                peak_megabytes: 1.0,
            });
            disqualify_if_wrong(&mut outcome, 7);
            outcome
        };
        let failure = Err("took over 120 s".into());
        let outcomes = [
            finish(10, 7),
            finish(20, 7),
            finish(40, 7),
            failure,
            finish(5, 6),
        ];
        Race {
            name: name.into(),
            kind,
            keywords,
            keyword_bytes: 0,
            lines: 7,
            outcomes: Tool::all().zip(outcomes).collect(),
        }
    }

    #[test]
    fn a_line_counts_if_any_of_its_matches_is_a_whole_word() {
        let lines = |whole_words| {
            let job = Job {
                keywords: vec![b"new".into(), b"new york".into()],
                haystack: "new yorker\nnews\nnewé\nrenew, new\nold".into(),
                ignore_case: false,
                whole_words,
            };
            count_lines(&job).unwrap()
        };
        assert_eq!((lines(false), lines(true)), (4, 2));
    }

    #[test]
    fn targets_rise_with_the_list_and_only_right_answers_compete() {
        for (name, kind, keywords, verdicts) in [
            ("a", Kind::Small, 10, ["1 met", "1 met"]),
            ("b", Kind::Large, 100_000, ["3 met", "3 MISSED"]),
            ("ioc-1m", Kind::Large, 1_000_000, ["15 MISSED"; 2]),
            ("c", Kind::Hostile, 10, ["-"; 2]),
        ] {
            let race = race(name, kind, keywords);
            let cells = Vec::from_iter(race.judge().iter().map(Cell::to_string));
            assert_eq!(cells, ["grep", "4.00", verdicts[0], "2.00", verdicts[1]]);
            assert_eq!(race.faults().count(), 0);
            let last = race.failures(&Tool::PEERS).last().unwrap();
            assert_eq!(last, format!("{name}: ugrep counted 6 lines, not 7"));
        }
    }
}
