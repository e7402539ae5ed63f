//! Casts, boxing and unboxing.

use hushflow_ir::Expr;
use hushflow_logic::{Attribute, Op, Sort, Value};

use super::builder::{is_null, zero};
use super::exceptions::Fault;
use super::{Call, Lowerer, Operand};
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{MethodId, Origin, Type};

impl Lowerer<'_> {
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
                self.admit(to, object)
            }
        }
    }

    /// The method of a library class with this name and these erased parameters.
    pub(super) fn library_method(
        &mut self,
        class: &str,
        name: &str,
        parameters: &[Type],
    ) -> Option<MethodId> {
        let table = self.table;
        let mut named =
            table.class(table.library_class(class)).declared_methods(name).iter().copied();
        let found = named.find(|&id| table.signature(id).parameters == parameters);
        if found.is_none() {
            self.unsupported(format!("`{class}.{name}` has no model"));
        }
        found
    }

    fn box_value(&mut self, ty: Primitive, value: Expr) -> Expr {
        let method = self.library_method(ty.box_name(), "valueOf", &[ty.into()]);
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
            let method = self.library_method(ty.box_name(), &format!("{}Value", ty.name()), &[]);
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
