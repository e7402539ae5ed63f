//! The procedures that no source has.

mod beans;
mod caches;
mod callbacks;
mod carried;
mod copies;
mod failures;
mod handlers;
mod helpers;
mod mappers;
mod outside;
mod properties;
mod queries;
mod reflection;
mod storage;
mod validation;

pub use beans::bean;
pub use carried::Carriers;
pub use mappers::{any_mapped, decode};
pub use outside::{Uses, argument, bodiless, entries, escaped};
pub use properties::Setup;
pub use queries::{answer, any_text, job};
pub use reflection::{any_static, initialise_any, invoke_any, revive, set_any_static};
pub use storage::Schema;

use hushflow_java_syntax::ast::Name;
use hushflow_java_types::resolve::{ClassId, MethodId, Type};

use crate::builder::{Builder, Draft, THIS, parameter};
use crate::library::{Argument, LibraryCall};
use crate::symbols::{Job, Kind, Message, Part, Place, Query};
use crate::world::World;
use crate::{Invoked, Owner};
use hushflow_flow::Var;

fn arguments(types: impl IntoIterator<Item = Type>) -> Vec<Argument> {
    let typed = types.into_iter().enumerate();
    typed.map(|(index, ty)| Argument { value: parameter(index), ty, text: None }).collect()
}

/// Calls a variadic method with arguments that may or may not have been packed.
pub fn spread(world: &World, method: MethodId, count: usize) -> Draft {
    let mut b = Builder::new(world, None, count);
    let values = b.pass(method, &arguments(vec![Type::Unknown; count]), true);
    let result = b.call_exact(Job::method(method), THIS, &values);
    b.finish(result)
}

/// The project declares the method, and for this class the library has its code.
pub fn inherited(world: &World, class: ClassId, method: MethodId) -> Draft {
    let signature = world.table.signature(method);
    let mut b = Builder::new(world, None, signature.parameters.len());
    let call = LibraryCall {
        invoked: Invoked { method, class, from: class },
        receiver: Some(Argument { value: THIS, ty: Type::class(class), text: None }),
        arguments: arguments(signature.parameters.iter().cloned()),
        result: signature.result.clone(),
        made: None,
        is_super: true,
        site: None,
    };
    let result = b.library_call(&call, None);
    let result = b.returned(method, result);
    b.finish(result)
}

/// All calls get the objects that any of them makes.
pub fn state(world: &World, name: &Name) -> Draft {
    let mut b = Builder::new(world, None, 0);
    let (statics, made, slot) =
        (b.statics(), b.make(Kind::Plain), b.slot(Place::State(name.clone())));
    b.store_slot(statics, slot, made);
    let all = b.load(statics, Place::State(name.clone()));
    b.finish(all)
}

/// What a static initialiser throws is the cause of an error.
pub fn initialise(world: &World, class: ClassId) -> Draft {
    let mut b = Builder::new(world, None, 0);
    let (error, thrown) = (b.var(), b.var());
    b.handler = thrown;
    b.call_static(Job::Code(Owner::Initialisers(class, true)), &[]);
    let logged = b.aside(|b| b.observe(Query::Logged, Some(thrown)));
    b.make_in(
        error,
        Kind::Throwable { class: world.table.library_class("java.lang.Error"), is_exact: false },
        logged,
    );
    b.store(Some(error), Part::Cause, logged);
    b.copy(Var::THROWN, Some(error));
    b.depend(Var::THROWN, Some(thrown));
    b.finish(None)
}

pub fn delegated(world: &World, class: ClassId, name: &Name, arity: usize) -> Draft {
    let (mut b, mut results) = (Builder::new(world, None, arity), Vec::new());
    let fields = world.delegates(class).map(|it| (b.field(THIS, it), world.table.field_type(it)));
    let mut delegates: Vec<_> = fields.collect();
    for method in world.delegating_methods(class) {
        delegates.push((
            b.call_exact(Job::method(method), THIS, &[]),
            &world.table.signature(method).result,
        ));
    }
    for (value, ty) in delegates {
        let types = vec![Type::Unknown; arity];
        let owner = world.table.erasure(ty).class_id().unwrap_or(world.object);
        if !world.table.is_opaque(owner) && !world.may_inherit(owner, name) {
            let given: Vec<_> = (0..arity).map(parameter).collect();
            results.push(b.send(Message::Named(name.clone(), arity), value, &given));
            continue;
        }
        let method = world.table.missing_method(owner, name, types.clone(), Type::Unknown, false);
        let receiver = Argument { value, ty: ty.clone(), text: None };
        results.push(b.open_call(LibraryCall {
            invoked: Invoked { method, class: owner, from: class },
            receiver: Some(receiver),
            arguments: arguments(types),
            result: Type::Unknown,
            made: None,
            is_super: false,
            site: None,
        }));
    }
    let result = b.join(results);
    b.finish(result)
}
