//! Formulas that are assumed: preconditions, class invariants, and that references are not null.
//!
//! A part that is not understood is replaced by an undecided one. A proof then does without it,
//! and no run counts as a witness, since it might break that part.

use hushflow_ir::{Expr, Span};
use hushflow_logic::{Attribute, Binder, deep};
use rustc_hash::FxHashSet;

use super::{
    Context, Failure, Integer, Named, SpecType, Translated, Translator, Val, all, implication,
    over, unsupported,
};
use crate::syntax::{Kind, Node, SpecVariable};
use hushflow_java_link::Emit;
use hushflow_java_types::resolve::{ClassId, FieldId, Type};

/// A ghost sequence of the entry's receiver, and the term that an invariant equates it with.
pub struct View {
    field: Span,
    equation: Span,
    class: ClassId,
    term: Node,
}

/// Which parts of a class's invariant.
#[derive(Clone, Copy)]
pub enum Promises<'f> {
    All,
    Written,
    /// That the ghosts and these fields are not null, unless they are `nullable`.
    NonNull(&'f FxHashSet<FieldId>),
}

impl Translator<'_, '_> {
    pub fn assumption(&mut self, node: &Node, context: &Context) -> Translated<Expr> {
        let result = self.nested(node.span, |t| t.try_assumption(node, context));
        let Err(Failure::Unsupported(cause)) = result else { return result };
        self.work.dropped = true;
        let place = self.table.sources.place(cause.span.unwrap_or(node.span));
        Ok(self.undecided(&format!("{place}: {}", cause.message)))
    }

    fn try_assumption(&mut self, node: &Node, context: &Context) -> Translated<Expr> {
        match &node.kind {
            Kind::All(conjuncts) => self.assumptions(conjuncts, context),
            Kind::Binary("==>", premise, conclusion) => {
                let premise = self.formula(premise, context)?;
                let conclusion = self.guarded(&premise, |t| t.assumption(conclusion, context))?;
                Ok(premise.implies(conclusion))
            }
            Kind::Binding(binding) if binding.binder == r"\forall" => {
                self.quantify(binding, true, context)
            }
            Kind::Builtin(word, arguments) if word == r"\invariant_for" && arguments.len() == 1 => {
                let (class, object) =
                    self.invariant_subject(arguments.first(), node.span, context)?;
                self.invariant_of(class, object, context)
            }
            _ if node.is_builtin(r"\not_specified") => Ok(Expr::TRUE),
            _ => self.formula(node, context),
        }
    }

    /// A conjunction. A call in it runs only where the conjuncts before it hold, since it need not
    /// end elsewhere.
    pub fn assumptions<'n>(
        &mut self,
        nodes: impl IntoIterator<Item = &'n Node>,
        context: &Context,
    ) -> Translated<Expr> {
        let mut conjuncts = Vec::new();
        for node in nodes {
            let (calls, conjunct) = self.collect(|t| t.assumption(node, context));
            if !calls.is_empty() {
                self.guarded(&all(conjuncts.clone()), |t| t.l.append(calls));
            }
            conjuncts.push(conjunct?);
        }
        Ok(all(conjuncts))
    }

    /// That a reference is not null, nor any element of it if it is an array of references.
    pub fn non_null(&mut self, ty: &Type, value: Expr, context: &Context) -> Expr {
        if !ty.is_reference() {
            return Expr::TRUE;
        }
        let exists = value.clone().equals(Expr::null()).negated();
        let Some(element) = ty.element().filter(|element| element.is_reference()) else {
            return exists;
        };
        let (index, _) =
            self.positions(&Integer::length(value.clone().attribute(Attribute::Length)));
        let elements = context.read(self.l.elements(element).into());
        let entry = elements.select(value).select(index.variable.into());
        exists.and(over(Binder::Forall, &index, deep(|| self.non_null(element, entry, context))))
    }

    pub(super) fn invariant_subject(
        &mut self,
        argument: Option<&Node>,
        span: Span,
        context: &Context,
    ) -> Translated<(ClassId, Option<Expr>)> {
        let (ty, object) = match argument {
            None => return Ok((context.class, context.this.clone())),
            Some(Node { kind: Kind::Type(name), .. }) => (self.java_type(name, context)?, None),
            Some(object) => {
                self.reference(object, context).map(|(ty, object)| (ty, Some(object)))?
            }
        };
        match self.table.erasure(&ty).class_id() {
            Some(class) => Ok((class, object)),
            None => unsupported(span, "the invariant of an array"),
        }
    }

    /// The invariant as a term in any place, where nothing of it may be left out.
    pub(super) fn invariant_value(
        &mut self,
        class: ClassId,
        object: Option<Expr>,
        span: Span,
        context: &Context,
    ) -> Translated<Val> {
        let dropped = std::mem::take(&mut self.work.dropped);
        let invariant = self.invariant_of(class, object, context);
        match std::mem::replace(&mut self.work.dropped, dropped) {
            true => unsupported(span, "a part of this invariant"),
            false => invariant.map(Val::truth),
        }
    }

    fn invariant_of(
        &mut self,
        class: ClassId,
        object: Option<Expr>,
        context: &Context,
    ) -> Translated<Expr> {
        let exists =
            object.clone().map_or(Expr::TRUE, |object| object.equals(Expr::null()).negated());
        let parts = self.unfold(self.table.class(class).decl.span, |t| {
            t.guarded(&exists, |t| t.invariants(class, object, Promises::All, context))
        })?;
        Ok(implication(exists, all(parts.into_iter().map(|(_, part)| part).collect())))
    }

    /// The invariants of an object of this class or of one below it, or with no object those of
    /// the class itself.
    pub fn invariants(
        &mut self,
        class: ClassId,
        object: Option<Expr>,
        promises: Promises,
        context: &Context,
    ) -> Translated<Vec<(Span, Expr)>> {
        let mut parts = Vec::new();
        for &owner in self.table.ancestors(class) {
            parts.extend(self.promised(owner, object.as_ref(), promises, context)?);
        }
        let Some(object) = object else { return Ok(parts) };
        for &owner in self.table.subclasses(class).iter().filter(|below| **below != class) {
            let applies = self.l.instance_of(object.clone(), &Type::class(owner));
            let own =
                self.guarded(&applies, |t| t.promised(owner, Some(&object), promises, context))?;
            parts.extend(own.into_iter().map(|(span, part)| (span, applies.clone().implies(part))));
        }
        Ok(parts)
    }

    fn promised(
        &mut self,
        class: ClassId,
        object: Option<&Expr>,
        promises: Promises,
        user: &Context,
    ) -> Translated<Vec<(Span, Expr)>> {
        let mut parts = Vec::new();
        match promises {
            Promises::All => self.own_non_null(class, object, user, &mut parts, None),
            Promises::NonNull(only) => {
                self.own_non_null(class, object, user, &mut parts, Some(only))
            }
            Promises::Written => {}
        }
        if !matches!(promises, Promises::NonNull(_)) {
            self.own_invariants(class, object, user, &mut parts)?;
        }
        Ok(parts)
    }

    fn own_invariants(
        &mut self,
        class: ClassId,
        object: Option<&Expr>,
        user: &Context,
        parts: &mut Vec<(Span, Expr)>,
    ) -> Translated<()> {
        let Some(spec) = self.specs.class(class) else { return Ok(()) };
        if let Some(malformed) = spec.errors.first() {
            return Err(Failure::Error(malformed.clone()));
        }
        let context = self.inside(class, object.cloned(), user);
        let is_entry = self.is_entry_receiver(object);
        for invariant in spec.invariants.iter().filter(|each| each.is_static || object.is_some()) {
            let mut conjuncts = invariant.formula.conjuncts();
            let views = std::mem::take(&mut self.session.state().views);
            conjuncts
                .retain(|each| !is_entry || views.iter().all(|view| view.equation != each.span));
            self.session.state().views = views;
            parts.push((invariant.formula.span, self.assumptions(conjuncts, &context)?));
        }
        Ok(())
    }

    /// That the fields of a class that are not `nullable` are not null.
    fn own_non_null(
        &mut self,
        class: ClassId,
        object: Option<&Expr>,
        user: &Context,
        parts: &mut Vec<(Span, Expr)>,
        only: Option<&FxHashSet<FieldId>>,
    ) {
        let (table, specs) = (self.table, self.specs);
        let Some(spec) = specs.class(class) else { return };
        let context = self.inside(class, object.cloned(), user);
        // Nothing if a member needs an object and there is none.
        let receiver = |is_static| if is_static { Some(None) } else { object.cloned().map(Some) };
        let mut fields = Vec::new();
        for &id in
            table.class(class).fields.iter().filter(|id| only.is_none_or(|only| only.contains(id)))
        {
            let field = table.field(id);
            let promised =
                table.field_type(id).is_reference() && !specs.field_is_nullable(table, id);
            if let Some(receiver) = receiver(field.is_static).filter(|_| promised) {
                fields.push((field.span, self.java_field(id, receiver)));
            }
        }
        for ghost in spec.fields.iter().filter(|field| !field.modifiers.has("model")) {
            let promised = !specs.is_nullable(table, class, Some(&ghost.modifiers));
            let receiver = receiver(self.is_static_ghost(class, ghost)).filter(|_| promised);
            let place = receiver.and_then(|receiver| self.ghost(class, ghost, receiver).ok());
            fields.extend(place.map(|place| (ghost.declared.span, Named::Place(place))));
        }
        for (span, field) in fields {
            if let Ok(Val::Java(value)) = self.read(field, span, &context)
                && value.ty.is_reference()
            {
                parts.push((span, self.non_null(&value.ty, value.value, &context)));
            }
        }
    }

    fn is_entry_receiver(&self, object: Option<&Expr>) -> bool {
        let state = self.session.state();
        let entry = state.entry.as_ref().and_then(|(_, context)| context.this.as_ref());
        matches!((entry, object), (Some(Expr::Var(a)), Some(Expr::Var(b))) if a == b)
    }

    /// Gives each ghost sequence of `this` the value that an invariant equates it with. That
    /// changes no state that meets the invariant, and spares prover and search an equation.
    pub fn define_views(&mut self, class: ClassId, this: &Expr) {
        let specs = self.specs;
        for &owner in self.table.ancestors(class) {
            let context = self.context_of(owner, None, Some(this.clone()));
            let invariants = specs.class(owner).into_iter().flat_map(|spec| &spec.invariants);
            for equation in invariants.flat_map(|invariant| invariant.formula.conjuncts()) {
                let (block, view) = self.collect(|t| t.define_view(equation, &context));
                if let Some(view) = view {
                    self.l.append(block);
                    self.session.state().views.push(view);
                }
            }
        }
    }

    fn define_view(&mut self, equation: &Node, context: &Context) -> Option<View> {
        let Kind::Binary("==", ghost, term) = &equation.kind else { return None };
        let Kind::Name(name) = &ghost.kind else { return None };
        let Ok(Named::Place(place)) = self.named(ghost, context) else { return None };
        let field = *self.session.state().ghosts.iter().find(|ghost| *ghost.1 == place.variable)?.0;
        let is_defined = self.session.state().views.iter().any(|view| view.field == field);
        let is_circular = term.contains(|node| node.is_name(name));
        if !matches!(place.ty, SpecType::Seq) || place.keys.is_empty() || is_defined || is_circular
        {
            return None;
        }
        let value = self.value(term, context).ok()?;
        self.store(place, value, term.span).ok()?;
        Some(View { field, equation: equation.span, class: context.class, term: (**term).clone() })
    }

    /// What a ghost sequence is at the start, if that is asked for and known.
    pub(super) fn view(
        &mut self,
        field: &SpecVariable,
        receiver: Option<&Expr>,
        context: &Context,
    ) -> Option<Val> {
        if !self.work.unfolds_views || !self.is_entry_receiver(receiver) {
            return None;
        }
        let (class, term) = {
            let state = self.session.state();
            let view = state.views.iter().find(|view| view.field == field.declared.span)?;
            (view.class, view.term.clone())
        };
        let exact = Context { math: super::Math::Exact, ..context.clone() };
        let inner = self.inside(class, receiver.cloned(), &exact);
        self.unfold(term.span, |t| t.value(&term, &inner)).ok()
    }
}
