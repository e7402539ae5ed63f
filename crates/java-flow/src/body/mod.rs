//! Keeps the dependencies of one lowered body.
//!
//! Each assignment of a local gets a variable of its own, so an overwritten value is gone. The heap
//! has no such order.

mod calls;
mod control;
mod locals;
mod operations;
mod untyped;

use hushflow_flow::Var;
use hushflow_ir::scan::SinkKind;
use hushflow_java_lower::{Code, Label, LocalId, Operation, StmtKind, Term, walk};
use hushflow_java_types::resolve::{ClassId, MethodId, Type};
use rustc_hash::FxHashMap;

use crate::builder::{Builder, Draft, THIS, Value, parameter};
use crate::symbols::Place;
use crate::world::World;
use crate::{Invoked, Owner, Printed, SecretPlace, Sink, What, generated};
use control::Frame;
use locals::Locals;

struct Body<'w, 'c> {
    b: Builder<'w>,
    owner: &'c Owner,
    code: &'c Code,
    locals: Locals,
    printed: Vec<Printed>,
    /// The statements around the present one, outermost first.
    frames: Vec<Frame>,
    /// The exits to labels that are still open, each with what it depends on that it is taken.
    exits: Vec<(Label, Var)>,
    /// Whether a local depends on the branch that assigns it. The branches of generated code are
    /// not in the sources, so there it does under any policy.
    tracks_guards: bool,
    is_generated: bool,
    /// The locals that hold a new object whose constructor has not been called.
    unconstructed: FxHashMap<LocalId, ClassId>,
    /// The locals that are thrown.
    thrown: Vec<LocalId>,
    /// What the statements that could not be typed have got hold of.
    untyped: Value,
}

/// The method whose rules hold for the code.
fn implemented(owner: &Owner) -> Option<MethodId> {
    match owner {
        Owner::Method(method) => Some(*method),
        Owner::Lambda(lambda) => lambda.0.implements,
        _ => None,
    }
}

pub fn translate(world: &World, owner: &Owner) -> Draft {
    let code = match (owner.code(world.codes), owner) {
        (Some(code), _) => code,
        (None, Owner::Method(method)) => return generated::bodiless(world, *method),
        (None, _) => return Builder::new(world, None, 0).finish(None),
    };
    let decl = owner.method().and_then(|method| world.table.method(method).decl.as_ref());
    let is_generated = decl.is_some_and(|decl| decl.generated.is_some());
    let mut body = Body {
        b: Builder::new(world, Some(owner.clone()), code.parameters.len()),
        owner,
        code: &code,
        locals: Locals::of(&code),
        printed: Vec::new(),
        frames: Vec::new(),
        exits: Vec::new(),
        tracks_guards: world.counts_guards || is_generated,
        is_generated,
        unconstructed: FxHashMap::default(),
        thrown: Vec::new(),
        untyped: None,
    };
    walk(&code.body, &mut |statement| {
        if let StmtKind::Throw(Term::Local(local)) = statement.kind {
            body.thrown.push(local);
        }
    });
    walk(&code.body, &mut |statement| {
        if let StmtKind::Assign(Some(to), Operation::Copy(Term::Local(from))) = statement.kind
            && body.thrown.contains(&to)
        {
            body.thrown.push(from);
        }
    });
    let arguments = body.enter();
    body.block(&code.body);
    body.b.note.span = None;
    let result = code.result.and_then(|local| body.locals.value(local));
    let mut result = body.b.join([result, body.untyped]);
    if let Some(method) = implemented(owner) {
        result = body.b.returned(method, result);
    }
    if let Owner::Method(method) = *owner {
        let (table, declared) = (world.table, world.table.method(method));
        if table.class(declared.owner).is_interface() && declared.is_virtual() {
            let proxied = body.b.call_handler(&arguments, &table.signature(method).result);
            result = body.b.join([result, proxied]);
        }
        result = body.b.cached(method, &arguments, result);
        body.b.offer(method, &arguments, result);
    }
    Draft { locals: body.locals.all, printed: body.printed, ..body.b.finish(result) }
}

impl Body<'_, '_> {
    /// Gives the receiver, the captures and the parameters their values, and returns the last.
    fn enter(&mut self) -> Vec<Value> {
        let (code, table) = (self.code, self.b.table);
        if let Some(this) = code.this.filter(|this| !code.captures.contains(this)) {
            self.locals.set(this, THIS);
        }
        for (index, &local) in code.captures.iter().enumerate() {
            let value = self.b.load(THIS, Place::Capture(index));
            self.locals.set(local, value);
        }
        let object = table.object();
        let heard = self.b.heard(implemented(self.owner));
        for (index, &id) in code.parameters.iter().enumerate() {
            let local = code.local(id);
            self.b.note.span = Some(local.span);
            let Owner::Method(method) = *self.owner else {
                let given = self.b.join([parameter(index), heard]);
                let mut value = self.b.coerce(given, &object, &local.ty);
                if let Some(method) = implemented(self.owner)
                    && let Some(mark) = self.b.world.rules.parameter(method, index)
                {
                    value = self.b.marked(
                        value,
                        SecretPlace::Parameter(method, index),
                        mark,
                        &local.ty,
                    );
                }
                self.assign(id, value, false);
                continue;
            };
            // A caller that knows only the method that this one overrides may pass any object.
            let is_typed = table.method(method).is_static || table.method(method).is_constructor();
            let from = if is_typed { &local.ty } else { &object };
            let given = self.b.coerce(parameter(index), from, &local.ty);
            let carried = self.b.carried_argument(method, index, heard);
            let mut value = self.b.join([given, carried]);
            if let Some(mark) = self.b.world.rules.parameter(method, index) {
                value =
                    self.b.marked(value, SecretPlace::Parameter(method, index), mark, &local.ty);
            }
            self.locals.set(id, value);
        }
        code.parameters.iter().map(|&it| self.locals.value(it)).collect()
    }
}

impl Builder<'_> {
    /// The value, as that of a secret place of this type.
    pub fn marked(
        &mut self,
        value: Value,
        place: SecretPlace,
        mark: crate::Mark,
        ty: &Type,
    ) -> Value {
        let secret = self.secret(place, mark);
        // A number has no identity beside its content.
        let secret = if ty.is_reference() { secret } else { self.computed([secret]) };
        self.join([value, secret])
    }

    /// What the policy makes of the result of one of the project's methods.
    pub fn returned(&mut self, id: MethodId, mut value: Value) -> Value {
        let (rules, method) = (self.world.rules, self.table.method(id));
        let invoked = Invoked { method: id, class: method.owner, from: method.owner };
        let ty = &self.table.signature(id).result;
        self.note.span = Some(method.span);
        if rules.is_released(invoked) {
            let first = Var::parameter(self.draft().procedure.parameters).index();
            value = self.released(value, ty, first);
        }
        if let Some(mark) = rules.result(invoked, ty) {
            value = self.marked(value, SecretPlace::Result(invoked, method.span), mark, ty);
        }
        let lambda = match &self.owner {
            Some(Owner::Lambda(lambda)) => Some(lambda.clone()),
            _ => None,
        };
        if (method.has_body() || lambda.is_some()) && rules.is_result_seen(invoked) {
            let seen = self.noting(What::Nothing, |b| b.reach(value));
            let mut sink = self.result_sink(SinkKind::Policy, id);
            if let Some(lambda) = lambda {
                (sink.span, sink.extent, sink.owner) =
                    (lambda.0.span, lambda.0.span, Owner::Lambda(lambda));
            }
            self.sink(sink, None, seen);
        }
        self.note.span = None;
        value
    }

    pub fn result_sink(&self, kind: SinkKind, id: MethodId) -> Sink {
        let method = self.table.method(id);
        let extent = method.decl.as_ref().map_or(method.span, |decl| decl.extent);
        let owner = Owner::Method(id);
        Sink { kind, span: method.span, extent, owner, called: None, is_guarded: false }
    }
}
