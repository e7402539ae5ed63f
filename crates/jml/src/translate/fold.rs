//! Binders whose result is a number. The IR has sums; the others are computed by a loop.

use hushflow_ir::{Expr, Loop, Span, StmtKind, VarId};
use hushflow_logic::{Binder, Op, Value};

use super::integer::{corners, sort_for};
use super::sequence::count;
use super::{Context, Integer, Math, Translated, Translator, Val, all, quantified, unsupported};
use crate::syntax::{Binding, Declared, Node};
use hushflow_java_link::Emit;
use hushflow_java_syntax::operator::{Binary, Primitive};

type Summand<'f, 't, 'a> =
    &'f dyn Fn(&mut Translator<'t, 'a>, Expr, &Context) -> Translated<Integer>;

const UNBOUNDED: &str = "a variable with no lower and upper bound in the guard";

fn only_if(condition: Expr, term: Integer) -> Integer {
    match condition {
        Expr::Const(Value::Bool(true)) => term,
        _ => Integer::choice(condition, &term, &Integer::small(0)),
    }
}

impl<'t, 'a> Translator<'t, 'a> {
    pub(super) fn bounded_sum(
        &mut self,
        name: &str,
        from: Integer,
        to: Integer,
        body: &Node,
        context: &Context,
    ) -> Translated<Integer> {
        let (index, value) = self.index(name, &from, &to);
        let inner = context.clone().with(name, Val::Integer(value));
        let range = Some((index.from, index.to));
        let term = self.for_each(index.variable, range, |t| t.integer(body, &inner))?;
        Ok(self.sum(index.variable, &(from, to), &term, context.math))
    }

    fn sum(
        &self,
        variable: VarId,
        (from, to): &(Integer, Integer),
        term: &Integer,
        math: Math,
    ) -> Integer {
        let sort = self.l.out.program.variable(variable).sort.leaf();
        let range = Some((from.at(sort), to.at(sort)));
        let sum = |sort| quantified(Binder::Sum, variable, range, term.at(sort));
        let ty = term.ty.map(|ty| ty.promoted(ty));
        if let Some(ty) = ty.filter(|_| math == Math::Java) {
            return Integer::java(ty, sum(ty.scalar()));
        }
        let terms = count(from, to).bounds.map(|(_, most)| (0, most));
        let bounds = corners(terms, term.bounds, i128::checked_mul);
        let sort = sort_for(bounds, &[term.sort]);
        Integer { value: sum(sort), sort, bounds, ty }
    }

    pub(super) fn fold(
        &mut self,
        binding: &Binding,
        span: Span,
        context: &Context,
    ) -> Translated<Integer> {
        let Some((body, guard)) = binding.parts.split_last() else {
            return unsupported(span, UNBOUNDED);
        };
        let mut guard: Vec<_> = guard.iter().flat_map(Node::conjuncts).collect();
        match binding.binder.as_str() {
            r"\num_of" => {
                guard.extend(body.conjuncts());
                let one = |_: &mut Self, guard, _: &Context| Ok(only_if(guard, Integer::small(1)));
                self.nested_sum(&binding.variables, &guard, context, &one)
            }
            r"\sum" => {
                self.nested_sum(&binding.variables, &guard, context, &|t, guard, context| {
                    let term = t.guarded(&guard, |t| t.integer(body, context))?;
                    Ok(only_if(guard, term))
                })
            }
            _ => self.by_loop(binding, &guard, body, span, context),
        }
    }

    fn nested_sum(
        &mut self,
        variables: &[Declared],
        guard: &[&Node],
        context: &Context,
        summand: Summand<'_, 't, 'a>,
    ) -> Translated<Integer> {
        let Some((first, others)) = variables.split_first() else {
            let guard = self.junction(Op::And, guard, context)?;
            return summand(self, guard, context);
        };
        let bound = self.bind_first(variables, guard, context)?;
        let Some(range) = &bound.range else { return unsupported(first.span, UNBOUNDED) };
        let term = self.for_each(bound.variable, bound.terms(self), |t| {
            t.nested_sum(others, &bound.guard, &bound.context, summand)
        })?;
        Ok(self.sum(bound.variable, range, &only_if(bound.in_type, term), context.math))
    }

    /// `\product`, `\min` or `\max`. Over an empty range they give the neutral element.
    fn by_loop(
        &mut self,
        binding: &Binding,
        guard: &[&Node],
        body: &Node,
        span: Span,
        context: &Context,
    ) -> Translated<Integer> {
        let word = binding.binder.as_str();
        let bound = self.bind_first(&binding.variables, guard, context)?;
        let Some((from, to)) = bound.terms(self).filter(|_| binding.variables.len() == 1) else {
            return unsupported(span, &format!("`{word}` over anything but one bounded variable"));
        };
        let (counts, term) = self.for_each(bound.variable, bound.terms(self), |t| {
            let guard = t.junction(Op::And, &bound.guard, &bound.context)?;
            let term = t.guarded(&guard, |t| t.integer(body, &bound.context))?;
            Ok((all(vec![bound.in_type.clone(), guard]), term))
        })?;
        let whole = Expr::apply(Op::And, [counts.clone(), term.value.clone()]);
        if self.is_bound(&quantified(
            Binder::Sum,
            bound.variable,
            Some((from.clone(), to.clone())),
            whole,
        )) {
            return unsupported(span, &format!("`{word}` under another binder"));
        }

        let wraps = term.ty.map(|ty| ty.promoted(ty)).filter(|_| context.math == Math::Java);
        let mut result = match (word, wraps) {
            (r"\product", Some(ty)) => Integer::java(ty, Expr::TRUE),
            (r"\product", None) => {
                Integer { ty: term.ty.map(|ty| ty.promoted(ty)), ..Integer::unbounded(Expr::TRUE) }
            }
            _ => match [Primitive::Int, Primitive::Long]
                .into_iter()
                .find(|ty| ty.scalar() == term.common_sort(&term))
            {
                Some(ty) => Integer {
                    ty: term.ty.map(|ty| ty.promoted(ty)),
                    ..Integer::java(ty, Expr::TRUE)
                },
                None => return unsupported(span, &format!("`{word}` of unbounded integers")),
            },
        };
        let sort = result.sort;
        let total = self.l.temporary(&self.quote(span), sort.into());
        result.value = total.into();
        let (least, most) = result.bounds.unwrap_or_default();
        let (neutral, counts, next) = match word {
            r"\product" => (1, counts, Expr::apply(Op::Mul, [total.into(), term.at(sort)])),
            r"\min" => (most, all(vec![counts, term.compare(Binary::Lt, &result)]), term.at(sort)),
            _ => (least, all(vec![counts, term.compare(Binary::Gt, &result)]), term.at(sort)),
        };

        let position_sort = self.l.out.program.variable(bound.variable).sort;
        let position = self.l.temporary(&binding.variables[0].name, position_sort);
        let here = |term| Expr::Update(vec![(bound.variable, position.into())], Box::new(term));
        let one = Value::number(position_sort.leaf(), &1.into()).into();
        let round = vec![
            StmtKind::If(
                here(counts),
                vec![StmtKind::Assign(total, here(next)).at(span)],
                Vec::new(),
            )
            .at(span),
            StmtKind::Assign(position, Expr::apply(Op::Add, [position.into(), one])).at(span),
        ];
        self.l.assign(total, Value::number(sort, &neutral.into()).into());
        self.l.assign(position, from);
        let guard = Expr::apply(Op::Lt, [position.into(), to]);
        self.l.emit(StmtKind::While(Box::new(Loop {
            test: Vec::new(),
            guard,
            body: round,
            hints: Vec::new(),
        })));
        Ok(result)
    }
}
