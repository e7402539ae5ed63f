//! The primitives of `hushflow.Members`: reflection on the classes among the sources.
//!
//! A member is a class and an index. Each primitive is a chain of tests over the classes that the
//! program mentions, of which one branch is left when the class and the name are constants.

use hushflow_ir::{Expr, Start};
use hushflow_logic::{Attribute, Op, Sort, Value};

use super::classes::is_class;
use super::kinds::Kind;
use super::{Call, Lowerer, Operand, Write};
use hushflow_java_syntax::ast::{Access, ClassKind};
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Origin, Table, Type};

type Fill = fn(&mut Lowerer, &[Expr]) -> Option<Expr>;

const OBJECT: Sort = Sort::OBJECT;
const INT: Sort = Sort::I32;

// The flags that `hushflow.Members` names.
const STATIC: i32 = 8;
const FINAL: i32 = 0x10;
const INTERFACE: i32 = 0x200;
const ABSTRACT: i32 = 0x400;
const FIELD: i32 = 0x1_0000;
const METHOD: i32 = 0x2_0000;
const CONSTRUCTOR: i32 = 0x4_0000;
const SOURCE: i32 = 0x8_0000;
const PRIMITIVE: i32 = 0x10_0000;
const SYNTHETIC_PARTS: i32 = 0x20_0000;
const RECORD: i32 = 0x40_0000;

#[derive(Clone, Copy)]
enum Member {
    Field(FieldId),
    Method(MethodId),
}

fn flags(access: Access, others: &[(bool, i32)]) -> i32 {
    let access = match access {
        Access::Package => 0,
        Access::Public => 1,
        Access::Private => 2,
        Access::Protected => 4,
    };
    others.iter().filter(|flag| flag.0).fold(access, |all, flag| all | flag.1)
}

fn class_flags(table: &Table, ty: &Type) -> i32 {
    let known = ty.class_id().filter(|&id| table.origin(id) != Origin::Missing);
    let Some(class) = known.map(|id| table.class(id)) else {
        return if ty.is_reference() { 0 } else { PRIMITIVE };
    };
    let has_more =
        class.kind == ClassKind::Enum || class.outer_field.is_some() || class.enclosure.is_some();
    let others = [
        (class.is_interface(), INTERFACE),
        (class.is_abstract || class.is_interface(), ABSTRACT),
        (class.origin == Origin::Source, SOURCE),
        (has_more, SYNTHETIC_PARTS),
        (class.kind == ClassKind::Record, RECORD),
    ];
    flags(class.decl.modifiers.access, &others)
}

impl Member {
    fn all(table: &Table, class: ClassId) -> Vec<Member> {
        let class = table.class(class);
        let is_written =
            |id: &&FieldId| Some(**id) != class.outer_field && !class.capture_fields.contains(id);
        let fields = class.fields.iter().filter(is_written).map(|&id| Member::Field(id));
        fields.chain(class.methods.iter().map(|&id| Member::Method(id))).collect()
    }

    fn name<'t>(self, table: &'t Table) -> &'t str {
        match self {
            Member::Field(id) => &table.field(id).name,
            Member::Method(id) => &table.method(id).name,
        }
    }

    fn flags(self, table: &Table) -> i32 {
        match self {
            Member::Field(id) => {
                let field = table.field(id);
                FIELD | flags(field.access, &[(field.is_static, STATIC), (field.is_final, FINAL)])
            }
            Member::Method(id) => {
                let method = table.method(id);
                let kind = if method.is_constructor() { CONSTRUCTOR } else { METHOD };
                kind | flags(method.access, &[(method.is_static, STATIC)])
            }
        }
    }

    /// A field's type, or a method's parameters.
    fn types(self, table: &Table) -> Vec<Type> {
        match self {
            Member::Field(id) => vec![table.field_type(id).clone()],
            Member::Method(id) => table.signature(id).parameters.clone(),
        }
    }
}

fn is(number: &Expr, index: usize) -> Expr {
    number.clone().equals(Expr::i32(index as i32))
}

fn has_text(string: &Expr, text: &str) -> Expr {
    string.clone().attribute(Attribute::Text).equals(Value::text(text).into())
}

impl Lowerer<'_> {
    pub(super) fn about_members(&mut self, method: &str, arguments: &[Expr]) -> Option<Expr> {
        let (parameters, result, fill): (&[Sort], Sort, Fill) = match method {
            "caller" => return Some(self.reflecting_class().into()),
            "named" => (&[OBJECT], OBJECT, |l, given| Some(l.class_named(&given[0]))),
            "initialise" => (&[OBJECT], Sort::BOOL, |l, given| {
                l.by_class(&given[0], Sort::BOOL, |l, ty| {
                    l.initialise(ty.class_id()?);
                    None
                })
            }),
            "classFlags" => (&[OBJECT], INT, |l, given| {
                l.by_class(&given[0], INT, |l, ty| Some(Expr::i32(class_flags(l.table, ty))))
            }),
            "ancestor" => (&[OBJECT, INT], OBJECT, |l, given| {
                l.by_class(&given[0], OBJECT, |l, ty| {
                    let ancestors = l.table.ancestors(ty.class_id()?).iter();
                    Some(l.nth_class(ancestors.map(|&id| Type::class(id)).collect(), &given[1]))
                })
            }),
            "find" => (&[OBJECT, OBJECT, INT], INT, |l, given| {
                l.by_class(&given[0], INT, |l, ty| l.find_member(ty, &given[1], &given[2]))
            }),
            "name" => (&[OBJECT, INT], OBJECT, |l, given| {
                l.by_member(given, OBJECT, |l, member| Some(l.string_literal(member.name(l.table))))
            }),
            "flags" => (&[OBJECT, INT], INT, |l, given| {
                l.by_member(given, INT, |l, member| Some(Expr::i32(member.flags(l.table))))
            }),
            "type" => (&[OBJECT, INT, INT], OBJECT, |l, given| {
                l.by_member(given, OBJECT, |l, member| {
                    Some(l.nth_class(member.types(l.table), &given[2]))
                })
            }),
            "read" => (&[OBJECT, INT, OBJECT], OBJECT, |l, given| {
                l.by_member(given, OBJECT, |l, member| l.reflect_field(member, &given[2], None))
            }),
            "write" => (&[OBJECT, INT, OBJECT, OBJECT], OBJECT, |l, given| {
                l.by_member(given, OBJECT, |l, member| {
                    l.reflect_field(member, &given[2], Some(&given[3]))
                })
            }),
            "invoke" => (&[OBJECT, INT, OBJECT, OBJECT], OBJECT, |l, given| {
                l.by_member(given, OBJECT, |l, member| l.reflect_call(member, &given[2], &given[3]))
            }),
            _ => return None,
        };
        let procedure =
            self.deferred(&format!("$Members.{method}"), parameters, Some(result), fill);
        self.invoke(procedure, arguments.to_vec())
    }

    fn reflecting_class(&mut self) -> hushflow_ir::VarId {
        self.global("$reflecting class", OBJECT, Start::Zero)
    }

    /// Reflection checks access for the class that asks, so each call of it records that class.
    pub(super) fn note_reflection(&mut self, method: MethodId) {
        let owner = self.table.name(self.table.method(method).owner);
        let checks = owner.starts_with("java.lang.reflect.")
            || (&**owner == "java.lang.Class" && &*self.table.method(method).name == "newInstance");
        if let Some(class) = self.class().filter(|_| checks) {
            let asking = self.object_of_class(&Type::class(self.table.top_level_of(class)));
            let variable = self.reflecting_class();
            self.quietly(|l| l.assign(variable, asking));
        }
    }

    fn object_of_class(&mut self, ty: &Type) -> Expr {
        let tag = self.class_tag(ty);
        self.class_object(Expr::i32(tag))
    }

    /// `null` past the end.
    fn nth_class(&mut self, types: Vec<Type>, number: &Expr) -> Expr {
        types.iter().enumerate().fold(Expr::null(), |rest, (index, ty)| {
            is(number, index).choose(self.object_of_class(ty), rest)
        })
    }

    fn class_named(&mut self, name: &Expr) -> Expr {
        let table = self.table;
        let texts: Vec<_> =
            self.literals.iter().map(|text| String::from_utf16_lossy(text)).collect();
        let found = self.result_variable(OBJECT);
        for text in texts {
            let fits =
                |&id: &ClassId| table.origin(id) == Origin::Source && **table.name(id) == text;
            if let Some(class) = table.find_class(&text).filter(fits) {
                let class = self.object_of_class(&Type::class(class));
                self.when(has_text(name, &text), |l| l.assign(found, class));
            }
        }
        found.into()
    }

    /// What `answer` gives for the class; zero if it gives nothing.
    fn by_class(
        &mut self,
        class: &Expr,
        sort: Sort,
        answer: impl Fn(&mut Self, &Type) -> Option<Expr>,
    ) -> Option<Expr> {
        let result = self.result_variable(sort);
        let plain = self.kinds.all().filter(|(_, entry)| matches!(entry.kind, Kind::Plain));
        for (tag, ty) in plain.map(|(tag, entry)| (tag, entry.ty.clone())).collect::<Vec<_>>() {
            self.when(is_class(class, tag), |l| {
                answer(l, &ty).into_iter().for_each(|value| l.assign(result, value));
            });
        }
        Some(result.into())
    }

    fn members_of(&self, ty: &Type) -> Option<Vec<Member>> {
        let class = ty.class_id().filter(|&class| self.table.origin(class) == Origin::Source)?;
        Some(Member::all(self.table, class))
    }

    /// Likewise, for the member that the first two arguments name.
    fn by_member(
        &mut self,
        given: &[Expr],
        sort: Sort,
        answer: impl Fn(&mut Self, Member) -> Option<Expr>,
    ) -> Option<Expr> {
        self.by_class(&given[0], sort, |l, ty| {
            let members = l.members_of(ty)?;
            let result = l.result_variable(sort);
            for (index, member) in (1..).zip(members) {
                l.when(is(&given[1], index), |l| {
                    answer(l, member).into_iter().for_each(|value| l.assign(result, value));
                });
            }
            Some(result.into())
        })
    }

    fn find_member(&mut self, ty: &Type, name: &Expr, after: &Expr) -> Option<Expr> {
        let (members, found) = (self.members_of(ty)?, self.result_variable(INT));
        for (index, member) in members.into_iter().enumerate().rev() {
            let number = Expr::i32(index as i32 + 1);
            let is_later = Expr::apply(Op::Lt, [after.clone(), number.clone()]);
            let fits = is_later.and(has_text(name, member.name(self.table)));
            self.when(fits, |l| l.assign(found, number));
        }
        Some(found.into())
    }

    fn reflect_field(&mut self, member: Member, target: &Expr, new: Option<&Expr>) -> Option<Expr> {
        let Member::Field(field) = member else { return None };
        let (table, ty) = (self.table, self.table.field_type(field));
        let object = (!table.field(field).is_static).then(|| target.clone());
        let Some(new) = new else {
            let value = self.read_field(field, object);
            return Some(self.convert(Operand { ty: ty.clone(), value }, &table.object()));
        };
        let value = self.convert(Operand { ty: table.object(), value: new.clone() }, ty);
        self.write_field(&Write { field, object, value, is_initialiser: false });
        None
    }

    /// Only a method whose name is among the program's literals is lowered for this.
    fn reflect_call(&mut self, member: Member, target: &Expr, arguments: &Expr) -> Option<Expr> {
        let Member::Method(id) = member else { return None };
        let (table, method) = (self.table, self.table.method(id));
        let name: Vec<u16> = method.name.encode_utf16().collect();
        let is_callable = match method.is_constructor() {
            true => {
                class_flags(table, &Type::class(method.owner)) & (ABSTRACT | SYNTHETIC_PARTS) == 0
            }
            false => self.literals.contains(&name[..]),
        };
        if !is_callable {
            self.unsupported(format!(
                "calling `{}` by reflection has no model",
                table.method_name(id)
            ));
            return None;
        }
        let row = Expr::Var(self.elements(&table.object())).select(arguments.clone());
        let signature = table.signature(id);
        let arguments = (0..).zip(&signature.parameters).map(|(index, ty)| {
            let value = row.clone().select(Expr::i32(index));
            let value = self.convert(Operand { ty: table.object(), value }, ty);
            self.keep(value, ty.sort())
        });
        let arguments = arguments.collect();
        let made = method.is_constructor().then(|| self.allocate(method.owner));
        let receiver = made.clone().or_else(|| (!method.is_static).then(|| target.clone()));
        let result = self.call(&Call { method: id, receiver, arguments, is_virtual: true });
        let operand = result.map(|value| Operand { ty: signature.result.clone(), value });
        made.or_else(|| Some(self.convert(operand?, &table.object())))
    }
}
