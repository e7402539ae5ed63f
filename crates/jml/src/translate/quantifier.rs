//! Binders over integers. The bounds in a guard become the binder's range, so that the
//! interpreter can run it.

use hushflow_ir::{Expr, Index, Span};
use hushflow_logic::{Binder, Op};

use super::integer::sort_for;
use super::{
    Context, Integer, Seq, SpecType, Translated, Translator, Val, all, error, quantified,
    unsupported,
};
use crate::syntax::{Binding, Declared, Kind, Node};
use hushflow_java_syntax::operator::{Binary, Primitive};

/// A variable that has just been bound.
pub(super) struct Bound<'n> {
    pub variable: hushflow_ir::VarId,
    pub range: Option<(Integer, Integer)>,
    /// Keeps it within its type, where the range does not.
    pub in_type: Expr,
    /// The conjuncts of the guard that the range does not cover.
    pub guard: Vec<&'n Node>,
    pub context: Context,
}

/// `low < high` or `low <= high`.
struct Ordering<'n> {
    low: &'n Node,
    high: &'n Node,
    is_strict: bool,
}

fn ordering(node: &Node) -> Option<Ordering<'_>> {
    let Kind::Binary(operator, a, b) = &node.kind else { return None };
    let (low, high) = match *operator {
        "<" | "<=" => (a, b),
        ">" | ">=" => (b, a),
        _ => return None,
    };
    Some(Ordering { low, high, is_strict: operator.len() == 1 })
}

/// A conjunct that bounds the first variable on one side by a term free of all the variables.
/// In `i < j && j < n`, the bound of `j` serves for `i`, and neither conjunct is used up.
fn limit<'n>(
    variables: &[Declared],
    guard: &[&'n Node],
    upper: bool,
) -> Option<(Option<usize>, &'n Node, bool)> {
    let is_variable = |node: &Node| variables.iter().any(|each| node.is_name(&each.name));
    let mut name = variables.first()?.name.as_str();
    for step in 0..variables.len() {
        let sides = guard.iter().enumerate().filter_map(|(at, conjunct)| {
            let Ordering { low, high, is_strict } = ordering(conjunct)?;
            let (own, other) = if upper { (low, high) } else { (high, low) };
            own.is_name(name).then_some((at, other, is_strict))
        });
        if let Some((at, other, strict)) = sides.clone().find(|side| !side.1.contains(is_variable))
        {
            return Some(((step == 0).then_some(at), other, strict));
        }
        let Kind::Name(next) = &sides.into_iter().find(|side| is_variable(side.1))?.1.kind else {
            return None;
        };
        name = next;
    }
    None
}

impl Bound<'_> {
    pub fn terms(&self, t: &Translator) -> Option<(Expr, Expr)> {
        let sort = t.l.out.program.variable(self.variable).sort.leaf();
        self.range.as_ref().map(|(from, to)| (from.at(sort), to.at(sort)))
    }
}

impl Translator<'_, '_> {
    pub(super) fn binding(
        &mut self,
        binding: &Binding,
        span: Span,
        context: &Context,
    ) -> Translated<Val> {
        match (binding.binder.as_str(), &binding.variables[..], &binding.parts[..]) {
            (r"\forall" | r"\exists", ..) => self.quantify(binding, false, context).map(Val::truth),
            (r"\seq_def", [variable], [from, to, body]) => {
                let (from, to) = (self.integer(from, context)?, self.integer(to, context)?);
                Ok(Val::Seq(Seq::defined(&variable.name, from, &to, body, context)))
            }
            (r"\bsum", [variable], [from, to, body]) => {
                let (from, to) = (self.integer(from, context)?, self.integer(to, context)?);
                let sum = self.bounded_sum(&variable.name, from, to, body, context)?;
                Ok(self.computed(sum, context))
            }
            (word @ (r"\seq_def" | r"\bsum"), ..) => {
                error(span, format!("`{word}` binds one variable"))
            }
            (r"\sum" | r"\num_of" | r"\product" | r"\min" | r"\max", ..) => {
                let result = self.fold(binding, span, context)?;
                Ok(self.computed(result, context))
            }
            (word, ..) => unsupported(span, &format!("`{word}`")),
        }
    }

    /// A variable that takes each value with `from <= variable < to`.
    pub(super) fn index(&mut self, name: &str, from: &Integer, to: &Integer) -> (Index, Integer) {
        let both = from.bounds.zip(to.bounds);
        let sort = sort_for(both.map(|(from, to)| (from.0.min(to.0), from.1.max(to.1))), &[]);
        let variable = self.bind(name, sort.into());
        let bounds = both.map(|(from, to)| (from.0, from.0.max(to.1 - 1)));
        let value = Integer { value: variable.into(), sort, bounds, ty: Some(Primitive::Int) };
        (Index { variable, from: from.at(sort), to: to.at(sort) }, value)
    }

    /// Binds the first of the variables.
    pub(super) fn bind_first<'n>(
        &mut self,
        variables: &[Declared],
        guard: &[&'n Node],
        context: &Context,
    ) -> Translated<Bound<'n>> {
        let Declared { name, ty, span } = &variables[0];
        let ty = self.spec_type(ty, context)?;
        let java = match &ty {
            SpecType::Bigint => None,
            SpecType::Java(ty) if ty.primitive().is_some_and(|ty| !ty.is_floating()) => {
                ty.primitive()
            }
            _ => return unsupported(*span, "a binder over other things than integers and truths"),
        };
        let mut limits = [false, true].map(|upper| {
            let (used, term, is_strict) = limit(variables, guard, upper)?;
            let term = self.integer(term, context).ok()?;
            Some((used, if is_strict == upper { term } else { term.plus(&Integer::small(1)) }))
        });
        let (Some((first, from)), Some((second, to))) = (limits[0].take(), limits[1].take()) else {
            let variable = self.bind(name, ty.scalar().into());
            let context = context.clone().with(name, self.loaded(&ty, variable.into(), *span)?);
            return Ok(Bound {
                variable,
                range: None,
                in_type: Expr::TRUE,
                guard: guard.to_vec(),
                context,
            });
        };
        let (index, exact) = self.index(name, &from, &to);
        let value = java.map_or(Integer { ty: None, ..exact.clone() }, |ty| exact.cast(ty));
        let may_leave = java.is_some_and(|ty| !exact.fits(ty));
        let in_type = if may_leave { exact.compare(Binary::Eq, &value) } else { Expr::TRUE };
        let rest = guard.iter().enumerate().filter(|(at, _)| ![first, second].contains(&Some(*at)));
        let guard = rest.map(|(_, conjunct)| *conjunct).collect();
        let context = context.clone().with(name, Val::Integer(value));
        Ok(Bound { variable: index.variable, range: Some((from, to)), in_type, guard, context })
    }

    /// `\forall` or `\exists`. Of one that `is_assumed`, what is not understood may be left out.
    pub(super) fn quantify(
        &mut self,
        binding: &Binding,
        is_assumed: bool,
        context: &Context,
    ) -> Translated<Expr> {
        let binder = if binding.binder == r"\forall" { Binder::Forall } else { Binder::Exists };
        let mut parts: Vec<&Node> = binding.parts.iter().collect();
        let mut body = parts.pop();
        match (binder, body.map(|body| &body.kind)) {
            (Binder::Exists, _) => parts.extend(body.take()),
            (_, Some(Kind::Binary("==>", premise, conclusion))) => {
                parts.push(premise);
                body = Some(conclusion);
            }
            _ => {}
        }
        let guard: Vec<_> = parts.into_iter().flat_map(Node::conjuncts).collect();
        self.quantify_rest(binder, &binding.variables, &guard, context, &|t, guard, context| {
            let Some(body) = body else { return Ok(guard) };
            let body = t.guarded(&guard, |t| match is_assumed {
                true => t.assumption(body, context),
                false => t.formula(body, context),
            })?;
            Ok(super::implication(guard, body))
        })
    }

    fn quantify_rest(
        &mut self,
        binder: Binder,
        variables: &[Declared],
        guard: &[&Node],
        context: &Context,
        body: &dyn Fn(&mut Self, Expr, &Context) -> Translated<Expr>,
    ) -> Translated<Expr> {
        if variables.is_empty() {
            let guard = self.junction(Op::And, guard, context)?;
            return body(self, guard, context);
        }
        let bound = self.bind_first(variables, guard, context)?;
        let range = bound.terms(self);
        let inner = self.for_each(bound.variable, range.clone(), |t| {
            t.quantify_rest(binder, &variables[1..], &bound.guard, &bound.context, body)
        })?;
        let inner = match binder {
            Binder::Forall => super::implication(bound.in_type, inner),
            _ => all(vec![bound.in_type, inner]),
        };
        Ok(quantified(binder, bound.variable, range, inner))
    }
}
