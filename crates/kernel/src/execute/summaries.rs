//! Summaries: each effect of a procedure as an unknown function of only what feeds it.
//!
//! The body is executed on symbols, with its recursive calls replaced by the summary so far, until
//! that finds no new effect and no new dependency. Induction on the depth of calls does the rest.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use hushflow_ir::{ProcedureId, VarId};
use hushflow_logic::{Attribute, Head, Op, Signature, Sort, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::frames::Extent;
use super::origins::{Given, Origins};
use super::outcome::{Exit, Outcome, Target};
use super::state::{Known, State};
use super::{Failure, Machine, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Effect {
    Ends,
    Raises,
    Result,
    Writes(VarId),
    /// The field of the objects that the call makes.
    WritesNew(VarId),
    /// The field of one object.
    WritesAt(VarId, Given),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Cause {
    Argument(usize),
    Reads(VarId),
    ReadsAt(VarId, usize),
    /// Which call it is, and so which objects it makes.
    Call,
}

#[derive(Clone, Debug, Default)]
struct Summary {
    /// Variables that it does not write, and that it takes to hold these constants.
    constants: Vec<(VarId, Term)>,
    /// The function, and its arguments.
    effects: BTreeMap<Effect, (u32, BTreeSet<Cause>)>,
    origins: Origins,
}

type Effects = Vec<(Effect, BTreeSet<Cause>)>;

/// A procedure, and whether a handler encloses the call.
type Key = (ProcedureId, bool);

#[derive(Default)]
pub(super) struct Summaries {
    done: FxHashMap<Key, Vec<Rc<Summary>>>,
    /// What `done` holds that rests on a summary that is under way.
    provisional: Vec<Key>,
    /// The last summary that was forgotten. Starting from it keeps nested fixpoints from taking
    /// exponential time, and any first guess is sound.
    retracted: FxHashMap<Key, Rc<Summary>>,
    under_way: Vec<(Key, Rc<Summary>)>,
    /// The variables that belong to no procedure.
    shared: Option<Rc<[VarId]>>,
}

impl Summaries {
    pub fn is_under_way(&self, id: ProcedureId) -> bool {
        self.under_way.iter().any(|entry| entry.0.0 == id)
    }

    /// Forgets the summaries that were finished after this many provisional ones.
    fn retract(&mut self, count: usize) {
        for key in self.provisional.drain(count..) {
            self.retracted.extend(self.done.get_mut(&key).and_then(Vec::pop).map(|it| (key, it)));
        }
    }
}

impl Machine<'_> {
    pub(super) fn summarised_call(
        &mut self,
        id: ProcedureId,
        arguments: &[Term],
        mut state: State,
    ) -> Result<(Outcome, Option<Term>), Failure> {
        if arguments.len() != self.program.procedure(id).parameters.len() {
            return self.malformed("internal error: a lowered call has other arguments");
        }
        let (span, before) = (self.span, state.clone());
        let summary = self.summary((id, self.handled), &before)?;
        let attributes = Attribute::ALL.map(|attribute| self.out.terms.zero(attribute.sort()));
        let moment = self.tick();
        let call = self.out.terms.build(Head::Make(moment), &attributes);
        let (mut raises, mut result) = (Term::FALSE, None);
        for (effect, (function, causes)) in &summary.effects {
            let causes = causes.iter().map(|cause| match *cause {
                Cause::Argument(index) => arguments[index],
                Cause::ReadsAt(field, index) => {
                    let field = self.read(&before, field);
                    self.out.terms.select(field, arguments[index])
                }
                Cause::Reads(variable) => self.read(&before, variable),
                Cause::Call => call,
            });
            let causes: Vec<Term> = causes.collect();
            let value = self.out.terms.build(Head::Function(*function), &causes);
            self.out.record.made(value, span);
            match *effect {
                Effect::Ends => state.alive = self.out.terms.and(before.alive, value),
                Effect::Raises => raises = value,
                Effect::Result => {
                    result =
                        Some(summary.origins.shown(&mut self.out.terms, value, arguments, call));
                }
                Effect::Writes(variable) => state.set(variable, Some(value)),
                Effect::WritesNew(field) => {
                    let maps = [self.read(&state, field), value];
                    state.set(field, Some(self.out.terms.build(Head::Framed(moment), &maps)));
                }
                Effect::WritesAt(field, object) => {
                    let (map, key) = (self.read(&state, field), self.object(object, arguments));
                    state.set(field, Some(self.out.terms.store(map, key, value)));
                }
            }
        }
        self.log_change("call", span, &before, &state);
        let raised = Exit { target: Target::Handler, when: raises, state: state.clone() };
        let exits = if raises == Term::FALSE { Vec::new() } else { vec![raised] };
        Ok((Outcome { exits, normal: Some(state) }, result))
    }

    fn object(&mut self, object: Given, arguments: &[Term]) -> Term {
        match object {
            Given::Zero => self.out.terms.zero(Sort::OBJECT),
            Given::Argument(index) => arguments[index],
        }
    }

    fn summary(&mut self, key: Key, state: &State) -> Result<Rc<Summary>, Failure> {
        let summaries = &self.calls.summaries;
        let under_way = summaries.under_way.iter().filter(|entry| entry.0 == key).map(|e| &e.1);
        let done = summaries.done.get(&key).into_iter().flatten();
        for known in under_way.chain(done).cloned().collect::<Vec<_>>() {
            if self.applies(&known, state) {
                return Ok(known);
            }
        }
        // A recursive call with other constants gets a summary that takes none for granted.
        let general = self.calls.summaries.under_way.iter().any(|entry| entry.0 == key);
        let mut summary = self.first_guess(key.0, state, general);
        let earlier = self.calls.summaries.retracted.get(&key).cloned();
        if let Some(earlier) = earlier.filter(|earlier| self.applies(earlier, state)) {
            let effects = earlier.effects.iter().map(|(effect, known)| (*effect, known.1.clone()));
            self.include(key.0, &mut summary, effects.collect());
            summary.origins = earlier.origins.clone();
        }
        let outer = (self.guards, self.context, self.out.record.log.len(), self.out.loops.len());
        (self.guards, self.context) = (Known::default(), Term::TRUE);
        let provisional = self.calls.summaries.provisional.len();
        loop {
            self.calls.summaries.under_way.push((key, Rc::new(summary.clone())));
            let (mut found, origins) = self.effects(key.0, &summary)?;
            self.calls.summaries.under_way.pop();
            let was = std::mem::replace(&mut summary.origins, origins);
            // A write through a result of which nothing was known seems to go anywhere.
            if was == Origins::Unseen && matches!(summary.origins, Origins::Among { .. }) {
                found.retain(|(effect, _)| *effect == Effect::Result);
            }
            let is_as_assumed = was == summary.origins
                || (&was, &summary.origins) == (&Origins::Unseen, &Origins::Any);
            if !self.include(key.0, &mut summary, found) && is_as_assumed {
                break;
            }
            self.calls.summaries.retract(provisional);
        }
        (self.guards, self.context) = (outer.0, outer.1);
        self.out.record.log.truncate(outer.2);
        self.out.loops[outer.3..].iter_mut().for_each(|inner| inner.kept = false);
        let (summary, summaries) = (Rc::new(summary), &mut self.calls.summaries);
        summaries.done.entry(key).or_default().push(summary.clone());
        match summaries.under_way.is_empty() {
            true => summaries.provisional.clear(),
            false => summaries.provisional.push(key),
        }
        Ok(summary)
    }

    fn applies(&mut self, summary: &Summary, state: &State) -> bool {
        summary.constants.iter().all(|&(variable, value)| self.read(state, variable) == value)
    }

    /// A summary by which the call depends on nothing and writes nothing.
    fn first_guess(&mut self, id: ProcedureId, state: &State, general: bool) -> Summary {
        let mut summary = Summary::default();
        for &variable in self.shared().iter().filter(|_| !general) {
            let value = self.read(state, variable);
            if self.out.terms.value(value).is_some() {
                summary.constants.push((variable, value));
            }
        }
        let result = self.program.procedure(id).result.map(|_| Effect::Result);
        let effects = result.into_iter().chain([Effect::Ends]);
        self.include(id, &mut summary, effects.map(|effect| (effect, BTreeSet::new())).collect());
        summary
    }

    /// Adds effects and causes to a summary, and says whether any was new.
    fn include(&mut self, id: ProcedureId, summary: &mut Summary, found: Effects) -> bool {
        let procedure = self.program.procedure(id);
        let entry = |machine: &Self, field| machine.sort(field).entry().map_or(Sort::BOOL, |e| e.1);
        let mut grew = false;
        for (effect, mut causes) in found {
            match summary.effects.get(&effect) {
                Some((_, known)) if causes.is_subset(known) => continue,
                Some((_, known)) => causes.extend(known),
                None => {}
            }
            let (result, name) = match effect {
                Effect::Ends => (Sort::BOOL, ".ends".to_owned()),
                Effect::Raises => (Sort::BOOL, ".raises".to_owned()),
                Effect::Result => {
                    (procedure.result.map_or(Sort::BOOL, |r| self.sort(r)), String::new())
                }
                Effect::WritesAt(field, _) => {
                    (entry(self, field), format!(".{}", self.program.variable(field).name))
                }
                Effect::Writes(variable) | Effect::WritesNew(variable) => {
                    summary.constants.retain(|constant| constant.0 != variable);
                    let name = self.program.variables.get(variable.0 as usize).map(|v| &*v.name);
                    (self.sort(variable), format!(".{}", name.unwrap_or("trace")))
                }
            };
            // A call that is cut off keeps the trace that it was given.
            if effect == Effect::Writes(self.trace()) {
                causes.insert(Cause::Reads(self.trace()));
            }
            let parameters = causes.iter().map(|cause| match *cause {
                Cause::Argument(index) => self.sort(procedure.parameters[index]),
                Cause::Reads(variable) => self.sort(variable),
                Cause::ReadsAt(field, _) => entry(self, field),
                Cause::Call => Sort::OBJECT,
            });
            let signature = Signature { parameters: parameters.collect(), result, native: None };
            summary.effects.insert(effect, (self.out.terms.function(signature), causes));
            self.out.record.summaries.push(format!("{}{name}", procedure.name));
            grew = true;
        }
        grew
    }

    /// Executes the body on symbols, and finds what it does and what feeds that.
    fn effects(
        &mut self,
        id: ProcedureId,
        summary: &Summary,
    ) -> Result<(Effects, Origins), Failure> {
        let moment = self.tick();
        let mut formals = FxHashMap::default();
        let mut formal = |machine: &mut Self, variable, cause| {
            let symbol = machine.symbol(machine.sort(variable), moment, Role::Formal);
            formals.insert(symbol, cause);
            symbol
        };
        let mut start = State::new(self.program.variables.len() + 1);
        for &variable in self.shared().iter() {
            start.set(variable, Some(formal(self, variable, Cause::Reads(variable))));
        }
        summary.constants.iter().for_each(|&(variable, value)| start.set(variable, Some(value)));
        let parameters = self.program.procedure(id).parameters.iter().enumerate();
        let arguments: Vec<Term> =
            parameters.map(|(i, &p)| formal(self, p, Cause::Argument(i))).collect();
        let (mut outcome, result) = self.enter(id, &arguments, start.clone())?;
        self.settle(&mut outcome);
        let origins = match result.zip(summary.effects.get(&Effect::Result)) {
            Some((result, &(own, _))) => {
                summary.origins.widened(&mut self.out.terms, result, &arguments, moment + 1, own)
            }
            None => Origins::Any,
        };
        let mut values: Vec<_> =
            result.map(|result| (Effect::Result, result)).into_iter().collect();
        values.extend(outcome.exits.first().map(|raised| (Effect::Raises, raised.when)));
        self.close(&mut outcome, Target::Handler, Known::default());
        let Some(end) = outcome.normal else {
            return self.malformed("internal error: a procedure has no outcome");
        };
        values.push((Effect::Ends, end.alive));
        let mut written: BTreeSet<Effect> = summary.effects.keys().copied().collect();
        for variable in start.differences(&end) {
            let (from, to) = (self.read(&start, variable), self.read(&end, variable));
            let extent = self.writes(from, to, moment + 1, BTreeSet::new(), false);
            let at = |&key: &Term| {
                Some(Effect::WritesAt(variable, Given::find(&mut self.out.terms, key, &arguments)?))
            };
            let entries = match extent {
                Extent::Entries { keys, new } => keys
                    .iter()
                    .map(at)
                    .chain(new.then_some(Some(Effect::WritesNew(variable))))
                    .collect(),
                Extent::Whole => None,
            };
            written.extend(entries.unwrap_or(vec![Effect::Writes(variable)]));
        }
        for effect in written {
            let (Effect::Writes(variable)
            | Effect::WritesNew(variable)
            | Effect::WritesAt(variable, _)) = effect
            else {
                continue;
            };
            let map = self.read(&end, variable);
            let value = match effect {
                Effect::WritesAt(_, object) => {
                    let key = self.object(object, &arguments);
                    self.out.terms.select(map, key)
                }
                Effect::WritesNew(_) => {
                    // A new object's entry is stored before it is read, so it may start as zero.
                    let empty =
                        (self.read(&start, variable), self.out.terms.zero(self.sort(variable)));
                    self.new_entries(map, moment + 1, &mut FxHashMap::from_iter([empty]))
                }
                _ => map,
            };
            values.push((effect, value));
        }
        let effects = values.into_iter().map(|(it, value)| Ok((it, self.causes(value, &formals)?)));
        Ok((effects.collect::<Result<_, _>>()?, origins))
    }

    fn causes(
        &mut self,
        value: Term,
        formals: &FxHashMap<Term, Cause>,
    ) -> Result<BTreeSet<Cause>, Failure> {
        let (mut pending, mut seen) = (vec![value], FxHashSet::default());
        let mut causes = BTreeSet::new();
        while let Some(term) = pending.pop() {
            if !seen.insert(term) {
                continue;
            }
            self.spend()?;
            let read =
                self.out.terms.parts(Op::Select, term).map(|parts| parts.map(|p| formals.get(&p)));
            if let Some([Some(&Cause::Reads(field)), Some(&Cause::Argument(index))]) = read {
                causes.insert(Cause::ReadsAt(field, index));
                continue;
            }
            match (self.out.terms.head(term), formals.get(&term)) {
                (_, Some(&cause)) => drop(causes.insert(cause)),
                (Head::Make(_), _) => drop(causes.insert(Cause::Call)),
                (Head::Symbol(_), _) if self.out.slot(term).is_none() => {
                    return self
                        .malformed("internal error: a procedure reads its caller's variable");
                }
                _ => {}
            }
            pending.extend(self.out.feeders(term));
        }
        Ok(causes)
    }

    fn shared(&mut self) -> Rc<[VarId]> {
        let (program, trace) = (self.program, self.trace());
        let shared = self.calls.summaries.shared.get_or_insert_with(|| {
            let own = program.procedures.iter().flat_map(|p| p.parameters.iter().chain(&p.locals));
            let own: FxHashSet<&VarId> = own.collect();
            (0..=trace.0).map(VarId).filter(|variable| !own.contains(variable)).collect()
        });
        shared.clone()
    }
}
