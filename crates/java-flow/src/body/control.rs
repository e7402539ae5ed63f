//! Statements: which values of the locals meet where, and what it depends on that a run gets there.

use hushflow_flow::{Filter, Transfer, Var};
use hushflow_java_lower::{Block, Catch, Label, LocalId, Loop, Operation, StmtKind, Term};
use hushflow_java_types::resolve::Type;
use hushflow_logic::deep;

use super::Body;
use super::locals::{State, assigned};
use crate::builder::{THIS, Value};
use crate::symbols::{Job, Kind, Set};
use crate::{Owner, SecretPlace, What};

pub enum Frame {
    /// With the state in which the exits so far leave it.
    Labelled(Label, State),
    /// The body of a `try` with a `finally`, with the exits that pass through that.
    Finally(Vec<Label>),
}

/// The numbers of exits and of throwing places, at some earlier time.
#[derive(Clone, Copy)]
struct Since(usize, usize);

impl Body<'_, '_> {
    pub(super) fn block(&mut self, block: &Block) {
        for statement in block {
            self.b.note.span = Some(statement.span);
            self.b.note.what = What::Nothing;
            deep(|| self.statement(&statement.kind));
        }
    }

    fn statement(&mut self, kind: &StmtKind) {
        match kind {
            StmtKind::Assign(local, operation) => {
                let value = self.operation(*local, operation);
                let is_constant =
                    matches!(operation, Operation::Copy(Term::Constant(_) | Term::Null));
                local.iter().for_each(|&local| self.assign(local, value, is_constant));
            }
            StmtKind::Write(place, value) => self.write(place, value, true),
            StmtKind::Put(place, value, _) => {
                let is_packed = matches!(place, hushflow_java_lower::Place::Element(array, _)
                    if array.ty == self.b.table.object().array());
                if is_packed {
                    self.note_logged(value);
                }
                self.write(place, value, false)
            }
            StmtKind::CheckNull(term) | StmtKind::CheckDivisor(_, term) => self.check(term),
            StmtKind::Initialise(class) => self.initialise(*class),
            StmtKind::InitialiseInstance(class) => {
                self.b.call_exact(Job::Code(Owner::Initialisers(*class, false)), THIS, &[]);
            }
            StmtKind::InitialiseAnonymous(class, object) => {
                let object = self.term(object);
                self.b.call_exact(Job::Code(Owner::Initialisers(*class, false)), object, &[]);
            }
            StmtKind::InitialiseSwitched(top) if self.b.world.counts_guards => {
                self.b.table.switched_enums(*top).iter().for_each(|&class| self.initialise(class));
            }
            StmtKind::If(guard, then, otherwise) => {
                let guard = self.guard(guard);
                self.branch(guard, then, otherwise);
            }
            StmtKind::Assertion(check) => self.branch(None, check, &Block::new()),
            StmtKind::Loop(repeated) => self.repeat(repeated),
            StmtKind::Labelled(label, body) => self.labelled(*label, body),
            StmtKind::Exit(label) => self.exit(*label),
            StmtKind::Throw(exception) => {
                let exception = self.term(exception);
                self.b.noting(What::Throw, |b| b.copy(b.handler, exception));
                self.b.may_throw([]);
                self.locals.state.is_live = false;
            }
            StmtKind::Try(body, catches) => self.attempt(body, catches),
            StmtKind::Finally(body, last) => self.finally(body, last),
            StmtKind::Commented(_, body) => self.block(body),
            StmtKind::Unsupported(_) => self.untyped(),
            StmtKind::Inexact(_) | StmtKind::InitialiseSwitched(_) => {}
        }
    }

    /// A secret local is so in its first value, unless that is `null` or one of the program's constants.
    pub(super) fn assign(&mut self, id: LocalId, mut value: Value, is_constant: bool) {
        let local = self.code.local(id);
        if let Some(name) = local.name.as_ref().filter(|_| !is_constant && self.locals.is_unset(id))
            && let Some(mark) =
                self.b.world.rules.local(name, &local.ty, &local.annotations, self.owner)
        {
            let place = SecretPlace::Local(self.owner.clone(), name.clone(), local.span);
            value = self.b.marked(value, place, mark, &local.ty);
        }
        if let Some(named) = value.filter(|_| local.name.is_some()) {
            self.b.just_released.remove(&named);
        }
        // By a name, other elements may be put in an array.
        if let Some(types) =
            value.filter(|_| local.name.is_some()).and_then(|it| self.b.packed.get_mut(&it))
        {
            types.fill(Type::Unknown);
        }
        if self.locals.index(id).is_some() {
            value = self.b.join([value, self.b.control]);
        }
        self.locals.set(id, value);
    }

    fn guard(&mut self, guard: &Term) -> Value {
        let value = self.tracks_guards.then(|| self.term(guard))?;
        self.b.noting(What::Guard, |b| b.computed([value]))
    }

    fn since(&self) -> Since {
        Since(self.exits.len(), self.b.raised.len())
    }

    /// After a statement, a run is there as it was before, unless it has left on the way.
    fn rejoin(&mut self, before: Value, Since(exits, raised): Since) {
        let left = self.exits[exits..]
            .iter()
            .map(|exit| exit.1)
            .chain(self.b.raised[raised..].iter().copied());
        let left: Vec<Value> = left.map(Some).chain([before]).collect();
        self.b.control = self.b.join(left);
    }

    fn branch(&mut self, guard: Value, then: &Block, otherwise: &Block) {
        let (before, since, start) = (self.b.control, self.since(), self.locals.state.clone());
        let inside = self.b.join([before, guard]);
        self.b.control = inside;
        self.block(then);
        let first = std::mem::replace(&mut self.locals.state, start);
        self.b.control = inside;
        self.block(otherwise);
        self.b.note.span = None;
        self.locals.state.merge(&first, &mut self.b);
        self.rejoin(before, since);
    }

    fn repeat(&mut self, repeated: &Loop) {
        let (before, since, span) = (self.b.control, self.since(), self.b.note.span);
        let changed = [&repeated.test, &repeated.body].map(|block| assigned(self.code, block));
        let mut changed: Vec<usize> =
            changed.iter().flatten().filter_map(|&it| self.locals.index(it)).collect();
        changed.sort_unstable();
        changed.dedup();
        let carry = |body: &mut Self, value: Value| {
            let carried = body.b.var();
            body.b.copy(carried, value);
            carried
        };
        let mut carried: Vec<(usize, Var)> = Vec::new();
        for at in changed {
            let var = carry(self, self.locals.state.bindings[at].value);
            self.locals.state.bindings[at].value = Some(var);
            carried.push((at, var));
        }
        let round = self.tracks_guards.then(|| carry(self, before));
        self.b.control = round;
        self.block(&repeated.test);
        self.b.note.span = span;
        let (guard, end) = (self.guard(&repeated.guard), self.locals.state.clone());
        self.b.control = self.b.join([self.b.control, guard]);
        self.block(&repeated.body);
        self.b.note.span = None;
        for (at, var) in carried.into_iter().filter(|_| self.locals.state.is_live) {
            self.b.copy(var, self.locals.state.bindings[at].value);
        }
        round.into_iter().for_each(|round| self.b.copy(round, self.b.control));
        self.locals.state = end;
        self.rejoin(before, since);
    }

    fn labelled(&mut self, label: Label, body: &Block) {
        let (before, since) = (self.b.control, self.since());
        self.frames.push(Frame::Labelled(label, self.locals.state.dead()));
        self.block(body);
        self.b.note.span = None;
        if let Some(Frame::Labelled(_, left)) = self.frames.pop() {
            self.locals.state.merge(&left, &mut self.b);
        }
        self.exits.retain(|exit| exit.0 != label);
        self.rejoin(before, since);
    }

    fn exit(&mut self, label: Label) {
        self.exits.extend(self.b.control.map(|control| (label, control)));
        for frame in self.frames.iter_mut().rev() {
            match frame {
                Frame::Labelled(own, left) if *own == label => {
                    left.merge(&self.locals.state, &mut self.b)
                }
                Frame::Finally(passing) => passing.push(label),
                Frame::Labelled(..) => continue,
            }
            break;
        }
        self.locals.state.is_live = false;
    }

    /// Translates a block whose exceptions go to a new handler. Gives that, and the state at any
    /// place in the block.
    fn guarded(&mut self, body: &Block) -> (Var, State) {
        let (handler, first, mut any) =
            (self.b.var(), self.locals.history.len(), self.locals.state.clone());
        let outer = std::mem::replace(&mut self.b.handler, handler);
        self.block(body);
        (self.b.handler, self.b.note.span) = (outer, None);
        let mut assignments = self.locals.history[first..].to_vec();
        assignments.sort_unstable();
        for same in assignments.chunk_by(|a, b| a.0 == b.0) {
            let binding = &mut any.bindings[same[0].0];
            binding.value = self.b.join(same.iter().map(|it| it.1).chain([binding.value]));
        }
        (handler, any)
    }

    fn attempt(&mut self, body: &Block, catches: &[Catch]) {
        let (before, since, throwable) = (self.b.control, self.since(), self.b.world.throwable);
        let (handler, any) = self.guarded(body);
        let is_thrown = self.b.taint([self.b.seen_control().map(|_| handler)], Transfer::Identity);
        let classes =
            |catch: &Catch| catch.types.iter().filter_map(Type::class_id).collect::<Vec<_>>();
        if catches.iter().any(|catch| classes(catch).contains(&throwable)) {
            self.b.raised.truncate(since.1);
        }
        let (mut uncaught, mut end) = (Some(handler), self.locals.state.clone());
        for catch in catches {
            self.b.note.span = Some(self.code.local(catch.variable).span);
            self.b.note.what = What::Catch;
            let mut caught = Vec::new();
            for class in classes(catch) {
                let ty = Type::class(class);
                caught.push(self.b.coerce(uncaught, &Type::Unknown, &ty));
                if !self.b.world.is_own(class) {
                    caught.push(self.b.make(Kind::Throwable { class, is_exact: false }));
                }
                let others = Filter::NotIn(self.b.set(Set::Surely(class)));
                uncaught =
                    self.b.through(uncaught.filter(|_| class != throwable), others, Transfer::Same);
            }
            self.locals.state.clone_from(&any);
            self.b.control = self.b.join([before, is_thrown]);
            let caught = self.b.join(caught);
            self.assign(catch.variable, caught, false);
            self.block(&catch.body);
            self.b.note.span = None;
            end.merge(&self.locals.state, &mut self.b);
        }
        self.b.copy(self.b.handler, uncaught);
        self.locals.state = end;
        self.rejoin(before, since);
    }

    fn finally(&mut self, body: &Block, last: &Block) {
        let (before, since) = (self.b.control, self.since());
        self.frames.push(Frame::Finally(Vec::new()));
        let (handler, any) = self.guarded(body);
        let Some(Frame::Finally(passing)) = self.frames.pop() else { return };
        let mut end = std::mem::replace(&mut self.locals.state, any.clone());
        self.b.control = before;
        self.block(last);
        self.b.note.span = None;
        self.b.copy(self.b.handler, Some(handler));
        let after = self.locals.state.clone();
        for label in passing {
            self.exit(label);
            self.locals.state.clone_from(&after);
        }
        let changed = after.bindings.iter().zip(&any.bindings).zip(&mut end.bindings);
        changed
            .filter(|((new, old), _)| new != old)
            .for_each(|((new, _), binding)| *binding = *new);
        end.is_live &= after.is_live;
        self.locals.state = end;
        self.rejoin(before, since);
    }
}
