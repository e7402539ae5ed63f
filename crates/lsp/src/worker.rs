//! Scans on threads of their own, so that the editor's requests are answered meanwhile.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex};

use hushflow_ir::Diagnostic;

use crate::server::Event;
use crate::{Answer, Question, Scanner};

/// An inference cannot be stopped midway, and the next save should not have to wait for it.
const THREADS: usize = 2;

/// Starts the threads that answer questions. They pass over those that are abandoned.
pub fn start(scanner: &Arc<Scanner>, events: &Sender<Event>) -> io::Result<Sender<Question>> {
    let (asking, questions) = mpsc::channel::<Question>();
    let questions = Arc::new(Mutex::new(questions));
    for _ in 0..THREADS {
        let (scanner, events, questions) = (scanner.clone(), events.clone(), questions.clone());
        std::thread::Builder::new().spawn(move || {
            let all = std::iter::from_fn(|| questions.lock().ok()?.recv().ok());
            all.filter(|it| !(it.is_abandoned)()).for_each(|it| answer(&*scanner, it, &events));
        })?;
    }
    Ok(asking)
}

fn answer(scanner: &Scanner, question: Question, events: &Sender<Event>) {
    // Nobody listens once the editor has left.
    let preview = |answer| drop(events.send(Event::Previewed(question.clone(), answer)));
    let answer = catch_unwind(AssertUnwindSafe(|| scanner(&question, &preview)));
    let answer = answer.unwrap_or_else(|_| {
        let errors = vec![Diagnostic::general("internal error: the scan failed")];
        Answer { errors, ..Answer::default() }
    });
    drop(events.send(Event::Answered(question, answer)));
}
