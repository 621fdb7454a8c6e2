//! keysift's ratios to the best peers, and the targets that they are held to.

use anyhow::Result;
use keysift::Engine;

use super::contestant::{Contestant, Peer};
use super::heat::Heat;
use super::results::Measure;
use crate::bench::workloads::MANY_KEYWORDS;
use crate::report::{Cell, Report, Table, verdict};
use crate::workload::{Kind, Origin};

/// The least ratio that meets the target, where there is one.
fn target(heat: &Heat, engine: &Contestant, measure: Measure) -> Option<f64> {
    let is_real = heat.origin == Origin::Real;
    match (measure, heat.kind) {
        (Measure::Scan, Kind::Large) if is_real && uses_avx512(engine) => Some(3.0),
        (Measure::Scan, Kind::Large) => Some(2.0),
        (Measure::Scan, Kind::Tagging) => Some(6.0),
        (Measure::Scan, Kind::Dense) if is_real => Some(1.3),
        (Measure::Scan, Kind::Small) if heat.name == "words-100" && uses_avx512(engine) => {
            Some(4.0)
        }
        (Measure::Scan, Kind::Small | Kind::Dense) => Some(1.0),
        (Measure::Scan, Kind::Hostile) => Some(0.5),
        (Measure::Build, _) if is_real => Some(5.0),
        (Measure::Build, _) => (heat.keywords >= MANY_KEYWORDS).then_some(10.0),
        (Measure::Memory, kind) => (is_real || kind == Kind::Large).then_some(1.0),
    }
}

/// The target for the geometric mean of the large workloads' scans.
fn mean_target(origin: Origin, engine: &Contestant) -> f64 {
    match origin {
        Origin::Real if uses_avx512(engine) => 7.0,
        Origin::Real => 5.0,
        Origin::MadeUp => 10.0,
    }
}

/// Whether it is that back end by name, or picks its own on a CPU that has it.
fn uses_avx512(contestant: &Contestant) -> bool {
    let is_avx512 = |engine: &Engine| engine.to_string().ends_with("avx512");
    match contestant {
        Contestant::Keysift(engine) if ["auto", "qgram"].contains(&&*engine.to_string()) => {
            Engine::available().any(|engine| is_avx512(&engine))
        }
        Contestant::Keysift(engine) => is_avx512(engine),
        Contestant::Peer(_) => false,
    }
}

/// How many times better the engine is than the best of the admitted peers, and which that is.
fn ratio<'a>(
    heat: &'a Heat,
    engine: &Contestant,
    measure: Measure,
    admit: fn(&Contestant) -> bool,
) -> Option<(f64, &'a Contestant)> {
    let ours = heat.figures(engine)?;
    let peers = heat.finishers.iter().filter(|(who, _)| admit(who));
    peers
        .map(|(peer, theirs)| (measure.advantage(ours, theirs), peer))
        .min_by(|a, b| a.0.total_cmp(&b.0))
}

/// For each measure: the ratio, the best peer, and the verdict.
fn judge(heat: &Heat, engine: &Contestant) -> Vec<Cell> {
    let cells = |measure| {
        if heat.refusers.contains(engine) {
            return [Cell::Missing, Cell::Missing, "refused".into()];
        }
        let best = ratio(heat, engine, measure, Contestant::is_peer);
        let verdict = target(heat, engine, measure).and_then(|target| {
            if (measure, heat.kind) != (Measure::Scan, Kind::Hostile) {
                return Some(verdict(best?.0, target));
            }
            // On hostile input the yardstick is the DFA, whose speed no input changes.
            let is_dfa = |who: &Contestant| *who == Contestant::Peer(Peer::AcDfa);
            let (ratio, dfa) = ratio(heat, engine, measure, is_dfa)?;
            Some(format!("{} ({ratio:.2} of {dfa})", verdict(ratio, target)))
        });
        [
            best.map(|(ratio, _)| ratio).into(),
            best.map(|(_, peer)| peer.to_string()).into(),
            verdict.into(),
        ]
    };
    Measure::ALL.into_iter().flat_map(cells).collect()
}

/// The cells of [`judge`] for the geometric mean of the large workloads, if any has a peer.
fn judge_mean(heats: &[Heat], engine: &Contestant) -> Option<Vec<Cell>> {
    // The workloads of one run share their origin.
    let target = mean_target(heats.first()?.origin, engine);
    let mut cells = Vec::new();
    for measure in Measure::ALL {
        let logs: Vec<_> = heats
            .iter()
            .filter(|heat| heat.kind == Kind::Large)
            .filter_map(|heat| ratio(heat, engine, measure, Contestant::is_peer))
            .map(|(ratio, _)| ratio.ln())
            .collect();
        if logs.is_empty() {
            return None;
        }
        if cells.is_empty() {
            cells.push(format!("geometric mean of {} large", logs.len()).into());
        }
        let mean = (logs.iter().sum::<f64>() / logs.len() as f64).exp();
        let verdict = (measure == Measure::Scan).then(|| verdict(mean, target));
        cells.extend([mean.into(), Cell::Missing, verdict.into()]);
    }
    Some(cells)
}

pub(super) fn report(report: &Report, contestants: &[Contestant], heats: &[Heat]) -> Result<()> {
    let (peers, engines): (Vec<_>, Vec<_>) = contestants.iter().partition(|who| who.is_peer());
    if peers.is_empty() {
        return report
            .note("No peer ran, so there are no ratios and no peer's matches to check.\n");
    }
    let peers = Vec::from_iter(peers.iter().map(ToString::to_string)).join(", ");
    let headings = Measure::ALL
        .map(|measure| ["", " peer", " target"].map(|part| format!("{}{part}", measure.name())));
    for engine in engines {
        let mut table = Table::new(
            &format!("{engine}: times better than the best of {peers}"),
            [&["workload".into()], headings.as_flattened()].concat(),
        );
        for heat in heats {
            table.row([vec![heat.name.clone().into()], judge(heat, engine)].concat());
        }
        if let Some(row) = judge_mean(heats, engine) {
            table.row(row);
        }
        report.table(&format!("peers-ratios-{engine}"), &table)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::super::heat::Figures;
    use super::*;

    fn keysift() -> Contestant {
        Contestant::Keysift(Default::default())
    }

    /// The DFA scans at 100 MB/s, and the NFA at 400 with a slower build and less memory.
    fn heat(kind: Kind, keywords: usize, our_scan: f64) -> Heat {
        let finishers = [
            (keysift(), our_scan, 1.0, 8.0),
            (Contestant::Peer(Peer::AcDfa), 100.0, 20.0, 50.0),
            (Contestant::Peer(Peer::AcNfa), 400.0, 30.0, 4.0),
        ];
        Heat {
            name: "sample".into(),
            kind,
            origin: Origin::MadeUp,
            keywords,
            finishers: Vec::from(finishers.map(|(who, scan, build, memory)| {
                let found = Default::default();
                (
                    who,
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
        }
    }

    fn line(cells: Vec<Cell>) -> String {
        Vec::from_iter(cells.iter().map(Cell::to_string)).join("|")
    }

    #[test]
    fn each_measure_has_its_own_best_peer_and_target() {
        assert_eq!(
            line(judge(&heat(Kind::Large, 100_000, 600.0), &keysift())),
            "1.50|ac-nfa|2 MISSED|20.0|ac-dfa|10 met|0.500|ac-nfa|1 MISSED"
        );
        assert_eq!(
            line(judge(&heat(Kind::Hostile, 10, 60.0), &keysift())),
            "0.150|ac-nfa|0.5 met (0.60 of ac-dfa)|20.0|ac-dfa|-|0.500|ac-nfa|-"
        );
    }

    #[test]
    fn real_workloads_have_their_own_targets_which_rise_with_avx512() {
        for (name, large, mean) in [("qgram-avx2", 2.0, 5.0), ("qgram-avx512", 3.0, 7.0)] {
            let engine = Contestant::Keysift(name.parse().unwrap());
            assert_eq!(mean_target(Origin::Real, &engine), mean);
            assert_eq!(mean_target(Origin::MadeUp, &engine), 10.0);
            for (kind, scan) in [
                (Kind::Large, large),
                (Kind::Tagging, 6.0),
                (Kind::Dense, 1.3),
            ] {
                let heat = Heat {
                    origin: Origin::Real,
                    ..heat(kind, 10_000, 1.0)
                };
                let targets = Measure::ALL.map(|measure| target(&heat, &engine, measure));
                assert_eq!(targets, [scan, 5.0, 1.0].map(Some));
            }
        }
    }

    #[test]
    fn the_mean_is_geometric_and_of_large_workloads_alone() {
        let heats = [
            (Kind::Large, 800.0),
            (Kind::Large, 12_800.0),
            (Kind::Small, 1.0),
        ]
        .map(|(kind, scan)| heat(kind, 10_000, scan));
        let mean = line(judge_mean(&heats, &keysift()).unwrap());
        assert!(mean.starts_with("geometric mean of 2 large|8.00|-|10 MISSED"));
        assert_eq!(judge_mean(&heats[2..], &keysift()), None);
    }
}
