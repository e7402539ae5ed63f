//! Reads and writes fields, and declares inputs.

use hushflow_ir::{Expr, Start, StmtKind, VarId};
use hushflow_java_types::resolve::{FieldId, Origin, Type};
use hushflow_logic::Sort;

use crate::emitter::terms::canonical;
use crate::{Emit, Linker, Operand, Write, library};

impl Linker<'_> {
    /// A scalar for a static field, and otherwise a map from objects.
    pub fn field_variable(&mut self, id: FieldId) -> VarId {
        self.inventory.field_variable(&mut self.out, id)
    }

    /// Brings in the ways from an object of this type to others, even those that no code names.
    pub fn use_references(&mut self, ty: &Type) {
        let table = self.table;
        if let Some(element) = ty.element() {
            self.elements(element);
        }
        let lineage = ty.class_id().into_iter().flat_map(|class| table.lineage(class));
        let own = lineage.filter(|&class| table.origin(class) == Origin::Source);
        for &id in own.flat_map(|class| &table.class(class).fields) {
            if !table.field(id).is_static && !self.inventory.is_plain_value(table.field_type(id)) {
                self.field_variable(id);
            }
        }
    }

    /// Reads a field, with no check and no hook.
    pub fn load(&mut self, id: FieldId, object: Option<Expr>) -> Expr {
        let field = self.table.field(id);
        if let Some(constant) = self.table.constant(id) {
            return self.constant(&constant);
        } else if field.is_enum_constant() {
            return canonical(self.inventory.constant_tag(id), Default::default());
        } else if field.is_missing {
            return library::read_field(self, id, object);
        }
        self.load_variable(id, object)
    }

    /// Code has the value of an object's constant in place of a read. Reflection may change the field all the same.
    pub fn reflect_field(&mut self, id: FieldId, object: Option<Expr>) -> Expr {
        match self.table.constant(id) {
            Some(_) if !self.table.field(id).is_static => self.load_variable(id, object),
            _ => self.read_field(id, object),
        }
    }

    fn load_variable(&mut self, id: FieldId, object: Option<Expr>) -> Expr {
        let field = self.table.field(id);
        let variable = Expr::Var(self.field_variable(id));
        let value = match object.filter(|_| !field.is_static) {
            Some(object) => variable.select(object),
            None => variable,
        };
        self.inventory.admit(self.table.field_type(id), value)
    }

    /// Writes a field, with no check and no hook.
    pub fn store(&mut self, write: &Write) {
        if self.table.field(write.field).is_missing {
            return library::write_field(self, write);
        }
        let (map, value) = (self.field_variable(write.field), write.value.clone());
        match &write.object {
            Some(object) => self.emit(StmtKind::Store { map, keys: vec![object.clone()], value }),
            None => self.assign(map, value),
        }
    }

    pub fn read_field(&mut self, field: FieldId, object: Option<Expr>) -> Expr {
        if self.in_specification() {
            self.load(field, object)
        } else {
            self.hooks.read_field(self, field, object)
        }
    }

    pub fn write_field(&mut self, write: &Write) {
        if self.in_specification() {
            self.store(write)
        } else {
            self.hooks.write_field(self, write)
        }
    }

    pub fn input(&mut self, name: &str, ty: &Type) -> (VarId, Operand) {
        let variable = self.input_of_sort(name, ty.sort(), ty);
        (variable, Operand { ty: ty.clone(), value: self.inventory.admit(ty, variable.into()) })
    }

    /// An input that is a value of this type, or a map to such values.
    pub fn input_of_sort(&mut self, name: &str, sort: Sort, ty: &Type) -> VarId {
        let domain = self.inventory.domain(ty);
        self.out.declare(name, sort, Start::Input, domain)
    }
}
