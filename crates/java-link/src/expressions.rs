//! Lowers an expression to statements and a term with no effects, in Java's order of evaluation.

use hushflow_ir::{Block, Diagnostic, Expr, StmtKind};
use hushflow_logic::{Attribute, Sort, Value, deep};

use super::builder::{address, length_of, zero};
use super::exceptions::Fault;
use super::{Call, Environment, Lowerer, Operand, Scope};
use hushflow_java_syntax::ast;
use hushflow_java_syntax::operator::{Binary, Primitive};
use hushflow_java_types::resolve::Type;
use hushflow_java_types::typing::{self, ExprKind, Local, Typer};

/// A term is cut into assignments at this depth, so that no later stage needs a deep stack for it.
const MAX_TERM_DEPTH: usize = 48;

fn is_deep(term: &Expr, depth: usize) -> bool {
    match term {
        // The first and the last operand are where chains of operators grow.
        Expr::Apply(_, parts) | Expr::Call(_, parts) => {
            let is_chained = |part: &&Expr| matches!(part, Expr::Apply(..) | Expr::Call(..));
            let ends = [parts.iter().find(is_chained), parts.iter().rfind(is_chained)];
            let next = ends[usize::from(parts.len() == 3)];
            depth == 0 || next.is_some_and(|part| is_deep(part, depth - 1))
        }
        _ => false,
    }
}

impl Lowerer<'_> {
    /// Lowers a Java expression with no checks, no class initialisation and no hooks. It emits
    /// statements only for calls, `new` and assignments.
    pub fn specification(
        &mut self,
        scope: &Scope,
        expr: &ast::Expr,
    ) -> Result<Operand, Diagnostic> {
        let local = |(name, operand): &(ast::Name, Operand)| {
            Local::new(name.clone(), expr.span, operand.ty.clone(), None)
        };
        let locals: Vec<_> = scope.variables.iter().map(local).collect();
        let typed = Typer::new(self.table, scope.class, scope.method, scope.this.is_none())
            .specification(&locals, expr)?;
        let values = scope.variables.iter().map(|(_, operand)| operand.value.clone());
        let inner = Environment {
            class: Some(scope.class),
            method: scope.method,
            this: scope.this.clone(),
            variables: locals.iter().map(address).zip(values).collect(),
            is_specification: true,
        };
        let outer = std::mem::replace(&mut self.frame.scope, inner);
        let value = self.value(&typed);
        self.frame.scope = outer;
        Ok(Operand { ty: typed.ty, value })
    }

    /// The value reads the state after the statements that this emits.
    pub(super) fn value(&mut self, expr: &typing::Expr) -> Expr {
        self.at(expr.span, |l| {
            let value = deep(|| l.expression(expr)).unwrap_or_else(|| zero(&expr.ty));
            if is_deep(&value, MAX_TERM_DEPTH) { l.atom(value, expr.ty.sort()) } else { value }
        })
    }

    /// Evaluates an expression whose value is dropped.
    pub(super) fn effect(&mut self, expr: &typing::Expr) {
        match &expr.kind {
            ExprKind::Assign(place, value) => {
                self.at(expr.span, |l| drop(l.assignment(place, value, false)))
            }
            ExprKind::Update(update) => self.at(expr.span, |l| drop(l.update(update, false))),
            _ => drop(self.value(expr)),
        }
    }

    /// Evaluates from left to right. A value that a later operand may change is put aside first.
    pub(super) fn operands<'e>(
        &mut self,
        all: impl IntoIterator<Item = &'e typing::Expr>,
    ) -> Vec<Expr> {
        let lowered =
            all.into_iter().map(|expr| (self.value(expr), expr, self.block.len(), self.effects));
        let mut lowered: Vec<_> = lowered.collect();
        for (value, expr, position, effects) in lowered.iter_mut().rev() {
            if *effects != self.effects && !self.is_stable(value) {
                let variable = self.result_variable(expr.ty.sort());
                let kept = StmtKind::Assign(variable, std::mem::replace(value, variable.into()));
                self.block.insert(*position, kept.at(expr.span));
            }
        }
        lowered.into_iter().map(|operand| operand.0).collect()
    }

    /// Evaluates from left to right, to values that nothing changes.
    pub(super) fn kept_operands<'e>(
        &mut self,
        all: impl IntoIterator<Item = &'e typing::Expr>,
    ) -> Vec<Expr> {
        let keep = |expr: &typing::Expr| {
            let value = self.value(expr);
            self.at(expr.span, |l| l.keep(value, expr.ty.sort()))
        };
        all.into_iter().map(keep).collect()
    }

    pub(super) fn pair(&mut self, a: &typing::Expr, b: &typing::Expr) -> (Expr, Expr) {
        let mut values = self.operands([a, b]).into_iter();
        (values.next().unwrap_or(Expr::FALSE), values.next().unwrap_or(Expr::FALSE))
    }

    pub(super) fn non_null(&mut self, expr: &typing::Expr) -> Expr {
        let object = self.value(expr);
        let object = self.atom(object, Sort::OBJECT);
        self.check_null(&object);
        object
    }

    fn expression(&mut self, expr: &typing::Expr) -> Option<Expr> {
        let ty = &expr.ty;
        Some(match &expr.kind {
            ExprKind::Constant(constant) => self.constant(constant),
            ExprKind::Null => Expr::null(),
            ExprKind::This => self.this(),
            ExprKind::Local(local) => self.local(local),
            ExprKind::Field(..) | ExprKind::Element(..) => self.read(expr),
            ExprKind::EnumConstant(field) => self.load(*field, None),
            ExprKind::Length(array) => length_of(&self.non_null(array)),
            ExprKind::Class(named) => {
                self.note_class(named);
                let tag = self.class_tag(named);
                self.class_object(Expr::i32(tag))
            }
            ExprKind::Call(call) => {
                let mut arguments = self.operands(call.receiver.iter().chain(&call.arguments));
                let receiver = call.receiver.as_ref().map(|_| arguments.remove(0));
                let (on, given) = (call.receiver.as_ref(), call.arguments.iter().map(|it| &it.ty));
                self.call(&Call {
                    method: self.table.as_called(call.method, on.map(|it| &it.ty), given, ty),
                    receiver,
                    arguments,
                    is_virtual: call.is_virtual,
                })?
            }
            ExprKind::New(class, construction) => self.new_object(*class, construction),
            ExprKind::NewArray(lengths) => {
                let lengths = self.kept_operands(lengths);
                self.new_arrays(ty, &lengths)
            }
            ExprKind::ArrayLiteral(elements) => self.array_literal(ty.element()?, elements),
            ExprKind::CloneArray(array) => {
                let array = self.non_null(array);
                self.copy_array(ty.element()?, &array, length_of(&array))
            }
            ExprKind::Unary(operator, operand) => {
                let value = self.value(operand);
                self.unary(*operator, ty.primitive()?, value)
            }
            ExprKind::Binary(operator, left, right) => self.operation(*operator, left, right),
            ExprKind::Concat(parts) => self.concatenate(parts),
            ExprKind::HasText(string, text) => {
                self.value(string).attribute(Attribute::Text).equals(text.value().into())
            }
            ExprKind::Conditional(condition, then, otherwise) => {
                let guard = self.value(condition);
                let arms = [then, otherwise].map(|arm| self.collect(|l| l.value(arm)));
                self.at(condition.span, |l| l.choice(guard, arms, ty.sort()))
            }
            ExprKind::Assign(place, value) => self.assignment(place, value, true),
            ExprKind::Update(update) => self.update(update, true),
            ExprKind::Convert(operand) => {
                let value = self.value(operand);
                self.convert(Operand { ty: operand.ty.clone(), value }, ty)
            }
            ExprKind::InstanceOf(operand, tested, variable) => {
                let object = self.value(operand);
                let object = self.atom(object, Sort::OBJECT);
                self.doubt(&operand.ty, &object);
                if let Some(variable) = variable {
                    let value = self.admit(tested, object.clone());
                    self.set_local(variable, value);
                }
                self.passes_test(object, tested)
            }
            ExprKind::NonNull(operand) => self.non_null(operand),
            ExprKind::After(first, then) => {
                self.statement(first);
                self.value(then)
            }
            ExprKind::Yielded(target, body) => self.leavable(*target, ty, body)?,
            ExprKind::Lambda(lambda) => self.new_lambda(lambda),
        })
    }

    fn array_literal(&mut self, element: &Type, elements: &[typing::Expr]) -> Expr {
        let array = self.new_array(element, Expr::i32(elements.len() as i32));
        for (index, each) in (0..).zip(elements) {
            let value = self.value(each);
            self.at(each.span, |l| {
                l.store_element(element, array.clone(), Expr::i32(index), value)
            });
        }
        array
    }

    fn operation(&mut self, operator: Binary, left: &typing::Expr, right: &typing::Expr) -> Expr {
        if let Binary::And | Binary::Or = operator {
            let (a, (block, b)) = (self.value(left), self.collect(|l| l.value(right)));
            let settled = (Block::new(), Value::Bool(operator == Binary::Or).into());
            return self.at(left.span, |l| match operator {
                _ if block.is_empty() => l.binary(operator, Primitive::Boolean, a, b),
                Binary::And => l.choice(a, [(block, b), settled], Sort::BOOL),
                _ => l.choice(a, [settled, (block, b)], Sort::BOOL),
            });
        }
        let (a, mut b) = self.pair(left, right);
        let Some(ty) = left.ty.primitive() else {
            self.doubt(&left.ty, &a);
            self.doubt(&right.ty, &b);
            self.refuse_comparison([&left.ty, &right.ty], [&a, &b]);
            let same = self.compare_references([&left.ty, &right.ty], a, b);
            return if operator == Binary::Eq { same } else { same.negated() };
        };
        let none = Value::zero(ty.scalar());
        let is_safe = matches!(&b, Expr::Const(divisor) if *divisor != none);
        if matches!(operator, Binary::Div | Binary::Rem) && ty.is_integral() && !is_safe {
            b = self.atom(b, left.ty.sort());
            self.check(b.clone().equals(none.into()), Fault::DivisionByZero, Vec::new());
        }
        self.binary(operator, ty, a, b)
    }

    /// The value of one of two arms, of which only that one's statements run.
    fn choice(&mut self, guard: Expr, arms: [(Block, Expr); 2], sort: Sort) -> Expr {
        if arms.iter().all(|arm| arm.0.is_empty()) {
            let [(_, then), (_, otherwise)] = arms;
            return guard.choose(then, otherwise);
        }
        let result = self.result_variable(sort);
        let [then, otherwise] = arms.map(|(mut block, value)| {
            block.push(StmtKind::Assign(result, value).at(self.span));
            block
        });
        self.emit(StmtKind::If(guard, then, otherwise));
        result.into()
    }
}
