//! The JVM's operations on objects, with their checks. They are the [`Linker`](crate::Linker)'s
//! interface to bodies and to policies alike.

mod arithmetic;
mod arrays;
mod calls;
mod conversions;
mod dispatch;
mod exceptions;
mod fields;
mod identity;
mod lambdas;
mod objects;
mod strings;
mod uncaught;

pub(crate) use dispatch::{Callee, callee};
pub(crate) use exceptions::Fault;
