//! String constants and concatenation.

use std::collections::BTreeSet;

use hushflow_ir::Expr;
use hushflow_logic::{Attribute, Op, Sort, Text, Value};

use super::builder::is_null;
use super::kinds::canonical;
use super::{Call, Lowerer, Operand};
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::Type;
use hushflow_java_types::typing;

/// The texts of the string constants in the user's code, so far.
pub(super) type Literals = BTreeSet<Text>;

impl Lowerer<'_> {
    pub fn constant(&mut self, constant: &Constant) -> Expr {
        let Constant::Text(text) = constant else { return constant.value().into() };
        if self.class().is_some() && !self.in_model() && self.literals.insert(text.clone()) {
            self.epoch += 1;
        }
        canonical(self.tag(&self.table.string()), text.clone())
    }

    pub fn string_literal(&mut self, text: &str) -> Expr {
        self.constant(&Constant::text(text))
    }

    pub fn new_string(&mut self, text: Expr) -> Expr {
        let attributes =
            [Expr::i32(self.tag(&self.table.string())), Expr::i32(0), Value::i64(0).into(), text];
        if self.in_specification() {
            Expr::apply(Op::Canonical, attributes)
        } else {
            self.fresh(attributes)
        }
    }

    /// Each operand becomes text before the next is evaluated (JLS 15.7.1, 15.18.1).
    pub(super) fn concatenate(&mut self, parts: &[typing::Expr]) -> Expr {
        let calls = |ty: &Type| ty.is_reference() && !self.table.is(ty, "java.lang.String");
        let has_calls = parts.iter().any(|part| calls(&part.ty));
        let mut values = if has_calls { Vec::new() } else { self.operands(parts) }.into_iter();
        let texts = parts.iter().map(|part| {
            let value = values.next().unwrap_or_else(|| self.value(part));
            if let Some(text) = part.constant().and_then(Constant::shown) {
                return Value::Text(text).into();
            }
            self.at(part.span, |l| {
                let text = l.text_of(Operand { ty: part.ty.clone(), value });
                if has_calls { l.keep(text, Sort::TEXT) } else { text }
            })
        });
        let text = Expr::Apply(Op::Concat, texts.collect());
        self.new_string(text)
    }

    /// String conversion (JLS 5.1.11).
    pub fn text_of(&mut self, Operand { ty, value }: Operand) -> Expr {
        let word = |word| Expr::from(Value::text(word));
        let (native, wide) = match ty.primitive() {
            Some(Primitive::Boolean) => return value.choose(word("true"), word("false")),
            Some(Primitive::Char) => ("charText", Primitive::Int),
            Some(Primitive::Long) => ("longText", Primitive::Long),
            Some(Primitive::Float) => ("floatText", Primitive::Float),
            Some(Primitive::Double) => ("doubleText", Primitive::Double),
            Some(_) => ("intText", Primitive::Int),
            None => {
                let string = if self.table.is(&ty, "java.lang.String") {
                    value
                } else {
                    self.describe(&ty, value)
                };
                let string = self.atom(string, Sort::OBJECT);
                let text = string.clone().attribute(Attribute::Text);
                return if self.is_never_null(&string) {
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
