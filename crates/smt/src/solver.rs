//! Independent queries, put to one long-lived solver in the cheapest way that its dialect allows.
//!
//! Z3 takes several times as long to `(reset)` as to solve a small query, so a query first runs in
//! a pushed scope. It runs there as a tactic, since the incremental core skips the preprocessing
//! that bit-vector arithmetic needs. If a budget of steps does not decide it, it runs again after a
//! reset, under Z3's own choice of strategy. cvc5 resets cheaply, so it always does.

use std::time::{Duration, Instant};

use crate::command::Dialect;
use crate::error::excerpt;
use crate::session::Session;
use crate::{Sexp, SolverCommand, SolverError};

/// The solver is told to give up at the deadline, and is killed this long after it.
const GRACE: Duration = Duration::from_millis(200);
/// Z3's budget for the first attempt: about a fifth of a second. It counts steps, not time, so
/// that the load on the machine does not choose which attempt's model a report shows.
const QUICK_STEPS: u32 = 1_000_000;
const QUICK_TACTIC: &str = "(then simplify propagate-values solve-eqs simplify smt)";
const PRELUDE: &str = "(set-option :produce-models true)(set-logic ALL)";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Sat,
    Unsat,
    /// With the solver's reason. Running out of time is [`SolverError::Timeout`] instead.
    Unknown(String),
}

/// What the last query left in a running solver.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Left {
    Nothing,
    Scope,
    Assertions,
}

/// The child starts at the first query, is kept for the next, and dies on drop.
pub struct Solver {
    command: Option<SolverCommand>,
    session: Option<Session>,
    left: Left,
    has_model: bool,
}

impl Solver {
    pub fn new(command: Option<SolverCommand>) -> Solver {
        Solver { command, session: None, left: Left::Nothing, has_model: false }
    }

    pub fn is_available(&self) -> bool {
        self.command.is_some()
    }

    /// Whether `script`, which holds only declarations, definitions and assertions, has a model.
    pub fn check(&mut self, script: &str, deadline: Instant) -> Result<Answer, SolverError> {
        self.has_model = false;
        let command = self.command.as_ref().ok_or(SolverError::Missing)?;
        let dialect = command.dialect(time_left(deadline)?);
        if dialect == Dialect::Z3
            && let Some(answer) = self.check_in_scope(script, deadline)?
        {
            return Ok(answer);
        }
        match self.check_afresh(dialect, script, deadline)? {
            Some(answer) => Ok(answer),
            None => self.reason_unknown(deadline),
        }
    }

    /// After `Sat`: the values of these terms, in order.
    pub fn values(
        &mut self,
        terms: &[String],
        deadline: Instant,
    ) -> Result<Vec<Sexp>, SolverError> {
        if !self.has_model {
            return Err(SolverError::NoModel);
        }
        if terms.is_empty() {
            return Ok(Vec::new());
        }
        let reply = self.exchange(format!("(get-value ({}))", terms.join(" ")), deadline)?;
        let value = |pair: &Sexp| match pair.as_list()? {
            [_, value] => Some(value.clone()),
            _ => None,
        };
        let pairs = reply.as_list().filter(|pairs| pairs.len() == terms.len());
        pairs.and_then(|pairs| pairs.iter().map(value).collect()).ok_or_else(|| self.reject(&reply))
    }

    /// Starts the solver unless it runs, and says what the next query must clear away.
    fn prepare(&mut self, dialect: Dialect, will_leave: Left) -> Result<Left, SolverError> {
        if self.session.is_none() {
            let arguments: &[&str] = match dialect {
                Dialect::Z3 => &["-smt2", "-in"],
                Dialect::Cvc5 => &["--lang=smt2"],
            };
            let command = self.command.as_ref().ok_or(SolverError::Missing)?;
            self.session = Some(Session::start(command, arguments)?);
            self.left = Left::Nothing;
        }
        Ok(std::mem::replace(&mut self.left, will_leave))
    }

    fn check_in_scope(
        &mut self,
        script: &str,
        deadline: Instant,
    ) -> Result<Option<Answer>, SolverError> {
        let limit = milliseconds(time_left(deadline)? / 2);
        let clear = match self.prepare(Dialect::Z3, Left::Scope)? {
            Left::Nothing => PRELUDE.to_owned(),
            Left::Scope => "(pop 1)".to_owned(),
            Left::Assertions => format!("(reset){PRELUDE}"),
        };
        let check = z3_limited(&format!("(check-sat-using {QUICK_TACTIC})"), limit, QUICK_STEPS);
        match self.answer(format!("{clear}(push 1)\n{script}\n{check}"), deadline) {
            // Some of Z3's tactics report a spent budget as an error, which ends the session.
            Err(SolverError::Refused(why)) if why.starts_with("tactic failed") => Ok(None),
            answer => answer,
        }
    }

    fn check_afresh(
        &mut self,
        dialect: Dialect,
        script: &str,
        deadline: Instant,
    ) -> Result<Option<Answer>, SolverError> {
        let limit = milliseconds(time_left(deadline)?);
        let is_used = self.prepare(dialect, Left::Assertions)? != Left::Nothing;
        let clear = if is_used { "(reset)" } else { "" };
        let (options, check) = match dialect {
            Dialect::Z3 => (String::new(), z3_limited("(check-sat)", limit, 0)),
            Dialect::Cvc5 => (
                format!("(set-option :incremental false)(set-option :tlimit-per {limit})"),
                "(check-sat)".to_owned(),
            ),
        };
        self.answer(format!("{clear}{options}{PRELUDE}\n{script}\n{check}"), deadline)
    }

    /// `None` stands for `unknown`.
    fn answer(&mut self, text: String, deadline: Instant) -> Result<Option<Answer>, SolverError> {
        let reply = self.exchange(text, deadline)?;
        match reply.as_atom() {
            Some("sat") => {
                self.has_model = true;
                Ok(Some(Answer::Sat))
            }
            Some("unsat") => Ok(Some(Answer::Unsat)),
            Some("unknown") => Ok(None),
            _ => Err(self.reject(&reply)),
        }
    }

    fn reason_unknown(&mut self, deadline: Instant) -> Result<Answer, SolverError> {
        time_left(deadline)?;
        let reply = self.exchange("(get-info :reason-unknown)".to_owned(), deadline)?;
        let Some([_, reason]) = reply.as_list() else { return Err(self.reject(&reply)) };
        match reason.to_string().trim_matches('"') {
            "timeout" | "canceled" => Err(SolverError::Timeout),
            reason => Ok(Answer::Unknown(excerpt(reason))),
        }
    }

    fn exchange(&mut self, text: String, deadline: Instant) -> Result<Sexp, SolverError> {
        let session = self.session.as_mut().ok_or(SolverError::NoModel)?;
        session.exchange(text, deadline + GRACE).inspect_err(|_| self.stop())
    }

    fn reject(&mut self, reply: &Sexp) -> SolverError {
        self.stop();
        SolverError::Nonsense(excerpt(&format!("`{reply}`")))
    }

    fn stop(&mut self) {
        self.session = None;
        self.has_model = false;
    }
}

/// Z3 applies its limits to every command, where they would cause errors, so they are lifted again.
fn z3_limited(check: &str, milliseconds: u32, steps: u32) -> String {
    let limits = |time, steps| format!("(set-option :timeout {time})(set-option :rlimit {steps})");
    format!("{}{check}{}", limits(milliseconds, steps), limits(u32::MAX, 0))
}

fn time_left(deadline: Instant) -> Result<Duration, SolverError> {
    deadline.checked_duration_since(Instant::now()).ok_or(SolverError::Timeout)
}

/// Never 0, which to a solver means no limit.
fn milliseconds(time: Duration) -> u32 {
    u32::try_from(time.as_millis() + 1).unwrap_or(u32::MAX)
}
