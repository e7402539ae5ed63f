//! The primitives of `hushflow.Beans`: writing an object of the sources as JSON.

use hushflow_ir::Expr;
use hushflow_java_types::resolve::{ClassId, Known, Origin, Type};
use hushflow_logic::{Op, Sort, Value};

use super::members::Member;
use super::properties::Property;
use crate::emitter::terms::has_tag;
use crate::inventory::Kind;
use crate::procedures::Job;
use crate::{Call, Emit, Emitter, Heading, Inventory, Linker, Operand, Piece, Plan};

/// The model that knows the syntax, and the values that are no beans.
const JSON: &str = "hushflow.Json";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Mapper {
    Jackson,
    Gson,
}

impl Mapper {
    const ALL: [Mapper; 2] = [Mapper::Jackson, Mapper::Gson];

    fn primitive(self) -> &'static str {
        match self {
            Mapper::Jackson => "jackson",
            Mapper::Gson => "gson",
        }
    }

    fn is_gson(self) -> Expr {
        Value::Bool(self == Mapper::Gson).into()
    }
}

pub(super) fn primitive(l: &mut Linker, method: &str, arguments: &[Expr]) -> Option<Expr> {
    let mapper = Mapper::ALL.into_iter().find(|it| it.primitive() == method)?;
    Beans(mapper, l.table.object()).invoke(l, arguments.to_vec())
}

fn json(l: &mut Linker, name: &str, arguments: Vec<Expr>) -> Option<Expr> {
    let method = *l.table.methods_named(l.table.library_class(JSON), name).first()?;
    let text = l.call(&Call { method, receiver: None, arguments, is_virtual: false })?;
    Some(l.keep(text, Sort::OBJECT))
}

/// Writes a bean of an erased type. Its parameters are the text so far, the bean and its depth.
/// There is one for each declared type, so beans in beans need no recursion.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Beans(Mapper, Type);

impl Beans {
    fn invoke(self, l: &mut Linker, arguments: Vec<Expr>) -> Option<Expr> {
        l.invoke_planned(Job::Beans(self.clone()), self, arguments)
    }

    fn object(&self, l: &mut Linker, properties: &[Property], given: &[Expr]) -> Option<Expr> {
        let (text, bracket) = (l.result_variable(Sort::OBJECT), l.string_literal("{"));
        let opened = json(l, "open", vec![given[0].clone(), bracket, given[2].clone()])?;
        l.assign(text, opened);
        let depth = Expr::apply(Op::Add, [given[2].clone(), Expr::i32(1)]);
        for Property { name, member, skips_null } in properties {
            let value = read(l, *member, &given[1], text.into());
            let is = |other| match value.ty.is_reference() {
                true => value.value.clone().equals(other),
                false => Expr::FALSE,
            };
            let is_left_out = match self.0 {
                Mapper::Gson => is(Expr::null()).or(is(given[1].clone())),
                Mapper::Jackson if *skips_null => is(Expr::null()),
                Mapper::Jackson => Expr::FALSE,
            };
            l.when(is_left_out.negated(), |l| {
                let arguments = vec![text.into(), l.string_literal(name), self.0.is_gson()];
                let keyed = json(l, "key", arguments);
                if let Some(longer) = keyed.and_then(|it| self.value(l, it, value, depth.clone())) {
                    l.assign(text, longer);
                }
            });
        }
        json(l, "close", vec![text.into()])
    }

    fn value(&self, l: &mut Linker, text: Expr, value: Operand, depth: Expr) -> Option<Expr> {
        let (table, is_gson) = (l.table, self.0.is_gson());
        let ty = table.erasure(&value.ty);
        let is_own = |class: ClassId| table.origin(class) == Origin::Source;
        if table.is(&ty, Known::String) {
            json(l, "string", vec![text, value.value, is_gson])
        } else if !ty.is_reference() || table.unboxed(&ty).is_some() {
            let boxed = l.convert(value, &table.object());
            json(l, "box", vec![text, boxed, is_gson])
        } else if ty.class_id().is_some_and(is_own) {
            let bean = Beans(self.0, ty).invoke(l, vec![text.clone(), value.value, depth])?;
            let (bean, absent) =
                (l.keep(bean, Sort::OBJECT), json(l, "string", vec![text, Expr::null(), is_gson])?);
            Some(bean.clone().equals(Expr::null()).choose(absent, bean))
        } else {
            json(l, "value", vec![text, value.value, depth, is_gson])
        }
    }
}

/// A mapper wraps what a getter throws.
fn read(l: &mut Linker, member: Member, bean: &Expr, text: Expr) -> Operand {
    let (ty, receiver) = (member.held(l.table).clone(), Some(bean.clone()));
    let value = l.result_variable(ty.sort());
    match member {
        Member::Field(id) => {
            let held = l.reflect_field(id, receiver);
            l.assign(value, held);
        }
        Member::Method(method) => {
            let body = l.block(|l| {
                if let Some(result) =
                    l.call(&Call { method, receiver, arguments: Vec::new(), is_virtual: true })
                {
                    l.assign(value, result);
                }
            });
            let handler = l.block(|l| {
                let thrown = l.thrown().into();
                json(l, "fail", vec![text, thrown]);
            });
            l.attempt(body, handler);
        }
    }
    Operand { ty, value: value.into() }
}

impl<'a> Plan<'a> for Beans {
    type Part = i32;

    fn heading(&self, inventory: &Inventory) -> Heading {
        let name =
            format!("$Beans.{} of {}", self.0.primitive(), inventory.table.type_name(&self.1));
        Heading::new(name, &[Sort::OBJECT, Sort::OBJECT, Sort::I32], Some(Sort::OBJECT))
    }

    fn parts(&self, inventory: &Inventory) -> Vec<i32> {
        let is_own = |class| inventory.table.origin(class) == Origin::Source;
        let mut tags = inventory.live_subtypes(&self.1);
        tags.retain(|&tag| {
            self.1.class_id().is_some_and(is_own)
                || inventory.type_of(tag).class_id().is_some_and(is_own)
        });
        tags
    }

    fn link(&mut self, l: &mut Linker, &tag: &i32, given: &[Expr]) -> Option<Expr> {
        let (table, entry) = (l.table, l.inventory.tags.entry(tag));
        match (&entry.kind, entry.ty.class_id()) {
            (&Kind::Constant(field), Some(class)) if self.0.writes_names(table, class) => {
                let name = l.string_literal(&table.field(field).name);
                return json(l, "string", vec![given[0].clone(), name, self.0.is_gson()]);
            }
            (Kind::Plain, Some(class)) => {
                if let Some(properties) = self.0.properties(table, class) {
                    return self.object(l, &properties, given);
                }
            }
            _ => {}
        }
        json(l, "other", given[..2].to_vec())
    }

    fn write(
        &self,
        out: &mut Emitter,
        _: &Inventory,
        pieces: Vec<(i32, Piece)>,
        given: &[Expr],
    ) -> Option<Expr> {
        let result = out.result_variable(Sort::OBJECT);
        for (tag, piece) in pieces {
            out.when(has_tag(&given[1], &[tag]), |out| piece.emit_to(out, Some(result)));
        }
        Some(result.into())
    }
}
