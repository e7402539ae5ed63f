//! The static state that a run from an arbitrary state takes from its initialisers.

use hushflow_ir::{Expr, Start};
use hushflow_java_types::resolve::{ClassId, FieldId};
use hushflow_logic::Sort;

use crate::{Emit, Heading, Inventory, Linker, Plan, Write, body};

/// Runs the initialisers of the fixed fields in use of a class, in their order.
pub(super) struct FixedFields(pub ClassId);

impl<'a> Plan<'a> for FixedFields {
    type Part = FieldId;

    fn heading(&self, inventory: &Inventory) -> Heading {
        Heading::new(format!("$constants of {}", inventory.table.name(self.0)), &[], None)
    }

    fn parts(&self, inventory: &Inventory) -> Vec<FieldId> {
        let fields = inventory.table.class(self.0).fields.iter().copied();
        fields.filter(|id| inventory.statics.fixed.contains(id)).collect()
    }

    fn link(&mut self, l: &mut Linker, &id: &FieldId, _: &[Expr]) -> Option<Expr> {
        let (table, code) = (l.table, l.codes.static_field(id)?);
        l.enter(self.0, None, None);
        l.out.span = table.field(id).span;
        // An enum constant has no value to store.
        let mut value = body::instantiate(l, &code, &[])?;
        let ty = table.field_type(id);
        // An input can be the very object. Nothing can refer to a fixed array but its field,
        // and `identity` covers the collections.
        if l.inventory.is_plain_value(&code.local(code.result?).ty) && ty.is_reference() {
            let same = l.global(&format!("${}", table.field_name(id)), Sort::OBJECT, Start::Input);
            l.out.program.variables[same.0 as usize].domain = l.inventory.domain(ty);
            value = l.mishap("an input is a constant's object").choose(same.into(), value);
        }
        l.store(&Write { field: id, object: None, value, is_initialiser: true });
        None
    }
}
