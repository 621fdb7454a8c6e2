//! Runs tasks on several threads and gives their results in the order of the tasks.
//!
//! The calling thread does tasks too and passes results on in between, so as many threads as cores
//! never need to wake each other while there is work.

use std::collections::VecDeque;
use std::iter::Fuse;
use std::num::NonZeroUsize;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

/// So many threads, where 0 asks for one for each core.
pub fn threads(asked: usize) -> NonZeroUsize {
    let cores = || thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
    NonZeroUsize::new(asked).unwrap_or_else(cores)
}

/// Threads pause while results of more than this many bytes wait for their turn.
const WAITING_BYTES: usize = 8 << 20;

/// No more results are wanted. Whoever said so knows why.
#[derive(Debug, PartialEq, Eq)]
pub struct Stop;

/// Takes results one by one.
pub type Sink<'a, R> = &'a mut dyn FnMut(R) -> Result<(), Stop>;

/// A result whose size counts against what may wait for its turn.
pub trait Weigh {
    /// About how many bytes a result holds. One that weighs nothing is dropped: sending it just
    /// lets a long, silent task give way to others' results and learn of a stop.
    fn weight(&self) -> usize;
}

impl<T> Weigh for Vec<T> {
    fn weight(&self) -> usize {
        size_of_val(&self[..])
    }
}

impl<T: Weigh, E> Weigh for Result<T, E> {
    fn weight(&self) -> usize {
        // An error is small, but threads should not run far ahead of one.
        self.as_ref().map_or(16 << 10, T::weight)
    }
}

/// Calls `work` for each task, with memory that its thread keeps from task to task, and gives all
/// that it sends to `consume` on this thread.
///
/// ```
/// use keysift_io::parallel::{Sink, in_order};
///
/// let mut squares = Vec::new();
/// let square = |n: u32, _: &mut (), send: Sink<Vec<u32>>| send(vec![n * n]);
/// in_order(2, 1..5, square, &mut |part| Ok(squares.extend(part))).unwrap();
/// assert_eq!(squares, [1, 4, 9, 16]);
/// ```
pub fn in_order<T, M: Default, R: Weigh + Send>(
    threads: usize,
    tasks: impl Iterator<Item = T> + Send,
    work: impl Fn(T, &mut M, Sink<R>) -> Result<(), Stop> + Sync,
    consume: Sink<R>,
) -> Result<(), Stop> {
    let threads = threads.min(tasks.size_hint().1.unwrap_or(usize::MAX));
    let tasks = Mutex::new(tasks.fuse());
    let queue = Queue::new();
    thread::scope(|scope| {
        for _ in 1..threads {
            let helper = || {
                let _guard = StopOnPanic(&queue);
                let _ = queue.work_through(&tasks, &work, None);
            };
            // With fewer threads than asked for, the results are the same.
            if thread::Builder::new().spawn_scoped(scope, helper).is_err() {
                break;
            }
        }
        let _guard = StopOnPanic(&queue);
        let outcome = (queue.work_through(&tasks, &work, Some(&mut *consume)))
            .and_then(|()| queue.wait(&mut Some(consume), |state| state.slots.is_empty()));
        queue.update(|state| state.stopped = true);
        outcome
    })
}

struct Queue<R> {
    state: Mutex<State<R>>,
    changed: Condvar,
}

struct State<R> {
    /// The number of the task in `slots[0]`.
    first: usize,
    slots: VecDeque<Slot<R>>,
    weight: usize,
    sleepers: usize,
    stopped: bool,
}

/// The results of one task that have not been consumed.
struct Slot<R> {
    results: VecDeque<R>,
    complete: bool,
}

impl<R: Weigh> Queue<R> {
    fn new() -> Self {
        Self {
            state: Mutex::new(State {
                first: 0,
                slots: VecDeque::new(),
                weight: 0,
                sleepers: 0,
                stopped: false,
            }),
            changed: Condvar::new(),
        }
    }

    fn work_through<T, M: Default>(
        &self,
        tasks: &Mutex<Fuse<impl Iterator<Item = T>>>,
        work: &impl Fn(T, &mut M, Sink<R>) -> Result<(), Stop>,
        mut consume: Option<Sink<R>>,
    ) -> Result<(), Stop> {
        let mut memory = M::default();
        while let Some((number, task)) = self.claim(tasks) {
            work(task, &mut memory, &mut |result| {
                self.update(|state| state.add(number, result));
                self.wait(&mut consume, |state| state.has_room_for(number))
            })?;
            self.update(|state| state.slots[number - state.first].complete = true);
            self.wait(&mut consume, |_| true)?;
        }
        Ok(())
    }

    fn claim<T>(&self, tasks: &Mutex<impl Iterator<Item = T>>) -> Option<(usize, T)> {
        let mut tasks = lock(tasks);
        let task = tasks.next()?;
        let mut state = lock(&self.state);
        state.slots.push_back(Slot {
            results: VecDeque::new(),
            complete: false,
        });
        Some((state.first + state.slots.len() - 1, task))
    }

    /// Returns once `ready` holds. The consuming thread first passes on all that it can.
    fn wait(
        &self,
        consume: &mut Option<Sink<R>>,
        ready: impl Fn(&State<R>) -> bool,
    ) -> Result<(), Stop> {
        let mut state = lock(&self.state);
        while !state.stopped {
            if let Some(consume) = consume {
                let result = state.take();
                self.wake(&state);
                if let Some(result) = result {
                    drop(state);
                    consume(result).inspect_err(|_| self.update(|state| state.stopped = true))?;
                    state = lock(&self.state);
                    continue;
                }
            }
            if ready(&state) {
                return Ok(());
            }
            state.sleepers += 1;
            state = (self.changed.wait(state)).unwrap_or_else(PoisonError::into_inner);
            state.sleepers -= 1;
        }
        Err(Stop)
    }
}

impl<R> Queue<R> {
    fn update(&self, change: impl FnOnce(&mut State<R>)) {
        let mut state = lock(&self.state);
        change(&mut state);
        self.wake(&state);
    }

    fn wake(&self, state: &State<R>) {
        if state.sleepers > 0 {
            self.changed.notify_all();
        }
    }
}

impl<R: Weigh> State<R> {
    fn add(&mut self, task: usize, result: R) {
        let weight = result.weight();
        if weight > 0 {
            self.weight += weight;
            self.slots[task - self.first].results.push_back(result);
        }
    }

    /// The first task must go on whatever the others hold, since they wait for it.
    fn has_room_for(&self, task: usize) -> bool {
        self.weight <= WAITING_BYTES || (task == self.first && self.slots[0].results.is_empty())
    }

    fn take(&mut self) -> Option<R> {
        loop {
            let slot = self.slots.front_mut()?;
            if let Some(result) = slot.results.pop_front() {
                self.weight -= result.weight();
                return Some(result);
            }
            if !slot.complete {
                return None;
            }
            self.slots.pop_front();
            self.first += 1;
        }
    }
}

/// Keeps the other threads from waiting for ever on one that has panicked.
struct StopOnPanic<'a, R>(&'a Queue<R>);

impl<R> Drop for StopOnPanic<'_, R> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.update(|state| state.stopped = true);
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;

    /// A task's number and a result's number within it.
    struct Heavy(usize, usize);

    impl Weigh for Heavy {
        fn weight(&self) -> usize {
            WAITING_BYTES / 10
        }
    }

    #[test]
    fn results_come_in_order_and_few_wait() {
        for threads in [1, 2, 7] {
            let (sent, mut seen) = (AtomicUsize::new(0), Vec::new());
            let work = |task, _: &mut (), send: Sink<Heavy>| {
                (0..task % 30).try_for_each(|n| {
                    sent.fetch_add(1, Ordering::SeqCst);
                    send(Heavy(task, n))
                })
            };
            let outcome = in_order(threads, 0.., work, &mut |Heavy(task, n)| {
                seen.push((task, n));
                assert!(sent.load(Ordering::SeqCst) - seen.len() <= 11 + 2 * threads);
                if seen.len() < 5000 { Ok(()) } else { Err(Stop) }
            });
            assert_eq!(outcome, Err(Stop));
            let expected = (0..).flat_map(|task| (0..task % 30).map(move |n| (task, n)));
            assert!(expected.take(5000).eq(seen));
        }
    }
}
