//! Sources that name a part of all arrays of a type: the `content` or the `length`.

use hushflow_ir::{Expr, VarId};
use hushflow_java_link::{Call, Emit, Heading, Inventory, Linker, Plan};
use hushflow_java_types::resolve::{FieldId, Origin, Table, Type};

use super::inputs::{Input, Secrecy};
use super::names::simple;
use super::rules::Step;
use super::state::label;
use super::weave::Weaver;

/// Whether a value of this static type may be such an array.
fn may_be(table: &Table, ty: &Type, array: &Type) -> bool {
    let ty = table.erasure(ty.without_wildcard());
    ty.is_reference() && (table.is_subtype(&ty, array) || table.is_subtype(array, &ty))
}

/// Whether such an array may be among the elements or the type arguments, at any depth.
fn may_mention(table: &Table, ty: &Type, array: &Type) -> bool {
    let mut inner = ty.arguments().iter().chain(ty.element()).map(Type::without_wildcard);
    table.is_raw(ty) || inner.any(|it| may_be(table, it, array) || may_mention(table, it, array))
}

/// Whether a value of this type may hold such an array other than in a field of the project.
fn may_hold(table: &Table, ty: &Type, array: &Type) -> bool {
    let erased = table.erasure(ty);
    let classes = erased.class_id().into_iter().flat_map(|class| table.ancestors(class));
    let own = classes.filter(|&&class| table.origin(class) == Origin::Source);
    let mut above = own.flat_map(|&class| table.supertypes(class));
    (erased.element().is_none() && may_be(table, ty, array))
        || may_mention(table, ty, array)
        || above.any(|it| may_mention(table, it, array))
}

/// A length is part of a reference, so it cannot be secret in a place whose other values are public.
fn refuse_inner_lengths(l: &mut Linker, array: &Type, holder: &Type) {
    let [array, holder] = [array, holder].map(|it| l.table.type_name(&l.table.erasure(it)));
    let holds = l.mishap("an input holds an array");
    let message = format!("the secret length of a `{array}` inside a `{holder}` has no model");
    l.when(holds, |l| l.unsupported(message));
}

/// Refuses the fields in use that may start with an array of this type, and with other values too.
struct InnerLengths(Type);

impl<'a> Plan<'a> for InnerLengths {
    type Part = FieldId;

    fn heading(&self, inventory: &Inventory) -> Heading {
        Heading::new(format!("$inner {}", inventory.table.type_name(&self.0)), &[], None)
    }

    fn parts(&self, inventory: &Inventory) -> Vec<FieldId> {
        let table = inventory.table;
        let is_holder = |&id: &FieldId| {
            let ty = table.field_type(id);
            let is_wider =
                may_be(table, ty, &self.0) && !table.is_subtype(&table.erasure(ty), &self.0);
            table.origin(table.field(id).owner) == Origin::Source
                && (is_wider || may_hold(table, ty, &self.0))
        };
        inventory.fields_in_use().into_iter().map(|it| it.0).filter(is_holder).collect()
    }

    fn link(&mut self, l: &mut Linker, &id: &FieldId, _: &[Expr]) -> Option<Expr> {
        let (span, ty) = (l.table.field(id).span, l.table.field_type(id));
        l.at(span, |l| refuse_inner_lengths(l, &self.0, ty));
        None
    }
}

fn is_in_sources(l: &Linker) -> bool {
    l.class().is_some_and(|class| l.table.origin(class) == Origin::Source)
}

impl<'p> Weaver<'p> {
    fn secret_parts(&self) -> impl Iterator<Item = (&'p Type, &'p Step)> {
        let secrets = self.state_sources().filter(|it| it.2 == Secrecy::Secret);
        secrets.filter(|it| !matches!(it.1, Step::Field(_))).map(|it| (it.0, it.1))
    }

    fn secret_lengths(&self) -> impl Iterator<Item = &'p Type> {
        self.secret_parts().filter(|it| matches!(it.1, Step::Length(_))).map(|it| it.0)
    }

    fn secret_contents(&self) -> impl Iterator<Item = (&'p Type, &'p Step)> {
        self.secret_parts().filter(|it| matches!(it.1, Step::Content(_)))
    }

    /// A length is part of a reference, so a field that holds an array with a secret one is secret.
    pub fn hide_lengths(&self, table: &Table, fields: &[(FieldId, VarId)]) {
        for array in self.secret_lengths() {
            for &(id, variable) in fields {
                if table.is_subtype(&table.erasure(table.field_type(id)), array) {
                    self.inputs.hide(variable);
                }
            }
        }
    }

    /// Allows no proof where an entry's parameters or the fields may hold a secret length deeper down.
    pub fn doubt_lengths(&self, l: &mut Linker, parameters: &[Type]) {
        for array in self.secret_lengths() {
            if let Some(holder) = parameters.iter().find(|it| may_hold(l.table, it, array)) {
                refuse_inner_lengths(l, array, holder);
            }
            l.follow(InnerLengths(array.clone()), Vec::new());
        }
    }

    fn conceal_part(
        &self,
        l: &mut Linker,
        array: &Type,
        step: &Step,
        ty: &Type,
        value: Expr,
    ) -> Expr {
        let (name, ty) = (l.table.type_name(array), l.table.erasure(ty));
        self.conceal(l, simple(&name), &ty, value, std::slice::from_ref(step))
    }

    /// Makes secret the parts of a value that the policy names for all arrays of its class.
    pub fn conceal_array(&self, l: &mut Linker, ty: &Type, mut value: Expr) -> Expr {
        for (array, step) in self.secret_parts() {
            if may_be(l.table, ty, array) {
                value = self.conceal_part(l, array, step, ty, value);
            }
        }
        value
    }

    /// What an array's initialiser lists is what the array starts with.
    pub fn conceal_element(&self, l: &mut Linker, element: &Type, value: Expr) -> Expr {
        let (table, ty) = (l.table, l.table.erasure(element));
        let found = self.secret_contents().find(|it| table.is_subtype(&ty.clone().array(), it.0));
        let Some((array, step)) = found.filter(|_| is_in_sources(l)) else { return value };
        let name = format!("listed {}", label(table, array, step));
        self.replace(l, &Input { name, ty, secrecy: Secrecy::Secret }, value)
    }

    /// An array that the library gives may be new, so a proof takes its content for a source.
    pub fn conceal_result(&self, l: &mut Linker, call: &Call, mut result: Expr) -> Expr {
        let (table, ty) = (l.table, &l.table.signature(call.method).result);
        let is_given = table.origin(table.method(call.method).owner) != Origin::Source;
        if !is_given || ty.element().is_none() || !is_in_sources(l) {
            return result;
        }
        for (array, step) in self.secret_contents().filter(|it| may_be(table, ty, it.0)) {
            result = l.keep(result, ty.sort());
            let is_new = l.mishap("an array from the library is new, and so a source");
            l.when(is_new, |l| drop(self.conceal_part(l, array, step, ty, result.clone())));
        }
        result
    }
}
