//! A progress bar on standard error, if that is a terminal and the work takes a while.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use hushflow::Checker;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that is done sooner than this shows no bar.
const DELAY: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

pub fn with_progress<T>(checker: Checker, work: impl FnOnce(&Checker) -> T) -> T {
    if !io::stderr().is_terminal() {
        return work(&checker);
    }
    let bar = ProgressBar::hidden().with_style(style("{spinner} reading the sources, {elapsed}"));
    let watched = bar.clone();
    let checker = checker.on_progress(move |progress| {
        if watched.length().is_none() {
            watched.set_length(progress.total as u64);
            watched.set_style(style("{spinner} {bar:30} {pos}/{len} obligations, {elapsed}"));
        }
        watched.set_position(watched.position().max(progress.done as u64));
    });
    let (working, done) = mpsc::channel::<()>();
    let draw = move || {
        let is_working = |pause| done.recv_timeout(pause) == Err(RecvTimeoutError::Timeout);
        if is_working(DELAY) {
            bar.set_draw_target(ProgressDrawTarget::stderr());
            while is_working(TICK) {
                bar.tick();
            }
            bar.finish_and_clear();
        }
    };
    thread::scope(|scope| {
        // The work can do without a bar if there is no thread to draw it.
        let _ = thread::Builder::new().spawn_scoped(scope, draw);
        let _working = working;
        work(&checker)
    })
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar())
}
