//! The words with a backslash.

use hushflow_ir::{Expr, Span};
use hushflow_java_link::Emit;
use hushflow_logic::{Attribute, Op};

use super::{
    Context, Failure, Integer, Math, Past, Seq, Translated, Translator, Val, all, error,
    unsupported,
};
use crate::syntax::{Kind, Node};

/// Those of the words below that take a fixed number of arguments.
const FIXED: &str = r"\old \pre \java_math \bigint_math \safe_math \typeof \type \invariant_for
    \static_invariant_for \nonnullelements \string_equal \seq_singleton \seq_get \seq_sub
    \seq_reverse \seq_upd \seq_concat \result \exception \index \seq_empty";

impl Translator<'_, '_> {
    pub(super) fn builtin(
        &mut self,
        word: &str,
        arguments: &[Node],
        span: Span,
        context: &Context,
    ) -> Translated<Val> {
        let with_math = |math| Context { math, ..context.clone() };
        match (word, arguments) {
            (r"\result" | r"\exception" | r"\index", []) => {
                context.variable(word).cloned().ok_or(Failure::Absent(span))
            }
            (r"\old" | r"\pre", [term]) => self.old(term, span, context),
            (r"\old", [_, _]) => unsupported(span, r"`\old` at a label"),
            (r"\java_math", [term]) => self.value(term, &with_math(Math::Java)),
            (r"\bigint_math" | r"\safe_math", [term]) => self.value(term, &with_math(Math::Exact)),
            (r"\typeof", [object]) => {
                let (ty, object) = self.reference(object, context)?;
                let class = ty.class_id().map(|class| self.table.class(class));
                if class
                    .is_some_and(|class| class.kind == hushflow_java_syntax::ast::ClassKind::Enum)
                {
                    return unsupported(span, r"`\typeof` of an enum constant");
                }
                Ok(Val::Type(object.attribute(Attribute::Tag)))
            }
            (r"\type", [Node { kind: Kind::Type(name), .. }]) => {
                let ty = self.java_type(name, context)?;
                if !ty.is_reference() {
                    return unsupported(span, r"`\type` of a primitive type");
                }
                Ok(Val::Type(Expr::i32(self.l.inventory.tag(&ty))))
            }
            (r"\fresh", [_, ..]) if context.past == Past::Start => {
                let objects = arguments.iter().map(|object| self.reference(object, context));
                let fresh = objects.map(|object| Ok(Expr::apply(Op::IsNew, [object?.1])));
                Ok(Val::truth(all(fresh.collect::<Translated<_>>()?)))
            }
            (r"\nonnullelements", [array]) => {
                let (ty, array) = self.reference(array, context)?;
                Ok(Val::truth(self.non_null(&ty, array, context)))
            }
            (r"\string_equal", [a, b]) => {
                let (a, b) = (self.reference(a, context)?.1, self.reference(b, context)?.1);
                self.dereference(&a);
                self.dereference(&b);
                Ok(Val::truth(a.attribute(Attribute::Text).equals(b.attribute(Attribute::Text))))
            }
            (r"\invariant_for" | r"\invariant_free_for" | r"\static_invariant_for", [_])
            | (r"\inv" | r"\inv_free", []) => {
                let (class, object) = self.invariant_subject(arguments.first(), span, context)?;
                self.invariant_value(class, object, span, context)
            }
            (r"\disjoint", [a, b]) => self.disjoint(a, b, span, context).map(Val::truth),
            (r"\seq_get", [sequence, index]) => {
                let sequence = self.sequence(sequence, context)?;
                let index = self.integer(index, context)?;
                self.element(&sequence, &index, span)
            }
            _ => self.sequence_builtin(word, arguments, span, context).map(Val::Seq),
        }
    }

    fn sequence_builtin(
        &mut self,
        word: &str,
        arguments: &[Node],
        span: Span,
        context: &Context,
    ) -> Translated<Seq> {
        match (word, arguments) {
            (r"\seq_empty", []) | (r"\seq_singleton", [_]) | (r"\seq", _) => {
                let elements = arguments.iter().map(|element| self.value(element, context));
                Ok(Seq::List(elements.collect::<Translated<Vec<_>>>()?.into()))
            }
            (r"\seq_concat", [a, b]) => {
                let (a, b) = (self.sequence(a, context)?, self.sequence(b, context)?);
                self.concatenation(a, b, span)
            }
            (r"\seq_sub", [of, from, to]) => {
                let of = Val::Seq(self.sequence(of, context)?);
                let (from, to) = (self.integer(from, context)?, self.integer(to, context)?);
                Ok(Seq::part(of, from, &to, span, context))
            }
            (r"\seq_reverse", [of]) => self.sequence(of, context)?.reversed(span),
            (r"\seq_upd", [of, index, value]) => {
                let (of, index) = (self.sequence(of, context)?, self.integer(index, context)?);
                of.updated(index, self.value(value, context)?, span)
            }
            (r"\dl_array2seq" | r"\array2seq", [array]) => {
                let (ty, array) = self.reference(array, context)?;
                let length = Integer::length(array.clone().attribute(Attribute::Length));
                Ok(Seq::part(Val::of(&ty, array), Integer::small(0), &length, span, context))
            }
            // KeY's own spellings of `\seq_def` over an array, which its `set` statements need.
            (r"\dl_seq_def_workaround", [from, to, array]) => {
                let (from, to) = (self.integer(from, context)?, self.integer(to, context)?);
                Ok(Seq::part(self.value(array, context)?, from, &to, span, context))
            }
            (r"\dl_seq_def_workaround2", [from, to, array, field]) => {
                let (from, to) = (self.integer(from, context)?, self.integer(to, context)?);
                let body = field_of_element(array, field);
                let Some(body) = body else { return unsupported(field.span, "this location") };
                Ok(Seq::defined(ELEMENT_INDEX, from, &to, &body, context))
            }
            _ if FIXED.split_whitespace().any(|known| known == word) => {
                error(span, format!("`{word}` does not take {} arguments", arguments.len()))
            }
            _ => unsupported(span, &format!("`{word}`")),
        }
    }

    fn old(&mut self, term: &Node, span: Span, context: &Context) -> Translated<Val> {
        let mut before = Context { past: Past::Now, ..context.clone() };
        before.variables.retain(|(name, _)| !name.starts_with('\\'));
        // In a body a parameter may have been assigned. A local keeps its present value.
        if let Some((_, entry)) = self.session.state().entry.as_ref().filter(|_| context.in_body) {
            before.variables.extend(entry.variables.iter().cloned());
        }
        match context.past {
            Past::Now => self.value(term, context),
            Past::Unavailable => unsupported(span, r"`\old` in this place"),
            Past::Earlier => self.earlier(term, &before),
            Past::Start => match self.value(term, &Context { is_old: true, ..before.clone() }) {
                Err(Failure::Unsupported(_)) => self.earlier(term, &before),
                result => result,
            },
        }
    }

    /// Computes a term by statements that run before the code does.
    fn earlier(&mut self, term: &Node, context: &Context) -> Translated<Val> {
        let known = self.work.defined.len();
        let (block, value) = self.collect(|t| {
            let value = t.value(term, context)?;
            let defined = all(t.work.defined.split_off(known));
            if value.scalar().is_none_or(|(term, _)| t.is_bound(term)) {
                return unsupported(term.span, r"this term inside `\old`");
            }
            let defined = t.l.keep(defined, hushflow_logic::Sort::BOOL);
            t.work.defined.push(defined);
            Ok(t.kept(value))
        });
        self.work.earlier.extend(block);
        value
    }

    /// A scalar as it is now, whatever is assigned later.
    pub fn kept(&mut self, mut value: Val) -> Val {
        let Some((_, sort)) = value.scalar() else { return value };
        if let Val::Java(hushflow_java_link::Operand { value: term, .. })
        | Val::Integer(Integer { value: term, .. })
        | Val::Seq(Seq::Encoded(term))
        | Val::Type(term) = &mut value
        {
            *term = self.l.keep(term.clone(), sort.into());
        }
        value
    }

    /// `\typeof(object) <: \type(T)`.
    pub(super) fn subtype(
        &mut self,
        a: &Node,
        b: &Node,
        span: Span,
        context: &Context,
    ) -> Translated<Val> {
        match (only_argument(a, r"\typeof"), only_argument(b, r"\type").map(|ty| &ty.kind)) {
            (Some(object), Some(Kind::Type(name))) => {
                let (object, ty) =
                    (self.reference(object, context)?.1, self.java_type(name, context)?);
                Ok(Val::truth(self.l.instance_of(object, &ty)))
            }
            _ => unsupported(span, "this use of `<:`"),
        }
    }
}

/// No Java name is spelled like this.
const ELEMENT_INDEX: &str = "#index";

fn only_argument<'n>(node: &'n Node, word: &str) -> Option<&'n Node> {
    match &node.kind {
        Kind::Builtin(name, arguments) if name == word && arguments.len() == 1 => arguments.first(),
        _ => None,
    }
}

/// `array[i].f`, where `location` is `\singleton(o.f)`.
fn field_of_element(array: &Node, location: &Node) -> Option<Node> {
    let Kind::Member(_, field) = &only_argument(location, r"\singleton")?.kind else { return None };
    let node = |kind| Node { span: location.span, kind };
    let index = node(Kind::Name(ELEMENT_INDEX.to_owned()));
    let element = node(Kind::Index(array.clone().into(), index.into()));
    Some(node(Kind::Member(element.into(), field.clone())))
}
