//! Lowers an expression to statements and a term, in Java's order of evaluation (JLS 15.7).

use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::{Binary, Primitive, Unary};
use hushflow_java_types::resolve::Type;
use hushflow_java_types::typing::{self, Expr, ExprKind};
use hushflow_logic::{Value, deep};

use crate::builder::Builder;
use crate::{Block, Call, Operand, Operation, Role, Stmt, StmtKind, Term};

/// A term is cut into assignments at this depth, so that no later stage needs a deep stack for it.
const MAX_TERM_DEPTH: usize = 48;

fn is_deep(term: &Term, depth: usize) -> bool {
    term.parts().iter().any(|part| depth == 0 || is_deep(part, depth - 1))
}

pub(crate) fn truth(value: bool) -> Term {
    Term::Constant(Constant::Boolean(value))
}

pub(crate) fn not(term: Term) -> Term {
    Term::Unary(Unary::Not, Primitive::Boolean, Box::new(term))
}

impl Builder<'_> {
    /// The term reads the locals after the statements that this emits.
    pub fn value(&mut self, expr: &Expr) -> Term {
        self.at(expr.span, |b| {
            let term = deep(|| b.expression(expr));
            if is_deep(&term, MAX_TERM_DEPTH) { b.atom(&expr.ty, term) } else { term }
        })
    }

    pub fn operand(&mut self, expr: &Expr) -> Operand {
        Operand { ty: expr.ty.clone(), term: self.value(expr) }
    }

    /// Evaluates an expression whose value is dropped.
    pub fn effect(&mut self, expr: &Expr) {
        self.at(expr.span, |b| match &expr.kind {
            ExprKind::Assign(place, value) => drop(b.assignment(place, value, false)),
            ExprKind::Update(update) => drop(b.update(update, false)),
            ExprKind::Call(call) => {
                let call = b.call(&expr.ty, call);
                b.emit(StmtKind::Assign(None, call));
            }
            _ => drop(b.value(expr)),
        });
    }

    pub fn operands<'e>(&mut self, all: impl IntoIterator<Item = &'e Expr>) -> Vec<Operand> {
        self.in_order(all, Self::operand)
    }

    /// Evaluates from left to right. A value that a later operand may change is put aside first.
    fn in_order<'e>(
        &mut self,
        all: impl IntoIterator<Item = &'e Expr>,
        lower: impl Fn(&mut Self, &Expr) -> Operand,
    ) -> Vec<Operand> {
        let lowered = all
            .into_iter()
            .map(|it| (lower(self, it), it.span, self.block.len(), self.assignments));
        let mut lowered: Vec<_> = lowered.collect();
        for (operand, span, position, assignments) in lowered.iter_mut().rev() {
            if *assignments != self.assignments && self.can_change(&operand.term) {
                let kept = self.at(*span, |b| b.temporary(&operand.ty, Role::ONCE));
                let term = std::mem::replace(&mut operand.term, Term::Local(kept));
                let kind = StmtKind::Assign(Some(kept), Operation::Copy(term));
                self.block.insert(*position, Stmt { span: *span, kind });
            }
        }
        lowered.into_iter().map(|operand| operand.0).collect()
    }

    pub fn non_null(&mut self, expr: &Expr) -> Term {
        let object = self.value(expr);
        let object = self.atom(&expr.ty, object);
        self.emit(StmtKind::CheckNull(object.clone()));
        object
    }

    fn expression(&mut self, expr: &Expr) -> Term {
        let ty = &expr.ty;
        let operation = match &expr.kind {
            ExprKind::Constant(constant) => return Term::Constant(constant.clone()),
            ExprKind::Null => return Term::Null,
            ExprKind::This => return self.this(),
            ExprKind::Local(local) => return self.read_local(local),
            ExprKind::Field(..) | ExprKind::Element(..) => return self.read(expr),
            ExprKind::EnumConstant(field) => return Term::EnumConstant(*field),
            ExprKind::Class(named) => return Term::Class(named.clone()),

            ExprKind::New(class, construction) => return self.new_object(ty, *class, construction),
            ExprKind::ArrayLiteral(elements) => return self.array_literal(ty, elements),
            ExprKind::Unary(operator, operand) => {
                let operand = Box::new(self.value(operand));
                return ty.primitive().map_or(Term::Null, |ty| Term::Unary(*operator, ty, operand));
            }
            ExprKind::Binary(operator, left, right) => return self.binary(*operator, left, right),
            ExprKind::HasText(string, text) => {
                return Term::HasText(Box::new(self.value(string)), text.clone());
            }
            ExprKind::Conditional(condition, then, otherwise) => {
                let guard = self.value(condition);
                let arms = [then, otherwise].map(|arm| self.collect(|b| b.value(arm)));
                return self.at(condition.span, |b| b.choice(ty, guard, arms));
            }
            ExprKind::Assign(place, value) => return self.assignment(place, value, true),
            ExprKind::Update(update) => return self.update(update, true),
            ExprKind::Convert(operand) => {
                let operand = self.operand(operand);
                return self.convert(operand, ty);
            }
            ExprKind::NonNull(operand) => return self.non_null(operand),
            ExprKind::After(first, then) => {
                self.statement(first);
                return self.value(then);
            }
            ExprKind::Yielded(target, body) => {
                return self.leavable(*target, ty, body).map_or(Term::Null, Term::Local);
            }
            ExprKind::Call(call) => self.call(ty, call),
            ExprKind::Length(array) => Operation::Length(self.operand(array)),
            ExprKind::CloneArray(array) => Operation::CloneArray(self.operand(array)),
            ExprKind::NewArray(lengths) => {
                let lengths = self.operands(lengths).into_iter().map(|length| length.term);
                Operation::NewArray(ty.clone(), lengths.collect())
            }
            ExprKind::Concat(parts) => Operation::Concat(self.in_order(parts, Self::text)),
            ExprKind::InstanceOf(operand, tested, variable) => {
                let mut object = self.operand(operand);
                if let Some(variable) = variable {
                    object.term = self.atom(&object.ty, object.term);
                    let variable = self.pattern(variable);
                    self.assign(variable, object.term.clone());
                }
                Operation::InstanceOf(object, tested.clone())
            }
            ExprKind::Lambda(lambda) => {
                let mut values: Vec<_> =
                    lambda.captures.iter().map(|local| self.read_local(local)).collect();
                values.extend(lambda.captures_this.then(|| self.this()));
                Operation::Closure(lambda.clone(), values)
            }
        };
        self.compute(ty, operation)
    }

    fn call(&mut self, ty: &Type, call: &typing::Call) -> Operation {
        let mut arguments = self.operands(call.receiver.iter().chain(&call.arguments));
        let receiver = call.receiver.as_ref().map(|_| arguments.remove(0));
        Operation::Call(Call {
            method: call.method,
            rivals: call.rivals.clone(),
            name: call.name,
            receiver,
            arguments,
            result: ty.clone(),
            is_virtual: call.is_virtual,
        })
    }

    /// An object becomes text before the next operand is evaluated (JLS 15.7.1, 15.18.1).
    fn text(&mut self, part: &Expr) -> Operand {
        let (operand, string) = (self.operand(part), self.table.string());
        if !part.ty.is_reference() || part.ty == string {
            return operand;
        }
        self.at(part.span, |b| {
            let text = b.temporary(&string, Role::Text);
            b.emit(StmtKind::Assign(Some(text), Operation::Concat(vec![operand])));
            Operand { ty: string, term: Term::Local(text) }
        })
    }

    pub fn convert(&mut self, operand: Operand, to: &Type) -> Term {
        match (operand.ty.primitive(), to.primitive()) {
            (Some(from), Some(to)) if from == to => operand.term,
            (Some(from), Some(to)) => Term::Convert(from, to, Box::new(operand.term)),
            _ => self.compute(to, Operation::Convert(operand, to.clone())),
        }
    }

    fn binary(&mut self, operator: Binary, left: &Expr, right: &Expr) -> Term {
        if let Binary::And | Binary::Or = operator {
            let (first, (block, second)) = (self.value(left), self.collect(|b| b.value(right)));
            let settled = (Block::new(), truth(operator == Binary::Or));
            return self.at(left.span, |b| match operator {
                _ if block.is_empty() => {
                    Term::Binary(operator, Primitive::Boolean, Box::new([first, second]))
                }
                Binary::And => b.choice(&Type::BOOLEAN, first, [(block, second), settled]),
                _ => b.choice(&Type::BOOLEAN, first, [settled, (block, second)]),
            });
        }
        let Ok([first, mut second]) = <[Operand; 2]>::try_from(self.operands([left, right])) else {
            unreachable!("each expression gives one operand")
        };
        let Some(ty) = left.ty.primitive() else {
            let same = self.compute(&Type::BOOLEAN, Operation::Same(Box::new([first, second])));
            return if operator == Binary::Eq { same } else { not(same) };
        };
        let is_safe =
            matches!(&second.term, Term::Constant(it) if it.value() != Value::zero(ty.scalar()));
        if matches!(operator, Binary::Div | Binary::Rem) && ty.is_integral() && !is_safe {
            second.term = self.atom(&left.ty, second.term);
            self.emit(StmtKind::CheckDivisor(ty, second.term.clone()));
        }
        Term::Binary(operator, ty, Box::new([first.term, second.term]))
    }

    /// The value of one of two arms, of which only that one's statements run.
    fn choice(&mut self, ty: &Type, guard: Term, arms: [(Block, Term); 2]) -> Term {
        if arms.iter().all(|arm| arm.0.is_empty()) {
            let [(_, then), (_, otherwise)] = arms;
            return Term::Choose(Box::new([guard, then, otherwise]));
        }
        let result = self.temporary(ty, Role::Choice);
        let [then, otherwise] = arms.map(|(mut block, term)| {
            let kind = StmtKind::Assign(Some(result), Operation::Copy(term));
            block.push(Stmt { span: self.span, kind });
            block
        });
        self.emit(StmtKind::If(guard, then, otherwise));
        Term::Local(result)
    }
}
