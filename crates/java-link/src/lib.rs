//! Internal to Hushflow, with no stable interface.
//!
//! From typed bodies to the IR, for one program.
//!
//! A policy builds a harness with a [`Lowerer`], and `finish` lowers all that the harness can
//! reach, from a worklist. What depends on the set of classes with objects (dispatch, type tests,
//! domains) is settled last, when that set has stopped growing.

mod arithmetic;
mod arrays;
mod builder;
mod callbacks;
mod calls;
mod classes;
mod conversions;
mod dispatch;
mod domains;
mod exceptions;
mod expressions;
mod fields;
mod finish;
mod fixed;
mod gaps;
mod given;
mod held;
mod hooks;
mod identity;
mod inert;
mod initialisation;
mod jumps;
mod kinds;
mod lambdas;
mod legend;
mod objects;
mod places;
mod primitives;
mod procedures;
mod reach;
mod reflection;
mod statements;
mod strings;
mod uncaught;
mod undecidable;
mod unmodelled;

use std::time::Instant;

use hushflow_ir::{Block, Expr, FunctionId, Program, Span, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

pub use finish::{Finished, OutOfTime};
pub use hooks::{Call, Exposure, Hooks, NoHooks, Write};
pub use legend::{Legend, Purpose, Tagged};
pub use undecidable::undecidable;

use hushflow_java_syntax::ast::Name;
use hushflow_java_types::resolve::{ClassId, MethodId, Table, Type};

/// A value with its static type. It reads the state at the place where it is used.
#[derive(Clone, Debug)]
pub struct Operand {
    pub ty: Type,
    pub value: Expr,
}

/// The state in which a run starts. In both, the fields of initial objects are inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heap {
    /// A JVM that has just started, in which classes are initialised at their first use.
    Empty,
    /// The user's classes count as initialised, and their static fields are inputs.
    Arbitrary,
}

/// What an expression of a specification can name.
#[derive(Clone, Debug)]
pub struct Scope {
    pub class: ClassId,
    pub method: Option<MethodId>,
    pub this: Option<Expr>,
    /// Of two with one name, the later counts.
    pub variables: Vec<(Name, Operand)>,
}

pub struct Lowerer<'a> {
    pub table: &'a Table<'a>,
    pub program: Program,
    /// The place of the statements that are emitted.
    pub span: Span,
    /// Past it, no further procedure is lowered.
    pub deadline: Option<Instant>,
    hooks: &'a dyn Hooks,
    heap: Heap,
    block: Block,
    frame: Frame,
    /// Counts the emitted statements that may change what an earlier operand reads.
    effects: usize,
    labels: u32,
    /// The variables that keep their value while any expression that reads them is pending.
    stable: FxHashSet<VarId>,
    never_null: FxHashSet<VarId>,
    globals: FxHashMap<String, VarId>,
    functions: FxHashMap<String, FunctionId>,
    /// Counts the discoveries that can change a deferred procedure.
    epoch: usize,
    /// Whether anything handles exceptions. If not, implicit ones need no objects.
    catches: bool,
    procedures: procedures::Procedures<'a>,
    kinds: kinds::Kinds,
    state: fields::State,
    domains: domains::Domains,
    library: reach::Library,
    given: given::Classes,
    statics: initialisation::Statics,
    literals: strings::Literals,
}

/// The procedure that is being lowered, or the harness.
#[derive(Default)]
struct Frame {
    scope: Environment,
    /// `None` in the harness, whose variables are global.
    locals: Option<Vec<VarId>>,
    exits: Vec<jumps::Exit>,
    /// The class whose constructor or initialiser this is, and whether that is the static one.
    initialises: Option<(ClassId, bool)>,
}

#[derive(Default)]
struct Environment {
    class: Option<ClassId>,
    method: Option<MethodId>,
    this: Option<Expr>,
    /// By the address of the typed tree's variable.
    variables: FxHashMap<usize, Expr>,
    /// A specification has no checks, no class initialisation and no hooks.
    is_specification: bool,
}

impl<'a> Lowerer<'a> {
    pub fn new(table: &'a Table<'a>, hooks: &'a dyn Hooks, heap: Heap) -> Lowerer<'a> {
        let null = hushflow_ir::Class { name: "null".to_owned(), ..Default::default() };
        Lowerer {
            table,
            program: Program { classes: vec![null], ..Program::default() },
            span: Span::default(),
            deadline: None,
            hooks,
            heap,
            block: Block::new(),
            frame: Frame::default(),
            effects: 0,
            labels: 0,
            stable: FxHashSet::default(),
            never_null: FxHashSet::default(),
            globals: FxHashMap::default(),
            functions: FxHashMap::default(),
            epoch: 0,
            catches: false,
            procedures: Default::default(),
            kinds: Default::default(),
            state: Default::default(),
            domains: Default::default(),
            library: Default::default(),
            given: Default::default(),
            statics: Default::default(),
            literals: Default::default(),
        }
    }

    /// The method whose body, or a lambda in whose body, is being lowered.
    pub fn method(&self) -> Option<MethodId> {
        self.frame.scope.method
    }

    /// Whether the value is plainly the receiver of that method.
    pub fn is_this(&self, value: &Expr) -> bool {
        matches!((value, &self.frame.scope.this), (Expr::Var(a), Some(Expr::Var(b))) if a == b)
    }

    /// The class whose code is being lowered.
    pub fn class(&self) -> Option<ClassId> {
        self.frame.scope.class
    }

    /// Whether this is a constructor or an initialiser of the class, static or not as given.
    pub fn is_initialising(&self, class: ClassId, is_static: bool) -> bool {
        self.frame.initialises == Some((class, is_static))
    }

    pub fn in_model(&self) -> bool {
        self.class().is_some_and(|class| {
            self.table.origin(class) == hushflow_java_types::resolve::Origin::Model
        })
    }

    fn in_specification(&self) -> bool {
        self.frame.scope.is_specification
    }
}
