//! The primitives of `hushflow.Members`: reflection on the classes among the sources.
//!
//! A member is a class and an index. Each primitive is a chain of tests over the classes that the
//! program mentions, of which one branch is left when the class and the name are constants.

use hushflow_ir::{Expr, Start, VarId};
use hushflow_java_types::resolve::{ClassId, FieldId, Known, MethodId, Origin, Table, Type};
use hushflow_logic::{Attribute, Op, Sort, Value};

use super::members::{Member, class_flags, is_constructible};
use crate::emitter::terms::is_class;
use crate::inventory::Kind;
use crate::procedures::Job;
use crate::{
    Call, Emit, Emitter, Heading, Inventory, Linker, Operand, Piece, Plan, Write, grouped,
};

const OBJECT: Sort = Sort::OBJECT;
const INT: Sort = Sort::I32;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum MemberQuery {
    Named,
    Initialise,
    ClassFlags,
    Ancestor,
    Find,
    Name,
    Flags,
    Type,
    Read,
    Write,
    Invoke,
}

/// Each with its method's name, its parameters and its result, in the order of the enum.
const QUERIES: [(MemberQuery, &str, &[Sort], Sort); 11] = [
    (MemberQuery::Named, "named", &[OBJECT], OBJECT),
    (MemberQuery::Initialise, "initialise", &[OBJECT], Sort::BOOL),
    (MemberQuery::ClassFlags, "classFlags", &[OBJECT], INT),
    (MemberQuery::Ancestor, "ancestor", &[OBJECT, INT], OBJECT),
    (MemberQuery::Find, "find", &[OBJECT, OBJECT, INT], INT),
    (MemberQuery::Name, "name", &[OBJECT, INT], OBJECT),
    (MemberQuery::Flags, "flags", &[OBJECT, INT], INT),
    (MemberQuery::Type, "type", &[OBJECT, INT, INT], OBJECT),
    (MemberQuery::Read, "read", &[OBJECT, INT, OBJECT], OBJECT),
    (MemberQuery::Write, "write", &[OBJECT, INT, OBJECT, OBJECT], OBJECT),
    (MemberQuery::Invoke, "invoke", &[OBJECT, INT, OBJECT, OBJECT], OBJECT),
];

/// What the first argument selects.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Subject {
    Name(ClassId),
    Tag(i32),
}

/// The answer for a subject, or for its member with an index.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Answer {
    Whole,
    Member(usize, Member),
    Uncallable(usize, MethodId),
}

fn is(number: &Expr, index: usize) -> Expr {
    number.clone().equals(Expr::i32(index as i32))
}

fn has_text(string: &Expr, text: &str) -> Expr {
    string.clone().attribute(Attribute::Text).equals(Value::text(text).into())
}

pub(super) fn primitive(l: &mut Linker, method: &str, arguments: &[Expr]) -> Option<Expr> {
    if method == "caller" {
        return Some(reflecting_class(l).into());
    }
    let (query, ..) = *QUERIES.iter().find(|query| query.1 == method)?;
    l.invoke_planned(Job::Members(query), query, arguments.to_vec())
}

fn reflecting_class(l: &mut Linker) -> VarId {
    l.global("$reflecting class", OBJECT, Start::Zero)
}

/// Reflection checks access for the class that asks, so each call of it records that class.
pub(crate) fn note_caller(l: &mut Linker, method: MethodId) {
    let owner = l.table.name(l.table.method(method).owner);
    let checks = owner.starts_with("java.lang.reflect.")
        || (l.table.is_any(l.table.method(method).owner, &[Known::Class])
            && &*l.table.method(method).name == "newInstance");
    if let Some(class) = l.class().filter(|_| checks) {
        let asking = l.inventory.object_of_class(&Type::class(l.table.top_level_of(class)));
        let variable = reflecting_class(l);
        l.quietly(|l| l.assign(variable, asking));
    }
}

fn members_of(table: &Table, ty: &Type) -> Vec<Member> {
    let class = ty.class_id().filter(|&class| table.origin(class) == Origin::Source);
    class.map(|class| Member::all(table, class)).unwrap_or_default()
}

/// Only a method whose name is among the program's literals is linked for reflection.
fn is_callable(inventory: &Inventory, id: MethodId) -> bool {
    let method = inventory.table.method(id);
    match method.is_constructor() {
        true => is_constructible(inventory.table, method.owner),
        false => inventory.literals.contains(&method.name.encode_utf16().collect::<Vec<_>>()[..]),
    }
}

impl MemberQuery {
    fn answers(self, inventory: &Inventory, ty: &Type) -> Vec<Answer> {
        use MemberQuery::{Ancestor, ClassFlags, Find, Initialise, Invoke};
        if let Initialise | ClassFlags | Ancestor | Find = self {
            return vec![Answer::Whole];
        }
        let answer = |(index, member)| match member {
            Member::Method(id) if self == Invoke && !is_callable(inventory, id) => {
                Answer::Uncallable(index, id)
            }
            _ => Answer::Member(index, member),
        };
        (1..).zip(members_of(inventory.table, ty)).map(answer).collect()
    }

    fn of_class(self, l: &mut Linker, ty: &Type, given: &[Expr]) -> Option<Expr> {
        match self {
            MemberQuery::ClassFlags => Some(Expr::i32(class_flags(l.table, ty))),
            MemberQuery::Ancestor => {
                let ancestors = l.table.ancestors(ty.class_id()?).iter();
                Some(nth_class(l, ancestors.map(|&id| Type::class(id)).collect(), &given[1]))
            }
            MemberQuery::Find => find_member(l, ty, &given[1], &given[2]),
            _ => {
                l.initialise(ty.class_id()?);
                None
            }
        }
    }

    fn of_member(self, l: &mut Linker, member: Member, given: &[Expr]) -> Option<Expr> {
        match (self, member) {
            (MemberQuery::Name, _) => Some(l.string_literal(member.name(l.table))),
            (MemberQuery::Flags, _) => Some(Expr::i32(member.flags(l.table))),
            (MemberQuery::Type, _) => Some(nth_class(l, member.types(l.table), &given[2])),
            (MemberQuery::Read | MemberQuery::Write, Member::Field(id)) => {
                reflect_field(l, id, &given[2], given.get(3))
            }
            (MemberQuery::Invoke, Member::Method(id)) => reflect_call(l, id, &given[2], &given[3]),
            _ => None,
        }
    }
}

impl<'a> Plan<'a> for MemberQuery {
    type Part = (Subject, Answer);

    fn heading(&self, _: &Inventory) -> Heading {
        let (_, name, parameters, result) = QUERIES[*self as usize];
        Heading::new(format!("$Members.{name}"), parameters, Some(result))
    }

    fn parts(&self, inventory: &Inventory) -> Vec<Self::Part> {
        let table = inventory.table;
        if *self == MemberQuery::Named {
            let named = inventory.literals.iter().filter_map(|text| {
                let text = String::from_utf16_lossy(text);
                let fits =
                    |&id: &ClassId| table.origin(id) == Origin::Source && **table.name(id) == text;
                table.find_class(&text).filter(fits)
            });
            return named.map(|class| (Subject::Name(class), Answer::Whole)).collect();
        }
        let plain = inventory.tags.all().filter(|(_, entry)| matches!(entry.kind, Kind::Plain));
        let parts = plain.flat_map(|(tag, entry)| {
            self.answers(inventory, &entry.ty).into_iter().map(move |it| (Subject::Tag(tag), it))
        });
        parts.collect()
    }

    fn link(&mut self, l: &mut Linker, part: &Self::Part, given: &[Expr]) -> Option<Expr> {
        match *part {
            (Subject::Name(class), _) => Some(l.inventory.object_of_class(&Type::class(class))),
            (Subject::Tag(tag), Answer::Whole) => {
                self.of_class(l, &l.inventory.type_of(tag).clone(), given)
            }
            (_, Answer::Member(_, member)) => self.of_member(l, member, given),
            (_, Answer::Uncallable(_, id)) => {
                let name = l.table.method_name(id);
                l.unsupported(format!("calling `{name}` by reflection has no model"));
                None
            }
        }
    }

    /// The result is zero where no part gives one.
    fn write(
        &self,
        out: &mut Emitter,
        inventory: &Inventory,
        pieces: Vec<(Self::Part, Piece)>,
        given: &[Expr],
    ) -> Option<Expr> {
        let result = out.result_variable(QUERIES[*self as usize].3);
        for (subject, answers) in grouped(pieces) {
            let is_subject = match subject {
                Subject::Name(class) => has_text(&given[0], inventory.table.name(class)),
                Subject::Tag(tag) => is_class(&given[0], tag),
            };
            out.when(is_subject, |out| {
                for (answer, piece) in answers {
                    let is_asked = match answer {
                        Answer::Whole => Expr::TRUE,
                        Answer::Member(index, _) | Answer::Uncallable(index, _) => {
                            is(&given[1], index)
                        }
                    };
                    out.when(is_asked, |out| piece.emit_to(out, Some(result)));
                }
            });
        }
        Some(result.into())
    }
}

/// `null` past the end.
fn nth_class(l: &mut Linker, types: Vec<Type>, number: &Expr) -> Expr {
    types.iter().enumerate().fold(Expr::null(), |rest, (index, ty)| {
        is(number, index).choose(l.inventory.object_of_class(ty), rest)
    })
}

fn find_member(l: &mut Linker, ty: &Type, name: &Expr, after: &Expr) -> Option<Expr> {
    let (members, found) = (members_of(l.table, ty), l.result_variable(INT));
    for (index, member) in members.into_iter().enumerate().rev() {
        let number = Expr::i32(index as i32 + 1);
        let is_later = Expr::apply(Op::Lt, [after.clone(), number.clone()]);
        let fits = is_later.and(has_text(name, member.name(l.table)));
        l.when(fits, |l| l.assign(found, number));
    }
    Some(found.into())
}

fn reflect_field(
    l: &mut Linker,
    field: FieldId,
    target: &Expr,
    new: Option<&Expr>,
) -> Option<Expr> {
    let (table, ty) = (l.table, l.table.field_type(field));
    let object = (!table.field(field).is_static).then(|| target.clone());
    let Some(new) = new else {
        let value = l.reflect_field(field, object);
        return Some(l.convert(Operand { ty: ty.clone(), value }, &table.object()));
    };
    let value = l.convert(Operand { ty: table.object(), value: new.clone() }, ty);
    l.write_field(&Write { field, object, value, is_initialiser: false });
    None
}

fn reflect_call(l: &mut Linker, id: MethodId, target: &Expr, arguments: &Expr) -> Option<Expr> {
    let (table, method) = (l.table, l.table.method(id));
    let row = Expr::Var(l.elements(&table.object())).select(arguments.clone());
    let signature = table.signature(id);
    let arguments = (0..).zip(&signature.parameters).map(|(index, ty)| {
        let value = row.clone().select(Expr::i32(index));
        let value = l.convert(Operand { ty: table.object(), value }, ty);
        l.keep(value, ty.sort())
    });
    let arguments = arguments.collect();
    let made = method.is_constructor().then(|| l.allocate(method.owner));
    let receiver = made.clone().or_else(|| (!method.is_static).then(|| target.clone()));
    let result = l.call(&Call { method: id, receiver, arguments, is_virtual: true });
    let operand = result.map(|value| Operand { ty: signature.result.clone(), value });
    made.or_else(|| Some(l.convert(operand?, &table.object())))
}
