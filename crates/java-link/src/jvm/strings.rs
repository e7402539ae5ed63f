//! String constants, and the conversion of values to text.

use hushflow_ir::Expr;
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{Known, Type};
use hushflow_logic::{Attribute, Op, Sort, Value};

use crate::emitter::terms::{canonical, is_null};
use crate::{Call, Emit, Linker, Operand};

impl Linker<'_> {
    pub fn constant(&mut self, constant: &Constant) -> Expr {
        let Constant::Text(text) = constant else { return constant.value().into() };
        if self.class().is_some() && !self.in_model() {
            self.inventory.literals.insert(text.clone());
        }
        canonical(self.inventory.tag(&self.table.string()), text.clone())
    }

    pub(crate) fn string_literal(&mut self, text: &str) -> Expr {
        self.constant(&Constant::text(text))
    }

    pub fn new_string(&mut self, text: Expr) -> Expr {
        let attributes = [
            Expr::i32(self.inventory.tag(&self.table.string())),
            Expr::i32(0),
            Value::i64(0).into(),
            text,
        ];
        if self.in_specification() {
            Expr::apply(Op::Canonical, attributes)
        } else {
            self.fresh(attributes)
        }
    }

    /// The string of a concatenation whose one part is this primitive, with this text. Java 17 takes it
    /// from `String.valueOf`, which has literals for truth values, infinities and NaN.
    pub(crate) fn string_of(&mut self, Operand { ty, value }: Operand, text: Expr) -> Expr {
        let is_set = |mask: Value| {
            Expr::apply(Op::BitAnd, [value.clone(), mask.clone().into()]).equals(mask.into())
        };
        let is_literal = match ty.primitive() {
            Some(Primitive::Boolean) => Value::Bool(true).into(),
            Some(Primitive::Float) => is_set(Value::i32(f32::INFINITY.to_bits().cast_signed())),
            Some(Primitive::Double) => is_set(Value::i64(f64::INFINITY.to_bits().cast_signed())),
            _ => return self.new_string(text),
        };
        let made = self.new_string(text);
        let parts = Attribute::ALL.map(|attribute| made.clone().attribute(attribute));
        is_literal.choose(Expr::apply(Op::Canonical, parts), made)
    }

    /// String conversion (JLS 5.1.11).
    pub fn text_of(&mut self, Operand { ty, value }: Operand) -> Expr {
        let word = |word| Expr::from(Value::text(word));
        let (native, wide) = match ty.primitive() {
            Some(Primitive::Boolean) => return value.choose(word("true"), word("false")),
            Some(Primitive::Char) => {
                let unit =
                    Expr::apply(Op::Convert { to: Sort::I32.leaf(), signed: false }, [value]);
                return Expr::apply(Op::UnitText, [unit]);
            }
            Some(Primitive::Long) => ("longText", Primitive::Long),
            Some(Primitive::Float) => ("floatText", Primitive::Float),
            Some(Primitive::Double) => ("doubleText", Primitive::Double),
            Some(_) => ("intText", Primitive::Int),
            None => {
                let string = if self.table.is(&ty, Known::String) {
                    value
                } else {
                    self.describe(&ty, value)
                };
                let string = self.atom(string, Sort::OBJECT);
                let text = string.clone().attribute(Attribute::Text);
                return if self.out.is_never_null(&string) {
                    text
                } else {
                    is_null(&string).choose(word("null"), text)
                };
            }
        };
        let value = self.convert_primitive(value, ty.primitive().unwrap_or(wide), wide);
        self.native(native, vec![value])
    }

    /// What `toString` gives, or `null` for `null`.
    fn describe(&mut self, ty: &Type, object: Expr) -> Expr {
        let table = self.table;
        let classes = [table.erasure(ty), table.object()];
        let mut methods = classes
            .iter()
            .filter_map(Type::class_id)
            .flat_map(|class| table.methods_named(class, "toString"));
        let Some(method) = methods
            .find(|&method| table.signature(method).parameters.is_empty())
            .filter(|_| *ty != Type::Null)
        else {
            return Expr::null();
        };
        let (string, object) =
            (self.result_variable(Sort::OBJECT), self.keep(object, Sort::OBJECT));
        self.assign(string, Expr::null());
        self.when(is_null(&object).negated(), |l| {
            let call = Call {
                method,
                receiver: Some(object.clone()),
                arguments: Vec::new(),
                is_virtual: true,
            };
            let text = l.call_checked(&call).unwrap_or_else(Expr::null);
            l.assign(string, text);
        });
        string.into()
    }
}
