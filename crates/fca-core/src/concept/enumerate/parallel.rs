//! The walk on several threads. A thread hands a branch over whenever the pool is short of work, so
//! the load evens out whatever the shape of the lattice.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use super::sparse::Branch;
use super::{Concept, Concepts, Sink, Walk};
use crate::concept::{AttributeId, LatticeError};

/// A thread adds to the shared count, and looks for a reason to stop, after this many concepts.
const BATCH: usize = 1024;

impl Concepts<'_> {
    /// As [`count`](Self::count), on up to this many threads. Needs the feature `parallel`.
    ///
    /// ```
    /// let rows = (0..12).map(|g| (g, (0..12).filter(move |&m| m != g)));
    /// let context = fca_core::concept::Context::from_rows(rows)?;
    /// assert_eq!(context.concepts().par_count(std::thread::available_parallelism()?)?, 4096);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The number is past the limit.
    pub fn par_count(self, threads: NonZeroUsize) -> Result<usize, LatticeError> {
        self.count_with(|this| this.run::<false>(threads, &|_| ControlFlow::Continue(())))
    }

    /// As [`visit`](Self::visit), with `on_concept` called from up to this many threads at once.
    /// After one call breaks, the other threads may make a few more. Needs the feature `parallel`.
    ///
    /// # Errors
    ///
    /// The number of concepts is past the limit. A few more than it may have been visited.
    pub fn par_visit<B: Send + Sync>(
        self,
        threads: NonZeroUsize,
        on_concept: impl Fn(Concept<'_>) -> ControlFlow<B> + Sync,
    ) -> Result<ControlFlow<B>, LatticeError> {
        self.check_room()?;
        let first = OnceLock::new();
        let counted = self.run::<true>(threads, &|concept| {
            on_concept(concept).map_break(|value| drop(first.set(value)))
        });
        match first.into_inner() {
            Some(value) => Ok(ControlFlow::Break(value)),
            None => counted.map(|_| ControlFlow::Continue(())),
        }
    }

    fn run<const VISITS: bool>(
        self,
        threads: NonZeroUsize,
        on_concept: &OnConcept<'_>,
    ) -> Result<usize, LatticeError> {
        // Where threads cannot be started, this one does the work.
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads.get().min(1024))
            .build()
            .ok();
        let shared = Shared {
            concepts: self,
            on_concept,
            backlog: pool
                .as_ref()
                .map_or(0, rayon::ThreadPool::current_num_threads),
            waiting: AtomicUsize::new(0),
            count: AtomicUsize::new(0),
            stopped: AtomicBool::new(false),
        };
        match pool {
            Some(pool) => pool.scope(|scope| {
                Worker::<VISITS>::work(&shared, Some(scope), |worker| self.walk(worker))
            }),
            None => Worker::<VISITS>::work(&shared, None, |worker| self.walk(worker)),
        }
        Some(shared.count.into_inner())
            .filter(|&count| count <= self.max_concepts)
            .ok_or(self.too_many())
    }
}

type OnConcept<'a> = dyn Fn(Concept<'_>) -> ControlFlow<()> + Sync + 'a;

struct Shared<'a> {
    concepts: Concepts<'a>,
    on_concept: &'a OnConcept<'a>,
    /// How many branches should be waiting for a thread, and how many are.
    backlog: usize,
    waiting: AtomicUsize,
    count: AtomicUsize,
    stopped: AtomicBool,
}

struct Worker<'a, 'scope, const VISITS: bool> {
    shared: &'scope Shared<'scope>,
    scope: Option<&'a rayon::Scope<'scope>>,
    uncounted: usize,
    sorted: Vec<AttributeId>,
}

impl<'a, 'scope, const VISITS: bool> Worker<'a, 'scope, VISITS> {
    fn work(
        shared: &'scope Shared<'scope>,
        scope: Option<&'a rayon::Scope<'scope>>,
        walk: impl FnOnce(&mut Self) -> ControlFlow<()>,
    ) {
        let mut worker = Self {
            shared,
            scope,
            uncounted: 0,
            sorted: Vec::new(),
        };
        if shared.stopped.load(Relaxed) {
            return;
        }
        if walk(&mut worker).is_break() | worker.report().is_break() {
            shared.stopped.store(true, Relaxed);
        }
    }

    fn report(&mut self) -> ControlFlow<()> {
        let count = self.shared.count.fetch_add(self.uncounted, Relaxed) + self.uncounted;
        self.uncounted = 0;
        match count > self.shared.concepts.max_concepts || self.shared.stopped.load(Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }
}

impl<const VISITS: bool> Sink for Worker<'_, '_, VISITS> {
    const READS_INTENTS: bool = VISITS;
    const SHARES: bool = true;

    fn concept(&mut self, intent: &[AttributeId], support: u32) -> ControlFlow<()> {
        if VISITS {
            (self.shared.on_concept)(self.shared.concepts.concept(
                intent,
                support,
                &mut self.sorted,
            ))?;
        }
        self.uncounted += 1;
        if self.uncounted == BATCH {
            self.report()
        } else {
            ControlFlow::Continue(())
        }
    }

    fn hand_over(&mut self, intent: &[AttributeId], branch: impl FnOnce() -> Branch) -> bool {
        let shared = self.shared;
        let Some(scope) = self
            .scope
            .filter(|_| shared.waiting.load(Relaxed) < shared.backlog)
        else {
            return false;
        };
        shared.waiting.fetch_add(1, Relaxed);
        let (intent, branch) = (intent.to_vec(), branch());
        scope.spawn(move |scope| {
            shared.waiting.fetch_sub(1, Relaxed);
            let min_support = shared.concepts.min_support.max(1) as u32;
            Worker::<VISITS>::work(shared, Some(scope), |sink| {
                Walk {
                    sink,
                    intent,
                    min_support,
                }
                .below(&branch)
            });
        });
        true
    }
}
