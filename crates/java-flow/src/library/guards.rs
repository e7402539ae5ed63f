//! Under `flows = "all"` it counts whether a library call throws, and which code of the project it runs.

use hushflow_flow::{Filter, Transfer};

use super::syntax::Source;
use super::{Flow, LibraryCall};
use crate::builder::{Builder, Value};
use crate::symbols::{Job, Part, Place, Query, Set, group};
use crate::types::Shape;

/// The state that has the levels of the loggers, and the answers of their filters.
const LOGGERS: &str = "loggers";

/// The code of the project that a call has to do with.
pub(super) struct Hooks {
    objects: Value,
    /// The functions that it applies, if it does that lazily.
    functions: Value,
    /// What decides whether it calls its arguments, such as what an executor among the objects does.
    pub answers: Value,
}

impl Builder<'_> {
    /// What decides whether a logger writes, and asks its arguments for their text.
    pub(super) fn level(&mut self, call: &LibraryCall) -> Value {
        let mut operands = call.receiver.iter().chain(&call.arguments);
        operands.any(|it| self.shape(&it.ty) != Shape::Value).then_some(())?;
        let is_logger = call.receiver.as_ref().is_some_and(|it| self.is_logger(&it.ty));
        let loggers = is_logger.then(|| self.named_state(LOGGERS)).flatten();
        let set = self.load(loggers, Part::Size);
        let given = call.receiver.iter().chain(call.arguments.first()).map(|it| it.value);
        let levels = [self.computed([set]), self.taint(given, Transfer::Identity)];
        self.join(levels)
    }

    /// A call may be the first use of a class that it is given. With `loads`, it may be that of any.
    pub(super) fn load_classes(&mut self, call: &LibraryCall, flows: &[&Flow]) {
        let operands = call.receiver.iter().chain(&call.arguments);
        let given = operands.filter(|it| self.table.is(&it.ty, "java.lang.Class"));
        let classes: Vec<_> = given.flat_map(|it| self.mentioned(&it.ty)).collect();
        classes.iter().for_each(|&it| self.initialise(it));
        if classes.is_empty() && flows.iter().any(|it| it.source == Source::Loads) {
            self.call_static(Job::InitialiseAny, &[]);
        }
    }

    /// Any call may throw, as its operands decide, and may change them in a way that no flow shows.
    pub(super) fn count_guards(&mut self, call: &LibraryCall) {
        let operands: Vec<_> = call.receiver.iter().chain(&call.arguments).collect();
        let mut deciders: Vec<_> = operands.iter().map(|it| it.value).collect();
        for operand in
            operands.into_iter().filter(|it| self.shape(&it.ty) != Shape::Value).collect::<Vec<_>>()
        {
            // An item may be null, or of the wrong class.
            deciders.extend(
                [Part::Size, Part::Item, Part::Keyed, Part::Key]
                    .map(|it| self.load(operand.value, it)),
            );
            self.store(operand.value, Part::Size, None);
        }
        self.may_throw(deciders);
    }

    /// A library's object may call any object of the project that it has been given or is made of, as
    /// often as anything in its operands decides. A summary says that only of the functions that it applies.
    pub(super) fn run_hooks(&mut self, call: &LibraryCall, flows: &[&Flow]) -> Hooks {
        let is_applied = |index| flows.iter().any(|it| it.applies(&Source::Argument(index)));
        let arguments =
            call.arguments.iter().enumerate().map(|(index, it)| (it, is_applied(index)));
        let (mut hooks, mut functions, mut decided) = (Vec::new(), Vec::new(), vec![self.control]);
        for (operand, is_applied) in call.receiver.iter().map(|it| (it, false)).chain(arguments) {
            let objects = operand.value.filter(|_| self.shape(&operand.ty) != Shape::Value);
            let (own, inner) = (
                Filter::NotIn(self.set(Set::Groups(group::LIBRARY))),
                self.load(objects, Place::Hooks),
            );
            let own = self.through(objects, own, Transfer::Nothing);
            let handler = self.load(objects, Part::Handler);
            let inner = self.join([inner, handler]);
            if is_applied { &mut functions } else { &mut hooks }.extend([own, inner]);
            decided.push(operand.value);
            decided.extend([Part::Size, Part::Item, Part::Key].map(|it| self.load(objects, it)));
        }
        let (hooks, decided) = (self.join(hooks), self.computed(decided));
        let objects = self.through(hooks, Filter::All, Transfer::Nothing);
        self.aside(|b| b.ask(Query::Notify, objects, &[decided]));
        let returned = self.load(objects, Place::Returned).filter(|_| !functions.is_empty());
        // A text or a number, such as a format, may decide what is asked of another argument.
        let (plain, others): (Vec<_>, Vec<_>) =
            call.arguments.iter().partition(|it| self.shape(&it.ty) == Shape::Value);
        let plain = plain.iter().map(|it| it.value).filter(|_| !others.is_empty());
        let answers = [self.aside(|b| b.reach(returned)), self.computed(plain)];
        let answers = self.join(answers);
        let is_lazy = self.world.profile(call.invoked.class, call.invoked.from).is_lazy;
        let functions = self.join(functions.into_iter().filter(|_| is_lazy));
        Hooks { objects, functions, answers }
    }

    /// The receiver and what the call makes may call them later.
    pub(super) fn keep_hooks(&mut self, call: &LibraryCall, hooks: &Hooks, result: Value) {
        let receiver = call
            .receiver
            .as_ref()
            .filter(|it| self.shape(&it.ty) != Shape::Value)
            .and_then(|it| it.value);
        let result = result.filter(|_| self.shape(&call.result) != Shape::Value);
        let (made, slot) = (
            self.join([result, receiver.filter(|_| call.made.is_some())]),
            self.slot(Place::Hooks),
        );
        for (holder, held) in
            [(receiver, hooks.objects), (made, hooks.objects), (made, hooks.functions)]
        {
            let kept = Filter::NotIn(self.set(Set::Groups(group::OUTLET)));
            let holder = self.through(held.and(holder), kept, Transfer::Nothing);
            let held = self.through(held, Filter::All, Transfer::Nothing);
            self.store_slot(holder, slot, held);
        }
    }

    /// Runs a function of these arguments. With two it may be a comparator, or several in a row, whose
    /// answer decides which is asked next, and about what.
    pub fn asking(&mut self, arguments: &[Value], ask: impl FnOnce(&mut Self) -> Value) -> Value {
        if !self.world.counts_guards {
            return ask(self);
        }
        let (given, times) =
            (self.taint(arguments.iter().copied(), Transfer::Identity), self.var());
        self.copy(times, given);
        let answer = self.repeatedly(Some(times), ask);
        self.depend(times, answer.filter(|_| arguments.len() == 2));
        answer
    }
}
