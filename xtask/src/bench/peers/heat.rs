//! Measures all the contestants on one workload: first their builds, then their scans.

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use super::contestant::{Built, Contestant, Peer};
use super::tally::Tally;
use super::turns::{Schedule, Times};
use crate::timing::megabytes;
use crate::workload::{Job, Kind, Origin, Workload};

/// One contestant's results on one job.
#[derive(Clone, Copy, Debug)]
pub(super) struct Figures {
    /// MB/s.
    pub(super) scan: f64,
    /// Milliseconds.
    pub(super) build: f64,
    /// MB after the scans, by the library's own account.
    pub(super) memory: f64,
    pub(super) found: Tally,
}

/// One workload, run by all the contestants.
pub(super) struct Heat {
    pub(super) name: String,
    pub(super) kind: Kind,
    pub(super) origin: Origin,
    pub(super) keywords: usize,
    pub(super) finishers: Vec<(Contestant, Figures)>,
    pub(super) refusers: Vec<Contestant>,
    /// What a reader of the figures must know: who was left out, and why.
    pub(super) remarks: Vec<String>,
}

/// A contestant that took the job.
struct Runner<'a> {
    who: &'a Contestant,
    searcher: Box<dyn Built>,
}

impl Heat {
    pub(super) fn run(
        workload: &Workload,
        contestants: &[Contestant],
        quick: bool,
    ) -> Result<Self> {
        let job = workload.load()?;
        let mut heat = Self {
            name: workload.name.escape_debug().to_string(),
            kind: workload.kind,
            origin: workload.origin,
            keywords: job.keywords.len(),
            finishers: Vec::new(),
            refusers: Vec::new(),
            remarks: Vec::new(),
        };
        let (runners, builds) = heat.build(&job, contestants, Schedule::builds(quick))?;
        heat.scan(&job, runners, &builds, Schedule::scans(quick))?;
        // The tables come minutes later.
        for (who, Figures { scan, build, .. }) in &heat.finishers {
            eprintln!("{:15}{who:15}{scan:9.1} MB/s{build:10.1} ms", heat.name);
        }
        Ok(heat)
    }

    fn build<'a>(
        &mut self,
        job: &Job,
        contestants: &'a [Contestant],
        schedule: Schedule,
    ) -> Result<(Vec<Runner<'a>>, Vec<Times>)> {
        let build = |who| {
            let (searcher, time) = timed(|| Contestant::build(who, black_box(job)))?;
            anyhow::Ok((Runner { who, searcher }, time))
        };
        // The DFA comes last, so that its check sees what memory the others have left.
        let mut queue = Vec::from_iter(contestants);
        queue.sort_by_key(|who| **who == Contestant::Peer(Peer::AcDfa));

        let (mut runners, mut times) = (Vec::new(), Vec::new());
        for who in queue {
            match who.check_fits(job).and_then(|()| build(who)) {
                Ok((runner, time)) => {
                    self.remarks.extend(who.caveat(job).map(String::from));
                    runners.push(runner);
                    times.push(Times::first(time, who.is_peer()));
                }
                // Only the default engine has to take every list.
                Err(why) if *who != Contestant::Keysift(Default::default()) => {
                    let remark = format!("{who} is left out because {why}");
                    self.remarks.push(remark);
                    self.refusers.push(who.clone());
                }
                Err(error) => return Err(error).context(format!("{who} on {}", self.name)),
            }
        }
        schedule.run(&mut times, |position| {
            // The old searcher goes first: two DFAs may not fit.
            let who = runners.remove(position).who;
            let (runner, time) = build(who).with_context(|| format!("{who} on {}", self.name))?;
            runners.insert(position, runner);
            Ok(time)
        })?;
        Ok((runners, times))
    }

    fn scan(
        &mut self,
        job: &Job,
        mut runners: Vec<Runner>,
        builds: &[Times],
        schedule: Schedule,
    ) -> Result<()> {
        let (mut checks, mut times) = (Vec::new(), Vec::new());
        for Runner { who, searcher } in &mut runners {
            // The digest can only add time, so this pass is a fair bound for a peer far behind.
            let (check, time) =
                timed(|| searcher.check(job)).with_context(|| format!("{who} on {}", self.name))?;
            checks.push(check);
            times.push(Times::first(time, who.is_peer()));
        }
        schedule.run(&mut times, |position| {
            let Runner { who, searcher } = &mut runners[position];
            let place = || format!("{who} on {}", self.name);
            let (count, time) = timed(|| searcher.count(black_box(job))).with_context(place)?;
            let check = checks[position];
            let expected = check.found.count + check.by_ascii_alone;
            ensure!(count == expected, "two scans by {} differ", place());
            Ok(time)
        })?;

        if let Some(surplus @ 1..) = checks.iter().map(|check| check.by_ascii_alone).max() {
            self.remarks.push(format!(
                "the peers are timed with ASCII's rule for words, which takes {surplus} more \
                 matches than Unicode's; their matches are checked under Unicode's"
            ));
        }
        for (position, Runner { who, searcher }) in runners.into_iter().enumerate() {
            let figures = Figures {
                scan: megabytes(job.haystack.len()) / times[position].best.as_secs_f64(),
                build: builds[position].best.as_secs_f64() * 1e3,
                memory: megabytes(searcher.bytes_held()),
                found: checks[position].found,
            };
            self.finishers.push((who.clone(), figures));
        }
        Ok(())
    }

    pub(super) fn figures(&self, contestant: &Contestant) -> Option<&Figures> {
        let found = self.finishers.iter().find(|(who, _)| who == contestant);
        found.map(|(_, figures)| figures)
    }

    /// What each contestant found, unless all found the same.
    pub(super) fn disagreement(&self) -> Option<String> {
        let all = &self.finishers;
        let agree = all.windows(2).all(|two| two[0].1.found == two[1].1.found);
        let lines = all
            .iter()
            .map(|(who, figures)| format!("\n  {who:15}{}", figures.found));
        (!agree).then(|| {
            format!(
                "the matches differ on {}:{}",
                self.name,
                String::from_iter(lines)
            )
        })
    }
}

fn timed<T>(work: impl FnOnce() -> Result<T>) -> Result<(T, Duration)> {
    let start = Instant::now();
    let result = black_box(work()?);
    Ok((result, start.elapsed()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_counts_of_different_matches_are_a_disagreement() {
        let heat = |ends: [usize; 3]| Heat {
            name: "sample".into(),
            kind: Kind::Small,
            origin: Origin::MadeUp,
            keywords: 1,
            finishers: Vec::from(ends.map(|end| {
                let mut found = Tally::default();
                found.add(0, 0, end);
                let (scan, build, memory) = (1.0, 1.0, 1.0);
                (
                    Contestant::Peer(Peer::AcNfa),
                    Figures {
                        scan,
                        build,
                        memory,
                        found,
                    },
                )
            })),
            refusers: Vec::new(),
            remarks: Vec::new(),
        };
        assert_eq!(heat([4, 4, 4]).disagreement(), None);
        assert!(heat([4, 4, 5]).disagreement().unwrap().contains("sample"));
    }
}
