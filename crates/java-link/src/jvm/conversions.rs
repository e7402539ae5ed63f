//! Tests of type, casts, boxing and unboxing.

use hushflow_ir::Expr;
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{ClassId, Known, KnownMethod, Origin, Type};
use hushflow_logic::{Attribute, Op, Sort, Value};

use crate::emitter::terms::{is_null, zero};
use crate::inventory::{Test, include};
use crate::jvm::Fault;
use crate::{Call, Linker, Operand};

impl Linker<'_> {
    /// False for `null`.
    pub fn instance_of(&mut self, object: Expr, ty: &Type) -> Expr {
        let ty = self.table.erasure(ty);
        if self.table.is(&ty, Known::Object) {
            return is_null(&object).negated();
        }
        if self.class().is_some() && !self.in_model() {
            include(&mut self.inventory.escapes.casts, ty.clone());
        }
        self.inventory.ask(&mut self.out, Test::InstanceOf(ty), object)
    }

    /// A written `instanceof` or cast.
    pub(crate) fn passes_test(&mut self, object: Expr, ty: &Type) -> Expr {
        let (plain, ty) = (self.instance_of(object.clone(), ty), self.table.erasure(ty));
        let is_refinable = |&class: &ClassId| {
            self.table.origin(class) != Origin::Source && !self.table.class(class).is_final
        };
        let is_asked = !self.in_model() && !self.table.is(&ty, Known::Object);
        let Some(class) = ty.class_id().filter(|it| is_asked && is_refinable(it)) else {
            return plain;
        };
        crate::models::refuse_test(self, &object, class);
        plain.choose(Expr::TRUE, self.inventory.ask(&mut self.out, Test::ReallyIs(ty), object))
    }

    /// Converts as a cast does.
    pub fn convert(&mut self, Operand { ty, value }: Operand, to: &Type) -> Expr {
        let table = self.table;
        match (ty.primitive(), to.primitive()) {
            (Some(from), Some(to)) => self.convert_primitive(value, from, to),
            (Some(from), None) => {
                let inside = table.unboxed(to).unwrap_or(from);
                let value = self.convert_primitive(value, from, inside);
                self.box_value(inside, value)
            }
            (None, Some(to)) => {
                let inside = table.unboxed(&ty).unwrap_or(to);
                let object = self.convert(Operand { ty, value }, &table.boxed(&inside.into()));
                let value = self.unbox(inside, object);
                self.convert_primitive(value, inside, to)
            }
            (None, None) if table.is_subtype(&ty, to) => value,
            (None, None) => {
                let object = self.atom(value, Sort::OBJECT);
                let fits = is_null(&object).or(self.passes_test(object.clone(), to));
                self.check(fits.negated(), Fault::BadCast, vec![object.clone(), self.site()]);
                self.inventory.admit(to, object)
            }
        }
    }

    fn box_value(&mut self, ty: Primitive, value: Expr) -> Expr {
        let method = self.known_method(KnownMethod::Box(ty));
        let call = method.map(|method| Call {
            method,
            receiver: None,
            arguments: vec![value],
            is_virtual: false,
        });
        call.and_then(|call| self.call(&call)).unwrap_or_else(Expr::null)
    }

    fn unbox(&mut self, ty: Primitive, object: Expr) -> Expr {
        let object = self.atom(object, Sort::OBJECT);
        // A stub of a box keeps its value as it likes.
        if self.table.origin(self.table.library_class(ty.box_name())) == Origin::Source {
            let method = self.known_method(KnownMethod::Unbox(ty));
            let call = method.map(|method| Call {
                method,
                receiver: Some(object),
                arguments: Vec::new(),
                is_virtual: false,
            });
            return call.and_then(|call| self.call(&call)).unwrap_or_else(|| zero(&ty.into()));
        }
        self.check_null(&object);
        let bits = object.attribute(Attribute::Bits);
        match ty {
            Primitive::Boolean => bits.equals(Value::i64(0).into()).negated(),
            Primitive::Long | Primitive::Double => bits,
            _ => Expr::apply(Op::Convert { to: ty.scalar(), signed: true }, [bits]),
        }
    }
}
