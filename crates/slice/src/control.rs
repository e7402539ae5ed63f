//! Bodies and statements. Both sides of each branch are sliced, and their states merged.

use hushflow_ir::Expr;
use hushflow_ir::scan::SinkKind;
use hushflow_java_flow::{Invoked, Mark, Owner, Release, SecretPlace};
use hushflow_java_lower::{Block, Catch, Code, LocalId, Operation, Stmt, StmtKind, Term, walk};
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::Primitive;
use hushflow_logic::{Sort, deep};

use crate::given::Given;
use crate::program::{and, not};
use crate::state::{Shape, State, Sym};
use crate::{Frame, Refused, Secrecy, Sliced, Slicer};

const MOST_STATEMENTS: usize = 1500;

impl<'s> Slicer<'s> {
    pub fn frame<'f>(&self, owner: &'f Owner, code: &'f Code, depth: usize) -> Frame<'f> {
        let decl = owner.method().and_then(|it| self.table.method(it).decl.as_ref());
        let has_real_checks = self.subject.rules.counts_guards();
        // The branches of generated code are not in the sources.
        let has_real_guards = has_real_checks || decl.is_some_and(|it| it.generated.is_some());
        Frame { owner: Some(owner), code, depth, has_real_guards, has_real_checks }
    }

    /// Any activation of the sink's body.
    pub fn activation(&mut self, code: &Code) -> Sliced<()> {
        let sink = self.subject.sink;
        let frame = self.frame(&sink.owner, code, 0);
        let captures = code.captures.iter().filter(|&&it| Some(it) != code.this);
        let mut given: Vec<_> = captures.map(|&it| (it, self.unknown(&frame, it))).collect();
        given.extend(code.this.map(|it| (it, self.any_object(Expr::FALSE))));
        let arguments: Vec<_> =
            code.parameters.iter().map(|&it| self.unknown(&frame, it)).collect();
        self.state.given = Given::of(&arguments);
        let result = self.body(&frame, given, arguments)?;
        if sink.called.is_none() {
            // A handler sends more than its result.
            let sees_result = matches!(sink.kind, SinkKind::ToString | SinkKind::Policy);
            let method = sink.owner.method().filter(|_| sees_result).ok_or(Refused)?;
            let (class, ty) =
                (self.table.method(method).owner, &self.table.signature(method).result);
            let is_secret =
                self.subject.rules.result(Invoked { method, class, from: class }, ty).is_some();
            let contents = self.contents(&result, None).filter(|_| !is_secret).ok_or(Refused)?;
            self.observe(contents)?;
        }
        Ok(())
    }

    pub fn observe(&mut self, contents: Vec<(Expr, Sort)>) -> Sliced<()> {
        if self.loops > 0 && self.subject.rules.counts_guards() {
            return Err(Refused);
        }
        let reached = self.state.reached.clone();
        for (value, sort) in contents {
            let zero = hushflow_logic::Value::zero(sort.leaf()).into();
            self.outputs.push(crate::program::choose(&reached, value, zero));
        }
        self.outputs.push(reached);
        self.out.is_past_sink = true;
        Ok(())
    }

    /// Any value that the summaries allow the local.
    pub fn unknown(&mut self, frame: &Frame, local: LocalId) -> Sym {
        self.input(&frame.code.local(local).ty, self.secrecy(frame, local))
    }

    pub fn secrecy(&self, frame: &Frame, local: LocalId) -> Secrecy {
        frame.owner.map_or(Secrecy::ALL, |it| (self.subject.secrecy)(it, local))
    }

    pub fn body(
        &mut self,
        frame: &Frame,
        given: Vec<(LocalId, Sym)>,
        mut arguments: Vec<Sym>,
    ) -> Sliced {
        let code = frame.code;
        if arguments.len() != code.parameters.len() {
            return Err(Refused);
        }
        if let Some(&Owner::Method(method)) = frame.owner {
            let mut places = Vec::new();
            for (index, argument) in arguments.iter_mut().enumerate() {
                let ty = &code.local(code.parameters[index]).ty;
                let mark = self.subject.rules.parameter(method, index);
                places.extend(self.hide(argument, ty, mark).then_some(index));
            }
            for index in places {
                self.release(&SecretPlace::Parameter(method, index), &arguments[index], &arguments);
            }
        }
        let locals = std::mem::replace(&mut self.state.locals, vec![None; code.locals.len()]);
        let exits = std::mem::take(&mut self.exits);
        for (local, value) in given {
            self.state.locals[local.0 as usize] = Some(value);
        }
        for (&local, value) in code.parameters.iter().zip(arguments) {
            match frame.owner {
                Some(Owner::Lambda(_)) => self.assign(frame, local, value),
                _ => self.state.locals[local.0 as usize] = Some(value),
            }
        }
        let done = deep(|| self.block(frame, &code.body));
        let result = code.result.and_then(|it| self.state.locals[it.0 as usize].clone());
        let result = result.or_else(|| code.result.map(|it| self.unknown(frame, it)));
        (self.state.locals, self.exits) = (locals, exits);
        done.map(|()| result.unwrap_or(Sym::NULL))
    }

    /// Makes the value that of a place with this mark, and says whether it is now a new secret.
    pub fn hide(
        &mut self,
        value: &mut Sym,
        ty: &hushflow_java_types::resolve::Type,
        mark: Option<Mark>,
    ) -> bool {
        if value.is_constant || !mark.is_some_and(self.subject.is_forbidden) {
            return false;
        }
        self.state.share(value);
        *value = Sym { null: value.null.clone(), ..self.input(ty, Secrecy::ALL) };
        true
    }

    /// States what the policy releases of a new secret. What cannot be sliced releases nothing.
    pub fn release(&mut self, place: &SecretPlace, secret: &Sym, parameters: &[Sym]) {
        for Release { when, expression } in (self.subject.releases)(place) {
            let before = std::mem::replace(&mut self.state, State::new());
            // It is no part of the running `toString()`, if there is one.
            let printing = (std::mem::take(&mut self.quoted), std::mem::take(&mut self.frozen));
            // A secret that no run reads may be any, but the other parameters are real.
            if !parameters.is_empty() {
                self.state.reached = before.reached.clone();
            }
            let evaluate = |slicer: &mut Self, code: &Code| {
                let frame = Frame {
                    owner: None,
                    code,
                    depth: 1,
                    has_real_guards: true,
                    has_real_checks: true,
                };
                let operands = [secret].into_iter().chain(parameters).take(code.parameters.len());
                slicer.body(&frame, Vec::new(), operands.cloned().collect()).ok()
            };
            let holds = match when.map(|it| evaluate(self, &it).map(|it| it.shape)) {
                None => Some(Expr::TRUE),
                Some(Some(Shape::Plain(holds, Primitive::Boolean))) => Some(holds),
                Some(_) => None,
            };
            let released = evaluate(self, &expression);
            let after = std::mem::replace(&mut self.state, before);
            (self.quoted, self.frozen) = printing;
            if let (
                Some(holds),
                Some(Sym { null, shape: Shape::Text(value) | Shape::Plain(value, _), .. }),
            ) = (holds, released)
            {
                let when = self.out.define(and(and(after.reached, holds), not(null)), Sort::BOOL);
                self.out.release(when, value);
            }
        }
    }

    fn assign(&mut self, frame: &Frame, id: LocalId, mut value: Sym) {
        let local = frame.code.local(id);
        // Each value of a secret local is taken for its first.
        if let (Some(name), Some(owner)) = (&local.name, frame.owner)
            && (matches!(owner, Owner::Lambda(_)) || !frame.code.parameters.contains(&id))
        {
            let mark = self.subject.rules.local(name, &local.ty, &local.annotations, owner);
            self.hide(&mut value, &local.ty, mark);
        }
        self.state.locals[id.0 as usize] = Some(value);
    }

    pub fn block(&mut self, frame: &Frame, block: &Block) -> Sliced<()> {
        for statement in block {
            self.statements += 1;
            if self.statements > MOST_STATEMENTS {
                return Err(Refused);
            } else if self.state.is_dead() {
                // A sink to which no run gets is still a part of the claim.
                let mut has_sink = false;
                walk(block, &mut |it| has_sink |= self.is_sink(frame, it));
                self.outputs.extend(has_sink.then_some(Expr::FALSE));
                break;
            }
            self.span = statement.span;
            deep(|| self.statement(frame, statement))?;
            let mut frozen = self.frozen.last().into_iter().flatten();
            if frozen.any(|(id, it)| self.state.heap.get(id) != Some(it)) {
                return Err(Refused);
            }
        }
        Ok(())
    }

    pub fn is_sink(&self, frame: &Frame, statement: &Stmt) -> bool {
        let sink = self.subject.sink;
        let StmtKind::Assign(_, Operation::Call(call)) = &statement.kind else { return false };
        frame.depth == 0 && sink.called.is_some() && call.name == sink.span
    }

    fn statement(&mut self, frame: &Frame, statement: &Stmt) -> Sliced<()> {
        match &statement.kind {
            StmtKind::Assign(target, operation) => {
                if let (Operation::Call(call), true) = (operation, self.is_sink(frame, statement)) {
                    self.sink(frame, call)?;
                }
                let exact = self.operation(frame, operation, *target)?;
                if let Some(local) = *target {
                    let value = exact.unwrap_or_else(|| self.unknown(frame, local));
                    self.assign(frame, local, value);
                }
            }
            StmtKind::Write(place, value) => self.write(frame, place, &value.term, true)?,
            StmtKind::Put(place, value, _) => self.write(frame, place, &value.term, false)?,
            StmtKind::CheckNull(term) => {
                let value = self.term(frame, term)?;
                self.check(frame, not(value.null));
            }
            StmtKind::CheckDivisor(_, Term::Constant(Constant::Integral(_, 1..))) => {}
            StmtKind::CheckDivisor(..) | StmtKind::InitialiseSwitched(_) => self.may_fail(frame)?,
            StmtKind::Initialise(class) => self.initialise(frame, *class)?,
            StmtKind::InitialiseInstance(class) => {
                let this = frame
                    .code
                    .this
                    .and_then(|it| self.state.locals[it.0 as usize].clone())
                    .ok_or(Refused)?;
                self.run(frame, &Owner::Initialisers(*class, false), Some(this), Vec::new())?;
            }
            StmtKind::InitialiseAnonymous(..) => self.may_throw(frame)?,
            StmtKind::If(guard, then, otherwise) => {
                let guard = self.guard(frame, guard)?;
                self.fork(guard, |it| it.block(frame, then), |it| it.block(frame, otherwise))?;
            }
            StmtKind::Assertion(check) => {
                let is_enabled = self.out.input(Sort::BOOL, false);
                self.fork(is_enabled, |it| it.block(frame, check), |_| Ok(()))?;
            }
            StmtKind::Loop(repeated) => self.repeat(frame, repeated)?,
            StmtKind::Labelled(label, block) => {
                let first = self.exits.len();
                self.block(frame, block)?;
                let left: Vec<_> = self.exits.extract_if(first.., |it| it.0 == *label).collect();
                left.into_iter().for_each(|it| self.merge(it.1));
            }
            StmtKind::Exit(label) => {
                self.exits.push((*label, self.state.clone()));
                self.state.reached = Expr::FALSE;
            }
            StmtKind::Throw(_) => {
                self.quote_anything();
                self.state.reached = Expr::FALSE;
            }
            StmtKind::Try(..) | StmtKind::Finally(..) if frame.has_real_checks => {
                return Err(Refused);
            }
            StmtKind::Try(block, catches) => self.attempt(frame, block, catches)?,
            StmtKind::Finally(block, last) => self.finally(frame, block, last)?,
            StmtKind::Commented(_, block) => self.block(frame, block)?,
            StmtKind::Inexact(_) | StmtKind::Unsupported(_) => return Err(Refused),
        }
        Ok(())
    }

    /// What decides a branch.
    pub fn guard(&mut self, frame: &Frame, guard: &Term) -> Sliced<Expr> {
        let real = self.plain(frame, guard, Primitive::Boolean)?;
        if frame.has_real_guards {
            return Ok(real);
        }
        let twin = self.out.twin(&real);
        if twin != real && self.out.is_ordering(&real) {
            self.out.require(self.state.reached.clone().implies(real.equals(twin.clone())));
        }
        Ok(twin)
    }

    pub fn fork(
        &mut self,
        guard: Expr,
        then: impl FnOnce(&mut Self) -> Sliced<()>,
        otherwise: impl FnOnce(&mut Self) -> Sliced<()>,
    ) -> Sliced<()> {
        let before = self.state.clone();
        self.narrow(guard.clone());
        let entered = self.state.reached.clone();
        then(self)?;
        let first = std::mem::replace(&mut self.state, before.clone());
        self.narrow(not(guard));
        let is_whole = first.reached == entered;
        let entered = self.state.reached.clone();
        otherwise(self)?;
        let is_whole = is_whole && self.state.reached == entered;
        self.merge(first);
        if is_whole {
            self.state.reached = before.reached;
        }
        Ok(())
    }

    /// The JVM throws unless this holds.
    pub fn check(&mut self, frame: &Frame, fact: Expr) {
        let fact = if frame.has_real_guards { fact } else { self.out.twin(&fact) };
        if frame.has_real_checks || !frame.has_real_guards {
            self.narrow(fact);
        }
    }

    /// As `check`, for a fact about numbers that the conditions of releases may need.
    pub fn check_bounds(&mut self, frame: &Frame, fact: Expr) {
        self.check(frame, fact.clone());
        if !frame.has_real_guards && self.out.twin(&fact) != fact {
            self.out.require(self.state.reached.clone().implies(fact));
        }
    }

    /// Anything may decide whether this throws, and what.
    pub fn may_throw(&mut self, frame: &Frame) -> Sliced<()> {
        self.quote_anything();
        self.may_fail(frame)
    }

    /// Anything may decide whether this throws an exception with no text of its own.
    pub fn may_fail(&mut self, frame: &Frame) -> Sliced<()> {
        frame.owner.ok_or(Refused)?;
        self.state.given.forget();
        if frame.has_real_checks {
            let returns = self.out.input(Sort::BOOL, true);
            self.narrow(returns);
        }
        Ok(())
    }

    fn attempt(&mut self, frame: &Frame, block: &Block, catches: &[Catch]) -> Sliced<()> {
        let Some((catch, others)) = catches.split_first() else { return self.block(frame, block) };
        let is_caught = self.out.input(Sort::BOOL, frame.has_real_guards);
        let handle = |slicer: &mut Self| {
            slicer.forget(frame, &[block]);
            slicer.state.locals[catch.variable.0 as usize] = Some(slicer.any_object(Expr::FALSE));
            slicer.block(frame, &catch.body)
        };
        self.fork(is_caught, handle, |it| it.attempt(frame, block, others))
    }

    /// The last block is sliced aside, from any state. Its effects are then forgotten.
    fn finally(&mut self, frame: &Frame, block: &Block, last: &Block) -> Sliced<()> {
        let is_aside = self.out.input(Sort::BOOL, frame.has_real_guards);
        let (before, exits) = (self.state.clone(), self.exits.len());
        self.narrow(is_aside.clone());
        self.forget(frame, &[block]);
        self.block(frame, last)?;
        if self.exits.len() != exits {
            return Err(Refused);
        }
        self.state = before;
        self.narrow(not(is_aside));
        self.block(frame, block)?;
        self.forget(frame, &[last]);
        for index in exits..self.exits.len() {
            std::mem::swap(&mut self.state, &mut self.exits[index].1);
            self.forget(frame, &[last]);
            std::mem::swap(&mut self.state, &mut self.exits[index].1);
        }
        Ok(())
    }
}
