//! Calls, and the sinks that the policy and each `new` of an exception put there.

use hushflow_flow::{Filter, Transfer};
use hushflow_ir::scan::SinkKind;
use hushflow_java_lower::{Call, Operand, Term};
use hushflow_java_syntax::ast::Name;
use hushflow_java_types::resolve::{ClassId, MethodId, Type};

use super::Body;
use super::operations::text_of;
use crate::builder::{Builder, Value};
use crate::library::{Argument, LibraryCall};
use crate::symbols::{Job, Kind, Message, Part, Place, Query, Set, group};
use crate::types::Shape;
use crate::{Invoked, Sink, What};

impl Body<'_, '_> {
    pub(super) fn call(&mut self, call: &Call, wanted: &Type) -> Value {
        let made = call.receiver.as_ref().and_then(|receiver| match receiver.term {
            Term::Local(local) if self.b.table.method(call.method).is_constructor() => {
                self.unconstructed.get(&local).copied()
            }
            _ => None,
        });
        let candidates = std::iter::once(&call.method).chain(&call.rivals);
        let mut results: Vec<_> =
            candidates.map(|&method| self.call_one(call, method, made, wanted)).collect();
        let (table, method) = (self.b.table, self.b.table.method(call.method));
        for &class in self.b.world.rivals(method.owner, self.b.here()) {
            for &twin in table.class(class).declared_methods(&method.name) {
                if table.signature(twin).parameters.len() == call.arguments.len() {
                    results.push(self.call_one(call, twin, made, wanted));
                }
            }
        }
        if self.b.is_logging(call.method, call.arguments.len()) {
            call.arguments.iter().for_each(|it| self.note_logged(it));
        }
        let is_exception = |&it: &ClassId| self.b.world.profile(it, self.b.here()).is_throwable;
        let is_known = made.as_ref().is_some_and(is_exception);
        if let Some((class, receiver)) = made.zip(call.receiver.as_ref())
            && (is_known || matches!(receiver.term, Term::Local(it) if self.thrown.contains(&it)))
            && self.b.world.rules.wants(SinkKind::Exceptions)
            && !self.is_generated
        {
            self.b.note.what = What::Nothing;
            let exception = self.term(&receiver.term);
            let query = if is_known { Query::Message } else { Query::Text };
            let message = self.b.aside(|b| b.ask(query, exception, &[]));
            let invoked = Invoked { method: call.method, class, from: self.b.here() };
            self.b.sink(self.sink(SinkKind::Exceptions, call, invoked), None, message);
        }
        let result = self.b.join(results);
        let invoked = Invoked { method: call.method, class: method.owner, from: self.b.here() };
        let rules = self.b.world.rules;
        if call.rivals.is_empty()
            && rules.is_released(invoked)
            && rules.result(invoked, wanted).is_none()
        {
            self.b.note_released(result, wanted);
        }
        result
    }

    fn sink(&self, kind: SinkKind, call: &Call, invoked: Invoked) -> Sink {
        let (owner, extent) = (self.owner.clone(), self.b.span());
        Sink { kind, span: call.name, extent, owner, called: Some(invoked), is_guarded: false }
    }

    fn argument(&mut self, operand: &Operand) -> Argument {
        let value = self.operand(operand, &operand.ty);
        Argument { value, ty: operand.ty.clone(), text: text_of(&operand.term) }
    }

    fn call_one(
        &mut self,
        call: &Call,
        id: MethodId,
        made: Option<ClassId>,
        wanted: &Type,
    ) -> Value {
        let (world, table, method) = (self.b.world, self.b.table, self.b.table.method(id));
        let receiver = call.receiver.as_ref().filter(|_| !method.is_static);
        let class = receiver.and_then(|it| table.erasure_unless_unknown(&it.ty).class_id());
        let class =
            class.filter(|&it| !method.is_constructor() && table.is_subclass(it, method.owner));
        let invoked =
            Invoked { method: id, class: class.unwrap_or(method.owner), from: self.b.here() };
        let mut arguments: Vec<Argument> =
            call.arguments.iter().map(|it| self.argument(it)).collect();
        // Through a raw type, an argument may be of the wrong class.
        if receiver.is_some_and(|it| table.is_raw(&it.ty)) {
            self.b.may_throw(arguments.iter().map(|it| it.value).collect::<Vec<_>>());
        }
        if let Some(seen) = world.rules.seen_arguments(invoked) {
            let last = arguments.len().saturating_sub(1);
            let seen = seen.iter().filter_map(|&index| arguments.get(index.min(last)));
            let seen: Vec<_> = seen.map(|it| self.b.reach(it.value)).collect();
            let seen = self.b.join(seen);
            self.b.sink(self.sink(SinkKind::Policy, call, invoked), None, seen);
        }
        if world.is_generated_log(id) && world.rules.wants(SinkKind::Logs) {
            let given = self.b.join(arguments.iter().map(|it| it.value));
            let line = self.b.observe(Query::Logged, given);
            self.b.sink(self.sink(SinkKind::Logs, call, invoked), None, line);
        }
        if !world.declares(id) {
            for (argument, ty) in arguments.iter_mut().zip(&table.signature(id).parameters) {
                let wanted = (!method.is_made_up()).then_some(ty);
                argument.value = self.b.as_argument(argument.value, &argument.ty, wanted);
                self.b.as_response(argument);
            }
            let mut receiver = receiver.map(|it| self.argument(it));
            receiver
                .iter_mut()
                .filter(|_| !method.is_constructor())
                .for_each(|it| self.b.as_response(it));
            let is_virtual = (call.is_virtual || method.is_missing) && !method.is_constructor();
            let site = (!self.is_generated).then_some(call.name);
            let is_super = call.receiver.is_some() && !is_virtual;
            let call = LibraryCall {
                invoked,
                receiver,
                arguments,
                result: wanted.clone(),
                made,
                is_super,
                site,
            };
            return self.b.open_call(call);
        }
        receiver.iter().for_each(|it| self.check(&it.term));
        if method.is_static {
            self.initialise(method.owner);
        }
        let receiver = receiver.and_then(|it| self.operand(it, &Type::class(method.owner)));
        self.b.note.what = What::Call(id);
        let values = self.b.pass(id, &arguments, !call.rivals.is_empty());
        let result = match () {
            _ if method.is_static => self.b.call_static(Job::method(id), &values),
            _ if call.is_virtual && method.is_virtual() => {
                // A subclass is known to extend only one of two namesakes.
                let is_twin = id != call.method && !call.rivals.contains(&id) && method.has_body();
                let inherited =
                    self.b.call_exact(Job::method(id), receiver.filter(|_| is_twin), &values);
                let sent = self.b.send(Message::Method(id), receiver, &values);
                self.b.join([sent, inherited])
            }
            _ => self.b.call_exact(Job::method(id), receiver, &values),
        };
        self.b.coerce(result, &table.signature(id).result, wanted)
    }
}

impl Builder<'_> {
    /// The values of a method's parameters. Unless they are `as_written`, the arguments are packed.
    pub fn pass(
        &mut self,
        method: MethodId,
        arguments: &[Argument],
        as_written: bool,
    ) -> Vec<Value> {
        let signature = self.table.signature(method);
        let typed = arguments.iter().zip(&signature.parameters);
        let mut values: Vec<_> = typed.map(|(it, ty)| self.coerce(it.value, &it.ty, ty)).collect();
        if as_written && signature.is_variadic {
            let (fixed, array) = (signature.parameters.len() - 1, self.make(Kind::Plain));
            arguments.iter().skip(fixed).for_each(|it| self.store(array, Part::Item, it.value));
            let whole = values.get(fixed).copied().filter(|_| arguments.len() == fixed + 1);
            values.resize(fixed, None);
            values.push(self.join([array, whole.flatten()]));
        }
        values
    }

    /// A value of unknown type from a library may be an object that the project has handed to it.
    /// Outside code calls that with public arguments anyway, so only their taint is new.
    fn call_lent(&mut self, receiver: &Argument, name: &Name, arguments: &[Value]) -> Value {
        let arguments = Some(arguments).filter(|_| receiver.ty == Type::Unknown)?;
        let given = self.join(arguments.iter().copied());
        let (taint, statics) = (self.reach(given)?, self.statics());
        let (opaque, lent) = (
            self.objects_among(receiver.value, Set::Groups(group::OPAQUE)),
            self.load(statics, Place::Lent),
        );
        let (lent, made) = (self.when(opaque, lent), self.var());
        let lent = self.when(Some(taint), lent);
        self.make_in(made, Kind::Opaque, Some(taint));
        self.store(Some(made), Part::Origin, Some(taint));
        let result = self.send(
            Message::Named(name.clone(), arguments.len()),
            lent,
            &vec![Some(made); arguments.len()],
        );
        self.computed([result])
    }

    /// A call of a library's method, which the receiver's class may override.
    pub fn open_call(&mut self, mut call: LibraryCall) -> Value {
        let (world, name) = (self.world, &self.table.method(call.invoked.method).name);
        let is_answered = !world.delegating.is_empty()
            || world.by_method.contains_key(name)
            || world.by_function.contains_key(name);
        let is_answered = is_answered
            && (world.is_own(call.invoked.class) || !self.table.class(call.invoked.class).is_final);
        let Some(receiver) = call
            .receiver
            .as_mut()
            .filter(|it| is_answered && !call.is_super && self.shape(&it.ty) != Shape::Value)
        else {
            return self.library_call(&call, None);
        };
        let arity = call.arguments.len();
        let values: Vec<_> = call.arguments.iter().map(|it| it.value).collect();
        self.note.what = What::Call(call.invoked.method);
        let library_given = self.call_lent(receiver, name, &values);
        let is_any = self.shape(&receiver.ty) == Shape::Any;
        let object = if is_any { self.settled(receiver.value) } else { receiver.value };
        let send = |b: &mut Self| b.send(Message::Named(name.clone(), arity), object, &values);
        // A summary may let several functions stand for one that the library has made of them.
        let is_function = self.table.functional_method(call.invoked.class).is_some() && arity == 2;
        let own = if is_function { self.asking(&values, send) } else { send(self) };
        let own = self.join([own, library_given]);
        let own = self.coerce(own, &Type::Unknown, &call.result);
        let others = Filter::NotIn(self.set(Set::Overriding(name.clone(), arity)));
        receiver.value = self.through(receiver.value, others, Transfer::Same);
        // A string has no object that could show that the library's method runs.
        let may_be_value = self.shape(&receiver.ty) == Shape::Any
            || world.profile(call.invoked.class, call.invoked.from).has_values;
        let runs =
            self.through(receiver.value.filter(|_| !may_be_value), Filter::All, Transfer::Nothing);
        if runs.is_some() {
            call.arguments.iter_mut().for_each(|it| it.value = self.when(runs, it.value));
        }
        let inherited = self.library_call(&call, runs);
        self.join([own, inherited])
    }
}
