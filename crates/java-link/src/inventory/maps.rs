//! The variables that make up the heap: fields, the elements of arrays, and the models' tables.

use hushflow_ir::{Domain, Start, VarId};
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{ClassId, FieldId, Known, Origin, Type};
use hushflow_java_types::typing::Lambda;
use hushflow_logic::{Scalar, Sort};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::inventory::{Kind, include, notation};
use crate::{Emit, Emitter, Inventory};

#[derive(Default)]
pub(crate) struct Maps {
    /// In the order of their first use.
    pub fields: Vec<(FieldId, VarId)>,
    variables: FxHashMap<FieldId, VarId>,
    instance_fields: FxHashMap<ClassId, Vec<(FieldId, VarId)>>,
    /// By the type of the elements; `None` for all references.
    elements: FxHashMap<Option<Primitive>, VarId>,
    /// For the tag of a lambda: what it captures, `this` last.
    captures: FxHashMap<i32, Vec<(VarId, Type)>>,
    tables: Vec<Cells>,
    /// All maps from objects.
    all: Vec<VarId>,
    /// The maps that are inputs even if no initial object has an entry.
    pinned: Vec<VarId>,
}

/// A table of the models.
struct Cells {
    name: String,
    sort: Sort,
    variable: VarId,
    /// The top-level classes whose code uses it.
    users: Vec<ClassId>,
}

impl Inventory<'_> {
    fn heap_map(&mut self, out: &mut Emitter, name: &str, sort: Sort, domain: Domain) -> VarId {
        let variable = out.declare(name, sort, Start::Input, domain);
        self.maps.all.push(variable);
        variable
    }

    pub(crate) fn field_variable(&mut self, out: &mut Emitter, id: FieldId) -> VarId {
        if let Some(&known) = self.maps.variables.get(&id) {
            return known;
        }
        let (table, field) = (self.table, self.table.field(id));
        let ty = table.field_type(id);
        let variable = out.at(if field.is_missing { out.span } else { field.span }, |out| {
            if !field.is_static {
                let (sort, domain) = (Sort::Map(Scalar::Object, ty.scalar()), self.placeholder(ty));
                let variable = self.heap_map(out, &field.name, sort, domain);
                self.maps.instance_fields.entry(field.owner).or_default().push((id, variable));
                return variable;
            }
            let name = format!("{}.{}", table.simple_name(field.owner), field.name);
            if self.starts_as_input(id) {
                return out.declare(&name, ty.sort(), Start::Input, self.domain(ty));
            }
            self.need_statics(field.owner);
            out.declare(&name, ty.sort(), Start::Zero, notation(ty))
        });
        self.maps.variables.insert(id, variable);
        self.maps.fields.push((id, variable));
        variable
    }

    pub(crate) fn elements(&mut self, out: &mut Emitter, element: &Type) -> VarId {
        self.maps.elements.get(&element.primitive()).copied().unwrap_or_else(|| {
            let sort = Sort::Table(Scalar::Object, Scalar::Bits(32), element.scalar());
            let domain = if element.is_reference() { Domain::Elements } else { notation(element) };
            let variable = self.heap_map(out, "", sort, domain);
            self.maps.elements.insert(element.primitive(), variable);
            variable
        })
    }

    /// A map from objects in which models keep state. `Object` as its user stands for all of them.
    pub(crate) fn model_table(
        &mut self,
        out: &mut Emitter,
        name: &str,
        sort: Sort,
        user: ClassId,
    ) -> VarId {
        let known = self.maps.tables.iter().position(|it| it.name == name && it.sort == sort);
        let index = known.unwrap_or_else(|| {
            let holds_objects = sort.leaf() == Scalar::Object;
            let domain =
                if holds_objects { self.placeholder(&self.table.object()) } else { Domain::Plain };
            let variable = self.heap_map(out, name, sort, domain);
            self.maps.tables.push(Cells {
                name: name.to_owned(),
                sort,
                variable,
                users: Vec::new(),
            });
            self.maps.tables.len() - 1
        });
        include(&mut self.maps.tables[index].users, user);
        self.maps.tables[index].variable
    }

    /// The maps for the variables that a lambda captures, and then that for `this`.
    pub(crate) fn capture_maps(
        &mut self,
        out: &mut Emitter,
        tag: i32,
        lambda: &Lambda,
    ) -> Vec<VarId> {
        if !self.maps.captures.contains_key(&tag) {
            let table = self.table;
            let this = lambda.captures_this.then(|| ("this", Type::class(lambda.within.0)));
            let captured = lambda.captures.iter().map(|it| (&*it.name, table.erasure(&it.ty)));
            let maps = captured.chain(this).map(|(name, ty)| {
                let domain = self.placeholder(&ty);
                (self.heap_map(out, name, Sort::Map(Scalar::Object, ty.scalar()), domain), ty)
            });
            let maps = maps.collect();
            self.maps.captures.insert(tag, maps);
        }
        self.maps.captures[&tag].iter().map(|capture| capture.0).collect()
    }

    /// The maps that hold what the lambda with this tag captures, with the types of their entries.
    pub fn captures(&self, tag: i32) -> Vec<(VarId, Type)> {
        self.maps.captures.get(&tag).cloned().unwrap_or_default()
    }

    /// Keeps a map an input, for the objects that a library with no model makes.
    pub fn pin(&mut self, map: VarId) {
        self.maps.pinned.push(map);
    }

    pub fn fields_in_use(&self) -> Vec<(FieldId, VarId)> {
        self.maps.fields.clone()
    }

    /// The fields in use of an object of this class.
    pub(crate) fn instance_fields(&self, class: ClassId) -> Vec<(FieldId, VarId)> {
        if self.table.is_any(class, &[Known::String]) {
            return Vec::new();
        }
        let declared =
            self.table.lineage(class).filter_map(|owner| self.maps.instance_fields.get(&owner));
        declared.flatten().copied().collect()
    }

    /// The maps that hold the state of an object with this tag, each with the type of its entries.
    pub(crate) fn parts(&self, tag: i32) -> Vec<(VarId, Type)> {
        let (table, entry) = (self.table, self.tags.entry(tag));
        match (&entry.kind, &entry.ty) {
            (Kind::Lambda(_), _) => self.captures(tag),
            (_, Type::Array(element)) => {
                let map = self.maps.elements.get(&element.primitive());
                map.map(|&map| (map, (**element).clone())).into_iter().collect()
            }
            (_, Type::Class(class, _)) => {
                let fields = self.instance_fields(*class).into_iter();
                let fields =
                    fields.map(|(field, map)| (map, table.erasure(table.field_type(field))));
                let rows = self.maps.tables.iter().filter(|cells| self.has_row(tag, *class, cells));
                fields
                    .chain(rows.map(|cells| (cells.variable, self.entry_type(*class, cells))))
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    fn has_row(&self, tag: i32, class: ClassId, cells: &Cells) -> bool {
        let table = self.table;
        if self.tags.entry(tag).is_value() {
            return false;
        }
        let is_object = |class| table.is_any(class, &[Known::Object]);
        let mut models = table.lineage(class).filter(|&above| table.origin(above) == Origin::Model);
        models.any(|model| {
            let is_plain = is_object(model)
                || table.is_any(model, &[Known::Enum, Known::Record, Known::Class]);
            !is_plain
                && cells
                    .users
                    .iter()
                    .any(|&user| is_object(user) || user == table.top_level_of(model))
        })
    }

    /// What a row can hold, as a key or as an entry.
    fn entry_type(&self, class: ClassId, cells: &Cells) -> Type {
        let throwable = self.table.library_class(Known::Throwable);
        match cells.sort {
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

    /// Each map in which objects with these tags have state, with the tags that use it.
    pub(crate) fn holders(&self, tags: &[i32]) -> Vec<(VarId, Vec<i32>)> {
        let mut holders: FxHashMap<VarId, Vec<i32>> = FxHashMap::default();
        for &tag in tags {
            for (map, _) in self.parts(tag) {
                holders.entry(map).or_default().push(tag);
            }
        }
        self.maps.all.iter().filter_map(|map| holders.remove_entry(map)).collect()
    }

    /// The maps that are no inputs, since no initial object or answer has an entry in them.
    pub(crate) fn maps_of_new_objects(&self) -> Vec<VarId> {
        let tags = self.initial_tags().iter().chain(&self.escapes.answers);
        let parts = tags.flat_map(|&tag| self.parts(tag));
        let mut inputs: FxHashSet<VarId> = parts.map(|(map, _)| map).collect();
        inputs.extend(&self.maps.pinned);
        self.maps.all.iter().copied().filter(|map| !inputs.contains(map)).collect()
    }
}
