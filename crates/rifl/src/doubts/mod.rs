//! Signs that a proof misses what the policy was written for. They change no verdict.
//!
//! `unreached` looks at the sources and sinks that no run meets, `code` at what the runs do with
//! them, and `siblings` makes the obligations about outputs that the policy leaves out.

mod code;
mod siblings;
mod unreached;

use std::sync::Arc;

use hushflow_ir::{Diagnostic, Span};
use hushflow_java_lower::{Call, Code, Codes, Operation, Place, Stmt, StmtKind, walk};
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Table};
use rustc_hash::FxHashSet;

use crate::document::Role;
use crate::lockstep::own_classes;
use crate::rules::{Rule, Subject};
use crate::weave::Weaver;

pub use siblings::Probe;

/// A method with its lambdas, or with none the initialisers of a class.
pub type Context = (ClassId, Option<MethodId>);

/// What the runs of an obligation may get to.
#[derive(Default)]
pub struct Reach {
    pub(crate) code: FxHashSet<Context>,
    pub(crate) fields: FxHashSet<FieldId>,
    /// The rules that cover a call, by their place in the policy.
    pub(crate) rules: FxHashSet<Span>,
}

impl Reach {
    pub(crate) fn extend(&mut self, more: Reach) {
        self.code.extend(more.code);
        self.fields.extend(more.fields);
        self.rules.extend(more.rules);
    }
}

struct Body {
    context: Context,
    code: Arc<Code>,
    is_reached: bool,
}

/// The project's bodies, as one observer's runs meet them.
pub struct Review<'a> {
    table: &'a Table<'a>,
    codes: &'a Codes<'a>,
    weaver: Weaver<'a>,
    reach: &'a Reach,
    bodies: Vec<Body>,
}

impl Body {
    fn visit(&self, mut visit: impl FnMut(&Stmt)) {
        walk(&self.code.body, &mut visit);
    }

    /// With the place of each.
    fn calls(&self, mut visit: impl FnMut(Span, &Call)) {
        self.visit(|statement| {
            if let StmtKind::Assign(_, Operation::Call(call)) = &statement.kind {
                visit(statement.span, call);
            }
        });
    }
}

fn written_field(statement: &Stmt) -> Option<FieldId> {
    match &statement.kind {
        StmtKind::Write(Place::Field(field, _), _) | StmtKind::Put(Place::Field(field, _), ..) => {
            Some(*field)
        }
        _ => None,
    }
}

impl<'a> Review<'a> {
    pub(crate) fn new(codes: &'a Codes<'a>, weaver: Weaver<'a>, reach: &'a Reach) -> Review<'a> {
        let (table, mut bodies) = (codes.table, Vec::new());
        let mut add = |context, code| {
            bodies.push(Body { context, code, is_reached: reach.code.contains(&context) });
        };
        for class in own_classes(table) {
            for &id in &table.class(class).methods {
                codes.method(id).into_iter().for_each(|code| add((class, Some(id)), code));
            }
            for is_static in [true, false] {
                add((class, None), codes.initialisers(class, is_static));
            }
        }
        table.lambdas().iter().for_each(|lambda| add(lambda.within, codes.lambda(lambda)));
        Review { table, codes, weaver, reach, bodies }
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        let mut all = self.unreached_rules();
        for more in [self.sources_aside(), self.replaced_fields(), self.endless(), self.fakes()] {
            all.extend(more);
        }
        let mut places = FxHashSet::default();
        all.retain(|warning| places.insert(warning.span));
        all
    }

    fn reached(&self) -> impl Iterator<Item = &Body> {
        self.bodies.iter().filter(|body| body.is_reached)
    }

    fn secrets(&self) -> impl Iterator<Item = &'a Rule> {
        self.weaver.secrets_and_sinks().filter(|rule| rule.role == Role::Source)
    }

    fn covers(&self, rule: &Rule, call: &Call) -> bool {
        let callee = rule.subject.callee();
        callee.is_some_and(|it| it.likely_covers(self.table, call.method, call.is_virtual))
    }

    fn gives_secret(&self, call: &Call) -> bool {
        self.secrets().any(|it| matches!(it.subject, Subject::Result(_)) && self.covers(it, call))
    }

    /// Such as `` `Shop.pay` ``.
    fn name(&self, (class, method): Context) -> String {
        let class = self.table.simple_name(class);
        match method.map(|id| self.table.method(id)) {
            Some(method) if method.is_constructor() => format!("the constructor of `{class}`"),
            Some(method) => format!("`{class}.{}`", method.name),
            None => format!("the initialisation of `{class}`"),
        }
    }
}
