//! The progress bar, for reading and for computing. Only a terminal gets one.

use std::fs::{File, Metadata};
use std::io::{self, IsTerminal, Read};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use kcut::Progress;

use crate::interrupt;

/// Work that ends sooner than this shows no bar.
const QUIET_START: Duration = Duration::from_millis(300);

pub type Callback<'a> = &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync);

/// Runs `work` with a callback that draws its progress, and times it.
pub fn watched<T>(work: impl FnOnce(Callback<'_>) -> T) -> (T, Duration) {
    let bar = LateBar::new("{msg} {wide_bar} {elapsed}", None);
    let result = work(&|progress| {
        if let Some(bar) = bar.if_due() {
            show(bar, progress);
        }
        if interrupt::is_cancelled() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    (result, bar.start.elapsed())
}

fn show(bar: &ProgressBar, progress: Progress) {
    let (message, done, total) = match progress {
        Progress::Tree { done, total, .. } => ("cuts".to_owned(), done, total),
        Progress::Search { weight, lower_bound, branches, .. } => {
            let closed = 1000.0 * kcut_draw::ratio(lower_bound, weight);
            (
                format!("best {weight}, bound {lower_bound}, {branches} branches"),
                closed as u64,
                1000,
            )
        }
        _ => return,
    };
    bar.set_length(total);
    bar.set_position(done);
    bar.set_message(message);
}

/// A file that draws how much of it has been read.
pub struct WatchedFile {
    file: File,
    bytes_read: u64,
    bar: LateBar,
}

impl WatchedFile {
    pub fn new(file: File) -> Self {
        // A pipe has no length, and its bar stays empty.
        let length = file.metadata().ok().filter(Metadata::is_file).map(|it| it.len());
        let bar = LateBar::new("reading {wide_bar} {decimal_bytes} {elapsed}", length);
        Self { file, bytes_read: 0, bar }
    }
}

impl Read for WatchedFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = self.file.read(buffer)?;
        self.bytes_read += bytes as u64;
        if let Some(bar) = self.bar.if_due() {
            bar.set_position(self.bytes_read);
        }
        Ok(bytes)
    }
}

/// A bar that shows only after the [quiet start](QUIET_START), and vanishes when it is dropped.
struct LateBar {
    start: Instant,
    bar: Option<ProgressBar>,
}

impl LateBar {
    fn new(template: &str, length: Option<u64>) -> Self {
        let bar = io::stderr().is_terminal().then(|| {
            let style = ProgressStyle::with_template(template);
            ProgressBar::with_draw_target(length, ProgressDrawTarget::stderr())
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
                .with_finish(ProgressFinish::AndClear)
        });
        Self { start: Instant::now(), bar }
    }

    fn if_due(&self) -> Option<&ProgressBar> {
        self.bar.as_ref().filter(|_| self.start.elapsed() > QUIET_START)
    }
}
