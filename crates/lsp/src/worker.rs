//! Scans on a thread of their own, so that the editor's requests are answered meanwhile.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};

use hushflow_ir::Diagnostic;

use crate::server::Event;
use crate::{Answer, Question, Scanner};

/// Starts a thread that answers questions. It passes over those that are abandoned.
pub fn start(scanner: Arc<Scanner>, events: Sender<Event>) -> io::Result<Sender<Question>> {
    let (asking, questions) = mpsc::channel::<Question>();
    std::thread::Builder::new().spawn(move || {
        for question in questions.into_iter().filter(|it| !(it.is_abandoned)()) {
            let answer =
                catch_unwind(AssertUnwindSafe(|| scanner(&question))).unwrap_or_else(|_| {
                    let errors = vec![Diagnostic::general("internal error: the scan failed")];
                    Answer { errors, ..Answer::default() }
                });
            if events.send(Event::Answered(question, answer)).is_err() {
                return;
            }
        }
    })?;
    Ok(asking)
}
