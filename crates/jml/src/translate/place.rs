//! The variables behind fields, ghosts and array elements, and the terms behind model fields.

use hushflow_ir::{Expr, Span, VarId};
use hushflow_logic::{Attribute, Scalar, Sort};

use super::expression::mismatch;
use super::{Context, Integer, SpecType, Translated, Translator, Val, unsupported};
use crate::syntax::{Node, SpecVariable};
use hushflow_java_syntax::operator::Binary;
use hushflow_java_types::resolve::{ClassId, FieldId, Type};

/// A variable, or with keys an entry of one.
#[derive(Clone)]
pub struct Place {
    pub variable: VarId,
    pub keys: Vec<Expr>,
    pub ty: SpecType,
    pub is_ghost: bool,
}

pub enum Named<'t> {
    Value(Val),
    Place(Place),
    /// A model field of this class, and its receiver.
    Model(ClassId, &'t SpecVariable, Option<Expr>),
}

impl<'t> Translator<'t, '_> {
    pub fn read(&mut self, named: Named, span: Span, context: &Context) -> Translated<Val> {
        match named {
            Named::Value(value) => Ok(value),
            Named::Place(Place { variable, keys, ty, .. }) => {
                let term = keys.into_iter().fold(context.read(variable.into()), Expr::select);
                let term = if let SpecType::Java(ty) = &ty {
                    self.l.inventory.admit(ty, term)
                } else {
                    term
                };
                self.loaded(&ty, term, span)
            }
            Named::Model(owner, field, receiver) => {
                let ty = self.spec_type(&field.declared.ty, &Context::new(owner, None))?;
                let mut value = None;
                for (class, term) in self.representations(owner, field, span)? {
                    let inner = self.inside(class, receiver.clone(), context);
                    let own = self.unfold(term.span, |t| t.value(term, &inner))?;
                    let own = self.coerce(&ty, own, term.span)?;
                    value = Some(match (value, &receiver) {
                        (Some(general), Some(receiver)) => {
                            let applies = self.l.instance_of(receiver.clone(), &Type::class(class));
                            self.choice(applies, own, general, span)?
                        }
                        _ => own,
                    });
                }
                value.map_or_else(|| unsupported(span, "a model field with no `represents`"), Ok)
            }
        }
    }

    /// The `represents` clauses of a model field, each after those that it overrides. One of them
    /// applies to every object that has the field.
    pub(super) fn representations(
        &self,
        owner: ClassId,
        field: &SpecVariable,
        span: Span,
    ) -> Translated<Vec<(ClassId, &'t Node)>> {
        let (specs, table) = (self.specs, self.table);
        let mut found = Vec::new();
        for &class in table.subclasses(owner) {
            let clauses = specs.class(class).into_iter().flat_map(|spec| &spec.represents);
            for clause in clauses.filter(|clause| clause.field == field.declared.name) {
                let Some(value) = &clause.value else { return unsupported(span, r"`\such_that`") };
                found.push((class, value));
            }
        }
        found.sort_by_key(|(class, _)| table.ancestors(*class).len());
        let covered = |class: &ClassId| {
            table.class(*class).is_abstract || found.iter().any(|f| table.is_subclass(*class, f.0))
        };
        if !table.subclasses(owner).iter().all(covered) {
            return unsupported(span, "a model field with no `represents`");
        }
        Ok(found)
    }

    pub(super) fn java_field(&mut self, field: FieldId, receiver: Option<Expr>) -> Named<'t> {
        let ty = self.table.field_type(field).clone();
        let owner = self.table.field(field).owner;
        if let Some(constant) = self.table.constant(field) {
            return Named::Value(Val::of(&ty, self.l.constant(&constant)));
        }
        if self.table.field(field).is_enum_constant() {
            return Named::Value(Val::of(&ty, self.l.load(field, None)));
        }
        if receiver.is_none() {
            self.l.initialise(owner);
        }
        let (variable, keys) = (self.l.field_variable(field), receiver.into_iter().collect());
        Named::Place(Place { variable, keys, ty: SpecType::Java(ty), is_ghost: false })
    }

    pub fn ghost(
        &mut self,
        owner: ClassId,
        field: &SpecVariable,
        receiver: Option<Expr>,
    ) -> Translated<Place> {
        let ty = self.spec_type(&field.declared.ty, &Context::new(owner, None))?;
        let known = self.session.state().ghosts.get(&field.declared.span).copied();
        let variable = known.unwrap_or_else(|| {
            let (name, value) = (field.declared.name.as_str(), ty.scalar());
            let sort =
                if receiver.is_some() { Sort::Map(Scalar::Object, value) } else { value.into() };
            let holds = if let SpecType::Java(ty) = &ty { ty.clone() } else { Type::BOOLEAN };
            self.l.input_of_sort(name, sort, &holds)
        });
        self.session.state().ghosts.insert(field.declared.span, variable);
        Ok(Place { variable, keys: receiver.into_iter().collect(), ty, is_ghost: true })
    }

    pub(super) fn indexed(
        &mut self,
        target: Val,
        index: &Integer,
        span: Span,
    ) -> Translated<Named<'t>> {
        let (array, element) = match &target {
            Val::Seq(sequence) => return self.element(sequence, index, span).map(Named::Value),
            Val::Java(array) => (array.value.clone(), array.ty.element()),
            _ => return mismatch(&target, span, "an array or a sequence"),
        };
        let Some(element) = element else {
            return mismatch(&target, span, "an array or a sequence");
        };
        let length = Integer::length(array.clone().attribute(Attribute::Length));
        self.work.defined.push(index.compare(Binary::Ge, &Integer::small(0)));
        self.work.defined.push(index.compare(Binary::Lt, &length));
        let (variable, keys) = (self.l.elements(element), vec![array, index.at(Scalar::Bits(32))]);
        Ok(Named::Place(Place {
            variable,
            keys,
            ty: SpecType::Java(element.clone()),
            is_ghost: false,
        }))
    }
}
