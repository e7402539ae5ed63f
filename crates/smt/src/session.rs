//! One running solver: commands in, exactly one reply out, by a deadline.
//!
//! Each pipe has a thread of its own, so a solver that stops reading, or floods its standard
//! error, cannot block the caller. The threads end when the pipes close.

use std::io::{BufReader, Read, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use crate::error::excerpt;
use crate::process::Process;
use crate::{Sexp, SexpReader, SolverCommand, SolverError};

/// How long to wait for the last words and the exit status of a solver whose output has closed.
const POST_MORTEM: Duration = Duration::from_millis(200);

pub(crate) struct Session {
    process: Process,
    commands: Sender<String>,
    replies: Receiver<Result<Sexp, SolverError>>,
    /// The end of standard error, sent once it closes.
    last_words: Receiver<String>,
    exchanges: u64,
}

impl Session {
    pub fn start(command: &SolverCommand, arguments: &[&str]) -> Result<Session, SolverError> {
        let mut process = command.start(arguments)?;
        let child = &mut process.child;
        let (Some(mut input), Some(output), Some(errors)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            return Err(SolverError::Died("it has no pipes".to_owned()));
        };
        let spawn = |job: Box<dyn FnOnce() + Send>| {
            thread::Builder::new().spawn(job).map_err(|error| command.cannot_start(&error))
        };

        let (commands, queue) = mpsc::channel::<String>();
        spawn(Box::new(move || {
            // A failed write shows as closed output, or as a missed deadline.
            let _ = queue.iter().try_for_each(|text| input.write_all(text.as_bytes()));
        }))?;

        let (sender, replies) = mpsc::sync_channel(2);
        spawn(Box::new(move || {
            let mut reader = SexpReader::new(BufReader::new(output));
            while let Some(reply) = reader.read().transpose() {
                let broken = reply.is_err();
                if sender.send(reply).is_err() || broken {
                    break;
                }
            }
        }))?;

        let (sender, last_words) = mpsc::channel();
        spawn(Box::new(move || drop(sender.send(drain(errors)))))?;

        Ok(Session { process, commands, replies, last_words, exchanges: 0 })
    }

    /// Sends commands of which only the last one prints, and returns what it prints.
    ///
    /// A numbered `echo` follows them, and must be the very next thing after the reply. So an
    /// error, stray output or a late reply to an earlier query is never taken for the answer.
    /// After a failure the session is out of step and must be dropped.
    pub fn exchange(&mut self, mut text: String, deadline: Instant) -> Result<Sexp, SolverError> {
        self.exchanges += 1;
        let mark = format!("done-{}", self.exchanges);
        text.push_str(&format!("\n(echo \"{mark}\")\n"));
        let _ = self.commands.send(text);

        // Z3 echoes a string without its quotes, and cvc5 with them.
        let is_mark = |reply: &Sexp| reply.as_atom().is_some_and(|a| a.trim_matches('"') == mark);
        let reply = self.next(deadline)?;
        if is_mark(&reply) {
            return Err(SolverError::Nonsense("an empty reply".to_owned()));
        }
        match self.next(deadline) {
            Ok(next) if is_mark(&next) => Ok(reply),
            Ok(next) => Err(SolverError::Nonsense(excerpt(&format!("`{reply} {next}`")))),
            Err(SolverError::Died(cause)) => {
                Err(SolverError::Died(excerpt(&format!("{cause}, after it printed `{reply}`"))))
            }
            Err(error) => Err(error),
        }
    }

    fn next(&mut self, deadline: Instant) -> Result<Sexp, SolverError> {
        let reply = match self.replies.recv_timeout(deadline - Instant::now()) {
            Ok(reply) => reply?,
            Err(RecvTimeoutError::Timeout) => return Err(SolverError::Timeout),
            Err(RecvTimeoutError::Disconnected) => return Err(self.cause_of_death()),
        };
        match reply.as_list() {
            Some([head, rest @ ..]) if head.as_atom() == Some("error") => {
                let message = rest.first().and_then(Sexp::as_atom).unwrap_or("(no message)");
                Err(SolverError::Refused(excerpt(message.trim_matches('"'))))
            }
            _ => Ok(reply),
        }
    }

    fn cause_of_death(&mut self) -> SolverError {
        let status = self.process.exit_status(POST_MORTEM);
        let status = status.map_or("it closed its output".to_owned(), |status| status.to_string());
        SolverError::Died(match self.last_words.recv_timeout(POST_MORTEM) {
            Ok(words) if !words.is_empty() => format!("{status}: {words}"),
            _ => status,
        })
    }
}

/// Reads a stream to its end, and returns its last line.
fn drain(mut stream: impl Read) -> String {
    const KEPT: usize = 4096;
    let mut tail = Vec::new();
    let mut buffer = [0; KEPT];
    while let Ok(count @ 1..) = stream.read(&mut buffer) {
        tail.drain(..tail.len().saturating_sub(KEPT));
        tail.extend_from_slice(&buffer[..count]);
    }
    excerpt(String::from_utf8_lossy(&tail).trim_end().lines().next_back().unwrap_or(""))
}
