//! Lowers statements.

use std::borrow::Borrow;

use hushflow_ir::{Block, Diagnostic, Expr, Label, Loop, Span, Stmt, StmtKind};
use hushflow_logic::{Op, Scalar, Sort, Value, deep};

use super::Lowering;
use super::terms::{Place, Write};
use crate::Result;
use crate::syntax::{Name, Statement, Term};

/// An `else if` chain nests in the IR down to this depth. One that would go deeper is laid flat.
const NESTED_ARMS: usize = 200;

impl<'s> Lowering<'s> {
    /// Statements that are given away are freed one by one, and the IR takes their memory.
    pub(super) fn block(
        &mut self,
        statements: impl IntoIterator<Item: Borrow<Statement<'s>>, IntoIter: ExactSizeIterator>,
    ) -> Result<Block> {
        let statements = statements.into_iter();
        let mut block = Vec::with_capacity(statements.len());
        self.depth += 1;
        for statement in statements {
            deep(|| self.statement(statement.borrow(), &mut block))?;
        }
        self.depth -= 1;
        Ok(block)
    }

    /// The statements of a box, and whether they make objects. They are no part of the program.
    pub(super) fn boxed(&mut self, statements: &[Statement<'s>]) -> Result<(Block, bool)> {
        let outside = std::mem::take(&mut self.allocates);
        let block = self.block(statements)?;
        Ok((block, std::mem::replace(&mut self.allocates, outside)))
    }

    fn statement(&mut self, statement: &Statement<'s>, into: &mut Block) -> Result<()> {
        match statement {
            Statement::Assign { target, value, span } => {
                into.push(self.write(target, value, Place::Program)?.statement(*span));
            }
            Statement::New { target, span } => self.allocation(*target, *span, into)?,
            Statement::If { arms, otherwise } => into.extend(self.conditional(arms, otherwise)?),
            Statement::While { guard, invariants, body } => {
                let repetition = Loop {
                    test: Vec::new(),
                    guard: self.formula(guard, Place::Program)?,
                    hints: self.hints(invariants)?,
                    body: self.block(body)?,
                };
                into.push(StmtKind::While(Box::new(repetition)).at(guard.span));
            }
        }
        Ok(())
    }

    fn conditional(
        &mut self,
        arms: &[(Term<'s>, Vec<Statement<'s>>)],
        otherwise: &[Statement<'s>],
    ) -> Result<Block> {
        let nests = arms.len() == 1 || self.depth + arms.len() <= NESTED_ARMS;
        let deeper = if nests { arms.len() - 1 } else { 1 };
        self.depth += deeper;
        let mut lowered = Vec::with_capacity(arms.len());
        for (guard, body) in arms {
            lowered.push((guard.span, self.formula(guard, Place::Program)?, self.block(body)?));
        }
        let otherwise = self.block(otherwise)?;
        self.depth -= deeper;

        if nests {
            let nest = |rest, (span, guard, body)| vec![StmtKind::If(guard, body, rest).at(span)];
            return Ok(lowered.into_iter().rfold(otherwise, nest));
        }
        let done = Label(0);
        let arm = |(span, guard, mut body): (Span, Expr, Block)| {
            body.push(StmtKind::Exit(done).at(span));
            StmtKind::If(guard, body, Vec::new()).at(span)
        };
        let flat = lowered.into_iter().map(arm).chain(otherwise).collect();
        Ok(vec![StmtKind::Labelled(done, flat).at(arms[0].0.span)])
    }

    fn allocation(&mut self, name: Name, span: Span, into: &mut Block) -> Result<()> {
        let target = self.variable(name)?;
        if self.sort_of(target) != Scalar::Object {
            let (name, sort) = (name.text, self.sort_name(self.sort_of(target)));
            let message = format!("`new` makes an `Object`, but `{name}` has the sort `{sort}`");
            return Err(Diagnostic::at(span, message));
        }
        self.allocates = true;
        self.repeat(self.fields.len() * "x.f = 0;".len(), span)?;
        let number = self.object_number(span, into);
        let attributes = Box::new([Expr::i32(0), Expr::i32(0), number, Value::text("").into()]);
        into.push(StmtKind::New { target, attributes }.at(span));
        let zeros = self.fields.iter().map(|&id| (id, Value::zero(self.sort_of(id)).into()));
        into.extend(zeros.chain(self.made.map(|id| (id, Expr::TRUE))).map(|(variable, value)| {
            Write { variable, object: Some(target.into()), value }.statement(span)
        }));
        Ok(())
    }

    /// A function may tell the first new object from the second, although no observer can. Where
    /// one takes objects, each new object therefore carries its number.
    fn object_number(&mut self, span: Span, into: &mut Block) -> Expr {
        if !self.tells_objects_apart {
            return Value::i64(0).into();
        }
        let counter = self.allocations.unwrap_or_else(|| self.helper("$made", span, Sort::I64));
        self.allocations = Some(counter);
        let next = Expr::apply(Op::Add, [counter.into(), Value::i64(1).into()]);
        into.push(StmtKind::Assign(counter, next).at(span));
        counter.into()
    }
}

impl Write {
    pub(super) fn statement(self, span: Span) -> Stmt {
        let Write { variable, object, value } = self;
        match object {
            None => StmtKind::Assign(variable, value).at(span),
            Some(object) => StmtKind::Store { map: variable, keys: vec![object], value }.at(span),
        }
    }
}
