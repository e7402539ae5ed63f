//! Makes objects.

use hushflow_ir::{Expr, StmtKind};
use hushflow_java_types::resolve::{ClassId, FieldId, Origin, Type};
use hushflow_logic::{Sort, Value};

use crate::emitter::terms::{canonical, zero};
use crate::procedures::Job;
use crate::{Emit, Emitter, Heading, Inventory, Linker, Piece, Plan};

impl Linker<'_> {
    pub(crate) fn fresh_with_length(&mut self, tag: i32, length: Expr) -> Expr {
        self.fresh([Expr::i32(tag), length, Value::i64(0).into(), Value::text("").into()])
    }

    /// A new object with all fields zero. Its class is initialised first.
    pub fn allocate(&mut self, class: ClassId) -> Expr {
        self.initialise(class);
        self.allocate_initialised(class)
    }

    pub(crate) fn allocate_initialised(&mut self, class: ClassId) -> Expr {
        let table = self.table;
        let own = table.lineage(class).filter(|&owner| table.origin(owner) == Origin::Source);
        let mut named = own.flat_map(|owner| table.class(owner).declared_methods("finalize"));
        if let Some(&finaliser) = named.find(|&&id| table.signature(id).parameters.is_empty()) {
            let name = table.method_name(finaliser);
            self.unsupported(format!(
                "`{name}` runs in another thread, and threads are outside the model"
            ));
        }
        let tag = self.inventory.tag(&Type::class(class));
        let object = self.fresh_with_length(tag, Expr::i32(0));
        self.prepare(tag, &object);
        object
    }

    /// The object of an enum constant, which is there from the start, with its fields zeroed.
    pub(crate) fn allocate_constant(&mut self, field: FieldId) -> Expr {
        let tag = self.inventory.constant_tag(field);
        let object = canonical(tag, Default::default());
        self.prepare(tag, &object);
        object
    }

    fn prepare(&mut self, tag: i32, object: &Expr) {
        let ty = self.inventory.type_of(tag).clone();
        self.invoke_planned(Job::Clear(tag), Clear(tag), vec![object.clone()]);
        self.hooks.allocated(self, &ty, object);
    }
}

/// Zeroes the fields in use of an object with this tag.
struct Clear(i32);

impl Plan<'_> for Clear {
    type Part = ();

    fn heading(&self, inventory: &Inventory) -> Heading {
        let name = inventory.table.type_name(inventory.type_of(self.0));
        Heading::new(format!("new {name}"), &[Sort::OBJECT], None)
    }

    fn write(
        &self,
        out: &mut Emitter,
        inventory: &Inventory,
        _: Vec<((), Piece)>,
        given: &[Expr],
    ) -> Option<Expr> {
        for (field, map) in inventory.instance_fields(inventory.type_of(self.0).class_id()?) {
            let value = zero(inventory.table.field_type(field));
            out.emit(StmtKind::Store { map, keys: given.to_vec(), value });
        }
        None
    }
}
