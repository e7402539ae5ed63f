//! The ways in which a query can fail.

/// Why there is no answer. After any of these the next query starts afresh.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SolverError {
    #[error("no solver is in use; installing Z3 may help")]
    Missing,
    #[error("the solver did not answer in time")]
    Timeout,
    #[error("the solver used up its steps")]
    OutOfSteps,
    #[error("the solver `{program}` could not be started: {cause}")]
    CannotStart { program: String, cause: String },
    #[error("the solver died: {0}")]
    Died(String),
    #[error("the solver reported an error: {0}")]
    Refused(String),
    #[error("the solver answered nonsense: {0}")]
    Nonsense(String),
    #[error("the solver was asked for values, but its last answer was not `sat`")]
    NoModel,
}

/// The start of `text`, on one line, short enough to stand in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LENGTH: usize = 200;
    let line = text.split_whitespace().take(LENGTH).collect::<Vec<_>>().join(" ");
    match line.char_indices().nth(LENGTH) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}
