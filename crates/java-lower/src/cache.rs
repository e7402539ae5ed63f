//! The lowered bodies of a project, each made when it is first asked for.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use hushflow_ir::{Diagnostic, FileId};
use hushflow_java_syntax::ast::{self, Name};
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Table, Type};
use hushflow_java_types::typing::{Lambda, Local, Typer};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Code;
use crate::builder::Builder;

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Method(MethodId),
    Initialisers(ClassId, bool),
    StaticField(FieldId),
    Lambda(ByAddress),
}

/// Holding the lambda keeps its address from being used again.
struct ByAddress(Arc<Lambda>);

impl PartialEq for ByAddress {
    fn eq(&self, other: &ByAddress) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for ByAddress {}

impl Hash for ByAddress {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).hash(state);
    }
}

/// What has been lowered for one table. Its clones share that.
#[derive(Clone, Default)]
pub struct Cache(Arc<Mutex<FxHashMap<Key, Slot>>>);

type Slot = Arc<OnceLock<Arc<Code>>>;

impl Key {
    fn class(&self, table: &Table) -> ClassId {
        match self {
            Key::Method(id) => table.method(*id).owner,
            Key::Initialisers(class, _) => *class,
            Key::StaticField(id) => table.field(*id).owner,
            Key::Lambda(lambda) => lambda.0.within.0,
        }
    }
}

impl Cache {
    /// For files that the table has [anew](Table::renew).
    pub fn forget(&self, table: &Table, files: &[FileId]) {
        let mut slots = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        slots.retain(|key, _| !files.contains(&table.class(key.class(table)).unit.file));
    }
}

/// Threads can share it. Two that ask for one body wait for one lowering.
pub struct Codes<'a> {
    pub table: &'a Table<'a>,
    cache: Cache,
    /// If it is watched, the files whose code it has been asked for.
    read: Option<Mutex<FxHashSet<FileId>>>,
}

impl<'a> Codes<'a> {
    pub fn new(table: &'a Table<'a>) -> Codes<'a> {
        Codes::cached(table, &Cache::default())
    }

    /// For the owner of a table, which keeps the cache beside it.
    pub fn cached(table: &'a Table<'a>, cache: &Cache) -> Codes<'a> {
        Codes { table, cache: cache.clone(), read: None }
    }

    /// The same bodies, for a user whose result holds as long as the [files](Self::files_read) do.
    pub fn watched(&self) -> Codes<'a> {
        Codes { read: Some(Mutex::default()), ..Codes::cached(self.table, &self.cache) }
    }

    pub fn files_read(self) -> Vec<FileId> {
        let read = self.read.unwrap_or_default().into_inner();
        read.unwrap_or_else(PoisonError::into_inner).into_iter().collect()
    }

    /// Notes that the user has code of this class.
    fn note(&self, class: ClassId) {
        if let Some(read) = &self.read {
            let file = self.table.class(class).unit.file;
            read.lock().unwrap_or_else(PoisonError::into_inner).insert(file);
        }
    }

    fn get(&self, key: Key, lower: impl FnOnce(Builder) -> Code) -> Arc<Code> {
        self.note(key.class(self.table));
        let mut slots = self.cache.0.lock().unwrap_or_else(PoisonError::into_inner);
        let slot = slots.entry(key).or_default().clone();
        drop(slots);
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
        self.get(Key::Lambda(ByAddress(lambda.clone())), |mut builder| {
            let mut captures: Vec<_> = lambda.captures.iter().map(|it| builder.local(it)).collect();
            if lambda.captures_this {
                captures.push(builder.declare_this(lambda.within.0, lambda.span));
            }
            Code { captures, ..builder.body(&lambda.parameters, &lambda.result, &lambda.body) }
        })
    }

    /// The initialiser of a static field on its own. Its result is the value, which it does not
    /// store. That of an enum constant constructs the object, and has no result.
    pub fn static_field(&self, id: FieldId) -> Option<Arc<Code>> {
        let (field, value) = (self.table.field(id), self.table.static_initialiser(id)?);
        Some(self.get(Key::StaticField(id), |mut builder| {
            if !field.is_enum_constant() {
                return builder.value_as_body(&[], value);
            }
            builder.at(field.span, |b| b.initialise_field(id, value));
            builder.finish(Vec::new(), None)
        }))
    }

    /// An expression of a specification, whose parameters are these variables. It is not kept.
    pub fn specification(
        &self,
        class: ClassId,
        method: Option<MethodId>,
        has_this: bool,
        variables: &[(Name, Type)],
        expr: &ast::Expr,
    ) -> Result<Code, Diagnostic> {
        let local =
            |(name, ty): &(Name, Type)| Local::new(name.clone(), expr.span, ty.clone(), None);
        let locals: Vec<_> = variables.iter().map(local).collect();
        let typed =
            Typer::new(self.table, class, method, !has_this).specification(&locals, expr)?;
        let mut builder = Builder::new(self.table);
        if has_this {
            builder.declare_this(class, expr.span);
        }
        Ok(builder.value_as_body(&locals, &typed))
    }
}
