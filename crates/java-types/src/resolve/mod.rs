//! The class table: what each name of a class or a member stands for.
//!
//! One table serves all obligations, in parallel. Models are parsed and types are resolved when
//! they are first asked for, so the numbers in ids differ from run to run and nothing may be
//! ordered by them.

mod declare;
mod display;
mod generics;
mod hierarchy;
mod implicit;
mod known;
mod library;
mod members;
mod modules;
mod names;
mod namesakes;
mod overriding;
mod renew;
mod signatures;
mod symbols;
mod table;
mod types;

pub use generics::Bindings;
pub use known::{Known, KnownMethod, SUPPORT_PACKAGE};
pub use names::Context;
pub use symbols::{
    Capture, Class, ClassId, Enclosure, Field, FieldId, Method, MethodId, Origin, Signature,
};
pub use table::{Models, NAMELESS, Table};
pub use types::{Generic, Type, TypeVariable};
