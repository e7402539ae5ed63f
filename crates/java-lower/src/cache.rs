//! The lowered bodies of a project, each made when it is first asked for.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use hushflow_java_types::resolve::{ClassId, MethodId, Table, Type};
use hushflow_java_types::typing::Lambda;
use rustc_hash::FxHashMap;

use crate::Code;
use crate::builder::Builder;

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Method(MethodId),
    Initialisers(ClassId, bool),
    /// By its address, which the table keeps in use.
    Lambda(usize),
}

/// Threads can share it. Two that ask for one body wait for one lowering.
pub struct Codes<'a> {
    pub table: &'a Table<'a>,
    lowered: Mutex<FxHashMap<Key, Arc<OnceLock<Arc<Code>>>>>,
}

impl<'a> Codes<'a> {
    pub fn new(table: &'a Table<'a>) -> Codes<'a> {
        Codes { table, lowered: Mutex::default() }
    }

    fn get(&self, key: Key, lower: impl FnOnce(Builder) -> Code) -> Arc<Code> {
        let mut lowered = self.lowered.lock().unwrap_or_else(PoisonError::into_inner);
        let slot = lowered.entry(key).or_default().clone();
        drop(lowered);
        slot.get_or_init(|| Arc::new(lower(Builder::new(self.table)))).clone()
    }

    /// `None` if it has no body.
    pub fn method(&self, id: MethodId) -> Option<Arc<Code>> {
        let (method, body) = (self.table.method(id), self.table.body(id)?);
        Some(self.get(Key::Method(id), |mut builder| {
            if !method.is_static {
                builder.declare_this(method.owner, method.span);
            }
            builder.body(&body.parameters, &self.table.signature(id).result, &body.statement)
        }))
    }

    /// The static or the instance initialisers of a class, with those of its fields, in order.
    pub fn initialisers(&self, class: ClassId, is_static: bool) -> Arc<Code> {
        let body = self.table.initialisers(class, is_static);
        self.get(Key::Initialisers(class, is_static), |mut builder| {
            if !is_static {
                builder.declare_this(class, body.statement.span);
            }
            builder.body(&[], &Type::Void, &body.statement)
        })
    }

    pub fn lambda(&self, lambda: &Arc<Lambda>) -> Arc<Code> {
        self.get(Key::Lambda(Arc::as_ptr(lambda).addr()), |mut builder| {
            let mut captures: Vec<_> = lambda.captures.iter().map(|it| builder.local(it)).collect();
            if lambda.captures_this {
                captures.push(builder.declare_this(lambda.within.0, lambda.span));
            }
            Code { captures, ..builder.body(&lambda.parameters, &lambda.result, &lambda.body) }
        })
    }
}
