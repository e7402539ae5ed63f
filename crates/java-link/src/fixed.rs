//! The static state that a run from an arbitrary state takes from its initialisers.

use hushflow_ir::Start;
use hushflow_logic::Sort;

use super::{Heap, Lowerer, Write};
use hushflow_java_types::resolve::{ClassId, FieldId, Origin};

impl Lowerer<'_> {
    /// Says whether a user's static field or enum constant is set before the run, and sees to that.
    pub(super) fn fix(&mut self, id: FieldId) -> bool {
        let (table, class) = (self.table, self.table.field(id).owner);
        if self.heap != Heap::Arbitrary
            || table.origin(class) != Origin::Source
            || !table.is_fixed(id)
        {
            return false;
        }
        let name = format!("$constants of {}", table.name(class));
        let procedure = self.at(table.class(class).decl.span, |l| {
            l.deferred(&name, &[], None, move |l, _| {
                l.set_fixed(class);
                None
            })
        });
        if !self.statics.constants.contains(&procedure) {
            self.statics.constants.push(procedure);
        }
        self.epoch += usize::from(self.statics.fixed.insert(id));
        true
    }

    /// Runs the initialisers of the fixed fields in use, in their order.
    fn set_fixed(&mut self, class: ClassId) {
        let table = self.table;
        self.enter(class, None, None);
        for &id in &table.class(class).fields {
            let Some(initialiser) =
                self.statics.fixed.contains(&id).then(|| table.static_initialiser(id)).flatten()
            else {
                continue;
            };
            self.span = table.field(id).span;
            if table.field(id).is_enum_constant() {
                self.create_constant(id, initialiser);
                continue;
            }
            let mut value = self.value(initialiser);
            let ty = table.field_type(id);
            // An input can be the very object. Nothing can refer to a fixed array but its field,
            // and `identity` covers the collections.
            if self.is_plain_value(&initialiser.ty) && ty.is_reference() {
                let name = format!("${}", table.field_name(id));
                let (same, domain) =
                    (self.global(&name, Sort::OBJECT, Start::Input), self.domain(ty));
                self.program.variables[same.0 as usize].domain = domain;
                let is_shared = self.mishap("an input is a constant's object");
                value = is_shared.choose(same.into(), value);
            }
            self.store(&Write { field: id, object: None, value, is_initialiser: true });
        }
    }
}
