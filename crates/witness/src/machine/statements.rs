//! Statements and terms.

use hushflow_java_flow::Owner;
use hushflow_java_lower::{Block, Catch, LocalId, Loop, Role, Stmt, StmtKind, Term};
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::{Binary, Primitive};
use hushflow_java_types::resolve::{ClassId, Type};
use hushflow_logic::deep;

use super::memo::Body;
use super::{DEEPEST_CALL, Done, Jump, Machine};
use crate::origin::{Hint, Link, Origin};
use crate::value::{Data, Val};

pub(super) struct Frame<'b> {
    pub body: &'b Body,
    locals: Vec<Option<Val>>,
}

impl Machine<'_> {
    /// Runs a body, whose captures end with `this` if it is a lambda's.
    pub(super) fn execute(
        &mut self,
        body: &Body,
        this: Option<Val>,
        captures: &[Val],
        arguments: Vec<Val>,
    ) -> Done {
        let code = &*body.code;
        if self.depth >= DEEPEST_CALL {
            return self.stuck("the calls nest too deeply");
        } else if arguments.len() != code.parameters.len() {
            return self.stuck("the method that this calls is in doubt");
        }
        let mut frame = Frame { body, locals: vec![None; code.locals.len()] };
        let given = code.this.iter().zip(this).chain(code.captures.iter().zip(captures.to_vec()));
        given.for_each(|(local, value)| frame.locals[local.0 as usize] = Some(value));
        let mut values = Vec::with_capacity(arguments.len());
        for (&local, value) in code.parameters.iter().zip(arguments) {
            values.push(self.adapt(value, &code.local(local).ty)?);
        }
        for (local, value) in code.parameters.iter().zip(&values) {
            let secret = body.secrets.get(local.0 as usize).copied().flatten();
            frame.locals[local.0 as usize] =
                Some(self.enter_place(value.clone(), secret, &values)?);
        }
        let span = self.span;
        self.depth += 1;
        let done = deep(|| self.block(&mut frame, &code.body));
        self.depth -= 1;
        done?;
        self.span = span;
        Ok(code.result.map_or(Val::NULL, |it| self.local(&frame, it)))
    }

    fn local(&self, frame: &Frame, local: LocalId) -> Val {
        match &frame.locals[local.0 as usize] {
            Some(value) => self.resolved(value.clone()),
            None => Val::zero(&frame.body.code.local(local).ty),
        }
    }

    fn assign(&mut self, frame: &mut Frame, id: LocalId, value: Val) -> Done<()> {
        let (local, index) = (frame.body.code.local(id), id.0 as usize);
        let is_pattern = matches!(local.role, Role::Pattern { .. });
        let mut value = if is_pattern { value } else { self.adapt(value, &local.ty)? };
        if frame.locals[index].is_none() || local.role != Role::Variable {
            let secret = frame.body.secrets.get(index).copied().flatten();
            value = self.enter_place(value, secret, &[])?;
        }
        frame.locals[index] = Some(value);
        Ok(())
    }

    fn block(&mut self, frame: &mut Frame, block: &Block) -> Done<()> {
        block.iter().try_for_each(|statement| self.statement(frame, statement))
    }

    fn statement(&mut self, frame: &mut Frame, statement: &Stmt) -> Done<()> {
        if frame.body.is_own {
            self.span = statement.span;
            if self.quest.waypoints.contains(&statement.span) {
                self.run.passed.insert(statement.span);
            }
        }
        self.spend(1)?;
        match &statement.kind {
            StmtKind::Assign(target, operation) => {
                let value = self.operation(frame, operation, target.is_some())?;
                target.map_or(Ok(()), |local| self.assign(frame, local, value))
            }
            StmtKind::Write(place, value) | StmtKind::Put(place, value, _) => {
                let value = self.term(frame, &value.term)?;
                self.write(frame, place, value)
            }
            StmtKind::CheckNull(term) => {
                let value = self.term(frame, term)?;
                self.non_null(&value).map(drop)
            }
            StmtKind::CheckDivisor(ty, term) => match self.term(frame, term)? {
                value if value.bits() == 0 && ty.is_integral() => {
                    self.fault("divisionByZero", Vec::new(), value.origin)
                }
                _ => Ok(()),
            },
            // A class is initialised when one of its static fields is used.
            StmtKind::Initialise(_) | StmtKind::InitialiseSwitched(_) => Ok(()),
            StmtKind::Assertion(_) | StmtKind::Inexact(_) => Ok(()),
            StmtKind::InitialiseInstance(class) => {
                let this = frame.body.code.this.map(|it| self.local(frame, it));
                self.initialise_instance(*class, this)
            }
            StmtKind::InitialiseAnonymous(class, object) => {
                let object = self.term(frame, object)?;
                self.initialise_instance(*class, Some(object))
            }
            StmtKind::If(guard, then, otherwise) => {
                let taken = self.guard(frame, guard, [then, otherwise])?;
                deep(|| self.block(frame, if taken { then } else { otherwise }))
            }
            StmtKind::Loop(repeated) => self.repeat(frame, statement, repeated),
            StmtKind::Labelled(label, block) => match deep(|| self.block(frame, block)) {
                Err(Jump::Exit(target)) if target == *label => Ok(()),
                done => done,
            },
            StmtKind::Exit(label) => Err(Jump::Exit(*label)),
            StmtKind::Throw(term) => {
                let thrown = self.term(frame, term)?;
                self.non_null(&thrown)?;
                Err(Jump::Throw(thrown))
            }
            StmtKind::Try(block, catches) => self.attempt(frame, block, catches),
            StmtKind::Finally(block, last) => match self.block(frame, block) {
                done @ (Ok(()) | Err(Jump::Exit(_) | Jump::Throw(_))) => {
                    self.block(frame, last).and(done)
                }
                stopped => stopped,
            },
            StmtKind::Commented(_, block) => self.block(frame, block),
            StmtKind::Unsupported(_) if !frame.body.is_own => Err(Jump::NoModel),
            StmtKind::Unsupported(_) => self.stuck("a statement cannot be typed"),
        }
    }

    fn initialise_instance(&mut self, class: ClassId, this: Option<Val>) -> Done<()> {
        let Some(body) = self.body(&Owner::Initialisers(class, false)) else { return Ok(()) };
        self.execute(&body, this, &[], Vec::new()).map(drop)
    }

    fn guard(&mut self, frame: &Frame, guard: &Term, arms: [&Block; 2]) -> Done<bool> {
        let value = self.truth(frame, guard)?;
        let (taken, span) = (value.is_true(), self.span);
        if frame.body.is_written {
            let leads = arms.map(|arm| !arm.is_empty() && self.leads_on(arm));
            if leads[usize::from(!taken)] {
                self.run.passed.insert(span);
            }
            let is_missed_turn = leads[usize::from(taken)] && !leads[usize::from(!taken)];
            self.branch(span, taken, value.origin, is_missed_turn);
        } else {
            self.decide(frame, &value);
        }
        Ok(taken)
    }

    /// Notes a choice of control, and gives what the chosen value then depends on.
    fn decide(&mut self, frame: &Frame, guard: &Val) -> Origin {
        if frame.body.is_written {
            self.branch(self.span, guard.is_true(), guard.origin, false);
            // A public guard is kept, so that the search can steer by what is chosen.
            let is_secret = self.run.origins.secret(guard.origin).is_some();
            return if is_secret { Origin::NONE } else { guard.origin };
        } else if frame.body.is_own {
            self.note_turn(self.span, guard.is_true(), guard.origin, false);
        }
        self.control = self.join(guard.origin, self.control);
        guard.origin
    }

    fn repeat(&mut self, frame: &mut Frame, statement: &Stmt, repeated: &Loop) -> Done<()> {
        loop {
            self.spend(1)?;
            self.block(frame, &repeated.test)?;
            if frame.body.is_own {
                self.span = statement.span;
            }
            if !self.guard(frame, &repeated.guard, [&repeated.body, &Vec::new()])? {
                return Ok(());
            }
            self.block(frame, &repeated.body)?;
        }
    }

    fn attempt(&mut self, frame: &mut Frame, block: &Block, catches: &[Catch]) -> Done<()> {
        let awaited = self.awaited.len();
        for catch in catches {
            if frame.body.is_own && self.leads_on(&catch.body) {
                self.awaited.extend(catch.types.iter().cloned());
            }
        }
        let done = deep(|| self.block(frame, block));
        self.awaited.truncate(awaited);
        let Err(Jump::Throw(thrown)) = &done else { return done };
        let takes = |catch: &&Catch| catch.types.iter().any(|ty| self.is_instance(thrown, ty));
        let Some(catch) = catches.iter().find(takes) else { return done };
        if frame.body.is_written {
            self.branch(frame.body.code.local(catch.variable).span, true, Origin::NONE, false);
        }
        frame.locals[catch.variable.0 as usize] = Some(thrown.clone());
        self.block(frame, &catch.body)
    }

    fn truth(&mut self, frame: &Frame, term: &Term) -> Done {
        let value = self.term(frame, term)?;
        self.adapt(value, &Type::BOOLEAN)
    }

    fn plain(&mut self, frame: &Frame, term: &Term, ty: Primitive) -> Done<(Constant, Origin)> {
        let value = deep(|| self.term(frame, term))?;
        match self.adapt(value, &ty.into())? {
            Val { data: Data::Plain(constant), origin } => Ok((constant, origin)),
            _ => self.stuck("a type is in doubt"),
        }
    }

    pub(super) fn term(&mut self, frame: &Frame, term: &Term) -> Done {
        let (computed, origin) = match term {
            Term::Constant(Constant::Text(text)) => return Ok(self.literal(text)),
            Term::Constant(constant) => return Ok(Val::plain(constant.clone())),
            Term::Null => return Ok(Val::NULL),
            Term::Local(local) => return Ok(self.local(frame, *local)),
            Term::Class(ty) => return Ok(self.class_object(ty)),
            Term::EnumConstant(field) => return Ok(self.enum_constant(*field)),
            Term::Unary(operator, ty, operand) => {
                let (operand, origin) = self.plain(frame, operand, *ty)?;
                (operand.unary(*operator), origin)
            }
            Term::Convert(from, to, operand) => {
                let (operand, origin) = self.plain(frame, operand, *from)?;
                (operand.convert(*to), origin)
            }
            Term::Binary(operator @ (Binary::And | Binary::Or), _, operands) => {
                let left = deep(|| self.truth(frame, &operands[0]))?;
                let guard = self.decide(frame, &left);
                if left.is_true() == (*operator == Binary::Or) {
                    return Ok(left);
                }
                let right = self.truth(frame, &operands[1])?;
                let origin = self.join(right.origin, guard);
                return Ok(right.from(origin));
            }
            Term::Binary(operator, ty, operands) => {
                let (left, first) = self.plain(frame, &operands[0], *ty)?;
                let (right, second) = self.plain(frame, &operands[1], *ty)?;
                let mut origin = self.join(first, second);
                for (operand, other) in [(&left, second), (&right, first)] {
                    if let Constant::Integral(_, number) = operand
                        && operator.is_comparison()
                        && other != Origin::NONE
                    {
                        origin = self.compared(origin, Hint::Number(*number));
                    }
                }
                (left.binary(*operator, &right), origin)
            }
            Term::HasText(string, Constant::Text(text)) => {
                let string = self.term(frame, string)?;
                let string = self.adapt(string, &self.table.string())?;
                let origin = self.compared(string.origin, Hint::Text(text.clone()));
                (Some(Constant::Boolean(self.text(&string) == Some(text))), origin)
            }
            Term::HasText(..) => (None, Origin::NONE),
            Term::Choose(parts) => {
                let guard = self.truth(frame, &parts[0])?;
                let depends = self.decide(frame, &guard);
                let value = deep(|| self.term(frame, &parts[if guard.is_true() { 1 } else { 2 }]))?;
                // A constant that the project's own branch chooses is still a constant.
                let is_kept = !frame.body.is_written && self.is_value(&value);
                let origin = self.join(value.origin, if is_kept { depends } else { Origin::NONE });
                return Ok(value.from(origin));
            }
        };
        match computed {
            Some(constant) => Ok(Val::plain(constant).from(origin)),
            None => self.stuck("a type is in doubt"),
        }
    }

    pub(super) fn compared(&mut self, origin: Origin, hint: Hint) -> Origin {
        match self.run.origins.has_input(origin) {
            true => self.run.origins.add(origin, Link::Compared(hint)),
            false => origin,
        }
    }
}
