//! The default for code with no model.
//!
//! One hidden variable, the world, stands for all that the library knows. A call adds its operands
//! to it, and its result, its writes and whether it throws are unknown functions of it. A
//! witness may script the result, and has the library leave alone the objects that it has made.

mod callbacks;
mod class_objects;
mod exposure;
mod refusals;
mod run;
mod unknown_inputs;
pub(crate) mod world;

use hushflow_ir::{Expr, Meaning, StmtKind};
use hushflow_java_types::resolve::{ClassId, FieldId, Known, MethodId, Origin, Type};
use hushflow_logic::{Attribute, Sort};

use crate::emitter::terms::canonical;
use crate::procedures::Job;
use crate::{Call, Emit, Exposure, Heading, Inventory, Linker, Operand, Plan, Write};
use class_objects::withhold_classes;
use exposure::{expect_elements, expect_from_library, expect_owners, expose, expose_input};
use unknown_inputs::has_library_run;

pub(crate) use class_objects::class_literal;
pub(crate) use exposure::{Extent, Root};
pub use refusals::refusal;
pub use run::run;
pub use world::{of_world, tell, world};

/// Lets the library know these operands, and reach what they reach.
fn hand_over(l: &mut Linker, name: &str, operands: Vec<Operand>) {
    let has_run = has_library_run(&mut l.out);
    l.assign(has_run, Expr::TRUE);
    show(l, name, operands, 0);
}

/// The same, but the first `hidden` operands are not exposed.
fn show(l: &mut Linker, name: &str, operands: Vec<Operand>, hidden: usize) {
    let mut values = Vec::new();
    for (index, Operand { ty, value }) in operands.into_iter().enumerate() {
        let value = l.keep(value, ty.sort());
        values.push((value.clone(), ty.sort()));
        if ty.is_reference() {
            values.extend(
                Attribute::ALL
                    .map(|attribute| (value.clone().attribute(attribute), attribute.sort())),
            );
            if index >= hidden {
                expose(l, &ty, value);
            }
        }
    }
    tell(l, name, values);
}

/// What the static types at a call say of the objects that the library may make, where its
/// signature does not: a result may be a `List<User>`, or a receiver a `Repository<User>`.
pub(crate) fn expect_at_call(l: &mut Linker, id: MethodId, receiver: Option<&Type>, result: &Type) {
    let (table, method) = (l.table, l.table.method(id));
    let is_own = |class: &ClassId| table.origin(*class) == Origin::Source;
    let is_stub = is_own(&method.owner) && !method.is_abstract && !method.has_body();
    if l.in_specification() || !(method.is_missing || is_stub) {
        return;
    }
    expect_elements(l, result);
    let classes = receiver.and_then(Type::class_id).into_iter().flat_map(|it| table.ancestors(it));
    let above = classes.copied().filter(is_own).flat_map(|class| table.supertypes(class));
    let is_unknown = |ty: &&Type| ty.class_id().is_some_and(|class| table.is_opaque(class));
    above.chain(receiver).filter(is_unknown).for_each(|ty| expect_elements(l, ty));
}

pub(crate) fn call(l: &mut Linker, call: &Call) -> Option<Expr> {
    call_on(l, call, false)
}

/// Until other code with no model has run, an object of an unknown class is an input or a part of
/// one. It then uses the user's objects that it holds and gives as a collection does.
pub(crate) fn call_foreign(l: &mut Linker, call: &Call) -> Option<Expr> {
    call_on(l, call, true)
}

fn call_on(l: &mut Linker, call: &Call, is_foreign: bool) -> Option<Expr> {
    let (table, method) = (l.table, l.table.method(call.method));
    let (name, signature) = (table.method_name(call.method), table.signature(call.method));
    if let Some(reason) = refusal(table, call.method) {
        l.unsupported(format!("`{name}` {reason}"));
        // No run gets past that, so any value will do.
        let has_result = signature.result != Type::Void;
        return has_result.then(|| l.result_variable(signature.result.sort()).into());
    }
    l.note(&format!("default for {name}, which has no model"));
    let receiver = call.receiver.iter().map(|value| (Type::class(method.owner), value));
    let typed = receiver.chain(signature.parameters.iter().cloned().zip(&call.arguments));
    let mut operands: Vec<_> =
        typed.map(|(ty, value)| Operand { ty, value: value.clone() }).collect();
    withhold_classes(l, call.method, &mut operands);
    for (index, operand) in operands.iter().enumerate() {
        let is_receiver = index == 0 && call.receiver.is_some();
        let how = if is_receiver { Exposure::Reached } else { Exposure::Argument };
        l.hooks.exposed(l, &operand.ty, how);
    }
    let given = [signature.result.clone(), table.library_type(Known::Throwable)];
    let expect = |l: &mut Linker| given.iter().for_each(|ty| _ = expect_from_library(l, ty));
    if let Some(Operand { ty, value }) = operands.first().filter(|_| is_foreign).cloned() {
        let has_run = has_library_run(&mut l.out);
        l.when(has_run.into(), |l| {
            expose(l, &ty, value);
            expect(l);
        });
        expose_input(l, &given);
        show(l, &name, operands, 1);
    } else {
        hand_over(l, &name, operands);
        expect(l);
    }
    if call.receiver.is_some() {
        expect_owners(l, method.owner, &method.name);
    }
    run(l);
    let throws = of_world(l, "the library throws", Vec::new(), Sort::BOOL, Meaning::Mishap);
    l.when(throws, |l| {
        l.inventory.foreign_tag();
        let exception =
            of_world(l, "exception of the library", Vec::new(), Sort::OBJECT, Meaning::Unknown);
        l.throw(exception);
    });
    (signature.result != Type::Void).then(|| {
        let value = library_value(l, &format!("result of {name}"), &signature.result);
        l.keep(value, signature.result.sort())
    })
}

/// A value that the library gives.
fn library_value(l: &mut Linker, name: &str, ty: &Type) -> Expr {
    let is_missing = |class| l.table.origin(class) == Origin::Missing;
    let is_known = *ty != Type::Unknown && !ty.class_id().is_some_and(is_missing);
    let meaning = match is_known && l.hooks.scripts_answers() {
        true => Meaning::Scripted(l.inventory.placeholder(ty)),
        false => Meaning::Unknown,
    };
    let value = of_world(l, name, Vec::new(), ty.sort(), meaning);
    if is_known {
        return l.inventory.admit(ty, value);
    }
    // A proof covers any object. A witness gets one that is good only for further such calls,
    // so that a logger does not hide a real leak beside it.
    l.inventory.escapes.has_stand_in = true;
    let is_other =
        of_world(l, "the library gives another object", Vec::new(), Sort::BOOL, Meaning::Mishap);
    is_other.choose(value, stand_in(l))
}

fn stand_in(l: &mut Linker) -> Expr {
    canonical(l.inventory.foreign_tag(), Default::default())
}

pub(crate) fn read_field(l: &mut Linker, field: FieldId, object: Option<Expr>) -> Expr {
    let (name, ty) = (l.table.field_name(field), l.table.field_type(field));
    l.note(&format!("default for {name}, which has no model"));
    let owner = Type::class(l.table.field(field).owner);
    let (is_static, has_run) = (object.is_none(), has_library_run(&mut l.out));
    l.assign(has_run, Expr::TRUE);
    if let Some(value) = object {
        expect_owners(l, l.table.field(field).owner, &l.table.field(field).name);
        hand_over(l, &format!("read {name}"), vec![Operand { ty: owner, value }]);
    }
    if expect_from_library(l, ty) || !is_static {
        run(l);
    }
    let value = library_value(l, &name, ty);
    l.keep(value, ty.sort())
}

pub(crate) fn write_field(l: &mut Linker, write: &Write) {
    let (name, field) = (l.table.field_name(write.field), l.table.field(write.field));
    l.note(&format!("default for {name}, which has no model"));
    let object = write.object.clone().map(|value| Operand { ty: Type::class(field.owner), value });
    let value = Operand { ty: l.table.field_type(write.field).clone(), value: write.value.clone() };
    hand_over(l, &format!("write {name}"), object.into_iter().chain([value]).collect());
    if write.object.is_some() {
        expect_owners(l, field.owner, &field.name);
        run(l);
    }
}

/// A run that looks at which object the library gave is no witness.
pub(crate) fn doubt(l: &mut Linker, ty: &Type, object: &Expr) {
    if !l.in_specification() && !l.table.is(ty, Known::String) && l.table.is_open(ty) {
        l.quietly(|l| l.invoke_planned(Job::Doubt, Doubt, vec![object.clone()]));
    }
}

/// Branches on something unknown if the object is the stand-in.
struct Doubt;

impl<'a> Plan<'a> for Doubt {
    type Part = ();

    fn heading(&self, _: &Inventory) -> Heading {
        Heading::new("$doubt".to_owned(), &[Sort::OBJECT], None)
    }

    fn parts(&self, inventory: &Inventory) -> Vec<()> {
        Vec::from_iter(inventory.escapes.has_stand_in.then_some(()))
    }

    fn link(&mut self, l: &mut Linker, (): &(), given: &[Expr]) -> Option<Expr> {
        let is_stand_in = given[0].clone().equals(stand_in(l));
        let which =
            of_world(l, "which object the library gave", Vec::new(), Sort::BOOL, Meaning::Unknown);
        l.when(is_stand_in, |l| l.emit(StmtKind::If(which, Vec::new(), Vec::new())));
        None
    }
}
