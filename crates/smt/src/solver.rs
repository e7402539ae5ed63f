//! Independent queries, put to one long-lived solver in the cheapest way that its dialect allows.
//!
//! Z3 takes several times as long to `(reset)` as to solve a small query, so a query first runs in
//! a pushed scope. It runs there as a tactic, since the incremental core skips the preprocessing
//! that bit-vector arithmetic needs. If a budget of steps does not decide it, it runs again after a
//! reset, under Z3's own choice of strategy. cvc5 resets cheaply, so it always does.
//!
//! A query with quantifiers is first tried on the instances that its own terms suggest. If those run
//! dry it is nearly always satisfiable, and Z3 would spend any budget on building the model.
//!
//! Each query is limited by the solver's own count of its work, and the count is read back. So the
//! same queries in the same order get the same answers, however busy the machine is.

use std::time::{Duration, Instant};

use crate::command::Dialect;
use crate::error::excerpt;
use crate::session::Session;
use crate::{Sexp, SolverCommand, SolverError};

/// The solver is told to give up at the deadline, and is killed this long after it.
const GRACE: Duration = Duration::from_millis(200);
/// Z3's budget for the first attempt: about a fifth of a second.
const QUICK_STEPS: u64 = 1_000_000;
/// What no solver counts: starting, resetting, and reading a query of some length.
const START_STEPS: u64 = 60_000;
const RESET_STEPS: u64 = 30_000;
const QUERY_STEPS: u64 = 3_000;
const STEPS_PER_BYTE: u64 = 1;
/// How many steps one unit of a solver's count is worth, where that is not one.
const Z3_STRINGS_WEIGHT: u64 = 4;
const CVC5_WEIGHT: u64 = 48;
const QUICK_TACTIC: &str = "(then simplify propagate-values solve-eqs simplify smt)";
const MATCHING_TACTIC: &str = "(then simplify propagate-values solve-eqs simplify \
    (using-params smt :auto_config false :mbqi false :candidate_models true))";
/// Once the instances have run dry, a probe spends one step in this many on looking further.
const DRY_SHARE: u64 = 16;
const PRELUDE: &str = "(set-option :produce-models true)(set-logic ALL)";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Sat,
    Unsat,
    /// No instance of a quantifier refutes it, and no model was found. `check` never says this.
    Unrefuted,
    /// With the solver's reason. Reaching a [`Limit`] is an error instead.
    Unknown(String),
}

/// Where a query is given up.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    pub steps: u64,
    pub deadline: Instant,
}

/// How long to go on once the instances of the quantifiers have run dry.
#[derive(Clone, Copy)]
enum Patience {
    None,
    Brief,
    Full,
}

/// What the last query left in a running solver.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Left {
    Nothing,
    Scope,
    Assertions,
}

#[derive(Clone, Copy)]
struct Query<'s> {
    script: &'s str,
    dialect: Dialect,
    /// The steps that one of the solver's units is worth, and how many units it may use.
    weight: u64,
    units: u64,
    deadline: Instant,
}

impl Query<'_> {
    fn within(self, steps: u64) -> Self {
        Query { units: steps / self.weight, ..self }
    }
}

/// The child starts at the first query, is kept for the next, and dies on drop.
pub struct Solver {
    command: Option<SolverCommand>,
    session: Option<Session>,
    left: Left,
    has_model: bool,
    /// The solver's own count since it was started or reset.
    count: u64,
    /// What the last answer added to it.
    last_units: u64,
    spent: u64,
}

impl Solver {
    pub fn new(command: Option<SolverCommand>) -> Solver {
        Solver {
            command,
            session: None,
            left: Left::Nothing,
            has_model: false,
            count: 0,
            last_units: 0,
            spent: 0,
        }
    }

    pub fn is_available(&self) -> bool {
        self.command.is_some()
    }

    /// The steps of all queries so far.
    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// Whether `script`, which holds only declarations, definitions and assertions, has a model.
    pub fn check(&mut self, script: &str, limit: Limit) -> Result<Answer, SolverError> {
        self.decide(script, limit, Patience::Full)
    }

    /// As [`Self::check`], but it soon gives up where that is unlikely to say `Unsat`.
    pub fn probe(&mut self, script: &str, limit: Limit) -> Result<Answer, SolverError> {
        self.decide(script, limit, Patience::Brief)
    }

    /// As [`Self::probe`], but it gives up at once. After `Unrefuted`, [`Self::values`] reads a model
    /// of the instances, which may break a quantifier.
    pub fn guess(&mut self, script: &str, limit: Limit) -> Result<Answer, SolverError> {
        self.decide(script, limit, Patience::None)
    }

    fn query<'s>(&self, script: &'s str, limit: Limit) -> Result<Query<'s>, SolverError> {
        let command = self.command.as_ref().ok_or(SolverError::Missing)?;
        let dialect = command.dialect(time_left(limit.deadline)?);
        let weight = match dialect {
            Dialect::Z3 if has_strings(script) => Z3_STRINGS_WEIGHT,
            Dialect::Z3 => 1,
            Dialect::Cvc5 => CVC5_WEIGHT,
        };
        Ok(Query { script, dialect, weight, units: limit.steps / weight, deadline: limit.deadline })
    }

    fn decide(
        &mut self,
        script: &str,
        limit: Limit,
        patience: Patience,
    ) -> Result<Answer, SolverError> {
        self.has_model = false;
        let (query, end) = (self.query(script, limit)?, self.spent.saturating_add(limit.steps));
        if STEPS_PER_BYTE * script.len() as u64 > limit.steps {
            self.spent = end;
            return Err(SolverError::OutOfSteps);
        }
        if query.dialect == Dialect::Z3 {
            let mut steps = QUICK_STEPS.min(limit.steps / 2);
            if has_quantifiers(script) {
                match (self.runs_dry(query.within(steps))?, patience) {
                    (Some(Answer::Unrefuted), Patience::None) => {
                        self.has_model = true;
                        return Ok(Answer::Unrefuted);
                    }
                    (Some(Answer::Unrefuted), Patience::Brief) => {
                        let brief = query.within(limit.steps / DRY_SHARE);
                        let answer = self.check_in_scope(brief, QUICK_TACTIC)?;
                        return Ok(answer.unwrap_or(Answer::Unrefuted));
                    }
                    (Some(Answer::Unrefuted), Patience::Full) => {}
                    (Some(answer), _) => return Ok(answer),
                    (None, _) => steps = steps.min(end.saturating_sub(self.spent) / 2),
                }
            }
            if let Some(answer) = self.check_in_scope(query.within(steps), QUICK_TACTIC)? {
                return Ok(answer);
            }
            if end.saturating_sub(self.spent) < RESET_STEPS {
                self.spent = self.spent.max(end);
                return Err(SolverError::OutOfSteps);
            }
        }
        let afresh = query.within(end.saturating_sub(self.spent));
        match self.check_afresh(afresh)? {
            Some(answer) => Ok(answer),
            None if self.count >= afresh.units => Err(SolverError::OutOfSteps),
            None => self.reason_unknown(limit.deadline),
        }
    }

    /// `Unrefuted` if the instances end before the steps do, and `None` if the steps do.
    fn runs_dry(&mut self, query: Query<'_>) -> Result<Option<Answer>, SolverError> {
        let answer = self.check_in_scope(query, MATCHING_TACTIC)?;
        let is_dry = self.session.is_some() && self.last_units < query.units;
        Ok(answer.or(is_dry.then_some(Answer::Unrefuted)))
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
            (self.left, self.count) = (Left::Nothing, 0);
            self.spent += START_STEPS;
        }
        Ok(std::mem::replace(&mut self.left, will_leave))
    }

    fn check_in_scope(
        &mut self,
        query: Query<'_>,
        tactic: &str,
    ) -> Result<Option<Answer>, SolverError> {
        let check = z3_limited(&format!("(check-sat-using {tactic})"), query)?;
        let clear = match self.prepare(Dialect::Z3, Left::Scope)? {
            Left::Nothing => PRELUDE.to_owned(),
            Left::Scope => "(pop 1)".to_owned(),
            Left::Assertions => format!("{}{PRELUDE}", self.reset()),
        };
        match self.answer(format!("{clear}(push 1)\n{}\n{check}", query.script), query) {
            // Some of Z3's tactics report a spent budget as an error, which ends the session.
            Err(SolverError::Refused(why)) if why.starts_with("tactic failed") => {
                self.spent += query.units * query.weight;
                Ok(None)
            }
            answer => answer,
        }
    }

    fn check_afresh(&mut self, query: Query<'_>) -> Result<Option<Answer>, SolverError> {
        let (options, check) = match query.dialect {
            Dialect::Z3 => (String::new(), z3_limited("(check-sat)", query)?),
            Dialect::Cvc5 => {
                let (time, units) = limits(query)?;
                let limits =
                    format!("(set-option :tlimit-per {time})(set-option :rlimit-per {units})");
                let strings = format!("(set-option :strings-exp {})", has_strings(query.script));
                (
                    format!("(set-option :incremental false){strings}{limits}"),
                    "(check-sat)".to_owned(),
                )
            }
        };
        let is_used = self.prepare(query.dialect, Left::Assertions)? != Left::Nothing;
        let clear = if is_used { self.reset() } else { "" };
        self.answer(format!("{clear}{options}{PRELUDE}\n{}\n{check}", query.script), query)
    }

    /// The command that clears the solver, and its count with it.
    fn reset(&mut self) -> &'static str {
        (self.count, self.spent) = (0, self.spent + RESET_STEPS);
        "(reset)"
    }

    /// `None` stands for `unknown`.
    fn answer(&mut self, text: String, query: Query<'_>) -> Result<Option<Answer>, SolverError> {
        self.spent += QUERY_STEPS + STEPS_PER_BYTE * text.len() as u64;
        let reply = self.exchange(text, query.deadline)?;
        if matches!(reply.as_atom(), Some("sat" | "unsat" | "unknown")) {
            let count = self.read_count(query)?.unwrap_or(self.count);
            self.last_units = count.saturating_sub(self.count);
            self.spent = self.spent.saturating_add(self.last_units.saturating_mul(query.weight));
            self.count = count;
        }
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

    /// `None` if the solver does not tell, which leaves only the fixed costs.
    fn read_count(&mut self, query: Query<'_>) -> Result<Option<u64>, SolverError> {
        let (flag, key) = match query.dialect {
            Dialect::Z3 => (":rlimit", ":rlimit"),
            Dialect::Cvc5 => (":all-statistics", "\"resource::resourceUnitsUsed\""),
        };
        let reply = self.exchange(format!("(get-info {flag})"), query.deadline)?;
        let statistics = reply.as_list().and_then(|pair| pair.get(1)?.as_list());
        let mut pairs = statistics.into_iter().flatten().chain([&reply]);
        Ok(pairs.find_map(|pair| match pair.as_list()? {
            [name, count] if name.as_atom() == Some(key) => count.as_atom()?.parse().ok(),
            _ => None,
        }))
    }

    fn reason_unknown(&mut self, deadline: Instant) -> Result<Answer, SolverError> {
        time_left(deadline)?;
        let reply = self.exchange("(get-info :reason-unknown)".to_owned(), deadline)?;
        let Some([_, reason]) = reply.as_list() else { return Err(self.reject(&reply)) };
        match reason.to_string().trim_matches('"') {
            "timeout" => Err(SolverError::Timeout),
            "canceled" | "resourceout" => Err(SolverError::OutOfSteps),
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

fn has_strings(script: &str) -> bool {
    script.contains("(str.")
}

fn has_quantifiers(script: &str) -> bool {
    script.contains("(forall ") || script.contains("(exists ")
}

/// Z3 applies its limits to every command, where they would cause errors, so they are lifted again.
fn z3_limited(check: &str, query: Query<'_>) -> Result<String, SolverError> {
    let set = |(time, units)| format!("(set-option :timeout {time})(set-option :rlimit {units})");
    Ok(format!("{}{check}{}", set(limits(query)?), set((u32::MAX, 0))))
}

/// The milliseconds and the units. Neither is 0, which to a solver means no limit.
fn limits(query: Query<'_>) -> Result<(u32, u32), SolverError> {
    let time = time_left(query.deadline)?.as_millis() + 1;
    let units = u32::try_from(query.units.max(1)).unwrap_or(u32::MAX);
    Ok((u32::try_from(time).unwrap_or(u32::MAX), units))
}

fn time_left(deadline: Instant) -> Result<Duration, SolverError> {
    deadline.checked_duration_since(Instant::now()).ok_or(SolverError::Timeout)
}
