//! The calls that a library with no model makes to the user's code.

use hushflow_ir::{Block, Expr, Meaning, StmtKind};
use hushflow_java_syntax::ast::Access;
use hushflow_java_types::resolve::{Known, MethodId, Origin, Type};
use hushflow_logic::Sort;

use super::exposure::expect_from_library;
use super::{hand_over, library_value, of_world};
use crate::jvm::{Callee, callee};
use crate::{Call, Emit, Emitter, Inventory, Linker, Operand};

/// The methods that serialisation calls even if they are private.
const SERIALISING: [&str; 5] =
    ["writeObject", "writeReplace", "readObject", "readObjectNoData", "readResolve"];

/// Gives the argument of a callback, for a name and a type.
type Supply = fn(&mut Linker, &str, &Type) -> Expr;

/// The user's code that the library can call on an object with this tag.
pub(super) fn callbacks(inventory: &Inventory, tag: i32) -> Vec<Callee> {
    let table = inventory.table;
    let mut found = Vec::new();
    if let Some(lambda) = inventory.lambda(tag) {
        found.extend(
            (table.origin(lambda.within.0) == Origin::Source).then_some(Callee::Lambda(tag)),
        );
    }
    let class = inventory
        .tags
        .entry(tag)
        .ty
        .class_id()
        .filter(|&class| table.origin(class) == Origin::Source);
    let own = class
        .iter()
        .flat_map(|&class| table.ancestors(class))
        .filter(|&&owner| table.origin(owner) == Origin::Source);
    for &id in own.flat_map(|&owner| &table.class(owner).methods) {
        let method = table.method(id);
        let is_visible = (method.access >= Access::Protected
            || inventory.escapes.named.contains(&method.name)
            || SERIALISING.contains(&&*method.name))
            && !method.is_static
            && !method.is_constructor();
        if is_visible
            && method.has_body()
            && (!method.is_virtual() || callee(inventory, tag, id) == Callee::Method(id))
        {
            found.push(Callee::Method(id));
        }
    }
    found
}

/// The library runs at most one of the arms, and catches what it throws as [`catch_all`] says.
pub(super) fn picks(out: &mut Emitter, arms: Vec<Block>, handler: Block) {
    let choice = of_world(out, "method of a callback", Vec::new(), Sort::I32, Meaning::Unknown);
    let choice = out.keep(choice, Sort::I32);
    let body = out.block(|out| {
        for (number, arm) in (0..).zip(arms) {
            out.when(choice.clone().equals(Expr::i32(number)), |out| out.append(arm));
        }
    });
    out.emit(StmtKind::Try { body, handler });
}

/// Emits the handler with which the library takes the exception of a callback.
pub(super) fn catch_all(l: &mut Linker) {
    l.inventory.catches = true;
    let thrown = Operand { ty: l.table.library_type(Known::Throwable), value: l.thrown().into() };
    hand_over(l, "a callback throws", vec![thrown]);
}

/// A value that the library may have made. The loop around a callback gives it its state.
pub(super) fn made_argument(l: &mut Linker, name: &str, ty: &Type) -> Expr {
    expect_from_library(l, ty);
    library_value(l, name, ty)
}

pub(super) fn callback(l: &mut Linker, callee: Callee, receiver: Option<&Expr>, argument: Supply) {
    let table = l.table;
    let of_method =
        |id: MethodId| (table.signature(id).parameters.clone(), table.signature(id).result.clone());
    let (parameters, ty) = match callee {
        Callee::Method(id) => of_method(id),
        Callee::Lambda(tag) => {
            let Some(lambda) = l.inventory.lambda(tag) else { return };
            (
                lambda.parameters.iter().map(|local| local.ty.clone()).collect(),
                lambda.result.clone(),
            )
        }
        _ => return,
    };
    let arguments = parameters.iter().enumerate().map(|(index, ty)| {
        let value = argument(l, &format!("argument {} of a callback", index + 1), ty);
        l.keep(value, ty.sort())
    });
    let mut arguments: Vec<Expr> = arguments.collect();
    let result = match callee {
        Callee::Method(method) => l.call_checked(&Call {
            method,
            receiver: receiver.cloned(),
            arguments,
            is_virtual: false,
        }),
        Callee::Lambda(tag) => {
            arguments.splice(0..0, receiver.cloned());
            l.call_lambda(tag, arguments)
        }
        _ => None,
    };
    hand_over(
        l,
        "a callback returns",
        result.map(|value| Operand { ty, value }).into_iter().collect(),
    );
}
