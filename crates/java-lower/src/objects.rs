//! Makes objects and arrays, and gives fields their first values (JLS 12.5, 15.9, 15.10).

use hushflow_java_syntax::constant::Constant;
use hushflow_java_types::resolve::{ClassId, FieldId, Type};
use hushflow_java_types::typing::{Construction, Expr, ExprKind};

use crate::builder::Builder;
use crate::{Call, Cause, Operand, Operation, Place, StmtKind, Term};

fn number(value: usize) -> Term {
    Term::Constant(Constant::int(value as i32))
}

impl Builder<'_> {
    pub fn new_object(&mut self, ty: &Type, class: ClassId, construction: &Construction) -> Term {
        self.emit(StmtKind::Initialise(class));
        self.create(ty, class, Operation::Allocate(class), construction)
    }

    fn create(&mut self, ty: &Type, class: ClassId, make: Operation, how: &Construction) -> Term {
        let object = self.construct(ty, how, |b| {
            let object = b.compute(ty, make);
            b.atom(ty, object)
        });
        if self.table.class(class).is_anonymous() {
            self.emit(StmtKind::InitialiseAnonymous(class, object.clone()));
        }
        object
    }

    /// Calls another constructor on `this`.
    pub fn chain(&mut self, construction: &Construction) {
        let ty = self.table.own_type(self.table.method(construction.constructor).owner);
        self.construct(&ty, construction, |b| b.this());
    }

    fn construct(
        &mut self,
        ty: &Type,
        Construction { constructor, rivals, links, arguments }: &Construction,
        object: impl FnOnce(&mut Self) -> Term,
    ) -> Term {
        let mut arguments = self.operands(links.iter().map(|link| &link.1).chain(arguments));
        let object = Operand { ty: ty.clone(), term: object(self) };
        for ((field, _), value) in links.iter().zip(arguments.drain(..links.len())) {
            let place = Place::Field(*field, Some(object.clone()));
            self.emit(StmtKind::Put(place, value, Cause::Capture));
        }
        let receiver = Some(object.clone());
        let call = Call {
            method: *constructor,
            rivals: rivals.clone(),
            name: self.span,
            receiver,
            arguments,
            result: Type::Void,
            is_virtual: false,
        };
        self.emit(StmtKind::Assign(None, Operation::Call(call)));
        object.term
    }

    pub fn initialise_field(&mut self, id: FieldId, value: &Expr) {
        let field = self.table.field(id);
        let term = match &value.kind {
            _ if !field.is_enum_constant() => self.value(value),
            ExprKind::New(class, construction) => {
                let make = Operation::AllocateConstant(*class, id);
                self.create(&value.ty, *class, make, construction)
            }
            _ => return self.unsupported("this enum constant is not made by a constructor"),
        };
        let this = || Operand { ty: self.table.own_type(field.owner), term: self.this() };
        let place = Place::Field(id, (!field.is_static).then(this));
        self.emit(StmtKind::Put(place, Operand { ty: value.ty.clone(), term }, Cause::Declaration));
    }

    pub fn array_literal(&mut self, ty: &Type, elements: &[Expr]) -> Term {
        let array = self.compute(ty, Operation::NewArray(ty.clone(), vec![number(elements.len())]));
        let array = Operand { ty: ty.clone(), term: self.atom(ty, array) };
        for (index, element) in elements.iter().enumerate() {
            let (value, place) =
                (self.operand(element), Place::Element(array.clone(), number(index)));
            self.at(element.span, |b| b.emit(StmtKind::Put(place, value, Cause::Literal)));
        }
        array.term
    }
}
