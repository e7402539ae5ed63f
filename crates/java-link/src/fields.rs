//! The variables that make up the heap: fields, the elements of arrays, and the models' tables.

use hushflow_ir::{Domain, Expr, Start, StmtKind, VarId};
use hushflow_logic::{Scalar, Sort};
use rustc_hash::FxHashMap;

use super::kinds::{Kind, canonical};
use super::{Heap, Lowerer, Write};
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{ClassId, FieldId, Origin, Type};

#[derive(Default)]
pub(super) struct State {
    /// In the order of their first use.
    pub fields: Vec<(FieldId, VarId)>,
    variables: FxHashMap<FieldId, VarId>,
    instance_fields: FxHashMap<ClassId, Vec<(FieldId, VarId)>>,
    /// By the type of the elements; `None` for all references.
    elements: FxHashMap<Option<Primitive>, VarId>,
    /// For the tag of a lambda: what it captures, `this` last.
    pub captures: FxHashMap<i32, Vec<(VarId, Type)>>,
    tables: Vec<Cells>,
    /// All maps from objects.
    pub maps: Vec<VarId>,
    /// The maps that are inputs even if no initial object has an entry.
    pub pinned: Vec<VarId>,
    /// What outlasts a call and is no field: the library's memory, and positions in public streams.
    pub hidden: Vec<VarId>,
}

/// A table of the models.
struct Cells {
    variable: VarId,
    /// The top-level classes whose code uses it.
    users: Vec<ClassId>,
}

impl Lowerer<'_> {
    pub(super) fn heap_map(&mut self, name: &str, sort: Sort, domain: Domain) -> VarId {
        let variable = self.declare(name, sort, Start::Input, domain);
        self.state.maps.push(variable);
        self.epoch += 1;
        variable
    }

    /// A scalar for a static field, and otherwise a map from objects.
    pub fn field_variable(&mut self, id: FieldId) -> VarId {
        if let Some(&known) = self.state.variables.get(&id) {
            return known;
        }
        let (table, field) = (self.table, self.table.field(id));
        let ty = table.field_type(id);
        let variable = self.at(if field.is_missing { self.span } else { field.span }, |l| {
            if !field.is_static {
                let domain = l.placeholder(ty);
                let variable =
                    l.heap_map(&field.name, Sort::Map(Scalar::Object, ty.scalar()), domain);
                l.state.instance_fields.entry(field.owner).or_default().push((id, variable));
                return variable;
            }
            let name = format!("{}.{}", table.simple_name(field.owner), field.name);
            if l.heap == Heap::Arbitrary
                && table.origin(field.owner) == Origin::Source
                && !l.fix(id)
            {
                return l.input_of_sort(&name, ty.sort(), ty);
            }
            l.need_statics(field.owner);
            l.declare(&name, ty.sort(), Start::Zero, super::domains::notation(ty))
        });
        self.state.variables.insert(id, variable);
        self.state.fields.push((id, variable));
        self.epoch += 1;
        variable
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
            if !table.field(id).is_static && !self.is_plain_value(table.field_type(id)) {
                self.field_variable(id);
            }
        }
    }

    /// Keeps a map an input, for the objects that a library with no model makes.
    pub fn pin(&mut self, map: VarId) {
        self.state.pinned.push(map);
    }

    /// A global variable that one call of an entry leaves to the next, as it does a static field.
    pub fn hidden_state(&mut self, name: &str, sort: Sort) -> VarId {
        let variable = self.global(name, sort, Start::Zero);
        if !self.state.hidden.contains(&variable) {
            self.state.hidden.push(variable);
        }
        variable
    }

    pub fn fields_in_use(&self) -> Vec<(FieldId, VarId)> {
        self.state.fields.clone()
    }

    /// The table of the elements of all arrays with this element type. References share one.
    pub fn elements(&mut self, element: &Type) -> VarId {
        self.state.elements.get(&element.primitive()).copied().unwrap_or_else(|| {
            let sort = Sort::Table(Scalar::Object, Scalar::Bits(32), element.scalar());
            let domain = if element.is_reference() {
                Domain::Elements
            } else {
                super::domains::notation(element)
            };
            let variable = self.heap_map("", sort, domain);
            self.state.elements.insert(element.primitive(), variable);
            variable
        })
    }

    /// A map from objects in which models keep state.
    pub fn model_table(&mut self, name: &str, sort: Sort) -> VarId {
        let known = self
            .state
            .tables
            .iter()
            .position(|cells| self.program.variable(cells.variable).name == name);
        let index = known.unwrap_or_else(|| {
            let holds_objects = sort.leaf() == Scalar::Object;
            let domain =
                if holds_objects { self.placeholder(&self.table.object()) } else { Domain::Plain };
            let variable = self.heap_map(name, sort, domain);
            self.state.tables.push(Cells { variable, users: Vec::new() });
            self.state.tables.len() - 1
        });
        // A static method, or the harness, may use the row of any object.
        // `Identity` uses only rows of its own, and nearly every program reaches it.
        let owner = self.class().filter(|&class| {
            self.frame.scope.this.is_some() || &**self.table.name(class) == "hushflow.Identity"
        });
        let user = owner.map_or_else(
            || self.table.library_class("java.lang.Object"),
            |class| self.table.top_level_of(class),
        );
        let cells = &mut self.state.tables[index];
        if !cells.users.contains(&user) {
            cells.users.push(user);
            self.epoch += 1;
        }
        cells.variable
    }

    /// The fields in use of an object of this class.
    pub(super) fn instance_fields(&self, class: ClassId) -> Vec<(FieldId, VarId)> {
        if self.table.is(&Type::class(class), "java.lang.String") {
            return Vec::new();
        }
        let declared =
            self.table.lineage(class).filter_map(|owner| self.state.instance_fields.get(&owner));
        declared.flatten().copied().collect()
    }

    /// The maps that hold the state of an object with this tag, each with the type of its entries.
    pub(super) fn parts(&self, tag: i32) -> Vec<(VarId, Type)> {
        let (table, entry) = (self.table, self.kinds.entry(tag));
        match (&entry.kind, &entry.ty) {
            (Kind::Lambda(_), _) => self.captures(tag),
            (_, Type::Array(element)) => {
                let map = self.state.elements.get(&element.primitive());
                map.map(|&map| (map, (**element).clone())).into_iter().collect()
            }
            (_, Type::Class(class, _)) => {
                let fields = self.instance_fields(*class).into_iter();
                let fields =
                    fields.map(|(field, map)| (map, table.erasure(table.field_type(field))));
                let rows =
                    self.state.tables.iter().filter(|cells| self.has_row(tag, *class, cells));
                fields
                    .chain(rows.map(|cells| (cells.variable, self.entry_type(*class, cells))))
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    fn has_row(&self, tag: i32, class: ClassId, cells: &Cells) -> bool {
        let (table, shape) = (self.table, &self.program.classes[tag as usize]);
        if shape.has_text || shape.boxed.is_some() {
            return false;
        }
        let is_object = |class| table.is(&Type::class(class), "java.lang.Object");
        let mut models = table.lineage(class).filter(|&above| table.origin(above) == Origin::Model);
        models.any(|model| {
            let is_plain = is_object(model)
                || matches!(
                    &**table.name(model),
                    "java.lang.Enum" | "java.lang.Record" | "java.lang.Class"
                );
            !is_plain
                && cells
                    .users
                    .iter()
                    .any(|&user| is_object(user) || user == table.top_level_of(model))
        })
    }

    /// What a row can hold, as a key or as an entry.
    fn entry_type(&self, class: ClassId, cells: &Cells) -> Type {
        let throwable = self.table.library_class("java.lang.Throwable");
        match self.program.variable(cells.variable).sort {
            Sort::Table(_, Scalar::Object, _)
            | Sort::Table(_, _, Scalar::Object)
            | Sort::Map(_, Scalar::Object) => {
                if self.table.is_subclass(class, throwable) {
                    Type::class(throwable)
                } else {
                    self.table.object()
                }
            }
            _ => Type::INT,
        }
    }

    /// Reads a field, with no check and no hook.
    pub fn load(&mut self, id: FieldId, object: Option<Expr>) -> Expr {
        let field = self.table.field(id);
        if let Some(constant) = self.table.constant(id) {
            return self.constant(&constant);
        } else if field.is_enum_constant() {
            return canonical(self.constant_tag(id), Default::default());
        } else if field.is_missing {
            return self.read_unmodelled(id, object);
        }
        let variable = Expr::Var(self.field_variable(id));
        let value = match object.filter(|_| !field.is_static) {
            Some(object) => variable.select(object),
            None => variable,
        };
        self.admit(self.table.field_type(id), value)
    }

    /// Writes a field, with no check and no hook.
    pub fn store(&mut self, write: &Write) {
        if self.table.field(write.field).is_missing {
            return self.write_unmodelled(write);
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
}
