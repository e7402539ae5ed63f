//! What a library with no model does with the `Class` object of one of the user's classes.
//!
//! From then on, each call with no model may initialise the class, construct it, and use its public
//! and protected static members.

use hushflow_ir::{Block, Expr, Start, VarId};
use hushflow_logic::Sort;

use super::builder::any;
use super::classes::is_class;
use super::dispatch::Callee;
use super::{Lowerer, Operand, Write};
use hushflow_java_syntax::ast::Access;
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Origin, Type};

const CLASS: &str = "java.lang.Class";

#[derive(Default)]
pub(super) struct Classes {
    /// The user's classes that have a class literal, in order.
    literals: Vec<ClassId>,
    /// Whether the user's code gets `Class` objects from calls, such as `getClass`.
    are_computed: bool,
    /// Those that some call may be given, in order.
    reached: Vec<ClassId>,
}

/// The class that a `Class` object of this type leads to.
fn innermost(mut ty: &Type) -> Option<ClassId> {
    while let Some(element) = ty.element() {
        ty = element;
    }
    ty.class_id()
}

impl Lowerer<'_> {
    pub(super) fn note_class(&mut self, ty: &Type) {
        if let Some(class) = innermost(ty).filter(|class| !self.given.literals.contains(class)) {
            self.given.literals.push(class);
            self.epoch += 1;
        }
    }

    pub(super) fn note_class_result(&mut self, ty: &Type) {
        if !self.given.are_computed && self.table.is(ty, CLASS) {
            self.given.are_computed = true;
            self.epoch += 1;
        }
    }

    pub(super) fn is_class_object(&self, tag: i32) -> bool {
        self.table.is(&self.kinds.entry(tag).ty, CLASS)
    }

    /// A call that wants only the name of a class gets its `Class` object as a plain value.
    pub(super) fn withhold_classes(&mut self, id: MethodId, operands: &mut [Operand]) {
        let (table, method) = (self.table, self.table.method(id));
        let wants_name = match &*method.name {
            "getLogger" | "getLog" => true,
            "getCanonicalName"
            | "getTypeName"
            | "getPackage"
            | "getPackageName"
            | "getResource"
            | "getResourceAsStream" => table.is(&Type::class(method.owner), CLASS),
            _ => false,
        };
        for operand in operands.iter_mut().filter(|it| wants_name && table.is(&it.ty, CLASS)) {
            self.note(&format!("{} uses only the name of the class", table.method_name(id)));
            operand.ty = table.string();
        }
    }

    fn is_class_given(&mut self, class: ClassId) -> VarId {
        self.global(
            &format!("${}.class is exposed", self.table.name(class)),
            Sort::BOOL,
            Start::Zero,
        )
    }

    /// The library gets this `Class` object, or with none, any that the user's code can have.
    pub(super) fn give_class(&mut self, object: Option<&Expr>) {
        let table = self.table;
        let tag = self.class_tag(&table.library_type(CLASS));
        if self.is_initial(tag) {
            for &class in table.source_classes().iter().chain(table.local_classes()) {
                self.class_tag(&Type::class(class));
            }
        }
        let is_any = self.given.are_computed || self.is_initial(tag);
        let named = self.kinds.all().filter_map(|(tag, entry)| Some((tag, innermost(&entry.ty)?)));
        let named = named.filter(|(_, class)| {
            table.origin(*class) == Origin::Source
                && (is_any || self.given.literals.contains(class))
        });
        for (tag, class) in named.collect::<Vec<_>>() {
            if !self.given.reached.contains(&class) {
                self.given.reached.push(class);
                self.epoch += 1;
            }
            let flag = self.is_class_given(class);
            let is_this = object.map_or(Expr::TRUE, |object| is_class(object, tag));
            self.when(is_this, |l| l.assign(flag, Expr::TRUE));
        }
    }

    pub(super) fn given_classes(&self) -> Vec<ClassId> {
        self.given.reached.clone()
    }

    /// When the library has one of these classes, if there are any.
    pub(super) fn any_class_given(&mut self, classes: &[ClassId]) -> Option<Expr> {
        let flags: Vec<Expr> =
            classes.iter().map(|&class| self.is_class_given(class).into()).collect();
        (!flags.is_empty()).then(|| any(flags))
    }

    /// The library may do one thing with a class that it has.
    pub(super) fn use_class(&mut self, id: ClassId) {
        let table = self.table;
        let mut arms: Vec<Block> = vec![self.block(|l| l.initialise(id))];
        let is_made = !table.class(id).is_abstract
            && !table.class(id).is_interface()
            && self.enum_of(&Type::class(id)).is_none();
        for &owner in table.ancestors(id).iter().filter(|&&it| table.origin(it) == Origin::Source) {
            for &callee in &table.class(owner).methods {
                let method = table.method(callee);
                if method.is_constructor() && owner == id && is_made {
                    arms.push(self.block(|l| l.library_constructs(callee)));
                } else if method.is_static && method.access >= Access::Protected {
                    arms.push(self.block(|l| {
                        l.initialise(owner);
                        l.callback(Callee::Method(callee), None, Self::made_argument);
                    }));
                }
            }
            for &field in &table.class(owner).fields {
                if table.field(field).is_static && table.field(field).access >= Access::Protected {
                    arms.push(self.block(|l| l.library_uses_static(field)));
                }
            }
        }
        let is_given = self.is_class_given(id);
        self.when(is_given.into(), |l| l.library_picks(arms));
    }

    fn library_constructs(&mut self, constructor: MethodId) {
        let id = self.table.method(constructor).owner;
        let (class, object) = (self.table.class(id), self.allocate(id));
        for &field in class.outer_field.iter().chain(&class.capture_fields) {
            let value = self.made_value_of(field);
            self.store(&Write { field, object: Some(object.clone()), value, is_initialiser: true });
        }
        self.callback(Callee::Method(constructor), Some(&object), Self::made_argument);
        let made = Operand { ty: Type::class(id), value: object };
        self.hand_over("the library constructs", vec![made]);
    }

    fn library_uses_static(&mut self, field: FieldId) {
        let table = self.table;
        self.initialise(table.field(field).owner);
        let read =
            Operand { ty: table.field_type(field).clone(), value: self.read_field(field, None) };
        self.hand_over("the library reads a static field", vec![read]);
        if !table.field(field).is_final {
            let value = self.made_value_of(field);
            self.write_field(&Write { field, object: None, value, is_initialiser: false });
        }
    }

    fn made_value_of(&mut self, field: FieldId) -> Expr {
        let (name, ty) = (self.table.field_name(field), self.table.field_type(field));
        let value = self.made_argument(&format!("value for {name}"), ty);
        self.keep(value, ty.sort())
    }
}
