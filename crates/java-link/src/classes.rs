//! The primitives of `hushflow.Classes`, which need to know all classes of the program.

use hushflow_ir::{Expr, Meaning, StmtKind};
use hushflow_logic::{Attribute, Op, Sort, Value};

use super::Lowerer;
use super::builder::{any, has_tag, length_of};
use super::dispatch::Callee;
use super::kinds::Kind;
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{Origin, Table, Type};

type Fill = fn(&mut Lowerer, &[Expr]) -> Option<Expr>;

/// The name by which `Class.getName` knows an array's element type.
fn descriptor(table: &Table, ty: &Type) -> String {
    match ty {
        Type::Array(element) => format!("[{}", descriptor(table, element)),
        Type::Class(class, _) => format!("L{};", table.name(*class)),
        Type::Primitive(Primitive::Boolean) => "Z".to_owned(),
        Type::Primitive(Primitive::Long) => "J".to_owned(),
        _ => table.type_name(ty)[..1].to_uppercase(),
    }
}

pub(super) fn is_class(class: &Expr, tag: i32) -> Expr {
    class.clone().attribute(Attribute::Bits).equals(Value::i64(tag.into()).into())
}

impl Lowerer<'_> {
    pub(super) fn about_classes(&mut self, method: &str, arguments: &[Expr]) -> Option<Expr> {
        let (parameters, result, fill): (&[Sort], Sort, Fill) = match method {
            "name" => (&[Sort::OBJECT], Sort::OBJECT, |l, given| Some(l.class_name(&given[0]))),
            "isInstance" => (&[Sort::OBJECT; 2], Sort::BOOL, |l, given| {
                Some(l.is_instance(&given[0], &given[1]))
            }),
            "inheritsHashCode" => {
                (&[Sort::OBJECT], Sort::BOOL, |l, given| l.inherits_hash_code(&given[0]))
            }
            "isRecreated" => (&[Sort::OBJECT], Sort::BOOL, |l, given| {
                Some(has_tag(&given[0], &l.recreated(&l.table.object())))
            }),
            "isLiteral" => (&[Sort::OBJECT], Sort::BOOL, |l, given| Some(l.is_literal(&given[0]))),
            "copy" => (&[Sort::OBJECT], Sort::OBJECT, |l, given| {
                Some(l.copy(&given[0], length_of(&given[0])))
            }),
            "resized" => (&[Sort::OBJECT, Sort::I32], Sort::OBJECT, |l, given| {
                Some(l.copy(&given[0], given[1].clone()))
            }),
            _ => return None,
        };
        let procedure =
            self.deferred(&format!("$Classes.{method}"), parameters, Some(result), fill);
        self.invoke(procedure, arguments.to_vec())
    }

    /// Whether the JVM's name for a type is the one that the table has.
    fn has_sure_name(&self, ty: &Type) -> bool {
        match ty {
            Type::Array(element) => self.has_sure_name(element),
            Type::Class(class, _) if self.table.is(ty, "java.lang.String") => {
                self.table.origin(*class) == Origin::Model
            }
            Type::Class(class, _) => self.table.enclosing(*class).all(|class| {
                let class = self.table.class(class);
                let is_hidden = class.origin == Origin::Model
                    && (class.outer.is_some() || class.name.starts_with("hushflow."));
                class.origin != Origin::Missing && class.enclosure.is_none() && !is_hidden
            }),
            _ => true,
        }
    }

    fn class_name(&mut self, class: &Expr) -> Expr {
        let unknown = self.function("name of class", &[Sort::I64], Sort::TEXT, Meaning::Unknown);
        let text = self.result_variable(Sort::TEXT);
        self.assign(text, Expr::Call(unknown, vec![class.clone().attribute(Attribute::Bits)]));
        let named = self.kinds.all().filter(|(_, entry)| {
            matches!(entry.kind, Kind::Plain) && self.has_sure_name(&entry.ty)
        });
        let named = named.map(|(tag, entry)| match entry.ty {
            Type::Array(_) => (tag, descriptor(self.table, &entry.ty)),
            _ => (tag, self.program.classes[tag as usize].name.clone()),
        });
        for (tag, name) in named.collect::<Vec<_>>() {
            self.when(is_class(class, tag), |l| l.assign(text, Value::text(&name).into()));
        }
        let string = Expr::i32(self.tag(&self.table.string()));
        Expr::apply(Op::Canonical, [string, Expr::i32(0), Value::i64(0).into(), text.into()])
    }

    fn is_instance(&mut self, class: &Expr, object: &Expr) -> Expr {
        let unknown =
            self.function("is instance", &[Sort::OBJECT; 2], Sort::BOOL, Meaning::Unknown);
        let answer = self.result_variable(Sort::BOOL);
        self.assign(answer, Expr::Call(unknown, vec![class.clone(), object.clone()]));
        for (tag, entry) in
            self.kinds.all().map(|(tag, entry)| (tag, entry.clone())).collect::<Vec<_>>()
        {
            let holds = match entry.kind {
                Kind::Plain if entry.ty.is_reference() => {
                    self.instance_of(object.clone(), &entry.ty)
                }
                _ => has_tag(object, &[tag]),
            };
            self.when(is_class(class, tag), |l| l.assign(answer, holds));
        }
        answer.into()
    }

    fn inherits_hash_code(&mut self, object: &Expr) -> Option<Expr> {
        let (table, method) =
            (self.table, self.library_method("java.lang.Object", "hashCode", &[])?);
        let inherits = |tag: &i32| match self.callee(*tag, method) {
            Callee::Method(found) => matches!(
                &**table.name(table.method(found).owner),
                "java.lang.Object" | "java.lang.Enum"
            ),
            _ => false,
        };
        let tags: Vec<i32> = self.kinds.live().map(|(tag, _)| tag).filter(inherits).collect();
        Some(has_tag(object, &tags))
    }

    fn is_literal(&self, string: &Expr) -> Expr {
        let text = string.clone().attribute(Attribute::Text);
        any(self
            .literals
            .iter()
            .map(|literal| text.clone().equals(Value::Text(literal.clone()).into())))
    }

    /// A new object of the same class and with the same state, of this length if it is an array.
    fn copy(&mut self, object: &Expr, length: Expr) -> Expr {
        let [tag, _, bits, text] =
            Attribute::ALL.map(|attribute| object.clone().attribute(attribute));
        let copy = self.fresh([tag, length, bits, text]);
        for (map, tags) in self.holders(&self.kinds.live().map(|(tag, _)| tag).collect::<Vec<_>>())
        {
            let value = Expr::Var(map).select(object.clone());
            self.when(has_tag(object, &tags), |l| {
                l.emit(StmtKind::Store { map, keys: vec![copy.clone()], value })
            });
        }
        self.hooks.copied(self, &copy);
        copy
    }
}
