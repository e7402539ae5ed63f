//! Checks that a program is well sorted, on every path and whether or not a run gets there.

use hushflow_logic::{Attribute, Binder, Scalar, Sort, deep};

use crate::{
    Claim, Diagnostic, Domain, Expr, Goal, HintKind, Item, Label, Program, Span, Stmt, StmtKind,
    VarId,
};

type Checked<T = ()> = Result<T, Diagnostic>;

struct Checker<'p> {
    program: &'p Program,
    span: Span,
    /// The labels around the present statement.
    labels: Vec<Label>,
}

impl Program {
    /// The first place at which a sort, a number of operands or a label is wrong, if there is one.
    pub fn check_sorts(&self) -> Checked {
        let mut checker = Checker::new(self);
        for variable in &self.variables {
            checker.span = variable.span;
            checker.domain(&variable.domain)?;
        }
        for (span, formula) in &self.requires {
            checker.span = *span;
            checker.expect(formula, Sort::BOOL)?;
        }
        let bodies = self.procedures.iter().map(|procedure| &procedure.body);
        bodies.chain([&self.setup, &self.body]).try_for_each(|block| checker.block(block))
    }
}

impl Goal {
    /// As [`Program::check_sorts`], with the claim.
    pub fn check_sorts(&self) -> Checked {
        self.program.check_sorts()?;
        let mut checker = Checker::new(&self.program);
        match &self.claim {
            Claim::Holds(formula) => checker.expect(formula, Sort::BOOL),
            Claim::Flow(flow) => {
                flow.outputs.iter().try_for_each(|item| checker.item(item))?;
                flow.observer.releases.iter().try_for_each(|release| {
                    checker.item(&release.item)?;
                    checker.expect(&release.when, Sort::BOOL)
                })
            }
        }
    }
}

impl Checker<'_> {
    fn new(program: &Program) -> Checker<'_> {
        Checker { program, span: Span::default(), labels: Vec::new() }
    }

    fn fault(&self, what: &str) -> Diagnostic {
        Diagnostic::at(self.span, format!("internal error: the lowered program has {what}"))
    }

    fn same(&self, found: Sort, wanted: Sort) -> Checked {
        match found == wanted {
            true => Ok(()),
            false => Err(self.fault(&format!("{found:?} where it needs {wanted:?}"))),
        }
    }

    fn expect(&mut self, term: &Expr, wanted: Sort) -> Checked {
        let found = self.sort(term)?;
        self.same(found, wanted)
    }

    fn expect_all(&mut self, terms: &[Expr], wanted: &[Sort]) -> Checked {
        if terms.len() != wanted.len() {
            return Err(self.fault(&format!(
                "{} operands where it needs {}",
                terms.len(),
                wanted.len()
            )));
        }
        terms.iter().zip(wanted).try_for_each(|(term, &sort)| self.expect(term, sort))
    }

    fn scalar(&mut self, term: &Expr) -> Checked {
        let found = self.sort(term)?;
        self.same(found, found.leaf().into())
    }

    fn variable(&self, id: VarId) -> Checked<Sort> {
        let variable = self.program.variables.get(id.0 as usize);
        variable.map(|it| it.sort).ok_or_else(|| self.fault("an undeclared variable"))
    }

    fn domain(&self, domain: &Domain) -> Checked {
        match domain {
            Domain::Unsettled(_) => Err(self.fault("a domain that is not settled")),
            _ => Ok(()),
        }
    }

    fn item(&mut self, item: &Item) -> Checked {
        self.span = item.span;
        for index in &item.indices {
            let sort = self.variable(index.variable)?;
            [&index.from, &index.to].into_iter().try_for_each(|end| self.expect(end, sort))?;
        }
        self.domain(&item.domain)?;
        self.sort(&item.value).map(drop)
    }

    fn sort(&mut self, term: &Expr) -> Checked<Sort> {
        deep(|| match term {
            Expr::Const(value) => Ok(value.sort().into()),
            Expr::Var(variable) => self.variable(*variable),
            Expr::Apply(op, operands) => {
                let sorts = operands.iter().map(|it| self.sort(it)).collect::<Checked<Vec<_>>>()?;
                op.sort(&sorts).ok_or_else(|| self.fault(&format!("{op:?} on {sorts:?}")))
            }
            Expr::Call(id, operands) => {
                let function = self.program.functions.get(id.0 as usize);
                let function = function.ok_or_else(|| self.fault("an undeclared function"))?;
                self.expect_all(operands, &function.parameters).map(|()| function.result)
            }
            Expr::Old(inner) => self.sort(inner),
            Expr::Update(updates, inner) => {
                for (variable, value) in updates {
                    self.expect(value, self.variable(*variable)?)?;
                }
                self.sort(inner)
            }
            Expr::After(block, inner) => self.block(block).and_then(|()| self.sort(inner)),
            Expr::Quantified(quantified) => {
                let bound = self.variable(quantified.variable)?;
                for end in quantified.range.iter().flat_map(|(from, to)| [from, to]) {
                    self.expect(end, bound)?;
                }
                match (quantified.binder, self.sort(&quantified.body)?) {
                    (Binder::Sum, sort) if sort.is_number() => Ok(sort),
                    (Binder::Sum, sort) => Err(self.fault(&format!("a sum of {sort:?}"))),
                    (_, sort) => self.same(sort, Sort::BOOL).map(|()| sort),
                }
            }
        })
    }

    fn block(&mut self, block: &[Stmt]) -> Checked {
        let outer = self.span;
        for statement in block {
            self.span = statement.span;
            deep(|| self.statement(&statement.kind))?;
        }
        self.span = outer;
        Ok(())
    }

    fn statement(&mut self, statement: &StmtKind) -> Checked {
        match statement {
            StmtKind::Assign(target, value) => self.expect(value, self.variable(*target)?),
            StmtKind::Store { map, keys, value } => {
                let mut sort = self.variable(*map)?;
                for key in keys {
                    let entry = sort.entry().ok_or_else(|| self.fault("a key too many"))?;
                    self.expect(key, entry.0.into())?;
                    sort = entry.1;
                }
                self.expect(value, sort)
            }
            StmtKind::New { target, attributes } => {
                self.same(self.variable(*target)?, Scalar::Object.into())?;
                self.expect_all(&**attributes, &Attribute::ALL.map(Attribute::sort))
            }
            StmtKind::If(guard, then, otherwise) => {
                self.expect(guard, Sort::BOOL)?;
                self.block(then).and_then(|()| self.block(otherwise))
            }
            StmtKind::While(repeated) => {
                for hint in &repeated.hints {
                    match &hint.kind {
                        HintKind::Holds(formula) => self.expect(formula, Sort::BOOL)?,
                        HintKind::Agree(term) | HintKind::Deps(term, _) => {
                            self.sort(term).map(drop)?
                        }
                    }
                }
                self.expect(&repeated.guard, Sort::BOOL)?;
                self.block(&repeated.test).and_then(|()| self.block(&repeated.body))
            }
            StmtKind::Labelled(label, body) => {
                self.labels.push(*label);
                self.block(body)?;
                self.labels.pop();
                Ok(())
            }
            StmtKind::Exit(label) if self.labels.contains(label) => Ok(()),
            StmtKind::Exit(_) => Err(self.fault("an exit with no label around it")),
            StmtKind::Call { procedure, arguments, result } => {
                let callee = self.program.procedures.get(procedure.0 as usize);
                let callee = callee.ok_or_else(|| self.fault("an undeclared procedure"))?;
                let sorts = callee.parameters.iter().map(|&it| self.variable(it));
                self.expect_all(arguments, &sorts.collect::<Checked<Vec<_>>>()?)?;
                match (*result, callee.result) {
                    (Some(target), Some(own)) => {
                        self.same(self.variable(own)?, self.variable(target)?)
                    }
                    (Some(_), None) => Err(self.fault("a use of a result that is not there")),
                    (None, _) => Ok(()),
                }
            }
            StmtKind::Try { body, handler } => self.block(body).and_then(|()| self.block(handler)),
            StmtKind::Assume(formula) => self.expect(formula, Sort::BOOL),
            StmtKind::Emit { values, .. } => values.iter().try_for_each(|value| self.scalar(value)),
            StmtKind::Raise | StmtKind::Halt | StmtKind::Note(_) | StmtKind::Unsupported(_) => {
                Ok(())
            }
        }
    }
}
