//! The execution of statements, on a stack of its own so that calls can nest to any depth.

use std::slice;
use std::sync::Arc;

use hushflow_logic::{Attribute, Object, Value};

use super::datum::Datum;
use super::evaluate::known_prefix;
use super::machine::CELL;
use super::{Event, Machine, Notice, Stop};
use crate::{Block, Expr, Label, Loop, Procedure, ProcedureId, Span, Start, Stmt, StmtKind, VarId};

/// What is left to do. A `context` is the one to go back to when the frame ends.
enum Frame<'a> {
    Block(slice::Iter<'a, Stmt>),
    Loop { stmt: &'a Stmt, parts: &'a Loop, tested: bool, context: u64 },
    Labelled(Label),
    Try(&'a Block),
    Call { stmt: &'a Stmt, procedure: ProcedureId, result: Option<VarId>, context: u64 },
}

#[derive(Default)]
struct Stack<'a> {
    frames: Vec<Frame<'a>>,
    /// What the variables of the called procedures held before each call.
    saved: Vec<Option<Datum>>,
    /// A hash of the open calls and of the rounds of the open loops.
    context: u64,
}

impl<'a> Stack<'a> {
    fn push(&mut self, block: &'a Block) {
        if !block.is_empty() {
            self.frames.push(Frame::Block(block.iter()));
        }
    }
}

/// A hash of a context and a statement in it.
fn mix(context: u64, stmt: &Stmt) -> u64 {
    let mixed =
        (context ^ std::ptr::from_ref(stmt).addr() as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mixed ^ (mixed >> 29)
}

fn own_variables(procedure: &Procedure) -> impl DoubleEndedIterator<Item = VarId> {
    procedure.parameters.iter().chain(&procedure.locals).copied()
}

fn frame_size(procedure: &Procedure) -> u64 {
    CELL * (2 + (procedure.parameters.len() + procedure.locals.len()) as u64 / 2)
}

impl<'a> Machine<'a> {
    pub(super) fn execute(&mut self, block: &'a Block) -> Result<(), Stop> {
        let mut stack = Stack::default();
        stack.push(block);
        while let Some(top) = stack.frames.last_mut() {
            if let Frame::Block(rest) = top
                && let Some(stmt) = rest.next()
            {
                self.step(stmt, &stack)?;
                self.statement(stmt, &mut stack)?;
            } else if let Some(frame) = stack.frames.pop() {
                self.resume(frame, &mut stack)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn step(&mut self, stmt: &'a Stmt, stack: &Stack<'a>) -> Result<(), Stop> {
        if self.watched {
            self.notify(Notice::Step { stmt, point: mix(stack.context, stmt) });
        }
        self.spend(1)
    }

    fn statement(&mut self, stmt: &'a Stmt, stack: &mut Stack<'a>) -> Result<(), Stop> {
        match &stmt.kind {
            StmtKind::Assign(variable, term) => {
                let value = self.evaluate(term)?;
                self.assign(*variable, value);
            }
            StmtKind::Store { map, keys, value } => self.store_statement(*map, keys, value)?,
            StmtKind::New { target, attributes } => {
                let object = self.allocate(attributes)?;
                self.assign(*target, object);
            }
            StmtKind::If(guard, then, otherwise) => {
                stack.push(if self.branch(guard, stmt.span)? { then } else { otherwise });
            }
            StmtKind::While(parts) => {
                let context = stack.context;
                stack.frames.push(Frame::Loop { stmt, parts, tested: false, context });
            }
            StmtKind::Labelled(label, block) => {
                stack.frames.push(Frame::Labelled(*label));
                stack.push(block);
            }
            StmtKind::Exit(label) => {
                self.unwind(stack, |frame| matches!(frame, Frame::Labelled(it) if it == label))
                    .ok_or(Stop::Unsupported(stmt.span))?;
            }
            StmtKind::Call { procedure, arguments, result } => {
                self.enter(*procedure, arguments, stack)?;
                let (procedure, result, context) = (*procedure, *result, stack.context);
                stack.frames.push(Frame::Call { stmt, procedure, result, context });
                stack.context = mix(stack.context, stmt);
                stack.push(&self.program.procedure(procedure).body);
            }
            StmtKind::Raise => match self.unwind(stack, |frame| matches!(frame, Frame::Try(_))) {
                Some(Frame::Try(handler)) => stack.push(handler),
                _ => return Err(Stop::Halted(stmt.span)),
            },
            StmtKind::Try { body, handler } => {
                stack.frames.push(Frame::Try(handler));
                stack.push(body);
            }
            StmtKind::Halt => return Err(Stop::Halted(stmt.span)),
            StmtKind::Assume(fact) => match self.evaluate(fact)?.truth() {
                Some(false) => return Err(Stop::Unmet(stmt.span)),
                // The real result of an unknown function meets the fact; a guessed input may not.
                None if self.gave_up => return Err(Stop::Undecided(stmt.span)),
                _ => {}
            },
            StmtKind::Emit { sink, values } => {
                let values = self.operands(values)?.into_iter().map(Datum::into_value);
                let values: Vec<_> = values.collect();
                self.retain(2 * CELL + values.iter().flatten().map(Value::payload).sum::<u64>())?;
                self.trace.push(Event { span: stmt.span, sink: sink.clone(), values });
            }
            StmtKind::Note(text) => {
                self.notes.insert(std::ptr::from_ref(stmt).addr(), text);
            }
            StmtKind::Unsupported(_) => return Err(Stop::Unsupported(stmt.span)),
        }
        Ok(())
    }

    /// Goes on with a frame when all that stood above it has ended normally.
    fn resume(&mut self, frame: Frame<'a>, stack: &mut Stack<'a>) -> Result<(), Stop> {
        match frame {
            Frame::Loop { stmt, parts, tested: false, context } => {
                stack.context = mix(stack.context, stmt);
                stack.frames.push(Frame::Loop { stmt, parts, tested: true, context });
                stack.push(&parts.test);
            }
            Frame::Loop { stmt, parts, tested: true, context } => {
                self.step(stmt, stack)?;
                if self.branch(&parts.guard, stmt.span)? {
                    stack.frames.push(Frame::Loop { stmt, parts, tested: false, context });
                    stack.push(&parts.body);
                } else {
                    stack.context = context;
                }
            }
            Frame::Call { stmt, procedure, result, context } => {
                let returned = self.program.procedure(procedure).result;
                let (Some(target), Some(returned)) = (result, returned) else {
                    self.discard(&frame, stack);
                    return Ok(());
                };
                let value = self.variable(returned)?;
                self.notify(Notice::Return { call: stmt, procedure, point: !mix(context, stmt) });
                self.notify(Notice::Read { variable: returned, keys: &[], value: value.value() });
                self.discard(&frame, stack);
                self.assign(target, value);
            }
            Frame::Block(_) | Frame::Labelled(_) | Frame::Try(_) => {}
        }
        Ok(())
    }

    /// Pops frames up to and including the first that `stops`, and returns that one.
    fn unwind(
        &mut self,
        stack: &mut Stack<'a>,
        stops: impl Fn(&Frame<'a>) -> bool,
    ) -> Option<Frame<'a>> {
        loop {
            let frame = stack.frames.pop()?;
            if stops(&frame) {
                return Some(frame);
            }
            self.discard(&frame, stack);
        }
    }

    fn discard(&mut self, frame: &Frame<'a>, stack: &mut Stack<'a>) {
        if let Frame::Loop { context, .. } | Frame::Call { context, .. } = frame {
            stack.context = *context;
        }
        if let Frame::Call { procedure: id, .. } = frame {
            let procedure = self.program.procedure(*id);
            for variable in own_variables(procedure).rev() {
                self.state[variable.0 as usize] = stack.saved.pop().flatten();
            }
            self.memory -= frame_size(procedure);
            self.notify(Notice::Leave(*id));
        }
    }

    fn enter(
        &mut self,
        id: ProcedureId,
        arguments: &'a [Expr],
        stack: &mut Stack<'a>,
    ) -> Result<(), Stop> {
        let procedure = self.program.procedure(id);
        let arguments = self.operands(arguments)?;
        self.spend(procedure.locals.len() as u64 / 16)?;
        self.retain(frame_size(procedure))?;
        for id in own_variables(procedure) {
            let variable = self.program.variable(id);
            let zero = (variable.start == Start::Input).then(|| Datum::zero(variable.sort));
            stack.saved.push(std::mem::replace(&mut self.state[id.0 as usize], zero));
        }
        for (parameter, argument) in procedure.parameters.iter().zip(arguments) {
            self.state[parameter.0 as usize] = Some(argument);
        }
        self.notify(Notice::Enter(id));
        Ok(())
    }

    fn operands(&mut self, terms: &'a [Expr]) -> Result<Vec<Datum>, Stop> {
        let mut operands = Vec::with_capacity(terms.len());
        for term in terms {
            let operand = self.evaluate(term)?;
            self.notify(Notice::Operand(operand.value()));
            operands.push(operand);
        }
        Ok(operands)
    }

    fn branch(&mut self, guard: &'a Expr, span: Span) -> Result<bool, Stop> {
        let taken = self.evaluate(guard)?.truth().ok_or(Stop::Stuck(span))?;
        self.notify(Notice::Branch(taken));
        Ok(taken)
    }

    fn assign(&mut self, variable: VarId, value: Datum) {
        self.notify(Notice::Write { variable, keys: &[], value: value.value() });
        self.state[variable.0 as usize] = Some(value);
    }

    fn store_statement(
        &mut self,
        id: VarId,
        keys: &'a [Expr],
        value: &'a Expr,
    ) -> Result<(), Stop> {
        let (keys, value) = (self.evaluate_all(keys)?, self.evaluate(value)?);
        let slot = id.0 as usize;
        // Taken out of the state, the map has one owner and is not copied.
        let map = match self.state[slot].replace(Datum::Unknown) {
            Some(map) => map,
            None => self.initial(id)?,
        };
        if self.watched {
            self.notify(Notice::Write {
                variable: id,
                keys: &known_prefix(&keys),
                value: value.value(),
            });
        }
        self.state[slot] = Some(self.store(map, &keys, value)?);
        Ok(())
    }

    fn allocate(&mut self, attributes: &'a [Expr; 4]) -> Result<Datum, Stop> {
        let attributes = self.evaluate_all(attributes)?;
        self.objects_made += 1;
        let serial = -self.objects_made;
        let unknown = std::array::from_fn(|index| attributes[index].value().is_none());
        if unknown.contains(&true) {
            self.retain(CELL)?;
            self.unknown_attributes.insert(serial, unknown);
        }
        let values: Vec<Value> = (attributes.into_iter().zip(Attribute::ALL))
            .map(|(datum, of)| datum.into_value().unwrap_or_else(|| Value::zero(of.sort().leaf())))
            .collect();
        self.retain(values.iter().map(Value::payload).sum())?;
        Ok(Object::new(serial, &values).map(|object| Value::Object(Arc::new(object))).into())
    }
}
