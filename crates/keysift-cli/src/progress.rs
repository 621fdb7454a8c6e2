//! A line on the terminal that says what long work is doing.

use std::fmt::Display;
use std::io::{self, IsTerminal, Read};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::message;

const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// Appears after a second if standard error is a terminal, and is wiped when dropped.
pub(crate) struct Progress {
    bar: ProgressBar,
    /// Dropping the sender stops the thread.
    painter: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    pub(crate) fn start() -> Self {
        let mut progress = Self::hidden();
        if io::stderr().is_terminal() {
            progress.set_template("{spinner} {elapsed} {wide_msg}");
            let (stop, stopped) = mpsc::channel();
            let goes_on = move |wait| stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            let bar = progress.bar.clone();
            let painter = thread::Builder::new().spawn(move || {
                if goes_on(DELAY) {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    while goes_on(TICK) {
                        bar.tick();
                    }
                    bar.finish_and_clear();
                }
            });
            progress.painter = painter.ok().map(|thread| (stop, thread));
        }
        progress
    }

    /// For work whose results go to the terminal, where the line would be in their way.
    pub(crate) fn hidden() -> Self {
        Self {
            bar: ProgressBar::hidden(),
            painter: None,
        }
    }

    pub(crate) fn say(&self, what: String) {
        self.bar.set_message(what);
    }

    /// The same for any thread.
    pub(crate) fn speaker(&self) -> impl Fn(String) + Send + Sync + use<> {
        let bar = self.bar.clone();
        move |what| bar.set_message(what)
    }

    /// Shows how much has been read through the returned reader.
    pub(crate) fn track<R: Read>(&self, reader: R) -> impl Read + use<R> {
        self.set_template("{spinner} {elapsed} {decimal_bytes} {wide_msg}");
        self.bar.wrap_read(reader)
    }

    /// Writes a message that stays.
    pub(crate) fn report(&self, text: &impl Display) {
        self.bar.suspend(|| message::report(text));
    }

    fn set_template(&self, template: &'static str) {
        let style = ProgressStyle::with_template(template).expect("the template is well formed");
        self.bar.set_style(style);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, painter)) = self.painter.take() {
            drop(stop);
            // A painter that failed has cost us only the line.
            let _ = painter.join();
        }
    }
}
