//! Scripted answers: what a witness makes up for code that cannot be run.
//!
//! An answer belongs to a question, which stands for all that the code has been told so far. Two runs
//! are compared only if they have the same answers to the same questions, so no answer hides what
//! the code would make of a secret, and none carries one.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use hushflow_logic::Value;

use super::datum::{Datum, anonymous, is_initial};
use super::{Machine, Observation, Slot, Stop};
use crate::{Expr, FunctionId, Location, Meaning, Program};

impl Program {
    pub fn is_scripted(&self, location: &Location) -> bool {
        let Location::Function(id, _) = location else { return false };
        matches!(self.function(*id).meaning, Meaning::Scripted(_))
    }
}

impl<'a> Machine<'a> {
    /// A digest of the call, unless one of its arguments is a map or is not known.
    pub(super) fn question(
        &mut self,
        id: FunctionId,
        arguments: &'a [Expr],
    ) -> Result<Option<u64>, Stop> {
        let mut digest = DefaultHasher::new();
        id.0.hash(&mut digest);
        for argument in self.evaluate_all(arguments)? {
            match argument {
                Datum::Known(value) => anonymous(value).hash(&mut digest),
                Datum::Question(earlier) => earlier.hash(&mut digest),
                _ => return Ok(None),
            }
        }
        Ok(Some(digest.finish()))
    }

    /// Unknown where the environment has no answer. `null` is none.
    pub(super) fn answer(&mut self, id: FunctionId, arguments: &'a [Expr]) -> Result<Datum, Stop> {
        let Some(question) = self.question(id, arguments)? else { return Ok(Datum::Unknown) };
        let location = Location::Function(id, vec![Value::i64(question.cast_signed())]);
        if let Some(known) = self.already_read(&location) {
            return Ok(Datum::Known(known));
        }
        let slot = Slot::of(self.program, &location);
        match self.environment.input(&location, slot).filter(|it| *it != Value::null()) {
            Some(value) => self.admit(location, slot, value).map(Datum::Known),
            None => Ok(Datum::Unknown),
        }
    }
}

impl Observation {
    /// The questions to which the run was given an answer.
    pub fn questions(&self, program: &Program) -> BTreeSet<&Location> {
        self.reads.iter().map(|read| &read.0).filter(|at| program.is_scripted(at)).collect()
    }

    /// Whether no object that the answers lead to is one that the other inputs lead to. Code that
    /// was never given an object cannot give it back.
    pub(super) fn keeps_answers_apart(&self, program: &Program) -> bool {
        let (mut answered, mut others) = (BTreeSet::new(), BTreeSet::from_iter(&self.named));
        for (location, value) in &self.reads {
            let holder = location.keys().first();
            if program.is_scripted(location) || holder.is_some_and(|it| answered.contains(it)) {
                answered.extend(is_initial(value).then_some(value));
            } else {
                others.extend(holder.into_iter().chain([value]));
            }
        }
        answered.is_disjoint(&others)
    }
}
