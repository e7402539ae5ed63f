//! Makes objects and runs their constructors.

use hushflow_ir::{Expr, StmtKind};
use hushflow_logic::{Sort, Value};

use super::builder::zero;
use super::kinds::canonical;
use super::procedures::{Job, Shape};
use super::{Call, Lowerer};
use hushflow_java_types::resolve::{ClassId, FieldId, Origin, Type};
use hushflow_java_types::typing::{self, Construction};

impl Lowerer<'_> {
    /// A new object with these attributes, whose fields are not yet zeroed.
    pub(super) fn fresh(&mut self, attributes: [Expr; 4]) -> Expr {
        let target = self.result_variable(Sort::OBJECT);
        self.never_null.insert(target);
        self.emit(StmtKind::New { target, attributes: Box::new(attributes) });
        target.into()
    }

    pub(super) fn fresh_with_length(&mut self, tag: i32, length: Expr) -> Expr {
        self.fresh([Expr::i32(tag), length, Value::i64(0).into(), Value::text("").into()])
    }

    /// A new object with all fields zero. Its class is initialised first.
    pub fn allocate(&mut self, class: ClassId) -> Expr {
        self.initialise(class);
        self.allocate_initialised(class)
    }

    fn allocate_initialised(&mut self, class: ClassId) -> Expr {
        let table = self.table;
        let own = table.lineage(class).filter(|&owner| table.origin(owner) == Origin::Source);
        let mut named = own.flat_map(|owner| table.class(owner).declared_methods("finalize"));
        if let Some(&finaliser) = named.find(|&&id| table.signature(id).parameters.is_empty()) {
            let name = table.method_name(finaliser);
            self.unsupported(format!(
                "`{name}` runs in another thread, and threads are outside the model"
            ));
        }
        let tag = self.tag(&Type::class(class));
        let object = self.fresh_with_length(tag, Expr::i32(0));
        self.prepare(tag, &object);
        object
    }

    fn prepare(&mut self, tag: i32, object: &Expr) {
        let ty = self.kinds.entry(tag).ty.clone();
        let name = |l: &Self| format!("new {}", l.table.type_name(&ty));
        let clear = self.procedure(Job::Clear(tag), |l| Shape::new(name(l), &[Sort::OBJECT], None));
        self.quietly(|l| l.invoke(clear, vec![object.clone()]));
        self.hooks.allocated(self, &ty, object);
    }

    pub(super) fn fill_clear(&mut self, tag: i32, object: &Expr) {
        let class = self.kinds.entry(tag).ty.class_id();
        for (field, map) in class.map(|class| self.instance_fields(class)).unwrap_or_default() {
            let value = zero(self.table.field_type(field));
            self.emit(StmtKind::Store { map, keys: vec![object.clone()], value });
        }
    }

    pub(super) fn new_object(&mut self, class: ClassId, construction: &Construction) -> Expr {
        self.initialise(class);
        self.construct(Some(class), construction, |l| l.allocate_initialised(class))
    }

    /// Runs the constructor of an enum constant, whose object is there from the start.
    pub(super) fn create_constant(&mut self, field: FieldId, value: &typing::Expr) {
        let typing::ExprKind::New(class, construction) = &value.kind else {
            return self.unsupported("this enum constant is not made by a constructor");
        };
        let tag = self.constant_tag(field);
        self.construct(Some(*class), construction, |l| {
            let object = canonical(tag, Default::default());
            l.prepare(tag, &object);
            object
        });
    }

    /// `class` is that of a new object; there is none where one constructor calls another.
    pub(super) fn construct(
        &mut self,
        class: Option<ClassId>,
        construction: &Construction,
        object: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let links = construction.links.iter().map(|link| &link.1);
        let mut arguments = self.kept_operands(links.chain(&construction.arguments));
        let object = object(self);
        for ((field, _), value) in
            construction.links.iter().zip(arguments.drain(..construction.links.len()))
        {
            let map = self.field_variable(*field);
            self.emit(StmtKind::Store { map, keys: vec![object.clone()], value });
        }
        let given = construction.arguments.iter().map(|argument| &argument.ty);
        let method = self.table.as_called(construction.constructor, None, given, &Type::Void);
        let receiver = Some(object.clone());
        self.call(&Call { method, receiver, arguments, is_virtual: false });
        if let Some(class) = class.filter(|&class| self.table.class(class).is_anonymous()) {
            self.initialise_instance(class, object.clone());
        }
        object
    }
}
