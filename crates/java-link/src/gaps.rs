//! Refuses the programs that could tell a model from its real class by identities or overrides.

use hushflow_ir::Expr;
use hushflow_logic::{Op, Sort};

use super::Lowerer;
use super::builder::{any, has_tag, tag_of};
use hushflow_java_types::resolve::{ClassId, Origin, Type};

impl Lowerer<'_> {
    /// The tags of a type whose objects a model makes anew, where the real class keeps one.
    pub(super) fn recreated(&self, ty: &Type) -> Vec<i32> {
        let (table, marker) = (self.table, self.table.library_class("hushflow.Recreated"));
        // `String` need not be parsed for this.
        let is_marked = |own: &Type| {
            !table.is(own, "java.lang.String")
                && own.class_id().is_some_and(|class| table.is_subclass(class, marker))
        };
        let mut tags = self.live_subtypes(ty);
        tags.retain(|&tag| is_marked(&self.kinds.entry(tag).ty));
        tags
    }

    /// Such an object may really be another of its class, or one of a class with no model.
    pub(super) fn refuse_comparison(&mut self, types: [&Type; 2], objects: [&Expr; 2]) {
        let table = self.table;
        let is_open =
            |ty: &Type| *ty != Type::Null && !table.is(ty, "java.lang.String") && table.is_open(ty);
        let types = types.map(|ty| table.erasure(ty));
        if self.in_model() || self.in_specification() || !types.iter().all(is_open) {
            return;
        }
        let name = format!("$compare {} at {:?}", table.type_name(&types[0]), self.span);
        let procedure = self.deferred(&name, &[Sort::OBJECT; 2], None, move |l, given| {
            let mut foreign = l.live_subtypes(&l.table.object());
            foreign.retain(|&tag| l.kinds.entry(tag).ty == l.foreign_type());
            let mut cases = Vec::new();
            for (own, other) in [(0, 1), (1, 0)] {
                let mut tags = l.recreated(&types[own]);
                tags.retain(|&tag| l.may_have_type(tag, &types[other]));
                let is_alike = tag_of(&given[own]).equals(tag_of(&given[other]));
                let is_new = Expr::apply(Op::IsNew, [given[own].clone()]);
                let may_be_it = is_new.and(any([is_alike, has_tag(&given[other], &foreign)]));
                cases
                    .extend((!tags.is_empty()).then(|| has_tag(&given[own], &tags).and(may_be_it)));
            }
            if !cases.is_empty() {
                let differ = given[0].clone().equals(given[1].clone()).negated();
                l.when(differ.and(any(cases)), |l| {
                    l.unsupported("the identity of a view, an entry or a session has no model");
                });
            }
            None
        });
        self.quietly(|l| l.invoke(procedure, objects.map(Expr::clone).to_vec()));
    }

    pub(super) fn refuse_override(&mut self, object: &Expr, method: &str) {
        let (name, method) = (format!("$refuse overrides of {method}"), method.to_owned());
        let procedure = self.deferred(&name, &[Sort::OBJECT], None, move |l, given| {
            let table = l.table;
            let is_own = |class: ClassId| table.origin(class) == Origin::Source;
            let declares = |&class: &ClassId| {
                is_own(class) && !table.class(class).declared_methods(&method).is_empty()
            };
            let overrides = |class| is_own(class) && table.ancestors(class).iter().any(declares);
            let live = l.kinds.live().filter(|(_, entry)| entry.ty.class_id().is_some_and(overrides));
            let tags: Vec<i32> = live.map(|(tag, _)| tag).collect();
            if !tags.is_empty() {
                l.when(has_tag(&given[0], &tags), |l| {
                    l.unsupported(format!(
                        "the library would call an override of `{method}` here, and its model does not"
                    ));
                });
            }
            None
        });
        self.invoke(procedure, vec![object.clone()]);
    }
}
