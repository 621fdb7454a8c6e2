//! Best-of-several timing. Noise only ever adds time, so the fastest run is the truest.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// How often to repeat a piece of work.
#[derive(Clone, Copy, Debug)]
pub struct Timer {
    /// The runs to make, unless they take longer than `patience` together.
    runs: usize,
    patience: Duration,
    /// Short work is repeated until this much time has gone.
    floor: Duration,
}

impl Timer {
    /// Five runs or more, but no new run after five seconds.
    pub const CAREFUL: Self = Self {
        runs: 5,
        patience: Duration::from_secs(5),
        floor: Duration::from_millis(250),
    };

    /// Two runs or more, but no new run after half a second.
    pub const QUICK: Self = Self {
        runs: 2,
        patience: Duration::from_millis(500),
        floor: Duration::from_millis(20),
    };

    /// Seven runs or more, but no new run after a second: for a thousand small measurements.
    pub const BRISK: Self = Self {
        runs: 7,
        patience: Duration::from_secs(1),
        floor: Duration::from_millis(20),
    };

    /// One run.
    pub const ONCE: Self = Self {
        runs: 1,
        patience: Duration::ZERO,
        floor: Duration::ZERO,
    };

    /// Each runner's fastest time, in seconds. They take turns, so that a slow spell of the machine
    /// hits them all. Work too short for the clock is timed in batches.
    pub fn race<T, const N: usize>(self, runners: [&dyn Fn() -> T; N]) -> [f64; N] {
        const SHORTEST_BATCH: f64 = 1e-4;
        let (mut best, mut batches) = ([f64::INFINITY; N], [1_u32; N]);
        self.best(|| {
            for ((run, best), batch) in runners.iter().zip(&mut best).zip(&mut batches) {
                let start = Instant::now();
                (0..*batch).for_each(|_| drop(black_box(run())));
                *best = best.min(start.elapsed().as_secs_f64() / f64::from(*batch));
                *batch = (SHORTEST_BATCH / *best).clamp(1.0, 1e5) as u32;
            }
        });
        best
    }

    /// The last run's result and the fastest run's time. Dropping a result is not timed.
    pub fn best<T>(self, mut work: impl FnMut() -> T) -> (T, Duration) {
        let began = Instant::now();
        let mut best = Duration::MAX;
        let mut runs = 0;
        loop {
            let start = Instant::now();
            let result = black_box(work());
            best = best.min(start.elapsed());
            runs += 1;
            let spent = began.elapsed();
            if spent >= self.patience || (runs >= self.runs && spent >= self.floor) {
                return (result, best);
            }
        }
    }
}

/// Millions of bytes.
pub fn megabytes(bytes: usize) -> f64 {
    bytes as f64 / 1e6
}
